package scenario_test

import (
	"hash/maphash"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/store"
)

// audit follows each packet from its making to ground, without asking the link.
type audit struct {
	*scenario.Run
	story string
	seed  maphash.Seed
	// lacking holds what has been made and not received. Time packets are never stored.
	lacking map[uint64]made
	// strays are packets received twice, or never made.
	strays, received int
	// bits is what arrived, by the second in which it did.
	bits   map[time.Duration]int
	events []pus.Event
	made   []int // the packets of each minute
}

type made struct {
	at      time.Duration
	service uint8
}

func (a *audit) now() time.Duration {
	if a.Run == nil {
		return 0
	}
	return a.Spacecraft.Elapsed()
}

func audited(t *testing.T, s *scenario.Scenario, prepare ...func(*spacecraft.Spacecraft)) *audit {
	a, profile := &audit{seed: maphash.MakeSeed(), lacking: map[uint64]made{}, bits: map[time.Duration]int{}}, pus.HerschelPlanck()
	a.made = make([]int, s.Duration/time.Minute+1)
	var story strings.Builder
	described := known(t, s)
	run, err := s.Start(scenario.Options{
		Tell: func(e scenario.Entry) { inWords(t)(e); story.WriteString(e.String() + "\n") },
		Downlink: pus.ReceiverFunc(func(packet []byte) error {
			a.made[a.now()/time.Minute]++
			if tm, _ := profile.DecodeTM(packet); tm.APID != pus.TimeAPID {
				a.lacking[maphash.Bytes(a.seed, packet)] = made{a.now(), tm.Service}
			}
			return described.Receive(packet)
		}),
		Ground: pus.ReceiverFunc(func(packet []byte) error {
			tm, _ := profile.DecodeTM(packet)
			key := maphash.Bytes(a.seed, packet)
			if _, ok := a.lacking[key]; !ok && tm.APID != pus.TimeAPID {
				a.strays++
			}
			delete(a.lacking, key)
			a.received++
			a.bits[(a.now() - 1).Truncate(time.Second)] += 8 * len(packet)
			if tm.IsEvent() {
				e, _ := pus.ParseEvent(tm.Clone())
				a.events = append(a.events, e)
			}
			return nil
		}),
	})
	require.NoError(t, err)
	t.Cleanup(run.Close)
	a.Run = run
	for _, f := range prepare {
		f(run.Spacecraft)
	}
	run.Advance(s.Duration)
	a.story = story.String()
	assert.Empty(t, run.Unmet())
	assert.Zero(t, a.strays)
	return a
}

// builtinWithPasses are too long to run twice, so each has a test of its own.
var builtinWithPasses = []string{"planck-two-days", "missed-pass", "survival-week"}

func auditedBuiltin(t *testing.T, name string) *audit {
	t.Parallel()
	s, err := scenario.Load(name)
	require.NoError(t, err)
	a := audited(t, s)
	require.NotEmpty(t, a.Results())
	return a
}

// lackingBefore counts by service what ground lacks of the packets made before a time.
func (a *audit) lackingBefore(at time.Duration) map[uint8]int {
	counts := map[uint8]int{}
	for _, m := range a.lacking {
		if m.at < at {
			counts[m.service]++
		}
	}
	return counts
}

func (a *audit) bitsBetween(from, to time.Duration) (n int) {
	for second, bits := range a.bits {
		if second >= from && second < to {
			n += bits
		}
	}
	return n
}

func TestGEF045TwoDaysOnTheTimeline(t *testing.T) {
	a := auditedBuiltin(t, "planck-two-days")
	assert.Empty(t, a.lackingBefore(48*time.Hour))
	fastest := 0
	for second, bits := range a.bits {
		rate := 1_500_000
		if second%(24*time.Hour) >= 3*time.Hour {
			rate = 0
		} else if second < 24*time.Hour {
			rate = 150_000
		}
		require.LessOrEqual(t, bits, rate, "at %v", second)
		fastest = max(fastest, bits)
	}
	assert.Greater(t, fastest, 1_450_000, "a dump fills the link")
	assert.Contains(t, a.story, "24:00:00  learned    ground has its first report, after 15h, on: bus A goes dead")
}

func TestAMissedPassLosesWhatTheStoreSays(t *testing.T) {
	a := auditedBuiltin(t, "missed-pass")
	last := a.events[len(a.events)-1]
	require.EqualValues(t, store.EventLost, last.ID)
	loss, err := store.ParseLoss(last)
	require.NoError(t, err)
	assert.Equal(t, map[uint8]int{21: int(loss.Packets)}, a.lackingBefore(6*time.Hour))
	assert.Zero(t, a.bitsBetween(2*time.Hour+15*time.Minute, 6*time.Hour))
	assert.Contains(t, a.story, "04:05:00  ground     not sent, out of contact: put PACS in standby\n04:10:00")
}

func TestGEF046GEF186AWeekInSurvival(t *testing.T) {
	a := auditedBuiltin(t, "survival-week")
	const pass = (7*24 + 1) * time.Hour
	assert.Zero(t, a.bitsBetween(5*time.Minute, pass))
	assert.LessOrEqual(t, a.bitsBetween(pass, pass+2*time.Hour), 500*7200)
	assert.Zero(t, a.lackingBefore(pass)[5], "ground has every event")
	assert.Regexp(t, `169:0\d:\d\d  learned .* the solar array gives no power`, a.story)
	assert.NotContains(t, a.story, "breaks off", "the toggling stops once ground is heard")
}

func TestGEF150SunAcquisitionKeepsWithin500Bits(t *testing.T) {
	a := audited(t, read(t, `{spacecraft: planck, duration: 31m, passes: {at: 0, for: 1h}, steps: [{at: 1m, command: mode sun-acquisition}]}`))
	for from := 61 * time.Second; from < 20*time.Minute; from += time.Minute {
		// A frame that arrives at the start was sent before it.
		assert.LessOrEqual(t, a.bitsBetween(from, from+10*time.Minute), 500*600+8*1115)
		assert.Positive(t, a.bitsBetween(from, from+time.Minute))
	}
	assert.Zero(t, a.lackingBefore(30 * time.Minute)[5])
	assert.Zero(t, a.Spacecraft.Link.Counts().Crowded, "thinning leaves room for all that is to go live")
}

func TestGEF006LaunchHousekeepingIsStoredAndDumpedAfterSeparation(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: herschel
start: launch
duration: 1h
passes: {at: 0, for: 1h}
steps: [{at: 1m, command: ping CDMS}, {at: 20m, separate: true}, {at: 21m, expect: {values: {downlink_bps: 5000}}}]`))
	assert.Contains(t, a.story, "CDMS answers the connection test", "commands arrive while the transmitter is off")
	assert.Zero(t, a.bitsBetween(0, 20*time.Minute+20*time.Second))
	assert.Greater(t, a.received, 1200)
	assert.Empty(t, a.lackingBefore(20*time.Minute))
}

func TestAFailedRadioPathBringsNoContactUntilAnotherIsUsed(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: herschel
duration: 10m
passes: {at: 0, for: 1h}
steps:
  - {at: 1m, fault: {kind: radio-path}}
  - {at: 2m, expect: {contact: missed, for: 2m}}
  - {at: 5m, fault: {kind: alarm, computer: cdmu, level: 4}}
  - {at: 6m, expect: {contact: pass}}`))
	assert.Zero(t, a.bitsBetween(time.Minute, 5*time.Minute))
	assert.Positive(t, a.bitsBetween(5*time.Minute, 10*time.Minute))
}

func TestGEF028APassDumpsScienceWithoutACommand(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: planck
duration: 12m
passes: {at: 0, for: 2m, every: 10m}
steps:
  - {at: 1s, command: instrument HFI prime}
  - {at: 9m, expect: {values: {science_unsent: [0.04, 0.05]}}}`))
	assert.Empty(t, a.lackingBefore(11*time.Minute))
}

func TestAnEmptyBatteryStopsEverythingUntilTheArrayIsBack(t *testing.T) {
	// Without its alarm nothing is shed, and 1,000 Wh last under 2.5 hours at over 400 W.
	var checker *invariant.Checker
	a := audited(t, read(t, `
spacecraft: planck
duration: 3h10m
passes: {at: 2h30m, for: 1h}
steps:
  - {at: 0, fault: {kind: array-lost, for: 3h}}
  - {at: 2h59m, expect: {contact: missed, units: {ACC: off, HFI: off, cooler: off}, values: {battery_depth: 100, coldest_C: [-40, -5]}}}
  - {at: 3h9m, expect: {contact: pass, units: {ACC: running, LFI: running}}}`), func(craft *spacecraft.Spacecraft) {
		require.NoError(t, craft.FDIR.EnableAlarm(fdir.BatteryLow, false))
		checker = invariant.Watch(craft)
	})
	assert.Regexp(t, `(?s)the battery is empty.*03:00:01 .* power is back.*03:00:20 .* processor is reset`, a.story)
	assert.NotContains(t, a.story, "level 3")
	assert.Empty(t, checker.Findings())
	assert.Equal(t, make([]int, 30), a.made[150:180], "nothing is made in the dark")
	assert.Positive(t, a.made[189])
}

func TestStoresOutlastAResetAndTheTimelineCanCommandThem(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: planck
duration: 12m
passes: [{at: 0, for: 10s}, {at: 10m, for: 2m}]
steps:
  - {at: 1s, timeline: {due: 1m, command: dumping off housekeeping}}
  - {at: 2m, fault: {kind: alarm, computer: cdmu, level: 3}}
  - {at: 11m, expect: {mode: earth-acquisition, values: {events_unsent: 0, housekeeping_unsent: [0.05, 1]}}}
  - {at: 11m, command: dumping on}`))
	assert.Empty(t, a.lackingBefore(11*time.Minute))
}

func TestINF005EveryPayloadModeSendsItsScience(t *testing.T) {
	for mission, modes := range map[string]map[string][]string{
		"herschel": {
			"1": {"HIFI prime"}, "2S": {"PACS spectrometer"}, "2P": {"PACS photometer"}, "3S": {"SPIRE spectrometer"},
			"3P": {"SPIRE photometer"}, "4": {"PACS photometer", "SPIRE parallel"}, "5": {"SPIRE serendipity"},
		},
		"planck": {"1": {"HFI prime", "LFI prime"}, "2": {"HFI prime"}, "3": {"LFI prime"}},
	} {
		for mode, commands := range modes {
			text := "spacecraft: " + mission + "\nduration: 101s\npasses: {at: 0, for: 1s}\nsteps:\n- {at: 100s, expect: {payload: " + mode + "}}\n"
			for _, command := range commands {
				text += "- {at: 0, command: instrument " + command + " 80 kbit/s}\n"
			}
			a := audited(t, read(t, text))
			assert.InDelta(t, len(commands)*100*80_000/8192, a.lackingBefore(time.Hour)[21], 25, "%s %s", mission, mode)
		}
	}
}

func TestAModeChangeEndsHerschelsScience(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: herschel
duration: 5m
steps:
  - {at: 0, command: instrument HIFI prime}
  - {at: 0, command: instrument PACS photometer}
  - {at: 0, command: instrument SPIRE parallel}
  - {at: 1m, expect: {payload: other}}
  - {at: 1m, command: mode sun-acquisition}
  - {at: 4m, expect: {payload: standby}}`))
	assert.Zero(t, a.received, "without passes there is no link")
	assert.Equal(t, spacecraft.Standby, a.Spacecraft.Instrument("PACS").Mode())
}

func TestMistakesAboutPassesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"passes:":                                                 "or [] for no contact",
		"passes: [{at: 1h}]":                                      `"for"`,
		"passes: [{at: 0, for: 0}]":                               "for must be above zero",
		"passes: {at: 0, for: 2h, every: 1h}":                     "would overlap itself",
		"stores: {science: 1 MB}":                                 "stores need passes",
		"passes: []\nstores: {sience: 1 MB}":                      "science",
		"passes: []\nstores: {events: 5 GB}":                      "up to 4.2 GB",
		"passes: []\nstores: {events: 1 Mb}":                      "such as 20 MB",
		"passes: []\nstores: {events: 0}":                         "above zero",
		"steps: [{at: 0, fault: {kind: missed-pass}}]":            "missed-pass needs a scenario with passes",
		"steps: [{at: 0, command: dumping off}]":                  "dumping needs a scenario with passes",
		"steps: [{at: 0, command: instrument HFI photometer}]":    "prime",
		"steps: [{at: 0, command: instrument HFI prime 1Mbit/s}]": "want 1 to 80000",
	} {
		_, err := scenario.Read("test.yaml", strings.NewReader("spacecraft: planck\nduration: 1m\n"+text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestWhichPassesAreMissed(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: herschel
duration: 9m
passes: {at: 0, for: 1m, every: 2m}
steps:
  - {at: 30s, fault: {kind: missed-pass}}
  - {at: 31s, expect: {contact: missed}}
  - {at: 2m, expect: {contact: pass, for: 59s}}
  - {at: 3m30s, fault: {kind: missed-pass, for: 3m}}
  - {at: 4m, expect: {contact: missed, for: 59s}}
  - {at: 6m, expect: {contact: missed, for: 29s}}
  - {at: 6m31s, expect: {contact: pass}}`))
	assert.Empty(t, a.lackingBefore(8*time.Minute))
}

func TestAResetUndoesTheChoiceOfWhatGoesLive(t *testing.T) {
	a := audited(t, read(t, `
spacecraft: herschel
duration: 3m
passes: {at: 0, for: 1h}
steps:
  - {at: 1s, command: dumping off}
  - {at: 1s, command: live off all}
  - {at: 1m, fault: {kind: alarm, computer: cdmu, level: 3}}`))
	assert.Zero(t, a.bitsBetween(5*time.Second, time.Minute))
	assert.Positive(t, a.bitsBetween(2*time.Minute, 3*time.Minute))
}
