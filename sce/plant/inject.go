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
// force; where two disagree, the later wins. A stall and a flipped bit happen
// once, and a plug also goes when the valve is heated.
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
// software did about it, and a fault that is not in force is no error.
func (c *Cooler) Clear(f Fault) error {
	if err := f.check(); err != nil {
		return err
	}
	switch f.Kind {
	case JTPlug:
		return c.physics.SetPlug(0)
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

func (c *Cooler) applyFaults() (err error) {
	d, beds := undamaged(), [sce.Beds]sorption.Fault{}
	for _, f := range c.faults {
		switch f.Kind {
		case BedOpen:
			d.open |= 1<<(sce.H1+sce.Device(f.Bed)) | 1<<(sce.H11+sce.Device(f.Bed))
		case GapStuckOn:
			beds[f.Bed] = beds[f.Bed]&^sorption.GapStuckOff | sorption.GapStuckOn
		case GapStuckOff:
			beds[f.Bed] = beds[f.Bed]&^sorption.GapStuckOn | sorption.GapStuckOff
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
	c.board.damage = d
	c.board.solve()
	return err
}
