package obcp

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// HandleTC executes a telecommand of service 18.
func (e *Engine) HandleTC(tc pus.TC) error {
	if tc.Service != Service {
		return fmt.Errorf("obcp: %w: %v, want service 18", pus.ErrService, tc)
	}
	f := tc.Fields()
	withID := func(do func(ID) error) func() error {
		id := ID(f.U16())
		return func() error { return do(id) }
	}
	withArgs := func(do func(ID, ...Arg) error) func() error {
		id, args := ID(f.U16()), readArgs(&f)
		return func() error { return do(id, args...) }
	}
	// Each case only reads, so that malformed data changes nothing.
	var execute func() error
	switch tc.Subtype {
	case tcLoad:
		segment := readSegment(&f)
		execute = func() error { return e.loadSegment(segment) }
	case tcDelete:
		execute = withID(e.Delete)
	case tcStart:
		execute = withArgs(e.Start)
	case tcStop:
		execute = withID(e.Stop)
	case tcSuspend:
		execute = withID(e.Suspend)
	case tcResume:
		execute = withID(e.Resume)
	case tcSetParams:
		execute = withArgs(e.SetParams)
	case tcList:
		execute = func() error { return e.reportList(tmList, e.ids()) }
	case tcListActive:
		execute = func() error { return e.reportList(tmListActive, e.Active()) }
	case tcStatus:
		execute = withID(e.reportStatus)
	case tcDump:
		execute = withID(e.dump)
	case tcStartService:
		execute = func() error { e.StartService(); return nil }
	case tcStopService:
		execute = func() error { e.StopService(); return nil }
	default:
		return fmt.Errorf("obcp: %w: %v", pus.ErrSubtype, tc)
	}
	if err := f.End(); err != nil {
		return fmt.Errorf("obcp: %v: %w", tc, err)
	}
	return execute()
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
