package fdir

import (
	"cmp"
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// Both reports are TM(8,6), and start like the telecommand that asks for them:
//
//	function 8 | activity 8 | structure ID 16
const (
	reportService, reportSubtype = 8, 6
	// historyPerReport keeps a report within 256 bytes.
	historyPerReport = 12
)

func (m *Manager) reportStatus() error {
	s := m.Status()
	b := append(m.Commands().ReportStatus().Data, byte(s.Mode), byte(s.Autonomy), byte(s.ACMS), byte(s.Pointing),
		s.Processors[CDMU].pack(), s.Processors[ACC].pack(), pack(s.Signals[:]...), pack(s.Outage))
	m.cfg.Reports.Report(reportService, reportSubtype, s.Link.append(b))
	return nil
}

// ParseStatus decodes the answer to [ReportStatus].
//
//	mode 8 | autonomy 8 | ACMS mode 8 | pointing 8 | CDMU 8 | ACC 8 | signals 8 | outage 8 | link 96
func ParseStatus(tm pus.TM) (Status, error) { return Commands{}.ParseStatus(tm) }

// ParseStatus is [ParseStatus] for this function.
func (c Commands) ParseStatus(tm pus.TM) (Status, error) {
	f, err := c.openReport(tm, actReportStatus)
	s := Status{Mode: Mode(f.U8()), Autonomy: Autonomy(f.U8()), ACMS: ACMSMode(f.U8()), Pointing: Pointing(f.U8())}
	s.Processors = [2]Processor{unpackProcessor(f.U8()), unpackProcessor(f.U8())}
	unpack(f.U8(), &s.Signals[AIR], &s.Signals[CIR], &s.Signals[SIR])
	unpack(f.U8(), &s.Outage)
	s.Link = readLink(&f)
	if err := cmp.Or(err, f.End()); err != nil {
		return Status{}, fmt.Errorf("fdir: status report: %w", err)
	}
	return s, nil
}

// History is one packet's part of the failure history.
type History struct {
	Overwritten uint32 // entries lost before the oldest one
	Total       uint16 // entries in all the packets
	First       uint16 // the index among them of Entries[0]
	Entries     []sgm.Entry
}

func (m *Manager) reportHistory() error {
	entries, overwritten, err := m.cfg.Memory.History()
	if err != nil {
		return err
	}
	for first := 0; first == 0 || first < len(entries); first += historyPerReport {
		some := entries[first:min(first+historyPerReport, len(entries))]
		b := binary.BigEndian.AppendUint32(m.Commands().ReportHistory().Data, overwritten)
		b = pus.AppendWords(b, uint16(len(entries)), uint16(first), uint16(len(some)))
		for _, e := range some {
			b = binary.BigEndian.AppendUint64(pus.AppendWords(e.Time.Append(b), e.Event), e.Params)
		}
		m.cfg.Reports.Report(reportService, reportSubtype, b)
	}
	return nil
}

// ParseHistory decodes one of the answers to [ReportHistory].
//
//	overwritten 32 | total 16 | first 16 | N 16 | N × (time 48, event ID 16, parameters 64)
func ParseHistory(tm pus.TM) (History, error) { return Commands{}.ParseHistory(tm) }

// ParseHistory is [ParseHistory] for this function.
func (c Commands) ParseHistory(tm pus.TM) (History, error) {
	f, err := c.openReport(tm, actReportHistory)
	r := History{Overwritten: f.U32(), Total: f.U16(), First: f.U16()}
	for range f.Count(16) {
		r.Entries = append(r.Entries, sgm.Entry{Time: f.Time(), Event: f.U16(), Params: f.U64()})
	}
	if err := cmp.Or(err, f.End()); err != nil {
		return History{}, fmt.Errorf("fdir: history report: %w", err)
	}
	return r, nil
}

func (c Commands) openReport(tm pus.TM, activity uint8) (pus.Fields, error) {
	f := tm.Fields()
	if !tm.Is(reportService, reportSubtype) || f.U8() != c.function() || f.U8() != activity || f.U16() != 0 {
		return pus.Fields{}, fmt.Errorf("%w: %v, want TM(8,6) of function %d with activity %d", pus.ErrData, tm, c.function(), activity)
	}
	return f, nil
}
