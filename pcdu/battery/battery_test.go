package battery

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

const hour = 3600 * pus.Second

func started(t *testing.T, cfg Config) *Battery {
	b, err := New(cfg)
	require.NoError(t, err)
	b.Tick(0)
	return b
}

func steady(watts float64) Sun { return func(time.Duration) float64 { return watts } }

func TestAnHourByHand(t *testing.T) {
	for name, c := range map[string]struct {
		cfg  Config
		want Energy
	}{
		"discharge":       {Config{Wh: 20, Sun: steady(2), Load: pcdu.Watts(5)}, Energy{Stored: 17, Generated: 2, Consumed: 5}},
		"runs empty":      {Config{Wh: 20, Depth: 0.9, Sun: steady(1), Load: pcdu.Watts(8)}, Energy{Generated: 1, Consumed: 3, Unmet: 5}},
		"runs full":       {Config{Wh: 20, Depth: 0.1, Sun: steady(12), Load: pcdu.Watts(5)}, Energy{Stored: 20, Generated: 12, Consumed: 5, Shunted: 5}},
		"limited, lossy":  {Config{Wh: 20, Depth: 0.5, Sun: steady(12), MaxChargeWatts: 4, Efficiency: 0.75}, Energy{Stored: 13, Generated: 12, Shunted: 8, Lost: 1}},
		"2 A in 0.5 ohm":  {Config{Wh: 20, Volts: []float64{8, 8}, Ohms: 0.5, Load: pcdu.Watts(14)}, Energy{Stored: 4, Consumed: 14, Lost: 2}},
		"beyond matching": {Config{Wh: 100, Volts: []float64{8, 8}, Ohms: 2, Load: pcdu.Watts(20)}, Energy{Stored: 84, Consumed: 8, Lost: 8, Unmet: 12}},
		"an orbit":        {Config{Wh: 20, Sun: Orbit(time.Hour, 0.5, 10), Load: pcdu.Watts(4)}, Energy{Stored: 18, Generated: 5, Consumed: 4, Shunted: 3}},
	} {
		b := started(t, c.cfg)
		b.Tick(hour)
		fields := func(e Energy) []float64 {
			return []float64{e.Stored, e.Generated, e.Consumed, e.Shunted, e.Lost, e.Unmet}
		}
		assert.InDeltaSlice(t, fields(c.want), fields(b.Energy()), 1e-9, name)
	}
}

func TestVoltage(t *testing.T) {
	curve := []float64{6, 7.4, 8.4}
	for depth, want := range map[float64]float64{0: 8.4, 0.25: 7.9, 0.5: 7.4, 0.75: 6.7, 1: 6} {
		assert.InDelta(t, want, started(t, Config{Wh: 1, Depth: depth, Volts: curve}).Status().Volts, 1e-12)
	}
	s := started(t, Config{Wh: 20, Volts: []float64{8, 8}, Ohms: 0.5, Load: pcdu.Watts(14)}).Status()
	assert.Equal(t, Status{Charge: 1, Volts: 7, Amperes: 2, Load: 14}, s)
	s = started(t, Config{Wh: 20, Depth: 0.5, Volts: []float64{8, 8}, Ohms: 0.5, Sun: steady(18)}).Status()
	assert.Equal(t, Status{Charge: 0.5, Depth: 0.5, Volts: 9, Amperes: -2, Array: 18}, s)
}

func TestEnergyIsConserved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var load, asked float64
		cfg := Config{
			Wh: 1 + 5*random.Float64(), Depth: random.Float64(), Ohms: float64(random.IntN(3)) / 2, Efficiency: 1 - random.Float64()/2,
			MaxChargeWatts: float64(random.IntN(3) * 4), Sun: Orbit(time.Hour, random.Float64(), 30*random.Float64()),
			Load: pcdu.DrawFunc(func() float64 { return load }),
		}
		b, now := started(t, cfg), pus.Time(0)
		for range 300 {
			step := pus.Time(random.Int64N(int64(300 * pus.Second)))
			asked += load * float64(step) / float64(hour)
			now, load = now+step, 20*random.Float64()
			b.Tick(now)
			e := b.Energy()
			if math.Abs(e.Stored-cfg.Wh*(1-cfg.Depth)-e.Generated+e.Consumed+e.Shunted+e.Lost) > 1e-8 || math.Abs(asked-e.Consumed-e.Unmet) > 1e-8 ||
				!(e.Stored >= 0 && e.Stored <= cfg.Wh && min(e.Lost, e.Unmet, e.Shunted) > -1e-9) {
				t.Fatalf("%+v gives %+v", cfg, e)
			}
		}
	}
}

func TestUndervoltageHasHysteresis(t *testing.T) {
	var changes []int
	minute := 0
	// The voltage is 6 plus the watt-hours, which fall and then rise by 0.1 a minute.
	b := started(t, Config{
		Wh: 2, Volts: []float64{6, 8}, Load: pcdu.Watts(6), Undervoltage: 6.95, Recovered: 7.45,
		Sun:            func(elapsed time.Duration) float64 { return 12 * float64(min(elapsed/(15*time.Minute), 1)) },
		OnUndervoltage: func(bool) { changes = append(changes, minute) },
	})
	for ; minute < 40; minute++ {
		b.Tick(pus.Time(60*minute) * pus.Second)
		assert.Equal(t, minute >= 11 && minute < 25, b.Status().Undervoltage, minute)
	}
	assert.Equal(t, []int{11, 25}, changes)

	s := started(t, Config{Wh: 1, Depth: 1, Load: pcdu.Watts(1)}).Status()
	assert.True(t, s.Starved && s.Undervoltage)
}

func TestBadNumbers(t *testing.T) {
	nan := math.NaN()
	for _, cfg := range []Config{
		{}, {Wh: nan}, {Wh: math.Inf(1)}, {Wh: 1, Depth: 80}, {Wh: 1, Sun: Orbit(0, 0.5, 1)}, {Wh: 1, Sun: Orbit(time.Hour, 60, 1)},
		{Wh: 1, Volts: []float64{8}}, {Wh: 1, Volts: []float64{8, 6}}, {Wh: 1, Volts: []float64{6, nan, 8}}, {Wh: 1, Ohms: -1},
		{Wh: 1, Efficiency: 95}, {Wh: 1, Undervoltage: 24}, {Wh: 1, Undervoltage: 7, Recovered: 6.5},
	} {
		_, err := New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig, "%+v", cfg)
	}
	b := started(t, Config{Wh: 1, Load: pcdu.Watts(nan)})
	assert.ErrorIs(t, b.SetArray(nan), pus.ErrData)
	b.Tick(hour)
	b.Tick(0)
	assert.Equal(t, Energy{Stored: 1}, b.Energy())
}

func TestSavedState(t *testing.T) {
	sample, err := os.ReadFile("testdata/battery.v1") // a quarter full and low, an hour into the orbit
	require.NoError(t, err)
	b := started(t, Config{Wh: 20, Sun: Orbit(90*time.Minute, 0.6, 11), Undervoltage: 6.5})
	require.NoError(t, b.UnmarshalBinary(sample))
	b.Tick(100 * hour)
	assert.Equal(t, Status{Charge: 0.25, Depth: 0.75, Volts: 6.6, Undervoltage: true}, b.Status())
	for _, bad := range [][]byte{sample[1:], state.Seal("battery", 1, nil), state.Seal("battery", 1, append([]byte{0x40}, make([]byte, 17)...))} {
		assert.ErrorIs(t, b.UnmarshalBinary(bad), pus.ErrCorrupt)
	}
	saved, _ := b.MarshalBinary()
	assert.Equal(t, sample, saved)
}
