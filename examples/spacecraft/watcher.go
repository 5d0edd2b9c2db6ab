package spacecraft

import (
	"errors"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// Watcher holds functions that see what happens, for narration and for checks.
// Any may be nil. They must not change the spacecraft or keep a slice.
type Watcher struct {
	// Telemetry sees each packet on its way to ground.
	Telemetry func(pus.TM)
	// Uplink sees each packet that ground sends.
	Uplink func(packet []byte)
	// Delivery sees each telecommand that a unit, or the CDMS, takes for execution:
	// the CDMS's just before it is executed, and a unit's just after.
	Delivery func(unit string, packet []byte)
	// Executed is called when the CDMS has executed the telecommand that Delivery showed.
	Executed func()
	// Release sees each telecommand that arises on board, as the router queues it.
	Release func(source pus.Source, packet []byte)
	// Failure sees the reason behind a failure report.
	Failure func(ref pus.Ref, err error)
	// Step sees each step of each procedure.
	Step func(obcp.Step)
	// Power sees each LCL that switches.
	Power func(lcl uint16, on bool)
	// Fault sees each fault that is injected. What it returns, unless nil, is
	// called when the fault is about to be mended.
	Fault func(Fault) (mended func())
	// Raise sees each event that [Spacecraft.Raise] forces, before telemetry does.
	Raise func(unit string, event pus.Event)
	// Begin is called at the start of each tick, and Tick at its end.
	Begin, Tick func()
}

// Watch adds a watcher.
func (s *Spacecraft) Watch(w Watcher) { s.watchers = append(s.watchers, w) }

func (s *Spacecraft) downlink(packet []byte) error {
	if s.Link != nil {
		_ = s.Link.Receive(packet) // it refuses only what is no packet, which the hub counts
	}
	if s.cfg.Downlink == nil {
		return nil
	}
	return s.cfg.Downlink.Receive(packet)
}

func (s *Spacecraft) observe(tm pus.TM) {
	for i := range s.watchers {
		if see := s.watchers[i].Telemetry; see != nil {
			see(tm)
		}
	}
}

func (s *Spacecraft) failed(ref pus.Ref, err error) {
	for _, w := range s.watchers {
		if w.Failure != nil {
			w.Failure(ref, err)
		}
	}
}

func (s *Spacecraft) stepped(step obcp.Step) {
	for _, w := range s.watchers {
		if w.Step != nil {
			w.Step(step)
		}
	}
}

func (s *Spacecraft) switched(lcl uint16, on bool) {
	for _, w := range s.watchers {
		if w.Power != nil {
			w.Power(lcl, on)
		}
	}
}

// deliveries passes telecommands to a unit, and shows the watchers those it takes.
func (s *Spacecraft) deliveries(unit string, to pus.Receiver) pus.Receiver {
	return pus.ReceiverFunc(func(packet []byte) error {
		err := to.Receive(packet)
		if !errors.Is(err, pus.ErrFull) {
			s.delivered(unit, packet)
		}
		return err
	})
}

// execute shows a telecommand first, so that the watchers know the cause of what follows.
func (s *Spacecraft) execute(packet []byte) error {
	s.delivered("CDMS", packet)
	err := s.app.Receive(packet)
	for _, w := range s.watchers {
		if w.Executed != nil {
			w.Executed()
		}
	}
	return err
}

func (s *Spacecraft) released(source pus.Source, packet []byte) {
	for _, w := range s.watchers {
		if w.Release != nil {
			w.Release(source, packet)
		}
	}
}

func (s *Spacecraft) delivered(unit string, packet []byte) {
	for _, w := range s.watchers {
		if w.Delivery != nil {
			w.Delivery(unit, packet)
		}
	}
}

func (s *Spacecraft) forced(unit string, event pus.Event) {
	for _, w := range s.watchers {
		if w.Raise != nil {
			w.Raise(unit, event)
		}
	}
}

func (s *Spacecraft) injected(f Fault) (mended []func()) {
	for _, w := range s.watchers {
		if w.Fault == nil {
			continue
		}
		if tell := w.Fault(f); tell != nil {
			mended = append(mended, tell)
		}
	}
	return mended
}
