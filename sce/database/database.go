// Package database is the ground database of Planck's sorption cooler: its
// telemetry parameters and telecommands under the names of the cooler's user
// manual, PL-LFI-PST-MA-002 (MA-002), such as SM050540 for the tank pressure and
// SC010530 for "go to Startup".
//
// It is a [dict.Dictionary], and from that a mission information base (MIB) in
// the format of ESA's control system SCOS-2000, with which package [mib] decodes
// packets and builds commands. It is generated from the definitions that the
// cooler's own encoder uses, from the sensor curves and from the lookup table, so
// it cannot drift from them.
//
// Monitoring limits are those for a cold cooler. For a test at room temperature
// set [Cryogenic] to 0 with [mib.Decoder.Set].
//
// # Departures from the manual
//
// These are ours: the order inside a run of names of which the manual prints only
// the ends; SM311530, SM316530, SM321530 to SM324530 and SM680530 to SM688530;
// SP012530 and SP030530 to SP032530; SP4xx540 and SP5xx540, for the redundant
// cooler's counts; curve numbers; and descriptions.
//
// Each packet has a SPID and a name of its own: the redundant cooler's add
// 100,000,000 and " R", and essential housekeeping is 190303559. Failure codes and
// events do not identify a packet. The 28 V line has no low limit outside Ready and
// Run mode. The spare electronics (SC514559 to SC521559), the synthetic parameters
// for power, pre-transmission checks and displays are left out.
package database

import (
	"fmt"
	"strconv"

	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

// Name is the database's name in vdf.dat.
const Name = "LGSCE"

// Cryogenic is the operator's constant that selects the limits: 1 for a cold
// cooler, 0 for one at room temperature.
const Cryogenic = "SD098540"

// New returns the compiled database.
func New() (*mib.Database, error) { return Dictionary().Database() }

// Config returns a fresh copy of the database's tables, which
// [mib.Tables.Write] saves, with the Go functions of its synthetic parameters
// and checksums.
func Config() (mib.Config, error) { return Dictionary().Config() }

// Dictionary returns a fresh declaration of both coolers' packets and commands,
// to write as XTCE or to add to a spacecraft's.
func Dictionary() *dict.Dictionary {
	g := generator{&dict.Dictionary{Name: Name, Description: "Planck sorption cooler"}, limits()}
	g.housekeeping()
	g.reports()
	g.synthetics()
	g.commands()
	return g.Dictionary
}

type generator struct {
	*dict.Dictionary
	limits map[string][]dict.Limit // by parameter
}

// field returns an unsigned parameter or argument.
func field(name, description string, bits int) dict.Field {
	return dict.Field{Name: name, Description: description, Type: dict.Uint(bits)}
}

func status(name, description string, bits int, states []dict.State) dict.Field {
	f := field(name, description, bits)
	f.States = states
	return f
}

// limited gives a parameter the limits that the manual has for it.
func (g *generator) limited(f dict.Field) dict.Field {
	if l := g.limits[f.Name]; l != nil {
		f.Limits = l
	}
	return f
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
