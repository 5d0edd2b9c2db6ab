package kit

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/store"
)

// Radio is the way to ground in a scenario with passes. Every field has a default.
type Radio struct {
	// Unit must be running for there to be contact. The default is the unit called
	// "radio", if there is one.
	Unit string
	// Rate is in bits a second, 9,600 by default. RateIn replaces it in the modes
	// that it names; zero there is a transmitter that is off.
	Rate   uint32
	RateIn map[string]uint32
	// Frame is the format of the frames. The default has 223 bytes, with a CRC.
	Frame frame.Format
	// Stores default to [downlink.Stores] of 1, 16 and 16 MB.
	Stores []store.Definition
	// Plans say what each rate carries. By default, all.
	Plans []downlink.Plan
}

// radioPlan is a Radio with its names numbered.
type radioPlan struct {
	unit  int      // 0, the computer, if it has none of its own
	rates []uint32 // by mode
}

func (p *plan) planRadio() {
	r := &p.Radio
	if r.Unit != "" {
		p.radio.unit = p.need(&p.unitNames, r.Unit, "the radio")
	} else {
		p.radio.unit = max(0, slices.IndexFunc(p.units, func(u Unit) bool { return fold(u.Name) == "radio" }))
	}
	p.radio.rates = slices.Repeat([]uint32{cmp.Or(r.Rate, 9600)}, len(p.Modes))
	for _, mode := range slices.Sorted(maps.Keys(r.RateIn)) {
		p.radio.rates[p.need(&p.modeNames, mode, "the radio's RateIn")] = r.RateIn[mode]
	}
	given := len(r.Stores)+len(r.Plans) > 0 || r.Frame != frame.Format{}
	if r.Frame = cmp.Or(r.Frame, frame.Format{Size: 223}); len(r.Stores) == 0 {
		r.Stores = downlink.Stores(1e6, 16e6, 16e6)
	}
	// A design that leaves the radio alone is not refused for it: its profile may have no room for the stores' names.
	if given {
		if _, _, err := p.newRadio(r.Stores, nil, downlink.Config{Rate: func() uint32 { return 0 }}); err != nil {
			p.failf("the radio: %w", err)
		}
	}
}

func (p *plan) newRadio(stores []store.Definition, clock pus.Clock, cfg downlink.Config) (_ *store.Memory, _ *downlink.Link, err error) {
	cfg.Profile, cfg.Format, cfg.Plans = p.Profile, p.Radio.Frame, p.Radio.Plans
	if cfg.Memory, err = store.New(store.Config{Profile: p.Profile, Stores: stores, Reports: cfg.Reports, Clock: clock}); err != nil {
		return nil, nil, err
	}
	link, err := downlink.New(cfg)
	return cfg.Memory, link, err
}

// wireRadio builds nothing for a scenario without passes.
func (s *Satellite) wireRadio() (err error) {
	passes, stores := join.ReadPasses(s.run, s.plan.Radio.Stores)
	if s.passes = passes; passes == nil {
		return nil
	}
	s.MassMemory, s.Link, err = s.plan.newRadio(stores, s.Clock, downlink.Config{Rate: s.rate, Ground: s.run.Ground(), Reports: s.App})
	if err != nil {
		return err
	}
	s.Link.Attach(s.App)
	s.catalogue.Hooks.SaveStores, err = join.KeepStores(s.run, s.MassMemory, s.Link)
	return err
}

func (s *Satellite) rate() uint32 {
	if s.computer.state != Running {
		return 0
	}
	return s.plan.radio.rates[s.modeIndex()]
}

func (s *Satellite) radio() join.Radio {
	u, name := s.units[s.plan.radio.unit], "the radio"
	if u != s.computer {
		name = "the " + u.Name
	}
	return join.Radio{Passes: s.passes, Link: s.Link, Memory: s.MassMemory, Checked: true, Plans: s.plan.Radio.Plans, Path: func() (string, bool) {
		return name, u.state == Running || u == s.computer && !s.blackout
	}}
}

// transmit takes all telemetry.
func (s *Satellite) transmit(packet []byte) error {
	if s.Link != nil {
		_ = s.Link.Receive(packet) // it refuses only what is no packet, which the hub counts
	}
	return s.run.Downlink().Receive(packet)
}

func (s *Satellite) resetRadio() {
	if s.Link != nil {
		s.MassMemory.Reset()
		s.Link.Reset()
	}
}
