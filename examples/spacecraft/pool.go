package spacecraft

import (
	"errors"
	"math"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

const (
	essentialSID = 1
	routineSID   = 2

	firstCurrent     pus.ParamID = 0x0100 // plus the LCL
	firstTemperature pus.ParamID = 0x0200 // plus the loop's place in the list

	scienceLow    = 0x8300 // plus the instrument's place in the list
	scienceNormal = 0x8310
)

// buildPool makes the data pool, and the housekeeping and monitoring that read it.
func (s *Spacecraft) buildPool() (err error) {
	param := func(id pus.ParamID, name string, bits uint8, read func() float64) hk.Param {
		return hk.Param{ID: id, Name: name, Bits: bits, Read: func() (int64, bool) { return int64(math.Round(read())), true }}
	}
	// What the power unit measures comes over the bus, and is stale while it cannot.
	measured := func(id pus.ParamID, name string, read func() float64) hk.Param {
		return hk.Param{ID: id, Name: name, Bits: 16, Read: func() (int64, bool) {
			return int64(math.Round(read())), s.Bus.Readable(powerTerminals[0])
		}}
	}
	status := []hk.Param{
		param(1, "mode", 16, func() float64 { return float64(s.FDIR.Mode()) }),
		param(2, "autonomy", 16, func() float64 { return float64(s.FDIR.Autonomy()) }),
		param(3, "bus", 16, func() float64 { return float64(s.Bus.Side()) }),
		param(4, "timeline running", 16, func() float64 {
			if s.Timeline.Running() {
				return 1
			}
			return 0
		}),
		param(5, "timeline pending", 32, func() float64 { return float64(s.Timeline.Len()) }),
		param(6, "procedures active", 16, func() float64 { return float64(len(s.Procedures.Active())) }),
		measured(7, "power W", s.Power.Power),
	}
	var detail []hk.Param
	for _, lcl := range s.Power.List() {
		detail = append(detail, measured(firstCurrent+pus.ParamID(lcl.ID), lcl.Name+" mA", func() float64 {
			now, _ := s.Power.Status(lcl.ID)
			return 1000 * now.Current
		}))
	}
	for i, loop := range s.design.thermal.Loops {
		place := s.places.byID[loop.ID]
		p := param(firstTemperature+pus.ParamID(i), loop.Name+" cC", 16, func() float64 { return 100 * place.temperature(s.now) })
		p.Signed = true
		detail = append(detail, p)
	}
	counts, err := s.buildScience()
	if err != nil {
		return err
	}
	if s.Pool, err = hk.NewPool(append(append(append(counts, status...), detail...), s.design.params(s)...)...); err != nil {
		return err
	}

	var errs [2]error
	s.Monitor, errs[0] = monitor.New(monitor.Config{Pool: s.Pool, Reports: s.app, Checks: s.scienceChecks()})
	s.sampler, errs[1] = hk.New(hk.Config{Pool: s.Pool, Reports: s.app, Routine: s.app.From(CDMS + 2), Definitions: []hk.Definition{
		{SID: essentialSID, Interval: 4 * time.Second, Params: idsOf(status), Essential: true},
		{SID: routineSID, Interval: 16 * time.Second, Params: idsOf(detail)},
	}})
	s.app.HandleService(monitor.Service, s.Monitor)
	s.app.HandleService(hk.Service, s.sampler)
	return errors.Join(errs[:]...)
}

func idsOf(params []hk.Param) (ids []pus.ParamID) {
	for _, p := range params {
		ids = append(ids, p.ID)
	}
	return ids
}

// buildScience counts each instrument's packets, and returns the counts as parameters.
func (s *Spacecraft) buildScience() (counts []hk.Param, err error) {
	var cfg monitor.ScienceConfig
	for i, d := range s.design.instruments {
		if d.countID == 0 {
			continue
		}
		base, rt := d.bus.APIDs[0], d.bus.Addresses
		cfg.Instruments = append(cfg.Instruments, monitor.Instrument{
			Param: d.countID, APIDs: []pus.APID{base, base + 1, base + 2, base + 3}, Minimum: 1,
			Event: scienceLow + uint16(i), Return: scienceNormal + uint16(i),
			Expected: func() bool { _, active := s.Bus.Active(rt[0]); return active },
		})
		counts = append(counts, hk.Param{
			ID: d.countID, Name: d.bus.Name + " packets", Read: func() (int64, bool) { return s.science.Param(d.countID) },
		})
	}
	if s.science, err = monitor.NewScience(cfg); err == nil {
		s.Hub.Subscribe(s.science)
	}
	return counts, err
}

// scienceChecks start disabled: TN-1072 §3.1.2.2 keeps them in reserve for the
// bus's own check, which would otherwise report each silence a second time.
func (s *Spacecraft) scienceChecks() []monitor.Check {
	checks := s.science.Checks()
	for i := range checks {
		checks[i].Disabled = true
	}
	return checks
}

// EntryFor returns the key of the event/action entry that answers an event. That is
// the event's own, except that an instrument's science check takes the place of its
// Sick_TM event (TN-1072 §3.1.2.2, SP-0209 INF-007) unless it has an entry itself.
func (s *Spacecraft) EntryFor(event eat.Key) eat.Key {
	if i := int(event.Event) - scienceLow; event.APID == CDMS && i >= 0 && i < len(s.design.instruments) {
		if _, own := s.Actions.Entry(event); !own && s.design.instruments[i].countID != 0 {
			event.Event = s.design.instruments[i].bus.Events.SickTM
		}
	}
	return event
}

// Reports returns the definitions of the CDMS's periodic reports.
func (s *Spacecraft) Reports() []hk.Definition { return s.sampler.Definitions() }
