package clock

import (
	"fmt"
	"strconv"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts one of the central clock's telecommands in words, as a [pus.Describer].
func (c *Central) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := c.parse(tc)
	return r.words(tc.APID, names), err == nil
}

// DescribeTC puts one of a unit's telecommands in words, as a [pus.Describer].
func (u *Unit) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := u.parse(tc)
	return r.words(tc.APID, names), err == nil
}

func (r request) words(to pus.APID, names pus.Names) string {
	switch r.subtype {
	case subtypeSetRate:
		return "report the time every " + phrase.Count(1<<r.exponent, "frame")
	case subtypeSynchronise:
		return "synchronise the clock of " + names.APID(r.unit)
	case subtypeVerify:
		return "verify the clock of " + names.APID(r.unit)
	case subtypeSet:
		return "move the clock by " + between(r.from, r.to).words()
	case subtypeArm:
		return "prepare " + names.APID(to) + " for a time code"
	case subtypeTimeCode:
		return "give " + names.APID(to) + " the time of the next pulse"
	case subtypeReportTime:
		return "ask " + names.APID(to) + " for its time"
	}
	return ""
}

func (o offset) words() string {
	return strconv.FormatFloat(float64(o)/float64(pus.Second), 'f', -1, 64) + " s"
}

// DescribeEvent puts one of the central clock's events in words, as a [pus.Describer].
func (c *Central) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	switch e.ID {
	case c.cfg.Events.Set:
		return "the clock moves by " + offset(e.Params).words(), true
	case c.cfg.Events.Abandoned:
		return fmt.Sprintf("the clock abandons an exchange with %s (%v)", names.APID(pus.APID(e.Params>>48)), pus.FailureCode(e.Params>>32)), true
	}
	return "", false
}

// DescribeEvent returns false, as a unit's clock has no events. It completes [pus.Describer].
func (u *Unit) DescribeEvent(pus.Event, pus.Names) (string, bool) { return "", false }
