package xtce_test

import (
	"encoding/xml"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/xtce"
)

// internal/interop holds the files against the schema and two real readers.

func with(f dict.Field) *dict.Dictionary {
	return &dict.Dictionary{Name: "probe", Packets: []dict.Packet{{Name: "status", APID: 1, Service: 3, Subtype: 25, Fields: []dict.Field{f}}}}
}

func TestAUsersTextStaysText(t *testing.T) {
	const text = `<a href="x"> & °C`
	var file strings.Builder
	require.NoError(t, xtce.Write(&file, with(dict.Field{Name: "panel/1 [C]", Description: text, Type: dict.Uint(8), States: dict.States(text)})))
	var system struct {
		Parameters []struct {
			Name        string `xml:"name,attr"`
			Description string `xml:"shortDescription,attr"`
		} `xml:"TelemetryMetaData>ParameterSet>Parameter"`
	}
	require.NoError(t, xml.Unmarshal([]byte(file.String()), &system))
	described := map[string]string{}
	for _, p := range system.Parameters {
		described[p.Name] = p.Description
	}
	assert.Equal(t, text, described["panel_1__C_"])
}

func TestAFaultWritesNothing(t *testing.T) {
	for want, f := range map[string]dict.Field{
		"PKT_APID is kept for the headers": {Name: "PKT_APID", Type: dict.Uint(8)},
		"PUS_CRC is kept for the headers":  {Name: "PUS CRC", Type: dict.Uint(8)},
		"its type of 65 bits":              {Name: "wide", Type: dict.Uint(65)},
	} {
		var file strings.Builder
		err := xtce.Write(&file, with(f))
		assert.ErrorIs(t, err, pus.ErrConfig)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, file.String())
	}
}

// flat returns the file without the space between its elements.
func flat(t *testing.T, d *dict.Dictionary) string {
	var file strings.Builder
	require.NoError(t, xtce.Write(&file, d))
	return strings.NewReplacer("\n", "", "\t", "").Replace(file.String())
}

func TestACurveAndItsAlarms(t *testing.T) {
	d := with(dict.Field{Name: "on", Type: dict.Uint(8)})
	d.Packets[0].Fields = append(d.Packets[0].Fields, dict.Field{
		Name: "heat", Type: dict.Uint(8), Valid: dict.Condition{Parameter: "on", Raw: 1}, Curves: []dict.Curve{{Points: [][2]float64{{10, -20}, {200, 80}}}},
		Limits: []dict.Limit{{Hard: true, Low: math.Inf(-1), High: 60}, {Low: 0, High: 40}},
	})
	file := flat(t, d)
	assert.Contains(t, file, `<SplineCalibrator order="1" extrapolate="true"><SplinePoint raw="10" calibrated="-20"/><SplinePoint raw="200" calibrated="80"/>`)
	assert.Contains(t, file, `<ValidRange minInclusive="10" maxInclusive="200" validRangeAppliesToCalibrated="false"/>`)
	assert.Contains(t, file, `<WarningRange minInclusive="0" maxInclusive="40"/><CriticalRange maxInclusive="60"/></StaticAlarmRanges>`+
		`<ContextMatch><Comparison parameterRef="on" value="1" useCalibratedValue="false"/></ContextMatch>`)
}

func TestTheRestOfAPacketEndsBeforeItsCRC(t *testing.T) {
	// The length field counts the bytes after the first seven: 9 more of header, and 2 of CRC.
	assert.Contains(t, flat(t, with(dict.Field{Name: "rest", Type: dict.Bytes(0)})), `parameterRef="PKT_LEN"/><LinearAdjustment slope="8" intercept="-88"/>`)
}

func TestAListedValueIsTheParameterThatItsIDNames(t *testing.T) {
	file := flat(t, with(dict.Field{Name: "n", Type: dict.Uint(8), Each: []dict.Field{
		{Name: "id", Type: dict.Uint(8)}, {Name: "value", Among: []dict.Field{{Name: "a", ID: 5, Type: dict.Uint(8)}, {Name: "b", ID: 6, Type: dict.Float(32)}}},
	}}))
	for name, id := range map[string]string{"a": "5", "b": "6"} {
		assert.Contains(t, file, `<ParameterRefEntry parameterRef="../`+name+`"><IncludeCondition><Comparison parameterRef="../id" value="`+id+`"`)
	}
}

func TestAnArgumentsCurveLeadsToTheRawValue(t *testing.T) {
	d := with(dict.Field{Name: "on", Type: dict.Uint(8)})
	d.Commands = []dict.Command{{Name: "heat", APID: 1, Service: 8, Subtype: 1, Fields: []dict.Field{{Name: "level", Type: dict.Uint(8), Curves: dict.Linear(10, -2)}}}}
	file := flat(t, d)
	assert.Contains(t, file, `<SplinePoint raw="-500" calibrated="255"/><SplinePoint raw="10" calibrated="0"/>`)
	assert.Contains(t, file, `<ArgumentRefEntry argumentRef="level"/><FixedValueEntry name="spare" binaryValue="00" sizeInBits="8"/>`, "up to a whole word")
}
