package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestWidthsWordAnyMissionsReports(t *testing.T) {
	for _, c := range []struct {
		widths           string
		service, subtype uint8
		data, note       string
	}{
		{"lagrange", 1, 4, "1801C003 0082 0002", "TC 1801 C003 failed to start: not found"},
		{"lagrange", 1, 10, "1877C003 0000", "TC 1877 C003 not delivered: illegal APID"},
		{"lagrange", 5, 3, "0102", "event 0x0102"},
		{"Event=1", 5, 3, "0102", "event 0x0001"},
		{"code=1,step=0", 1, 6, "1801C003 82", "TC 1801 C003 failed in a step: code 130"},
		{"code=4", 1, 2, "1801C003 00000005", "TC 1801 C003 rejected: code 5"},
		{"code=4", 1, 7, "1801C003", "TC 1801 C003 completed"},
		{"code=4", 1, 2, "1801C003 05", ""},
		{"lagrange", 1, 9, "1801C003 0006 2011 0100 05EB 34", ""},
		{"", 1, 7, "1801C003", ""},
	} {
		packet, err := pus.PUSC().AppendTM(nil, pus.TM{APID: 1, Service: c.service, Subtype: c.subtype, Data: testenv.Hex(t, c.data)})
		require.NoError(t, err)
		flags := "-json -profile pus-c"
		if c.widths != "" {
			flags += " -widths " + c.widths
		}
		stdout, _, code := dumpBytes(t, flags, packet)
		assert.Zero(t, code)
		if c.note == "" {
			assert.NotContains(t, stdout, "note")
		} else {
			assert.Contains(t, stdout, `"note":"`+c.note+`"`)
		}
	}
	for flags, want := range map[string]string{
		"-profile pus-c -widths evnt=1": "event", "-profile pus-c -widths code=0": "want 1 to 4 bytes",
		"-profile pus-a -widths step": "want 1 to 4 bytes", "-widths lagrange": "-widths needs -profile pus-a or pus-c",
	} {
		_, stderr, code := dumpBytes(t, flags, nil)
		assert.Contains(t, stderr, want)
		assert.Equal(t, 2, code)
	}
}
