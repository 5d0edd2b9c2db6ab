package monitor

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Instrument is a source of packets for [Science] to count.
type Instrument struct {
	// Param is the parameter that holds the count, and the ID of its check.
	Param pus.ParamID
	// APIDs are all that its packets come from, on either side.
	APIDs []pus.APID
	// Service, if not zero, counts only that service: 21 is science data.
	Service uint8
	// Expected, if set, says whether it should be sending: whether it is
	// powered, say. A period in which it was false at a tick has no count.
	Expected func() bool

	// The check trips when Repetitions periods in a row (3 by default) each
	// brought Minimum packets or fewer.
	Minimum       uint16
	Repetitions   uint16
	Event, Return uint16
}

// ScienceConfig configures a [Science].
type ScienceConfig struct {
	Instruments []Instrument // at most 256
	// Period is the counting period, in whole seconds up to 65,535. The default is 90 s.
	Period time.Duration
}

// Science is the science data monitoring of TN-1072 §3.1.2.2. It counts each
// instrument's packets over a fixed period, and is the [pus.Pool] of the counts.
// The limits are ordinary checks in a [Table], so ground can change them in
// flight. Tick it before the table. It is not safe for concurrent use.
type Science struct {
	period   time.Duration
	counters []counter
	counted  [(pus.IdleAPID + 1) / 64]uint64 // a bit for each APID of a counter
	started  bool
	end      pus.Time
}

type counter struct {
	Instrument
	count, last   int64
	broken, valid bool // of the current period and of the last
}

// NewScience returns counters whose first period starts at the first tick.
func NewScience(cfg ScienceConfig) (*Science, error) {
	s := &Science{period: cmp.Or(cfg.Period, 90*time.Second)}
	switch {
	case !wholeSeconds(s.period):
		return nil, fmt.Errorf("monitor: %w: Period %v, want whole seconds up to 65535", pus.ErrConfig, s.period)
	case len(cfg.Instruments) > 256:
		return nil, fmt.Errorf("monitor: %w: %d instruments, want at most 256", pus.ErrConfig, len(cfg.Instruments))
	}
	for _, in := range cfg.Instruments {
		if len(in.APIDs) == 0 || s.counter(in.Param) != nil {
			return nil, fmt.Errorf("monitor: %w: instrument with parameter %d, want APIDs and a parameter of its own", pus.ErrConfig, in.Param)
		}
		in.APIDs = slices.Clone(in.APIDs)
		for _, apid := range in.APIDs {
			s.counted[apid&pus.IdleAPID/64] |= 1 << (apid % 64)
		}
		s.counters = append(s.counters, counter{Instrument: in})
	}
	return s, nil
}

// Checks returns one check for each instrument, for [Config.Checks].
func (s *Science) Checks() []Check {
	checks := make([]Check, len(s.counters))
	for i, c := range s.counters {
		checks[i] = Check{
			ID: uint16(c.Param), Param: c.Param, Interval: s.period, Repetitions: c.Repetitions,
			When: AtMost, Value: c.Minimum, Event: c.Event, Return: c.Return,
		}
	}
	return checks
}

// Observe counts a packet.
func (s *Science) Observe(tm pus.TM) {
	if s.counted[tm.APID&pus.IdleAPID/64]>>(tm.APID%64)&1 == 0 {
		return
	}
	for i := range s.counters {
		if c := &s.counters[i]; slices.Contains(c.APIDs, tm.APID) && (c.Service == 0 || c.Service == tm.Service) {
			c.count++
		}
	}
}

// Tick closes the period if it is over.
func (s *Science) Tick(now pus.Time) {
	if !s.started {
		s.started, s.end = true, now.Add(s.period)
	}
	over := now >= s.end
	for i := range s.counters {
		c := &s.counters[i]
		silent := c.Expected != nil && !c.Expected()
		if c.broken = c.broken || silent; over {
			c.last, c.valid, c.count, c.broken = c.count, !c.broken, 0, silent
		}
	}
	if over {
		s.end = following(s.end, now, s.period)
	}
}

// Param returns the count of the last whole period, or false if there is none.
func (s *Science) Param(id pus.ParamID) (int64, bool) {
	if c := s.counter(id); c != nil && c.valid {
		return c.last, true
	}
	return 0, false
}

// Reset does what a processor reset does: counting starts again.
func (s *Science) Reset() {
	s.started = false
	for i, c := range s.counters {
		s.counters[i] = counter{Instrument: c.Instrument}
	}
}

func (s *Science) counter(id pus.ParamID) *counter {
	for i := range s.counters {
		if s.counters[i].Param == id {
			return &s.counters[i]
		}
	}
	return nil
}
