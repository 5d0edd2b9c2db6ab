package fdir

import (
	"fmt"
	"slices"
)

// ACMSMode is the mode of the attitude control and measurement subsystem.
type ACMSMode uint8

// The modes of SP-0209 §2.3.2.1.
const (
	ACMSStandby            ACMSMode = iota // SBM: no control
	ACMSSunAcquisition                     // SAM: Sun pointing with the usual units
	ACMSSurvival                           // SM: Sun pointing with the survival set
	ACMSNormal                             // Herschel's NOM, Planck's SCM
	ACMSOrbitControl                       // OCM
	ACMSMomentumCorrection                 // HCM, on Planck only
)

var acmsNames = []string{"standby", "sun-acquisition", "survival", "normal", "orbit-control", "momentum-correction"}

// String returns a name such as "orbit-control".
func (a ACMSMode) String() string { return nameOf(acmsNames, a) }

// Pointing is what the attitude control aims at.
type Pointing uint8

// The aims.
const (
	Uncontrolled Pointing = iota
	AtSun
	AtEarth
	AtTarget // as the timeline says
)

var pointingNames = []string{"uncontrolled", "pointing at the Sun", "pointing at the Earth", "pointing as commanded"}

// String returns words such as "pointing at the Sun".
func (p Pointing) String() string { return nameOf(pointingNames, p) }

// acmsCommandable is our choice: SP-0209 gives only the exits from Standby,
// which belong to separation.
var acmsCommandable = [...][]ACMSMode{
	ACMSStandby:            {ACMSStandby},
	ACMSSunAcquisition:     {ACMSSunAcquisition, ACMSNormal},
	ACMSSurvival:           {ACMSSunAcquisition, ACMSSurvival},
	ACMSNormal:             {ACMSSunAcquisition, ACMSNormal, ACMSOrbitControl, ACMSMomentumCorrection},
	ACMSOrbitControl:       {ACMSSunAcquisition, ACMSNormal, ACMSOrbitControl},
	ACMSMomentumCorrection: {ACMSSunAcquisition, ACMSNormal, ACMSMomentumCorrection},
}

type armedCommand struct {
	mode     ACMSMode
	override bool
}

func (c *Config) checkACMS(mode ACMSMode) error {
	if mode == ACMSMomentumCorrection && !c.MomentumCorrection {
		return fmt.Errorf("%w: this spacecraft has no ACMS mode %v", errValue, mode)
	}
	return checkName("ACMS mode", acmsNames, mode)
}

// ArmACMS is the first half of a change of ACMS mode, which takes two commands
// so that one false command does no harm. With override, [Manager.FireACMS]
// accepts any transition.
func (m *Manager) ArmACMS(mode ACMSMode, override bool) error {
	if err := m.cfg.checkACMS(mode); err != nil {
		return within("fdir", err)
	}
	return m.command(func() {
		m.armed = armedCommand{mode, override}
		m.arm.start(m.cfg.ArmTime)
	})
}

// FireACMS changes to the ACMS mode that was armed within [Config.ArmTime].
func (m *Manager) FireACMS(mode ACMSMode) error {
	switch err := m.cfg.checkACMS(mode); {
	case err != nil:
		return within("fdir", err)
	case !m.arm.running || m.armed.mode != mode:
		return fmt.Errorf("fdir: ACMS mode %v is %w", mode, ErrNotArmed)
	case !m.armed.override && !slices.Contains(acmsCommandable[m.acms], mode):
		return fmt.Errorf("fdir: %w: ACMS %v to %v", ErrTransition, m.acms, mode)
	}
	return m.command(func() {
		m.arm.stop()
		was := m.survivalSet[ACC]
		if m.setACMS(mode, false); was != m.survivalSet[ACC] {
			m.configureUnits(ACC, false)
		}
	})
}

// ACCHears notes whether the ACC gets the CDMU's regular messages on the bus, as
// it does at the start. After [Config.LinkTimeout] without them it turns the
// spacecraft to the Earth by itself, unless it is pointing at the Sun.
func (m *Manager) ACCHears(hears bool) {
	if hears != m.accCutOff {
		return
	}
	m.accCutOff, m.wake = !hears, 0
	if m.accLink.stop(); !hears {
		m.accLink.start(m.cfg.LinkTimeout)
	}
}

func (m *Manager) watchACMS() {
	m.arm.expired(m.now)
	if m.accLink.expired(m.now) {
		m.emit(EventACCLinkLost)
		if m.acms >= ACMSNormal {
			m.setACMS(ACMSNormal, true)
		}
	}
}

func (m *Manager) setACMS(mode ACMSMode, toEarth bool) {
	from, aim := m.acms, m.pointing()
	m.acms, m.toEarth = mode, toEarth
	if mode != ACMSStandby { // Standby remembers a processor switch on the launcher
		m.survivalSet[ACC] = mode == ACMSSurvival
	}
	if from != mode || aim != m.pointing() {
		m.emit(EventACMSChanged, uint16(from), uint16(mode), uint16(m.pointing()))
	}
}

func (m *Manager) pointing() Pointing {
	switch {
	case m.acms == ACMSStandby:
		return Uncontrolled
	case m.acms < ACMSNormal:
		return AtSun
	case m.toEarth:
		return AtEarth
	}
	return AtTarget
}
