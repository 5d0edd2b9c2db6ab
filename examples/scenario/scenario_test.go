package scenario_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func read(tb testing.TB, text string) *scenario.Scenario {
	s, err := scenario.Read("test.yaml", strings.NewReader(text))
	require.NoError(tb, err)
	return s
}

func planck(steps ...string) string {
	return "spacecraft: planck\nduration: 1m\nsteps:\n  - " + strings.Join(steps, "\n  - ")
}

// play runs s in slices, and returns its telemetry, story and unmet expectations.
func play(tb testing.TB, s *scenario.Scenario, slice time.Duration) (tm []byte, story string, unmet []scenario.Result) {
	r, err := s.Start(scenario.Options{
		Downlink: pus.ReceiverFunc(func(packet []byte) error { tm = append(tm, packet...); return nil }),
		Tell:     func(e scenario.Entry) { story += e.String() + "\n" },
	})
	require.NoError(tb, err)
	defer r.Close()
	for at := slice; ; at += slice {
		if r.Advance(at); r.Done() {
			return tm, story, r.Unmet()
		}
	}
}

func TestEveryBuiltinMeetsItsExpectations(t *testing.T) {
	for _, name := range scenario.Builtins() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s, err := scenario.Load(name)
			require.NoError(t, err)
			assert.NotEmpty(t, s.About)
			assert.Equal(t, s.String(), read(t, s.String()).String(), "it can be saved and read back")
			if slices.Contains(builtinWithPasses, name) {
				return
			}
			r, err := s.Start(scenario.Options{Downlink: known(t, s), Tell: inWords(t)})
			require.NoError(t, err)
			defer r.Close()
			r.Advance(s.Duration)
			assert.NotEmpty(t, r.Results())
			assert.Empty(t, r.Unmet())
		})
	}
}

func TestTheSameBytesHoweverTheRunIsCut(t *testing.T) {
	for _, name := range []string{"pacs-upload", "failure-levels", "bus-switchover"} {
		s, err := scenario.Load(name)
		require.NoError(t, err)
		whole, story, _ := play(t, s, s.Duration)
		cut, storyAgain, _ := play(t, read(t, s.String()), 737*time.Millisecond)
		assert.True(t, string(whole) == string(cut), name)
		assert.Equal(t, story, storyAgain)
	}
}

func TestSendPutsTheseBytesOnBoard(t *testing.T) {
	tm, story, _ := play(t, read(t, planck(
		`{at: 2.5, send: {hex: "1810 E123 0005 00110100 DEAD"}}`,
		`{at: 1s, send: {apid: 0x10, service: [8, 4], data: 70030000 0033, ack: 1}}`,
		`{at: 3s, send: {apid: 0, service: [17, 1]}}`,
	)), time.Minute)
	assert.Contains(t, string(tm), string(testenv.Hex(t, "00 01 01 00 6553F1011000 1810 E000")), "TM(1,1), a tick after 1 s")
	assert.Contains(t, string(tm), string(testenv.Hex(t, "00 01 02 00 6553F1029000 1810 E123 0002")), "TM(1,2), bad CRC")
	assert.Contains(t, story, "00:00:01  ground     switch off LCL 51 (LFI DAE nominal)")
	assert.Contains(t, story, "with code 0: illegal APID")
}

func TestExpectationsFailWithWhatWasFound(t *testing.T) {
	_, _, unmet := play(t, read(t, planck(
		`{at: 0s, expect: {mode: survival, lcl_off: [29], events: [HFI 5], units: {cooler: normal}}}`,
		`{at: 1s, expect: {values: {timeline pending: [1, 2]}, procedures: {PL_SC_MODE: ended}, actions_enabled: [[0x10, 9]]}}`,
	)), time.Minute)
	assert.Equal(t, "["+strings.Join([]string{
		"mode is nominal, want survival (line 4)", "LCL 29 is on, want off (line 4)",
		"HFI event 5 is unreported, want reported (line 4)", "SCE is init, want normal (line 4)",
		"timeline_pending is 0, want 1 to 2 (line 5)", "PL_SC_MODE is never, want ended (line 5)",
		"the action of CDMS event 9 is absent, want enabled (line 5)",
	}, " ")+"]", fmt.Sprint(unmet))
}

func TestStepsByName(t *testing.T) {
	_, story, unmet := play(t, read(t, planck(
		`{at: 1s, timeline: {due: 10s, subschedule: 370, command: lcl-off 36}}`,
		`{at: 1s, timeline: {due: 10s, subschedule: 400, command: lcl-off 39}}`,
		`{at: 2s, action: {unit: HFI, event: 130, command: lcl-off HFI REU nominal}}`,
		`{at: 2s, command: routing LFI off}`,
		`{at: 3s, command: ping LFI}`,
		`{at: 4s, command: ping LFI, priority: high}`,
		`{at: 5s, raise: {unit: HFI, event: 130}}`,
		`{at: 6s, fault: {kind: lcl-short, lcl: 40, for: 2s}}`,
		`{at: 9s, expect: {timeline_pending: 2, lcl_on: 36, lcl_off: [11, 40], failures: 1}}`,
		`{at: 12s, expect: {timeline_pending: 0, lcl_on: 39, lcl_off: 36}}`,
		`{at: 20s, command: lcl-on 40}`,
		`{at: 21s, expect: {lcl_off: 40, failures: 2}}`,
	)), time.Minute)
	assert.Empty(t, unmet, story)
	assert.Equal(t, 1, strings.Count(story, "LFI answers"))
}

func TestFilesLieBesideTheScenario(t *testing.T) {
	dir := t.TempDir()
	executable, err := dpuboot.SampleProgram(7, 900).Executable()
	require.NoError(t, err)
	text, err := scenario.Source("pacs-upload")
	require.NoError(t, err)
	for name, content := range map[string]string{
		"pacs.exe":   string(executable),
		"pacs.yaml":  strings.Replace(text, "sample: 2000", "file: pacs.exe", 1),
		"table.csv":  "\uFEFFName;Value\r\nTIME_CYCLE_NORMAL;900\r\n",
		"table.yaml": planck(`{at: 5s, table: {csv: table.csv}}`, `{at: 1m, expect: {failures: 0}}`),
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666))
	}
	for _, name := range []string{"pacs.yaml", "table.yaml"} {
		s, err := scenario.Load(filepath.Join(dir, name))
		require.NoError(t, err)
		_, story, unmet := play(t, read(t, s.String()), time.Hour)
		assert.Empty(t, unmet, story)
	}
}

func TestMistakesNameTheLineAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                                                      "test.yaml: the file is empty",
		"spacecraft: plank\nduration: 1m":                                       `test.yaml:1: unknown spacecraft "plank"; the nearest is "planck"`,
		"spacecraft: planck":                                                    `test.yaml:1: "duration" is missing`,
		"spacecraft: planck\nduraton: 1m":                                       `test.yaml:2: unknown key "duraton"; the nearest is "duration"`,
		"spacecraft: planck\nduration: -1m":                                     `test.yaml:2: "-1m": want a time`,
		"spacecraft: planck\nduration: 9999d":                                   `test.yaml:2: "9999d": want a time`,
		"spacecraft: planck\nspacecraft: planck":                                `test.yaml:2: "spacecraft" is given twice`,
		"spacecraft: planck\nsteps:\n\t- {at: 1}":                               "test.yaml:3: ",
		"spacecraft: planck\nduration: 1h\nstart_time: 4294967290":              "test.yaml:2: on-board time runs out after 5 s",
		"duration: 1m\n---\nduration: 1m":                                       "test.yaml:3: a second document",
		planck(`{at: 2m, command: ping HFI}`):                                   "test.yaml:4: at 2m0s is after the end",
		planck(`{at:1s, command: ping HFI}`):                                    `test.yaml:4: "at:1s" needs a space after the colon`,
		planck(`{at: 1s}`):                                                      "test.yaml:4: want one of command, send",
		planck(`{at: 1s, say: a, command: ping HFI}`):                           "test.yaml:4: command and say cannot go together",
		planck(`{at: 1s, command: pign HFI}`):                                   `test.yaml:4: unknown command "pign"; the nearest is "ping"`,
		planck(`{at: 1s, command: ping PACS}`):                                  `test.yaml:4: unknown unit "PACS"`,
		planck(`{at: 1s, command: lcl-on 99}`):                                  "test.yaml:4: planck has no LCL 99",
		planck(`{at: 1s, command: bus}`):                                        `test.yaml:4: a word is missing; the usage is "bus A|B"`,
		planck(`{at: 1s, command: cooler normall}`):                             `the nearest is "normal"`,
		planck(`{at: 1s, send: {apid: 0x800, service: [17, 1]}}`):               `"0x800": want a whole number from 0 to 2047`,
		planck(`{at: 1s, send: {apid: 1.5, service: [17, 1]}}`):                 `"1.5": want a whole number`,
		planck(`{at: 1s, send: {apid: 1, service: 17}}`):                        "service wants a type and a subtype",
		planck(`{at: 1s, send: {apid: 1, service: [8, 4], data: "02"}}`):        "1 bytes of data, want an even number",
		planck(`{at: 1s, send: {hex: "123"}}`):                                  "3 hexadecimal digits",
		planck(`{at: 1s, fault: {kind: rt-mut, unit: HFI}}`):                    `the nearest is "rt-mute"`,
		planck(`{at: 1s, fault: {kind: rt-mute}}`):                              `"unit" is missing`,
		planck(`{at: 1s, fault: {kind: jt-plug, unit: HFI}}`):                   `jt-plug takes no "unit"`,
		planck(`{at: 1s, fault: {kind: alarm, computer: acc, level: 2}}`):       "alarm level 2, want 3 or 4",
		planck(`{at: 1s, table: {TIME_CYCLE_NORMALL: 900}}`):                    "TIME_CYCLE_NORMAL",
		planck(`{at: 1s, timeline: {due: 1s, subschedule: 0, command: bus A}}`): "subschedule 0",
		planck(`{at: 1s, expect: {values: {lvhx_K: 18}}}`):                      `the nearest is "lvhx1_K"`,
		planck(`&a {at: 1s, expect: {lcl_on: [*a]}}`):                           "want a single value",
	} {
		_, err := scenario.Read("test.yaml", strings.NewReader(text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestTimesAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"90": 90 * time.Second, "1.5": 1500 * time.Millisecond, "1.5h": 90 * time.Minute, "5 min": 5 * time.Minute,
		"2d4h": 52 * time.Hour, "0.5d": 12 * time.Hour, "1h 30m": 90 * time.Minute, "250ms": 250 * time.Millisecond, "0": 0,
	} {
		assert.Equal(t, want, read(t, "Spacecraft: Planck\r\nduration: "+text).Duration, text)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range scenario.Builtins() {
		text, _ := scenario.Source(name)
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if lower := strings.ToLower(text); strings.Contains(lower, "file") || strings.Contains(lower, "csv") {
			t.Skip("it may name a file")
		}
		s, err := scenario.Read("fuzz.yaml", strings.NewReader(text))
		if err != nil {
			_, ok := errors.AsType[*scenario.Error](err)
			require.True(t, ok)
			return
		}
		require.Equal(t, s.String(), read(t, s.String()).String())
		r, err := s.Start(scenario.Options{Tell: func(scenario.Entry) {}})
		require.NoError(t, err)
		defer r.Close()
		r.Advance(time.Minute)
	})
}

func TestTheReferencePageIsCompleteAndItsScenarioRuns(t *testing.T) {
	own, err := os.ReadFile("../../docs/herschel-planck/scenarios.md")
	require.NoError(t, err)
	general, err := os.ReadFile("../../docs/scenarios.md")
	require.NoError(t, err)
	page := strings.ReplaceAll(string(own)+string(general), `\|`, "|")
	for _, name := range []string{"herschel", "planck"} {
		b, err := bench.New(scenario.Design{Mission: spacecraft.Mission(name)})
		require.NoError(t, err)
		s, err := b.Read(name, strings.NewReader("{spacecraft: "+name+", duration: 1}"))
		require.NoError(t, err)
		r, err := s.Start(bench.Options{})
		require.NoError(t, err)
		defer r.Close()
		for _, v := range r.Catalogue().Verbs {
			assert.True(t, strings.Contains(page, "| `"+v.Key+": "), v.Key)
		}
		for _, e := range r.Catalogue().Expectations {
			assert.True(t, strings.Contains(page, "`"+e.Key+"`"), e.Key)
		}
		for _, key := range s.Model().Settings {
			assert.True(t, strings.Contains(page, "`"+key+"`"), key)
		}
	}
	for _, c := range scenario.Commands() {
		assert.True(t, strings.Contains(page, "| `"+c.Usage+"` |"), c.Usage)
	}
	for _, k := range spacecraft.FaultKinds() {
		assert.True(t, strings.Contains(page, "| `"+k.Name+"` |"), k.Name)
	}
	_, example, _ := strings.Cut(page, "```yaml")
	example, _, _ = strings.Cut(example, "```")
	_, story, unmet := play(t, read(t, example), time.Hour)
	assert.Empty(t, unmet, story)
}
