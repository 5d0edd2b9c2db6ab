// Smallsat is an invented imaging satellite, declared with the kit. Copy this
// folder to start your own: docs/kit.md says what to change.
//
//	go run .                      the story of the default scenario
//	go run . -out out array-lost  another, with its report
//	go run . -names               all that a scenario can name
//	go run . campaign             random faults against the invariants
package main

import (
	"embed"
	"errors"
	"time"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench/cli"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

func main() { cli.Main(smallsat()) }

//go:embed scenarios
var scenarios embed.FS

func smallsat() kit.Design {
	return kit.Design{
		Name:      "smallsat",
		Scenarios: scenarios,
		Default:   "camera-hang",

		Computer: kit.Unit{Name: "computer", APID: 0x001, Watts: 1.2, Boot: 10 * time.Second, Watchdog: time.Minute},
		Units: []kit.Unit{
			{Name: "camera", APID: 0x020, Watts: 1.5, WattsIn: map[string]float64{"imaging": 3.2}, Boot: 5 * time.Second},
			{Name: "radio", APID: 0x030, Watts: 1.5, Boot: 3 * time.Second, Essential: true},
		},
		// The array gives 6.6 W over an orbit; imaging takes 5.9 W.
		Battery: battery.Config{Wh: 20, Sun: battery.Orbit(90*time.Minute, 0.6, 11), Ohms: 0.1, Efficiency: 0.95, Undervoltage: 6.3},

		Modes: []kit.Mode{
			{Name: "nominal", On: []string{"camera", "radio"}},
			{Name: "imaging", On: []string{"camera", "radio"}},
			{Name: "safe", On: []string{"radio"}, Off: []string{"camera"}, To: []string{"nominal", "detumble"}},
			{Name: "detumble", On: []string{"radio"}, Off: []string{"camera"}, To: []string{"nominal", "safe"}},
		},

		Values: []kit.Value{
			{Name: "camera_C", Unit: "°C", Start: 5, Next: cameraTemperature},
			{Name: "pictures"},
			{Name: "exposure_s", Unit: "s", Start: 2, Setting: true},
		},
		Monitors: []kit.Monitor{
			kit.Below("battery_V", 6.8, "low-battery"),
			kit.Above("camera_C", 45, "camera-hot"),
			kit.Below("camera_C", -15, "camera-cold"),
			kit.Above("camera_silent_s", 30, "camera-silent"),
			kit.Above("radio_silent_s", 30, "radio-silent"),
		},
		Events: []kit.Event{
			{Name: "picture-taken", Unit: "camera"},
			{Name: "tumbling", Meaning: "the gyroscopes read too high a rate", Severity: pus.Exception},
		},
		Actions: map[string]string{
			"low-battery":   "procedure-start GO_SAFE",
			"camera-hot":    "mode safe",
			"camera-silent": "power-cycle camera",
			"radio-silent":  "procedure-start RESET_RADIO",
			"tumbling":      "mode detumble",
		},
		Procedures: []kit.Procedure{
			{Name: "GO_SAFE", Steps: []string{"subschedule-disable 1", "mode safe"}},
			{Name: "RESET_RADIO", Steps: []string{"lcl-off radio", "wait 10s", "lcl-on radio"}},
			{Name: "SURVEY", Run: survey},
		},

		Commands: []kit.Command{{Name: "snap", Unit: "camera", Effect: "take a picture", Run: snap}},
		Faults:   []kit.Fault{{Name: "radiator-blocked", Effect: "the camera's radiator is blocked", Touches: []string{"camera_C"}}},
		Invariants: []kit.Invariant{{
			Name: "safe-is-dark", About: "the camera is off in safe mode", Grace: 5 * time.Second,
			Always: func(s *kit.Satellite) bool { return !s.In("safe") || s.State("camera") == kit.Off },
		}},
	}
}

// cameraTemperature settles, in about ten minutes, where the radiator sheds what
// the camera draws.
func cameraTemperature(s *kit.Satellite, celsius float64) float64 {
	kelvinPerWatt := 10.0
	if s.Faulty("radiator-blocked") {
		kelvinPerWatt = 40
	}
	settled := -10 + kelvinPerWatt*s.Value("camera_W")
	return celsius + (settled-celsius)*s.Step().Seconds()/600
}

func snap(s *kit.Satellite, _ []float64) error {
	if !s.In("imaging") {
		return errors.New("the shutter opens only in imaging mode")
	}
	s.Set("pictures", s.Value("pictures")+1)
	s.Raise("picture-taken")
	return nil
}

// survey takes three pictures, unless something ends imaging mode first.
func survey(p kit.Proc) {
	p.Do("mode imaging", "wait 10s")
	for i := 0; i < 3 && p.Satellite.In("imaging"); i++ {
		p.Do("snap")
		p.Wait(time.Duration(p.Satellite.Reading("exposure_s") * float64(time.Second)))
	}
}
