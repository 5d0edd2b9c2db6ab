package main

import (
	"bufio"
	"cmp"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

// shownData is how many bytes of data a line of text shows. JSON has them all.
const shownData = 16

// listing prints one line a packet.
type listing struct {
	out     *bufio.Writer
	profile pus.Profile
	json    bool
	filter  filter
	clock   clock
	reports reports
	tell    messages

	segments *segments // unless -join=false
	database *decoding // under -mib
	sheet    *sheet    // under -csv
	badTimes int64
}

// record is what is said of a packet. Fields that it lacks are left out.
type record struct {
	Offset   int64       `json:"offset"`
	Type     string      `json:"type"` // TC or TM
	APID     pus.APID    `json:"apid"`
	Count    uint16      `json:"count"`
	Size     int         `json:"size"`
	Missing  int         `json:"missing,omitempty"` // counts passed over before this one
	Order    string      `json:"order,omitempty"`
	Grouping string      `json:"grouping,omitempty"`
	Service  []int       `json:"service,omitempty"` // and subtype
	Source   *pus.Source `json:"source,omitempty"`
	Time     json.Number `json:"time,omitempty"` // on-board seconds
	UTC      string      `json:"utc,omitempty"`
	Note     string      `json:"note,omitempty"`
	Data     hexBytes    `json:"data"`
	Message  *joined     `json:"message,omitempty"` // that this segment completes
	parameters
}

type joined struct {
	Segments int         `json:"segments"`
	Time     json.Number `json:"time,omitempty"`
	Data     hexBytes    `json:"data"`
}

type hexBytes []byte

func (b hexBytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

var groupingNames = [...]string{pus.FirstSegment: "first", pus.MiddleSegment: "middle", pus.LastSegment: "last"}

func newListing(out *bufio.Writer, o options, database *decoding, tell messages) (l *listing, err error) {
	l = &listing{out: out, profile: o.reader.Profile, json: o.json, filter: o.filter, clock: newClock(o), reports: o.reports, tell: tell, database: database}
	if o.join {
		if l.segments, err = newSegments(&l.filter, tell); err != nil {
			return nil, err
		}
	}
	if o.mib.csv {
		l.sheet, err = newSheet(out, database.chosen, l.clock)
	}
	return l, err
}

// print takes packets that are not shown too, since others may depend on their values.
func (l *listing) print(packet *pus.Packet, order pus.Order, missing int, shown bool) error {
	if !l.filter.showsAPID(packet.APID) && l.database == nil {
		return nil
	}
	r := record{Offset: packet.Offset, APID: packet.APID, Count: packet.Count, Size: packet.Size,
		Missing: missing, Grouping: groupingNames[packet.Grouping]}
	if order != pus.InOrder {
		r.Order = order.String()
	}
	m, err := l.describe(&r, packet)
	if err != nil {
		return err
	}
	if l.segments != nil && m.segments > 0 {
		if order == pus.Duplicate && m.Grouping != pus.Standalone {
			m.segments = 0
		} else if m = l.segments.add(m.TM, m.at); m.segments > 1 {
			r.Message = &joined{m.segments, l.clock.seconds(m.at), m.Data}
			shown = l.filter.showsAPID(m.APID) && l.filter.showsService(m.Service, m.Subtype)
		}
	}
	var p *mib.Packet
	if l.database != nil && m.segments > 0 {
		p = l.database.decode(packet, m, shown)
	}
	switch {
	case !shown:
		return nil
	case l.sheet != nil:
		return l.sheet.print(m, p)
	case l.json:
		if l.database != nil {
			r.parameters = l.jsonParameters(p, m.at)
		}
		return json.NewEncoder(l.out).Encode(r)
	case p == nil:
		return l.printText(&r)
	}
	r.Note = cmp.Or(r.Note, printable(packetName(p)))
	err = l.printText(&r)
	l.printSamples(p, m.at)
	return err
}

// describe fills r in, and returns the packet as a message if it is telemetry that can be decoded further.
func (l *listing) describe(r *record, packet *pus.Packet) (message, error) {
	profile := l.profile
	profile.CRC = profile.CRC && !packet.NoCRC
	switch {
	case packet.Telecommand:
		tc, err := profile.DecodeTC(packet.Bytes)
		l.describeTC(r, tc)
		return message{}, err
	case packet.APID == pus.IdleAPID && packet.NoCRC:
		r.Type, r.Note, r.Data = "TM", "idle", packet.Bytes[pus.HeaderSize:]
		return message{}, nil
	}
	tm, err := profile.DecodeTM(packet.Bytes)
	if err != nil && !errors.Is(err, pus.ErrTimeCode) {
		return message{}, err
	}
	m := message{TM: tm, segments: 1}
	r.Type, r.Data = "TM", tm.Data
	if l.hasPUS(tm.Form) {
		r.Service = []int{int(tm.Service), int(tm.Subtype)}
		if m.at, err = l.clock.read(packet.Bytes[l.clock.offset:]); err != nil {
			l.tell.list(&l.badTimes, "bad times are", "offset %d: %v", packet.Offset, err)
			r.Note, m.segments = "bad time", 0
			return m, nil
		}
	}
	switch {
	case tm.APID == pus.IdleAPID:
		r.Note, m.segments = "idle", 0
	case tm.Form == pus.Bare:
		if m.at = l.timePacket(tm); m.at.known {
			r.Note = "time"
		}
	default:
		r.Note = l.reports.words(l.profile, tm)
	}
	r.Time, r.UTC = l.clock.seconds(m.at), l.clock.utc(m.at)
	return m, nil
}

func (l *listing) hasPUS(form pus.Form) bool {
	return form == pus.Usual && l.profile.Standard != pus.StandardCCSDS
}

func (l *listing) describeTC(r *record, tc pus.TC) {
	r.Type, r.Count, r.Data = "TC", tc.Count, tc.Data
	if l.hasPUS(tc.Form) {
		r.Service = []int{int(tc.Service), int(tc.Subtype)}
	}
	if l.profile.SourceInCount || l.profile.TCSource > 0 {
		r.Source = &tc.Source
	}
	if l.profile.SourceInCount {
		r.Note = "from " + tc.Source.String()
	}
}

// timePacket returns the time that tm reports, if it is a time packet: ours, or
// that of PUS-C, with or without the byte of its rate.
func (l *listing) timePacket(tm pus.TM) stamp {
	if t, err := pus.ParseTimePacket(tm); err == nil {
		return stamp{t.Sub(0), true, l.clock.hasEpoch}
	}
	if rate := len(tm.Data) - l.clock.code.Size(); tm.APID == pus.TimeAPID && l.profile.Standard == pus.StandardPUSC && (rate == 0 || rate == 1) {
		at, _ := l.clock.read(tm.Data[rate:]) // if not, it is some other packet
		return at
	}
	return stamp{}
}

func (l *listing) printText(r *record) error {
	kind := r.Type
	if r.Service != nil {
		kind = fmt.Sprintf("%s(%d,%d)", r.Type, r.Service[0], r.Service[1])
	}
	fmt.Fprintf(l.out, "%9d  %-10s  APID %v  count %5d  %5d bytes", r.Offset, kind, r.APID, r.Count, r.Size)
	if r.Time != "" {
		fmt.Fprintf(l.out, "  at %s", cmp.Or(r.UTC, string(r.Time)))
	}
	if r.Missing > 0 {
		fmt.Fprintf(l.out, "  [gap of %d]", r.Missing)
	}
	if r.Order != "" {
		fmt.Fprintf(l.out, "  [%s]", r.Order)
	}
	if r.Grouping != "" {
		fmt.Fprintf(l.out, "  [%s segment]", r.Grouping)
	}
	if r.Message != nil {
		fmt.Fprintf(l.out, "  [joins %d, with %d bytes of data]", r.Message.Segments, len(r.Message.Data))
	}
	if r.Note != "" {
		fmt.Fprintf(l.out, "  %s", r.Note)
	}
	if len(r.Data) > shownData {
		fmt.Fprintf(l.out, "  %x...", r.Data[:shownData])
	} else if len(r.Data) > 0 {
		fmt.Fprintf(l.out, "  %x", r.Data)
	}
	return l.out.WriteByte('\n')
}

// finish tells what is left over, and returns an error if packets did not fit their description.
func (l *listing) finish() error {
	if l.segments != nil {
		if l.segments.joiner.Flush(); l.segments.dropped > 0 && l.database != nil {
			l.tell.say("the values of unfinished messages are not shown; -join=false decodes each segment alone")
		}
	}
	misfits := l.database.finish()
	if l.badTimes > 0 {
		return fmt.Errorf("%s: packets whose time is not %v: %d", l.tell.name, l.clock.code, l.badTimes)
	}
	return misfits
}
