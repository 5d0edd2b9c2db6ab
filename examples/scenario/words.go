package scenario

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
	"github.com/lagrange/lagrange/sce"
)

func join[T int | uint16](numbers []T) string {
	return cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", "), "none")
}

func plural(noun string, n int) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// shortSpan leaves the zeros out of "5m0s" and "2h0m0s".
func shortSpan(d time.Duration) string {
	text := d.String()
	for _, zeros := range []string{"m0s", "h0m"} {
		if strings.HasSuffix(text, zeros) {
			text = text[:len(text)-2]
		}
	}
	return text
}

// eventNumber follows the documents, which give the small IDs in decimal.
func eventNumber(id uint16) string {
	if id < 256 {
		return fmt.Sprint(id)
	}
	return fmt.Sprintf("0x%04X", id)
}

func keyName(s *spacecraft.Spacecraft, k eat.Key) string {
	side := ""
	if k.APID&1 == 1 {
		side = "redundant "
	}
	return fmt.Sprintf("%s%s event %s", side, s.NameOf(k.APID), eventNumber(k.Event))
}

func (r *Run) key(k eat.Key) string { return keyName(r.Spacecraft, k) }

// like reports whether tc is the same kind of command as model, which a builder made.
func like(tc, model pus.TC) bool {
	return tc.Is(model.Service, model.Subtype) && (tc.Service != 8 || bytes.HasPrefix(tc.Data, model.Data[:2]))
}

func same(tc, model pus.TC) bool { return like(tc, model) && bytes.Equal(tc.Data, model.Data) }

// coolerGoal returns the state that tc sends the cooler to, if it does.
func coolerGoal(tc pus.TC) (sce.State, bool) {
	for state := sce.Boot; state <= sce.Shutdown; state++ {
		if same(tc, sce.GoTo(state)) {
			return state, true
		}
	}
	return 0, false
}

// describe puts a telecommand in words, or gives its numbers if it has no words.
func (r *Run) describe(tc pus.TC) string {
	numbers, _, _ := strings.Cut(tc.String(), " ")
	unit := r.Spacecraft.NameOf(tc.APID)
	switch {
	case same(tc, pus.Ping()):
		return "connection test to " + unit
	case tc.APID == spacecraft.CDMS && tc.Service == 8:
		return cmp.Or(r.describeFunction(tc), numbers+" to the CDMS")
	case tc.APID == spacecraft.CDMS:
		return cmp.Or(r.describeOperation(tc), numbers+" to the CDMS")
	case tc.APID == sce.APID:
		if state, ok := coolerGoal(tc); ok {
			return fmt.Sprint("send the cooler to ", state)
		}
		if same(tc, sce.TransferSoftware()) {
			return "cooler: transfer the software"
		}
	}
	if c, err := dpuboot.ParseCommand(tc); err == nil && r.Spacecraft.Mission() == spacecraft.Herschel {
		return fmt.Sprintf("%v to %s", c, unit)
	}
	if name, ok := phrase.Command(tc); ok && r.Spacecraft.Instrument(unit) != nil {
		return fmt.Sprintf("%s to %s (%s)", numbers, unit, name)
	}
	return numbers + " to " + unit
}

func (r *Run) describeOperation(tc pus.TC) string {
	f := tc.Fields()
	switch {
	case like(tc, eat.Enable()):
		return "enable the actions of " + r.describeKeys(f)
	case like(tc, eat.Disable()):
		return "disable the actions of " + r.describeKeys(f)
	case same(tc, mtl.Start()):
		return "start the timeline"
	case same(tc, mtl.Stop()):
		return "stop the timeline"
	case like(tc, mtl.Start()):
		return "enable " + describeSelection(f)
	case like(tc, mtl.Stop()):
		return "disable " + describeSelection(f)
	case like(tc, obcp.Start(0)):
		return "start " + r.procedureName(f.U16())
	case like(tc, obcp.Stop(0)):
		return "stop " + r.procedureName(f.U16())
	}
	return ""
}

func (r *Run) procedureName(id uint16) string {
	for _, p := range r.Spacecraft.Procedures.Procedures() {
		if p.ID == obcp.ID(id) && p.Name != "" {
			return p.Name
		}
	}
	if obcp.ID(id) == obcp.All {
		return "all procedures"
	}
	return "procedure " + obcp.ID(id).String()
}

// describeKeys groups events by unit, and names those of both sides once.
func (r *Run) describeKeys(f pus.Fields) string {
	var units []string
	events := map[string][]string{}
	for range f.Count(4) {
		unit, event := r.Spacecraft.NameOf(pus.APID(f.U16())), eventNumber(f.U16())
		if events[unit] == nil {
			units = append(units, unit)
		}
		if !slices.Contains(events[unit], event) {
			events[unit] = append(events[unit], event)
		}
	}
	for i, unit := range units {
		units[i] += plural(" event", len(events[unit])) + " " + strings.Join(events[unit], ", ")
	}
	return cmp.Or(strings.Join(units, " and "), "no event")
}

func describeSelection(f pus.Fields) string {
	subschedules := make([]uint16, f.Count(2))
	for i := range subschedules {
		subschedules[i] = f.U16()
	}
	text := plural("subschedule", len(subschedules)) + " " + join(subschedules)
	if len(subschedules) == 0 {
		text = "the timeline"
	}
	for range f.Count(2) {
		text += " for " + pus.APID(f.U16()).String()
	}
	return text
}

func (r *Run) describeFunction(tc pus.TC) string {
	_, _, f, err := tc.Activity()
	if err != nil || f.Len() < 2 {
		return ""
	}
	switch first := f.U16(); {
	case like(tc, pcdu.On(0)):
		return "switch on " + r.lclName(first)
	case like(tc, pcdu.Off(0)):
		return "switch off " + r.lclName(first)
	case like(tc, thermal.MarkOn(0)):
		return fmt.Sprintf("mark unit 0x%04X on", first)
	case like(tc, thermal.MarkOff(0)):
		return fmt.Sprintf("mark unit 0x%04X off", first)
	case like(tc, fdir.SetMode(0)):
		return fmt.Sprint("enter mode ", fdir.Mode(first))
	case like(tc, fdir.SetAutonomy(0)):
		return fmt.Sprint("set autonomy ", fdir.Autonomy(first))
	case like(tc, route.Enable(route.Path{})):
		source, verb := pus.Source(f.U16()), "pass"
		if f.U16() == 0 {
			verb = "block"
		}
		return fmt.Sprintf("%s commands from %v to %s", verb, source, r.Spacecraft.NameOf(pus.APID(first)))
	case like(tc, mil1553.Configure(0, 0, 0)):
		flags, mask := mil1553.Flags(f.U16()), mil1553.Flags(f.U16())
		return fmt.Sprintf("declare %s %s", r.terminalName(mil1553.Address(first)), describeFlags(flags, mask))
	}
	return ""
}

func (r *Run) lclName(id uint16) string {
	status, _ := r.Spacecraft.Power.Status(id)
	return fmt.Sprintf("LCL %d (%s)", id, cmp.Or(status.Name, "unknown"))
}

func (r *Run) terminalName(rt mil1553.Address) string {
	for _, u := range r.Spacecraft.Units() {
		if i := slices.Index(u.Addresses, rt); i >= 0 {
			return fmt.Sprintf("the %v %s terminal", fdir.Side(i), u.Name)
		}
	}
	return fmt.Sprint("terminal ", rt)
}

func describeFlags(flags, mask mil1553.Flags) string {
	var words []string
	for _, f := range []struct {
		flag       mil1553.Flags
		set, clear string
	}{
		{mil1553.On, "on", "off"}, {mil1553.Alive, "alive", "dead"}, {mil1553.WellTC, "Well_TC", "Sick_TC"},
		{mil1553.WellTM, "Well_TM", "Sick_TM"}, {mil1553.Valid, "valid", "invalid"}, {mil1553.Vital, "vital", "not vital"},
		{mil1553.FDIREnabled, "under FDIR", "exempt from FDIR"},
	} {
		if mask.Has(f.flag) && flags.Has(f.flag) {
			words = append(words, f.set)
		} else if mask.Has(f.flag) {
			words = append(words, f.clear)
		}
	}
	return cmp.Or(strings.Join(words, ", "), "as it is")
}
