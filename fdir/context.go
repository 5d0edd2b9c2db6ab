package fdir

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// context is what the safeguard memory keeps through a reset.
type context struct {
	mode        Mode
	autonomy    Autonomy
	link        Link
	acms        ACMSMode
	toEarth     bool
	separated   bool
	outage      bool
	step        uint16 // of the toggling
	processors  [2]Processor
	survivalSet [2]bool // whether each computer uses it
	alarmOff    [alarmEnd]bool
	units       []unitContext // in the order of Config.Units
	policies    []Policy      // in the order of Config.Detections
}

const (
	contextName   = "fdir"
	survivalName  = "fdir survival set"
	formatVersion = 1
)

// part is a part of the safeguard memory.
type part uint8

const (
	contextPart part = iota
	survivalPart
	historyPart
)

var partNames = []string{"context", "survival set", "failure history"}

// open takes up the saved context, or makes the first one.
func (m *Manager) open() error {
	if _, err := m.readSurvival(); err != nil {
		return err
	}
	saved, err := m.cfg.Memory.Read(contextName)
	if errors.Is(err, pus.ErrNotFound) {
		m.context = m.cfg.firstContext()
		return m.cfg.Memory.Write(contextName, m.encode())
	}
	if err == nil {
		m.context, err = m.cfg.decode(saved)
	}
	m.restored = true
	return err
}

func (c *Config) firstContext() context {
	s := c.Modes[c.Start]
	x := context{
		mode: c.Start, autonomy: cmp.Or(s.Autonomy, AFS), link: s.Link, acms: s.ACMS, toEarth: c.Start == EarthAcquisition,
		processors:  [2]Processor{{Spare: true}, {Spare: true}},
		survivalSet: [2]bool{c.Start == Survival, s.ACMS == ACMSSurvival},
	}
	for _, u := range c.Units {
		first := UnitState{On: u.onIn(c.Start)}
		if x.survivalSet[u.Computer] {
			first = u.survivalDefault()
		}
		x.units = append(x.units, unitContext{UnitState: first})
	}
	for _, d := range c.Detections {
		x.policies = append(x.policies, Policy{Detect: true, Recover: true, Also: d.Also, Threshold: d.Threshold})
	}
	return x
}

// save keeps the saved context equal to the working one, so that a reset has
// nothing to load. It reads first, because a write would hide damage.
func (m *Manager) save() error {
	_, damage := m.cfg.Memory.Read(contextName)
	err := m.cfg.Memory.Write(contextName, m.encode())
	m.checkMemory(contextPart, cmp.Or(damage, err))
	return err
}

// checkMemory reports a part's loss once.
func (m *Manager) checkMemory(p part, err error) {
	switch bit := uint8(1) << p; {
	case err == nil:
		m.lost &^= bit
	case m.lost&bit == 0:
		m.lost |= bit
		m.emit(EventMemoryLost, uint16(p))
	}
}

func (m *Manager) encode() []byte {
	b := append([]byte{byte(len(m.cfg.Name))}, m.cfg.Name...)
	b = m.link.append(append(b, byte(m.mode), byte(m.autonomy), byte(m.acms)))
	b = append(b, pack(m.toEarth, m.separated, m.outage, m.survivalSet[CDMU], m.survivalSet[ACC]), pack(m.alarmOff[:]...))
	b = append(b, m.processors[CDMU].pack(), m.processors[ACC].pack())
	b = pus.AppendWords(b, m.step, uint16(len(m.units)))
	for i, u := range m.units {
		b = pus.AppendWords(b, uint16(m.cfg.Units[i].ID))
		b = append(b, pack(u.Side != 0, u.On, u.Failed[0], u.Failed[1], u.usual != 0))
	}
	b = pus.AppendWords(b, uint16(len(m.policies)))
	for i, p := range m.policies {
		b = append(pus.AppendWords(b, uint16(m.cfg.Detections[i].ID), p.Threshold), pack(p.Detect, p.Recover), byte(p.Also))
	}
	return state.Seal(contextName, formatVersion, b)
}

// decode matches units and detections by ID, so a configuration may gain or
// lose some between runs.
func (c *Config) decode(saved []byte) (context, error) {
	payload, _, err := state.Open(contextName, formatVersion, saved)
	if err != nil {
		return context{}, err
	}
	f, x := pus.NewFields(payload), c.firstContext()
	if name := string(f.Bytes(int(f.U8()))); name != c.Name {
		return context{}, state.Corrupt(contextName, fmt.Errorf("it belongs to spacecraft %q, not %q", name, c.Name))
	}
	x.mode, x.autonomy, x.acms, x.link = Mode(f.U8()), Autonomy(f.U8()), ACMSMode(f.U8()), readLink(&f)
	unpack(f.U8(), &x.toEarth, &x.separated, &x.outage, &x.survivalSet[CDMU], &x.survivalSet[ACC])
	for a, off := 0, f.U8(); a < len(x.alarmOff); a++ {
		x.alarmOff[a] = off>>a&1 != 0
	}
	x.processors, x.step = [2]Processor{unpackProcessor(f.U8()), unpackProcessor(f.U8())}, f.U16()
	for range f.Count(3) {
		i, flags := c.unit(UnitID(f.U16())), f.U8()
		if i >= 0 {
			u := &x.units[i]
			unpack(flags>>1, &u.On, &u.Failed[0], &u.Failed[1])
			if !c.Units[i].Single {
				u.Side, u.usual = Side(flags&1), Side(flags>>4&1)
			}
		}
	}
	for range f.Count(6) {
		i, p := c.detection(DetectionID(f.U16())), Policy{Threshold: max(f.U16(), 1)}
		unpack(f.U8(), &p.Detect, &p.Recover)
		p.Also = Regimes(f.U8())
		if err = cmp.Or(err, p.Also.check()); i >= 0 {
			x.policies[i] = p
		}
	}
	err = cmp.Or(f.End(), err, checkModes(x.mode), checkName("autonomy", autonomyNames, x.autonomy), c.checkACMS(x.acms), x.link.check())
	if err != nil {
		return context{}, state.Corrupt(contextName, err)
	}
	return x, nil
}

// survivalDefault is the survival set as loaded before launch.
func (u Unit) survivalDefault() UnitState {
	return UnitState{Side: Side(enum.Flag(!u.Single)), On: u.onIn(Survival)}
}

// survivalUnits returns the survival set, or reports its loss and returns the
// one loaded before launch.
func (m *Manager) survivalUnits() []UnitState {
	set, err := m.readSurvival()
	m.checkMemory(survivalPart, err)
	return set
}

func (m *Manager) readSurvival() ([]UnitState, error) {
	set := make([]UnitState, len(m.cfg.Units))
	for i, u := range m.cfg.Units {
		set[i] = u.survivalDefault()
	}
	saved, err := m.cfg.Memory.Survival()
	if errors.Is(err, pus.ErrNotFound) {
		return set, nil
	}
	if err == nil {
		saved, _, err = state.Open(survivalName, formatVersion, saved)
	}
	if err == nil && len(saved)%3 != 0 {
		err = state.Corrupt(survivalName, errors.New("it ends inside a unit"))
	}
	for f := pus.NewFields(saved); err == nil && f.Len() > 0; {
		if i, flags := m.cfg.unit(UnitID(f.U16())), f.U8(); i >= 0 {
			set[i] = UnitState{Side: Side(flags) & m.cfg.Units[i].survivalDefault().Side, On: flags&2 != 0}
		}
	}
	return set, err
}

func (m *Manager) encodeSurvival(set []UnitState) []byte {
	var b []byte
	for i, s := range set {
		b = append(pus.AppendWords(b, uint16(m.cfg.Units[i].ID)), pack(s.Side != 0, s.On))
	}
	return state.Seal(survivalName, formatVersion, b)
}

// receive 8 | backup 8 | transmit 8 | spare 8 | TC rate 32 | TM rate 32
func (l Link) append(b []byte) []byte {
	b = append(b, byte(l.Receive), byte(l.Backup), byte(l.Transmit), 0)
	return binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(b, l.TCRate), l.TMRate)
}

func readLink(f *pus.Fields) Link {
	antennas := f.U32()
	return Link{Antenna(antennas >> 24), Antenna(antennas >> 16), Antenna(antennas >> 8), f.U32(), f.U32()}
}

func (p Processor) pack() byte { return pack(p.Side != 0, p.Warned, p.Spare) }

func unpackProcessor(b byte) Processor { return Processor{Side(b & 1), b&2 != 0, b&4 != 0} }

// pack puts the first flag in the least significant bit.
func pack(flags ...bool) (b byte) {
	for i, flag := range flags {
		b |= byte(enum.Flag(flag)) << i
	}
	return b
}

func unpack(b byte, flags ...*bool) {
	for i, flag := range flags {
		*flag = b>>i&1 != 0
	}
}
