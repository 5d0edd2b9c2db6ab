package scenario_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/sce/database"
)

// jargon matches a command's type, a number that has a name, a slip of formatting,
// and the links of a Go error.
var jargon = regexp.MustCompile(`TC\(|\bparameter (\d|0x)|%!|` +
	`\b(pus|route|hk|clock|memory|dpuboot|store|downlink|eat|mtl|obcp|mil1553|pcdu|fdir|monitor|thermal|sgm|sce|lut|plant|spacecraft|bench): |: .*: .*: `)

// inWords takes a story, and fails the test at each line that is not in plain words.
func inWords(t *testing.T) func(scenario.Entry) {
	return func(e scenario.Entry) {
		// A scenario's own remark may cite a packet.
		if e.Kind != scenario.Note && jargon.MatchString(e.Text) {
			t.Errorf("not in words: %v", e)
		}
	}
}

// sampleArguments has, for each command that takes any, those to try. UNIT becomes
// each unit in turn, and INSTRUMENT one that the spacecraft has.
var sampleArguments = map[string][]string{
	"ping": {"UNIT"}, "function": {"UNIT 99 1", "UNIT 1 2 3 4", "CDMS 112 3", "CDMS 100 1 77", "CDMS 10 1 1 2 3 4 5"},
	"subschedule-enable": {"2 300", "65535"}, "subschedule-disable": {"2"},
	"action-enable": {"CDMS 187", "UNIT 9"}, "action-disable": {"CDMS 186"}, "action-delete": {"CDMS 151"},
	"procedure-start": {"PL_SC_MODE", "0x999"}, "procedure-stop": {"", "PL_SC_MODE"},
	"procedure-suspend": {"PL_SC_MODE"}, "procedure-resume": {"PL_SC_MODE"},
	"routing": {"UNIT off", "UNIT on"}, "clock-step": {"+1s", "-1s"}, "clock-sync": {"UNIT"}, "clock-verify": {"UNIT"},
	"lcl-on": {"51"}, "lcl-off": {"51", "1"}, "mode": {"launch", "survival"}, "autonomy": {"AFS", "AFO"}, "rearm": {"cdmu", "acc"},
	"detection": {"off bus failure"}, "recovery": {"on radio anomaly"}, "bus": {"B"}, "bus-health": {"A bad", "A good"},
	"terminal": {"INSTRUMENT redundant on", "PCDU nominal off"}, "terminal-fdir": {"ACC nominal off"},
	"mark-on": {"0x0309", "1"}, "mark-off": {"0x0309"}, "science-monitor": {"INSTRUMENT on", "INSTRUMENT off"},
	"high-rate": {"on", "off"}, "instrument": {"INSTRUMENT standby"},
	"storage": {"off", "on events"}, "store-select": {"events on all", "events off CDMS 5 1"}, "dumping": {"off", "on events"},
	"store-dump": {"events", "events 0s 1s"}, "store-abort": {""}, "store-delete": {"events"}, "store-catalogue": {""},
	"live": {"off all", "on CDMS 3 25"}, "force-boot": {"INSTRUMENT", "INSTRUMENT secondary"},
	"cooler": {"boot", "normal"}, "cooler-test": {"prom", "data-ram"}, "cooler-dump": {"0x80040100 2", "0 1"},
	"cooler-bed": {"1 bad", "5 normal-only"}, "cooler-first-bed": {"2"}, "cooler-device": {"H31 bad", "T5 good"},
}

func namedCommands(t *testing.T, mission string) (lines []string) {
	units := map[string][]string{"herschel": {"PACS", "CDMS", "ACC"}, "planck": {"HFI", "CDMS", "SCE"}}[mission]
	for _, c := range scenario.Commands() {
		name, rest, _ := strings.Cut(c.Usage, " ")
		samples := sampleArguments[name]
		if rest == "" {
			samples = []string{""}
		}
		require.NotEmpty(t, samples, c.Usage)
		if mission == "herschel" && strings.HasPrefix(name, "cooler") || mission == "planck" && name == "force-boot" {
			continue
		}
		for _, sample := range samples {
			for i, unit := range units {
				if i == 0 || strings.Contains(sample, "UNIT") {
					lines = append(lines, name+" "+strings.NewReplacer("UNIT", unit, "INSTRUMENT", units[0]).Replace(sample))
				}
			}
		}
	}
	if mission == "herschel" {
		return lines
	}
	db, err := database.New()
	require.NoError(t, err)
	for _, c := range db.Commands() {
		if _, err := db.Build(c.Name); err == nil {
			lines = append(lines, c.Name)
		}
	}
	return append(lines, "SC141530 SP001530=3 SP002530=25 SP003530=1", "SC015530 SP035530=1 SP034530=GOOD")
}

// Each is sent from ground, and again from the timeline when its unit may be out of reach.
func TestEveryNamedCommandIsToldInWords(t *testing.T) {
	for _, mission := range []string{"herschel", "planck"} {
		for _, line := range namedCommands(t, mission) {
			s := read(t, fmt.Sprintf(`{spacecraft: %s, duration: 8s, passes: [{at: 0, for: 1m}], steps: [
				{at: 1s, command: %q}, {at: 1s, timeline: {due: 5s, command: %[2]q}},
				{at: 4s, fault: {kind: bus-dead, bus: A}}, {at: 4s, fault: {kind: bus-dead, bus: B}},
				{at: 3s, command: recovery off bus failure}]}`, mission, line))
			r, err := s.Start(scenario.Options{Tell: inWords(t)})
			require.NoError(t, err)
			r.Advance(s.Duration)
			r.Close()
		}
	}
}

func TestCommandsAndChecksAreToldByName(t *testing.T) {
	_, story, _ := play(t, read(t, strings.Replace(planck(
		`{at: 1s, command: function LFI 7 2 30 40}`, `{at: 2s, command: cooler-bed 4 bad}`, `{at: 3s, command: cooler-device H31 good}`,
		`{at: 4s, command: mark-off 0x0306}`, `{at: 5s, command: science-monitor HFI on}`, `{at: 6s, command: terminal-fdir HFI nominal off}`,
		`{at: 7s, fault: {kind: hang, unit: HFI}}`, `{at: 8s, fault: {kind: hang, unit: LFI, for: 1s}}`,
	), "1m", "7m", 1)), time.Hour)
	for _, words := range []string{
		"function LFI 7 2 30 40", "tell the cooler to take bed 4 out of the cycle", "tell the cooler to mark H31 good",
		"mark HFI REU off for thermal control", "on HFI_packets", "trips: HFI_packets is 0",
		"LFI reports event 1", // which comes every 4 s
	} {
		assert.Equal(t, 1, strings.Count(story, words), "%s in\n%s", words, story)
	}
}
