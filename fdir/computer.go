package fdir

import (
	"cmp"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Computer is one of the two on-board computers.
type Computer uint8

// The computers.
const (
	CDMU Computer = iota // central data management unit
	ACC                  // attitude control computer
)

var computerNames = []string{"CDMU", "ACC"}

// String returns CDMU or ACC.
func (c Computer) String() string { return nameOf(computerNames, c) }

// Processor is the state of a computer's pair of processors.
type Processor struct {
	Side   Side // the active one
	Warned bool // it had a level 3 alarm, so its next is level 3b
	Spare  bool // the other one is healthy
}

// Signal is a hardware line by which one computer tells the other that it is
// reconfiguring.
type Signal uint8

// The signals.
const (
	AIR Signal = iota // ACMS in reconfiguration: level 3 or 4 of the ACC
	CIR               // CDMS in reconfiguration: level 3 of the CDMU
	SIR               // satellite in reconfiguration: level 4 of the CDMU
	signalCount
)

var signalNames = []string{"AIR", "CIR", "SIR"}

// String returns AIR, CIR or SIR.
func (s Signal) String() string { return nameOf(signalNames, s) }

type selection struct {
	side    Side
	pending bool
}

// SelectProcessor restarts a computer on one of its processors at the next
// tick. The mode changes as after a level 3a alarm, but no alarm is counted.
func (m *Manager) SelectProcessor(c Computer, side Side) error {
	if err := cmp.Or(checkName("computer", computerNames, c), checkName("side", sideNames, side)); err != nil {
		return within("fdir", err)
	}
	return m.command(func() { m.selected[c] = selection{side, true} })
}

// Rearm declares both processors of a computer healthy: its next level 3 alarm
// is 3a, and the one after that switches processor.
func (m *Manager) Rearm(c Computer) error {
	if err := checkName("computer", computerNames, c); err != nil {
		return within("fdir", err)
	}
	return m.command(func() { m.processors[c].Warned, m.processors[c].Spare = false, true })
}

func (m *Manager) runSelections() {
	if s := m.selected[ACC]; s.pending {
		m.restartACC(s.side, false)
	}
	if s := m.selected[CDMU]; s.pending {
		m.restartCDMU(s.side, byRestart)
	}
	clear(m.selected[:])
}

func (m *Manager) restartCDMU(side Side, why trigger) {
	m.raiseSignal(CIR)
	m.restart(CDMU, side)
	to := m.mode
	if to == Nominal {
		to = EarthAcquisition
	}
	m.enter(to, why)
}

func (m *Manager) restartACC(side Side, survivalSet bool) {
	m.raiseSignal(AIR)
	m.restart(ACC, side)
	m.survivalSet[ACC] = m.survivalSet[ACC] || survivalSet
	switch m.mode {
	case Launch: // the ACMS waits in Standby
	case Survival: // which only ground may leave (GEF-037)
		mode := ACMSSunAcquisition
		if m.survivalSet[ACC] {
			mode = ACMSSurvival
		}
		m.setACMS(mode, false)
		m.configureUnits(ACC, false)
	default:
		m.enter(SunAcquisition, byACC)
	}
}

// restart forgets what a computer held in its working memory.
func (m *Manager) restart(c Computer, side Side) {
	kind := EventProcessorReset
	if p := &m.processors[c]; side != p.Side {
		kind, p.Side, p.Warned = EventProcessorSwitched, side, false
	}
	if reset := m.cfg.Actions.Reset; reset != nil {
		reset(c, side)
	}
	m.emit(kind, uint16(c), uint16(side))
	for i := range m.counts {
		if m.cfg.Detections[i].Computer == c {
			m.counts[i] = 0
		}
	}
	if c == ACC {
		m.arm.stop()
		return
	}
	for _, o := range m.outbox {
		m.emit(EventCommandLost, uint16(o.cause), uint16(pus.CodeState))
	}
	m.outbox = nil
}

func (m *Manager) raiseSignal(s Signal) {
	if !m.signals[s].running {
		defer m.tellSignal(s, true)
	}
	m.signals[s].start(m.cfg.SignalTime)
}

func (m *Manager) lowerSignals() {
	for s := range signalCount {
		if m.signals[s].expired(m.now) {
			m.tellSignal(s, false)
		}
	}
}

func (m *Manager) tellSignal(s Signal, raised bool) {
	m.emit(EventSignalChanged, uint16(s), enum.Flag(raised))
	if tell := m.cfg.Actions.Signal; tell != nil {
		tell(s, raised)
	}
}
