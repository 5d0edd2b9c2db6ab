package fdir

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// trigger is the cause of a mode entry.
type trigger uint8

const (
	byCommand trigger = iota
	bySeparation
	byCDMULevel3
	byCDMULevel4
	byACC
	byRestart
)

var triggerNames = []string{
	"by telecommand", "after separation", "after a level 3 alarm of the CDMU", "after a level 4 alarm of the CDMU",
	"because the ACC is reconfiguring", "after a restart of the CDMU",
}

// commandable is Table 3.1.2-2 of TN-1072: where a telecommand may lead.
var commandable = [modeCount][]Mode{
	Launch:           {Launch, SunAcquisition},
	SunAcquisition:   {SunAcquisition, Nominal, Survival},
	Nominal:          {SunAcquisition, Nominal, EarthAcquisition, Survival},
	EarthAcquisition: {SunAcquisition, Nominal, EarthAcquisition, Survival},
	Survival:         {SunAcquisition, Survival},
}

// SetMode enters a mode as ground would, or enters the current one again. It
// refuses with [ErrTransition] what TN-1072 Table 3.1.2-2 does not allow, and
// leaving Launch during the delay after separation.
func (m *Manager) SetMode(to Mode) error {
	if err := checkModes(to); err != nil {
		return within("fdir", err)
	}
	m.start()
	if !slices.Contains(commandable[m.mode], to) {
		return fmt.Errorf("fdir: %w: %v to %v, want one of %v", ErrTransition, m.mode, to, commandable[m.mode])
	}
	if m.mode == Launch && to != Launch && (m.separating || m.separated) {
		return fmt.Errorf("fdir: %w: no thrusters or transmitter within %v of separation", ErrTransition, m.cfg.SeparationDelay)
	}
	return m.command(func() { m.enter(to, byCommand) })
}

// SetAutonomy changes the autonomy until a mode entry sets it again.
func (m *Manager) SetAutonomy(a Autonomy) error {
	if err := checkName("autonomy", autonomyNames, a); err != nil {
		return within("fdir", err)
	}
	return m.command(func() {
		m.setAutonomy(a)
		m.tellAutonomy()
	})
}

// SetLink changes antennas and rates until the next mode entry. In Launch the
// transmitter must stay off.
func (m *Manager) SetLink(l Link) error {
	if err := l.check(); err != nil {
		return within("fdir", err)
	}
	if m.mode == Launch && l.TMRate != 0 {
		return fmt.Errorf("fdir: %w: the transmitter stays off in Launch", pus.ErrState)
	}
	return m.command(func() { m.link = l })
}

// Separate notes that the spacecraft has left the launcher. Sun Acquisition
// follows [Config.SeparationDelay] after the next tick. Outside Launch, or a
// second time, it does nothing.
func (m *Manager) Separate() {
	if m.mode == Launch && !m.separated {
		m.separating, m.wake = true, 0
	}
}

func (m *Manager) noteSeparation() {
	if m.separating {
		m.separating, m.separated = false, true
		m.emit(EventSeparated)
		m.separation.start(m.cfg.SeparationDelay)
		m.configureUnits(CDMU, true)
		m.configureUnits(ACC, true)
	}
}

func (m *Manager) enter(to Mode, why trigger) {
	from, s := m.mode, m.cfg.Modes[to]
	m.mode, m.link = to, s.Link
	if why == bySeparation {
		m.link = m.cfg.SeparationLink
	}
	if from == Launch && to != Launch {
		m.silence.start(m.cfg.Outage.After)
	}
	m.emit(EventModeEntered, uint16(from), uint16(to), uint16(why))
	m.setAutonomy(cmp.Or(s.Autonomy, m.autonomy))

	justSeparated := why == bySeparation || to == Launch && m.separated
	m.survivalSet[CDMU] = to == Survival
	m.configureUnits(CDMU, justSeparated)

	// Unless it is to point at the Earth, the ACMS ignores a CDMU reset (ACD-003).
	if reset := why == byCDMULevel3 || why == byRestart; !reset || to == EarthAcquisition {
		// Only a telecommand takes the ACMS off its survival set.
		released := why == byCommand && from != Launch && to != Survival
		if m.survivalSet[ACC] && to != Launch && !released {
			s.ACMS = ACMSSurvival
		}
		m.setACMS(s.ACMS, to == EarthAcquisition)
		m.configureUnits(ACC, justSeparated)
	}

	m.tellMode()
	if start := m.cfg.Actions.Payload; start != nil && s.Payload && from != Launch {
		start(to)
	}
}

func (m *Manager) setAutonomy(a Autonomy) {
	if a != m.autonomy {
		m.autonomy = a
		m.emit(EventAutonomyChanged, uint16(a))
	}
}

func (m *Manager) tellMode() {
	if timeline := m.cfg.Actions.Timeline; timeline != nil {
		timeline(m.cfg.Modes[m.mode].Timeline)
	}
	m.tellAutonomy()
}

func (m *Manager) tellAutonomy() {
	if tell := m.cfg.Actions.Autonomy; tell != nil {
		tell(m.autonomy)
	}
}
