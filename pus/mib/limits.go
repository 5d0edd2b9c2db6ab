package mib

import (
	"math"
	"slices"

	"github.com/lagrange/lagrange/internal/enum"
)

// Limit is the outcome of a parameter's monitoring checks.
type Limit uint8

// The outcomes, in order of concern.
const (
	Unchecked Limit = iota // no check applies, or the sample is not valid
	InLimits
	SoftLimit // outside the soft limits
	HardLimit // outside the hard limits, or failing a delta or status-consistency check
)

// String returns "unchecked", "ok", "soft" or "hard".
func (l Limit) String() string {
	return [...]string{"unchecked", "ok", "soft", "hard"}[min(l, HardLimit)]
}

// Check is a kind of monitoring check. The zero Check is none.
type Check uint8

// The kinds, with their letters in OCP_TYPE.
const (
	// RangeCheck (S, H) wants a value within limits, or in an expected state.
	RangeCheck Check = iota + 1
	// DeltaCheck (D) wants the change from the sample before within limits. That
	// is the size of the change, unless the low limit is negative. MA-002 does
	// not describe this check, so the reading is ours.
	DeltaCheck
	// ConsistencyCheck (C, or PCF_USCON) wants a status to keep its first value
	// until [Decoder.Commanded] or [Decoder.Acknowledge] explains another.
	ConsistencyCheck
)

// String returns "range", "delta" or "consistency".
func (c Check) String() string {
	return enum.Name([]string{"none", "range", "delta", "consistency"}, "check", int(c))
}

// limits is a row of ocf.dat with its checks.
type limits struct {
	repeats int  // violations in a row before one counts
	raw     bool // the checks are on the raw value
	sets    []limitSet
	deltas  []delta
}

// delta is a delta check.
type delta struct {
	when condition
	allowed
	precision float64 // of the values, relative to their size
}

// limitSet is the soft and hard check that share a condition.
type limitSet struct {
	when       condition
	soft, hard []allowed
}

// allowed is a range of numbers or the name of a state.
type allowed struct {
	low, high float64
	state     string
}

func violates(v Value, list []allowed) bool {
	x := v.Float()
	for _, a := range list {
		if a.low <= x && x <= a.high || v.kind == Text && a.state == string(v.data) {
			return false
		}
	}
	return len(list) > 0
}

func (c *compiler) limits() {
	checks := c.details("ocp", "ocf")
	for _, r := range c.definitions("ocf") {
		p := c.db.byName[r.text("NAME")]
		if p == nil {
			c.dangling(r, "NAME", "pcf.dat", "its checks are ignored")
			continue
		}
		p.limits = &limits{repeats: int(c.optional(r, "NBCHCK", 0, math.MaxInt16, 1)), raw: r.flag("INTER") != "C"}
		if r.flag("CODIN") == "A" {
			p.limits.raw = false // a state's name is never raw
		}
		status := c.parameterRows[p.index].flag("CATEG") == "S"
		if len(checks[p.Name]) == 0 {
			c.note(r, "%s has no rows in ocp.dat, so it is not checked", p.Name)
		}
		for _, check := range c.ordered(checks[p.Name], "POS") {
			c.check(p, check, status)
		}
	}
}

func (c *compiler) check(p *Parameter, r row, status bool) {
	kind := r.flag("TYPE")
	switch {
	case kind == "C":
		p.steady = true
		return
	case kind == "D" && !p.limits.raw && status, kind != "S" && kind != "H" && kind != "D":
		c.report(r, "a check of type %.10q is not evaluated; limits (S, H), consistency (C) and the deltas of numbers (D) are", kind)
		return
	}
	when, ok := c.condition(r, "RLCHK", "this check never applies")
	if !ok {
		return
	}
	l, held := p.limits, encoding{}
	if l.raw || p.curves == nil {
		held = p.encoding
	}
	if kind == "D" {
		check := delta{when, c.allowed(r, false, false), 0x1p-51}
		if held.nearest(0.1) != 0.1 {
			check.precision = 0x1p-22
		}
		l.deltas = append(l.deltas, check)
		return
	}
	i := slices.IndexFunc(l.sets, func(s limitSet) bool { return s.when == when })
	if i < 0 {
		i, l.sets = len(l.sets), append(l.sets, limitSet{when: when})
	}
	list := &l.sets[i].soft
	if kind == "H" {
		list = &l.sets[i].hard
	}
	// A status may have several expected values; of two ranges the first counts.
	if status || len(*list) == 0 {
		a := c.allowed(r, status, p.encoding.class == classString || status && !l.raw && p.curves != nil)
		a.low, a.high = held.nearest(a.low), held.nearest(a.high)
		*list = append(*list, a)
	}
}

func (c *compiler) allowed(r row, status, named bool) allowed {
	if named {
		return allowed{low: math.NaN(), state: r.text("LVALU")}
	}
	a := allowed{low: math.Inf(-1), high: math.Inf(1)}
	if r.text("LVALU") != "" {
		a.low = c.number(r, "LVALU", 10)
	}
	if status {
		a.high = a.low
	} else if r.text("HVALU") != "" {
		a.high = c.number(r, "HVALU", 10)
	}
	return a
}

// history is what the checks keep of a parameter's earlier samples.
type history struct {
	softRun, hardRun, deltaRun int
	previous                   float64 // the last value checked
	hasPrevious                bool
	steadiness
}

// monitor applies a sample's checks, and keeps the outcome of most concern.
func (d *Decoder) monitor(s *Sample) {
	p := s.Parameter
	if p.limits == nil && !p.steady {
		return
	}
	h := &d.memory[p.index].history
	outcome := func(limit Limit, check Check) {
		if limit > s.Limit {
			if s.Limit = limit; limit > InLimits {
				s.Failed = check
			}
		}
	}
	if l := p.limits; l != nil {
		v, valid := s.Value, s.Valid
		if l.raw {
			v, valid = s.Raw, s.rawValid
		}
		if valid {
			outcome(d.checkRanges(l, h, v), RangeCheck)
			outcome(d.checkDelta(l, h, v.Float()), DeltaCheck)
		}
		h.previous, h.hasPrevious = v.Float(), valid
	}
	if p.steady && s.rawValid {
		if outcome(InLimits, 0); h.changed(s.Raw, d.packet.TM.Time) {
			outcome(HardLimit, ConsistencyCheck)
		}
	}
}

// checkRanges applies the first set of limits whose condition holds (MA-002 §A3.5.1).
func (d *Decoder) checkRanges(l *limits, h *history, v Value) Limit {
	for i := range l.sets {
		set := &l.sets[i]
		if !d.holds(set.when) {
			continue
		}
		hard := violates(v, set.hard)
		h.hardRun, h.softRun = run(h.hardRun, hard), run(h.softRun, hard || violates(v, set.soft))
		switch need := max(l.repeats, 1); {
		case h.hardRun >= need:
			return HardLimit
		case h.softRun >= need:
			return SoftLimit
		}
		return InLimits
	}
	h.hardRun, h.softRun = 0, 0
	return Unchecked
}

// checkDelta applies the first delta check whose condition holds.
func (d *Decoder) checkDelta(l *limits, h *history, x float64) Limit {
	for _, delta := range l.deltas {
		if !h.hasPrevious || !d.holds(delta.when) {
			continue
		}
		change := x - h.previous
		if delta.low >= 0 || math.IsInf(delta.low, -1) {
			change = math.Abs(change)
		}
		// A step that equals the limit must not fail by the rounding of the subtraction.
		slack := delta.precision * max(math.Abs(x), math.Abs(h.previous))
		if h.deltaRun = run(h.deltaRun, !(delta.low-slack <= change && change <= delta.high+slack)); h.deltaRun >= max(l.repeats, 1) {
			return HardLimit
		}
		return InLimits
	}
	h.deltaRun = 0
	return Unchecked
}

// run counts violations in a row.
func run(n int, violated bool) int {
	if !violated {
		return 0
	}
	return min(n+1, math.MaxInt16)
}
