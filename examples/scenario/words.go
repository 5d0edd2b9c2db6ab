package scenario

import (
	"bytes"
	"fmt"

	"github.com/lagrange/lagrange/examples/internal/instrument"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
	"github.com/lagrange/lagrange/sce"
)

// like reports whether tc is the same kind of command as model, which a builder made.
func like(tc, model pus.TC) bool {
	return tc.Is(model.Service, model.Subtype) && (tc.Service != 8 || bytes.HasPrefix(tc.Data, model.Data[:2]))
}

func same(tc, model pus.TC) bool { return like(tc, model) && bytes.Equal(tc.Data, model.Data) }

// coolerGoal returns the state that tc sends the cooler to, if it does.
func coolerGoal(tc pus.TC) (sce.State, bool) {
	for state := sce.Boot; state <= sce.Shutdown; state++ {
		if tc.APID == sce.APID && same(tc, sce.GoTo(state)) {
			return state, true
		}
	}
	return 0, false
}

// describe puts in words the commands that no component of the CDMS does.
func (s *subject) describe(tc pus.TC) string {
	unit := s.craft.NameOf(tc.APID)
	if _, _, f, err := tc.Activity(); err == nil && tc.APID == spacecraft.CDMS && like(tc, route.Enable(route.Path{})) {
		apid, source, verb := pus.APID(f.U16()), pus.Source(f.U16()), "pass"
		if f.U16() == 0 {
			verb = "block"
		}
		return fmt.Sprintf("%s commands from %v to %s", verb, source, s.craft.NameOf(apid))
	}
	if state, ok := coolerGoal(tc); ok {
		return fmt.Sprint("send the cooler to ", state)
	}
	if tc.APID == sce.APID && same(tc, sce.TransferSoftware()) {
		return "cooler: transfer the software"
	}
	if c, err := dpuboot.ParseCommand(tc); err == nil && s.craft.Mission() == spacecraft.Herschel && tc.APID != spacecraft.CDMS {
		return fmt.Sprintf("%v to %s", c, unit)
	}
	if name, ok := instrument.Command(tc); ok && s.craft.Instrument(unit) != nil {
		return "tell " + unit + ": " + name
	}
	return ""
}
