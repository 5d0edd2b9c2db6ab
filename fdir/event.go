package fdir

import (
	"fmt"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the manager's events, which [Config.FirstEvent] moves as one
// block. The comments list the 16-bit words of [pus.Event.Params], from the most
// significant; unused words are zero. [Manager.Describe] puts them in words, and
// docs/herschel-planck/fdir.md numbers the triggers and reasons.
const (
	EventModeEntered       uint16 = 0x200 + iota // old mode, new mode, trigger
	EventAutonomyChanged                         // autonomy
	EventSeparated                               // none
	EventFailureCounted                          // detection, level, count, threshold
	EventFailureDetected                         // detection, level, count, threshold
	EventRecoveryStarted                         // detection
	EventRecoveryWithheld                        // detection, reason
	EventUnitSwitched                            // unit, old side, new side
	EventNoRedundancy                            // detection
	EventCommandLost                             // detection, failure code
	EventAlarmConfirmed                          // alarm, level
	EventAlarmIgnored                            // alarm, level, reason
	EventProcessorReset                          // computer, side
	EventProcessorSwitched                       // computer, new side
	EventNoSpareProcessor                        // computer
	EventLoadsShed                               // none
	EventSignalChanged                           // signal, 1 if raised
	EventACMSChanged                             // old ACMS mode, new ACMS mode, pointing
	EventACCLinkLost                             // none
	EventPathToggled                             // step, receiving antenna
	EventGroundHeard                             // none
	EventMemoryRepaired                          // copies repaired
	EventMemoryLost                              // 0 context, 1 survival set, 2 history
	eventsEnd
)

const eventCount = eventsEnd - EventModeEntered

// events gives each event its severity, and says whether the failure
// history keeps it. What can repeat without end would crowd out the rest.
var events = map[uint16]struct {
	severity pus.Severity
	kept     bool
}{
	EventModeEntered:       {pus.Info, true},
	EventAutonomyChanged:   {pus.Info, false},
	EventSeparated:         {pus.Info, false},
	EventFailureCounted:    {pus.Info, false},
	EventFailureDetected:   {pus.Exception, true},
	EventRecoveryStarted:   {pus.Info, true},
	EventRecoveryWithheld:  {pus.Alarm, true},
	EventUnitSwitched:      {pus.Info, true},
	EventNoRedundancy:      {pus.Alarm, true},
	EventCommandLost:       {pus.Alarm, true},
	EventAlarmConfirmed:    {pus.Alarm, true},
	EventAlarmIgnored:      {pus.Alarm, true},
	EventProcessorReset:    {pus.Info, true},
	EventProcessorSwitched: {pus.Info, true},
	EventNoSpareProcessor:  {pus.Alarm, true},
	EventLoadsShed:         {pus.Info, true},
	EventSignalChanged:     {pus.Info, false},
	EventACMSChanged:       {pus.Info, true},
	EventACCLinkLost:       {pus.Alarm, true},
	EventPathToggled:       {pus.Info, false},
	EventGroundHeard:       {pus.Info, true},
	EventMemoryRepaired:    {pus.Exception, true},
	EventMemoryLost:        {pus.Alarm, false},
}

// reason is why a failure was not recovered.
type reason uint8

const (
	noReason reason = iota
	reasonDisabled
	reasonAFS
	reasonLaunch
	reasonSurvival
	reasonACMSSurvival
	reasonTransient
)

var reasonNames = []string{
	"", "disabled by telecommand", "not allowed in AFS", "not allowed in launch mode", "not allowed in survival mode",
	"the ACMS is already in its survival mode", "it was a transient",
}

func (m *Manager) emit(kind uint16, words ...uint16) {
	e := pus.Event{Severity: events[kind].severity, ID: m.cfg.FirstEvent + kind - EventModeEntered}
	for i, w := range words {
		e.Params |= uint64(w) << (48 - 16*i)
	}
	m.cfg.Reports.Raise(e)
	if !events[kind].kept {
		return
	}
	entry := sgm.Entry{Time: m.now, Event: e.ID, Params: e.Params}
	if m.cfg.Clock != nil {
		entry.Time = m.cfg.Clock.OnBoard(m.now)
	}
	m.checkMemory(historyPart, m.cfg.Memory.Log(entry))
}

// Describe puts one of the manager's events in words, with the names from its
// configuration. It reads only the ID and Params, so it serves for an entry of
// the failure history too. It returns false for any other event.
func (m *Manager) Describe(e pus.Event) (string, bool) {
	place := e.ID - m.cfg.FirstEvent
	if place >= eventCount {
		return "", false
	}
	a, b, c, d := uint16(e.Params>>48), uint16(e.Params>>32), uint16(e.Params>>16), uint16(e.Params)
	say := func(format string, args ...any) (string, bool) { return fmt.Sprintf(format, args...), true }
	switch EventModeEntered + place {
	case EventModeEntered:
		if a == b {
			return say("%v mode entered again %s", Mode(b), nameOf(triggerNames, trigger(c)))
		}
		return say("mode changes from %v to %v %s", Mode(a), Mode(b), nameOf(triggerNames, trigger(c)))
	case EventAutonomyChanged:
		return say("autonomy is now %v", Autonomy(a))
	case EventSeparated:
		return say("separation from the launcher detected")
	case EventFailureCounted:
		return say("%s counted (level %v), %d of %d", m.detectionName(a), Level(b), c, d)
	case EventFailureDetected:
		if d > 1 {
			return say("%s detected (level %v), %d times", m.detectionName(a), Level(b), c)
		}
		return say("%s detected (level %v)", m.detectionName(a), Level(b))
	case EventRecoveryStarted:
		return say("recovery from %s starts", m.detectionName(a))
	case EventRecoveryWithheld:
		return say("no recovery from %s: %s", m.detectionName(a), nameOf(reasonNames, reason(b)))
	case EventUnitSwitched:
		return say("%s switched to the %v side", m.unitName(a), Side(c))
	case EventNoRedundancy:
		return say("no healthy side is left after %s", m.detectionName(a))
	case EventCommandLost:
		return say("a telecommand of the recovery from %s was not sent: %v", m.detectionName(a), pus.FailureCode(b))
	case EventAlarmConfirmed:
		return say("level %v alarm: %v", Level(b), Alarm(a))
	case EventAlarmIgnored:
		return say("level %v alarm, %v, is not recovered: %s", Level(b), Alarm(a), nameOf(reasonNames, reason(c)))
	case EventProcessorReset:
		return say("the %v's %v processor is reset", Computer(a), Side(b))
	case EventProcessorSwitched:
		return say("the %v switches to its %v processor", Computer(a), Side(b))
	case EventNoSpareProcessor:
		return say("the %v has no spare processor left", Computer(a))
	case EventLoadsShed:
		return say("non-essential loads are switched off")
	case EventSignalChanged:
		if b != 0 {
			return say("%v signal raised: %s", Signal(a), nameOf([]string{
				"the ACC is reconfiguring", "the CDMU is reconfiguring", "the whole spacecraft is reconfiguring"}, Signal(a)))
		}
		return say("%v signal lowered", Signal(a))
	case EventACMSChanged:
		return say("attitude control is in %v mode, %v", ACMSMode(b), Pointing(c))
	case EventACCLinkLost:
		return say("the ACC no longer hears the CDMU")
	case EventPathToggled:
		return say("radio path %d is tried, receiving on %v", a, Antenna(b))
	case EventGroundHeard:
		return say("ground is heard again")
	case EventMemoryRepaired:
		return say("safeguard memory repaired from its other copy")
	}
	return say("both copies of the %s in the safeguard memory are bad", nameOf(partNames, part(a)))
}
