package obcp

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// A Loader turns uploaded code into a procedure. It may keep code.
type Loader interface {
	Load(id ID, code []byte) (Procedure, error)
}

// maxCode is what 255 segments of 255 bytes hold.
const maxCode = 255 * 255

// upload is a procedure of which only some segments have come.
type upload struct {
	segments uint8
	code     []byte
}

// Load puts a procedure on board from its code, of at most 65,025 bytes. It
// replaces a stopped procedure with the same ID. Code that declares no parameters,
// as a [Script], takes on those of the resident procedure that it replaces, so the
// commands that started the old one start the new.
func (e *Engine) Load(id ID, code []byte) error {
	if e.stored[id] == nil && len(e.stored) >= e.cfg.MaxProcedures {
		return fmt.Errorf("obcp: %w: %d procedures are on board", pus.ErrFull, len(e.stored))
	}
	if status := e.Status(id); status != Stopped {
		return fmt.Errorf("obcp: %w: procedure %v is %v", pus.ErrState, id, status)
	}
	s, err := e.compile(id, code)
	if err != nil {
		return fmt.Errorf("obcp: %w: code of procedure %v: %w", pus.ErrData, id, err)
	}
	e.stored[id] = s
	e.revision++
	return nil
}

func (e *Engine) compile(id ID, code []byte) (*stored, error) {
	if len(code) == 0 || len(code) > maxCode {
		return nil, fmt.Errorf("%d bytes, want 1 to %d", len(code), maxCode)
	}
	p, err := e.cfg.Loader.Load(id, slices.Clone(code))
	if err != nil {
		return nil, err
	}
	p.ID = id
	if i := slices.IndexFunc(e.cfg.Procedures, func(q Procedure) bool { return q.ID == id }); i >= 0 && len(p.Params) == 0 {
		p.Params = e.cfg.Procedures[i].Params
	}
	return &stored{Procedure: p, code: slices.Clone(code)}, p.validate()
}

func (e *Engine) loadSegment(s Segment) error {
	u, begun := e.uploads[s.Procedure]
	switch {
	case s.Procedure == All:
		return fmt.Errorf("obcp: %w: ID 0 stands for all procedures", pus.ErrData)
	case s.Number == lastSegment:
		// Win or lose, the upload is over: the next must not build on this one.
		delete(e.uploads, s.Procedure)
		return e.Load(s.Procedure, append(u.code, s.Code...))
	case s.Number == 1 && !begun && len(e.uploads) >= e.cfg.MaxProcedures:
		return fmt.Errorf("obcp: %w: %d uploads are unfinished", pus.ErrFull, len(e.uploads))
	case s.Number == 1:
		u = upload{}
	case s.Number != u.segments+1:
		return fmt.Errorf("obcp: %w: segment %d of procedure %v, want %d", pus.ErrData, s.Number, s.Procedure, u.segments+1)
	}
	e.uploads[s.Procedure] = upload{s.Number, append(u.code, s.Code...)}
	return nil
}

// Delete takes a stopped procedure off the spacecraft.
func (e *Engine) Delete(id ID) error {
	_, err := e.in(id, Stopped)
	if err == nil {
		delete(e.stored, id)
		e.revision++
	}
	return err
}

// Revision grows whenever the saved state may have changed, so that a caller
// can save only when it must.
func (e *Engine) Revision() uint64 { return e.revision }

const stateKind = "obcp"

// MarshalBinary saves what ground has changed: the procedures it deleted, and the
// code of those it uploaded. Runs in progress are not saved.
func (e *Engine) MarshalBinary() ([]byte, error) {
	// Each record is ID 16 | length 16 | code. No code means deleted.
	var payload []byte
	for _, p := range e.cfg.Procedures {
		if e.stored[p.ID] == nil {
			payload = pus.AppendWords(payload, uint16(p.ID), 0)
		}
	}
	for _, id := range e.ids() {
		if code := e.stored[id].code; code != nil {
			payload = append(pus.AppendWords(payload, uint16(id), uint16(len(code))), code...)
		}
	}
	return state.SealCommands(stateKind, e.cfg.Profile, payload), nil
}

// UnmarshalBinary resets the engine and applies the saved changes to the
// configured procedures. Its error wraps [pus.ErrCorrupt], and then
// nothing has changed. What was saved under other [pus.Bodies] is refused.
func (e *Engine) UnmarshalBinary(data []byte) error {
	payload, err := state.OpenCommands(stateKind, e.cfg.Profile, data)
	if err != nil {
		return err
	}
	all := map[ID]*stored{}
	for _, p := range e.cfg.Procedures {
		all[p.ID] = &stored{Procedure: p}
	}
	f := pus.NewFields(payload)
	for f.Len() > 0 {
		id, code := ID(f.U16()), f.Bytes(int(f.U16()))
		if len(code) == 0 {
			delete(all, id)
		} else if all[id], err = e.compile(id, code); err != nil {
			return state.Corrupt(stateKind, fmt.Errorf("procedure %v: %w", id, err))
		}
	}
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	if len(all) > e.cfg.MaxProcedures {
		return state.Corrupt(stateKind, fmt.Errorf("%d procedures, but MaxProcedures is %d", len(all), e.cfg.MaxProcedures))
	}
	e.Reset()
	e.stored = all
	e.revision++
	return nil
}
