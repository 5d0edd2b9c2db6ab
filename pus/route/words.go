package route

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts [Enable] and [Disable] in words, as a [pus.Describer].
func (r *Router) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	path, enabled, err := r.parseSwitch(tc)
	if err != nil {
		return "", false
	}
	verb := "block"
	if enabled {
		verb = "pass"
	}
	return fmt.Sprintf("%s commands from %v to %s", verb, path.Source, names.APID(path.APID)), true
}

// DescribeEvent returns false, as a router has no events. It completes [pus.Describer].
func (r *Router) DescribeEvent(pus.Event, pus.Names) (string, bool) { return "", false }
