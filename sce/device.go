package sce

import (
	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Device is the number of a converter, heater or sensor (MA-002 Table 10-27).
type Device uint16

// The analogue-to-digital converters (ADC) and the heaters. H1 to H36 are
// switched; H11 to H32 are variable. [Sensor] gives the other devices.
const (
	ADC0 Device = iota // nominal reading chain
	ADC1               // redundant reading chain
	H1                 // H1 to H6: fixed heaters of beds 0 to 5
	H2
	H3
	H4
	H5
	H6
	H21 // H21 to H26: gas-gap actuators, which join a bed to the radiator
	H22
	H23
	H24
	H25
	H26
	H8  // storage bed, for start-up
	H33 // particle filter
	H34 // JT valve
	H35 // spare of H34
	H36 // spare of H33
	H11 // H11 to H16: variable heaters of beds 0 to 5
	H12
	H13
	H14
	H15
	H16
	H7  // storage bed, variable
	H31 // stabilised stage
	H32 // spare of H31
)

const (
	firstThermometer Device = 0x100
	firstGauge       Device = 0x200
	noDevice         Device = 0xFFF
)

// Sensor returns the device of a thermometer or pressure gauge. For any other
// channel it returns a number that the cooler refuses.
func Sensor(c sensor.Channel) Device {
	switch {
	case c <= sensor.T30:
		return firstThermometer + Device(c)
	case c <= sensor.P8:
		return firstGauge + Device(c-sensor.P1)
	}
	return noDevice
}

// String gives the manual's name, such as "H21" or "T7".
func (d Device) String() string { return enum.Name(layout.DeviceNumber.States, "device", int(d)) }

// ParseDevice is the inverse of [Device.String]. It ignores letter case.
func ParseDevice(name string) (Device, error) {
	i, err := indexOf(layout.DeviceNumber.States, "device", name)
	return Device(i), err
}

func (d Device) valid() bool {
	return d <= H32 || firstThermometer <= d && d <= Sensor(sensor.T30) || firstGauge <= d && d <= Sensor(sensor.P8)
}

// of returns bed's device in the run of six that starts at d.
func (d Device) of(bed int) Device { return d + Device(bed) }

// DeviceSet is a set of devices, laid out as the status words of MA-002 Table 10-9.
type DeviceSet [5]uint16

func (d Device) place() (word Device, bit uint16) { return d>>8*2 + d>>4&1, 1 << (d & 15) }

// Has reports whether d is in the set.
func (s DeviceSet) Has(d Device) bool { return d.valid() && s.has(d) }

func (s *DeviceSet) has(d Device) bool {
	word, bit := d.place()
	return s[word]&bit != 0
}

func (s *DeviceSet) set(d Device, member bool) {
	word, bit := d.place()
	s[word] &^= bit
	if member {
		s[word] |= bit
	}
}

// String lists the members, or gives "none".
func (s DeviceSet) String() string {
	var names []string
	for d := range Sensor(sensor.P8) + 1 {
		if s.Has(d) {
			names = append(names, d.String())
		}
	}
	return list(names)
}

// Counts holds one reading of every channel.
type Counts [sensor.NumChannels]uint16

// Heaters is the setting of every heater. The zero value has them all off.
type Heaters struct {
	switched uint32
	// level counts up from sensor.DACOff, so that zero is off.
	level [H32 - H11 + 1]uint16
}

// On reports whether a heater is switched on, or driven above 0 V.
func (h *Heaters) On(d Device) bool {
	if d.variable() {
		return h.level[d-H11] != 0
	}
	return h.switched>>d&1 != 0
}

// Code returns what the digital-to-analogue converter (DAC) of a variable
// heater is set to, and [sensor.DACOff] for any other device.
func (h *Heaters) Code(d Device) uint16 {
	if !d.variable() {
		return sensor.DACOff
	}
	return sensor.DACOff - h.level[d-H11]
}

// Volts returns the voltage that [Heaters.Code] asks for.
func (h *Heaters) Volts(d Device) float64 {
	if !d.variable() {
		return 0
	}
	return layout.Drives[d-H11].DAC.Volts(h.Code(d))
}

func (d Device) variable() bool { return H11 <= d && d <= H32 }

func (h *Heaters) turn(d Device, on bool) {
	h.switched &^= 1 << d
	if on {
		h.switched |= 1 << d
	}
}

func (h *Heaters) setCode(d Device, code uint16) { h.level[d-H11] = sensor.DACOff - code }

func (h *Heaters) setVolts(d Device, volts float64) {
	h.setCode(d, layout.Drives[d-H11].DAC.Code(volts))
}
