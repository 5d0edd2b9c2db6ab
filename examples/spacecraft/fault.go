package spacecraft

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/sce/plant"
)

// Fault is a failure to inject, as plain data. [FaultKinds] says which fields
// each kind uses. One that concerns a unit strikes the side in use at the time.
type Fault struct {
	Kind     string
	Unit     string // such as "HFI"
	Bus      string // "A" or "B"
	Computer string // "cdmu" or "acc"
	Level    int    // 3 or 4
	LCL      uint16
	// Part is a heater loop, a detection, a piece of equipment, an area of the safeguard
	// memory, or a cooler fault as [plant.ParseFault] reads it.
	Part   string
	Memory dpuboot.Faults
}

// FaultKind describes one value of Fault.Kind.
type FaultKind struct {
	Name string
	// Fields are the fields that it uses, in lower case. A "?" marks an optional one.
	Fields []string
	Effect string
}

// injection starts a fault and returns what ends it.
type injection func() (mend func(), err error)

type faultKind struct {
	fields, effect string
	plan           func(*Spacecraft, Fault) (injection, error)
}

func faultKinds() map[string]faultKind {
	return map[string]faultKind{
		"bus-dead":      {"bus", "the medium carries nothing", onMedium(mil1553.DeadMedium)},
		"bus-loop-back": {"bus", "the controller's transmitter fails on the medium", onMedium(mil1553.FailedLoopBack)},
		"rt-dead":       {"unit bus?", "the terminal answers on neither bus, or not on the one named", onTerminal(mil1553.Fault{Kind: mil1553.DeadTerminal})},
		"rt-deaf":       {"unit", "the terminal answers, but takes and confirms no command", onTerminal(mil1553.Fault{Kind: mil1553.DeafTerminal})},
		"rt-mute":       {"unit", "the terminal answers, but offers no telemetry", onTerminal(mil1553.Fault{Kind: mil1553.MuteTerminal})},
		"rt-busy":       {"unit bus?", "the terminal's status says busy", onTerminal(mil1553.Fault{Kind: mil1553.RaisedFlags, Flags: mil1553.Busy})},
		"rt-glitch":     {"unit", "one message to the terminal has bad parity", onTerminal(mil1553.Fault{Kind: mil1553.CorruptWord, Messages: 1})},
		"rt-miscount":   {"unit", "the terminal takes commands, but confirms the wrong count", onTerminal(mil1553.Fault{Kind: mil1553.WrongTCConfirmation})},
		"alarm":         {"computer level", "one confirmed alarm", planAlarm},
		"failure":       {"part", "one occurrence of a failure of level 0 to 2", planFailure},
		"unit-dead":     {"part", "a piece of platform equipment fails its health check", planEquipment},
		"thruster-open": {"", "a thruster sticks open, and spins the spacecraft while its side is in use", planThruster},
		"array-lost":    {"", "the solar array gives nothing, so the battery drains", planArray},
		"lcl-short":     {"lcl", "a short circuit trips the LCL whenever it is on", planShort},
		"heater-open":   {"part", "the loop's heater in use gives no heat", planHeater},
		"sgm-damage":    {"part", "area A or B of the safeguard memory is spoilt", planSafeguard},
		"mtl-corrupt":   {"", "the timeline's next command is damaged in store", planTimeline},
		"reject":        {"unit", "the instrument rejects its commands", onInstrument(func(in *Instrument) func() { return hold(&in.rejecting) })},
		"ignore":        {"unit", "the instrument takes its commands, and does nothing", onInstrument(func(in *Instrument) func() { return hold(&in.ignoring) })},
		"hang":          {"unit", "the instrument sends no housekeeping until it restarts", onInstrument(hang)},
		"dpu-memory":    {"unit memory", "the boot software finds bad pages or a corrupt partition", planDPU},
		"jt-plug":       {"", "the cooler's valve blocks", planPlug},
		"cooler":        {"part", "a part of the cooler fails", planCooler},
	}
}

// FaultKinds lists the kinds of fault in the order of the alphabet.
func FaultKinds() (kinds []FaultKind) {
	all := faultKinds()
	for _, name := range slices.Sorted(maps.Keys(all)) {
		kinds = append(kinds, FaultKind{name, strings.Fields(all[name].fields), all[name].effect})
	}
	return kinds
}

// Check says whether f makes sense on this spacecraft, without injecting it.
func (s *Spacecraft) Check(f Fault) error {
	_, err := s.plan(f)
	return err
}

// Inject starts a fault, and returns the function that ends it. That undoes none
// of its consequences. Faults may overlap.
func (s *Spacecraft) Inject(f Fault) (mend func(), err error) {
	inject, err := s.plan(f)
	if err != nil {
		return nil, err
	}
	undo, err := inject()
	if err != nil {
		return nil, err
	}
	ending := s.injected(f)
	if undo != nil {
		ending = append(ending, undo)
	}
	return func() {
		for _, end := range ending {
			end()
		}
		ending = nil
	}, nil
}

func (s *Spacecraft) plan(f Fault) (injection, error) {
	all := faultKinds()
	kind, ok := all[strings.ToLower(f.Kind)]
	if !ok {
		return nil, suggest.Unknown("fault", f.Kind, slices.Sorted(maps.Keys(all)))
	}
	return kind.plan(s, f)
}

func hold(count *int) (release func()) {
	*count++
	return func() { *count-- }
}

func (s *Spacecraft) onBus(f mil1553.Fault) (func(), error) {
	return func() { s.Medium.Clear(f) }, s.Medium.Inject(f)
}

func onMedium(kind mil1553.FaultKind) func(*Spacecraft, Fault) (injection, error) {
	return func(s *Spacecraft, f Fault) (injection, error) {
		i, err := suggest.Find("bus", f.Bus, "A", "B")
		return func() (func(), error) {
			return s.onBus(mil1553.Fault{Kind: kind, Side: mil1553.SideA + mil1553.Side(i)})
		}, err
	}
}

func onTerminal(fault mil1553.Fault) func(*Spacecraft, Fault) (injection, error) {
	return func(s *Spacecraft, f Fault) (injection, error) {
		u, err := s.Unit(f.Unit)
		if err != nil {
			return nil, err
		}
		if len(u.Addresses) == 0 {
			return nil, fmt.Errorf("%s is the bus controller, not a terminal", u.Name)
		}
		switch fault.Kind {
		case mil1553.DeafTerminal, mil1553.MuteTerminal, mil1553.WrongTCConfirmation:
			if u.Plain {
				return nil, fmt.Errorf("%s exchanges no packets, so %s would have no effect", u.Name, f.Kind)
			}
		}
		if f.Bus != "" {
			var i int
			i, err = suggest.Find("bus", f.Bus, "A", "B")
			fault.Side = mil1553.SideA + mil1553.Side(i)
		}
		return func() (func(), error) {
			var active bool
			if fault.RT, active = s.Bus.Active(u.Addresses[0]); !active {
				fault.RT = u.Addresses[0]
			}
			return s.onBus(fault)
		}, err
	}
}

func (s *Spacecraft) standIn(name string) (*Instrument, error) {
	u, err := s.Unit(name)
	if in := s.Instrument(name); in != nil || err != nil {
		return in, err
	}
	return nil, fmt.Errorf("%s is not one of the stand-in instruments", u.Name)
}

func onInstrument(start func(*Instrument) func()) func(*Spacecraft, Fault) (injection, error) {
	return func(s *Spacecraft, f Fault) (injection, error) {
		in, err := s.standIn(f.Unit)
		return func() (func(), error) { return start(in), nil }, err
	}
}

func hang(in *Instrument) func() {
	p := in.sides[in.Side()]
	p.hung = p.powered
	return p.endHang
}

func planDPU(s *Spacecraft, f Fault) (injection, error) {
	in, err := s.standIn(f.Unit)
	if err != nil {
		return nil, err
	}
	if !in.design.bootROM {
		return nil, fmt.Errorf("%s does not start through the DPU boot software", in.Name())
	}
	// A spare ROM checks the faults, so that a mistake shows before the run.
	program := dpuboot.SampleProgram(0, 1)
	spare, err := dpuboot.New(dpuboot.Config{APID: in.APID(), Out: s.Hub, Primary: program, Secondary: program})
	if err != nil {
		return nil, err
	}
	return func() (func(), error) {
		rom := in.ROM(in.Side())
		return func() { _ = rom.SetFaults(dpuboot.Faults{}) }, rom.SetFaults(f.Memory)
	}, spare.SetFaults(f.Memory)
}

func planAlarm(s *Spacecraft, f Fault) (injection, error) {
	computer, err := suggest.Find("computer", f.Computer, "cdmu", "acc")
	if err == nil && f.Level != 3 && f.Level != 4 {
		err = fmt.Errorf("alarm level %d, want 3 or 4", f.Level)
	}
	alarms := [2][2]fdir.Alarm{{fdir.CDMUFault, fdir.BatteryLow}, {fdir.ACCFault, fdir.SunPointing}}
	return func() (func(), error) { return nil, s.FDIR.Raise(alarms[computer][f.Level-3]) }, err
}

func planFailure(s *Spacecraft, f Fault) (injection, error) {
	var names []string
	for _, d := range s.Detections() {
		names = append(names, d.Name)
	}
	i, err := suggest.Find("failure", f.Part, names...)
	return func() (func(), error) { return nil, s.FDIR.Detect(s.Detections()[i].ID) }, err
}

func planShort(s *Spacecraft, f Fault) (injection, error) {
	if _, ok := s.Power.Status(f.LCL); !ok {
		return nil, fmt.Errorf("%s has no LCL %d", s.cfg.Mission, f.LCL)
	}
	change := func(by int) error {
		s.shorts[f.LCL] += by
		return s.Power.SetShort(f.LCL, s.shorts[f.LCL] > 0)
	}
	return func() (func(), error) { return func() { _ = change(-1) }, change(1) }, nil
}

func planHeater(s *Spacecraft, f Fault) (injection, error) {
	var names []string
	for _, loop := range s.HeaterLoops() {
		names = append(names, loop.Name)
	}
	i, err := suggest.Find("heater loop", f.Part, names...)
	return func() (func(), error) {
		id, side := s.HeaterLoops()[i].ID, 0
		if status, _ := s.Thermal.Status(id); status.Redundant {
			side = 1
		}
		release := hold(&s.places.update(id).broken[side])
		return func() { s.places.update(id); release() }, nil
	}, err
}

func planSafeguard(s *Spacecraft, f Fault) (injection, error) {
	area, err := suggest.Find("area", f.Part, "A", "B")
	return func() (func(), error) { s.Memory.Damage(sgm.Area(area)); return nil, nil }, err
}

func planTimeline(s *Spacecraft, _ Fault) (injection, error) {
	return func() (func(), error) {
		at, ok := s.Timeline.Next()
		if !ok {
			return nil, fmt.Errorf("%w: the timeline is empty", pus.ErrState)
		}
		return nil, s.Timeline.Corrupt(s.Timeline.Between(at, at)[0])
	}, nil
}

func planPlug(s *Spacecraft, _ Fault) (injection, error) {
	return planCooler(s, Fault{Part: string(plant.JTPlug)})
}

func planCooler(s *Spacecraft, f Fault) (injection, error) {
	if s.Cooler == nil {
		return nil, fmt.Errorf("%s has no sorption cooler", s.cfg.Mission)
	}
	fault, err := plant.ParseFault(f.Part)
	return func() (func(), error) {
		cooler := s.Cooler.Plant(s.Cooler.Side())
		return func() { _ = cooler.Clear(fault) }, cooler.Inject(fault)
	}, err
}
