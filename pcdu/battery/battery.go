package battery

import (
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Battery is a battery and its solar array. It is hardware, so a reset of the
// on-board computer does nothing to it. It is not safe for concurrent use.
type Battery struct {
	cfg     Config
	started bool
	last    pus.Time
	elapsed time.Duration
	health  float64 // the share of its power that the array gives
	energy  Energy
	low     bool

	// What holds until the next step, in watts and volts.
	array, load float64
	unmet       float64 // the part of load that nothing serves
	terminal    float64 // out of the battery; negative while it charges
	stored      float64 // the rate of change of energy.Stored
	volts       float64
}

// Status is the read-out of a battery.
type Status struct {
	Charge  float64 // the state of charge, from 0 to 1
	Depth   float64 // the depth of discharge: 1 - Charge
	Volts   float64 // at the terminals
	Amperes float64 // out of the battery, so negative while it charges
	Array   float64 // watts that the array can give
	Load    float64 // watts that the load asks for
	// Undervoltage is the output of Config.Undervoltage.
	Undervoltage bool
	// Starved says that array and battery together cannot serve the load.
	Starved bool
}

// Energy accounts for the watt-hours since the start. Stored has changed by
// Generated - Consumed - Shunted - Lost.
type Energy struct {
	Stored    float64 // in the battery now
	Generated float64 // all that the array could give
	Consumed  float64 // by the load
	Shunted   float64 // of the array's, for lack of room
	Lost      float64 // as heat in the battery
	Unmet     float64 // asked for by the load, and not given
}

// Status reads the battery as of the last tick.
func (b *Battery) Status() Status {
	charge := b.energy.Stored / b.cfg.Wh
	return Status{
		Charge: charge, Depth: 1 - charge, Volts: b.volts, Amperes: b.terminal / b.volts,
		Array: b.array, Load: b.load, Undervoltage: b.low, Starved: b.unmet > 0,
	}
}

// Energy returns the account as of the last tick.
func (b *Battery) Energy() Energy { return b.energy }

// SetArray injects a fault, or a change of attitude: from the next tick the array
// gives this share of its power, from 0 (lost) to 1 (sound).
func (b *Battery) SetArray(share float64) error {
	if !within(share, 0, 1) {
		return fmt.Errorf("battery: %w: a share of %v of the array, want 0 to 1", pus.ErrData, share)
	}
	b.health = share
	return nil
}

// maxStep keeps an eclipse from passing unseen between two distant ticks.
const maxStep = 10 * time.Second

// Tick accounts for the time since the last tick, during which the load is taken
// to have been what it was then, and reads the load anew. It reads the array at
// least every 10 s of that time.
func (b *Battery) Tick(now pus.Time) {
	if !b.started {
		b.started, b.last = true, now
	}
	for left := now.Sub(b.last); left > 0; {
		step := min(left, maxStep)
		b.flow(step.Seconds() / 3600)
		b.elapsed += step
		if left -= step; left > 0 {
			b.array = b.sun()
			b.settle()
		}
	}
	b.last, b.array = max(b.last, now), b.sun()
	if b.cfg.Load != nil {
		b.load = usable(b.cfg.Load.Watts())
	}
	b.settle()
	b.compare()
}

func usable(watts float64) float64 {
	if watts > 0 {
		return min(watts, most)
	}
	return 0
}

func (b *Battery) sun() float64 {
	if b.cfg.Sun == nil {
		return 0
	}
	return b.health * usable(b.cfg.Sun(b.elapsed))
}

func (b *Battery) openCircuit() float64 {
	v := b.cfg.Volts
	place := b.energy.Stored / b.cfg.Wh * float64(len(v)-1)
	i := min(int(place), len(v)-2)
	return v[i] + float64((v[i+1]-v[i])*(place-float64(i))) // here and below, a conversion rules out a fused add
}

// settle finds the flows that the present array, load and charge give.
func (b *Battery) settle() {
	emf, want := b.openCircuit(), b.load-b.array
	p := want
	switch {
	case p > 0 && b.energy.Stored == 0, p < 0 && b.energy.Stored == b.cfg.Wh:
		p = 0
	case p > 0 && b.cfg.Ohms > 0:
		p = min(p, emf*emf/(4*b.cfg.Ohms)) // no load can take more through that resistance
	case p < 0 && b.cfg.MaxChargeWatts > 0:
		p = max(p, -b.cfg.MaxChargeWatts)
	}
	b.terminal, b.unmet, b.volts, b.stored = p, max(want-p, 0), emf, -p
	if b.cfg.Ohms > 0 {
		// V = E - IR and P = VI.
		b.volts = (emf + math.Sqrt(max(float64(emf*emf)-float64(4*b.cfg.Ohms*p), 0))) / 2
		b.stored = -p * emf / b.volts
	}
	if b.stored > 0 {
		b.stored *= b.cfg.Efficiency
	}
}

// flow lets the present flows run, the battery's only until it is full or empty.
func (b *Battery) flow(hours float64) {
	e := &b.energy
	unbounded := e.Stored + float64(b.stored*hours)
	after, active := min(max(unbounded, 0), b.cfg.Wh), hours
	if after != unbounded {
		active = (after - e.Stored) / b.stored
	}
	generated, asked, given := float64(b.array*hours), float64(b.load*hours), float64(b.terminal*active)
	consumed := min(asked, generated+max(given, 0))
	e.Generated += generated
	e.Consumed += consumed
	e.Unmet += asked - consumed
	e.Shunted += max(generated+given-consumed, 0)
	e.Lost += float64(-(b.stored + b.terminal) * active)
	e.Stored = after
}

func (b *Battery) compare() {
	limit := b.cfg.Undervoltage
	if b.low {
		limit = b.cfg.Recovered
	}
	if low := b.volts < limit || b.unmet > 0; low != b.low {
		if b.low = low; b.cfg.OnUndervoltage != nil {
			b.cfg.OnUndervoltage(low)
		}
	}
}
