package sce

import (
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Sampler is [Hardware] whose conversions of a channel can differ from one to the
// next. The software averages as many as its table says (MA-002 §8.3.32). On
// other hardware every conversion is taken to give what Read gave.
type Sampler interface {
	Hardware
	// Unsteady lists the channels whose conversions differ.
	Unsteady() []sensor.Channel
	// Sample switches ADC0 or ADC1 to a channel, and fills counts with conversions
	// in turn. It follows a Read that succeeded.
	Sample(adc Device, channel sensor.Channel, counts []uint16)
}

const (
	// The cooler's sensors and the four references are averaged.
	averagedChannels = int(sensor.P8) + 1 + 4
	maxSamples       = 0x7F
	// With 30 for each, the list takes about a second (MA-002 §8.3.32).
	conversionsPerSecond = 30 * averagedChannels
)

// listed returns the nth averaged channel, in the order of the table's words.
func listed(n int) sensor.Channel {
	if references := n - int(sensor.P8) - 1; references >= 0 {
		return sensor.VGain + sensor.Channel(references)
	}
	return sensor.Channel(n)
}

// scan is the software's place in its list of sensors.
type scan struct {
	// whole is false until every sensor has a reading.
	whole       bool
	next, spent int
	samples     [maxSamples]uint16

	// What the table's words came to when they last changed.
	words    [averagedChannels]uint32
	discards uint32
	total    int  // conversions in the list
	empty    bool // some mean is of nothing
}

// conversions takes a word of 0 as 1, since the sensor is still read.
func (c *Controller) conversions(n int) int {
	return int(min(max(c.table.Words[lut.TemperatureSamples.At(n)], 1), maxSamples))
}

// discarded is how many of the first conversions are left out. Only the channels
// that the software averages itself have any (MA-002 Table 8-26).
func (c *Controller) discarded(s sensor.Channel) int {
	if sensor.T20 <= s && s <= sensor.T25 || sensor.P1 <= s && s <= sensor.P8 {
		return int(min(c.table.Words[lut.DiscardedSamples], maxSamples))
	}
	return 0
}

// average replaces the single conversions in scratch by means.
func (c *Controller) average(adc Device) {
	if c.sampler == nil {
		return
	}
	for _, s := range c.sampler.Unsteady() {
		n := int(s)
		if sensor.VGain <= s && s <= sensor.Cal2 {
			n = int(sensor.P8 + 1 + s - sensor.VGain)
		} else if s > sensor.P8 {
			continue
		}
		samples := c.scan.samples[:c.conversions(n)]
		c.sampler.Sample(adc, s, samples)
		if kept := samples[min(c.discarded(s), len(samples)):]; len(kept) > 0 {
			sum := len(kept) / 2
			for _, count := range kept {
				sum += int(count)
			}
			c.scratch[s] = uint16(sum / len(kept))
		}
	}
}

// takeReadings keeps what a second's conversions reach. A longer list than that
// is read in turn, so each reading is renewed less often.
func (c *Controller) takeReadings() {
	s := &c.scan
	if c.hk.State == Init {
		copy(c.hk.Counts[sensor.V28:], c.scratch[sensor.V28:])
		s.whole = false
		return
	}
	if words := c.table.Words[lut.TemperatureSamples:][:averagedChannels]; s.total == 0 ||
		[averagedChannels]uint32(words) != s.words || c.table.Words[lut.DiscardedSamples] != s.discards {
		s.words, s.discards, s.total, s.empty = [averagedChannels]uint32(words), c.table.Words[lut.DiscardedSamples], 0, false
		for n := range averagedChannels {
			s.total, s.empty = s.total+c.conversions(n), s.empty || c.conversions(n) <= c.discarded(listed(n))
		}
	}
	if s.empty {
		c.hk.Faults |= FaultInternal
	}
	if s.total <= conversionsPerSecond || !s.whole {
		c.hk.Counts = c.scratch
		s.whole, s.next, s.spent = true, 0, 0
		return
	}
	copy(c.hk.Counts[sensor.V28:sensor.VGain], c.scratch[sensor.V28:])
	for s.spent += conversionsPerSecond; s.spent >= c.conversions(s.next); s.next = (s.next + 1) % averagedChannels {
		s.spent -= c.conversions(s.next)
		c.hk.Counts[listed(s.next)] = c.scratch[listed(s.next)]
	}
}
