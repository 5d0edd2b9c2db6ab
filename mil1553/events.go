package mil1553

import (
	"cmp"

	"github.com/lagrange/lagrange/pus"
)

// Events holds the IDs of the events that belong to no one [Unit]. Zero fields
// take the defaults shown. [ParseDetail] reads their parameters.
type Events struct {
	Unhealthy   uint16 // 150, TM(5,2): the medium in use failed; Value has a bit for each terminal that failed on it
	Glitch      uint16 // 190, TM(5,1): a message failed, but the test found nothing; Value is its Errors
	Unconfirmed uint16 // 191, TM(5,1): a telecommand's last attempt failed (REQ-0210); Value is its first four bytes
	TooLittleTM uint16 // 192, TM(5,1): too few packets in a period (REQ-0280); Value is how many
	Redundant   uint16 // 196, TM(5,2): a vital unit is now tried on this redundant address
	Level3      uint16 // 197, TM(5,4): an alarm; Value is its Cause
	Unrecovered uint16 // 198, TM(5,2): a message failed while Config.MayRecover said no; Value is its Errors
}

func (e Events) withDefaults() Events {
	return Events{cmp.Or(e.Unhealthy, 150), cmp.Or(e.Glitch, 190), cmp.Or(e.Unconfirmed, 191),
		cmp.Or(e.TooLittleTM, 192), cmp.Or(e.Redundant, 196), cmp.Or(e.Level3, 197), cmp.Or(e.Unrecovered, 198)}
}

// Detail is the parameters of a controller's event.
//
//	address 16 | side 16 | value 32
type Detail struct {
	RT    Address // Broadcast if the event concerns no one terminal
	Side  Side    // in use when it was raised
	Value uint32  // see Events
}

// ParseDetail reads the parameters of an event that a [Controller] raised.
func ParseDetail(e pus.Event) Detail {
	return Detail{RT: Address(e.Params >> 48), Side: Side(e.Params >> 32), Value: uint32(e.Params)}
}

func (c *Controller) raise(severity pus.Severity, id uint16, rt Address, value uint32) {
	c.cfg.Reports.Raise(pus.Event{Severity: severity, ID: id, Params: uint64(rt)<<48 | uint64(c.side)<<32 | uint64(value)})
}

// Alarm takes the failures that the bus cannot recover from.
type Alarm interface {
	// Level3 asks for a reset of the controller's computer. It is called between
	// subframes, and may call the controller's methods, except Tick.
	Level3(cause Cause)
}

// AlarmFunc makes an [Alarm] of a function.
type AlarmFunc func(cause Cause)

// Level3 calls f.
func (f AlarmFunc) Level3(cause Cause) { f(cause) }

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
	return nameOf([]string{1: "no healthy bus", "several terminals fail on both buses", "a vital unit does not answer",
		"several terminals are Sick_TC", "a vital terminal is Sick_TC",
		"several terminals are Sick_TM", "a vital terminal is Sick_TM"}, "cause", int(c))
}

// level3 reports an alarm, to be passed on at the end of the subframe.
func (c *Controller) level3(cause Cause, rt Address) {
	c.raise(pus.Alarm, c.cfg.Events.Level3, rt, uint32(cause))
	c.alarm, c.restUntil = cause, c.after(c.cfg.Recovery.HoldOff)
}
