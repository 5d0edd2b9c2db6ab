// Package layouts declares, for a dictionary, the functions of the
// components that both the kit and the two spacecraft have.
package layouts

import (
	"fmt"

	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/route"
)

// Word returns an argument of 16 bits, with any names for its values.
func Word(name string, states ...dict.State) dict.Field {
	return dict.Field{Name: name, Type: dict.Uint(16), States: states}
}

// Flag returns a word that is 0 or 1.
func Flag(name string) dict.Field { return Word(name, dict.States("no", "yes")...) }

// Between names the values from first to last as they print themselves.
func Between[T interface {
	~uint8 | ~uint16
	fmt.Stringer
}](first, last T) (states []dict.State) {
	for v := first; v <= last; v++ {
		states = append(states, dict.State{Raw: int64(v), Name: v.String()})
	}
	return states
}

// Platform returns the commands of the power unit and of the router.
func Platform(apid pus.APID, lcls []dict.State) []dict.Command {
	commands := []dict.Command{
		dict.Like(route.Enable(route.Path{}).To(apid), "path_switch", "Let a source's commands reach an APID, or not", Word("APID"), Word("source"), Flag("enabled")),
	}
	if len(lcls) == 0 {
		return commands
	}
	return append(commands,
		dict.Like(pcdu.On(0).To(apid), "lcl_on", "Switch a power line on", Word("LCL", lcls...)),
		dict.Like(pcdu.Off(0).To(apid), "lcl_off", "Switch a power line off", Word("LCL", lcls...)))
}
