package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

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

// config reads the tables. The cooler's get their Go functions, unless they come
// with formulas of their own, which the user may have edited.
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
	if !hasFormulas(m.source) && slices.ContainsFunc(tables.Rows("vdf"), func(r mib.Row) bool { return r["NAME"] == database.Name }) {
		cfg, err = database.Config()
		dropUndefined(cfg.Synthetic, tables)
	}
	return mib.Config{Tables: tables, Synthetic: cfg.Synthetic}, err
}

func hasFormulas(dir string) bool {
	entries, _ := os.ReadDir(dir) // mib.Read has read it
	return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.IsDir() && strings.EqualFold(e.Name(), "synthetic") })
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
	db      *mib.Database
	decoder *mib.Decoder
	chosen  []*mib.Parameter // nil for all
	tell    messages

	decoded, unknown, misfits, warnings int64
	// reasons are why packets were unknown, in the order met, and strangers how many for each.
	reasons   []string
	strangers map[string]int64
}

// open returns nil if no database is asked for.
func (m mibOptions) open(profile pus.Profile, tell messages) (*decoding, error) {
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
	var problems int64
	for _, p := range db.Problems() {
		messages{m.source, tell.stderr}.list(&problems, "warnings are", "warning: %v", p)
	}
	if problems > maxListed {
		messages{m.source, tell.stderr}.say("%d warnings in all", problems)
	}
	d := &decoding{db: db, decoder: db.NewDecoder(), tell: tell, strangers: map[string]int64{}}
	for want := range strings.SplitSeq(m.params, ",") {
		if want = strings.TrimSpace(want); want != "" {
			if err := d.choose(want); err != nil {
				return nil, err
			}
		}
	}
	return d, nil
}

// choose adds the parameter of a name, or all those of a description.
func (d *decoding) choose(want string) error {
	var valid []string
	found := false
	named, _ := d.db.Parameter(want) // which knows a name that was too long for the tables
	for _, p := range d.db.Parameters() {
		valid = append(valid, p.Name, p.Description)
		if p == named || strings.EqualFold(want, p.Name) || strings.EqualFold(want, p.Description) {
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

// LacksCRC makes d a pus.CRCPolicy, by PID_CHECK.
func (d *decoding) LacksCRC(packet []byte) bool { return !d.db.CRC(packet) }

// decode returns the chosen samples of the message that packet completes, or nil
// if it is not in the database. Only of what is shown does it tell.
func (d *decoding) decode(packet *pus.Packet, m message, shown bool) *mib.Packet {
	var p *mib.Packet
	var err error
	if m.segments == 1 {
		p, err = d.decoder.Decode(packet.Bytes)
	}
	// A wrong CRC has come this far only under -crc=false, which overrules PID_CHECK.
	if m.segments > 1 || errors.Is(err, pus.ErrCRC) || errors.Is(err, pus.ErrLength) {
		p, err = d.decoder.DecodeTM(m.TM)
	}
	switch {
	case !shown:
		return nil
	case errors.Is(err, mib.ErrUnknownPacket):
		d.noteUnknown(d.decoder.WhyUnknown())
		return nil
	case err != nil:
		d.tell.list(&d.misfits, "misfits are", "offset %d: %v", packet.Offset, err)
	case p.Warning != "":
		d.tell.list(&d.warnings, "warnings are", "offset %d: warning: %s", packet.Offset, p.Warning)
	}
	if d.decoded++; p != nil && d.chosen != nil {
		p.Samples = slices.DeleteFunc(p.Samples, func(s mib.Sample) bool { return !slices.Contains(d.chosen, s.Parameter) })
	}
	return p
}

// date gives the UTC of a sample that is an absolute time, if -epoch asks for dates.
func (d *decoding) date(s mib.Sample, c clock) string {
	if date, ok := d.db.UTC(s); ok && c.hasEpoch {
		return date.Format(time.RFC3339Nano)
	}
	return ""
}

func (d *decoding) noteUnknown(reason string) {
	if d.unknown++; d.strangers[reason] == 0 {
		if len(d.reasons) == maxListed {
			return
		}
		d.reasons = append(d.reasons, reason)
	}
	d.strangers[reason]++
}

// finish says what was not decoded.
func (d *decoding) finish() error {
	if d == nil {
		return nil
	}
	if d.unknown > 0 {
		d.tell.say("%d of %d telemetry packets are not in the database", d.unknown, d.unknown+d.decoded)
	}
	for _, reason := range d.reasons {
		d.tell.say("%d unknown: %s", d.strangers[reason], reason)
	}
	if d.misfits > 0 {
		return fmt.Errorf("%s: packets that do not fit their layout: %d", d.tell.name, d.misfits)
	}
	return nil
}
