package plant

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
	"github.com/lagrange/lagrange/sorption"
)

// Resistances from MA-002 §2.2.1.3. The others are those of the flight table.
const (
	gasGapOhms  = 12 * 12 / 7.0
	h8Ohms      = 19.65
	defrostOhms = 170
)

// Our own figures. With four gas gaps on, the first two give the 110 W of
// MA-002 Table 11-2.
const (
	logicWatts          = 75
	converterEfficiency = 0.85
	harnessOhms         = 0.03
	electronicsKelvin   = 295
	adcDriftCounts      = 1000
)

var (
	errBusy = errors.New("plant: converter busy")
	errFPGA = fmt.Errorf("%w: %w", errBusy, sce.ErrFPGA)
	errDAC  = errors.New("plant: variable heaters cannot be set")
)

// damage is what the faults in force do to the electronics.
type damage struct {
	open, stuck uint32 // one bit for each heater
	busy, drift [2]bool
	fpga, dac   bool
	volts28     float64
	volts12     float64
	boardKelvin float64
	readings    []reading
	transfers   bool // every telecommand arrives broken

	unsteady     []sensor.Channel
	disturbances [sensor.P8 + 1]disturbance
}

type reading struct {
	channel sensor.Channel
	count   uint16
}

func undamaged() damage { return damage{volts28: 28, volts12: 12, boardKelvin: electronicsKelvin + 10} }

// resistor is a heater at the end of a harness.
type resistor struct{ heater, line float64 }

// board is the electronics between the software and the physics.
type board struct {
	side    sensor.Side
	physics *sorption.Cooler
	ohms    [sce.H32 + 1]resistor
	damage  damage
	dice    *rand.Rand

	electronicsOn, compressorOn bool
	heaters                     sce.Heaters

	watts                     sorption.Heaters
	electronicsW, compressorW float64
	counts                    sce.Counts
	values                    [len(sce.Counts{})]float64 // that counts was made from, or NaN
	// sampled says that counts has the physics as it is now.
	sampled        bool
	lvhx1K, stageK float64
}

func newBoard(side sensor.Side, physics *sorption.Cooler) board {
	b, t := board{side: side, physics: physics, damage: undamaged(), dice: newDice(side)}, lut.Flight(side)
	for c := range b.values {
		b.values[c] = math.NaN()
	}
	plain := func(d sce.Device, ohms float64) { b.ohms[d] = resistor{ohms, ohms} }
	for bed := range sce.Beds {
		n := sce.Device(bed)
		b.ohms[sce.H1+n] = resistor{t.Value(lut.FixedHeaterOhms.At(bed)), t.Value(lut.FixedLineOhms.At(bed))}
		b.ohms[sce.H11+n] = resistor{t.Value(lut.VariableHeaterOhms.At(bed)), t.Value(lut.VariableLineOhms.At(bed))}
		plain(sce.H21+n, gasGapOhms)
	}
	for d := sce.H33; d <= sce.H36; d++ {
		plain(d, defrostOhms)
	}
	plain(sce.H8, h8Ohms)
	plain(sce.H7, t.Value(lut.H7Ohms))
	plain(sce.H31, t.Value(lut.H31Ohms))
	plain(sce.H32, t.Value(lut.H31Ohms.At(1)))

	b.put(sensor.V5, 5)
	b.put(sensor.V15, 15)
	b.put(sensor.VMinus15, -15)
	b.put(sensor.V31, 31)
	b.put(sensor.TE1, electronicsKelvin)
	b.put(sensor.TE3, electronicsKelvin+5)
	b.put(sensor.VGain, t.Value(lut.ADCReference))
	b.put(sensor.Cal1, 0x4000)
	b.put(sensor.Cal2, 0xC000)
	return b
}

func (b *board) put(c sensor.Channel, value float64) {
	if value != b.values[c] {
		b.values[c], b.counts[c] = value, b.side.Count(c, value)
	}
}

func (b *board) Drive(h sce.Heaters) error {
	if h != b.heaters {
		b.heaters = h
		b.solve()
	}
	if b.damage.dac {
		return errDAC
	}
	return nil
}

// amperes returns the current in a heater on a supply.
func (b *board) amperes(d sce.Device, supply float64) float64 {
	switch {
	case b.damage.open>>d&1 != 0:
		return 0
	case b.damage.stuck>>d&1 != 0:
	case !b.heaters.On(d), d >= sce.H11 && b.damage.dac:
		return 0
	case d >= sce.H11:
		supply = min(supply, b.heaters.Volts(d))
	}
	return supply / b.ohms[d].line
}

// solve works out every current and power, after any change.
func (b *board) solve() {
	var bus, volts12, volts31 float64
	if b.compressorOn {
		bus = b.damage.volts28
	}
	if b.electronicsOn {
		volts12, volts31 = b.damage.volts12, 31
	}
	// The harness drops the voltage by what the heaters would draw without it.
	volts28 := bus
	if bus > 0 {
		volts28 -= harnessOhms * b.feedCompressor(bus) / bus
	}
	drawn := b.feedCompressor(volts28)
	if b.compressorW = 0; bus > 0 {
		b.compressorW = drawn * bus / volts28
	}

	var low float64
	feed := func(d sce.Device, supply float64, meter sensor.Channel) float64 {
		i := b.amperes(d, supply)
		b.put(meter, i)
		low += i * i * b.ohms[d].line
		return i * i * b.ohms[d].heater
	}
	for bed := range sce.Beds {
		b.watts.GasGapW[bed] = feed(sce.H21+sce.Device(bed), volts12, sensor.IH21+sensor.Channel(bed))
	}
	b.watts.StorageW += feed(sce.H7, volts12, sensor.IH7)
	b.watts.StageW = feed(sce.H31, volts31, sensor.IH31) + feed(sce.H32, volts31, sensor.IH32)
	if b.electronicsW = 0; b.electronicsOn {
		b.electronicsW = logicWatts + low/converterEfficiency
	}
	b.put(sensor.V28, volts28)
	b.put(sensor.V12, volts12)
	b.put(sensor.TE2, b.damage.boardKelvin)
}

// feedCompressor sets the powers on the compressor line, and returns their sum
// with the losses in each heater's wires.
func (b *board) feedCompressor(volts float64) (total float64) {
	feed := func(d sce.Device) float64 {
		i := b.amperes(d, volts)
		total += i * i * b.ohms[d].line
		return i * i * b.ohms[d].heater
	}
	for bed := range sce.Beds {
		b.watts.BedW[bed] = feed(sce.H1+sce.Device(bed)) + feed(sce.H11+sce.Device(bed))
	}
	b.watts.StorageW = feed(sce.H8)
	b.watts.JTW = feed(sce.H34) + feed(sce.H35)
	b.watts.FilterW = feed(sce.H33) + feed(sce.H36)
	return total
}

func (b *board) Read(adc sce.Device, counts *sce.Counts) error {
	switch {
	case b.damage.fpga:
		return errFPGA
	case b.damage.busy[adc]:
		return errBusy
	}
	b.sample()
	*counts = b.counts
	for _, r := range b.damage.readings {
		counts[r.channel] = r.count
	}
	if b.damage.drift[adc] {
		for c := range counts {
			counts[c] -= min(counts[c], adcDriftCounts)
		}
	}
	return nil
}

func (b *board) sample() {
	if b.sampled {
		return
	}
	b.sampled = true
	const bar = 1e-5
	s := b.physics.State()
	b.lvhx1K, b.stageK = s.LVHX1K, s.StageK
	pair := func(prime, spare sensor.Channel, kelvin float64) {
		b.put(prime, kelvin)
		b.put(spare, kelvin)
	}
	pair(sensor.T1, sensor.T2, s.LVHX1K)
	pair(sensor.T3, sensor.T4, s.LVHX2K)
	pair(sensor.T5, sensor.T6, s.StageK)
	pair(sensor.T7, sensor.T30, s.JTK)
	pair(sensor.T13, sensor.T14, s.TankK)
	pair(sensor.T17, sensor.T18, s.StorageK)
	for i, kelvin := range s.PrecoolerK {
		b.put(sensor.T12-sensor.Channel(i), kelvin)
	}
	for i := range s.Beds {
		bed := &s.Beds[i]
		b.put(layout.Shells[i], bed.ShellK)
		b.put(sensor.T20+sensor.Channel(i), bed.TempK-bed.ShellK)
		b.put(sensor.P1+sensor.Channel(i), bed.PressurePa*bar)
	}
	b.put(sensor.P7, s.HighPa*bar)
	b.put(sensor.P8, s.LowPa*bar)
}
