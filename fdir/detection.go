package fdir

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Level ranks a failure by what it takes to mend it.
type Level uint8

// The levels of SP-0209 §3.3.3.
const (
	Level0  Level = iota // a unit corrected it by itself
	Level1a              // a unit failed
	Level1b              // the link to a unit failed
	Level2               // a function does not perform
	Level3a              // a computer failed for the first time
	Level3b              // it failed again
	Level4               // the spacecraft is in danger
)

var levelNames = []string{"0", "1a", "1b", "2", "3a", "3b", "4"}

// String returns a name such as "1a".
func (l Level) String() string { return nameOf(levelNames, l) }

// Regimes is a set of the situations in which low-level failures are only
// reported, unless their recovery was agreed. In Launch and Survival the
// autonomy does not count.
type Regimes uint8

// The regimes.
const (
	InAFS Regimes = 1 << iota
	InLaunch
	InSurvival
)

func (r Regimes) check() error {
	if r > InAFS|InLaunch|InSurvival {
		return fmt.Errorf("%w: regimes 0x%X, want 0 to 7", errValue, uint8(r))
	}
	return nil
}

// DetectionID names a [Detection].
type DetectionID uint16

// Detection is a failure of level 0 to 2 and what to do about it. It occurs when
// [Manager.Detect] is called or its event is observed.
type Detection struct {
	ID       DetectionID
	Name     string
	Level    Level
	Computer Computer // the one that detects it
	// APID and Event, unless both are zero, name an event report that counts as
	// an occurrence: one of package monitor, say.
	APID  pus.APID
	Event uint16
	// Modes, if any, are the only ones in which it is looked for.
	Modes []Mode
	// Threshold is how many occurrences start the recovery. The default is 1.
	// The count starts again after that, and at a reset of its computer.
	Threshold uint16
	// Also says where it is recovered besides AFO.
	Also     Regimes
	Recovery Recovery
}

// Recovery is the answer to a [Detection]. The zero value does nothing.
type Recovery struct {
	// Unit or Chain switches to its other side. Of a chain, the units that
	// have a healthy other side do.
	Unit  UnitID
	Chain ChainID
	// Commands are sent in order, whether or not a switch was possible.
	Commands []pus.TC
	// Escalate, a detection of a higher level, and Alarm, one of level 3, follow
	// when nothing was switched.
	Escalate DetectionID
	Alarm    Alarm
}

// Policy is what ground can change about a detection.
type Policy struct {
	Detect    bool // occurrences are counted and reported
	Recover   bool
	Also      Regimes
	Threshold uint16
}

type outgoing struct {
	tc    pus.TC
	cause DetectionID
}

// Detect notes one occurrence of a failure, for the next tick.
func (m *Manager) Detect(id DetectionID) error {
	i, err := m.findDetection(id)
	if err == nil {
		m.note(i)
	}
	return err
}

// Observe notes the events that detections name.
func (m *Manager) Observe(tm pus.TM) {
	if !tm.IsEvent() {
		return
	}
	event, _ := pus.ParseEvent(tm)
	for _, i := range m.watchers {
		if d := &m.cfg.Detections[i]; d.APID == tm.APID && d.Event == event.ID {
			m.note(i)
		}
	}
}

func (m *Manager) note(i int) {
	m.pending[i], m.wake = addCapped(m.pending[i], 1), 0
}

func addCapped(a, b uint16) uint16 { return a + min(b, 0xFFFF-a) }

// Permits reports whether a failure may be recovered now. It is for components
// that recover by themselves, as the bus and the heater loops do.
func (m *Manager) Permits(id DetectionID) bool {
	i := m.cfg.detection(id)
	return i >= 0 && m.watched(i) && m.withheld(i) == noReason
}

// Policy returns the policy of a detection, or false if there is no such detection.
func (m *Manager) Policy(id DetectionID) (Policy, bool) {
	if i := m.cfg.detection(id); i >= 0 {
		return m.policies[i], true
	}
	return Policy{}, false
}

// EnableDetection switches the detection of a failure on or off.
func (m *Manager) EnableDetection(id DetectionID, on bool) error {
	return m.changePolicy(id, nil, func(p *Policy) { p.Detect = on })
}

// EnableRecovery switches the recovery of a failure on or off. The failure is
// still reported.
func (m *Manager) EnableRecovery(id DetectionID, on bool) error {
	return m.changePolicy(id, nil, func(p *Policy) { p.Recover = on })
}

// AllowRecovery replaces the regimes in which a failure is recovered besides AFO.
func (m *Manager) AllowRecovery(id DetectionID, also Regimes) error {
	return m.changePolicy(id, also.check(), func(p *Policy) { p.Also = also })
}

// SetThreshold sets how many occurrences, from 1, start a recovery.
func (m *Manager) SetThreshold(id DetectionID, occurrences uint16) error {
	var bad error
	if occurrences == 0 {
		bad = fmt.Errorf("%w: threshold 0, want 1 or more", errValue)
	}
	return m.changePolicy(id, bad, func(p *Policy) { p.Threshold = occurrences })
}

func (m *Manager) changePolicy(id DetectionID, bad error, change func(*Policy)) error {
	i, err := m.findDetection(id)
	if err = cmp.Or(within("fdir", bad), err); err != nil {
		return err
	}
	return m.command(func() { change(&m.policies[i]) })
}

func (m *Manager) findDetection(id DetectionID) (int, error) {
	i := m.cfg.detection(id)
	if i < 0 {
		return 0, fmt.Errorf("fdir: detection %d: %w", id, pus.ErrNotFound)
	}
	return i, nil
}

func (m *Manager) watched(i int) bool {
	modes := m.cfg.Detections[i].Modes
	return m.policies[i].Detect && (len(modes) == 0 || slices.Contains(modes, m.mode))
}

// withheld says why a recovery may not run now (GEF-156, GEF-157, GEF-181).
func (m *Manager) withheld(i int) reason {
	need, why := InAFS, reasonAFS
	switch {
	case !m.policies[i].Recover:
		return reasonDisabled
	case m.mode == Launch:
		need, why = InLaunch, reasonLaunch
	case m.mode == Survival:
		if m.cfg.Detections[i].Computer == CDMU || m.acms == ACMSSurvival {
			need, why = InSurvival, reasonSurvival
		}
	case m.autonomy == AFO:
		return noReason
	}
	if m.policies[i].Also&need != 0 {
		return noReason
	}
	return why
}

func (m *Manager) runDetections() {
	for i, n := range m.pending {
		if n > 0 {
			m.pending[i] = 0
			m.occur(i, n)
		}
	}
}

// occur handles n occurrences at once: they cannot yet have seen a recovery, so
// they start at most one.
func (m *Manager) occur(i int, n uint16) {
	if !m.watched(i) {
		return
	}
	d, threshold := &m.cfg.Detections[i], m.policies[i].Threshold
	count := addCapped(m.counts[i], n)
	if count < threshold {
		m.counts[i] = count
		m.emit(EventFailureCounted, uint16(d.ID), uint16(d.Level), count, threshold)
		return
	}
	m.counts[i] = 0
	m.emit(EventFailureDetected, uint16(d.ID), uint16(d.Level), count, threshold)
	if why := m.withheld(i); why != noReason {
		m.emit(EventRecoveryWithheld, uint16(d.ID), uint16(why))
		return
	}
	m.recover(d)
}

func (m *Manager) recover(d *Detection) {
	r := d.Recovery
	var units []UnitID
	switch {
	case r.Unit != 0:
		units = []UnitID{r.Unit}
	case r.Chain != 0:
		units = m.cfg.Chains[m.cfg.chain(r.Chain)].Units
	case len(r.Commands) == 0 && r.Escalate == 0 && r.Alarm == 0:
		return
	}
	m.emit(EventRecoveryStarted, uint16(d.ID))
	if d.Computer == ACC && d.Level > Level0 && m.acms > ACMSNormal {
		m.setACMS(ACMSNormal, false) // no manoeuvre on a failing unit (Figure 3.4.3)
	}
	switched := false
	for _, id := range units {
		switched = m.switchOver(id) || switched
	}
	for _, tc := range r.Commands {
		if m.flush(); len(m.outbox) < maxCommands {
			m.outbox = append(m.outbox, outgoing{tc, d.ID})
		} else {
			m.emit(EventCommandLost, uint16(d.ID), uint16(pus.CodeFull))
		}
	}
	m.flush()
	if switched {
		return
	}
	if len(units) > 0 {
		m.emit(EventNoRedundancy, uint16(d.ID))
	}
	if r.Escalate != 0 {
		m.occur(m.cfg.detection(r.Escalate), 1)
	}
	if r.Alarm != 0 {
		m.raised[r.Alarm] = true
	}
}

// flush sends the waiting telecommands until the commander is full.
func (m *Manager) flush() {
	for len(m.outbox) > 0 {
		next := m.outbox[0]
		next.tc.Source = pus.SourceFDIR
		_, err := m.cfg.Commands.Send(next.tc)
		if errors.Is(err, pus.ErrFull) {
			m.wake = 0
			return
		}
		if m.outbox = m.outbox[1:]; err != nil {
			m.emit(EventCommandLost, uint16(next.cause), uint16(pus.CodeOf(err)))
		}
	}
}

func (m *Manager) detectionName(id uint16) string {
	name := ""
	if i := m.cfg.detection(DetectionID(id)); i >= 0 {
		name = m.cfg.Detections[i].Name
	}
	return cmp.Or(name, fmt.Sprintf("failure %d", id))
}
