package scenario

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/pus"
)

// slow is how long the faults that work through physics may take to show.
var slow = map[string]time.Duration{
	"heater-open": 2 * time.Hour, "jt-plug": time.Hour, "cooler": 30 * time.Minute, "array-lost": 12 * time.Hour, "thruster-open": 10 * time.Minute,
}

// mayFollow holds the transitions of TN-1072 Table 3.1.2-2.
func mayFollow(from, to string) bool {
	sun := fdir.SunAcquisition.String()
	switch from {
	case fdir.Launch.String(), fdir.Survival.String():
		return to == sun
	case sun:
		return to == fdir.Nominal.String() || to == fdir.Survival.String()
	}
	return to != fdir.Launch.String()
}

// checks covers the failure manager's detections and the heater loops' safe bands.
func (s *subject) checks() bench.Coverage {
	return bench.Coverage{
		Kind: "checks",
		List: func() (names []string) {
			for _, loop := range s.craft.HeaterLoops() {
				names = append(names, "heater of "+loop.Name)
			}
			return slices.Concat(s.parts("failure"), names)
		},
		Watch: func(reach func(string)) {
			s.joint.OnEvent(func(from pus.APID, e pus.Event) {
				id := uint16(e.Params >> 48)
				for _, d := range s.craft.Detections() {
					if from == spacecraft.CDMS && e.ID == fdir.EventFailureDetected && uint16(d.ID) == id {
						reach(d.Name)
					}
				}
				for _, loop := range s.craft.HeaterLoops() {
					if from == spacecraft.CDMS && e.ID == thermal.EventFailure && loop.ID == id {
						reach("heater of " + loop.Name)
					}
				}
			})
		},
	}
}
