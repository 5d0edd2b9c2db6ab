// Package sensor converts between the sorption cooler's raw numbers and
// physical values.
//
// The cooler's electronics read every thermometer, pressure gauge, voltage and
// current as a 16-bit count from an analogue-to-digital converter (ADC), and
// set each variable heater by a 12-bit code to a digital-to-analogue converter
// (DAC). The simulated hardware, the telemetry decoders, the lookup table and
// the ground database all use the curves of this package, so they agree.
//
// The curves follow the cooler's user manual, PL-LFI-PST-MA-002 (MA-002), as
// far as it prints them: coefficients for T3 to T7 and T30 (appendix 1), and
// for the rest the two ends of each range (appendix 3). The shape between those
// ends is our choice.
package sensor

import "strconv"

// Side names one of the two coolers. Each has sensors of its own.
type Side uint8

// The two coolers.
const (
	Nominal   Side = iota // flight model 2
	Redundant             // flight model 1
)

// String returns "nominal" or "redundant".
func (s Side) String() string {
	if s == Nominal {
		return "nominal"
	}
	return "redundant"
}

// Channel is one input of the ADC.
type Channel uint8

// The channels. Thermometers and pressure gauges are in the order of their
// device numbers, the others in the order of the housekeeping packet. There is
// no T19.
const (
	T1       Channel = iota // first liquid reservoir (LVHX1)
	T2                      // its spare
	T3                      // second liquid reservoir (LVHX2)
	T4                      // its spare
	T5                      // stabilised stage
	T6                      // its spare
	T7                      // Joule-Thomson valve
	T8                      // precooler 3C
	T9                      // precooler 3B
	T10                     // precooler 3A
	T11                     // precooler 2
	T12                     // precooler 1
	T13                     // high-pressure tank 1
	T14                     // high-pressure tank 2
	T15                     // shell of the first bed
	T16                     // shell of the second bed
	T17                     // storage bed
	T18                     // storage bed
	T20                     // thermocouple: first bed, kelvin above its shell
	T21                     // second bed
	T22                     // third bed
	T23                     // fourth bed
	T24                     // fifth bed
	T25                     // sixth bed
	T26                     // shell of the third bed
	T27                     // shell of the fourth bed
	T28                     // shell of the fifth bed
	T29                     // shell of the sixth bed
	T30                     // spare of T7
	P1                      // first bed
	P2                      // second bed
	P3                      // third bed
	P4                      // fourth bed
	P5                      // fifth bed
	P6                      // sixth bed
	P7                      // high-pressure tank
	P8                      // storage bed
	V28                     // compressor supply
	V12                     // gas-gap and storage-bed supply
	V5                      // logic supply
	V15                     // positive analogue supply
	VMinus15                // negative analogue supply
	V31                     // supply of the stabilised stage's heaters
	IH7                     // current in the storage bed's variable heater
	IH21                    // current in the first gas-gap actuator
	IH22                    // second actuator
	IH23                    // third actuator
	IH24                    // fourth actuator
	IH25                    // fifth actuator
	IH26                    // sixth actuator
	IH31                    // current in the stabilised stage's heater
	IH32                    // its spare
	TE1                     // electronics, cold face
	TE2                     // electronics, warmest part of the board
	TE3                     // electronics, warm face
	VGain                   // reference that shows whether the ADC is sound
	VOff                    // offset reference
	Cal1                    // reference resistor 1
	Cal2                    // reference resistor 2

	// NumChannels is the number of channels.
	NumChannels = iota
)

var electronicsNames = [...]string{
	"V28", "V12", "V5", "V15", "VMinus15", "V31",
	"IH7", "IH21", "IH22", "IH23", "IH24", "IH25", "IH26", "IH31", "IH32",
	"TE1", "TE2", "TE3", "VGain", "VOff", "Cal1", "Cal2",
}

// String returns the name of the channel's constant, such as "T20".
func (c Channel) String() string {
	switch {
	case c <= T18:
		return "T" + strconv.Itoa(int(c-T1)+1)
	case c <= T30:
		return "T" + strconv.Itoa(int(c-T20)+20)
	case c <= P8:
		return "P" + strconv.Itoa(int(c-P1)+1)
	case c < NumChannels:
		return electronicsNames[c-V28]
	}
	return "channel " + strconv.Itoa(int(c))
}

// Unit returns "K", "bar", "V" or "A", or "" for a reference, whose value is
// its count.
func (c Channel) Unit() string {
	switch {
	case c <= T30, TE1 <= c && c <= TE3:
		return "K"
	case c <= P8:
		return "bar"
	case c <= V31:
		return "V"
	case c <= IH32:
		return "A"
	}
	return ""
}
