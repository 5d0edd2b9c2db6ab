package mil1553

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the controller's events. Each carries a [Detail], whose Value
// is given here.
const (
	EventUnhealthy   uint16 = 150 // TM(5,2): the medium in use failed; a bit for each terminal that failed on it
	EventGlitch      uint16 = 190 // TM(5,1): a message failed, but the test found nothing; its [Errors]
	EventUnconfirmed uint16 = 191 // TM(5,1): a telecommand's last attempt failed (REQ-0210); its first four bytes
	EventTooLittleTM uint16 = 192 // TM(5,1): too few packets in a period (REQ-0280); how many
	EventInvalid     uint16 = 193 // TM(5,2): a terminal failed the wrap-around test
	EventSickTC      uint16 = 194 // TM(5,2): a terminal is sent no more telecommands
	EventSickTM      uint16 = 195 // TM(5,2): a terminal's telemetry is no longer collected
	EventRedundant   uint16 = 196 // TM(5,2): a vital unit is now tried on this redundant address
	EventLevel3      uint16 = 197 // TM(5,4): an alarm; its [Cause]
	EventUnrecovered uint16 = 198 // TM(5,2): a message failed while Config.MayRecover said no; its [Errors]
)

// Events holds a mission's own IDs for the events that belong to no one [Unit]. A
// zero field takes the constant of its name, such as [EventUnhealthy].
type Events struct{ Unhealthy, Glitch, Unconfirmed, TooLittleTM, Redundant, Level3, Unrecovered uint16 }

func (e Events) withDefaults() Events {
	return Events{
		cmp.Or(e.Unhealthy, EventUnhealthy), cmp.Or(e.Glitch, EventGlitch), cmp.Or(e.Unconfirmed, EventUnconfirmed),
		cmp.Or(e.TooLittleTM, EventTooLittleTM), cmp.Or(e.Redundant, EventRedundant), cmp.Or(e.Level3, EventLevel3),
		cmp.Or(e.Unrecovered, EventUnrecovered),
	}
}

// UnitEvents is as [Events], for those of one [Unit]. An event/action table tells
// units apart only if each has IDs of its own.
type UnitEvents struct{ Invalid, SickTC, SickTM uint16 }

func (e UnitEvents) withDefaults() UnitEvents {
	return UnitEvents{cmp.Or(e.Invalid, EventInvalid), cmp.Or(e.SickTC, EventSickTC), cmp.Or(e.SickTM, EventSickTM)}
}

// Detail is the parameters of a controller's event.
//
//	address 16 | side 16 | value 32
type Detail struct {
	RT    Address // Broadcast if the event concerns no one terminal
	Side  Side    // in use when it was raised
	Value uint32  // see [EventUnhealthy] and those after it
}

// ParseDetail reads the parameters of an event that a [Controller] raised.
func ParseDetail(e pus.Event) Detail {
	return Detail{RT: Address(e.Params >> 48), Side: Side(e.Params >> 32), Value: uint32(e.Params)}
}

func (c *Controller) raise(severity pus.Severity, id uint16, rt Address, value uint32) {
	c.cfg.Reports.Raise(pus.Event{Severity: severity, ID: id, Params: uint64(rt)<<48 | uint64(c.side)<<32 | uint64(value)})
}

// Describe puts one of the controller's events in words, with the names from its
// configuration. It returns false for any other event.
func (c *Controller) Describe(e pus.Event) (string, bool) {
	d, ids := ParseDetail(e), c.cfg.Events
	name, own := c.terminalName(d.RT), UnitEvents{}.withDefaults()
	if r := c.remote(d.RT); r != nil {
		own = r.unit.Events
	}
	switch e.ID {
	case ids.Unhealthy:
		return fmt.Sprintf("medium %v has failed", d.Side), true
	case ids.Glitch:
		return "a message failed, but the test finds nothing wrong", true
	case ids.Unconfirmed:
		return name + " does not confirm a command", true
	case ids.TooLittleTM:
		return fmt.Sprintf("%s sent too few packets: %d", name, d.Value), true
	case own.Invalid:
		return name + " is invalid", true
	case own.SickTC:
		return name + " is Sick_TC", true
	case own.SickTM:
		return name + " is Sick_TM", true
	case ids.Redundant:
		return "trying " + name, true
	case ids.Level3:
		return fmt.Sprint("level 3 alarm: ", Cause(d.Value)), true
	case ids.Unrecovered:
		return "a message failed, and the recovery is disabled", true
	}
	return "", false
}

// Cause says why a level 3 alarm was raised.
type Cause uint8

// The causes.
const (
	NoHealthyBus  Cause = iota + 1 // REQ-0035
	SeveralFailed                  // REQ-0140; also a failed loop-back on both sides
	VitalFailed                    // REQ-0140
	SeveralSickTC                  // REQ-0210
	VitalSickTC                    // REQ-0210
	SeveralSickTM                  // REQ-0280
	VitalSickTM                    // REQ-0280
)

// String returns the cause in words.
func (c Cause) String() string {
	return enum.Name([]string{1: "no healthy bus", "several terminals fail on both buses", "a vital unit does not answer",
		"several terminals are Sick_TC", "a vital terminal is Sick_TC",
		"several terminals are Sick_TM", "a vital terminal is Sick_TM"}, "cause", int(c))
}

// level3 reports an alarm, to be passed on at the end of the subframe.
func (c *Controller) level3(cause Cause, rt Address) {
	c.raise(pus.Alarm, c.cfg.Events.Level3, rt, uint32(cause))
	c.alarm, c.restUntil = cause, c.after(c.cfg.Recovery.HoldOff)
}
