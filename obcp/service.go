package obcp

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// HandleTC executes a telecommand of service 18.
func (e *Engine) HandleTC(tc pus.TC) error {
	r, err := e.parse(tc)
	if err != nil {
		return err
	}
	switch r.verb {
	case verbLoad:
		return e.loadSegment(Segment{r.id, r.segment, r.code})
	case verbDelete:
		return e.Delete(r.id)
	case verbStart:
		return e.Start(r.id, r.args...)
	case verbStop, verbAbort:
		return e.Stop(r.id)
	case verbStopAndDelete:
		if err := e.Stop(r.id); err != nil {
			return err
		}
		return e.Delete(r.id)
	case verbAbortAll:
		active := e.Active()
		_ = e.Stop(All) // All is always found
		return e.reportStatuses(tmAborted, active)
	case verbSuspend:
		return e.Suspend(r.id)
	case verbResume:
		return e.Resume(r.id)
	case verbSetParams:
		return e.SetParams(r.id, r.args...)
	case verbList:
		if e.cfg.Profile.Tailored() {
			return e.reportStatuses(tmList, e.ids())
		}
		return e.reportList(tmList, e.ids())
	case verbListActive:
		return e.reportList(tmListActive, e.Active())
	case verbStatus:
		return e.reportStatus(r.id)
	case verbDump:
		return e.dump(r.id)
	case verbStartService:
		e.StartService()
	case verbStopService:
		e.StopService()
	}
	return nil
}

func (e *Engine) reportList(subtype uint8, ids []ID) error {
	if len(ids) == 0 {
		e.cfg.Reports.Report(Service, subtype, []byte{0, 0})
	}
	for part := range slices.Chunk(ids, e.cfg.Profile.MaxTMData()/2-1) {
		data := pus.AppendWords(nil, uint16(len(part)))
		for _, id := range part {
			data = pus.AppendWords(data, uint16(id))
		}
		e.cfg.Reports.Report(Service, subtype, data)
	}
	return nil
}

func (e *Engine) reportStatus(id ID) error {
	_, err := e.find(id)
	if err == nil {
		e.cfg.Reports.Report(Service, tmStatus, pus.AppendWords(nil, uint16(id), uint16(e.Status(id))))
	}
	return err
}

func (e *Engine) dump(id ID) error {
	s, err := e.find(id)
	if err != nil {
		return err
	}
	size := segmentSize(e.cfg.Profile.MaxTMData())
	switch {
	case s.code == nil:
		return fmt.Errorf("obcp: %w: %s is compiled in, and has no code to dump", pus.ErrState, s.label())
	case len(s.code) > size*lastSegment:
		return fmt.Errorf("obcp: %w: %d bytes of code do not fit 255 reports", pus.ErrFull, len(s.code))
	}
	for _, data := range segments(id, s.code, size) {
		e.cfg.Reports.Report(Service, tmDump, data)
	}
	return nil
}
