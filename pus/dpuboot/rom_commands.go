package dpuboot

import (
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

// Receive executes one telecommand and answers with a [Report]. The error is
// nil, even for a bad packet, unless the ROM is not [Waiting]: then the packet
// is ignored, and the error wraps [pus.ErrState].
func (r *ROM) Receive(packet []byte) error {
	if r.state != Waiting {
		return fmt.Errorf("dpuboot: %w: the unit is %v, so the boot software takes no telecommand", pus.ErrState, r.state)
	}
	ack, err := r.execute(packet)
	if report, failed := errors.AsType[errorReport](err); failed {
		r.send(report)
	} else {
		r.send(ack)
	}
	return nil
}

// errorReport is a Refusal or a LoadFailure.
type errorReport interface {
	Report
	error
}

// execute returns no errors but those that are reports.
func (r *ROM) execute(packet []byte) (Ack, error) {
	ack := Ack{Ref: pus.RefOf(packet)}
	tc, err := r.decode(packet)
	if err != nil {
		return ack, err
	}
	if tc.Service != memory.Service {
		c, err := ParseCommand(tc)
		if err != nil {
			return ack, err
		}
		return ack, r.perform(c)
	}
	w, err := ParseWrite(tc)
	if err != nil {
		return ack, err
	}
	page, lost := r.staged.write(w)
	if lost != nil {
		r.send(Refusal{Ref: ack.Ref, Reason: PageLost, Value: dataMemoryID, Address: pageAddress(lost.Number)})
	}
	ack.InProgress = !page.full()
	return ack, nil
}

func (r *ROM) decode(packet []byte) (pus.TC, error) {
	ref := pus.RefOf(packet)
	body := packet[:max(len(packet)-2, 0)]
	trailer := pus.NewFields(packet[len(body):])
	if computed, read := pus.CRC(body), trailer.U16(); computed != read {
		return pus.TC{}, Refusal{Ref: ref, Reason: PacketChecksum, Computed: computed, Read: read}
	}
	tc, err := pus.HerschelPlanck().DecodeTC(packet)
	switch {
	case ref.APID() != r.cfg.CommandAPID || errors.Is(err, pus.ErrAPID):
		return tc, Refusal{Ref: ref, Reason: WrongAPID, Value: uint16(ref.APID())}
	case err != nil:
		return tc, Refusal{Ref: ref, Reason: WrongFormat}
	}
	return tc, nil
}

func (r *ROM) perform(c Command) error {
	switch c {
	case ForceBoot:
		if r.boot(Primary) == nil {
			return nil
		}
		return r.boot(Secondary)
	case ForceBootPrimary:
		return r.boot(Primary)
	case ForceBootSecondary:
		return r.boot(Secondary)
	}
	l, err := r.staged.copyTo(r.loaded, c != LoadAndWait, &r.faults)
	if err != nil {
		return err // the staged pages stay, so ground need resend only the bad one
	}
	r.staged, r.loaded = nil, l
	if c != LoadAndWait {
		r.start(Upload, l)
	}
	return nil
}

func (r *ROM) boot(o Origin) error {
	if r.condemned[o] {
		return LoadFailure{EEPROM, LoadTestFailed}
	}
	l, code := r.readEEPROM().load(o, &r.faults)
	if code != 0 {
		r.loaded = loader{} // the attempt wrote over any part of an upload
		return LoadFailure{EEPROM, code}
	}
	r.start(o, l)
	return nil
}

func (r *ROM) start(o Origin, l loader) { r.state, r.origin, r.loaded, r.staged = Running, o, l, nil }
