package main

import (
	"bufio"
	"encoding/hex"
	"encoding/json"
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

	database *decoding // under -mib
	sheet    *sheet    // under -csv
}

// record is what is said of a packet. Fields that it lacks are left out.
type record struct {
	Offset  int64       `json:"offset"`
	Type    string      `json:"type"` // TC or TM
	APID    pus.APID    `json:"apid"`
	Count   uint16      `json:"count"`
	Size    int         `json:"size"`
	Missing int         `json:"missing,omitempty"` // counts passed over before this one
	Service []int       `json:"service,omitempty"` // and subtype
	Source  *pus.Source `json:"source,omitempty"`
	Time    json.Number `json:"time,omitempty"` // on-board seconds
	Note    string      `json:"note,omitempty"`
	Data    hexBytes    `json:"data"`
	parameters
}

type hexBytes []byte

func (b hexBytes) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, b), nil }

func (l *listing) print(packet pus.Packet, missing int) error {
	r := record{Offset: packet.Offset, APID: packet.APID, Size: packet.Size, Missing: missing}
	if packet.Telecommand {
		tc, err := l.profile.DecodeTC(packet.Bytes)
		if err != nil {
			return err
		}
		l.describeTC(&r, tc)
	} else {
		tm, err := l.profile.DecodeTM(packet.Bytes)
		if err != nil {
			return err
		}
		l.describeTM(&r, tm)
	}
	if l.database != nil {
		return l.printDecoded(&r, packet)
	}
	if l.json {
		return json.NewEncoder(l.out).Encode(r)
	}
	return l.printText(&r)
}

// printDecoded adds what the database knows of a packet.
func (l *listing) printDecoded(r *record, packet pus.Packet) error {
	var p *mib.Packet
	if !packet.Telecommand {
		p = l.database.decode(packet)
	}
	switch {
	case l.sheet != nil:
		return l.sheet.print(r, p)
	case l.json:
		r.parameters = jsonParameters(p)
		return json.NewEncoder(l.out).Encode(r)
	case p == nil:
		return l.printText(r)
	}
	if r.Note == "" {
		r.Note = printable(packetName(p))
	}
	err := l.printText(r)
	printSamples(l.out, p)
	return err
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

func (l *listing) describeTM(r *record, tm pus.TM) {
	r.Type, r.Count, r.Data = "TM", tm.Count, tm.Data
	if l.hasPUS(tm.Form) {
		r.Service, r.Time = []int{int(tm.Service), int(tm.Subtype)}, json.Number(tm.Time.String())
	}
	switch {
	case tm.APID == pus.IdleAPID:
		r.Note = "idle"
	case tm.Form == pus.Bare:
		if t, err := pus.ParseTimePacket(tm); err == nil {
			r.Time, r.Note = json.Number(t.String()), "time"
		}
	case l.profile.Standard == pus.StandardPUS0:
		// Other missions give their own widths and meanings to codes and IDs.
		r.Note = l.report(tm)
	}
}

// report words an event or a verification report.
func (l *listing) report(tm pus.TM) string {
	if tm.IsEvent() {
		event, _ := pus.ParseEvent(tm)
		return fmt.Sprintf("event 0x%04X", event.ID)
	}
	if !tm.IsVerification() {
		return ""
	}
	v, err := pus.ParseVerification(tm)
	if err != nil {
		return ""
	}
	if v.Stage == pus.Released {
		if tc, err := l.profile.DecodeTC(tm.Data); err == nil {
			return fmt.Sprintf("released %v from %v", tc, tc.Source)
		}
	}
	if v.Stage < pus.Accepted || v.Stage > pus.Failed {
		return ""
	}
	return v.String()
}

func (l *listing) printText(r *record) error {
	kind := r.Type
	if r.Service != nil {
		kind = fmt.Sprintf("%s(%d,%d)", r.Type, r.Service[0], r.Service[1])
	}
	fmt.Fprintf(l.out, "%9d  %-10s  APID %v  count %5d  %5d bytes", r.Offset, kind, r.APID, r.Count, r.Size)
	if r.Time != "" {
		fmt.Fprintf(l.out, "  at %s", r.Time)
	}
	if r.Missing > 0 {
		fmt.Fprintf(l.out, "  [gap of %d]", r.Missing)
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
