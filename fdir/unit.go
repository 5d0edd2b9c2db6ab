package fdir

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Side is one half of a redundant pair.
type Side uint8

// The sides.
const (
	NominalSide Side = iota
	RedundantSide
)

var sideNames = []string{"nominal", "redundant"}

// String returns nominal or redundant.
func (s Side) String() string { return nameOf(sideNames, s) }

func (s Side) other() Side { return s ^ 1 }

// UnitID names a [Unit].
type UnitID uint16

// Unit is a piece of equipment that failure recovery can switch. It starts on
// its nominal side. Until ground changes the survival set, that set uses its
// redundant side, and powers it unless OffIn has Survival.
type Unit struct {
	ID       UnitID
	Name     string
	Computer Computer // the one in charge of it
	Single   bool     // it has no redundant side
	OffIn    []Mode   // entering these modes turns it off, and any other on
	// AtSeparation turns it on at separation, and keeps it on in the Sun
	// Acquisition that follows, whatever OffIn says.
	AtSeparation bool
}

// UnitState says how a unit is used.
type UnitState struct {
	Side   Side
	On     bool
	Failed [2]bool // by [Side]: a recovery left it, and none goes back to it
}

// ChainID names a [Chain].
type ChainID uint16

// Chain is the units behind one function of the spacecraft, such as the radio
// link. When the function fails and no one unit is to blame, they switch together.
type Chain struct {
	ID    ChainID
	Name  string
	Units []UnitID
}

type unitContext struct {
	UnitState
	usual Side // its side outside the survival set
}

// Unit returns the state of a unit, or false if there is no such unit.
func (m *Manager) Unit(id UnitID) (UnitState, bool) {
	if i := m.cfg.unit(id); i >= 0 {
		return m.units[i].UnitState, true
	}
	return UnitState{}, false
}

// SelectUnit puts a unit on one side, on or off, and declares both sides
// healthy. It reverses a recovery.
func (m *Manager) SelectUnit(id UnitID, side Side, on bool) error {
	i, err := m.findUnit(id, side)
	if err != nil {
		return err
	}
	return m.command(func() {
		m.setUnit(i, UnitState{Side: side, On: on})
	})
}

// SetSurvivalUnit says how the survival set uses a unit, from the next time that
// set is applied. The set serves the CDMU's units in Survival, and the ACC's in
// [ACMSSurvival]. If it was lost, the other units return to their defaults.
func (m *Manager) SetSurvivalUnit(id UnitID, side Side, on bool) error {
	i, err := m.findUnit(id, side)
	if err != nil {
		return err
	}
	set := m.survivalUnits()
	set[i] = UnitState{Side: side, On: on}
	m.lost &^= 1 << survivalPart
	return m.cfg.Memory.WriteSurvival(pus.SourceGround, m.encodeSurvival(set))
}

func (m *Manager) findUnit(id UnitID, side Side) (int, error) {
	i := m.cfg.unit(id)
	switch {
	case i < 0:
		return 0, fmt.Errorf("fdir: unit %d: %w", id, pus.ErrNotFound)
	case side == RedundantSide && m.cfg.Units[i].Single:
		return 0, fmt.Errorf("fdir: %w: unit %d has no redundant side", errValue, id)
	}
	return i, within("fdir", checkName("side", sideNames, side))
}

// configureUnits gives one computer's units the defaults of the mode, or the
// survival set.
func (m *Manager) configureUnits(c Computer, justSeparated bool) {
	var survival []UnitState
	if m.survivalSet[c] && m.mode != Launch {
		survival = m.survivalUnits()
	}
	for i, u := range m.cfg.Units {
		if u.Computer != c {
			continue
		}
		s := m.units[i].UnitState
		s.Side, s.On = m.units[i].usual, u.onIn(m.mode) || justSeparated && u.AtSeparation
		if survival != nil {
			s.Side, s.On = survival[i].Side, survival[i].On
		} else if s.Failed[s.Side] && !s.Failed[s.Side.other()] {
			s.Side = s.Side.other()
		}
		m.setUnit(i, s)
	}
}

func (u Unit) onIn(mode Mode) bool { return !slices.Contains(u.OffIn, mode) }

// switchOver moves a unit to its other side, if that is healthy.
func (m *Manager) switchOver(id UnitID) bool {
	i := m.cfg.unit(id)
	s := m.units[i].UnitState
	if m.cfg.Units[i].Single || s.Failed[s.Side.other()] {
		return false
	}
	s.Failed[s.Side], s.Side = true, s.Side.other()
	m.setUnit(i, s)
	return true
}

func (m *Manager) setUnit(i int, s UnitState) {
	u, was := &m.units[i], m.units[i].UnitState
	u.UnitState = s
	if !m.survivalSet[m.cfg.Units[i].Computer] || m.mode == Launch {
		u.usual = s.Side
	}
	if s.Side != was.Side {
		m.emit(EventUnitSwitched, uint16(m.cfg.Units[i].ID), uint16(was.Side), uint16(s.Side))
	}
	if s != was {
		m.tellUnit(i)
	}
}

func (m *Manager) tellUnit(i int) {
	if apply := m.cfg.Actions.Unit; apply != nil {
		apply(m.cfg.Units[i].ID, m.units[i].UnitState)
	}
}

func (m *Manager) unitName(id uint16) string {
	name := ""
	if i := m.cfg.unit(UnitID(id)); i >= 0 {
		name = m.cfg.Units[i].Name
	}
	return cmp.Or(name, fmt.Sprintf("unit %d", id))
}
