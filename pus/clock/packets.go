package clock

import (
	"fmt"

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
	return pus.TC{Service: Service, Subtype: subtype, Data: data}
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
	if !tm.Is(Service, subtypeCentralTime) && !tm.Is(Service, subtypeUnitTime) {
		return 0, fmt.Errorf("clock: %w: %v, want TM(9,8) or TM(9,9)", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	t := f.Time()
	if err := f.End(); err != nil {
		return 0, fmt.Errorf("clock: %v: %w", tm, err)
	}
	return t, nil
}

// dataSizes gives the size of each telecommand that a side accepts.
type dataSizes map[uint8]int

func (sizes dataSizes) check(tc pus.TC, subtypes string) error {
	switch size, ok := sizes[tc.Subtype]; {
	case tc.Service != Service:
		return fmt.Errorf("clock: %w: %v, want service %d", pus.ErrService, tc, Service)
	case !ok:
		return fmt.Errorf("clock: %w: %v, want subtype %s", pus.ErrSubtype, tc, subtypes)
	case len(tc.Data) != size:
		return fmt.Errorf("clock: %w: %v has %d bytes, want %d", pus.ErrData, tc, len(tc.Data), size)
	}
	return nil
}
