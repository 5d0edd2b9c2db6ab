package kit_test

import (
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pcdu/battery"
	"github.com/lagrange/lagrange/pus"
)

// twin has the numbers of smallsat.
func twin() kit.Design {
	idle := []string{"wait 1s"}
	return kit.Design{
		Name: "smallsat", Computer: kit.Unit{Watts: 1.2},
		Units:   []kit.Unit{{Name: "camera", APID: 0x20}, {Name: "radio", APID: 0x30}},
		Battery: battery.Config{Wh: 20},
		Modes:   []kit.Mode{{Name: "nominal", On: []string{"camera", "radio"}}},
		Values:  []kit.Value{{Name: "camera_C"}, {Name: "pictures"}, {Name: "exposure_s", Start: 2, Setting: true}},
		Monitors: []kit.Monitor{
			kit.Above("pictures", 1, "a"), kit.Above("pictures", 2, "b"), kit.Above("pictures", 3, "c"),
			kit.Above("pictures", 4, "d"), kit.Above("pictures", 5, "e"),
		},
		Events:     []kit.Event{{Name: "picture-taken", Unit: "camera"}},
		Procedures: []kit.Procedure{{Name: "A", Steps: idle}, {Name: "B", Steps: idle}, {Name: "C", Steps: idle}},
	}
}

// tailoring is a profile, and beside it the same choices for writing packets by hand.
type tailoring struct {
	profile      pus.Profile
	widths       map[string]int
	header, body func(second int) string // times, from 2020-01-01 UTC
}

func usual() tailoring {
	cuc := func(s int) string { return fmt.Sprintf("%08x0000", 22645*86400+37+s) }
	return tailoring{header: cuc, body: cuc, widths: map[string]int{
		"N3": 1, "NP": 1, "N5": 1, "N11": 1, "NA": 1, "NS": 1, "N12": 1, "N15": 1, "N18": 1, "N19": 1, "N20": 1,
		"e": 1, "apid": 2, "par": 2, "code": 2, "step": 2, "sid": 2, "int": 2, "ev": 2, "sub": 1, "src": 2, "seq": 2, "off": 4,
		"chk": 2, "rep": 2, "st": 15, "size": 4, "pct": 1, "id": 4, "len": 2, "u": 8,
	}}
}

// unusual changes every width, and makes those that could be confused differ.
func unusual() tailoring {
	p := pus.PUSC()
	p.TMTime = pustest.Must(pus.ParseTimeCode("p-cuc4+3@gps"))
	p.Bodies = pus.Bodies{
		Counts: pus.Counts{Structures: 2, Params: 3, Events: 4, Schedule: 2, Activities: 3, Subschedules: 4, Checks: 3, Stores: 4, Procedures: 3, Actions: 2, Values: 3},
		Time:   pustest.Must(pus.ParseTimeCode("p-cds@2000-01-01")),
		Enum:   2, APID: 4, Param: 4, Code: 1, Step: 3, Structure: 1, Interval: 4, Event: 3, Subschedule: 3, Source: 1, Sequence: 3, Offset: 8,
		Check: 1, Repetitions: 3, Store: 12, StoreSize: 3, Percent: 4, Procedure: 6, Length: 1,
	}
	return tailoring{
		profile: p,
		header:  func(s int) string { return fmt.Sprintf("2f%08x000000", 1261872018+s) },
		body:    func(s int) string { return fmt.Sprintf("48%04x%08x", 7305, 1000*s) },
		widths: map[string]int{
			"N3": 2, "NP": 3, "N5": 4, "N11": 2, "NA": 3, "NS": 4, "N12": 3, "N15": 4, "N18": 3, "N19": 2, "N20": 3,
			"e": 2, "apid": 4, "par": 4, "code": 1, "step": 3, "sid": 1, "int": 4, "ev": 3, "sub": 3, "src": 1, "seq": 3, "off": 8,
			"chk": 1, "rep": 3, "st": 12, "size": 3, "pct": 4, "id": 6, "len": 1, "u": 8,
		},
	}
}

var field = regexp.MustCompile(`\[.*?\]|\S+`)

// digits writes the fields of the transcript in hexadecimal.
func (w tailoring) digits(fields string) (out string) {
	for _, f := range field.FindAllString(fields, -1) {
		switch kind, value, _ := strings.Cut(f, ":"); {
		case f == "*":
			out += f
		case f[0] == '[':
			kind, count, _ := strings.Cut(strings.Trim(f, "[]"), " ")
			out += packet(kind, pustest.Must(strconv.Atoi(count)), 0, 5, "")
		case kind == "x":
			out += value
		case kind == "f":
			out += fmt.Sprintf("%016x", math.Float64bits(pustest.Must(strconv.ParseFloat(value, 64))))
		case kind == "t":
			out += w.body(pustest.Must(strconv.Atoi(value)))
		case kind == "st" || kind == "id":
			out += fmt.Sprintf("%x%s", value, strings.Repeat("00", w.widths[kind]-len(value)))
		default:
			out += fmt.Sprintf("%016x", uint64(pustest.Must(strconv.ParseInt(value, 0, 64))))[16-2*w.widths[kind]:]
		}
	}
	return out
}

// packet returns a telecommand to APID 1, of a kind such as "17,1".
func packet(kind string, count, ack, source int, data string) string {
	service, subtype, _ := strings.Cut(kind, ",")
	digits := fmt.Sprintf("1801%04x%04x2%x%02x%02x%04x%s", 0xC000|count, len(data)/2+6, ack,
		pustest.Must(strconv.Atoi(service)), pustest.Must(strconv.Atoi(subtype)), source, data)
	return fmt.Sprintf("%s%04x", digits, pus.CRC(pustest.Must(hex.DecodeString(digits))))
}

const ground = 0xA7 // the source of the requests

// reports writes what a line expects as heard does. The request's count is its second.
func (w tailoring) reports(second int, text string) (want []string) {
	ref := fmt.Sprintf("1801%04x", 0xC000|second)
	for _, r := range strings.Split(strings.Replace(text, "+", "a; s;", 1), ";") {
		r, to := strings.TrimSpace(r), ground
		if strings.HasPrefix(r, "~") {
			r, to = r[1:], 0
		} else if strings.HasPrefix(r, "to") {
			r, to = r[4:], int(r[2]-'0')
		}
		kind, fields, _ := strings.Cut(r, " ")
		data := ref
		switch success := map[string]string{"a": "1,1", "s": "1,3", ".": "1,7"}[kind]; {
		case kind == "":
			continue
		case success != "":
			kind = success
		case kind[0] == '!':
			code, item, listed := strings.Cut(fields, " ")
			if kind, data = "1,"+kind[1:], ref+w.digits("code:"+code); listed {
				data += "000" + item
			}
		default:
			data = w.digits(fields)
		}
		want = append(want, fmt.Sprintf("%s to %d: %s", kind, to, data))
	}
	return want
}

// heard has each packet arrive at its second, and returns the computer's reports by theirs.
func (w tailoring) heard(t *testing.T, uplink map[int]string, end int) map[int][]string {
	d, out := twin(), new(pustest.Recorder)
	d.Profile = w.profile
	text := fmt.Sprintf("spacecraft: smallsat\nstart_time: 2020-01-01T00:00:00Z\nduration: %ds\npasses: [{at: 0s, for: 1h}]\nsteps:\n", end)
	seconds := map[string]int{}
	for s := range end + 1 {
		if seconds[w.header(s)] = s; uplink[s] != "" {
			text += fmt.Sprintf("- {at: %ds, send: {hex: %q}}\n", s-1, uplink[s]) // it is delivered at the next step
		}
	}
	scenario, err := pustest.Must(bench.New(d)).Read("test", strings.NewReader(text))
	require.NoError(t, err)
	run, err := scenario.Start(bench.Options{Downlink: out})
	require.NoError(t, err)
	defer run.Close()
	run.Advance(scenario.Duration)
	heard, data := map[int][]string{}, 13+len(w.header(0))/2
	for _, p := range out.Packets {
		if p[0] != 0x08 || p[1] != 1 {
			continue
		}
		second, ok := seconds[hex.EncodeToString(p[13:data])]
		require.True(t, ok && p[6] == 0x20 && int(p[4])<<8|int(p[5]) == len(p)-7 && pus.CRC(p) == 0, "%x", p)
		heard[second] = append(heard[second], fmt.Sprintf("%d,%d to %d: %x", p[7], p[8], int(p[11])<<8|int(p[12]), p[data:len(p)-2]))
	}
	return heard
}

// transcript returns the lines of testdata/pus-c.txt by their second, and the last of those.
func transcript() (lines map[int]string, second int) {
	lines = map[int]string{}
	for line := range strings.Lines(string(pustest.Must(os.ReadFile("testdata/pus-c.txt")))) {
		if line = strings.TrimSpace(line); strings.HasPrefix(line, "at ") {
			second = pustest.Must(strconv.Atoi(line[3:]))
		} else if line != "" && line[0] != '#' {
			lines[second] = line
			second++
		}
	}
	return lines, second
}

func TestStandardRequestsGetStandardAnswers(t *testing.T) {
	lines, end := transcript()
	for name, w := range map[string]tailoring{"usual": usual(), "unusual": unusual()} {
		uplink := map[int]string{}
		for second, line := range lines {
			if request, _, _ := strings.Cut(line, "=>"); request[0] != '-' {
				kind, fields, _ := strings.Cut(request, " ")
				uplink[second] = packet(kind, second, 0xF, ground, w.digits(fields))
			}
		}
		heard := w.heard(t, uplink, end)
		for second := 1; second < end; second++ {
			_, answer, _ := strings.Cut(lines[second], "=>")
			want, got := w.reports(second, answer), heard[second]
			for i, r := range want {
				if start, open := strings.CutSuffix(r, "*"); open && i < len(got) && strings.HasPrefix(got[i], start) {
					want[i] = got[i]
				}
			}
			if !slices.Equal(want, got) {
				t.Errorf("%s, second %d: %s\nwant %q\ngot  %q", name, second, lines[second], want, got)
			}
		}
	}
}

// documented returns the kinds, as "3,25", in a column of the table of subtypes.
func documented(column int) (kinds []string) {
	rows := regexp.MustCompile(`(?m)^\| (\d+) [^|]*\|[^|]*\|([^|;]*)[^|]*\|([^|;]*)`)
	for _, row := range rows.FindAllStringSubmatch(string(pustest.Must(os.ReadFile("../../docs/pus-c.md"))), -1) {
		for _, span := range regexp.MustCompile(`(\d+)(?: to (\d+))?`).FindAllStringSubmatch(row[column], -1) {
			first := pustest.Must(strconv.Atoi(span[1]))
			last, _ := strconv.Atoi(span[2])
			for subtype := first; subtype <= max(first, last); subtype++ {
				kinds = append(kinds, fmt.Sprintf("%s,%d", row[1], subtype))
			}
		}
	}
	return kinds
}

func TestTheTableOfSubtypesIsTrue(t *testing.T) {
	// No request has a body of this length, so one that is served is refused for its data.
	kinds, uplink := []string{""}, map[int]string{}
	for service := 1; service <= 23; service++ {
		for subtype := 0; subtype < 64 && service != 8; subtype++ {
			kinds = append(kinds, fmt.Sprintf("%d,%d", service, subtype))
			uplink[len(kinds)-1] = packet(kinds[len(kinds)-1], 0, 0, ground, "ffffff")
		}
	}
	var served []string
	heard := usual().heard(t, uplink, len(kinds))
	for second := range uplink {
		const refused = "1,2 to 167: 1801c000"
		if !slices.Contains(heard[second], refused+"0003") && !slices.Contains(heard[second], refused+"0004") {
			served = append(served, kinds[second])
		}
	}
	assert.ElementsMatch(t, documented(2), served)

	// Each of them is in the transcript, as is each report but these, which their packages test.
	lines, _ := transcript()
	asked, sent := map[string]bool{}, []string{"1,5", "1,8", "1,10", "5,3", "5,4", "9,2", "9,3"}
	for second, line := range lines {
		request, answer, _ := strings.Cut(line, "=>")
		if strings.HasSuffix(answer, ".") || strings.Contains(answer, ".;") {
			asked[strings.Fields(request)[0]] = true
		}
		for _, r := range usual().reports(second, answer) {
			sent = append(sent, strings.Fields(r)[0])
		}
	}
	assert.Empty(t, slices.DeleteFunc(served, func(kind string) bool { return asked[kind] }))
	slices.Sort(sent)
	assert.ElementsMatch(t, documented(3), slices.Compact(sent))
}

func TestAUnitKnowsItsOwnEvents(t *testing.T) {
	// The camera has event 5, and the computer event 1.
	p := play(t, kestrel(), "5s", `{at: 1s, send: {apid: 0x20, service: [5, 6], data: "01 0005"}}`, "{at: 3s, expect: {failures: 0}}",
		`{at: 3s, send: {apid: 0x20, service: [5, 6], data: "01 0001"}}`, "{at: 5s, expect: {failures: 1}}")
	assert.Contains(t, p.text(), "disable the reports of pointed")
}
