package monitor

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// runByItem executes a request by the rules of PUS-C.
func (t *Table) runByItem(r request) error {
	switch r.subtype {
	case subEnable:
		return pus.EachItem(r.ids, func(id uint16) error { return t.Enable(id) })
	case subDisable:
		return pus.EachItem(r.ids, func(id uint16) error { return t.Disable(id) })
	case subDelete:
		return pus.EachItem(r.ids, t.deleteDisabled)
	case subAdd:
		return pus.EachItem(r.checks, t.addNew)
	case subModify:
		return pus.EachItem(r.checks, t.modify)
	case subAskViolations:
		return t.reportViolations()
	case subAskList:
		return t.reportChecks(r.ids)
	}
	p := t.cfg.Profile
	return pus.ReportItems(p, t.cfg.Reports, Service, subStatus, p.Bodies.Counts.Checks, t.Checks(), func(w *pus.Writer, c Check) {
		w.Uint("check ID", p.Bodies.Check, uint64(c.ID))
		w.Flag(!c.Disabled)
	})
}

func (t *Table) check(id uint16) (Check, error) {
	if i, found := t.find(id); found {
		return t.entries[i].Check, nil
	}
	return Check{}, fmt.Errorf("monitor: check %d: %w", id, pus.ErrNotFound)
}

func (t *Table) deleteDisabled(id uint16) error {
	if c, err := t.check(id); err == nil && !c.Disabled {
		return fmt.Errorf("monitor: %w: check %d is enabled", pus.ErrState, id)
	}
	return t.Delete(id)
}

func (t *Table) addNew(c Check) error {
	if _, found := t.find(c.ID); found {
		return fmt.Errorf("monitor: %w: check %d is in the table already", pus.ErrState, c.ID)
	}
	return t.put(c)
}

func (t *Table) modify(c Check) error {
	old, err := t.check(c.ID)
	if err != nil {
		return err
	}
	if c.Param != old.Param {
		return fmt.Errorf("monitor: %w: check %d watches parameter %d, not %d", pus.ErrData, c.ID, old.Param, c.Param)
	}
	c.Interval, c.Disabled, c.Return = old.Interval, old.Disabled, old.Return
	return t.put(c)
}

func (t *Table) put(c Check) error {
	if c.When == delta {
		return fmt.Errorf("monitor: %w: check %d is a delta check, want an expected value or limits", pus.ErrData, c.ID)
	}
	return t.Add(c)
}

func (t *Table) reportChecks(ids []uint16) error {
	var checks []Check
	missing := pus.EachItem(ids, func(id uint16) error {
		c, err := t.check(id)
		if err == nil {
			checks = append(checks, c)
		}
		return err
	})
	if len(ids) == 0 {
		checks = t.Checks()
	} else if len(checks) == 0 {
		return missing
	}
	p := t.cfg.Profile
	write := func(w *pus.Writer, c Check) { writeCheck(w, p, subList, c) }
	if err := pus.ReportItems(p, t.cfg.Reports, Service, subList, p.Bodies.Counts.Checks, checks, write); err != nil {
		return err
	}
	return missing
}
