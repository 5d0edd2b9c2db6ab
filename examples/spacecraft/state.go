package spacecraft

import (
	"encoding"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// The spacecraft's own record holds the on-board time, then the mission's name. Version
// 2 has the same layout, and says that [Spacecraft.migrate] has nothing to do.
const (
	stateKind    = "spacecraft"
	stateVersion = 2
)

type persistent interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

type record struct {
	name string
	of   persistent
}

func (s *Spacecraft) records() []record {
	all := []record{
		{"mtl", s.Timeline}, {"eat", s.Actions}, {"obcp", s.Procedures}, {"pcdu", s.Power},
		{"mil1553", s.Bus}, {"monitor", s.Monitor}, {"thermal", s.Thermal},
	}
	if s.Cooler != nil {
		for side, unit := range s.Cooler.sides {
			all = append(all, record{fmt.Sprint("sce ", fdir.Side(side)), unit.plant.Controller()})
		}
	}
	return all
}

// openMemory also finds the time at which to start.
func (s *Spacecraft) openMemory() (err error) {
	if s.Memory, err = sgm.New(sgm.Config{Store: s.cfg.Store}); err != nil {
		return err
	}
	s.start = pus.Time(s.cfg.StartTime) * pus.Second
	s.now = s.start
	data, err := s.Memory.Read(stateKind)
	if errors.Is(err, pus.ErrNotFound) {
		return nil
	}
	if err == nil {
		err = s.Memory.Keep(stateKind, data)
	}
	if err == nil {
		data, s.savedVersion, err = state.Open(stateKind, stateVersion, data)
	}
	if err != nil {
		return err
	}
	f := pus.NewFields(data)
	at, mission := f.Time(), Mission(f.Rest())
	if mission != s.cfg.Mission {
		return fmt.Errorf("spacecraft: %w: the saved state is %s's, not %s's", pus.ErrConfig, mission, s.cfg.Mission)
	}
	at = min(at+pus.Second-1, pus.MaxTime) &^ (pus.Second - 1) // the bus starts on a whole second
	s.start, s.now, s.restarted = at, at, true
	return nil
}

func (s *Spacecraft) load(name string, into persistent) error {
	if !s.restarted {
		return nil
	}
	data, err := s.Memory.Read(name)
	if err != nil {
		return fmt.Errorf("spacecraft: saved %s: %w", name, err)
	}
	return errors.Join(into.UnmarshalBinary(data), s.Memory.Keep(name, data))
}

func (s *Spacecraft) restore() error {
	for _, r := range s.records() {
		if err := s.load(r.name, r.of); err != nil {
			return err
		}
	}
	return nil
}

// migrate mends two defaults that a state of version 1 holds: the power unit was
// vital, against REQ-0150, and so its own recovery was not needed outside AFO.
func (s *Spacecraft) migrate() error {
	if s.savedVersion != 1 {
		return nil
	}
	var errs []error
	for _, rt := range powerTerminals {
		errs = append(errs, s.Bus.Configure(rt, 0, mil1553.Vital))
	}
	failure := s.platform.power.failure
	if policy, _ := s.FDIR.Policy(failure); policy.Also == 0 {
		errs = append(errs, s.FDIR.AllowRecovery(failure, everywhere))
	}
	return errors.Join(errs...)
}

// Restarted reports whether the spacecraft came from a saved state.
func (s *Spacecraft) Restarted() bool { return s.restarted }

// Save writes the non-volatile memories to Config.Store in one durable step: the
// time, the timeline, the event/action and monitoring tables, uploaded procedures,
// the LCLs, the configuration of modes, bus and heaters, and the coolers' EEPROMs.
// Save before passing telemetry on, and what it reports will survive a crash.
// When and how often it is called makes no difference to what the spacecraft does.
func (s *Spacecraft) Save() error {
	if s.cfg.Store == nil {
		return nil
	}
	for _, r := range s.records() {
		if err := s.write(r); err != nil {
			return fmt.Errorf("spacecraft: saving %s: %w", r.name, err)
		}
	}
	own := append(s.Now().Append(nil), s.cfg.Mission...)
	if err := s.Memory.Keep(stateKind, state.Seal(stateKind, stateVersion, own)); err != nil {
		return err
	}
	return s.Memory.Checkpoint()
}

func (s *Spacecraft) write(r record) error {
	var revision uint64
	if revised, ok := r.of.(interface{ Revision() uint64 }); ok {
		revision = revised.Revision()
		if last, ok := s.saved[r.name]; ok && last == revision {
			return nil
		}
	}
	data, err := r.of.MarshalBinary()
	if err == nil {
		err = s.Memory.Keep(r.name, data)
	}
	if err == nil {
		s.saved[r.name] = revision
	}
	return err
}

// State sums up a spacecraft. It is what "mission -json" prints.
type State struct {
	Mode            string      `json:"mode"`
	Autonomy        string      `json:"autonomy"`
	Bus             string      `json:"bus"`
	TimelineRunning bool        `json:"timeline_running"`
	TimelinePending int         `json:"timeline_pending"`
	LCLOn           []uint16    `json:"lcl_on"`
	ActionsDisabled [][2]uint16 `json:"actions_disabled"` // APID and event
}

// State returns the state now.
func (s *Spacecraft) State() State {
	st := State{
		Mode: s.FDIR.Mode().String(), Autonomy: s.FDIR.Autonomy().String(), Bus: s.Bus.Side().String(),
		TimelineRunning: s.Timeline.Running(), TimelinePending: s.Timeline.Len(),
		LCLOn: append([]uint16{}, s.Power.ListOn()...), ActionsDisabled: [][2]uint16{},
	}
	for _, e := range s.Actions.Entries() {
		if e.Disabled {
			st.ActionsDisabled = append(st.ActionsDisabled, [2]uint16{uint16(e.Key.APID), e.Key.Event})
		}
	}
	return st
}
