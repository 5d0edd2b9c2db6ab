package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce/database"
)

// builtIn is the -mib name of the cooler's database.
const builtIn = "sce"

// mibOptions are the flags that concern a database.
type mibOptions struct {
	source, writeTo, params string
	csv                     bool
	lengthBytes             int
}

func (m *mibOptions) register(flags *flag.FlagSet) {
	flags.StringVar(&m.source, "mib", "", "decode telemetry with the SCOS-2000 tables in `DIR`; sce is the built-in database of Planck's cooler")
	flags.StringVar(&m.params, "params", "", "with -mib, show only these parameters: a `list` of names or descriptions, with commas")
	flags.BoolVar(&m.csv, "csv", false, "with -mib, print CSV: a row for each value, or with -params a column for each parameter")
	flags.StringVar(&m.writeTo, "write-mib", "", "write the tables of -mib to `DIR`, and read no packets")
	flags.IntVar(&m.lengthBytes, "length-bytes", 0, "with -mib, strings of variable length start with a count of `N` bytes")
}

func (o *options) checkMIB() error {
	switch m := o.mib; {
	case m.source == "" && m != (mibOptions{}):
		return errors.New("-csv, -params, -write-mib and -length-bytes need -mib DIR or -mib sce")
	case m.csv && (o.json || o.summary):
		return errors.New("-csv does not go with -json or -summary")
	}
	return nil
}

// config reads the tables. The cooler's, even from a folder, get their Go functions.
func (m mibOptions) config() (cfg mib.Config, err error) {
	if m.source == builtIn {
		return database.Config()
	}
	if info, err := os.Stat(m.source); err != nil || !info.IsDir() {
		return cfg, fmt.Errorf("-mib %s is not a folder; give the folder that holds pid.dat, or %s", m.source, builtIn)
	}
	tables, err := mib.Read(os.DirFS(m.source))
	if err != nil {
		return cfg, fmt.Errorf("%s: %w", m.source, err)
	}
	if slices.ContainsFunc(tables.Rows("vdf"), func(r mib.Row) bool { return r["NAME"] == database.Name }) {
		cfg, err = database.Config()
		dropUndefined(cfg.Synthetic, tables)
	}
	return mib.Config{Tables: tables, Synthetic: cfg.Synthetic}, err
}

// dropUndefined removes the functions whose parameters the user has deleted.
func dropUndefined(functions map[string]mib.Synthetic, tables *mib.Tables) {
	defined := map[string]bool{}
	for _, r := range tables.Rows("pcf") {
		defined[r["NAME"]] = true
	}
	for name, f := range functions {
		if !defined[name] || slices.ContainsFunc(f.Inputs, func(input string) bool { return !defined[input] }) {
			delete(functions, name)
		}
	}
}

func (m mibOptions) write() error {
	cfg, err := m.config()
	if err != nil {
		return err
	}
	return cfg.Tables.Write(m.writeTo)
}

// decoding is a database at work on one input.
type decoding struct {
	decoder *mib.Decoder
	chosen  []*mib.Parameter // nil for all
	name    string           // of the input
	stderr  io.Writer

	decoded, unknown, misfits int
}

// open returns nil if no database is asked for.
func (m mibOptions) open(profile pus.Profile, name string, stderr io.Writer) (*decoding, error) {
	if m.source == "" {
		return nil, nil
	}
	cfg, err := m.config()
	if err != nil {
		return nil, err
	}
	cfg.Profile, cfg.LengthBytes = profile, m.lengthBytes
	db, err := mib.New(cfg)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", m.source, err)
	}
	problems := db.Problems()
	for _, p := range problems[:min(len(problems), maxDamageLines)] {
		fmt.Fprintf(stderr, "%s: warning: %s\n", m.source, printable(p.Error()))
	}
	if len(problems) > maxDamageLines {
		fmt.Fprintf(stderr, "%s: %d more warnings are not listed\n", m.source, len(problems)-maxDamageLines)
	}
	d := &decoding{decoder: db.NewDecoder(), name: name, stderr: stderr}
	for want := range strings.SplitSeq(m.params, ",") {
		if want = strings.TrimSpace(want); want != "" {
			if err := d.choose(db.Parameters(), want); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

// choose adds the parameter of a name, or all those of a description.
func (d *decoding) choose(all []*mib.Parameter, want string) error {
	var valid []string
	found := false
	for _, p := range all {
		valid = append(valid, p.Name, p.Description)
		if strings.EqualFold(want, p.Name) || strings.EqualFold(want, p.Description) {
			if found = true; !slices.Contains(d.chosen, p) {
				d.chosen = append(d.chosen, p)
			}
		}
	}
	if !found {
		return fmt.Errorf("-params: %w", suggest.Unknown("parameter", want, valid))
	}
	return nil
}

// decode returns a packet with the chosen samples, or nil if it is not in the database.
func (d *decoding) decode(packet pus.Packet) *mib.Packet {
	p, err := d.decoder.Decode(packet.Bytes)
	if p == nil {
		d.unknown++
		return nil
	}
	if d.decoded++; err != nil {
		if d.misfits++; d.misfits <= maxDamageLines {
			fmt.Fprintf(d.stderr, "%s: offset %d: %s\n", d.name, packet.Offset, printable(err.Error()))
		}
	}
	if d.chosen != nil {
		p.Samples = slices.DeleteFunc(p.Samples, func(s mib.Sample) bool { return !slices.Contains(d.chosen, s.Parameter) })
	}
	return p
}

// finish says what was not decoded.
func (d *decoding) finish() error {
	if d == nil {
		return nil
	}
	if d.unknown > 0 {
		fmt.Fprintf(d.stderr, "%s: %d of %d telemetry packets are not in the database\n", d.name, d.unknown, d.unknown+d.decoded)
	}
	if d.misfits > 0 {
		return program.Failure(fmt.Errorf("%s: packets that do not fit their layout: %d", d.name, d.misfits))
	}
	return nil
}
