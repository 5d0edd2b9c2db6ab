package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// Check is one thing that is expected. [Equals], [Truth] and [Node.Range] make them.
type Check struct {
	// What is expected to be Want.
	What, Want string
	// Met is asked at every tick by "always", "within" and "for".
	Met func() bool
	// Got says what it is.
	Got func() string
}

// Equals checks that got returns want.
func Equals(what, want string, got func() string) Check {
	return Check{What: what, Want: want, Got: got, Met: func() bool { return got() == want }}
}

// Truth checks a fact that has a word for each of its two states.
func Truth(what string, want bool, yes, no string, got func() bool) Check {
	return Equals(what, phrase.Either(want, yes, no), func() string { return phrase.Either(got(), yes, no) })
}

// Range reads a number, or a range such as [17, 19] or [0, .inf], and checks that
// a value lies there.
func (n Node) Range(what string, read func() (float64, bool)) Check {
	var ends []float64
	for _, end := range n.List() {
		if !end.Present() {
			end.Failf("want a number; an open end is written .inf or -.inf")
		}
		ends = append(ends, end.bound())
	}
	if len(ends) == 0 || len(ends) > 2 || ends[0] > ends[len(ends)-1] {
		n.Failf("want a number, or a range such as [17, 19]")
		return Check{}
	}
	low, high := ends[0], ends[len(ends)-1]
	want := fmt.Sprint(low, " to ", high)
	switch {
	case low == high:
		want = fmt.Sprint(low)
	case math.IsInf(high, 1):
		want = fmt.Sprint(low, " or more")
	case math.IsInf(low, -1):
		want = fmt.Sprint(high, " or less")
	}
	inside := func(v float64) bool { return v >= low && v <= high }
	return Check{What: what, Want: want, Met: func() bool { v, ok := read(); return ok && inside(v) }, Got: func() string {
		v, ok := read()
		if !ok {
			return "stale"
		}
		// Rounding must not carry it across a limit.
		if rounded := math.Round(v*1000) / 1000; inside(rounded) == inside(v) {
			v = rounded
		}
		return strconv.FormatFloat(v, 'f', -1, 64)
	}}
}

func (r *Run) expectations(states []State) (all []Expectation) {
	for _, s := range states {
		if s.Group == "" && len(s.Values) > 0 {
			all = append(all, Expectation{s.Name, "one of " + strings.Join(s.Values, ", "), func(n Node) []Check {
				return []Check{Equals(s.Name, n.Choice(s.Name, s.Values...), s.Read)}
			}})
		}
	}
	return append(all,
		Expectation{"events", "events reported since the start, each a name or UNIT EVENT", r.expectEvents(true)},
		Expectation{"no_events", "events not reported since the start", r.expectEvents(false)},
		Expectation{"units", "{UNIT: STATE}", expectEach(func(name, value Node) Check {
			u := name.anyUnit()
			if u.State == nil {
				name.Failf("%s has no state that can be expected", u.Name)
			}
			return Equals(u.Name, value.Choice("state", u.States...), u.State)
		})},
		Expectation{"values", "{VALUE: a number, or [LOW, HIGH]}", expectEach(func(name, value Node) Check {
			v := name.value()
			return value.Range(v.Name, v.Read)
		})},
		Expectation{"failures", "the failure reports so far: a count, or [LOW, HIGH]", func(n Node) []Check {
			return []Check{n.Range("the count of failure reports", func() (float64, bool) { return float64(r.failures), true })}
		}},
	)
}

func expectEach(check func(name, value Node) Check) func(Node) []Check {
	return func(n Node) (checks []Check) {
		m := n.Mapping()
		for _, name := range m.keys {
			checks = append(checks, check(m.Key(name), m.Need(name)))
		}
		return checks
	}
}

func (r *Run) expectEvents(want bool) func(Node) []Check {
	return func(n Node) (checks []Check) {
		for _, item := range n.List() {
			apids, id := item.Event()
			if u := r.UnitAt(apids[0]); u.APID == apids[0] {
				apids = slices.Concat(apids, []pus.APID{u.Redundant}, u.Others)
			}
			checks = append(checks, Truth(r.Names().Event(apids[0], id), want, "reported", "unreported", func() bool {
				return slices.ContainsFunc(apids, func(apid pus.APID) bool { return r.seen[eventKey{apid, id}] })
			}))
		}
		return checks
	}
}

func (r *Run) checks(m Mapping) (checks []Check) {
	for _, key := range m.keys {
		if i := slices.Index(r.cat.expectations, key); i >= 0 && m.Need(key).Present() {
			checks = append(checks, r.cat.Expectations[i].Read(m.Get(key))...)
		}
	}
	if len(checks) == 0 {
		m.Node.Failf("nothing is expected; the keys are %s", strings.Join(r.cat.expectations, ", "))
	}
	return checks
}

func (r *Run) readExpect(n Node) func() error {
	m := n.Mapping(append([]string{"within", "for"}, r.cat.expectations...)...)
	w := window{checks: r.checks(m), line: r.step.Line, within: m.Get("within").Span(), hold: m.Get("for").Span()}
	for _, key := range []string{"within", "for"} {
		if m.Has(key) && m.Need(key).Span() == 0 {
			m.Get(key).Failf("%s must be above zero; leave it out to check the present", key)
		}
	}
	if end := r.step.At + w.hold; w.hold > 0 && end > r.scenario.Duration {
		m.Get("for").Failf("it must hold until %v, which is after the end, %v", end, r.scenario.Duration)
	}
	return func() error { r.open(w); return nil }
}

func (r *Run) readAlways() {
	for _, item := range r.Setting("always").List() {
		for _, c := range r.checks(item.Mapping(r.cat.expectations...)) {
			r.standing = append(r.standing, standing{name: "always", line: item.line, Check: c})
		}
	}
}
