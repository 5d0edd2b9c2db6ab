package lut_test

import (
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var sides = []sensor.Side{sensor.Nominal, sensor.Redundant}

// appendix returns the rows of MA-002 appendix 1 that start with a position:
// those of Table A1-1, and those of the flight values.
func appendix(t *testing.T) (definitions, flight map[lut.Word][]string) {
	text, err := os.ReadFile(testenv.Shared(t, "documents/cooler-manual/a1-lookup-table.txt"))
	require.NoError(t, err)
	parse := func(part string) map[lut.Word][]string {
		rows := map[lut.Word][]string{}
		for _, m := range regexp.MustCompile(`(?m)(?:^|\t)0x([0-9a-fA-F]{2,3})\t([A-Z][^\n]*)$`).FindAllStringSubmatch(part, -1) {
			position, _ := strconv.ParseUint(m[1], 16, 16)
			rows[lut.Word(position)] = strings.Split(m[2], "\t")
		}
		return rows
	}
	first, second, _ := strings.Cut(string(text), "A1.2 SCS Nom and Red LUT")
	return parse(first), parse(second)
}

func TestTableA11NamesAndScaling(t *testing.T) {
	rows, _ := appendix(t)
	require.GreaterOrEqual(t, len(rows), 259, "the scan garbles a few rows")
	letters := strings.NewReplacer("_", "", " ", "")
	for w, cells := range rows {
		assert.Equal(t, letters.Replace(cells[0]), letters.Replace(w.String()))
		transfer, f := strings.Replace(cells[3], ".EXP", "e", 1), w.Format()
		if step, err := strconv.ParseFloat(transfer, 64); err == nil {
			assert.InEpsilon(t, step, 1/f.Steps, 1e-12, w)
		} else if f.Steps == 0 {
			assert.Contains(t, strings.Replace(transfer, "lh", "IH", 1), f.Channel.String(), w)
		} else {
			assert.Contains(t, []string{"N.A", ""}, transfer, w)
		}
	}
}

func TestSectionA12FlightValues(t *testing.T) {
	_, rows := appendix(t)
	checked := 0
	for _, side := range sides {
		table := lut.Flight(side)
		for w, cells := range rows {
			if w <= lut.FPGATimerTestTime || len(cells) < 5 {
				continue
			}
			want, err := strconv.ParseFloat(cells[2+side], 64)
			if err != nil {
				continue
			}
			next := table
			next.Words[w]++
			assert.InDelta(t, want, table.Value(w), 0.51*math.Abs(next.Value(w)-table.Value(w)), "%v %v", side, w)
			checked++
		}
	}
	assert.Greater(t, checked, 480)
}

func TestFlightWords(t *testing.T) {
	table := lut.Flight(sensor.Redundant)
	assert.Equal(t, []uint32{0x5FE, 0x80050000, 0x80030000, 0x80070000, 2, 125}, table.Words[:6])
	assert.EqualValues(t, 1340, table.Words[lut.HeatupPower.At(5)])
	assert.EqualValues(t, -11194584, int32(table.Words[lut.T3Coefficients.At(5)]))
	assert.Equal(t, 940*time.Second, table.Duration(lut.CycleTime))
	assert.False(t, table.Enabled(lut.AutoDefrost|lut.AutoStartup))
	assert.Greater(t, table.Words[lut.NormalEnterT7], table.Words[lut.NormalExitT7], "22 K is a higher count than 23 K")
	for _, w := range lut.All() {
		found, err := lut.Lookup(strings.ToLower(w.String()))
		require.NoError(t, err)
		assert.Equal(t, w, found)
	}
}

func TestTable828ContentCheck(t *testing.T) {
	for _, c := range []struct {
		w         lut.Word
		bad, want uint32
	}{
		{lut.SoftwareAddress, 0x80080000, 0x80002000}, {lut.Checksum1Address, 0x80040000, 0x80001000},
		{lut.ChecksumNAddress, 0x8003FFFF, 0x80070000}, {lut.CountsPerVolt12, 0, 327675}, {lut.CountsPerVolt28, 0, 218450},
		{lut.CountsPerVolt31, 0, 131070}, {lut.FixedLineOhms.At(5), 0, 542}, {lut.VariableHeaterOhms, 0, 530},
		{lut.H7Ohms, 0, 1500}, {lut.H31Ohms, 0, 14400}, {lut.H32Ohms, 0, 14400}, {lut.OpenLoopResistance, 0, 155},
		{lut.OpenLoopSamples, 0, 10000}, {lut.ReferenceSamples.At(3), 0x80, 0x7F}, {lut.DiscardedSamples, 30, 30},
	} {
		table := lut.Flight(sensor.Nominal)
		require.NoError(t, table.Check())
		table.Words[c.w] = c.bad
		require.ErrorContains(t, table.Check(), c.w.String())
		assert.Equal(t, c.bad, table.Words[c.w], "Check changes nothing")
		require.ErrorIs(t, table.Repair(), lut.ErrContent)
		assert.Equal(t, c.want, table.Words[c.w], c.w)
	}
}

func TestOnBoardReadingsAgreeWithTheSensors(t *testing.T) {
	for _, side := range sides {
		table := lut.Flight(side)
		for _, c := range []struct {
			channel       sensor.Channel
			value, within float64
		}{
			{sensor.T3, 18, 0.002}, {sensor.T4, 18, 0.002}, {sensor.T5, 18.05, 0.001}, {sensor.T6, 18.05, 0.001},
			{sensor.T7, 22, 0.005}, {sensor.T30, 100, 0.2}, {sensor.T22, 200, 0.01}, {sensor.T15, 270, 0.3},
			{sensor.V28, 28, 0.01}, {sensor.V12, 12, 0.01}, {sensor.V31, 31, 0.01}, {sensor.IH7, 0.2, 1e-4},
			{sensor.IH32, 0.04, 1e-5}, {sensor.P7, 30, 0.001},
		} {
			assert.InDelta(t, c.value, table.Reading(c.channel, side.Count(c.channel, c.value)), c.within, "%v %v", side, c.channel)
		}
	}
	table := lut.Flight(sensor.Nominal)
	assert.InDelta(t, 21.3903, table.Reading(sensor.T5, 10000), 1e-4, "the series summed apart from this code")
	table.Words[lut.T5Coefficients.At(4)] += 1e6
	assert.InDelta(t, 22.3903, table.Reading(sensor.T5, 10000), 1e-4, "a patch of A0 misleads the software")
	assert.Zero(t, testing.AllocsPerRun(10, func() { table.Reading(sensor.T5, 10000) }))
}

func TestAssign(t *testing.T) {
	flight := lut.Flight(sensor.Nominal)
	for _, c := range [][3]string{
		{"POWER_LPSB", "-1", "want 0 to 42949672.95 W"}, {"POWER_LPSB", "2 mW", `given in "mW", want W`},
		{"POWER_LPSB", "NaN", "want a number"}, {"PID_SETPOINT_T5", "35", "want 8.92"}, {"POWER_LPSB", "1,050", "reads one way"},
		{"SW_ASW_ADR", "80050000", "starts with 0x"}, {"SW_AUTO_FUNCTIONS_PID", "2", "on or off"}, {"PID_P", "0x123456789", "hexadecimal"},
	} {
		table := flight
		_, err := table.Assign(c[0], c[1])
		require.ErrorIs(t, err, lut.ErrValue, c)
		assert.ErrorContains(t, err, c[2])
		assert.Equal(t, flight, table)
	}
	for _, c := range []struct {
		name, value string
		w           lut.Word
		want        uint32
	}{
		{"power_desorb_bed + 2", "150.5W", 0x38, 1505}, {"POWER_DESORB_BED+*", "1e2", 0x3B, 1000}, {"POWER_LPSB", "1.250", 0x48, 125},
		{"SW_AUTO_FUNCTIONS_GOTO_DEFROST", "On", 0, 0x7FE}, {"HW_CAL_T3_A1", "−0.00001", 0xD1, 0xFFFFFFF6}, {"PID_P", "0xAB", 0x9E, 0xAB},
	} {
		table := flight
		words, err := table.Assign(c.name, c.value)
		require.NoError(t, err)
		assert.Contains(t, words, c.w)
		assert.Equal(t, c.want, table.Words[c.w], c.name)
	}
}

func TestFigureA386Pages(t *testing.T) {
	table, back := lut.Flight(sensor.Nominal), lut.Table{}
	loads, dumps := table.Load(lut.DefaultAddress, lut.All()...), lut.Dump(lut.DefaultAddress, lut.All()...)
	require.Len(t, loads, lut.NumPages)
	for p, page := range [][2]uint16{{0x100, 48}, {0x130, 38}, {0x156, 16}, {0x166, 25}, {0x17F, 29}, {0x19C, 12}, {0x1A8, 27}, {0x1C3, 30}, {0x1E1, 36}} {
		head := pus.AppendWords(nil, 0x8004, page[0], page[1])
		assert.Equal(t, head, dumps[p].Data)
		assert.Equal(t, head, loads[p].Data[:6])
		assert.Zero(t, pus.CRC(loads[p].Data[6:]))
		assert.True(t, loads[p].Is(6, 2) && dumps[p].Is(6, 5))
		words, err := back.ReadDump(lut.DefaultAddress, pus.TM{Service: 6, Subtype: 6, Data: loads[p].Data})
		require.NoError(t, err)
		assert.Equal(t, lut.Page(p).Words(), words)
	}
	assert.Equal(t, table, back)

	words, err := back.ReadDump(0x80000000, pus.TM{Service: 6, Subtype: 6, Data: loads[0].Data})
	require.NoError(t, err)
	assert.Empty(t, words, "a dump of other memory")
	loads[0].Data[7]++
	_, err = back.ReadDump(lut.DefaultAddress, pus.TM{Service: 6, Subtype: 6, Data: loads[0].Data})
	assert.ErrorIs(t, err, pus.ErrData)
}
