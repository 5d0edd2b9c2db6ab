package scenario

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
)

// args reads the words of one value in turn. After a mistake it gives zeros.
type args struct {
	p     *parser
	node  *yaml.Node
	words []string
	usage string
}

func (a *args) check(err error) {
	if err != nil && a.usage != "" {
		err = fmt.Errorf("%w; the usage is %q", err, a.usage)
	}
	a.p.check(a.node, err)
}

func (a *args) next() string {
	if len(a.words) == 0 {
		a.check(errors.New("a word is missing"))
		return ""
	}
	word := a.words[0]
	a.words = a.words[1:]
	return word
}

// rest takes all the words that are left, for a name with spaces in it.
func (a *args) rest() string {
	text := strings.Join(append([]string{a.next()}, a.words...), " ")
	a.words = nil
	return text
}

// scalar makes the next word a node of its own.
func (a *args) scalar() *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: a.next(), Line: a.node.Line}
}

func (a *args) number(limit uint64) uint64 {
	v, err := parseNumber(a.next(), limit)
	a.check(err)
	return v
}

func (a *args) byte() uint8  { return uint8(a.number(math.MaxUint8)) }
func (a *args) word() uint16 { return uint16(a.number(math.MaxUint16)) }

func (a *args) wordList() (words []uint16) {
	for len(a.words) > 0 {
		words = append(words, a.word())
	}
	return words
}

func (a *args) pick(what string, names ...string) int {
	return max(0, slices.Index(names, a.p.choose(a.node, what, a.next(), names)))
}

func (a *args) on() bool { return a.pick("setting", "off", "on") == 1 }

func (a *args) side() mil1553.Side { return mil1553.SideA + mil1553.Side(a.pick("bus", "A", "B")) }

func startsWithDigit(text string) bool { return text != "" && text[0] >= '0' && text[0] <= '9' }

// apid reads a number, or a unit's name for the address of its commands.
func (a *args) apid() pus.APID {
	if len(a.words) > 0 && startsWithDigit(strings.TrimLeft(a.words[0], "+-")) {
		return pus.APID(a.number(uint64(pus.IdleAPID)))
	}
	if u, err := a.p.model.Unit(a.p.unit(a.scalar())); err == nil && a.p.err == nil {
		return u.APIDs[0]
	}
	return 0
}

// keys reads an event. After a unit's name, not a number, it is that of both sides
// if the table has both.
func (a *args) keys() []eat.Key {
	exact := len(a.words) > 0 && startsWithDigit(a.words[0])
	keys := []eat.Key{{APID: a.apid(), Event: a.word()}}
	other := eat.Key{APID: keys[0].APID + 1, Event: keys[0].Event}
	if _, ok := a.p.model.Actions.Entry(other); ok && !exact {
		return append(keys, other)
	}
	return keys
}

func (a *args) terminal() mil1553.Address {
	u, err := a.p.model.Unit(a.next())
	if a.check(err); len(u.Addresses) == 0 {
		a.check(fmt.Errorf("%s has no terminal", u.Name))
		return 0
	}
	return u.Addresses[a.pick("side", "nominal", "redundant")]
}

// procedure reads a name, with or without TN-1072's prefix, or a number.
func (a *args) procedure() obcp.Procedure {
	all := a.p.model.Procedures.Procedures()
	if len(a.words) > 0 && startsWithDigit(a.words[0]) {
		id := obcp.ID(a.word())
		if i := slices.IndexFunc(all, func(p obcp.Procedure) bool { return p.ID == id }); i >= 0 {
			return all[i]
		}
		return obcp.Procedure{ID: id} // ground may upload it
	}
	var names []string
	for _, p := range all {
		names = append(names, p.Name)
	}
	name := strings.TrimPrefix(strings.TrimPrefix(strings.ToUpper(a.next()), "DB_OBCP_H_"), "DB_OBCP_P_")
	if i := slices.Index(names, a.p.choose(a.node, "procedure", name, names)); i >= 0 {
		return all[i]
	}
	return obcp.Procedure{}
}

func (a *args) detection() fdir.DetectionID {
	var names []string
	for _, d := range a.p.model.Detections() {
		names = append(names, d.Name)
	}
	return a.p.model.Detections()[max(0, slices.Index(names, a.p.choose(a.node, "failure", a.rest(), names)))].ID
}

func (a *args) assignments() (all []mib.Arg) {
	for len(a.words) > 0 {
		word := a.next()
		name, value, ok := strings.Cut(word, "=")
		if !ok {
			a.check(fmt.Errorf("%.40q: want NAME=VALUE, without spaces", word))
		}
		all = append(all, mib.Arg{Name: name, Value: value})
	}
	return all
}

// lcl reads an LCL's number or name.
func (p *parser) lcl(n *yaml.Node, text string) uint16 {
	var names []string
	for _, l := range p.model.Power.List() {
		names = append(names, l.Name)
	}
	if !startsWithDigit(text) {
		id, _ := p.model.Power.Lookup(p.choose(n, "LCL", text, names))
		return id
	}
	id, err := parseNumber(text, math.MaxUint16)
	if _, ok := p.model.Power.Status(uint16(id)); p.check(n, err) && !ok {
		p.failf(n, "%s has no LCL %d", p.model.Mission(), id)
	}
	return uint16(id)
}

func (p *parser) mode(n *yaml.Node, text string) fdir.Mode {
	return named(p, n, "mode", text, fdir.Launch, fdir.Survival)
}

func (p *parser) coolerState(n *yaml.Node, text string, first sce.State) sce.State {
	return named(p, n, "cooler state", text, first, sce.Shutdown)
}

// named finds the value from first to last that prints as text.
func named[T interface {
	~uint8
	fmt.Stringer
}](p *parser, n *yaml.Node, what, text string, first, last T) T {
	var names []string
	for v := first; v <= last; v++ {
		names = append(names, v.String())
	}
	text = strings.NewReplacer(" ", "-", "_", "-").Replace(text)
	return first + T(max(0, slices.Index(names, p.choose(n, what, text, names))))
}
