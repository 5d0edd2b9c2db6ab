package mib

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// Config configures a [Database].
type Config struct {
	Tables *Tables
	// Profile gives the packet headers. The default is Herschel/Planck.
	Profile pus.Profile
	// Synthetic computes synthetic parameters, by their names in pcf.dat.
	Synthetic map[string]Synthetic
	// Computed gives command parameters, by their names in cpc.dat, a default
	// that depends on the command's data before them: a checksum, say.
	Computed map[string]func(before []byte) uint64
	// LengthBytes is the size, 0 to 4, of the count in front of a string of
	// variable length. With 0 there is none, and in telemetry the string takes
	// the rest of the packet.
	LengthBytes int
	// Strict makes [New] refuse a database that has any [Database.Problems], but
	// for the notes on a column that is ignored or that tools read differently.
	Strict bool
}

// Database is a compiled MIB. It never changes, so goroutines may share it.
type Database struct {
	profile     pus.Profile
	lengthBytes int
	problems    []Problem

	parameters  []*Parameter
	byName      map[string]*Parameter
	byID        map[uint64]*Parameter
	identifiers map[packetType]identifier
	packets     map[packetKey]*packetLayout
	withdrawn   map[packetKey]bool  // by PID_VALID
	keyed       map[packetType]bool // some row of it has a PI1 or PI2
	structures  map[uint64][]step
	mostSamples int
	ownCRC      bool // some packet differs from the profile in having a CRC

	commands      []*Command
	commandByName map[string]*Command
}

// New compiles the tables, and keeps no reference to them. A cell that cannot
// be read is an error that wraps [pus.ErrConfig], [ErrTable] and a [Problem]
// for each of the first few.
func New(cfg Config) (*Database, error) {
	if cfg.Profile == (pus.Profile{}) {
		cfg.Profile = pus.HerschelPlanck()
	}
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if cfg.Tables == nil {
		return nil, fmt.Errorf("mib: %w: no Tables", pus.ErrConfig)
	}
	if cfg.LengthBytes < 0 || cfg.LengthBytes > 4 {
		return nil, fmt.Errorf("mib: %w: LengthBytes is %d, want 0 to 4", pus.ErrConfig, cfg.LengthBytes)
	}
	c := compiler{Config: cfg, db: &Database{profile: cfg.Profile, lengthBytes: cfg.LengthBytes}}
	c.parameters()
	c.synthetics()
	c.validities()
	c.calibrations()
	c.limits()
	c.packets()
	c.commands()
	c.effects()
	c.ignored()

	if cfg.Strict {
		c.faults = append(c.faults, c.db.problems...)
	}
	if len(c.faults) > 0 {
		return nil, tableError(inFileOrder(c.faults))
	}
	if c.misuse != nil {
		return nil, fmt.Errorf("mib: %w: %w", pus.ErrConfig, c.misuse)
	}
	c.db.problems = inFileOrder(append(c.db.problems, c.notes...))
	return c.db, nil
}

// Problems lists, in file order, the rows that refer to something missing or
// ask for something that this package does not evaluate. Each says what is done
// instead.
func (db *Database) Problems() []Problem { return slices.Clone(db.problems) }

func inFileOrder(problems []Problem) []Problem {
	slices.SortStableFunc(problems, func(a, b Problem) int {
		return cmp.Or(strings.Compare(a.File, b.File), cmp.Compare(a.Line, b.Line))
	})
	return slices.Compact(problems)
}

type tableError []Problem

const faultsShown = 10

func (e tableError) Error() string {
	text := "mib: " + errors.Join(e.Unwrap()[2:]...).Error()
	if len(e) > faultsShown {
		text += fmt.Sprintf("\nand %d more", len(e)-faultsShown)
	}
	return text
}

func (e tableError) Unwrap() []error {
	errs := []error{pus.ErrConfig, ErrTable}
	for _, p := range e[:min(len(e), faultsShown)] {
		errs = append(errs, p)
	}
	return errs
}

// compiler reads cells and collects what is wrong with them, so that the code
// for each table can go straight on.
type compiler struct {
	Config
	db     *Database
	faults []Problem // cells that cannot be read
	notes  []Problem // what even a strict database may have
	misuse error     // a fault of Config itself

	parameterRows []row // in step with db.parameters
}

func (c *compiler) report(r row, format string, args ...any) {
	c.db.problems = append(c.db.problems, r.problem(format, args...))
}

func (c *compiler) note(r row, format string, args ...any) {
	c.notes = append(c.notes, r.problem(format, args...))
}

func (r row) heading(column string) string { return strings.ToUpper(r.table.name) + "_" + column }

func (r row) flag(column string) string { return strings.ToUpper(r.text(column)) }

func (c *compiler) fail(r row, column string, cause error) {
	c.faults = append(c.faults, r.problem("%s: %v", r.heading(column), cause))
}

// dangling reports a reference to a row that the target table lacks.
func (c *compiler) dangling(r row, column, target, outcome string) {
	c.report(r, "%s %.40q is not in %s; %s", r.heading(column), r.text(column), target, outcome)
}

// whole reads a whole number, in decimal or after 0x.
func (r row) whole(column string) (int64, bool) {
	if n, err := parseSigned(r.text(column)); err == nil {
		return n, true
	}
	// A spreadsheet may have written 12 as 12.0.
	x, err := strconv.ParseFloat(r.text(column), 64)
	return int64(x), err == nil && x == math.Trunc(x) && math.Abs(x) < 1<<53
}

// lenient reads a cell that the database can do without.
func (c *compiler) lenient(r row, column string, limit, absent int64) int64 {
	n, ok := r.whole(column)
	if ok && -limit <= n && n <= limit {
		return n
	}
	if r.text(column) != "" {
		c.note(r, "%s %.40q is ignored; want a whole number up to %d", r.heading(column), r.text(column), limit)
	}
	return absent
}

// integer reads a cell that must be there.
func (c *compiler) integer(r row, column string, low, high int64) int64 {
	n, ok := r.whole(column)
	if !ok || n < low || n > high {
		c.fail(r, column, fmt.Errorf("found %.40q, want a whole number from %d to %d", r.text(column), low, high))
		return max(low, 0)
	}
	return n
}

// optional reads a cell that may be empty.
func (c *compiler) optional(r row, column string, low, high, absent int64) int64 {
	if r.text(column) == "" {
		return absent
	}
	return c.integer(r, column, low, high)
}

func (c *compiler) number(r row, column string, radix int) float64 {
	x, err := parseNumber(r.text(column), radix)
	if err != nil {
		c.fail(r, column, err)
	}
	return x
}

// definitions returns the rows of a table whose first column is a unique name.
func (c *compiler) definitions(table string) []row {
	var rows []row
	first := map[string]int{}
	for _, r := range c.Tables.rows(table) {
		name, column := r.cells[0], r.table.columns[0]
		switch {
		case name == "":
			c.fail(r, column, errors.New("the name is empty"))
		case first[name] != 0:
			c.report(r, "%s %.40q is already defined on line %d; this row is ignored", r.heading(column), name, first[name])
		default:
			first[name] = r.line
			rows = append(rows, r)
		}
	}
	return rows
}

// details groups the rows of a table by their first column, which names a row
// of the owner table.
func (c *compiler) details(table, owner string) map[string][]row {
	groups := map[string][]row{}
	for _, r := range c.Tables.rows(owner) {
		groups[r.cells[0]] = nil
	}
	for _, r := range c.Tables.rows(table) {
		if group, ok := groups[r.cells[0]]; ok {
			groups[r.cells[0]] = append(group, r)
		} else {
			c.dangling(r, r.table.columns[0], owner+".dat", "this row is ignored")
		}
	}
	return groups
}

// ordered sorts rows by a column that gives their position.
func (c *compiler) ordered(rows []row, column string) []row {
	position := make(map[int]int64, len(rows))
	for _, r := range rows {
		position[r.line] = c.integer(r, column, 0, maxBit)
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(position[a.line], position[b.line]) })
	return rows
}

// encoding reads PTC, PFC and ENDIAN.
func (c *compiler) encoding(r row) (encoding, bool) {
	ptc, pfc := c.integer(r, "PTC", 0, 99), c.integer(r, "PFC", 0, pus.MaxPacket)
	e, ok := encodingOf(int(ptc), int(pfc))
	if r.flag("ENDIAN") != "L" || !ok {
		return e, ok
	}
	switch e.class {
	case classOctets, classString, classPacket: // bytes have no order
	case classPField:
		c.note(r, "%s is ignored for a time with a P-field", r.heading("ENDIAN"))
	default:
		if e.little = e.bits%8 == 0; !e.little && e.bits > 8 {
			c.note(r, "%s is ignored, since %d bits are not whole bytes", r.heading("ENDIAN"), e.bits)
		}
	}
	return e, ok
}

const (
	maxBit = 8 * pus.MaxPacket
	maxID  = 1<<32 - 1
)
