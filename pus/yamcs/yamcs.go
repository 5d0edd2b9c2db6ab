// Package yamcs writes a folder in which the control system Yamcs can be started
// for a spacecraft: its dictionary as XTCE (XML Telemetric and Command Exchange),
// and a configuration that connects to a TCP server of package link. It is tested
// with Yamcs 5.12.8. From that folder:
//
//	java -cp 'LIB/*' org.yamcs.YamcsServer --etc-dir etc --data-dir data
//
// Yamcs then serves 127.0.0.1:8090 and connects to 127.0.0.1:10015. The variables
// LAGRANGE_HTTP_PORT and LAGRANGE_LINK_PORT change those ports, and
// LAGRANGE_LINK_ENABLED=false leaves the link for the operator to enable. Yamcs has
// no users here, so do not let it listen on any other interface.
package yamcs

import (
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"text/template"
	"time"

	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/internal/framing"
	"github.com/lagrange/lagrange/pus/internal/named"
	"github.com/lagrange/lagrange/pus/xtce"
)

//go:embed etc
var etc embed.FS

// settings fills the templates.
type settings struct {
	Name, CRC, EventParameter string
	Profile                   pus.Profile
	Time                      string // how to read the header's, if Yamcs can
	TimeOffset                int
	Events                    []event
	Schedule                  *schedule
}

type event struct {
	ID       string `json:"eventId"`
	Template string `json:"template"`
}

// schedule is what Yamcs needs to wrap a command in TC(11,4).
type schedule struct {
	APID, PField int
	Implicit     bool
}

// Write saves xtce.xml and the folder etc in dir, which it creates if need be. If
// any of those files exists with other contents, the error wraps [io/fs.ErrExist].
// After any error it has written nothing.
//
// Events are shown under the names that the dictionary gives their IDs. If its
// TC(11,4) is laid out as Yamcs's own, a command can be scheduled with the option
// pus11ScheduleAt. Yamcs must then be told the epoch, by posting etc/clock.json to
// /api/tco/NAME/clock/coefficients.
func Write(dir string, d *dict.Dictionary) error {
	files, err := files(d)
	if err != nil {
		return err
	}
	if err := output.WriteNew(dir, files); err != nil {
		return fmt.Errorf("yamcs: %w", err)
	}
	return nil
}

func files(d *dict.Dictionary) (map[string][]byte, error) {
	var database bytes.Buffer
	if err := xtce.Write(&database, d); err != nil {
		return nil, err
	}
	s := settings{Name: dict.Identifier(d.Name), Profile: framing.Profile(d.Profile), CRC: "NONE", EventParameter: named.EventParameter, Events: events(d), Schedule: scheduleOf(d)}
	if s.Profile.Standard == pus.StandardCCSDS {
		return nil, fmt.Errorf("yamcs: %w: this configuration is for PUS headers; use xtce.Write alone", pus.ErrConfig)
	}
	if s.Profile.CRC {
		s.CRC = "CRC-16-CCIIT" // so spelt by Yamcs
	}
	code, offset := s.Profile.HeaderTime()
	s.Time, s.TimeOffset = timeEncoding(code), offset

	files := map[string][]byte{"xtce.xml": database.Bytes()}
	templates := template.Must(template.ParseFS(etc, "etc/*"))
	for _, t := range templates.Templates() {
		var text bytes.Buffer
		if err := t.Execute(&text, s); err != nil {
			return nil, fmt.Errorf("yamcs: %w", err)
		}
		files["etc/"+strings.Replace(t.Name(), "instance", "yamcs."+s.Name, 1)] = text.Bytes()
	}
	if s.Events != nil {
		text, _ := json.MarshalIndent(s.Events, "", "  ") // strings always encode
		files["etc/events.json"] = append(text, '\n')
	}
	if s.Schedule != nil {
		files["etc/clock.json"] = coefficients(s.Profile.Bodies.Time)
	}
	return files, nil
}

// pField returns the one byte that describes a code, if Yamcs can read that code.
func pField(code pus.TimeCode) (int, bool) {
	coarse, fine := code.Widths()
	return 0x20 | (coarse-1)<<2 | fine, !code.CDS && coarse <= 4 && fine <= 3
}

func timeEncoding(code pus.TimeCode) string {
	p, ok := pField(code)
	if !ok {
		return ""
	}
	text := "{type: CUC, epoch: TAI"
	if code.Epoch != (pus.Epoch{}) {
		text = fmt.Sprintf("{type: CUC, epoch: CUSTOM, epochUTC: %q, timeIncludesLeapSeconds: %t", code.Epoch.Date().Format(time.RFC3339Nano), code.Epoch.CountsLeaps())
	}
	if !code.PField {
		text += fmt.Sprintf(", implicitPField: 0x%02X", p)
	}
	return text + "}"
}

// scheduleOf returns nil unless the spacecraft takes Yamcs's TC(11,4), whose
// header and widths are fixed.
func scheduleOf(d *dict.Dictionary) *schedule {
	p := framing.Profile(d.Profile)
	i := slices.IndexFunc(d.Commands, func(c dict.Command) bool { return c.Service == 11 && c.Subtype == 4 })
	field, ok := pField(p.Bodies.Time)
	if i < 0 || !ok || p.Bodies.Subschedule != 1 || p.Bodies.Counts.Schedule != 1 || p.TCSource != 2 || p.TCSpare != 0 {
		return nil
	}
	return &schedule{int(d.Commands[i].APID), field, !p.Bodies.Time.PField}
}

// coefficients ties a recent date to the on-board count. A clock that leaves out
// leap seconds then agrees with Yamcs's until there is another.
func coefficients(code pus.TimeCode) []byte {
	date := time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
	if date.Before(code.Epoch.Date()) {
		date = code.Epoch.Date()
	}
	_, fine := code.Widths()
	return fmt.Appendf(nil, "{\"utc\": %q, \"obt\": \"%.0f\", \"gradient\": %g, \"offset\": 0}\n",
		date.Format(time.RFC3339Nano), math.Ldexp(code.Count(date).Seconds(), 8*fine), math.Ldexp(1, -8*fine))
}

// events gives the text of each event. Yamcs looks for "ID-APID" and then for
// "ID", which is UNDEF for a number that no unit names.
func events(d *dict.Dictionary) (list []event) {
	seen := map[string]bool{}
	add := func(id, text string) {
		if !seen[id] {
			seen[id], list = true, append(list, event{id, text})
		}
	}
	plain := strings.NewReplacer("{", "(", "}", ")") // braces would start a placeholder
	for _, p := range d.Packets {
		id, ok := named.Events(p)
		if !ok {
			continue
		}
		unnamed := fmt.Sprintf("event {/%[1]s/%[2]s.raw} (APID {/%[1]s/PKT_APID; 0x%%03X})", dict.Identifier(d.Name), named.EventParameter)
		add("UNDEF", unnamed)
		add("0", unnamed)
		for _, s := range id.States {
			add(fmt.Sprint(s.Raw), unnamed)
			add(fmt.Sprintf("%d-%d", s.Raw, p.APID), fmt.Sprintf("%s (APID %v)", plain.Replace(s.Name), p.APID))
		}
	}
	return list
}
