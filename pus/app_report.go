package pus

import (
	"cmp"
	"slices"

	"github.com/lagrange/lagrange/internal/enum"
)

type apidCount struct {
	apid APID
	next uint16
}

type typeKey struct {
	apid             APID
	service, subtype uint8
}

// Report sends one telemetry packet, unless its kind is disabled.
func (a *App) Report(service, subtype uint8, data []byte) {
	a.send(a.cfg.APID, a.requester, service, subtype, data)
}

// Raise sends an event report, with the next counter of its severity.
func (a *App) Raise(event Event) { a.raise(a.cfg.APID, event) }

// From returns a reporter whose packets come from another APID of the same
// application, with a count of their own: routine housekeeping, say.
func (a *App) From(apid APID) Reporter { return origin{a, apid} }

type origin struct {
	app  *App
	apid APID
}

func (o origin) Report(service, subtype uint8, data []byte) {
	o.app.send(o.apid, o.app.requester, service, subtype, data)
}
func (o origin) Raise(event Event) { o.app.raise(o.apid, event) }

// Dropped counts the packets that Out refused or that did not fit the profile.
// Each also leaves a gap in the sequence count.
func (a *App) Dropped() uint64 { return a.dropped }

func (a *App) raise(apid APID, event Event) {
	event.Severity = min(cmp.Or(event.Severity, Info), Alarm)
	if !a.admit(PacketKind{serviceEvent, uint8(event.Severity), event.ID}) || slices.Contains(a.silenced, event.ID) {
		return
	}
	if event.Widths = a.cfg.Profile.Bodies.widths(); uint64(event.ID) > enum.Max(event.Widths.event()) {
		a.nextCount(apid)
		a.dropped++
		return
	}
	a.events[event.Severity]++
	event.Counter = a.events[event.Severity]
	a.event = event.Append(a.event[:0])
	a.send(apid, 0, serviceEvent, uint8(event.Severity), a.event)
}

func (a *App) send(apid APID, to Source, service, subtype uint8, data []byte) {
	a.acknowledge()
	var tm TM // filled in place, where a literal would be copied
	tm.APID, tm.Service, tm.Subtype, tm.Time, tm.Data = apid, service, subtype, a.now, data
	idWidth := uint8(2)
	if b := &a.cfg.Profile.Bodies; b.tailored() {
		tm.Destination = uint16(uint64(to) & enum.Max(a.cfg.Profile.TMDestination))
		switch {
		case tm.Is(serviceVerification, uint8(Released)):
			return
		case service == serviceEvent:
			idWidth = b.Event
		case service == serviceHousekeeping:
			idWidth = b.Structure
		}
	}
	kind := PacketKind{Service: service, Subtype: subtype}
	if len(data) >= int(idWidth) {
		kind.ID = uint16(readUint(data[:idWidth]))
	}
	if !a.admit(kind) {
		return
	}
	tm.Count = a.nextCount(apid)
	if a.cfg.Clock != nil {
		tm.Time = a.cfg.Clock.OnBoard(a.now)
	}
	if width := a.cfg.Profile.TMCounter; width > 0 {
		key := typeKey{apid, service, subtype}
		tm.TypeCount = a.typeCounts[key] & (0xFFFF >> (16 - 8*width))
		a.typeCounts[key]++
	}
	// The buffer is taken while in use, so a receiver that does call back
	// cannot overwrite the packet under those who see it next.
	packet, err := a.cfg.Profile.appendTM(a.packet[:0], &tm)
	a.packet = nil
	if err == nil {
		err = a.cfg.Out.Receive(packet)
	}
	a.packet = packet
	if err != nil {
		a.dropped++
	}
}

func (a *App) nextCount(apid APID) uint16 {
	for i := range a.counts {
		if c := &a.counts[i]; c.apid == apid {
			count := c.next
			c.next = (count + 1) & countMask
			return count
		}
	}
	a.counts = append(a.counts, apidCount{apid, 1})
	return 0
}
