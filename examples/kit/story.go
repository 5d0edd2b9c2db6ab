package kit

import (
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

const (
	// entrySource is the source of the commands of a mode's entry, and of no others.
	entrySource = pus.SourceRoutine

	modeSign bench.Sign = "mode"
)

// released tells each command that arises on board.
func (s *Satellite) released(source pus.Source, packet []byte) {
	if source != entrySource {
		s.joint.Released(source, packet)
		return
	}
	if tc, err := s.plan.Profile.DecodeTC(packet); err == nil {
		if s.run.Sent(pus.RefOf(packet), tc, s.modeThread); s.run.Telling() && !s.changesNothing(tc) {
			s.run.Tell(bench.Entry{Kind: bench.Action, Who: "mode " + s.Mode() + ":", Text: s.run.Names().Command(tc), Thread: s.modeThread})
		}
	}
}

// switched returns the unit that a command switches or cycles, and whether it ends up on.
func (s *Satellite) switched(tc pus.TC) (u *unit, on bool) {
	function, activity, f, err := tc.Activity()
	lcl := f.U16()
	if err != nil || tc.APID != s.computer.APID || lcl == 0 || int(lcl) >= len(s.units) {
		return nil, false
	}
	if function != pcdu.Function && function != cycleFunction {
		return nil, false
	}
	return s.units[lcl], function == cycleFunction || activity == pcdu.On(0).Data[1]
}

func (s *Satellite) changesNothing(tc pus.TC) bool {
	u, on := s.switched(tc)
	return u != nil && tc.Data[0] == pcdu.Function && u.closed == on && !u.tripped()
}

func (s *Satellite) narrator() bench.Narrator {
	return bench.Narrator{Command: s.describeCommand, Sent: s.foresee, Event: s.tellEvent}
}

// foresee ties a change of mode, or a boot, to the command that causes it.
func (s *Satellite) foresee(thread int, tc pus.TC) {
	if _, ok := s.Modes.DescribeTC(tc, pus.Names{}); ok && tc.APID == s.computer.APID {
		s.run.Foresee(thread, s.Step(), modeSign)
	}
	if u, on := s.switched(tc); on && !s.changesNothing(tc) {
		u.thread = thread
	}
}

func (s *Satellite) tellEvent(line *bench.Entry, report bench.Report) {
	if report.Forced {
		return
	}
	name := s.run.EventAt(report.TM.APID, report.Event.ID).Name
	for _, u := range s.units {
		if u.APID != report.TM.APID || name != u.Name+booted && name != u.Name+restarted {
			continue
		}
		if line.Text = "is running"; u.unexpected {
			line.Text = "is running again, after a restart that nobody commanded"
		}
		if line.Thread, u.thread = u.thread, 0; u == s.computer {
			s.run.Foresee(line.Thread, 0, modeSign)
		}
		return
	}
	if report.TM.APID != s.computer.APID {
		return
	}
	switch e, lcl := report.Event, int(report.Event.Params>>48); {
	case e.ID == modes.EventEntered:
		line.Thread, _ = s.run.Follow(modeSign)
		s.modeThread = line.Thread
	case e.ID == pcdu.EventTrip && lcl < len(s.units):
		s.units[lcl].thread = line.Thread
	case name != "":
		s.tellMonitor(line, name, e)
	}
}

func (s *Satellite) tellMonitor(line *bench.Entry, name string, e pus.Event) {
	words, ok := s.Monitors.DescribeEvent(e, s.run.Names())
	if !ok {
		return
	}
	_, finding, _ := strings.Cut(words, ": ") // the event's name says more than the check's number
	line.Text = name + ": " + finding
	watched := s.run.Names().Param(pus.ParamID(e.Params >> 32))
	for _, u := range s.units {
		if watched == u.Name+silent && e.Severity != pus.Info && (u.state == Hung || u.tripped()) {
			line.Thread = u.thread
			s.run.Foresee(u.thread, 24*time.Hour, eventSign(name+"-over"))
		}
	}
}
