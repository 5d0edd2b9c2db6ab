package sce

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

// packets is the sending side. The cooler's verification and its service 14
// differ from those of a pus.App, which only numbers, stamps and encodes here.
type packets struct {
	app     *pus.App
	routine pus.Reporter
	// disabled has one bit for each of telemetryKinds.
	disabled uint32
	// current has acknowledgements still to send; dump has its completion.
	current, dump pending
	deaf          bool
}

type pending struct {
	ref pus.Ref
	ack pus.Ack
}

// telemetryKinds is all that the cooler can send.
var telemetryKinds = func() (kinds []pus.PacketKind) {
	add := func(service, subtype uint8, first, last uint16) {
		for id := first; id <= last; id++ {
			kinds = append(kinds, pus.PacketKind{Service: service, Subtype: subtype, ID: id})
		}
	}
	for _, stage := range []pus.Stage{pus.Accepted, pus.Rejected, pus.Started, pus.Completed, pus.Failed} {
		add(serviceVerification, uint8(stage), 0, 0)
	}
	for _, p := range layout.Packets {
		add(serviceHousekeeping, p.Subtype, p.SID, p.SID)
	}
	add(serviceEvent, uint8(pus.Info), uint16(Boot), EventShutdown)
	add(serviceEvent, uint8(pus.Exception), EventBedRemoved, EventBedRemoved)
	add(serviceEvent, uint8(pus.Alarm), EventSwitchOff, EventSwitchOff)
	add(serviceMemory, 6, 0, 0)
	add(serviceMemory, 10, 0, 0)
	add(serviceTime, 9, 0, 0)
	add(serviceFilter, 4, 0, 0)
	add(serviceTest, 2, 0, 0)
	return kinds
}()

// selected returns the bits of the kinds that k names.
func selected(k pus.PacketKind) (bits uint32) {
	for i, known := range telemetryKinds {
		if known.Service == k.Service && known.Subtype == k.Subtype && (k.ID == 0 || k.ID == known.ID) {
			bits |= 1 << i
		}
	}
	return bits
}

func (c *Controller) initPackets() (err error) {
	c.clock.Connect(reporter{c})
	c.packets.app, err = pus.NewApp(pus.AppConfig{APID: ReportAPID(c.cfg.Side), Out: c.cfg.Out, Clock: &c.clock})
	if err == nil {
		c.packets.routine = c.packets.app.From(RoutineAPID(c.cfg.Side))
	}
	return err
}

// prepare comes before every packet, and reports whether its kind is enabled.
func (c *Controller) prepare(service, subtype uint8, id uint16) bool {
	c.acknowledge()
	c.packets.app.Tick(c.now)
	return c.packets.disabled == 0 || c.packets.disabled&selected(pus.PacketKind{Service: service, Subtype: subtype, ID: id}) == 0
}

func (c *Controller) report(service, subtype uint8, data []byte) {
	if c.hk.State != Off && c.prepare(service, subtype, 0) {
		c.packets.app.Report(service, subtype, data)
	}
}

func (c *Controller) sendPacket(p *layout.Packet, data []byte) {
	switch {
	case !c.prepare(serviceHousekeeping, p.Subtype, p.SID):
	case p.Routine:
		c.packets.routine.Report(serviceHousekeeping, p.Subtype, data)
	default:
		c.packets.app.Report(serviceHousekeeping, p.Subtype, data)
	}
}

func (c *Controller) raise(severity pus.Severity, id uint16) {
	c.Raise(pus.Event{Severity: severity, ID: id})
}

// Raise sends an event as if the software had, with its counters and time, and
// changes nothing else. It is for testing what the spacecraft does about the
// event. While the link is down it does nothing.
func (c *Controller) Raise(event pus.Event) {
	if c.hk.State != Off && c.prepare(serviceEvent, uint8(cmp.Or(event.Severity, pus.Info)), event.ID) {
		c.packets.app.Raise(event)
	}
}

// reporter lets a service send through the controller.
type reporter struct{ c *Controller }

func (r reporter) Report(service, subtype uint8, data []byte) { r.c.report(service, subtype, data) }
func (r reporter) Raise(e pus.Event)                          { r.c.Raise(e) }

// acknowledge sends the acceptance and start reports, if they are still owed.
func (c *Controller) acknowledge() {
	if command := c.packets.current; command.ack != 0 {
		c.packets.current.ack = 0
		c.succeed(pus.Accepted, pus.AckAcceptance, command)
		c.succeed(pus.Started, pus.AckStart, command)
	}
}

func (c *Controller) succeed(stage pus.Stage, flag pus.Ack, command pending) {
	if command.ack&flag != 0 {
		pus.Verification{Stage: stage, Ref: command.ref}.SendTo(reporter{c})
	}
}

func (c *Controller) complete(command pending, err error) {
	if err != nil {
		c.fail(pus.Failed, command, err)
	} else {
		c.succeed(pus.Completed, pus.AckCompletion, command)
	}
}

func (c *Controller) fail(stage pus.Stage, command pending, err error) {
	c.packets.current.ack = 0
	if c.cfg.OnFailure != nil {
		c.cfg.OnFailure(command.ref, err)
	}
	pus.Verification{Stage: stage, Ref: command.ref, Code: pus.CodeOf(err)}.SendTo(reporter{c})
}

func (c *Controller) handleFilter(tc pus.TC) error {
	f := tc.Fields()
	switch tc.Subtype {
	case 1, 2:
		kinds := make([]pus.PacketKind, f.Count(4))
		for i := range kinds {
			kinds[i] = pus.PacketKind{Service: f.U8(), Subtype: f.U8(), ID: f.U16()}
		}
		if err := finished(tc, f); err != nil {
			return err
		}
		return c.enablePackets(kinds, tc.Subtype == 1)
	case 3:
		if err := finished(tc, f); err != nil {
			return err
		}
		var enabled []pus.PacketKind
		for i, k := range telemetryKinds {
			if c.packets.disabled>>i&1 == 0 {
				enabled = append(enabled, k)
			}
		}
		c.report(serviceFilter, 4, pus.EnablePackets(enabled...).Data)
		return nil
	}
	return unknownSubtype(tc)
}

// enablePackets goes on past an unknown kind, and then fails (MA-002 §8.3.6).
func (c *Controller) enablePackets(kinds []pus.PacketKind, enable bool) (err error) {
	for _, k := range kinds {
		bits := selected(k)
		if bits == 0 {
			err = fmt.Errorf("sce: %w: there is no TM(%d,%d) with ID %d", pus.ErrData, k.Service, k.Subtype, k.ID)
		}
		c.packets.disabled &^= bits
		if !enable {
			c.packets.disabled |= bits
		}
	}
	return err
}
