package monitor

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Service is the table's service, for [pus.App.HandleService].
const Service = 12

const (
	subEnable  = 1
	subDisable = 2
	subClear   = 4
	subAdd     = 5
	subDelete  = 6
	subAskList = 8
	subList    = 9

	// Only PUS-C has these.
	subModify        = 7
	subAskViolations = 10
	subViolations    = 11
	subTransitions   = 12
	subAskStatus     = 13
	subStatus        = 14
	subStart         = 15
	subStop          = 16
)

// Enable returns TC(12,1), for [Table.Enable]. Without IDs it is TC(12,15) in PUS-C.
//
//	N | N × ID
func Enable(ids ...uint16) pus.TC { return withIDs(subEnable, ids) }

// Disable returns TC(12,2), for [Table.Disable]. Without IDs it is TC(12,16) in PUS-C.
func Disable(ids ...uint16) pus.TC { return withIDs(subDisable, ids) }

// Clear returns TC(12,4), for [Table.Clear].
func Clear() pus.TC { return portable(subClear, nil) }

// Add returns TC(12,5), for [Table.Add]. Eleven checks fit a Herschel or Planck
// telecommand, or five wide ones. Each field has 16 bits:
//
//	N | N × (parameter | ID | enabled | interval | repetitions | value | mask | comparison | event | return)
//
// A wide check goes on, in a layout of ours: Low or Bits 64 | High or Expected 64 |
// HighEvent 16.
//
// In PUS-C a check arrives disabled and without its Return, so follow it with
// [Enable]. [Equal], and a Mask with any comparison but [NotEqual], cannot be sent.
//
//	N | N × (ID | parameter | interval in seconds | repetitions | type | criteria)
//	type 0: mask 64 | expected value 64 | event
//	type 1: low limit, IEEE 64 | event | high limit, IEEE 64 | event
func Add(checks ...Check) pus.TC { return portable(subAdd, appendChecks(nil, checks)) }

// Delete returns TC(12,6), for [Table.Delete].
func Delete(ids ...uint16) pus.TC { return withIDs(subDelete, ids) }

// ReportList returns TC(12,8), which asks for the whole table: see [ParseList]
// and, for PUS-C, [ParseChecks].
func ReportList() pus.TC { return portable(subAskList, nil) }

func portable(subtype uint8, data []byte) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: data}.Portable()
}

func withIDs(subtype uint8, ids []uint16) pus.TC {
	return portable(subtype, pus.AppendWords(pus.AppendWords(nil, uint16(len(ids))), ids...))
}

// request is a telecommand under either set of bodies. Its subtype is that of PUS-C.
type request struct {
	subtype uint8
	ids     []uint16
	checks  []Check
}

func (t *Table) decode(tc pus.TC) (r request, err error) {
	if tc.Service != Service {
		return r, fmt.Errorf("monitor: %w: service %d, want %d", pus.ErrService, tc.Service, Service)
	}
	if !t.cfg.Profile.Tailored() {
		r, err = readRequest(tc)
	} else if tc, err = t.cfg.Profile.Tailor(tc); err == nil {
		r, err = readStandardRequest(t.cfg.Profile, tc)
	}
	if err != nil {
		return r, fmt.Errorf("monitor: %v: %w", tc, err)
	}
	return r, nil
}

// HandleTC executes a telecommand of [Service].
func (t *Table) HandleTC(tc pus.TC) error {
	r, err := t.decode(tc)
	switch {
	case err != nil:
		return err
	case r.subtype == subStart:
		return t.Enable()
	case r.subtype == subStop:
		return t.Disable()
	case r.subtype == subClear:
		t.Clear()
		return nil
	case t.cfg.Profile.Tailored():
		return t.runByItem(r)
	}
	switch r.subtype {
	case subEnable:
		return t.Enable(r.ids...)
	case subDisable:
		return t.Disable(r.ids...)
	case subDelete:
		return t.Delete(r.ids...)
	case subAdd:
		return t.add(r.checks, true)
	}
	t.reportList()
	return nil
}
