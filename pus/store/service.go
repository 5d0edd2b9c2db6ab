package store

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// HandleTC executes a telecommand of service 15. Under PUS-C a list runs item by
// item; otherwise it is checked whole before anything changes.
func (m *Memory) HandleTC(tc pus.TC) error {
	c := codec{m.wire}
	r, err := c.decode(tc)
	if err != nil {
		return err
	}
	if len(r.items) == 0 {
		for _, s := range m.stores {
			r.items = append(r.items, item{store: s.def.Name})
		}
	}
	if !c.Standard {
		if err := m.checkWhole(r); err != nil {
			return err
		}
	}
	var listed []Status
	run := func(it item) error {
		s, err := m.Store(it.store)
		if err != nil {
			return err
		}
		if r.subtype == subtypeAskCatalogue || r.subtype == subtypeAskStatus || r.subtype == subtypeAskConfig {
			listed = append(listed, s.Status())
		}
		return s.execute(r, it)
	}
	if len(r.items) == 1 {
		err = run(r.items[0])
	} else {
		err = pus.EachItem(r.items, run)
	}
	if listed != nil {
		return cmp.Or(c.report(m.cfg.Reports, r.subtype+1, listed), err)
	}
	return err
}

func (m *Memory) checkWhole(r request) error {
	for _, it := range r.items {
		s, err := m.Store(it.store)
		if err == nil && r.subtype == subtypeDelete {
			err = s.mayDelete(s.after(r.time))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Store) execute(r request, it item) error {
	switch r.subtype {
	case subtypeEnable, subtypeDisable:
		s.SetStoring(r.subtype == subtypeEnable)
	case subtypeSelect, subtypeDeselect:
		return s.put(r.subtype == subtypeSelect, r.kinds)
	case subtypeAskSelection:
		head := make([]byte, s.m.wire.Bodies.Store)
		copy(head, s.def.Name)
		if err := s.m.wire.Report(s.m.cfg.Reports, Service, subtypeSelection, head, s.selected); err != nil {
			return fmt.Errorf("store: %w", err)
		}
	case subtypeDumpPackets:
		return s.DumpPackets(r.first, r.last)
	case subtypeDump:
		return s.Dump(it.from, it.to)
	case subtypeDeleteThrough:
		return s.DeleteThrough(r.last)
	case subtypeDelete:
		return s.Delete(r.time)
	case subtypeSetStart:
		s.SetStart(r.time)
	case subtypeResume, subtypeSuspend:
		s.SetOpen(r.subtype == subtypeResume)
	case subtypeAbort:
		s.Abort()
	}
	return nil
}
