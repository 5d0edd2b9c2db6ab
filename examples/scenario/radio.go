package scenario

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/examples/join"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
)

// addRadio adds the passes, the science that fills the stores, and the values
// by which days without ground are judged.
func (s *subject) addRadio(c *bench.Catalogue) {
	craft := s.craft
	s.joint.AddRadio(c, join.Radio{
		Passes: s.passes, Link: craft.Link, Memory: craft.MassMemory, Path: craft.RadioPath,
		Checked: true, Plans: downlink.HerschelPlanck().Plans,
		Signs: s.signs(spacecraft.Fault{Kind: "failure", Part: "ground outage"}),
	})
	if craft.Link != nil {
		craft.Watch(spacecraft.Watcher{Delivery: func(_ string, packet []byte) { s.joint.Delivered(packet) }})
	}
	c.Hooks.SaveStores = s.saveStores
	c.Commands = append(c.Commands,
		command("high-rate on|off", "send at 1.5 Mbit/s or 150 kbit/s, on the antennas of Nominal mode", func(a *bench.Args) pus.TC {
			config := fdir.Herschel()
			if craft.Mission() == spacecraft.Planck {
				config = fdir.Planck()
			}
			link := config.Modes[fdir.Nominal].Link
			if on(a.Next()) {
				link.TMRate = highRate
			}
			return fdir.SetLink(link)
		}),
		command("instrument UNIT MODE [RATE]", "set an instrument's mode, and the bit/s of its science", s.instrumentMode),
	)
	c.Values = append(c.Values, bench.Value{
		Name: batteryValue, Label: "battery's depth of discharge", Unit: "%", Decimals: 2,
		Read: func() (float64, bool) { return 100 * craft.Battery().Depth, true },
	})
	c.Values = append(c.Values, s.extremes()...)
	c.States = append(c.States, bench.State{
		Group: "Payload", Name: "payload mode", Read: craft.PayloadMode, Tones: map[string]bench.Tone{"standby": bench.Off},
	})
	c.Expectations = append(c.Expectations, bench.Expectation{
		Key: "payload", Effect: "the instruments' modes together, such as 2P; or standby, or other", Read: func(n bench.Node) []bench.Check {
			names := []string{"1", "2", "3"}
			if craft.Mission() == spacecraft.Herschel {
				names = []string{"1", "2S", "2P", "3S", "3P", "4", "5"}
			}
			return []bench.Check{bench.Equals("the payload mode", n.Choice("payload mode", append(names, "standby", "other")...), craft.PayloadMode)}
		},
	})
	c.Narrators = slices.Insert(c.Narrators, 0, bench.Narrator{Command: func(tc pus.TC) string {
		mode, rate, ok := spacecraft.ParseInstrumentMode(tc)
		if !ok || craft.Instrument(craft.NameOf(tc.APID)) == nil {
			return ""
		}
		return fmt.Sprintf("put %s in %v", craft.NameOf(tc.APID), mode) + phrase.Either(rate == 0, "", fmt.Sprintf(", at %d bit/s", rate))
	}})
}

// followBattery tells when the battery is empty, and when power is back.
func (s *subject) followBattery() {
	s.dark = !s.dark
	s.run.Tell(bench.Entry{Kind: bench.Outcome, Who: "power:", Text: phrase.Either(s.dark, "the battery is empty, and everything stops", "power is back")})
}

// highRate is that of SP-0209 §2.3.2.3.1.
const highRate = 1_500_000

const batteryValue = "battery_depth"

// extremes are the lowest and the highest temperature of the heated places. Those
// change slowly, so an expectation that asks at every tick gets a reading a second.
func (s *subject) extremes() []bench.Value {
	places, next := s.heaterValues(), time.Duration(0)
	var low, high float64
	update := func() {
		if now := s.craft.Elapsed(); now >= next {
			low, high, next = math.Inf(1), math.Inf(-1), now.Truncate(time.Second)+time.Second
			for _, place := range places {
				celsius, _ := place.Read()
				low, high = min(low, celsius), max(high, celsius)
			}
		}
	}
	return []bench.Value{
		{Name: "coldest_C", Label: "coldest heated place", Unit: "°C", Decimals: 2, Read: func() (float64, bool) { update(); return low, true }},
		{Name: "warmest_C", Label: "warmest heated place", Unit: "°C", Decimals: 2, Read: func() (float64, bool) { update(); return high, true }},
	}
}

func (s *subject) instrumentMode(a *bench.Args) pus.TC {
	unit := a.Next().Unit()
	in := s.craft.Instrument(unit.Name)
	if in == nil || len(in.Modes()) < 2 {
		a.Node.Failf("%s is not a science instrument", unit.Name)
		return pus.TC{}
	}
	var names []string
	for _, mode := range in.Modes() {
		names = append(names, mode.String())
	}
	mode, rate := in.Modes()[pick(a.Next(), "mode of "+unit.Name, names...)], uint32(0)
	if a.More() {
		if rate = join.BitRate(a.Rest()); rate == 0 || rate > spacecraft.MaxScienceRate {
			a.Node.Failf("%d bit/s, want 1 to %d", rate, spacecraft.MaxScienceRate)
		}
	}
	return spacecraft.SetInstrumentMode(mode, rate).To(unit.APID)
}
