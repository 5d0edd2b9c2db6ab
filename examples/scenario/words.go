package scenario

import (
	"bytes"
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/internal/instrument"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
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
	if tc.APID == spacecraft.CDMS {
		return s.describeMark(tc)
	}
	unit := s.craft.NameOf(tc.APID)
	if text := describeCoolerCommand(tc); text != "" && s.craft.Cooler != nil {
		return text
	}
	if c, err := dpuboot.ParseCommand(tc); err == nil && s.craft.Mission() == spacecraft.Herschel {
		return fmt.Sprintf("%v to %s", c, unit)
	}
	if name, ok := instrument.Command(tc); ok && s.craft.Instrument(unit) != nil {
		return "tell " + unit + " to " + name
	}
	if text, ok := new(clock.Unit).DescribeTC(tc, s.run.Names()); ok {
		return text
	}
	if format, ok := unitServices[[2]uint8{tc.Service, tc.Subtype}]; ok {
		return fmt.Sprintf(format, unit)
	}
	return ""
}

var unitServices = map[[2]uint8]string{
	{6, 2}: "load memory of %s", {6, 5}: "dump memory of %s", {6, 9}: "check memory of %s",
	{14, 1}: "enable some packets of %s", {14, 2}: "disable some packets of %s", {14, 3}: "ask %s which packets are enabled",
}

// describeMark names the unit, which the heater controller knows only by its code.
func (s *subject) describeMark(tc pus.TC) string {
	for _, loop := range s.craft.HeaterLoops() {
		if on := same(tc, thermal.MarkOn(loop.ID)); on || same(tc, thermal.MarkOff(loop.ID)) {
			return fmt.Sprintf("mark %s %s for thermal control", loop.Name, phrase.Either(on, "on", "off"))
		}
	}
	return ""
}

func describeCoolerCommand(tc pus.TC) string {
	if tc.APID != sce.APID {
		return ""
	}
	if state, ok := coolerGoal(tc); ok {
		return fmt.Sprint("send the cooler to ", state)
	}
	if action := coolerAction(tc); action != "" {
		return "tell the cooler to " + action
	}
	return ""
}

// coolerAction compares tc with what the builders make of each valid argument.
func coolerAction(tc pus.TC) string {
	switch {
	case same(tc, sce.TransferSoftware()):
		return "transfer its software"
	case same(tc, sce.StopProcess()):
		return "abandon its transfer or dump"
	case same(tc, sce.ResetBeds()):
		return "put all six beds in the cycle"
	case like(tc, sce.MarkBad(0)) && len(tc.Data) == len(sce.MarkBad(0).Data):
		const deviceBits = 0x0FFF
		device := sce.Device(binary.BigEndian.Uint16(tc.Data[4:]) & deviceBits)
		return fmt.Sprintf("mark %v %s", device, phrase.Either(same(tc, sce.MarkGood(device)), "good", "bad"))
	}
	for i, name := range []string{"program RAM", "data RAM", "PROM", "EEPROM"} {
		if same(tc, sce.TestMemory(sce.MemoryTest(i))) {
			return "test its " + name
		}
	}
	for bed := range sce.Beds {
		if same(tc, sce.SetInitialBed(bed)) {
			return fmt.Sprintf("heat bed %d first", bed)
		}
		for state, format := range []string{"take bed %d out of the cycle", "use bed %d in Normal only", "put bed %d in the cycle"} {
			if same(tc, sce.SetBedState(bed, sce.BedState(state))) {
				return fmt.Sprintf(format, bed)
			}
		}
	}
	return ""
}
