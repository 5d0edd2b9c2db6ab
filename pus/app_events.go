package pus

import (
	"fmt"
	"slices"
)

const (
	subtypeEnableEvents   = 5
	subtypeDisableEvents  = 6
	subtypeReportDisabled = 7
	subtypeDisabledEvents = 8
)

// EnableEvents returns TC(5,5) of PUS-C, which calls [App.EnableEvent].
//
//	N | N × event
func EnableEvents(p Profile, ids ...uint16) (TC, error) {
	return withEvents(p, subtypeEnableEvents, ids)
}

// DisableEvents returns TC(5,6) of PUS-C, laid out as [EnableEvents].
func DisableEvents(p Profile, ids ...uint16) (TC, error) {
	return withEvents(p, subtypeDisableEvents, ids)
}

// ReportDisabledEvents returns TC(5,7) of PUS-C: see [ParseDisabledEvents].
func ReportDisabledEvents() TC { return TC{Service: serviceEvent, Subtype: subtypeReportDisabled} }

// ParseDisabledEvents decodes TM(5,8), which is laid out as [EnableEvents]. A long
// list takes several packets.
func ParseDisabledEvents(p Profile, tm TM) ([]uint16, error) {
	if !tm.Is(serviceEvent, subtypeDisabledEvents) || !p.Tailored() {
		return nil, fmt.Errorf("pus: %w: %v, want TM(5,8) under the bodies of PUS-C", ErrSubtype, tm)
	}
	f := tm.Fields()
	ids := readEvents(&f, &p.Bodies)
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("pus: %v: %w", tm, err)
	}
	return ids, nil
}

func withEvents(p Profile, subtype uint8, ids []uint16) (TC, error) {
	w := p.NewWriter()
	w.Count(p.Bodies.Counts.Events, len(ids))
	for _, id := range ids {
		writeEvent(w, id)
	}
	return w.TC(serviceEvent, subtype)
}

func writeEvent(w *Writer, id uint16) { w.Uint("event ID", w.profile.Bodies.Event, uint64(id)) }

func readEvents(f *Fields, b *Bodies) []uint16 {
	ids := make([]uint16, f.List(b.Counts.Events, int(b.Event)))
	for i := range ids {
		ids[i] = f.ID(b.Event)
	}
	return ids
}

// EnableEvent undoes [App.DisableEvent].
func (a *App) EnableEvent(id uint16) error {
	if err := a.knowsEvent(id); err != nil {
		return err
	}
	a.silenced = slices.DeleteFunc(a.silenced, func(other uint16) bool { return other == id })
	return nil
}

// DisableEvent stops an event at its source, whatever its severity, so that it
// starts no action on board.
func (a *App) DisableEvent(id uint16) error {
	i, found := slices.BinarySearch(a.silenced, id)
	switch err := a.knowsEvent(id); {
	case found || err != nil:
		return err
	case len(a.silenced) >= a.cfg.MaxDisabled:
		return fmt.Errorf("pus: %w: %d events are disabled", ErrFull, len(a.silenced))
	}
	a.silenced = slices.Insert(a.silenced, i, id)
	return nil
}

func (a *App) knowsEvent(id uint16) error {
	if a.cfg.HasEvent != nil && !a.cfg.HasEvent(id) {
		return fmt.Errorf("pus: event 0x%04X %w", id, ErrNotFound)
	}
	return nil
}

// parseEventRequest returns the events that a request of service 5 names.
func (a *App) parseEventRequest(tc TC) (ids []uint16, err error) {
	f := tc.Fields()
	switch tc.Subtype {
	case subtypeEnableEvents, subtypeDisableEvents:
		ids = readEvents(&f, &a.cfg.Profile.Bodies)
	case subtypeReportDisabled:
	default:
		return nil, fmt.Errorf("pus: %w: %v, want subtype 5 to 7", ErrSubtype, tc)
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("pus: %v: %w", tc, err)
	}
	return ids, nil
}

func (a *App) handleEvents(tc TC) error {
	ids, err := a.parseEventRequest(tc)
	switch {
	case err != nil:
		return err
	case tc.Subtype == subtypeEnableEvents:
		return EachItem(ids, a.EnableEvent)
	case tc.Subtype == subtypeDisableEvents:
		return EachItem(ids, a.DisableEvent)
	}
	p := a.cfg.Profile
	return ReportItems(p, a, serviceEvent, subtypeDisabledEvents, p.Bodies.Counts.Events, a.silenced, writeEvent)
}
