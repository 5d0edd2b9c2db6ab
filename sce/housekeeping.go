package sce

import (
	"math/bits"

	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Housekeeping is TM(3,25), sent every second, and every ten seconds again as
// the "essential" packet. In Boot only the fields down to Faults are sent.
type Housekeeping struct {
	Side        sensor.Side
	Essential   bool
	State       State
	Process     Process
	Transferred bool // a software transfer has ended, well or badly
	Faults      Faults

	Bad        DeviceSet
	Phases     [Beds]Phase
	NormalOnly [Beds]bool
	Heaters    Heaters
	// Counts holds only one sensor of each redundant pair: see [Housekeeping.InUse].
	// In Init the cooler's own sensors keep their last readings.
	Counts Counts
}

// ParseHousekeeping decodes any of the three housekeeping packets.
func ParseHousekeeping(tm pus.TM) (Housekeeping, error) {
	p, err := identify(tm, "housekeeping", layout.Housekeeping, layout.EssentialHousekeeping, layout.BootHousekeeping)
	if err != nil {
		return Housekeeping{}, err
	}
	data, status := tm.Data, statusOf(p)
	h := Housekeeping{
		Side: sensor.Side(tm.APID & 1), Essential: p == layout.EssentialHousekeeping,
		State: State(status.State.Get(data)), Process: Process(status.Process.Get(data)),
		Transferred: !status.NotTransferred.Flag(data), Faults: Faults(status.Faults.Get(data)),
	}
	if (h.State == Boot) != (p == layout.BootHousekeeping) {
		return Housekeeping{}, fmt.Errorf("sce: %w: housekeeping with SID %d in %v", pus.ErrData, p.SID, h.State)
	}
	if h.State == Boot {
		return h, nil
	}
	h.Faults |= Faults(layout.CoolerFaults.Get(data)) << 16
	getWords(h.Bad[:], layout.DeviceWords, data)
	for bed := range Beds {
		h.Phases[bed], h.NormalOnly[bed] = Phase(layout.Phases[bed].Get(data)), layout.NormalOnly[bed].Flag(data)
	}
	for i := range layout.Switches {
		h.Heaters.turn(H1.of(i), layout.Switches[i].Flag(data))
	}
	for i := range layout.Drives {
		h.Heaters.setCode(H11.of(i), layout.Drives[i].Get(data))
	}
	for i := range layout.Readings {
		f := &layout.Readings[i]
		h.Counts[h.InUse(f.Channel)] = f.Get(data)
	}
	return h, nil
}

func statusOf(p *layout.Packet) *layout.Status {
	if p == layout.BootHousekeeping {
		return &layout.BootStatus
	}
	return &layout.AppStatus
}

// encode writes the data of packet p into buffer.
func (h *Housekeeping) encode(p *layout.Packet, buffer []byte) []byte {
	data, status := p.Blank(buffer), statusOf(p)
	status.State.Put(data, uint16(h.State))
	status.Process.Put(data, uint16(h.Process))
	status.NotTransferred.PutFlag(data, !h.Transferred)
	status.Faults.PutWord(data, uint16(h.Faults))
	if p == layout.BootHousekeeping {
		return data
	}
	beds := h.BedsInCycle()
	status.FiveBeds.PutFlag(data, beds == 5)
	status.FourBeds.PutFlag(data, beds == 4)
	layout.CoolerFaults.PutWord(data, uint16(h.Faults>>16))
	putWords(data, layout.DeviceWords, h.Bad[:])
	for bed := range Beds {
		layout.Phases[bed].Put(data, uint16(h.Phases[bed]))
		if h.NormalOnly[bed] {
			layout.NormalOnly[bed].Put(data, 1)
		}
	}
	for on := uint32(h.Heaters.switched) >> H1 & (1<<len(layout.Switches) - 1); on != 0; on &= on - 1 {
		layout.Switches[bits.TrailingZeros32(on)].Put(data, 1)
	}
	drives := (*[2 * len(h.Heaters.level)]byte)(data[layout.Drives[0].Offset:])
	for i, level := range &h.Heaters.level {
		drives[2*i], drives[2*i+1] = byte((sensor.DACOff-level)>>8), byte(sensor.DACOff-level)
	}
	words := (*[2 * len(readingOrder)]byte)(data[layout.Readings[0].Offset:])
	for i, c := range &readingOrder {
		count := h.Counts[c]
		words[2*i], words[2*i+1] = byte(count>>8), byte(count)
	}
	for i := range layout.Spares {
		layout.Spares[i].PutWord(data, h.Counts[h.InUse(readingOrder[i])])
	}
	return data
}

// readingOrder is the channels of layout.Readings, whose words lie end to end, as
// those of layout.Drives do.
var readingOrder = func() (order [55]sensor.Channel) {
	for i, f := range layout.Readings {
		order[i] = f.Channel
	}
	return order
}()

// InUse returns the sensor that stands for c: T2, T4, T6 or T30 when T1, T3, T5
// or T7 is marked bad, and otherwise c itself.
func (h *Housekeeping) InUse(c sensor.Channel) sensor.Channel {
	if c <= sensor.T7 && c%2 == 0 && h.Bad.has(firstThermometer+Device(c)) {
		return layout.Spares[c/2].Channel
	}
	return c
}

// Value returns the reading of the sensor in use for c, in kelvin, bar, volts
// or amperes.
func (h *Housekeeping) Value(c sensor.Channel) float64 {
	c = h.InUse(min(c, sensor.Cal2))
	return h.Side.Value(c, h.Counts[c])
}

// BedsInCycle counts the beds that are not [Removed].
func (h *Housekeeping) BedsInCycle() (n int) {
	for _, p := range h.Phases {
		if p != Removed {
			n++
		}
	}
	return n
}

// BedTemperatures returns the kelvin inside each bed: its thermocouple, plus
// the mean of the shell thermometers without the highest and the lowest (MA-002
// Table 7-12).
func (h *Housekeeping) BedTemperatures() (kelvin [Beds]float64) {
	var shell trimmedMean
	for _, c := range layout.Shells {
		if !h.Bad.has(Sensor(c)) || h.lostShells() > maxLostShells {
			shell.add(h.Value(c))
		}
	}
	for bed := range kelvin {
		kelvin[bed] = shell.mean() + h.Value(thermocouple(bed))
	}
	return kelvin
}

// maxLostShells leaves three readings, the fewest that can be trimmed.
const maxLostShells = 3

func (h *Housekeeping) lostShells() (n int) {
	for _, c := range layout.Shells {
		if h.Bad.has(Sensor(c)) {
			n++
		}
	}
	return n
}

func thermocouple(bed int) sensor.Channel { return sensor.T20 + sensor.Channel(bed) }
func gauge(bed int) sensor.Channel        { return sensor.P1 + sensor.Channel(bed) }

type trimmedMean struct{ n, sum, low, high float64 }

func (m *trimmedMean) add(x float64) {
	if m.n == 0 || x < m.low {
		m.low = x
	}
	if m.n == 0 || x > m.high {
		m.high = x
	}
	m.n++
	m.sum += x
}

func (m *trimmedMean) mean() float64 { return (m.sum - m.low - m.high) / (m.n - 2) }

// identify finds which of the packets tm is, and checks its origin and size.
func identify(tm pus.TM, what string, packets ...*layout.Packet) (*layout.Packet, error) {
	if tm.APID&^3 != APID {
		return nil, fmt.Errorf("sce: %w: %v, want %s from %v to %v", pus.ErrAPID, tm, what, APID, APID+3)
	}
	f := tm.Fields()
	sid := f.U16()
	for _, p := range packets {
		if !tm.Is(serviceHousekeeping, p.Subtype) || sid != p.SID {
			continue
		}
		if len(tm.Data) != p.Size {
			return nil, fmt.Errorf("sce: %w: %s has %d bytes of data, want %d", pus.ErrData, what, len(tm.Data), p.Size)
		}
		return p, nil
	}
	return nil, fmt.Errorf("sce: %w: %v with SID %d, want %s", pus.ErrSubtype, tm, sid, what)
}

func getWords(words []uint16, fields []layout.Field, data []byte) {
	for i := range words {
		words[i] = fields[i].Get(data)
	}
}

func putWords(data []byte, fields []layout.Field, words []uint16) {
	for i, w := range words {
		fields[i].PutWord(data, w)
	}
}
