package fdir

import (
	"fmt"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// EventKind is an event's ID less [Config.FirstEvent].
type EventKind uint16

// The events. The comments list the 16-bit words of [pus.Event.Params], from the
// most significant; unused words are zero.
const (
	ModeEntered       EventKind = iota // old mode, new mode, trigger
	AutonomyChanged                    // autonomy
	Separated                          // none
	FailureCounted                     // detection, level, count, threshold
	FailureDetected                    // detection, level, count, threshold
	RecoveryStarted                    // detection
	RecoveryWithheld                   // detection, reason
	UnitSwitched                       // unit, old side, new side
	NoRedundancy                       // detection
	CommandLost                        // detection, failure code
	AlarmConfirmed                     // alarm, level
	AlarmIgnored                       // alarm, level, reason
	ProcessorReset                     // computer, side
	ProcessorSwitched                  // computer, new side
	NoSpareProcessor                   // computer
	LoadsShed                          // none
	SignalChanged                      // signal, 1 if raised
	ACMSChanged                        // old ACMS mode, new ACMS mode, pointing
	ACCLinkLost                        // none
	PathToggled                        // step, receiving antenna
	GroundHeard                        // none
	MemoryRepaired                     // copies repaired
	MemoryLost                         // 0 context, 1 survival set, 2 history
	eventKinds
)

// events gives each kind its name and severity, and says whether the failure
// history keeps it. What can repeat without end would crowd out the rest.
var events = [eventKinds]struct {
	name     string
	severity pus.Severity
	kept     bool
}{
	ModeEntered:       {"mode-entered", pus.Info, true},
	AutonomyChanged:   {"autonomy-changed", pus.Info, false},
	Separated:         {"separated", pus.Info, false},
	FailureCounted:    {"failure-counted", pus.Info, false},
	FailureDetected:   {"failure-detected", pus.Exception, true},
	RecoveryStarted:   {"recovery-started", pus.Info, true},
	RecoveryWithheld:  {"recovery-withheld", pus.Alarm, true},
	UnitSwitched:      {"unit-switched", pus.Info, true},
	NoRedundancy:      {"no-redundancy", pus.Alarm, true},
	CommandLost:       {"command-lost", pus.Alarm, true},
	AlarmConfirmed:    {"alarm-confirmed", pus.Alarm, true},
	AlarmIgnored:      {"alarm-ignored", pus.Alarm, true},
	ProcessorReset:    {"processor-reset", pus.Info, true},
	ProcessorSwitched: {"processor-switched", pus.Info, true},
	NoSpareProcessor:  {"no-spare-processor", pus.Alarm, true},
	LoadsShed:         {"loads-shed", pus.Info, true},
	SignalChanged:     {"signal-changed", pus.Info, false},
	ACMSChanged:       {"acms-changed", pus.Info, true},
	ACCLinkLost:       {"acc-link-lost", pus.Alarm, true},
	PathToggled:       {"path-toggled", pus.Info, false},
	GroundHeard:       {"ground-heard", pus.Info, true},
	MemoryRepaired:    {"memory-repaired", pus.Exception, true},
	MemoryLost:        {"memory-lost", pus.Alarm, false},
}

// String returns a name such as "mode-entered".
func (k EventKind) String() string {
	if k < eventKinds {
		return events[k].name
	}
	return fmt.Sprintf("unknown (%d)", uint16(k))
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

func (m *Manager) emit(kind EventKind, words ...uint16) {
	e := pus.Event{Severity: events[kind].severity, ID: m.cfg.FirstEvent + uint16(kind)}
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

// Kind returns the kind of an event ID, or false if it is not the manager's.
func (m *Manager) Kind(id uint16) (EventKind, bool) {
	kind := EventKind(id - m.cfg.FirstEvent)
	return kind, kind < eventKinds
}

// Describe puts one of the manager's events in words, with the names from its
// configuration. It reads only the ID and Params, so it serves for an entry of
// the failure history too. It returns false for any other event.
func (m *Manager) Describe(e pus.Event) (string, bool) {
	kind, ok := m.Kind(e.ID)
	if !ok {
		return "", false
	}
	a, b, c, d := uint16(e.Params>>48), uint16(e.Params>>32), uint16(e.Params>>16), uint16(e.Params)
	say := func(format string, args ...any) (string, bool) { return fmt.Sprintf(format, args...), true }
	switch kind {
	case ModeEntered:
		if a == b {
			return say("%v mode entered again %s", Mode(b), nameOf(triggerNames, trigger(c)))
		}
		return say("mode changes from %v to %v %s", Mode(a), Mode(b), nameOf(triggerNames, trigger(c)))
	case AutonomyChanged:
		return say("autonomy is now %v", Autonomy(a))
	case Separated:
		return say("separation from the launcher detected")
	case FailureCounted:
		return say("%s counted (level %v), %d of %d", m.detectionName(a), Level(b), c, d)
	case FailureDetected:
		if d > 1 {
			return say("%s detected (level %v), %d times", m.detectionName(a), Level(b), c)
		}
		return say("%s detected (level %v)", m.detectionName(a), Level(b))
	case RecoveryStarted:
		return say("recovery from %s starts", m.detectionName(a))
	case RecoveryWithheld:
		return say("no recovery from %s: %s", m.detectionName(a), nameOf(reasonNames, reason(b)))
	case UnitSwitched:
		return say("%s switched to the %v side", m.unitName(a), Side(c))
	case NoRedundancy:
		return say("no healthy side is left after %s", m.detectionName(a))
	case CommandLost:
		return say("a telecommand of the recovery from %s was not sent: %v", m.detectionName(a), pus.FailureCode(b))
	case AlarmConfirmed:
		return say("level %v alarm: %v", Level(b), Alarm(a))
	case AlarmIgnored:
		return say("level %v alarm, %v, is not recovered: %s", Level(b), Alarm(a), nameOf(reasonNames, reason(c)))
	case ProcessorReset:
		return say("the %v's %v processor is reset", Computer(a), Side(b))
	case ProcessorSwitched:
		return say("the %v switches to its %v processor", Computer(a), Side(b))
	case NoSpareProcessor:
		return say("the %v has no spare processor left", Computer(a))
	case LoadsShed:
		return say("non-essential loads are switched off")
	case SignalChanged:
		if b != 0 {
			return say("%v signal raised: %s", Signal(a), nameOf([]string{
				"the ACC is reconfiguring", "the CDMU is reconfiguring", "the whole spacecraft is reconfiguring"}, Signal(a)))
		}
		return say("%v signal lowered", Signal(a))
	case ACMSChanged:
		return say("attitude control is in %v mode, %v", ACMSMode(b), Pointing(c))
	case ACCLinkLost:
		return say("the ACC no longer hears the CDMU")
	case PathToggled:
		return say("radio path %d is tried, receiving on %v", a, Antenna(b))
	case GroundHeard:
		return say("ground is heard again")
	case MemoryRepaired:
		return say("safeguard memory repaired from its other copy")
	}
	return say("both copies of the %s in the safeguard memory are bad", nameOf(partNames, part(a)))
}
