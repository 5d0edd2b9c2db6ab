package sorption

import (
	"errors"
	"fmt"
	"math"
)

// Fault is a set of failures of one bed (MA-002 Table 7-1).
type Fault uint8

// The failures. Zero is a healthy bed. A check valve that is stuck open lets gas
// back as a hole of 0.1 mm would, which is an estimate.
const (
	HeaterOpen      Fault = 1 << iota // the bed's heater gives no heat
	GapStuckOn                        // the gas gap conducts, whatever its actuator does
	GapStuckOff                       // the gas gap insulates, whatever its actuator does
	InletStuckOpen                    // the hot bed blows back into the return line
	InletStuckShut                    // the bed is never refilled
	OutletStuckOpen                   // the cold bed drains the tank
	OutletStuckShut                   // the hot bed cannot deliver
)

const (
	stuckValveM = 1e-4
	maxHoleM    = 1e-3
)

// holeKgSPa is the choked flow of warm hydrogen through a round hole, per pascal.
func holeKgSPa(diameterM float64) float64 {
	const choked, tempK = 0.685, 275
	return math.Pi / 4 * diameterM * diameterM * choked / math.Sqrt(specificGas*tempK)
}

// SetFault replaces the bed's failures.
func (b *Bed) SetFault(f Fault) error {
	both := func(pair Fault) bool { return f&pair == pair }
	if f >= OutletStuckShut<<1 || both(GapStuckOn|GapStuckOff) || both(InletStuckOpen|InletStuckShut) || both(OutletStuckOpen|OutletStuckShut) {
		return fmt.Errorf("sorption: %w: fault %#x, want any of HeaterOpen, one of GapStuckOn and GapStuckOff, and one for each valve", ErrRange, uint8(f))
	}
	b.fault = f
	return nil
}

func checkBed(bed int) error {
	if bed < 0 || bed >= Beds {
		return fmt.Errorf("sorption: %w: bed %d, want 0 to %d", ErrRange, bed, Beds-1)
	}
	return nil
}

// SetFault replaces the failures of a bed, counted from 0.
func (c *Cooler) SetFault(bed int, f Fault) error {
	if err := checkBed(bed); err != nil {
		return err
	}
	c.wake()
	return c.beds[bed].SetFault(f)
}

// SetGapGas sets a bed's [BedState.GapGas], from 0 to 100, as if it had aged or
// leaked into its gas gap.
func (c *Cooler) SetGapGas(bed int, gas float64) error {
	if err := errors.Join(checkBed(bed), input("gas in the gap", gas, 0, maxGapGas, "")); err != nil {
		return err
	}
	c.wake()
	c.beds[bed].gapGas = gas
	return nil
}

// SetPlug blocks a share of the valve, from 0 to 1, with frozen contaminant. The
// plug goes away while the valve is warmer than [Config.ThawK].
func (c *Cooler) SetPlug(share float64) error {
	if err := input("plug", share, 0, 1, ""); err != nil {
		return err
	}
	c.wake()
	c.cold.plug = share
	return nil
}

// SetLeaks opens a hole to space on the high-pressure side and one on the
// low-pressure side. Each is a diameter of up to a millimetre, and zero is tight.
func (c *Cooler) SetLeaks(highM, lowM float64) error {
	if err := errors.Join(input("high-side hole", highM, 0, maxHoleM, "m"), input("low-side hole", lowM, 0, maxHoleM, "m")); err != nil {
		return err
	}
	c.wake()
	c.highLeakKgSPa, c.lowLeakKgSPa = holeKgSPa(highM), holeKgSPa(lowM)
	return nil
}

// leak lets gas out of the tank and the storage bed, and never more than they hold.
func (c *Cooler) leak(dt, tankKgPa float64) {
	lost := func(gasKg, holeKgSPa, roomKgPa float64) float64 {
		return larger(gasKg, 0) * holeKgSPa * dt / (roomKgPa + holeKgSPa*dt)
	}
	high := lost(c.tankKg, c.highLeakKgSPa, tankKgPa)
	low := lost(c.storage.gasKg, c.lowLeakKgSPa, c.storage.voidKgPa)
	c.tankKg -= high
	c.storage.gasKg -= low
	c.leakedKg += high + low
	c.rejectedJ += warmCp * (high*c.env.RadiatorK + low*c.storage.tempK)
}
