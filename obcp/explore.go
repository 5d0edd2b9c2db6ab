package obcp

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/lagrange/lagrange/pus"
)

const (
	explorations = 200
	// maxExplored bounds the turns of one trial, which may be in an endless loop.
	maxExplored = 2000
)

// Explore returns the commands, events and notes that a procedure can come to, each
// once, for measuring coverage. A body is Go, so they are found by trial: it runs
// 200 times on an engine of its own, the same way each time, with its parameters,
// its readings and the outcome of each wait drawn at random. A branch that needs
// one value among many may be missed. Nothing is sent, but whatever else the body
// does is done, so use an engine whose spacecraft will not run.
func (e *Engine) Explore(id ID) (steps []Step) {
	s, ok := e.stored[id]
	if !ok {
		return nil
	}
	x, seen := explorer{rand.New(rand.NewPCG(uint64(id), 0))}, map[string]bool{}
	cfg := Config{Profile: e.cfg.Profile, Commands: x, Reports: x, Pool: x, Events: e.cfg.Events, MaxActive: len(e.stored), MaxProcedures: len(e.stored)}
	cfg.OnStep = func(step Step) {
		key := fmt.Sprint(step.TC.APID, step.TC.Service, step.TC.Subtype, step.TC.Data, step.Event.ID, step.Text)
		if step.Procedure == id && !seen[key] && (step.Kind == StepSend || step.Kind == StepRaise || step.Kind == StepNote) {
			step.TC, step.Ref = step.TC.Clone(), pus.Ref{}
			seen[key], steps = true, append(steps, step)
		}
	}
	for _, p := range e.Procedures() {
		if p.ID != id { // it is there for Proc.Running to find
			p = Procedure{ID: p.ID, Run: func(p *Proc) { p.Wait(math.MaxInt64 / 2) }}
		}
		p.Timeout = 0
		cfg.Procedures = append(cfg.Procedures, p)
	}
	for range explorations {
		if trial, err := New(cfg); err == nil {
			x.try(trial, s.Procedure)
		}
	}
	return steps
}

// explorer is all that a procedure on trial can reach.
type explorer struct{ dice *rand.Rand }

func (x explorer) try(e *Engine, procedure Procedure) {
	defer e.Reset()
	var args []Arg
	for i, param := range procedure.Params {
		if span := param.Max - param.Min; param.Max > 0 && span < 8 {
			args = append(args, Arg{uint16(i + 1), param.Min + x.dice.Uint64N(span+1)})
		}
	}
	if e.Start(procedure.ID, args...) != nil {
		return
	}
	p := e.active[0]
	for _, other := range e.Procedures() {
		if x.dice.IntN(4) == 0 {
			_ = e.Start(other.ID) // the one on trial is refused
		}
	}
	// Some branches need many answers in a row, and others many silences.
	answers := x.dice.Float64()
	for turn := 0; turn < maxExplored && p.status == Running; turn++ {
		if p.match != nil && x.dice.Float64() < answers {
			p.match, p.wake, p.matched = nil, 0, pus.TM{Service: 5, Subtype: uint8(pus.Info), Data: pus.Event{}.Append(nil)}
		}
		p.advance(max(p.wake, p.clock+1) - p.clock)
	}
}

func (x explorer) Param(pus.ParamID) (int64, bool) {
	values := [...]int64{0, 0, 0, 1, 1, 2, 3, 4, -1, math.MaxUint16, math.MaxInt32, math.MinInt32}
	return values[x.dice.IntN(len(values))], x.dice.IntN(16) > 0
}

func (explorer) Send(tc pus.TC) (pus.Ref, error) { return pus.Ref{PacketID: uint16(tc.APID)}, nil }
func (explorer) Report(_, _ uint8, _ []byte)     {}
func (explorer) Raise(pus.Event)                 {}
