package scenario

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/examples/spacecraft"
)

func describeFault(craft *spacecraft.Spacecraft, f spacecraft.Fault) (begins, ends string) {
	u, _ := craft.Unit(f.Unit)
	terminal, bus, on := u.Name+"'s terminal ", "bus "+strings.ToUpper(f.Bus), ""
	if f.Bus != "" {
		on = " on " + bus
	}
	over := func(what string) (string, string) { return what, "the fault is over: " + what }
	switch f.Kind {
	case "bus-dead":
		return bus + " goes dead", bus + " works again"
	case "bus-loop-back":
		return "the controller's transmitter fails" + on, "the controller's transmitter works again" + on
	case "rt-dead":
		return terminal + "goes dead" + on, terminal + "works again" + on
	case "rt-deaf":
		return terminal + "stops taking commands", terminal + "can take commands again"
	case "rt-mute":
		return terminal + "stops sending telemetry", terminal + "can send telemetry again"
	case "rt-busy":
		return terminal + "says it is busy" + on, terminal + "is no longer busy" + on
	case "rt-glitch":
		return over("one message to " + terminal + "has bad parity")
	case "rt-miscount":
		return terminal + "confirms the wrong command count", terminal + "counts correctly again"
	case "alarm":
		computer := map[string]string{"cdmu": "central computer (CDMU)", "acc": "attitude computer (ACC)"}[strings.ToLower(f.Computer)]
		return over(fmt.Sprintf("a level %d alarm in the %s", f.Level, computer))
	case "failure":
		return over(f.Part)
	case "unit-dead":
		return "the " + f.Part + " in use fails", "the " + f.Part + " works again"
	case "thruster-open":
		return "a thruster sticks open", "the thruster closes"
	case "array-lost":
		return "the solar array gives no power", "the solar array works again"
	case "heater-open":
		return "the heater of " + f.Part + " gives no heat", "the heater of " + f.Part + " works again"
	case "sgm-damage":
		return over("area " + strings.ToUpper(f.Part) + " of the safeguard memory is spoilt")
	case "reject":
		return u.Name + " rejects its commands", u.Name + " accepts commands again"
	case "ignore":
		return u.Name + " ignores its commands", u.Name + " heeds commands again"
	case "hang":
		return u.Name + "'s software hangs", u.Name + "'s software no longer hangs"
	case "dpu-memory":
		return u.Name + "'s memory is damaged", u.Name + "'s memory is sound again"
	case "jt-plug":
		return "the cooler's valve blocks", "the cooler's valve is clear"
	case "cooler":
		return over("in the cooler, " + f.Part)
	}
	return over(strings.TrimSpace(u.Name + " " + f.Kind))
}
