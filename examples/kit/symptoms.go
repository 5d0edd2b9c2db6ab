package kit

import (
	"cmp"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
)

// shows recognises any of some events.
func (s *Satellite) shows(names ...string) func(pus.TM) bool {
	return func(tm pus.TM) bool {
		if !tm.IsEvent() {
			return false
		}
		got, _ := pus.ParseEvent(tm)
		return slices.ContainsFunc(names, func(name string) bool {
			i, err := s.plan.eventNames.find(name)
			return err == nil && got.ID == s.plan.events[i].id && tm.APID == s.units[s.plan.events[i].unit].APID
		})
	}
}

// heard reports whether a unit's telemetry would reach ground.
func (s *Satellite) heard(u *unit) bool { return u == s.computer || s.computer.state == Running }

// resetSymptom: a unit that restarts by itself says so once it has booted.
func (s *Satellite) resetSymptom(u *unit) bench.Symptom {
	began := s.now
	return bench.Symptom{
		Within: u.Boot + 2*s.Step(), Once: true, Shows: s.shows(u.Name + restarted),
		InView: func() bool { return s.heard(u) && (u.state == Running || u.state == Booting && u.since == began) },
	}
}

// hangSymptom: a hang shows through the unit's watchdog, or a monitor of its silence.
// A design that has neither has no detection time for it.
func (s *Satellite) hangSymptom(u *unit) bench.Symptom {
	began, events := s.now, []string{u.Name + restarted}
	hung := func() bool { return u.state == Hung && u.since == began && s.heard(u) }
	if u.Watchdog > 0 {
		return bench.Symptom{Within: u.Watchdog + 2*s.Step(), Once: true, InView: hung, Shows: s.shows(events...)}
	}
	for i, c := range s.plan.checks {
		if q := int(c.Param) - 1; s.plan.params[q].Name == u.Name+silent && c.When == monitor.AboveHigh {
			return bench.Symptom{
				Within: time.Duration(c.High*float64(time.Second)) + time.Duration(cmp.Or(c.Repetitions, 3)+1)*max(c.Interval, time.Second) + 2*s.Step(),
				Once:   true, Shows: s.shows(s.plan.Monitors[i].Event),
				InView: func() bool {
					state, _ := s.Monitors.State(c.ID)
					return hung() && state == monitor.Normal && len(s.values[q].errors) == 0
				},
			}
		}
	}
	return bench.Symptom{}
}

// ownSymptom is that of one of Design.Faults.
func (s *Satellite) ownSymptom(f Fault) bench.Symptom {
	if f.Shows == "" {
		return bench.Symptom{}
	}
	return bench.Symptom{Within: f.Within, Shows: s.shows(f.Shows), InView: func() bool {
		return s.computer.state == Running && (f.While == nil || f.While(s))
	}}
}
