package spacecraft

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/internal/layouts"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/sce/database"
)

// WriteDatabase saves the [Spacecraft.Dictionary] in a folder that has no other
// database: as SCOS-2000 tables, as xtce.xml, and with a configuration for Yamcs.
func (s *Spacecraft) WriteDatabase(dir string) error { return layouts.Write(dir, s.Dictionary()) }

// Dictionary declares every packet and command of the spacecraft, with the
// housekeeping that is defined at present. The cooler's keep the names of its
// manual. Services 14 and 15 are served only where there are ground passes.
func (s *Spacecraft) Dictionary() *dict.Dictionary {
	d := &dict.Dictionary{Name: string(s.cfg.Mission), Description: "Lagrange's " + string(s.cfg.Mission), Profile: profile}
	cdms := dict.Unit{Name: "CDMS", APID: CDMS, Central: true, Services: []uint8{3, 9, 11, 12, 14, 15, 18, 19}, Events: s.cdmsEvents()}
	for _, p := range merge(slices.Clone(s.design.procedures), s.cfg.Procedures, func(p obcp.Procedure) obcp.ID { return p.ID }) {
		if p.Name != "" {
			cdms.Procedures = append(cdms.Procedures, dict.State{Raw: int64(p.ID), Name: p.Name})
		}
	}
	d.AddUnit(cdms)
	s.declareHousekeeping(d)
	s.declareFunctions(d)
	declareFDIRReports(d)
	for _, in := range s.Instruments {
		in.declare(d)
	}
	if s.Cooler != nil {
		cooler := database.Dictionary()
		for i := range cooler.Packets {
			cooler.Packets[i].Name = "SCE " + cooler.Packets[i].Name
		}
		d.Add(cooler)
	}
	return d
}

func (s *Spacecraft) declareHousekeeping(d *dict.Dictionary) {
	states := map[string][]dict.State{
		"mode": layouts.Between(fdir.Launch, fdir.Survival), "autonomy": autonomies(),
		"bus": layouts.Between(mil1553.SideA, mil1553.SideB), "timeline_running": dict.States("no", "yes"),
	}
	fields := map[pus.ParamID]dict.Field{}
	for _, p := range s.Pool.Params() {
		f := dict.PoolField(p)
		f.Description, f.States = p.Name, states[f.Name]
		if unit := f.Name[strings.LastIndex(f.Name, "_")+1:]; unit == "W" || unit == "mA" || unit == "cC" {
			f.Unit = unit
		}
		fields[p.ID] = f
	}
	for i, loop := range s.design.thermal.Loops {
		if f := fields[firstTemperature+pus.ParamID(i)]; loop.Safe != (thermal.Band{}) {
			f.Limits = []dict.Limit{{Hard: true, Low: 100 * loop.Safe.Low, High: 100 * loop.Safe.High}}
			fields[f.ID] = f
		}
	}
	for _, definition := range s.sampler.Definitions() {
		name, apid := "CDMS_routine_", CDMS+2
		if definition.Essential {
			name, apid = "CDMS_essential_", CDMS
		}
		if definition.Kind == hk.Diagnostic {
			name += "diagnostic_"
		}
		d.AddHousekeeping(name+strconv.Itoa(int(definition.SID)), apid, definition, func(id pus.ParamID) dict.Field { return fields[id] })
	}
}

func autonomies() []dict.State {
	return layouts.Between(min(fdir.AFS, fdir.AFO), max(fdir.AFS, fdir.AFO))
}

// declare adds what an instrument sends and takes.
func (in *Instrument) declare(d *dict.Dictionary) {
	name, apid := in.Name(), in.APID()
	u := dict.Unit{Name: name, APID: apid, Services: []uint8{9}, Events: in.events()}
	if !in.design.oneAPID {
		u.Redundant = in.ReportAPID(1)
	}
	d.AddUnit(u)
	var modes []dict.State
	for _, m := range in.Modes() {
		modes = append(modes, dict.State{Raw: int64(m), Name: m.String()})
	}
	for side, from := range slices.Compact([]pus.APID{apid, in.ReportAPID(1)}) {
		suffix := [...]string{"", "_R"}[side]
		counters := []dict.Field{
			{Name: name + "_seconds", Description: "Since its software started", Unit: "s", Type: dict.Uint(16)},
			{Name: name + "_commands", Description: "Executed since then", Type: dict.Uint(16)},
		}
		counter := func(i pus.ParamID) dict.Field { return counters[i] }
		d.AddHousekeeping(name+"_essential"+suffix, from, hk.Definition{SID: essentialSID, Interval: 10 * time.Second, Params: []pus.ParamID{0, 1}}, counter)
		d.AddHousekeeping(name+"_routine"+suffix, from+2, hk.Definition{SID: routineSID, Interval: time.Second, Params: []pus.ParamID{0, 1}}, counter)
		if len(modes) > 1 {
			d.Packets = append(d.Packets, dict.Packet{Name: name + "_science" + suffix, APID: from + scienceAPID, Service: downlink.ScienceService, Subtype: 1, Fields: []dict.Field{
				layouts.Word(name+"_mode", modes...), long(name+"_science_number", ""), {Name: name + "_samples", Type: dict.Bytes(0)},
			}})
		}
	}
	if len(modes) > 1 {
		rate := dict.Field{Name: "rate", Description: "0 is the usual", Unit: "b/s", Type: dict.Uint(32), Value: "0", Max: MaxScienceRate}
		d.Commands = append(d.Commands, dict.Like(SetInstrumentMode(0, 0).To(apid), name+"_mode", "Enter a mode, and send its science", layouts.Word("mode", modes...), rate))
	}
	d.Commands = append(d.Commands, dict.Like(pus.TC{APID: apid, Service: 8, Subtype: 4}, name+"_function", "Any function: the stand-in acknowledges them all",
		dict.Field{Name: "function", Type: dict.Uint(8)}, dict.Field{Name: "activity", Type: dict.Uint(8)},
		dict.Field{Name: "SID", Type: dict.Uint(16), Value: "0"}, dict.Field{Name: "parameters", Type: dict.Bytes(0)}))
	if !in.design.bootROM {
		return
	}
	// The boot software answers with events, and not in service 1.
	boot := []dict.Command{dict.Like(pus.TC{APID: apid, Service: 6, Subtype: 2, Data: []byte{0x11, 0, 0, 0, 0, 0}}, name+"_boot_write", "Write words of a page",
		dict.Field{Name: "address", Type: dict.Uint(24)}, dict.Field{Type: dict.Uint(8)}, octet("words"),
		dict.Field{Name: "data", Description: "The words, then their CRC", Type: dict.Bytes(0)})}
	for c := dpuboot.ForceBoot; c <= dpuboot.LoadAndWaitBoot; c++ {
		boot = append(boot, dict.Like(c.TC().To(apid), name+"_"+dict.Identifier(strings.ToLower(c.String())), "For the boot software"))
	}
	for _, c := range boot {
		c.Ack = 0
		d.Commands = append(d.Commands, c)
	}
}
