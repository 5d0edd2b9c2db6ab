package lut_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func csvOf(t require.TestingT, table lut.Table) string {
	var b bytes.Buffer
	require.NoError(t, table.WriteCSV(&b))
	return b.String()
}

func TestCSVKeepsEveryWord(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := lut.Table{Side: rapid.SampledFrom(sides).Draw(t, "side")}
		for w := range table.Words {
			table.Words[w] = rapid.OneOf(rapid.Uint32(), rapid.Uint32Max(sensor.FullScale)).Draw(t, "word")
		}
		back := lut.Table{Side: table.Side}
		_, err := back.ReadCSV(strings.NewReader(csvOf(t, table)))
		require.NoError(t, err)
		require.Equal(t, table, back)
	})
}

func TestCSVAsSpreadsheetsSaveIt(t *testing.T) {
	flight := lut.Flight(sensor.Nominal)
	clean := csvOf(t, flight)
	assert.Contains(t, clean, "0x74,STARTUP_ENTER_NORMAL_MINCONJT,27.3,bar\n")
	european := strings.NewReplacer(",", ";", ".", ",").Replace(clean)
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(clean, ",", "\t"))
	require.NoError(t, err)
	for name, text := range map[string]string{
		"mark and CRLF":   "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"decimal commas":  "sep=;\n" + european,
		"thousands":       strings.Replace(european, ";1050;", ";1.050;", 1),
		"quoted thousand": strings.Replace(clean, ",1310.7,", `,"1,310.7",`, 1),
		"lower case":      strings.ToLower(clean),
		"blank rows":      "Flight table,,,\n,,,\n" + strings.ReplaceAll(clean, "\n", ",,\n\n,,,\n"),
		"comment":         clean + "# 5\" of rain\n",
		"UTF-16 and tabs": utf16,
	} {
		var table lut.Table
		words, err := table.ReadCSV(strings.NewReader(text))
		require.NoError(t, err, name)
		assert.Equal(t, flight, table, name)
		assert.Equal(t, lut.All(), words, name)
	}
}

func TestCSVErrorsNameLineAndCause(t *testing.T) {
	const start = "name,value,unit\nPID_P,1\n"
	for text, want := range map[string]string{
		"":                                          `no row has the headings`,
		"name,value\n":                              "no rows",
		start + "\nPID_X,1\n":                       `line 4: no such word: unknown name "PID_X"; the nearest is "PID_P"`,
		start + "POWER_LPSB,1,5,W\n":                "line 3: 4 cells under 3 headings",
		start + "POWER_LPSB,1,5\n":                  `line 3: bad value: POWER_LPSB is given in "5", want W`,
		start + "POWER_LPSB,,W\n":                   `line 3: bad value: POWER_LPSB is "", want a number`,
		start + "PID_P,2\n":                         `line 3: bad value: PID_P is "2" here but "1" on line 2`,
		start + "REGENERATION_TIME,3,min":           `given in "min", want s`,
		"name;value\nTIME_CYCLE_NORMAL;1.050":       "line 2: bad value: TIME_CYCLE_NORMAL is \"1.050\", want a number that reads one way",
		"name,value,note\nPID_P,1,\"a\nPID_I,2,b\n": "line 2: a quote is not closed",
		strings.Repeat("\n", 1<<20+1):               "too large",
	} {
		table := lut.Flight(sensor.Nominal)
		_, err := table.ReadCSV(strings.NewReader(text))
		assert.ErrorContains(t, err, want)
		assert.Equal(t, lut.Flight(sensor.Nominal), table)
	}
}

func FuzzCSV(f *testing.F) {
	f.Add("name;value;unit\nPOWER_LPSB;1,5;W\nPID_SETPOINT_T5;18,2;K\nSW_AUTO_FUNCTIONS_PID;on\n")
	f.Add("title\nvalue,name\n\"1,310.7\",HW_CAL_ADC_V31\n0x10000,POWER_DESORB_BED+*\n")
	flight := lut.Flight(sensor.Nominal)
	f.Fuzz(func(t *testing.T, text string) {
		table := flight
		words, err := table.ReadCSV(strings.NewReader(text))
		if err != nil {
			require.Equal(t, flight, table)
			return
		}
		require.Subset(t, words, table.Diff(&flight))
		var back lut.Table
		_, err = back.ReadCSV(strings.NewReader(csvOf(t, table)))
		require.NoError(t, err)
		require.Equal(t, table, back)
	})
}
