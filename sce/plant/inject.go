package plant

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sorption"
)

const maxFaults = 256

// Inject makes a part fail, until [Cooler.Clear]. Up to 256 faults can be in
// force; where two disagree, the later wins. A stall, an upset and a flipped bit
// happen once, and a plug also goes when the valve is heated.
func (c *Cooler) Inject(f Fault) error {
	if err := f.check(); err != nil {
		return err
	}
	switch f.Kind {
	case JTPlug:
		return c.physics.SetPlug(f.Value)
	case Stall:
		c.controller.Stall(time.Duration(f.Value*float64(time.Millisecond) + 0.5))
		return nil
	case BedNumberUpset:
		c.controller.CorruptBedNumber()
		return nil
	case GapGas:
		return c.physics.SetGapGas(f.Bed, f.Value)
	case FlippedBit:
		return refused(c.controller.FlipBit(f.Address, f.Bit))
	case StuckBit:
		return refused(c.controller.StickBit(f.Address, f.Bit, true))
	}
	if len(c.faults) == maxFaults {
		return fmt.Errorf("plant: %w: %d faults are in force", pus.ErrFull, maxFaults)
	}
	c.faults = append(c.faults, f)
	return c.applyFaults()
}

// Clear mends what one [Cooler.Inject] of f broke. It does not undo what the
// software did about it, nor bring back leaked gas, and a fault
// that is not in force is no error.
func (c *Cooler) Clear(f Fault) error {
	if err := f.check(); err != nil {
		return err
	}
	switch f.Kind {
	case JTPlug:
		return c.physics.SetPlug(0)
	case GapGas:
		return c.physics.SetGapGas(f.Bed, 0)
	case StuckBit:
		return refused(c.controller.StickBit(f.Address, f.Bit, false))
	}
	i := slices.IndexFunc(c.faults, func(g Fault) bool { return g.String() == f.String() })
	if i < 0 {
		return nil
	}
	c.faults = slices.Delete(c.faults, i, i+1)
	return c.applyFaults()
}

func refused(err error) error {
	if err != nil {
		return fmt.Errorf("plant: %w: %w", ErrFault, err)
	}
	return nil
}

// stuckParts are the kinds that hold a part of a bed one way or the opposite.
var stuckParts = map[Kind]struct{ fault, opposite sorption.Fault }{
	GapStuckOn:      {sorption.GapStuckOn, sorption.GapStuckOff},
	GapStuckOff:     {sorption.GapStuckOff, sorption.GapStuckOn},
	InletStuckOpen:  {sorption.InletStuckOpen, sorption.InletStuckShut},
	InletStuckShut:  {sorption.InletStuckShut, sorption.InletStuckOpen},
	OutletStuckOpen: {sorption.OutletStuckOpen, sorption.OutletStuckShut},
	OutletStuckShut: {sorption.OutletStuckShut, sorption.OutletStuckOpen},
}

func (c *Cooler) applyFaults() (err error) {
	d, beds := undamaged(), [sce.Beds]sorption.Fault{}
	var highM, lowM float64
	for _, f := range c.faults {
		if part, stuck := stuckParts[f.Kind]; stuck {
			beds[f.Bed] = beds[f.Bed]&^part.opposite | part.fault
		}
		switch f.Kind {
		case BedOpen:
			d.open |= 1<<(sce.H1+sce.Device(f.Bed)) | 1<<(sce.H11+sce.Device(f.Bed))
		case LeakHigh:
			highM = f.Value / 1e6
		case LeakLow:
			lowM = f.Value / 1e6
		case SensorNoise:
			d.disturb(channelOf(f.Device)).noise = f.Value
		case SensorSettling:
			d.disturb(channelOf(f.Device)).settling = f.Value
		case TransferError:
			d.transfers = true
		case HeaterOpen:
			d.open |= 1 << f.Device
		case HeaterStuck:
			d.open, d.stuck = d.open&^(1<<f.Device), d.stuck|1<<f.Device
		case SensorStuck:
			channel := channelOf(f.Device)
			d.readings = append(d.readings, reading{channel, c.board.side.Count(channel, f.Value)})
		case ADCBusy:
			d.busy[f.Device] = true
		case ADCDrift:
			d.drift[f.Device] = true
		case FPGAFailure:
			d.fpga = true
		case DACFailure:
			d.dac = true
		case Supply28V:
			d.volts28 = f.Value
		case Supply12V:
			d.volts12 = f.Value
		case ElectronicsHot:
			d.boardKelvin = f.Value
		}
	}
	for bed, fault := range beds {
		err = errors.Join(err, c.physics.SetFault(bed, fault))
	}
	err = errors.Join(err, c.physics.SetLeaks(highM, lowM))
	c.board.damage = d
	c.board.solve()
	return err
}
