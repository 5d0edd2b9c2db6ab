package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// acknowledged asks for acceptance and completion. It reads the same to software
// that takes the bits in reverse.
const acknowledged = pus.AckAcceptance | pus.AckCompletion

// Args are the words that follow a command's name.
type Args struct {
	// Node is the command as a whole.
	Node  Node
	words []string
}

// More reports whether any word is left.
func (a *Args) More() bool { return len(a.words) > 0 && a.Node.OK() }

// Next takes one word. It is a mistake if there is none.
func (a *Args) Next() Node {
	if len(a.words) == 0 {
		a.Node.Failf("a word is missing")
		return a.Node
	}
	word := a.words[0]
	a.words = a.words[1:]
	return a.Node.word(word)
}

// Rest takes all the words that are left, for a name with spaces in it.
func (a *Args) Rest() Node {
	text := strings.Join(append([]string{a.Next().Text()}, a.words...), " ")
	a.words = nil
	return a.Node.word(text)
}

// Words takes all the words that are left, as 16-bit numbers.
func (a *Args) Words() (words []uint16) {
	for a.More() {
		words = append(words, uint16(a.Next().Number(math.MaxUint16)))
	}
	return words
}

// Assignment takes one word of the form NAME=VALUE.
func (a *Args) Assignment() (name, value Node) {
	word := a.Next().Text()
	before, after, ok := strings.Cut(word, "=")
	if !ok {
		a.Node.Failf("%.40q: want NAME=VALUE, without spaces", word)
	}
	return a.Node.word(before), a.Node.word(after)
}

// Event takes an event: its name, or a unit or APID and then its number or name.
// The APIDs are the unit's own and that of its redundant side, or the one given.
func (a *Args) Event() (apids []pus.APID, id uint16) {
	first := a.Next()
	if first.IsNumber() {
		return []pus.APID{first.APID()}, uint16(a.Next().Number(math.MaxUint16))
	}
	var unit Unit
	if _, err := first.p.run.cat.unit(first.Text()); err == nil || a.More() {
		unit = first.Unit()
		_, id = a.Next().event(unit)
	} else {
		unit, id = first.event(Unit{})
	}
	if unit.Redundant != 0 {
		return []pus.APID{unit.APID, unit.Redundant}, id
	}
	return []pus.APID{unit.APID}, id
}

// Event reads an event as [Args.Event] does, from "SPIRE 0xC000", from
// [0x500, 0xC000] or from a name.
func (n Node) Event() (apids []pus.APID, id uint16) {
	a := &Args{Node: n}
	for _, part := range n.List() {
		a.words = append(a.words, strings.Fields(part.Text())...)
	}
	if apids, id = a.Event(); a.More() {
		n.Failf("%.40q is one word too many; want UNIT EVENT", a.words[0])
	}
	return apids, id
}

// Event reads the keys "unit" and "event". An event that has a name needs no unit.
func (m Mapping) Event() (Unit, uint16) {
	var unit Unit
	if m.Has("unit") || m.Need("event").IsNumber() {
		unit = m.Need("unit").Unit()
	}
	return m.Need("event").event(unit)
}

// event reads the number or the name of an event of a unit, or the name of any.
func (n Node) event(unit Unit) (Unit, uint16) {
	events := slices.DeleteFunc(slices.Clone(n.p.run.cat.Events), func(e Event) bool {
		return e.Name == "" || unit.Name != "" && !strings.EqualFold(e.Unit, unit.Name)
	})
	if unit.Name != "" && (n.IsNumber() || len(events) == 0) {
		return unit, uint16(n.Number(math.MaxUint16))
	}
	if len(events) == 0 {
		n.Failf("%.40q: want a unit and the number of its event", n.Text())
	}
	names := namesOf(events, func(e Event) string { return e.Name })
	i := n.pick("event", names)
	if i < 0 {
		return unit, 0
	}
	if twin := find(names[i], names[i+1:]); twin >= 0 {
		n.Failf("both %s and %s have the event %s; name the unit too", events[i].Unit, events[i+1+twin].Unit, names[i])
	}
	unit, _ = n.p.run.cat.unit(events[i].Unit)
	return unit, events[i].ID
}

// Unit reads the name of a unit that has packets.
func (n Node) Unit() Unit {
	u := n.anyUnit()
	if n.OK() && u.APID == 0 {
		n.Failf("%s sends and takes no packets", u.Name)
	}
	return u
}

func (n Node) anyUnit() Unit {
	text := strings.TrimSpace(n.Text())
	if !n.OK() {
		return Unit{}
	}
	u, err := n.p.run.cat.unit(text)
	n.Check(err)
	return u
}

// APID reads a number, or a unit's name for the address of its commands.
func (n Node) APID() pus.APID {
	if n.IsNumber() {
		return pus.APID(n.Number(uint64(pus.IdleAPID)))
	}
	return n.Unit().APID
}

// Command reads a command by name. The result has its APID and asks for reports.
func (n Node) Command() pus.TC {
	r, a := n.p.run, &Args{Node: n, words: strings.Fields(n.Text())}
	if !a.More() {
		n.Failf("a command is missing")
		return pus.TC{}
	}
	var tc pus.TC
	name := a.words[0]
	i := slices.IndexFunc(r.cat.Commands, func(c Command) bool { return c.Match != nil && c.Match(name) })
	if i >= 0 {
		tc = r.cat.Commands[i].Build(a)
	} else if i = find(a.Next().Text(), r.cat.commands); i >= 0 {
		tc = r.cat.Commands[i].Build(a).Clone()
		tc.Ack = acknowledged
	} else {
		n.Check(suggest.Unknown("command", name, r.cat.commands))
		return tc
	}
	if a.More() {
		n.Failf("%.40q is one argument too many", a.words[0])
	}
	if c := r.cat.Commands[i]; !n.OK() && c.Match == nil {
		n.p.err.Err = fmt.Errorf("%w; the usage is %q", n.p.err.Err, c.Usage)
	}
	tc.APID = cmp.Or(tc.APID, r.cat.computer())
	_, err := r.model.Profile.AppendTC(nil, tc)
	if n.Check(err) {
		r.noteWords(tc, n.Text())
	}
	return tc
}

// Command builds a command as a scenario would name it, such as "lcl-off camera".
// There must be a catalogue, so it cannot be called from Model.New.
func (r *Run) Command(text string) (pus.TC, error) {
	n := Node{p: &reading{run: r, source: &source{}, origin: r.scenario.StartTime}}
	if tc := n.word(text).Command(); n.OK() {
		return tc, nil
	}
	return pus.TC{}, n.p.err.Err
}

// Command reads the command that a step carries, under the key "command" or "send".
func (m Mapping) Command() pus.TC {
	if m.One("command", "send") == "send" {
		return m.Need("send").rawCommand()
	}
	return m.Need("command").Command()
}

func (n Node) rawCommand() pus.TC {
	m := n.Mapping("apid", "service", "data", "ack")
	tc := pus.TC{Ack: pus.Ack(m.Get("ack").Number(15)), Data: m.Get("data").Bytes(), APID: m.Need("apid").APID()}
	if service := m.Need("service").List(); len(service) == 2 {
		tc.Service, tc.Subtype = uint8(service[0].Number(math.MaxUint8)), uint8(service[1].Number(math.MaxUint8))
	} else {
		m.Get("service").Failf("service wants a type and a subtype, such as [8, 4]")
	}
	switch profile := n.p.run.model.Profile; {
	case profile.WholeWords && (len(tc.Data)%2 != 0 || len(tc.Data) > profile.MaxTCData()):
		m.Get("data").Failf("%d bytes of data, want an even number up to %d", len(tc.Data), profile.MaxTCData())
	case len(tc.Data) > profile.MaxTCData():
		m.Get("data").Failf("%d bytes of data, want up to %d", len(tc.Data), profile.MaxTCData())
	}
	return tc
}
