package sce_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// ramp is hardware whose nth conversion of any channel is 1000 + 10n, and one more
// after the first.
type ramp struct{ steady uint16 }

func (r *ramp) Read(_ sce.Device, counts *sce.Counts) error {
	for c := range counts {
		counts[c] = r.steady
	}
	return nil
}

func (*ramp) Drive(sce.Heaters) error { return nil }

func (*ramp) Unsteady() []sensor.Channel {
	return []sensor.Channel{sensor.T1, sensor.T20, sensor.T30, sensor.P8, sensor.V12, sensor.Cal1}
}

func (*ramp) Sample(_ sce.Device, _ sensor.Channel, counts []uint16) {
	for n := range counts {
		counts[n] = uint16(1000 + 10*n + min(n, 1))
	}
}

func monitoring(t *testing.T, hardware sce.Hardware, words map[string]string) *sce.Controller {
	table := lut.Flight(sensor.Nominal)
	table.Enable(lut.CheckADC, false)
	for name, value := range words {
		_, err := table.Assign(name, value)
		require.NoError(t, err)
	}
	c, err := sce.New(sce.Config{Hardware: hardware, Table: &table, InInit: true, Out: pus.ReceiverFunc(func([]byte) error { return nil })})
	require.NoError(t, err)
	require.NoError(t, c.Receive(encode(t, sce.GoTo(sce.HealthMonitor))))
	c.Tick(0)
	return c
}

func TestTable826Averages(t *testing.T) {
	counts := monitoring(t, &ramp{7}, map[string]string{"SENSORS_MEAN_T+28": "3", "SENSORS_MEAN_P+7": "8", "SENSORS_MEAN_TEST+2": "0"}).Housekeeping().Counts
	for channel, want := range map[sensor.Channel]uint16{
		sensor.T1:   1146, // conversions 0 to 29, rounded
		sensor.T30:  1011, // 0 to 2
		sensor.T20:  1171, // 5 to 29
		sensor.P8:   1061, // 5 to 7
		sensor.Cal1: 1000, // one
		sensor.V12:  7,    // not averaged
		sensor.T2:   7,
	} {
		assert.Equal(t, want, counts[channel], channel)
	}
}

// 30 conversions of each take a second, so 120 take four.
func TestSection8332LongAveragesSlowTheReadings(t *testing.T) {
	hardware := &ramp{7}
	c := monitoring(t, hardware, map[string]string{"SENSORS_MEAN_T+*": "120", "SENSORS_MEAN_P+*": "120", "SENSORS_MEAN_TEST+*": "120"})
	assert.EqualValues(t, 7, c.Housekeeping().Counts[sensor.P7])
	hardware.steady = 9
	var seen [][3]uint16
	for second := range pus.Time(4) {
		c.Tick((second + 1) * pus.Second)
		counts := c.Housekeeping().Counts
		seen = append(seen, [3]uint16{counts[sensor.V28], counts[sensor.T2], counts[sensor.P7]})
	}
	assert.Equal(t, [][3]uint16{{9, 9, 7}, {9, 9, 7}, {9, 9, 7}, {9, 9, 9}}, seen)
}
