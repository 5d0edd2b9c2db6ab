package xtce_test

import (
	"encoding/xml"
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
