package mib

import (
	"math"
	"slices"
)

// Limit is the outcome of a parameter's monitoring checks.
type Limit uint8

// The outcomes, in order of concern.
const (
	Unchecked Limit = iota // no check applies, or the sample is not valid
	InLimits
	SoftLimit // outside the soft limits
	HardLimit // outside the hard limits
)

// String returns "unchecked", "ok", "soft" or "hard".
func (l Limit) String() string {
	return [...]string{"unchecked", "ok", "soft", "hard"}[min(l, HardLimit)]
}

// limits is a row of ocf.dat with its checks.
type limits struct {
	repeats int  // violations in a row before one counts
	raw     bool // the checks are on the raw value
	sets    []limitSet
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
		for _, check := range c.ordered(checks[p.Name], "POS") {
			c.check(p, check, status)
		}
	}
}

func (c *compiler) check(p *Parameter, r row, status bool) {
	kind := r.flag("TYPE")
	if kind != "S" && kind != "H" {
		c.report(r, "a check of type %.10q is not evaluated; only soft (S) and hard (H) limits are", kind)
		return
	}
	when, ok := c.condition(r, "RLCHK", "this check never applies")
	if !ok {
		return
	}
	l := p.limits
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
		*list = append(*list, c.allowed(r, status, p.encoding.class == classString || status && !l.raw && p.curves != nil))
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

// monitor applies the first set of limits whose condition holds (MA-002 §A3.5.1).
func (d *Decoder) monitor(s *Sample) Limit {
	l, v := s.Parameter.limits, s.Value
	if l == nil || !s.Valid {
		return Unchecked
	}
	if l.raw {
		v = s.Raw
	}
	m := &d.memory[s.Parameter.index]
	for i := range l.sets {
		set := &l.sets[i]
		if v.kind == None || !d.holds(set.when) {
			continue
		}
		hard := violates(v, set.hard)
		m.hardRun, m.softRun = run(m.hardRun, hard), run(m.softRun, hard || violates(v, set.soft))
		switch need := max(l.repeats, 1); {
		case m.hardRun >= need:
			return HardLimit
		case m.softRun >= need:
			return SoftLimit
		}
		return InLimits
	}
	m.hardRun, m.softRun = 0, 0
	return Unchecked
}

// run counts violations in a row.
func run(n int, violated bool) int {
	if !violated {
		return 0
	}
	return min(n+1, math.MaxInt16)
}
