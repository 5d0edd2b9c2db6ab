package join

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus/downlink"
)

// The states of contact.
const (
	noPass = "none"
	inPass = "pass"
	missed = "missed"
)

// station is the ground's side of the passes.
type station struct {
	Radio
	run *bench.Run

	state    string
	from, to time.Duration // of the pass under way, or the next
	rate     uint32        // as last told
	since    downlink.Counts

	passes, heard int  // those begun, and those with any contact
	wasHeard      bool // the one under way
	// The faults in force.
	down, skip int
	skipping   bool
	deadPaths  map[string]int
}

// never is when a pass begins that will not come.
const never = time.Duration(math.MaxInt64)

// watch runs after each tick, and after each change by a fault.
func (s *station) watch() {
	now := s.run.Elapsed()
	if now >= s.to || s.state == noPass && now >= s.from {
		s.turn(now)
	}
	if s.state == noPass {
		return
	}
	state, why := inPass, s.obstacle()
	if why != "" {
		state = missed
	}
	if state != s.state {
		s.Link.SetContact(state == inPass)
	}
	if rate := s.Link.Rate(); state != s.state || rate != s.rate {
		s.tellChange(state, why, rate)
		s.state, s.rate = state, rate
	}
	if state == inPass && !s.wasHeard {
		s.heard, s.wasHeard = s.heard+1, true
	}
}

// turn begins or ends a pass. Passes that touch are one.
func (s *station) turn(now time.Duration) {
	var more bool
	if s.from, s.to, more = s.Passes.Next(now); !more {
		s.from, s.to = never, never
	}
	switch due := s.from <= now; {
	case due && s.state == noPass:
		s.state, s.wasHeard, s.since = "", false, s.Link.Counts()
		if s.passes++; s.skip > 0 {
			s.skip, s.skipping = s.skip-1, true
		}
	case !due && s.state != noPass:
		s.Link.SetContact(false)
		if s.state, s.skipping = noPass, false; s.wasHeard {
			s.tell("pass %d ends: %s received%s", s.passes, phrase.Count(int(s.Link.Counts().Received-s.since.Received), "packet"), s.lacking("; ", ""))
		}
	}
}

func (s *station) path() (name string, works bool) {
	if s.Path == nil {
		return "the radio", true
	}
	return s.Path()
}

// obstacle says why there is no contact in a pass, if there is none.
func (s *station) obstacle() string {
	if s.down > 0 || s.skipping {
		return "the station is not listening"
	}
	if name, works := s.path(); !works || s.deadPaths[name] > 0 {
		return "nothing is heard from " + name
	}
	return ""
}

func (s *station) tellChange(state, why string, rate uint32) {
	sending := phrase.Either(rate == 0, "with the transmitter off", "at "+scaled(float64(rate), "bit/s"))
	switch {
	case state == missed:
		s.tell("pass %d %s: %s", s.passes, phrase.Either(s.wasHeard, "breaks off", "brings no contact"), why)
	case s.state == "":
		s.tell("pass %d begins, %s", s.passes, sending)
	case s.state == missed:
		s.tell("pass %d has contact after all, %s", s.passes, sending)
	default:
		s.tell("pass %d goes on %s", s.passes, sending)
	}
}

func (s *station) tell(format string, args ...any) {
	s.run.Tell(bench.Entry{Kind: bench.Contact, Text: fmt.Sprintf(format, args...)})
}

// lacking says what the stores hold that ground does not have, if anything.
func (s *station) lacking(before, after string) string {
	var parts []string
	for _, st := range s.Memory.Stores() {
		if status := st.Status(); status.Unsent > 0 {
			parts = append(parts, scaled(float64(status.UnsentBytes), "B")+" of "+status.Name)
		}
	}
	return phrase.Either(parts == nil, "", before+"still on board: "+strings.Join(parts, ", ")+after)
}

func (s *station) faults() []bench.Fault {
	return []bench.Fault{
		{Name: "missed-pass", Effect: "the station misses the present or the next pass; with for, all in that time", Plan: s.planMiss},
		{Name: "radio-path", Effect: "the radio path in use fails, unnoticed on board", Plan: s.planPath},
	}
}

// lossSign is that a store loses packets.
const lossSign bench.Sign = "store loss"

func (s *station) planMiss(m bench.Mapping) bench.Injection {
	if m.For() > 0 {
		return bench.Injection{
			Begins: "the ground station is down", Ends: "the ground station is back", Signs: []bench.Sign{lossSign},
			Start: func() (func(), error) {
				s.down++
				s.watch()
				return func() { s.down--; s.watch() }, nil
			},
		}
	}
	return bench.Injection{
		Begins: "the ground station misses a pass", Signs: []bench.Sign{lossSign},
		Start: func() (func(), error) {
			if s.state == noPass || s.skipping {
				s.skip++
			} else {
				s.skipping = true
			}
			s.watch()
			return nil, nil
		},
	}
}

func (s *station) planPath(bench.Mapping) bench.Injection {
	name, _ := s.path()
	return bench.Injection{
		Begins: name + " fails, unnoticed on board", Ends: name + " works again", Signs: append([]bench.Sign{lossSign}, s.Signs...),
		Start: func() (func(), error) {
			s.deadPaths[name]++
			s.watch()
			return func() { s.deadPaths[name]--; s.watch() }, nil
		},
	}
}
