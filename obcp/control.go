package obcp

import (
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// The subtypes that switch the whole service are numbered as in PUS-C.
const tcStartService, tcStopService = 21, 22

// StartService returns TC(18,21), which calls [Engine.StartService].
func StartService() pus.TC { return pus.TC{Service: Service, Subtype: tcStartService} }

// StopService returns TC(18,22), which calls [Engine.StopService].
func StopService() pus.TC { return pus.TC{Service: Service, Subtype: tcStopService} }

// StopService stops every procedure, and refuses to start any until
// [Engine.StartService] or a reset (SP-0209 GEF-167). Procedures can still be
// loaded, deleted and reported.
func (e *Engine) StopService() {
	e.halted = true
	_ = e.Stop(All) // All is always found
}

// StartService lets procedures start again. It starts none.
func (e *Engine) StartService() { e.halted = false }

// Running reports whether the service is started, as it is at first.
func (e *Engine) Running() bool { return !e.halted }

// StopOwned stops the procedures that were started while Config.Owner gave this
// number. It spares one whose own command is the cause: a recovery that holds the
// subschedule which started it must not end itself.
func (e *Engine) StopOwned(owner uint16) {
	for _, p := range slices.Clone(e.active) {
		if owner != 0 && p.owner == owner && p != e.sender {
			p.end(ErrStopped)
		}
	}
}

func (p *Proc) dispatch(tc pus.TC) (pus.Ref, error) {
	if commands, ok := p.engine.cfg.Commands.(pus.EscortCommander); ok && p.owner != 0 {
		return commands.SendEscorted(tc, escort{p})
	}
	return p.engine.cfg.Commands.Send(tc)
}

// escort tells the engine whose command is being executed.
type escort struct{ p *Proc }

func (escort) Check(pus.Time) error { return nil }

func (s escort) Deliver(attempt func() error) error {
	e := s.p.engine
	defer func(outer *Proc) { e.sender = outer }(e.sender)
	e.sender = s.p
	return attempt()
}
