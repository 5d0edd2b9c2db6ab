package kit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
)

func TestGroundGetsEveryPacketOnceInItsPasses(t *testing.T) {
	d, ground := kestrel(), new(pustest.Recorder)
	d.Radio = kit.Radio{Unit: "camera", Rate: 4800, RateIn: map[string]uint32{"imaging": 0}}
	p := attempt(t, d, bench.Options{Ground: ground}, "100m5s, passes: {at: 0, for: 11m, every: 90m}",
		"{at: 1m, timeline: {due: 91m, command: store-catalogue}}",
		"{at: 2m, command: mode imaging}", "{at: 150s, expect: {contact: pass, values: {downlink_bps: 0}}}",
		"{at: 4m, fault: {kind: hang, unit: camera}}", "{at: 245s, expect: {contact: missed}}",
		"{at: 5m, expect: {contact: pass, values: {downlink_bps: 4800}}}",
		"{at: 20m, command: mode safe}",
		"{at: 30m, fault: {kind: reset, unit: computer}}",
		"{at: 89m, expect: {mode: nominal, contact: none}}")
	assert.Empty(t, p.Unmet(), p.text())
	assert.Contains(t, p.text(), "00:20:00  ground     not sent, out of contact:")
	assert.Contains(t, p.text(), "01:31:00  timeline   report the catalogue of all stores")
	assert.Equal(t, 2, strings.Count(p.text(), " learned "), p.text())

	var got []pus.TM
	for _, packet := range ground.Packets {
		tm, err := p.Scenario().Model().Profile.DecodeTM(packet)
		require.NoError(t, err)
		got = append(got, tm)
	}
	stored := func(all []pus.TM) (kept []pus.TM) {
		for _, tm := range all {
			if tm.APID != pus.TimeAPID {
				kept = append(kept, tm)
			}
		}
		return kept
	}
	assert.ElementsMatch(t, stored(p.tm), stored(got))
}

func TestAStoreThatWrapsRaisesItsEvents(t *testing.T) {
	play(t, kestrel(), "1h, passes: {at: 50m, for: 10m}, stores: {housekeeping: 2 kB}",
		"{at: 49m, expect: {events: store-full, no_events: store-lost}}",
		"{at: 51m, expect: {events: store-lost, values: {housekeeping_lost: [200, 300], events_lost: 0}}}")
}

func TestAMistakeInTheRadioIsNamed(t *testing.T) {
	for want, radio := range map[string]kit.Radio{"camera": {Unit: "camara"}, "safe": {RateIn: map[string]uint32{"save": 1}}} {
		d := kestrel()
		d.Radio = radio
		_, err := d.Model()
		assert.ErrorContains(t, err, want)
	}
}
