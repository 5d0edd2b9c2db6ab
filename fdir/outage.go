package fdir

import (
	"math/bits"
	"time"
)

// Outage configures the search for a radio path that works when ground has been
// silent for too long (SP-0209 GEF-186). Each step switches one unit or swaps the
// two receiving antennas, so that all combinations come round in turn.
type Outage struct {
	// Detection reports the outage, and its policy governs the toggling. Zero
	// means that silence is not watched.
	Detection DetectionID
	// After is the silence that makes an outage: 60 hours by default. It counts
	// from the last contact, the end of Launch or the manager's first tick.
	After time.Duration
	// Every is the time between steps: an hour by default.
	Every time.Duration
	// Units are the radio's units, at most 8.
	Units []UnitID
}

// Heard notes that ground was in contact. Call it for each telecommand from
// ground, whatever its destination.
func (m *Manager) Heard() { m.heard, m.wake = true, 0 }

func (m *Manager) noteGround() {
	if !m.heard {
		return
	}
	m.heard = false
	if m.mode != Launch {
		m.silence.start(m.cfg.Outage.After)
	}
	if m.outage {
		m.outage, m.step = false, 0
		m.emit(EventGroundHeard)
	}
}

func (m *Manager) watchGround() {
	o := &m.cfg.Outage
	if !m.silence.expired(m.now) || o.Detection == 0 {
		return
	}
	m.silence.start(o.Every)
	if i := m.cfg.detection(o.Detection); !m.outage && m.watched(i) {
		m.outage = true
		m.occur(i, m.policies[i].Threshold)
	}
	if !m.Permits(o.Detection) {
		return
	}
	// A Gray code changes one element a step and visits every combination.
	m.step++
	if element := bits.TrailingZeros16(m.step); element < len(o.Units) {
		if i := m.cfg.unit(o.Units[element]); !m.cfg.Units[i].Single {
			s := m.units[i].UnitState
			s.Side = s.Side.other() // even one marked failed: the mark may be wrong
			m.setUnit(i, s)
		}
	} else {
		m.link.Receive, m.link.Backup, m.link.Transmit = m.link.Backup, m.link.Receive, m.link.Backup
	}
	m.emit(EventPathToggled, m.step, uint16(m.link.Receive))
}
