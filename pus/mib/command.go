package mib

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// Command is a telecommand: a row of ccf.dat. Do not change it.
type Command struct {
	Name        string
	Description string
	Critical    bool       // an operator must confirm it
	Arguments   []Argument // those that can be given, in order

	header   pus.TC
	elements []element
	unusable error
	effects  []effect
}

// Argument describes an editable parameter of a [Command].
type Argument struct {
	Name        string
	Description string
	Unit        string
	States      []string // the names it takes, if it has a textual calibration
}

// element is a row of cdf.dat.
type element struct {
	*commandParameter
	gap      int // zero bits before it
	group    int // how many of the following elements it repeats
	editable bool
	preset   preset
}

// preset is a default or fixed value, as the tables write it.
type preset struct {
	text        string
	engineering bool
}

// commandParameter is a row of cpc.dat, or stands for a fixed area.
type commandParameter struct {
	Argument
	encoding encoding
	radix    int
	category string
	preset   preset
	computed func([]byte) uint64

	lacking      error    // why engineering values cannot be converted
	toRaw, toEng polyline // for category C
	stateValues  []string // in step with States
	ranges       *rangeSet
}

type rangeSet struct {
	engineering bool
	radix       int
	bounds      [][2]string
}

// Commands returns the commands in the order of ccf.dat.
func (db *Database) Commands() []*Command { return slices.Clone(db.commands) }

// Command finds a command by its name or by a description that no other has,
// in either case. The error wraps [ErrName] and offers the nearest name.
func (db *Database) Command(name string) (*Command, error) {
	if c := db.commandByName[name]; c != nil {
		return c, nil
	}
	if c := db.commandByName[codeOf(name, 0)]; c != nil && standsFor(c.Name, c.Description, name) {
		return c, nil
	}
	var found, valid []string
	for _, c := range db.commands {
		if valid = append(valid, c.Name); c.Description != "" {
			valid = append(valid, c.Description)
		}
		if name != "" && (strings.EqualFold(name, c.Name) || strings.EqualFold(name, c.Description)) {
			found = append(found, c.Name)
		}
	}
	switch len(found) {
	case 0:
		return nil, fmt.Errorf("mib: %w: %w", ErrName, suggest.Unknown("command", name, valid))
	case 1:
		return db.commandByName[found[0]], nil
	}
	return nil, fmt.Errorf("mib: %w: %q fits both %s and %s; use the name", ErrName, name, found[0], found[1])
}

func (c *compiler) commands() {
	parameters, elements := c.commandParameters(), c.details("cdf", "ccf")
	c.db.commandByName = map[string]*Command{}
	for _, r := range c.definitions("ccf") {
		cmd := &Command{Name: r.text("CNAME"), Description: r.text("DESCR"), Critical: r.flag("CRITICAL") == "Y"}
		apid := c.optional(r, "APID", 0, 65535, -1)
		cmd.header = pus.TC{
			APID:    pus.APID(apid),
			Service: uint8(c.optional(r, "TYPE", 0, 255, 0)),
			Subtype: uint8(c.optional(r, "STYPE", 0, 255, 0)),
			Ack:     pus.Ack(c.optional(r, "ACK", 0, 15, 0)),
		}
		if r.text("TYPE") == "" {
			cmd.header.Form, cmd.header.Ack = pus.Bare, 0
		}
		// Commands of these types are not sent as space packets.
		if apid < 0 || apid > int64(pus.IdleAPID) || slices.Contains([]string{"R", "F", "S", "T"}, r.flag("CTYPE")) {
			c.cannotBuild(cmd, r, "it has no APID, or is not a packet")
		}
		if r.flag("CTYPE") == "N" {
			note := r.problem("CCF_CTYPE N is for the ground station, and is never sent; %s cannot be built", cmd.Name)
			c.notes, cmd.unusable = append(c.notes, note), note
		}
		c.elements(cmd, c.ordered(elements[cmd.Name], "BIT"), parameters)
		c.db.commands, c.db.commandByName[cmd.Name] = append(c.db.commands, cmd), cmd
	}
}

func (c *compiler) cannotBuild(cmd *Command, r row, cause string) {
	p := r.problem("%s; %s cannot be built", cause, cmd.Name)
	c.db.problems, cmd.unusable = append(c.db.problems, p), p
}

func (c *compiler) elements(cmd *Command, rows []row, parameters map[string]*commandParameter) {
	var groups nesting
	end := 0
	for i, r := range rows {
		at, size := int(c.integer(r, "BIT", 0, maxBit)), int(c.optional(r, "ELLEN", 0, maxBit, 0))
		e := element{
			commandParameter: parameters[r.text("PNAME")],
			gap:              at - end,
			group:            int(c.optional(r, "GRPSIZE", 0, maxBit, 0)),
			editable:         r.flag("ELTYPE") == "E",
			preset:           preset{r.text("VALUE"), r.flag("INTER") == "E"},
		}
		if r.flag("ELTYPE") == "A" {
			e.commandParameter, e.preset = fixedArea(size, r.text("VALUE"))
		}
		switch {
		case e.commandParameter == nil:
			c.cannotBuild(cmd, r, fmt.Sprintf("CDF_PNAME %.40q is not in cpc.dat", r.text("PNAME")))
		case e.group > 0 && !e.encoding.isInteger():
			c.cannotBuild(cmd, r, "the count of a group is not an integer")
		case !groups.admits(i, e.group, len(rows)):
			c.cannotBuild(cmd, r, fmt.Sprintf("a group of %d %s", e.group, badGroup))
		default:
			if e.preset.text == "" || r.flag("INTER") == "D" {
				e.preset = e.commandParameter.preset
			}
			if e.encoding.bits > 0 {
				size = e.encoding.bits
			}
			if e.editable {
				cmd.Arguments = append(cmd.Arguments, e.Argument)
			}
			cmd.elements = append(cmd.elements, e)
		}
		end = at + size
	}
	if cmd.unusable == nil {
		c.gaps(cmd, rows)
	}
}

// gaps decides what CDF_BIT means. MA-002 §A4.2.2.3 calls it an offset, but real
// sets also put mere ranks there, which shows in elements that would overlap.
func (c *compiler) gaps(cmd *Command, rows []row) {
	if i := slices.IndexFunc(cmd.elements, func(e element) bool { return e.gap < 0 }); i >= 0 {
		c.note(rows[i], "bit %s lies inside the element before; CDF_BIT gives only the order of %s", rows[i].text("BIT"), cmd.Name)
		for i := range cmd.elements {
			cmd.elements[i].gap = 0
		}
	}
	if i := slices.IndexFunc(cmd.elements, func(e element) bool { return e.gap > 0 }); i >= 0 {
		c.note(rows[i], "CDF_BIT leaves a gap of %d bits in %s, which is sent as zeros; other tools close it", cmd.elements[i].gap, cmd.Name)
	}
}

// fixedArea describes bits of constant value, which cdf.dat gives in hexadecimal.
func fixedArea(size int, digits string) (*commandParameter, preset) {
	p := &commandParameter{Argument: Argument{Name: "a fixed area"}, encoding: encoding{bits: size}, radix: 16}
	if size > 64 || size == 0 {
		p.encoding.class = classOctets
		return p, preset{text: "0x" + strings.Repeat("0", max(0, size/8*2-len(digits))) + digits}
	}
	return p, preset{text: "0" + strings.TrimPrefix(digits, "0x")}
}

func (c *compiler) commandParameters() map[string]*commandParameter {
	curves, aliases, ranges := c.commandCurves(), c.aliases(), c.rangeSets()
	parameters := map[string]*commandParameter{}
	for _, r := range c.definitions("cpc") {
		e, ok := c.encoding(r)
		if !ok {
			c.report(r, "type %s, format %s is unknown; %s is left out", r.text("PTC"), r.text("PFC"), r.text("PNAME"))
			continue
		}
		p := &commandParameter{
			Argument: Argument{Name: r.text("PNAME"), Description: r.text("DESCR"), Unit: r.text("UNIT")},
			encoding: e, radix: radixOf(r.text("RADIX")), category: r.flag("CATEG"),
			preset:   preset{r.text("DEFVAL"), r.flag("INTER") == "E"},
			computed: c.Computed[r.text("PNAME")],
			ranges:   ranges[r.text("PRFREF")],
		}
		if p.ranges == nil && r.text("PRFREF") != "" {
			c.dangling(r, "PRFREF", "prf.dat", "the range of "+p.Name+" is not checked")
		}
		column, table := "", ""
		switch p.category {
		case "C":
			curve := curves[r.text("CCAREF")]
			if p.toRaw, p.toEng = curve[0], curve[1]; p.toRaw.points == nil {
				column, table = "CCAREF", "cca.dat"
			}
		case "T":
			set := aliases[r.text("PAFREF")]
			if p.States, p.stateValues = set[0], set[1]; p.States == nil {
				column, table = "PAFREF", "paf.dat"
			}
		}
		if column != "" {
			c.dangling(r, column, table, p.Name+" takes raw values only")
			p.lacking = c.db.problems[len(c.db.problems)-1]
		}
		parameters[p.Name] = p
	}
	for _, name := range slices.Sorted(maps.Keys(c.Computed)) {
		if p := parameters[name]; (p == nil || !p.encoding.isInteger()) && c.misuse == nil {
			c.misuse = fmt.Errorf("Config.Computed[%q]: cpc.dat has no integer of that name", name)
		}
	}
	return parameters
}

// commandCurves returns each curve from engineering to raw values, and back.
func (c *compiler) commandCurves() map[string][2]polyline {
	curves, pointRows := map[string][2]polyline{}, c.details("ccs", "cca")
	for _, r := range c.definitions("cca") {
		var forth, back []point
		for _, p := range pointRows[r.text("NUMBR")] {
			value, raw := c.number(p, "XVALS", 10), c.rawPoint(p, "YVALS", r)
			forth, back = append(forth, point{value, raw}), append(back, point{raw, value})
		}
		toRaw, ok := newPolyline(forth)
		if !ok {
			c.report(r, "curve %s needs two or more points in ccs.dat, each at its own engineering value; it is left out", r.text("NUMBR"))
			continue
		}
		toEng, _ := newPolyline(back)
		curves[r.text("NUMBR")] = [2]polyline{toRaw, toEng}
	}
	return curves
}

// aliases returns the names of each set of states, and their raw values.
func (c *compiler) aliases() map[string][2][]string {
	sets := map[string][2][]string{}
	for name, rows := range c.details("pas", "paf") {
		var names, values []string
		for _, r := range rows {
			names, values = append(names, r.text("ALTXT")), append(values, r.text("ALVAL"))
		}
		sets[name] = [2][]string{names, values}
	}
	return sets
}

func (c *compiler) rangeSets() map[string]*rangeSet {
	sets, boundRows := map[string]*rangeSet{}, c.details("prv", "prf")
	for _, r := range c.definitions("prf") {
		set := &rangeSet{engineering: r.flag("INTER") == "E", radix: radixOf(r.text("RADIX"))}
		for _, b := range boundRows[r.text("NUMBR")] {
			set.bounds = append(set.bounds, [2]string{b.text("MINVAL"), b.text("MAXVAL")})
		}
		sets[r.text("NUMBR")] = set
	}
	return sets
}
