package pcdu

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts one of the unit's telecommands in words, as a [pus.Describer].
func (u *Unit) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	switch id, on, err := u.decode(tc); {
	case err != nil:
		return "", false
	case on:
		return "switch on " + u.name(id), true
	default:
		return "switch off " + u.name(id), true
	}
}

// DescribeEvent puts one of the unit's events in words, as a [pus.Describer].
func (u *Unit) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) {
	switch {
	case e.ID == u.cfg.Events.Trip:
		return "over-current trips " + u.name(uint16(e.Params>>48)), true
	case e.ID != u.cfg.Events.Shed:
		return "", false
	case e.Params == 1:
		return "loads are shed: 1 LCL opens", true
	}
	return fmt.Sprintf("loads are shed: %d LCLs open", e.Params), true
}

func (u *Unit) name(id uint16) string {
	switch o := u.find(id); {
	case o == nil:
		return fmt.Sprintf("LCL %d (unknown)", id)
	case o.Name != "":
		return fmt.Sprintf("LCL %d (%s)", id, o.Name)
	}
	return fmt.Sprint("LCL ", id)
}
