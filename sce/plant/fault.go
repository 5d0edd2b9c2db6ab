package plant

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

// ErrFault is wrapped by the refusal of a [Fault] or of its text.
var ErrFault = errors.New("bad fault")

// Kind is a way to fail. Its value is its name in text.
type Kind string

// The kinds, each with the fields of a [Fault] that it uses, in the order in
// which they follow the name in text.
const (
	JTPlug          Kind = "jt-plug"           // Value: the share of the valve that is blocked; in text 1 if left out
	BedOpen         Kind = "bed-open"          // Bed: neither of its heaters gives heat
	GapStuckOn      Kind = "gap-stuck-on"      // Bed: its gas gap conducts, though the actuator's current is right
	GapStuckOff     Kind = "gap-stuck-off"     // Bed: its gas gap insulates, likewise
	GapGas          Kind = "gap-gas"           // Bed, Value: its gas gap has collected this much hydrogen; see [sorption.BedState]
	InletStuckOpen  Kind = "inlet-stuck-open"  // Bed: its inlet check valve lets gas back
	InletStuckShut  Kind = "inlet-stuck-shut"  // Bed: that valve lets no gas in
	OutletStuckOpen Kind = "outlet-stuck-open" // Bed: its outlet check valve lets gas back
	OutletStuckShut Kind = "outlet-stuck-shut" // Bed: that valve lets no gas out
	LeakHigh        Kind = "leak-high"         // Value: micrometres across a hole from the high-pressure side to space
	LeakLow         Kind = "leak-low"          // Value: the same on the low-pressure side
	HeaterOpen      Kind = "heater-open"       // Device: the heater draws no current
	HeaterStuck     Kind = "heater-stuck"      // Device: the heater is full on while its line has power
	SensorStuck     Kind = "sensor-stuck"      // Device, Value: the sensor reads this many kelvin or bar
	SensorNoise     Kind = "sensor-noise"      // Device, Value: each conversion strays by this many counts, root mean square
	SensorSettling  Kind = "sensor-settling"   // Device, Value: the first conversion is this many counts high, and each next half that
	ADCBusy         Kind = "adc-busy"          // Device: the converter never finishes
	ADCDrift        Kind = "adc-drift"         // Device: the converter reads 1,000 counts low
	FPGAFailure     Kind = "fpga-failure"      // both converters are busy, and the FPGA shows why
	DACFailure      Kind = "dac-failure"       // no variable heater can be set
	Supply28V       Kind = "supply-28v"        // Value: volts on the compressor line, 0 to 29
	Supply12V       Kind = "supply-12v"        // Value: volts of the gas gaps' supply, 0 to 18
	ElectronicsHot  Kind = "electronics-hot"   // Value: kelvin of the board, 250 to 400
	Stall           Kind = "stall"             // Value: the software is stuck once, for this many milliseconds
	BedNumberUpset  Kind = "bed-number-upset"  // see [sce.Controller.CorruptBedNumber]
	TransferError   Kind = "transfer-error"    // every telecommand arrives broken: see [sce.Controller.ReceiveBroken]
	StuckBit        Kind = "stuck-bit"         // Address, Bit: see [sce.Controller.StickBit]
	FlippedBit      Kind = "flipped-bit"       // Address, Bit: see [sce.Controller.FlipBit]
)

// Fault is one failure, as plain data. Fields that its kind does not use are
// ignored. In text it is the kind and then its fields, apart by spaces, such as
// "heater-open H21", "sensor-stuck P7 60" or "stuck-bit 0x80050010 3".
type Fault struct {
	Kind    Kind
	Bed     int // 0 to 5
	Device  sce.Device
	Value   float64
	Address uint32
	Bit     int
}

// operand is one field of a fault. Its usage is also what it must be.
type operand struct {
	usage  string
	parse  func(f *Fault, text string) error
	format func(f Fault) string
	valid  func(f Fault) bool
}

func valueOperand(unit string, low, high float64) operand {
	return operand{
		fmt.Sprintf("%s(%g to %g)", unit, low, high),
		func(f *Fault, text string) (err error) { f.Value, err = strconv.ParseFloat(text, 64); return err },
		func(f Fault) string { return strconv.FormatFloat(f.Value, 'g', -1, 64) },
		func(f Fault) bool { return low <= f.Value && f.Value <= high },
	}
}

func deviceOperand(usage string, valid func(sce.Device) bool) operand {
	return operand{
		usage,
		func(f *Fault, text string) (err error) { f.Device, err = sce.ParseDevice(text); return err },
		func(f Fault) string { return f.Device.String() },
		func(f Fault) bool { return valid(f.Device) },
	}
}

var (
	bedOperand = operand{
		"BED(0 to 5)",
		func(f *Fault, text string) (err error) { f.Bed, err = strconv.Atoi(text); return err },
		func(f Fault) string { return strconv.Itoa(f.Bed) },
		func(f Fault) bool { return 0 <= f.Bed && f.Bed < sce.Beds },
	}
	addressOperand = operand{
		"ADDRESS",
		func(f *Fault, text string) error {
			address, err := strconv.ParseUint(text, 0, 32)
			f.Address = uint32(address)
			return err
		},
		func(f Fault) string { return fmt.Sprintf("0x%08X", f.Address) },
		func(Fault) bool { return true }, // only a controller knows its memories
	}
	bitOperand = operand{
		"BIT(0 to 47)",
		func(f *Fault, text string) (err error) { f.Bit, err = strconv.Atoi(text); return err },
		func(f Fault) string { return strconv.Itoa(f.Bit) },
		func(f Fault) bool { return 0 <= f.Bit && f.Bit < 48 },
	}
	heaterOperand = deviceOperand("HEATER(H1 to H8, H11 to H16, H21 to H26, H31 to H36)", func(d sce.Device) bool { return sce.H1 <= d && d <= sce.H32 })
	adcOperand    = deviceOperand("ADC(ADC0 or ADC1)", func(d sce.Device) bool { return d <= sce.ADC1 })
	sensorOperand = deviceOperand("SENSOR(T1 to T18, T20 to T30, P1 to P8)", func(d sce.Device) bool { return channelOf(d) <= sensor.P8 })
)

func channelOf(d sce.Device) (c sensor.Channel) {
	for c <= sensor.P8 && sce.Sensor(c) != d {
		c++
	}
	return c
}

var operands = map[Kind][]operand{
	JTPlug:  {valueOperand("SHARE", 0.01, 1)},
	BedOpen: {bedOperand}, GapStuckOn: {bedOperand}, GapStuckOff: {bedOperand},
	GapGas:         {bedOperand, valueOperand("GAS", 0, 100)},
	InletStuckOpen: {bedOperand}, InletStuckShut: {bedOperand}, OutletStuckOpen: {bedOperand}, OutletStuckShut: {bedOperand},
	LeakHigh: {valueOperand("MICROMETRES", 0.01, 1000)}, LeakLow: {valueOperand("MICROMETRES", 0.01, 1000)},
	SensorNoise: {sensorOperand, valueOperand("COUNTS", 1, 65535)}, SensorSettling: {sensorOperand, valueOperand("COUNTS", 1, 65535)},
	BedNumberUpset: {}, TransferError: {},
	HeaterOpen: {heaterOperand}, HeaterStuck: {heaterOperand},
	SensorStuck: {sensorOperand, valueOperand("VALUE", -100, 1000)},
	ADCBusy:     {adcOperand}, ADCDrift: {adcOperand},
	FPGAFailure: {}, DACFailure: {},
	Supply28V:      {valueOperand("VOLTS", 0, 29)},
	Supply12V:      {valueOperand("VOLTS", 0, 18)},
	ElectronicsHot: {valueOperand("KELVIN", 250, 400)},
	Stall:          {valueOperand("MILLISECONDS", 0, 1e6)},
	StuckBit:       {addressOperand, bitOperand}, FlippedBit: {addressOperand, bitOperand},
}

// Kinds lists every kind, in the order of the alphabet.
func Kinds() []Kind { return slices.Sorted(maps.Keys(operands)) }

// Usage gives the kind's text form, such as "bed-open BED(0 to 5)".
func (k Kind) Usage() string {
	words := []string{string(k)}
	for _, o := range operands[k] {
		words = append(words, o.usage)
	}
	return strings.Join(words, " ")
}

func (k Kind) check() error {
	if _, known := operands[k]; known {
		return nil
	}
	var names []string
	for _, kind := range Kinds() {
		names = append(names, string(kind))
	}
	return fmt.Errorf("plant: %w: %w", ErrFault, suggest.Unknown("kind", string(k), names))
}

func (k Kind) refuse(text string) error {
	return fmt.Errorf("plant: %w: %q, want %s", ErrFault, text, k.Usage())
}

const maxFaultText = 200

// ParseFault reads a fault's text, of up to 200 bytes. It ignores letter case.
func ParseFault(text string) (Fault, error) {
	words := strings.Fields(text)
	if len(words) == 0 || len(text) > maxFaultText {
		return Fault{}, fmt.Errorf("plant: %w: %d bytes of text, want a kind and its fields in at most %d", ErrFault, len(text), maxFaultText)
	}
	f, words := Fault{Kind: Kind(strings.ToLower(words[0]))}, words[1:]
	if err := f.Kind.check(); err != nil {
		return Fault{}, err
	}
	if f.Kind == JTPlug && len(words) == 0 {
		words = []string{"1"}
	}
	if len(words) != len(operands[f.Kind]) {
		return Fault{}, f.Kind.refuse(text)
	}
	for i, o := range operands[f.Kind] {
		if o.parse(&f, words[i]) != nil || !o.valid(f) {
			return Fault{}, f.Kind.refuse(text)
		}
	}
	return f, nil
}

// String gives the text that [ParseFault] reads.
func (f Fault) String() string {
	words := []string{string(f.Kind)}
	for _, o := range operands[f.Kind] {
		words = append(words, o.format(f))
	}
	return strings.Join(words, " ")
}

func (f Fault) check() error {
	for _, o := range operands[f.Kind] {
		if !o.valid(f) {
			return f.Kind.refuse(f.String())
		}
	}
	return f.Kind.check()
}
