package mtl

import (
	"bytes"
	"errors"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Tick releases the commands that are due, as the package comment describes.
//
// A stored command that enables, disables or deletes in this timeline takes
// effect as it is released, so it governs the very next command even at the same
// time tag. It is still sent; when it comes back to [Timeline.HandleTC] it gets
// its outcome and is not executed again.
func (t *Timeline) Tick(now pus.Time) {
	if t.now = now; t.queue.len() > 0 {
		t.releaseDue(now)
	}
}

func (t *Timeline) releaseDue(now pus.Time) {
	if t.waits() {
		return
	}
	now = t.onBoard(now)
	for range t.cfg.MaxPerTick {
		if s := t.queue.first(); s == nil || s.at > now || t.waits() || !t.release(*s, now) {
			return
		}
	}
}

// waits reports whether commands that are due stay in store. PUS-C discards them.
func (t *Timeline) waits() bool { return !t.running && !t.cfg.Profile.Tailored() }

func (t *Timeline) onBoard(now pus.Time) pus.Time {
	if t.cfg.Clock == nil {
		return now
	}
	return t.cfg.Clock.OnBoard(now)
}

// release settles the fate of the first command, or returns false if it must wait.
func (t *Timeline) release(s stored, now pus.Time) bool {
	if !t.running || !t.Enabled(s.subschedule, s.ref.APID()) {
		t.remove(s)
		t.notify(pus.Info, t.cfg.Events.Skipped, s, true, 0)
		return true
	}
	tc, err := t.cfg.Profile.DecodeTC(s.packet)
	if err == nil && pus.CRC(s.packet) != s.sum {
		err = pus.ErrCRC
	}
	if err != nil {
		t.miss(t.cfg.Events.Corrupt, s, pus.CodeOf(err))
		return true
	}
	if known := t.cfg.Destinations; len(known) > 0 && tc.APID != t.cfg.APID && !slices.Contains(known, tc.APID) {
		t.miss(t.cfg.Events.Refused, s, pus.CodeAPID)
		return true
	}
	if now.Sub(s.at) > t.cfg.Tolerance {
		if t.transient(s.subschedule) {
			t.miss(t.cfg.Events.Overdue, s, 0)
			return true
		}
		if t.warned != s.order {
			t.warned = s.order
			t.notify(pus.Exception, t.cfg.Events.Overdue, s, false, 0)
		}
	}
	return t.send(s, tc)
}

func (t *Timeline) send(s stored, tc pus.TC) bool {
	// Announced first, in case Commands delivers it before returning.
	own := t.governs(tc)
	if own {
		t.echoes = append(t.echoes, echo{tc: tc})
		t.releasing = true
		defer func() { t.releasing = false }()
	}
	err := t.dispatch(s, tc)
	last := len(t.echoes) - 1
	expected := own && last >= 0 && !t.echoes[last].executed
	if err != nil && expected {
		t.echoes = t.echoes[:last]
	}
	switch {
	case errors.Is(err, pus.ErrFull):
		return false
	case err != nil:
		t.miss(t.cfg.Events.Refused, s, pus.CodeOf(err))
		return true
	}
	t.remove(s)
	if expected {
		t.echoes[last] = echo{tc, true, t.execute(tc)}
		if last >= maxEchoes {
			t.echoes = t.echoes[1:]
		}
	}
	return true
}

func (t *Timeline) remove(s stored) {
	t.queue.pop(s.order)
	t.revision++
}

// miss discards a command that should have gone out (GEF-144, GEF-169).
func (t *Timeline) miss(event uint16, s stored, code pus.FailureCode) {
	t.remove(s)
	t.missed(event, s, code, t.released)
}

// missed reports a command, and holds what follows that release in a transient subschedule.
func (t *Timeline) missed(event uint16, s stored, code pus.FailureCode, release uint64) {
	t.notify(pus.Exception, event, s, true, code)
	if !t.transient(s.subschedule) {
		return
	}
	g := gate{s.subschedule, AllAPIDs}
	delete(t.flipped, g)
	t.revision++
	t.withdraw(release, g)
	if t.cfg.OnHold != nil {
		t.cfg.OnHold(s.subschedule)
	}
}

// maxEchoes bounds the memory of commands that were lost on their way back.
const maxEchoes = 4096

// echo is a command to the timeline itself, released but not yet come back.
type echo struct {
	tc       pus.TC
	executed bool
	outcome  error
}

func (t *Timeline) governs(tc pus.TC) bool {
	return tc.Service == Service && (t.cfg.APID == 0 || tc.APID == t.cfg.APID) && changes(&t.cfg.Profile, tc.Subtype)
}

// takeEcho returns and forgets the record of tc, if the timeline released it.
func (t *Timeline) takeEcho(tc pus.TC) (e echo) {
	i := slices.IndexFunc(t.echoes, func(e echo) bool {
		return e.tc.Subtype == tc.Subtype && e.tc.Count == tc.Count && bytes.Equal(e.tc.Data, tc.Data) &&
			(!t.hasSource() || tc.Source == e.tc.Source)
	})
	if i >= 0 {
		e = t.echoes[i]
		t.echoes = slices.Delete(t.echoes, i, i+1)
	}
	return e
}

func (t *Timeline) hasSource() bool { return t.cfg.Profile.SourceInCount || t.cfg.Profile.TCSource > 0 }
