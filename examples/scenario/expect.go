package scenario

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// Result is the outcome of one expectation.
type Result struct {
	At   time.Duration
	Line int
	// What is expected to be Want, and was found to be Got.
	What, Want, Got string
	Met             bool
}

// String tells the result in words.
func (r Result) String() string {
	if r.Met {
		return fmt.Sprintf("%s is %s", r.What, r.Got)
	}
	return fmt.Sprintf("%s is %s, want %s (line %d)", r.What, r.Got, r.Want, r.Line)
}

type check func(*Run) Result

func equals(what, want string, got func(*Run) string) check {
	return func(r *Run) Result {
		found := got(r)
		return Result{What: what, Want: want, Got: found, Met: found == want}
	}
}

// truth checks a fact that has a word for each of its two states.
func truth(what string, want bool, yes, no string, got func(*Run) bool) check {
	words := map[bool]string{true: yes, false: no}
	return equals(what, words[want], func(r *Run) string { return words[got(r)] })
}

func expectKeys() []string {
	return []string{
		"mode", "autonomy", "bus", "timeline_running", "timeline_pending", "lcl_on", "lcl_off",
		"actions_disabled", "actions_enabled", "subschedules_disabled", "subschedules_enabled",
		"events", "no_events", "procedures", "units", "uploaded", "failures", "values",
	}
}

func (p *parser) expect(n *yaml.Node, line int) func(*Run) error {
	m := p.mapping(n, expectKeys()...)
	var checks []check
	for _, key := range m.keys {
		checks = append(checks, p.checks(key, m.need(key))...)
	}
	if len(checks) == 0 {
		p.failf(n, "nothing is expected; the keys are %s", strings.Join(expectKeys(), ", "))
	}
	return func(r *Run) error {
		var met []string
		for _, c := range checks {
			result := c(r)
			result.At, result.Line = r.Spacecraft.Elapsed(), line
			if r.results = append(r.results, result); result.Met {
				met = append(met, result.String())
			} else {
				r.tell(Entry{Kind: Unmet, Text: result.String()})
			}
		}
		if len(met) > 0 {
			r.tell(Entry{Kind: Met, Text: strings.Join(met, "; ")})
		}
		return nil
	}
}

func (p *parser) checks(key string, n *yaml.Node) (checks []check) {
	if n == nil {
		return nil
	}
	one := func(what, want string, got func(*spacecraft.Spacecraft) string) []check {
		return []check{equals(what, want, func(r *Run) string { return got(r.Spacecraft) })}
	}
	switch key {
	case "mode":
		return one(key, p.mode(n, p.text(n)).String(), func(s *spacecraft.Spacecraft) string { return s.FDIR.Mode().String() })
	case "autonomy":
		return one(key, p.choice(n, key, "AFS", "AFO"), func(s *spacecraft.Spacecraft) string { return s.FDIR.Autonomy().String() })
	case "bus":
		return one(key, p.choice(n, key, "A", "B"), func(s *spacecraft.Spacecraft) string { return s.Bus.Side().String() })
	case "timeline_running":
		return []check{truth("the timeline", p.flag(n), "running", "stopped", func(r *Run) bool { return r.Spacecraft.Timeline.Running() })}
	case "timeline_pending":
		return []check{p.within(n, "the count of pending commands", func(r *Run) (float64, bool) { return float64(r.Spacecraft.Timeline.Len()), true })}
	case "failures":
		return []check{p.within(n, "the count of failure reports", func(r *Run) (float64, bool) { return float64(r.failures), true })}
	case "procedures", "units", "values":
		m := p.mapping(n)
		for _, name := range m.keys {
			if value := m.need(name); value != nil {
				checks = append(checks, p.namedCheck(key, name, value))
			}
		}
		return checks
	}
	for _, item := range p.list(n) {
		checks = append(checks, p.itemChecks(key, item)...)
	}
	return checks
}

func (p *parser) itemChecks(key string, n *yaml.Node) (checks []check) {
	switch key {
	case "lcl_on", "lcl_off":
		id := p.lcl(n, p.text(n))
		return []check{truth(fmt.Sprint("LCL ", id), key == "lcl_on", "on", "off", func(r *Run) bool { return r.Spacecraft.Power.IsOn(id) })}
	case "subschedules_enabled", "subschedules_disabled":
		id := p.word(n)
		return []check{truth(fmt.Sprint("subschedule ", id), key == "subschedules_enabled", "enabled", "disabled",
			func(r *Run) bool { return r.Spacecraft.Timeline.SubscheduleEnabled(id) })}
	case "uploaded":
		unit := p.bootUnit(n)
		return []check{truth("the program memory of "+unit, true, "equal to the upload", "different", func(r *Run) bool {
			u := r.uploader(unit)
			return u != nil && u.program != nil && r.Spacecraft.Instrument(unit).ROM(u.side).Program().Equal(u.program)
		})}
	}
	// The rest name an event, as "SPIRE 0xC000" or as [0x500, 0xC000].
	a := &args{p: p, node: n, usage: "UNIT EVENT"}
	for _, part := range p.list(n) {
		a.words = append(a.words, strings.Fields(p.text(part))...)
	}
	keys := a.keys()
	if len(a.words) > 0 {
		a.check(fmt.Errorf("%.40q is one word too many", a.words[0]))
	}
	name := keyName(p.model, keys[0])
	if key == "events" || key == "no_events" {
		return []check{truth(name, key == "events", "reported", "unreported", func(r *Run) bool {
			return r.seen[keys[0]] || r.seen[eat.Key{APID: keys[0].APID | 1, Event: keys[0].Event}]
		})}
	}
	for _, k := range keys {
		checks = append(checks, equals("the action of "+keyName(p.model, k), strings.TrimPrefix(key, "actions_"), func(r *Run) string {
			switch entry, ok := r.Spacecraft.Actions.Entry(k); {
			case !ok:
				return "absent"
			case entry.Disabled:
				return "disabled"
			}
			return "enabled"
		}))
	}
	return checks
}

func (p *parser) namedCheck(key, name string, n *yaml.Node) check {
	a := &args{p: p, node: n, words: []string{name}}
	switch key {
	case "procedures":
		id := a.procedure().ID
		return equals(name, p.choice(n, "state", "never", "running", "ended", "stopped", "failed"), func(r *Run) string { return r.procedureState(id) })
	case "units":
		unit := p.unit(a.scalar())
		if p.model.Instrument(unit) != nil {
			return equals(unit, p.choice(n, "state", "off", "booting", "running", "hung"), func(r *Run) string { return r.Spacecraft.Instrument(unit).Status() })
		}
		if unit == "CDMS" {
			p.failf(n, "for the CDMS, expect a mode")
		}
		return equals("the cooler", p.coolerState(n, p.text(n), 0).String(), func(r *Run) string {
			return r.Spacecraft.Cooler.Plant(r.Spacecraft.Cooler.Side()).Controller().State().String()
		})
	}
	name = p.choose(n, "value", name, slices.Sorted(maps.Keys(readers(p.model))))
	return p.within(n, name, func(r *Run) (float64, bool) { return r.Value(name) })
}

func (r *Run) procedureState(id obcp.ID) string {
	switch engine := r.Spacecraft.Procedures; {
	case engine.Status(id) != obcp.Stopped:
		return "running"
	case !r.started[id]:
		return "never"
	case engine.Err(id) == nil:
		return "ended"
	case engine.Err(id) == obcp.ErrStopped:
		return "stopped"
	}
	return "failed"
}

// within reads a number, or a range such as [17, 19].
func (p *parser) within(n *yaml.Node, what string, read func(*Run) (float64, bool)) check {
	var ends []float64
	for _, end := range p.list(n) {
		v, err := strconv.ParseFloat(p.text(end), 64)
		if err != nil || math.IsNaN(v) {
			p.failf(end, "%.40q: want a number", p.text(end))
		}
		ends = append(ends, v)
	}
	if len(ends) == 0 || len(ends) > 2 || ends[0] > ends[len(ends)-1] {
		p.failf(n, "want a number, or a range such as [17, 19]")
		return nil
	}
	low, high := ends[0], ends[len(ends)-1]
	want := fmt.Sprint(low)
	if high > low {
		want = fmt.Sprint(low, " to ", high)
	}
	return func(r *Run) Result {
		v, ok := read(r)
		if !ok {
			return Result{What: what, Want: want, Got: "stale"}
		}
		got := strconv.FormatFloat(math.Round(v*1000)/1000, 'f', -1, 64)
		return Result{What: what, Want: want, Got: got, Met: v >= low && v <= high}
	}
}

// record keeps what expectations ask about the past.
func (r *Run) record(tm pus.TM) {
	switch {
	case tm.IsEvent():
		f := tm.Fields()
		r.seen[eat.Key{APID: tm.APID, Event: f.U16()}] = true
	case tm.Is(1, uint8(pus.Rejected)), tm.Is(1, uint8(pus.Failed)):
		r.failures++
	}
}
