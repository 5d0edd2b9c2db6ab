package monitor

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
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

	// checksPerReport keeps a report within 256 bytes.
	checksPerReport = 11
)

// Enable returns TC(12,1), for [Table.Enable].
func Enable(ids ...uint16) pus.TC { return withIDs(subEnable, ids) }

// Disable returns TC(12,2), for [Table.Disable].
func Disable(ids ...uint16) pus.TC { return withIDs(subDisable, ids) }

// Clear returns TC(12,4), for [Table.Clear].
func Clear() pus.TC { return pus.TC{Service: Service, Subtype: subClear} }

// Add returns TC(12,5), for [Table.Add]. Eleven checks fit a Herschel or Planck
// telecommand.
func Add(checks ...Check) pus.TC {
	return pus.TC{Service: Service, Subtype: subAdd, Data: appendChecks(nil, checks)}
}

// Delete returns TC(12,6), for [Table.Delete].
func Delete(ids ...uint16) pus.TC { return withIDs(subDelete, ids) }

// ReportList returns TC(12,8), which asks for the reports of [ParseList].
func ReportList() pus.TC { return pus.TC{Service: Service, Subtype: subAskList} }

func withIDs(subtype uint8, ids []uint16) pus.TC {
	return pus.TC{Service: Service, Subtype: subtype, Data: pus.AppendWords(pus.AppendWords(nil, uint16(len(ids))), ids...)}
}

// HandleTC executes a telecommand of [Service].
func (t *Table) HandleTC(tc pus.TC) error {
	if tc.Service != Service {
		return fmt.Errorf("monitor: %w: service %d, want %d", pus.ErrService, tc.Service, Service)
	}
	f := tc.Fields()
	var ids []uint16
	var checks []Check
	var err error
	switch tc.Subtype {
	case subEnable, subDisable, subDelete:
		for range f.Count(2) {
			ids = append(ids, f.U16())
		}
		err = f.End()
	case subAdd:
		checks, err = readChecks(&f)
	case subClear, subAskList:
		err = f.End()
	default:
		err = pus.ErrSubtype
	}
	if err != nil {
		return fmt.Errorf("monitor: %v: %w", tc, err)
	}
	switch tc.Subtype {
	case subEnable:
		return t.Enable(ids...)
	case subDisable:
		return t.Disable(ids...)
	case subDelete:
		return t.Delete(ids...)
	case subAdd:
		return t.Add(checks...)
	case subClear:
		t.Clear()
	case subAskList:
		t.reportList()
	}
	return nil
}

// List is one packet's part of the table.
type List struct {
	Running bool   // the table as a whole
	Total   uint16 // checks in all the packets
	First   uint16 // the index among them of Checks[0]
	Checks  []Check
}

func (t *Table) reportList() {
	checks := t.Checks()
	for first := 0; first == 0 || first < len(checks); first += checksPerReport {
		head := pus.AppendWords(nil, enum.Flag(!t.stopped), uint16(len(checks)), uint16(first))
		t.cfg.Reports.Report(Service, subList, appendChecks(head, checks[first:min(first+checksPerReport, len(checks))]))
	}
}

// ParseList decodes TM(12,9).
//
//	running 16 | total 16 | first 16 | a list as in TC(12,5)
func ParseList(tm pus.TM) (List, error) {
	if !tm.Is(Service, subList) {
		return List{}, fmt.Errorf("monitor: %w: %v, want TM(12,9)", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	l := List{Running: f.U16() != 0, Total: f.U16(), First: f.U16()}
	var err error
	if l.Checks, err = readChecks(&f); err != nil {
		return List{}, fmt.Errorf("monitor: %v: %w", tm, err)
	}
	return l, nil
}

const stateKind, stateVersion = "monitor", 1

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (t *Table) Revision() uint64 { return t.revision }

// MarshalBinary saves the checks and whether the table runs, but not what the
// checks have found.
func (t *Table) MarshalBinary() ([]byte, error) {
	return state.Seal(stateKind, stateVersion, appendChecks(pus.AppendWords(nil, enum.Flag(!t.stopped)), t.Checks())), nil
}

// UnmarshalBinary replaces the table with a saved one. After an error, which
// wraps [pus.ErrCorrupt], nothing has changed.
func (t *Table) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	loaded := Table{cfg: t.cfg, stopped: f.U16() == 0, revision: t.revision + 1}
	checks, err := readChecks(&f)
	if err == nil {
		err = loaded.Add(checks...)
	}
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	*t = loaded
	return nil
}
