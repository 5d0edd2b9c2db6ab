package sce

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
)

// Receive executes one encoded telecommand, and reports the outcome in
// telemetry as MA-002 Table 10-28 says.
//
// Its error means that the packet was not even taken, and no report is sent:
// [pus.ErrUnreachable] while the link is down, and [pus.ErrFull] for a load of
// more than [lut.MaxLoad] words, which a bus terminal must leave unconfirmed.
func (c *Controller) Receive(packet []byte) error {
	if c.hk.State == Off {
		return errOff
	}
	tc, err := decode(packet)
	words := loadLength(tc)
	if c.packets.deaf = words > lut.MaxLoad; c.packets.deaf {
		return fmt.Errorf("sce: %w: load of %d words, want at most %d", pus.ErrFull, words, lut.MaxLoad)
	}
	if c.hk.State == Boot {
		tc.Ack = reversed(tc.Ack)
	}
	command := pending{pus.RefOf(packet), tc.Ack}
	c.packets.current = command
	if err == nil {
		err = c.dispatch(tc)
	}
	switch {
	case err == nil:
		c.acknowledge()
		if reportsCompletion(tc) {
			c.complete(command, nil)
		}
	case errors.Is(err, pus.ErrPending):
		c.acknowledge()
		c.packets.dump = command
	case tc.Service == serviceMemory && !errors.Is(err, pus.ErrSubtype):
		if pus.CodeOf(err) == pus.CodeOf(ErrMemoryLoad) {
			c.acknowledge()
		}
		c.complete(command, err)
	default:
		c.fail(pus.Rejected, command, err)
	}
	return nil
}

// ReceiveBroken takes what arrived of a telecommand whose transfer over the bus
// went wrong. It executes nothing, and answers in TM(1,2) with code 21. Its error
// is [pus.ErrUnreachable] while the link is down.
func (c *Controller) ReceiveBroken(packet []byte) error {
	if c.hk.State == Off {
		return errOff
	}
	c.packets.deaf = false
	c.packets.current = pending{ref: pus.RefOf(packet)}
	c.fail(pus.Rejected, c.packets.current, fmt.Errorf("sce: %w: %d bytes arrived", ErrTransferLayer, len(packet)))
	return nil
}

var errOff = fmt.Errorf("sce: %w: the cooler is off or restarting", pus.ErrUnreachable)

// decode applies the checks of MA-002 §10.4.
func decode(packet []byte) (pus.TC, error) {
	tc, err := pus.HerschelPlanck().DecodeTC(packet)
	const headers = 10
	switch {
	case errors.Is(err, pus.ErrLength), errors.Is(err, pus.ErrCRC):
	case len(packet) < headers || packet[0]>>3 != 0b00011 || packet[2]>>6 != 0b11 || packet[6]>>4 != 0 || packet[9] != 0:
		err = pus.Reject(fmt.Errorf("sce: %w: % X", ErrHeader, packet[:min(headers, len(packet))]))
	case tc.APID != APID:
		err = fmt.Errorf("sce: %w: %v, want %v", pus.ErrAPID, tc.APID, APID)
	}
	if err != nil {
		return pus.TC{}, err
	}
	return tc, nil
}

// reversed is how the boot software reads the flags (MA-002 Table 10-1).
func reversed(a pus.Ack) pus.Ack { return a>>3&1 | a>>1&2 | a<<1&4 | a<<3&8 }

func reportsCompletion(tc pus.TC) bool {
	return tc.Service != serviceFunction && tc.Service != serviceTest && !tc.Is(serviceTime, 7) && !tc.Is(serviceFilter, 3)
}

func (c *Controller) dispatch(tc pus.TC) error {
	switch tc.Service {
	case serviceMemory:
		return c.handleMemory(tc)
	case serviceFunction:
		return c.handleFunction(tc)
	case serviceTime:
		return c.handleTime(tc)
	case serviceFilter:
		return c.handleFilter(tc)
	case serviceTest:
		if tc.Subtype != 1 {
			return unknownSubtype(tc)
		}
		err := finished(tc, tc.Fields())
		if err == nil {
			c.report(serviceTest, 2, nil)
		}
		return err
	}
	return fmt.Errorf("sce: %w: %d, want 6, 8, 9, 14 or 17", pus.ErrService, tc.Service)
}

func unknownSubtype(tc pus.TC) error { return fmt.Errorf("sce: %w: %v", pus.ErrSubtype, tc) }

func finished(tc pus.TC, f pus.Fields) error {
	if err := f.End(); err != nil {
		return fmt.Errorf("sce: %v: %w", tc, err)
	}
	return nil
}

func (c *Controller) busy() error {
	if c.hk.Process != Idle {
		return fmt.Errorf("sce: %w: the process is %q", ErrBusy, c.hk.Process)
	}
	return nil
}

func (c *Controller) handleFunction(tc pus.TC) error {
	if tc.Subtype != 4 {
		return unknownSubtype(tc)
	}
	f := tc.Fields()
	function, activity, sid := f.U8(), f.U8(), f.U16()
	i := slices.IndexFunc(layout.Commands, func(c *layout.Command) bool {
		return c.Function == function && c.Activity == activity && c.SID() == sid
	})
	if i < 0 {
		return fmt.Errorf("sce: %w: no function %d with activity %d and SID %d", pus.ErrData, function, activity, sid)
	}
	command := layout.Commands[i]
	arguments := f.Bytes(2 * int(sid))
	if err := finished(tc, f); err != nil {
		return err
	}
	if command.States>>c.hk.State&1 == 0 {
		return fmt.Errorf("sce: %w: %q is not allowed in %v", pus.ErrData, command.Description, c.hk.State)
	}
	if err := c.busy(); err != nil && command.Idle {
		return pus.Reject(err)
	}
	return c.execute(command, arguments)
}

func (c *Controller) execute(command *layout.Command, arguments []byte) error {
	switch command {
	case layout.Transfer:
		c.startTransfer()
	case layout.StopProcess:
		c.stopProcess()
	case layout.ResetBeds:
		c.resetBeds()
	case layout.SetInitialBed:
		return c.setInitialBed(int(layout.HeatupBed.Get(arguments)))
	case layout.SetBedState:
		return c.setBedState(int(layout.BedNumber.Get(arguments)), min(BedState(layout.BedState.Get(arguments)), BedGood))
	case layout.SetDeviceState:
		d, state := Device(layout.DeviceNumber.Get(arguments)), layout.DeviceState.Get(arguments)
		if !d.valid() || state > 1 {
			return fmt.Errorf("sce: %w: %v to state %d, want a known device and 0 or 1", pus.ErrData, d, state)
		}
		c.hk.Bad.set(d, state == 1)
		c.placeBeds()
	default:
		if slices.Contains(layout.GoTo, command) {
			return c.goTo(Boot + State(command.Activity))
		}
		c.startTest(MemoryTest(command.Activity))
	}
	return nil
}
