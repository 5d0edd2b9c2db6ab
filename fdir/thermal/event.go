package thermal

import (
	"fmt"
	"math"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// EventFailure is the default ID of the controller's TM(5,4). Its SID is 5 for a
// heater failure and 6 for a sensor that gives no reading. Its Params are
//
//	loop 16 | outcome 16 | 1 if the redundant heater was in use 16 | temperature in 0.01 °C, signed 16
//
// where the outcome is 1 if the other heater takes over, 2 if that is not allowed
// and 3 if none is left.
const EventFailure uint16 = 114

// Events holds a mission's own ID for the controller's event. Zero takes
// [EventFailure].
type Events struct{ Failure uint16 }

const (
	sidHeater = 5 // TM(5,4,114,5) of TN-1072 §3.1.2.3
	sidSensor = 6
)

type outcome uint16

const (
	switched outcome = iota + 1
	withheld
	noSpare
)

func (c *Controller) raise(sid uint16, l *loop, result outcome, t float64) {
	c.cfg.Reports.Raise(pus.Event{
		Severity: pus.Alarm, ID: c.cfg.Events.Failure, SID: sid,
		Params: uint64(l.ID)<<48 | uint64(result)<<32 | uint64(enum.Flag(l.redundant))<<16 | uint64(uint16(hundredths(t))),
	})
}

// Describe puts one of the controller's events in words, or returns false.
func (c *Controller) Describe(e pus.Event) (string, bool) {
	l, err := c.find(uint16(e.Params >> 48))
	if e.ID != c.cfg.Events.Failure || err != nil {
		return "", false
	}
	name, result := c.loopName(l.ID), outcome(e.Params>>32)
	switch {
	case e.SID == sidSensor:
		return name + " has no temperature reading, so its heater is off", true
	case e.SID != sidHeater || result < switched || result > noSpare:
		return "", false
	}
	action := [...]string{switched: "the other heater takes over", withheld: "a switch-over is not allowed", noSpare: "no heater is left"}
	return fmt.Sprintf("heater failure: %s is at %.1f °C, and %s", name, celsius(uint16(e.Params)), action[result]), true
}

func hundredths(t float64) int16 {
	return int16(min(max(math.Round(t*100), math.MinInt16), math.MaxInt16))
}

func celsius(w uint16) float64 { return float64(int16(w)) / 100 }
