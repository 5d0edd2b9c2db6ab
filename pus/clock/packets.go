package clock

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// Service is the number of the time management service.
const Service = 9

const (
	subtypeSynchronise = 3
	subtypeArm         = 4
	subtypeTimeCode    = 5
	subtypeVerify      = 6
	subtypeReportTime  = 7
	subtypeCentralTime = 8
	subtypeUnitTime    = 9
	subtypeSet         = 10
)

func command(subtype uint8, data []byte) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: data}.Portable()
}

// Synchronise returns TC(9,3), which has the central clock set that of a unit.
//
//	APID 16
func Synchronise(unit pus.APID) pus.TC {
	return command(subtypeSynchronise, pus.AppendWords(nil, uint16(unit)))
}

// Verify returns TC(9,6), which has the central clock and a unit both report
// their time at the same pulse: see [ParseTime]. It is laid out as [Synchronise].
func Verify(unit pus.APID) pus.TC { return command(subtypeVerify, pus.AppendWords(nil, uint16(unit))) }

// Set returns TC(9,10), which moves the central clock so that the instant it
// would have called from is called to. When it arrives does not matter.
//
//	from 48 | to 48
func Set(from, to pus.Time) pus.TC { return command(subtypeSet, to.Append(from.Append(nil))) }

// Arm returns TC(9,4), which lets a unit accept one [TimeCode].
func Arm() pus.TC { return command(subtypeArm, nil) }

// TimeCode returns TC(9,5), which tells a unit the time of the next pulse.
//
//	time 48
func TimeCode(t pus.Time) pus.TC { return command(subtypeTimeCode, t.Append(nil)) }

// ReportTime returns TC(9,7), which asks a unit for its time at the next pulse.
func ReportTime() pus.TC { return command(subtypeReportTime, nil) }

// ParseTime returns the time in TM(9,8), from the central clock, or in TM(9,9),
// from a unit. It is laid out as [TimeCode].
func ParseTime(tm pus.TM) (pus.Time, error) {
	up := private.Shift(tm.Widths != 0)
	if !tm.Is(Service, up+subtypeCentralTime) && !tm.Is(Service, up+subtypeUnitTime) {
		return 0, fmt.Errorf("clock: %w: %v, want TM(9,%d) or TM(9,%d)", pus.ErrSubtype, tm, up+subtypeCentralTime, up+subtypeUnitTime)
	}
	f := tm.Fields()
	t := f.Time()
	if err := f.End(); err != nil {
		return 0, fmt.Errorf("clock: %v: %w", tm, err)
	}
	return t, nil
}

// request is a telecommand of service 9.
type request struct {
	subtype  uint8 // without the shift of PUS-C
	unit     pus.APID
	from, to pus.Time // a time code is in to
	exponent uint8
}

// parse reads a request, if it has one of the subtypes that a side accepts.
func parse(p *pus.Profile, tc pus.TC, accepted ...uint8) (request, error) {
	if tc.Service != Service {
		return request{}, fmt.Errorf("clock: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	tc, _ = p.Tailor(tc) // it only changes the subtype
	if !slices.Contains(accepted, tc.Subtype) {
		return request{}, fmt.Errorf("clock: %w: %v, want a subtype in %v", pus.ErrSubtype, tc, accepted)
	}
	r, f := request{subtype: tc.Subtype &^ private.First}, tc.Fields()
	switch r.subtype {
	case subtypeSetRate:
		if r.exponent = f.U8(); r.exponent > maxExponent {
			f.Refuse("exponent %d, want 0 to %d", r.exponent, maxExponent)
		}
	case subtypeSynchronise, subtypeVerify:
		r.unit = pus.APID(f.U16())
	case subtypeSet:
		r.from, r.to = f.Time(), f.Time()
	case subtypeTimeCode:
		r.to = f.Time()
	}
	if err := f.End(); err != nil {
		return request{}, fmt.Errorf("clock: %v: %w", tc, err)
	}
	return r, nil
}

func (c *Central) parse(tc pus.TC) (request, error) {
	if c.cfg.Profile.Tailored() {
		return parse(&c.cfg.Profile, tc, subtypeSetRate, private.First+subtypeSynchronise, private.First+subtypeVerify, private.First+subtypeSet)
	}
	return parse(&c.cfg.Profile, tc, subtypeSynchronise, subtypeVerify, subtypeSet)
}

func (u *Unit) parse(tc pus.TC) (request, error) {
	up := private.Shift(u.profile.Tailored())
	return parse(&u.profile, tc, up+subtypeArm, up+subtypeTimeCode, up+subtypeReportTime)
}
