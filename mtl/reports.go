package mtl

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the timeline's events. Each carries a [Notice].
// EventSkipped is sent as [pus.Info], and the others as [pus.Exception].
const (
	EventSkipped uint16 = 0x110 // due while its subschedule or APID was disabled
	EventOverdue uint16 = 0x111 // later than Config.Tolerance
	EventCorrupt uint16 = 0x112 // damaged in store
	EventRefused uint16 = 0x113 // not for one of Config.Destinations, or refused by Config.Commands
)

const (
	summarySize  = tagSize + 4
	detailHeader = summarySize + 2
	statusHeader = 8
	ruleSize     = 6
	eventSize    = 22
)

// Notice is what an event of the timeline says about a command.
//
//	Params: time 48 | subschedule 16
//	Extra:  packet ID 16 | sequence control 16 | Discarded 16 | Code 16
type Notice struct {
	Entry Entry
	// Discarded is false only for an overdue command that is still to be sent.
	Discarded bool
	// Code is why the command was corrupt or refused.
	Code pus.FailureCode
}

func (t *Timeline) notify(severity pus.Severity, id uint16, s stored, discarded bool, code pus.FailureCode) {
	t.cfg.Reports.Raise(pus.Event{
		Severity: severity, ID: id, Params: uint64(s.at)<<16 | uint64(s.subschedule),
		Extra: pus.AppendWords(make([]byte, 0, 8), s.ref.PacketID, s.ref.Sequence, enum.Flag(discarded), uint16(code)),
	})
}

// ParseNotice decodes one of the timeline's events.
func ParseNotice(event pus.Event) (Notice, error) {
	f := pus.NewFields(event.Extra)
	e := Entry{At: pus.Time(event.Params >> 16), Subschedule: uint16(event.Params), Ref: readRef(&f)}
	n := Notice{Entry: e, Discarded: f.U16() != 0, Code: pus.FailureCode(f.U16())}
	if err := f.End(); err != nil {
		return Notice{}, fmt.Errorf("mtl: parameters B of event 0x%04X: %w", event.ID, err)
	}
	return n, nil
}

func readRef(f *pus.Fields) pus.Ref { return pus.Ref{PacketID: f.U16(), Sequence: f.U16()} }

func appendEntry(dst []byte, s *stored, detailed bool) []byte {
	dst = pus.AppendWords(appendTag(dst, s.at, s.subschedule), s.ref.PacketID, s.ref.Sequence)
	if detailed {
		dst = append(pus.AppendWords(dst, uint16(len(s.packet))), s.packet...)
	}
	return dst
}

func readEntry(f *pus.Fields, detailed bool) Entry {
	e := Entry{At: f.Time(), Subschedule: f.U16(), Ref: readRef(f)}
	if detailed {
		e.Packet = f.Bytes(int(f.U16()))
	}
	return e
}

// report sends as many packets as the commands fill, and at least one.
func (t *Timeline) report(found []*stored, detailed bool) {
	subtype := uint8(subtypeSummary)
	if detailed {
		subtype = subtypeDetails
	}
	data, n := make([]byte, 2), uint16(0)
	send := func(size int) {
		binary.BigEndian.PutUint16(data, n)
		t.cfg.Reports.Report(Service, subtype, data[:size])
		data, n = append(data[:2], data[size:]...), 0
	}
	for _, s := range found {
		before := len(data)
		if data = appendEntry(data, s, detailed); len(data) > t.cfg.Profile.MaxTMData() {
			send(before)
		}
		n++
	}
	send(len(data))
}

// ParseList decodes a detailed report, TM(11,10), or a summary, TM(11,13). A
// long list takes several packets. PUS-C has [ParseActivities]. The entries' packets alias tm.Data.
//
//	N 16 | N × (time 48 | subschedule 16 | packet ID 16 | sequence control 16)
//
// In a detailed report each entry goes on: length 16 | packet.
func ParseList(tm pus.TM) ([]Entry, error) {
	if !tm.Is(Service, subtypeDetails) && !tm.Is(Service, subtypeSummary) {
		return nil, fmt.Errorf("mtl: %w: %v, want TM(11,10) or TM(11,13)", pus.ErrSubtype, tm)
	}
	if tm.Widths != 0 {
		return nil, fmt.Errorf("mtl: %w: %v has the body of PUS-C, which ParseActivities reads", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	entries := make([]Entry, f.Count(summarySize))
	for i := range entries {
		entries[i] = readEntry(&f, tm.Subtype == subtypeDetails)
	}
	if err := end(tm, f); err != nil {
		return nil, err
	}
	return entries, nil
}

func appendRules(dst []byte, rules []Rule) []byte {
	for _, r := range rules {
		dst = pus.AppendWords(dst, r.Subschedule, uint16(r.APID), enum.Flag(r.Enabled))
	}
	return dst
}

func readRule(f *pus.Fields) Rule { return Rule{f.U16(), pus.APID(f.U16()), f.U16() != 0} }

func (t *Timeline) reportStatus() {
	s := t.Status()
	for first := true; first || len(s.Rules) > 0; first = false {
		n := min(len(s.Rules), (t.cfg.Profile.MaxTMData()-statusHeader)/ruleSize)
		data := binary.BigEndian.AppendUint32(pus.AppendWords(nil, enum.Flag(s.Running)), uint32(s.Stored))
		t.cfg.Reports.Report(Service, subtypeStatus, appendRules(pus.AppendWords(data, uint16(n)), s.Rules[:n]))
		s.Rules = s.Rules[n:]
	}
}

// ParseStatus decodes TM(11,19). Many rules take several packets.
//
//	Running 16 | Stored 32 | N 16 | N × (subschedule 16 | APID 16 | enabled 16)
func ParseStatus(tm pus.TM) (Status, error) {
	if !tm.Is(Service, subtypeStatus) {
		return Status{}, fmt.Errorf("mtl: %w: %v, want TM(11,19)", pus.ErrSubtype, tm)
	}
	if tm.Widths != 0 {
		return Status{}, fmt.Errorf("mtl: %w: %v has the body of PUS-C, which ParseSubschedules reads", pus.ErrSubtype, tm)
	}
	f := tm.Fields()
	s := Status{Running: f.U16() != 0, Stored: int(f.U32())}
	for range f.Count(ruleSize) {
		s.Rules = append(s.Rules, readRule(&f))
	}
	if err := end(tm, f); err != nil {
		return Status{}, err
	}
	return s, nil
}
