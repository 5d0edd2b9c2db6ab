package interop

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
)

// start is that of both scenarios.
var start = time.Date(2025, 6, 1, 12, 0, 0, 0, time.UTC)

func verified(t *testing.T, history map[string]any, stages ...string) {
	t.Helper()
	for _, stage := range stages {
		assert.Equal(t, "OK", history["Verifier_"+stage+"_Status"], "%s in %v", stage, history)
	}
	assert.Equal(t, "OK", history["CommandComplete_Status"])
}

func TestYamcsWithPlanck(t *testing.T) {
	t.Parallel()
	y := startYamcs(t, "mission", "planck.yaml")
	craft, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck})
	require.NoError(t, err)
	defer craft.Close()
	d := craft.Dictionary()
	db := fromDictionary(t, d)

	e := y.event("bus unhealthy (APID 0x010)")
	assert.Equal(t, "WATCH", e.Severity)
	assert.WithinRange(t, e.GenerationTime, start.Add(100*time.Second), start.Add(105*time.Second))
	assert.Equal(t, "INFO", y.event("event 4660 (APID 0x580)").Severity, "one that has no name")

	verified(t, y.send("lcl_off", map[string]any{"LCL": "HFI DCE"}), "Accepted", "Started", "Completed")
	verified(t, y.send("SC171530", nil), "Accepted", "Completed") // the latter by a parameter
	refused := y.send("procedure_start", map[string]any{"procedure": 999, "narrow_list": []int{}, "wide_list": []int{}})
	assert.Equal(t, "NOK", refused["CommandComplete_Status"])
	assert.Contains(t, refused["Verifier_Completed_Message"], "failure code 130")

	// Reports with lists, times, packets within packets, and a page of the lookup table.
	ping, err := pus.HerschelPlanck().AppendTC(nil, pus.TC{APID: spacecraft.CDMS, Source: pus.SourceTimeline, Service: 17, Subtype: 1})
	require.NoError(t, err)
	for _, at := range []string{"2025-06-02T12:00:00Z", "2025-06-02T13:00:00.500Z"} {
		verified(t, y.send("timeline_insert", map[string]any{"time": at, "command": hex.EncodeToString(ping)}))
	}
	verified(t, y.send("timeline_list_span", map[string]any{"from": "2025-01-01T00:00:00Z", "to": dicttest.Date}))
	for _, name := range []string{"fdir_status", "fdir_history", "action_list", "procedure_list", "SC143530", "SC602559"} {
		verified(t, y.send(name, nil))
	}
	var names []string
	for _, f := range d.Parameters() {
		if f.Type.Kind != dict.KindPacket { // in a list it is three parameters
			names = append(names, dict.Identifier(f.Name))
		}
	}
	compared := y.agrees(db, names)
	t.Log(len(compared), "parameters agree")
	for _, name := range strings.Fields("mode HFI_DCE_mA SM050540 SM502530 SD028540 SD016540 SM226540 SM310530 SM052540 SM004540 S19_action_subtype S11_time history_parameters CDMS_event") {
		assert.True(t, compared[name], name)
	}
	latest := y.parameters("bus", "S11_time", "S11_command_data")
	assert.Equal(t, "B", latest["bus"].EngValue.plain())
	assert.Equal(t, "2025-06-02T13:00:00.500Z", latest["S11_time"].EngValue.plain())
	assert.Equal(t, hex.EncodeToString(ping[pus.HeaderSize:]), latest["S11_command_data"].EngValue.plain())

	bands := y.issue("heater_bands", map[string]any{"dryRun": true, "args": map[string]any{
		"loop": craft.HeaterLoops()[0].Name, "on_low": -0.29, "on_high": 0.29, "off_low": -1.006, "off_high": 1.006,
	}})
	assert.Equal(t, "ffe3001dff9b0065", hex.EncodeToString(bands.Binary[16:]), "hundredths, to the nearest")
	for _, c := range d.Commands {
		want, err := db.Build(c.Name, dicttest.Args(d, c.Fields, nil)...)
		require.NoError(t, err)
		want.Source = pus.SourceGround
		packet, err := pus.HerschelPlanck().AppendTC(nil, want)
		require.NoError(t, err)
		packet[4], packet[5] = 0, 0 // the length and the CRC come later, in Yamcs
		got := y.issue(dict.Identifier(c.Name), map[string]any{"dryRun": true, "args": arguments(d, c.Fields)})
		assert.Equal(t, hex.EncodeToString(packet[:len(packet)-2]), hex.EncodeToString(got.Binary), c.Name)
	}
}

// arguments is dicttest.Args in the form that Yamcs takes.
func arguments(d *dict.Dictionary, fields []dict.Field) map[string]any {
	args := map[string]any{}
	for _, f := range fields {
		if f.Name == "" || f.Fixed {
			continue
		}
		name, text := dict.Identifier(f.Name), dicttest.Value(d, f, nil)
		switch args[name] = text; {
		case len(f.Each) == 1:
			args[f.Each[0].Name] = []any{arguments(d, f.Each)[f.Each[0].Name]}
		case len(f.Each) > 1:
			args[name+"_list"] = []any{arguments(d, f.Each)}
		}
	}
	return args
}

func TestYamcsWithSmallsat(t *testing.T) {
	t.Parallel()
	y := startYamcs(t, "smallsat", "smallsat.yaml")
	db := fromTables(t, y.dir, smallsatProfile())

	e := y.event("camera-silent (APID 0x001)") // after 30 s of silence, three samples running
	assert.Equal(t, "WATCH", e.Severity)
	assert.WithinRange(t, e.GenerationTime, start.Add(90*time.Second), start.Add(95*time.Second))

	verified(t, y.send("set_exposure_s", map[string]any{"value": 3.5}), "Accepted", "Started", "Completed")

	// TM(20,2): the ID of each item gives the type of its value. The last shows that all before were read.
	verified(t, y.send("values_report", map[string]any{"parameters": 3, "parameter": []int{1, 3, 2}}))
	assert.InDelta(t, 2, y.parameters("S20_parameter")["S20_parameter"].EngValue.plain(), 0)

	due := y.parameters("mode")["mode"].GenerationTime.Add(100 * time.Second).Truncate(time.Second)
	y.issue("mode", map[string]any{"args": map[string]any{"mode": "safe"}, "extra": map[string]any{
		"pus11ScheduleAt": map[string]any{"type": "STRING", "stringValue": due.Format(time.RFC3339)},
	}})
	verified(t, y.send("timeline_summarise_all", nil))
	assert.Equal(t, due.Format("2006-01-02T15:04:05.000Z"), y.parameters("S11_time")["S11_time"].EngValue.plain())
	assert.WithinRange(t, y.event("mode-entered (APID 0x001)").GenerationTime, due, due.Add(2*time.Second))
	y.await("safe mode", func() bool { return y.parameters("mode")["mode"].EngValue.plain() == "safe" })

	refused := y.send("mode", map[string]any{"mode": "imaging"})
	assert.Equal(t, "failure code 131", refused["Verifier_Started_Message"], "imaging cannot follow safe")
	lost := y.send("snap", nil)
	assert.Equal(t, []any{"OK", "NOK"}, []any{lost["Verifier_Undelivered_Status"], lost["CommandComplete_Status"]}, "the camera is off")

	var archived struct {
		Packets []struct{ ID struct{ Name string } }
	}
	y.call("archive/smallsat/packets?name=/smallsat/computer_accepted", nil, &archived)
	assert.NotEmpty(t, archived.Packets, "the archive has packets by their names")

	names := strings.Fields("mode battery_V battery_A battery_percent array_W power_W camera_W camera_C camera_silent_s exposure_s computer_event S11_time")
	compared := y.agrees(db, names)
	assert.Empty(t, slices.DeleteFunc(names, func(name string) bool { return compared[name] }), "these were not compared")
	assert.InDelta(t, 3.5, y.parameters("exposure_s")["exposure_s"].EngValue.plain(), 0)
}
