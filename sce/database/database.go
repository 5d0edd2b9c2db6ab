// Package database is the ground database of Planck's sorption cooler: its
// telemetry parameters and telecommands under the names of the cooler's user
// manual, PL-LFI-PST-MA-002 (MA-002), such as SM050540 for the tank pressure and
// SC010530 for "go to Startup".
//
// It is a mission information base (MIB) in the format of ESA's control system
// SCOS-2000; package [mib] decodes packets and builds commands with it. It is
// generated from the definitions that the cooler's own encoder uses, from the
// sensor curves and from the lookup table, so it cannot drift from them.
//
// Monitoring limits are those for a cold cooler. For a test at room temperature
// set [Cryogenic] to 0 with [mib.Decoder.Set].
package database

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/lagrange/lagrange/pus/mib"
)

// Name is the database's name in vdf.dat.
const Name = "LGSCE"

// Cryogenic is the operator's constant that selects the limits: 1 for a cold
// cooler, 0 for one at room temperature.
const Cryogenic = "SD098540"

// New returns the compiled database.
func New() (*mib.Database, error) {
	cfg, err := Config()
	if err != nil {
		return nil, err
	}
	return mib.New(cfg)
}

// Config returns a fresh copy of the database's tables, which
// [mib.Tables.Write] saves, with the Go functions of its synthetic parameters
// and checksums.
func Config() (mib.Config, error) {
	g := generator{
		Config:  mib.Config{Tables: new(mib.Tables), Synthetic: map[string]mib.Synthetic{}, Strict: true},
		numbers: map[string]string{},
	}
	g.add("vdf", mib.Row{"NAME": Name, "COMMENT": "Planck sorption cooler", "DOMAINID": "0", "RELEASE": "1", "ISSUE": "0"})
	g.housekeeping()
	g.reports()
	g.lookupTable()
	g.synthetics()
	g.limits()
	g.commands()
	return g.Config, g.err
}

type generator struct {
	mib.Config
	err     error
	numbers map[string]string // of what has been defined, by a key that describes it
}

func (g *generator) add(table string, r mib.Row) { g.err = cmp.Or(g.err, g.Tables.Add(table, r)) }

// once gives each key a number, and calls define with it the first time.
func (g *generator) once(key string, define func(number string)) string {
	if g.numbers[key] == "" {
		g.numbers[key] = itoa(len(g.numbers) + 1)
		define(g.numbers[key])
	}
	return g.numbers[key]
}

// The two elements of the database, which end every name.
const (
	software    = 530
	electronics = 540
)

func name(prefix string, number, element int) string {
	return fmt.Sprintf("%s%03d%d", prefix, number, element)
}

func itoa[T ~int | ~uint8 | ~uint16 | ~uint32](n T) string { return strconv.FormatInt(int64(n), 10) }

func ftoa(x float64) string { return strconv.FormatFloat(x, 'g', 15, 64) }

// typed gives a row of pcf.dat or cpc.dat the codes of an unsigned integer.
func typed(r mib.Row, bits int) mib.Row {
	switch {
	case bits == 32:
		r["PTC"], r["PFC"] = "3", "14"
	case 4 <= bits && bits <= 16:
		r["PTC"], r["PFC"] = "3", itoa(bits-4)
	default:
		r["PTC"], r["PFC"] = "2", itoa(bits)
	}
	return r
}
