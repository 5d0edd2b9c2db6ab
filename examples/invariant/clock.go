package invariant

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// timePacket is the last one that was seen.
type timePacket struct {
	moment
	count uint16
}

// checkTimePacket holds the count of one that comes a period after the last.
func (c *Checker) checkTimePacket(tm pus.TM) {
	const period, countMask = time.Minute, 1<<14 - 1
	last := &c.timePacket
	if c.within(period+time.Second, last.moment) && tm.Count != (last.count+1)&countMask {
		c.fail(Telemetry, "time packet", "time packet %d follows packet %d", tm.Count, last.count)
	}
	c.mark(&last.moment)
	last.count = tm.Count
}

// checkTimeCode wants TC(9,5) to give the time of the next pulse, which comes each second.
func (c *Checker) checkTimeCode(tc pus.TC) {
	const timeCode = 5
	f := tc.Fields()
	if ahead := f.Time().Sub(c.s.Now()); tc.Subtype == timeCode && (ahead <= 0 || ahead > time.Second) {
		c.fail(Telemetry, "time code", "%s is given a time code that is %v ahead, and not that of the next pulse", c.s.NameOf(tc.APID), ahead)
	}
}
