package database

import (
	"cmp"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Parameters that others depend on.
const (
	housekeepingAPID = "SM671530"
	memoryAPID       = "SM678530"
	anyState         = "SM502530" // the state, from boot or application housekeeping
	anyProcess       = "SM505530"
	anyPROM          = "SM799530"
	memoryID         = "SM321530"
	memoryAddress    = "SM322530"
	memoryLength     = "SM323530"
)

// redundantSPID is added to the manual's SPID for the redundant cooler. The manual
// gives both coolers one, and some loaders then keep only the last row.
const redundantSPID = 100_000_000

// packet adds one for each cooler.
func (g *generator) packet(p dict.Packet, routine bool) {
	p.Fields, p.Overlays = slices.Clone(p.Fields), slices.Clone(p.Overlays)
	for i, f := range p.Fields {
		p.Fields[i] = g.limited(f)
	}
	for i, o := range p.Overlays {
		p.Overlays[i].Field = g.limited(o.Field)
	}
	for _, side := range sides {
		if p.APID = sce.ReportAPID(side); routine {
			p.APID = sce.RoutineAPID(side)
		}
		g.Packets = append(g.Packets, p)
		p.Name, p.Description, p.SPID = p.Name+" R", p.Description+" R", p.SPID+redundantSPID
	}
}

// inHeader places a parameter at a bit of the 16 bytes before the data.
func inHeader(bit int, f dict.Field) dict.Overlay { return dict.Overlay{Bit: bit - 128, Field: f} }

func apid(name, of string) dict.Overlay {
	names := map[pus.APID]string{}
	for i, side := range sides {
		names[sce.ReportAPID(side)] = [...]string{"NOMINAL", "REDUNDANT"}[i]
		names[sce.RoutineAPID(side)] = names[sce.ReportAPID(side)]
	}
	return inHeader(5, status(name, "APID "+of, 11, dict.StatesOf(names)))
}

// typeAndSubtype shows that a report has come, which verifies the request for it.
func typeAndSubtype(name string, service int) dict.Overlay {
	return inHeader(56, field(name, "Type SubType "+itoa(service), 16))
}

// aliases are second names that hold a value whichever software sent it
// (MA-002 Figure A3-15).
var aliases = map[string]string{
	layout.BootStatus.State.Name: anyState, layout.AppStatus.State.Name: anyState,
	layout.BootStatus.Process.Name: anyProcess, layout.AppStatus.Process.Name: anyProcess,
	layout.BootPROM.Name: anyPROM, layout.AppPROM.Name: anyPROM,
}

func (g *generator) housekeeping() {
	more := map[*layout.Packet]struct {
		mnemonic, apid string
		interval       time.Duration
	}{
		layout.BootHousekeeping:      {"HSK1", "SM670530", time.Second},
		layout.Housekeeping:          {"HSK2", housekeepingAPID, time.Second},
		layout.EssentialHousekeeping: {"HSK3", housekeepingAPID, 10 * time.Second},
		layout.BootDiagnostic:        {"DIAG1", "SM672530", 0},
		layout.AppDiagnostic:         {"DIAG2", "SM673530", 0},
		layout.HealthCheck:           {"DIAG3", "SM674530", time.Second},
		layout.Regeneration:          {"DIAG4", "SM680530", time.Second},
	}
	for _, l := range layout.Packets {
		m, main := more[l], l.SPID == layout.Housekeeping.SPID
		p := dict.Packet{Name: m.mnemonic, Description: l.Description, Service: 3, Subtype: l.Subtype, SPID: l.SPID, Interval: m.interval}
		sid := dict.Fixed("SM688530", 16, uint64(l.SID))
		sid.Description = "SID"
		placed, of := []dict.Overlay{{Field: sid}}, m.mnemonic
		for _, f := range l.Fields {
			placed = append(placed, place(f, main))
			if f.Name = aliases[f.Name]; f.Name != "" {
				placed = append(placed, place(f, false))
			}
		}
		if main {
			of, placed = "HSK2/HSK3", append(placed, dict.Overlay{Field: status("SM650530", "SID HSK", 16, dict.StatesOf(
				map[uint16]string{layout.Housekeeping.SID: "NON ESSENTIAL", layout.EssentialHousekeeping.SID: "ESSENTIAL"}))})
		}
		if l == layout.EssentialHousekeeping {
			p.SPID += 1000 // the manual has it share one with the routine report
		}
		p.Fields, p.Overlays = tile(placed, 8*l.Size)
		p.Overlays = append(p.Overlays, apid(m.apid, of))
		g.packet(p, l.Routine)
	}
}

// tile lays the narrowest parameters end to end, and returns the others, such as
// the status words that hold them, as overlays.
func tile(placed []dict.Overlay, bits int) (fields []dict.Field, overlays []dict.Overlay) {
	starts, taken := map[int]dict.Field{}, make([]bool, bits)
	slices.SortStableFunc(placed, func(a, b dict.Overlay) int { return cmp.Compare(a.Type.Bits, b.Type.Bits) })
	for _, o := range placed {
		span := taken[o.Bit:][:o.Type.Bits]
		if slices.Contains(span, true) {
			overlays = append(overlays, o)
			continue
		}
		for i := range span {
			span[i], starts[o.Bit] = true, o.Field
		}
	}
	for at := 0; at < bits; at += fields[len(fields)-1].Type.Bits {
		f, ok := starts[at]
		for n := 1; !ok && at+n <= bits && !taken[at+n-1] && n <= 16; n++ {
			f.Type = dict.Uint(n)
		}
		fields = append(fields, f)
	}
	return fields, overlays
}

// place returns a field of a layout as a parameter. In the main housekeeping it
// has a validity condition.
func place(l layout.Field, main bool) dict.Overlay {
	f := field(l.Name, l.Description, l.Width)
	switch l.Kind {
	case layout.Text:
		if f.States = dict.States(l.States...); slices.Contains(l.States, "ERROR") {
			f.Limits = hard(0, 0)
		}
	case layout.Driven:
		// Points, since a slope of 14 characters would not give 0 V for "off".
		full, last := l.DAC.Volts(0), float64(int(1)<<l.Width-1)
		f.Unit, f.Curves = "V", []dict.Curve{{Points: [][2]float64{{0, full}, {sensor.DACOff, 0}, {last, full - full*last/sensor.DACOff}}}}
	case layout.Measured:
		if l.Channel.Unit() != "" {
			f = bySide(f, housekeepingAPID, func(s sensor.Side) curve { return sensorCurve(s, l.Channel) })
		}
	}
	if main {
		f.Valid = validity(l)
	}
	return dict.Overlay{Bit: 8*l.Offset + 16 - l.Shift - l.Width, Field: f}
}

// validity says when a field of housekeeping means anything (MA-002 Figure A3-9).
func validity(f layout.Field) dict.Condition {
	set := func(parameter string) dict.Condition { return dict.Condition{Parameter: parameter, Raw: 1} }
	if i := slices.IndexFunc(layout.Spares, func(s layout.Field) bool { return s.Name == f.Name }); i >= 0 {
		return set(deviceStatus(layout.Readings[i].Channel)) // until then its word carries the prime sensor
	}
	switch {
	case layout.Phases[0].Offset <= f.Offset && f.Offset < layout.Switches[0].Offset:
		return set(validInRun)
	case f.Offset >= layout.Switches[0].Offset && f.Offset < layout.Drives[0].Offset,
		f.Kind == layout.Measured && f.Channel <= sensor.P8:
		return set(validInReadyOrRun)
	}
	return dict.Condition{}
}

// deviceStatus names the flag that says that a sensor is marked bad.
func deviceStatus(c sensor.Channel) string {
	i := slices.IndexFunc(layout.Housekeeping.Fields, func(f layout.Field) bool { return f.Description == c.String()+" status" })
	return layout.Housekeeping.Fields[i].Name
}

// reading names the parameter of a channel.
func reading(c sensor.Channel) string {
	all := slices.Concat(layout.Readings, layout.Spares)
	return all[slices.IndexFunc(all, func(f layout.Field) bool { return f.Channel == c })].Name
}
