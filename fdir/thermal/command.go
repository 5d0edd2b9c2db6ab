package thermal

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// The controller's default functions in TC(8,4). Give both to [pus.App.HandleFunction].
const (
	Function     = 114 // the loops
	MarkFunction = 116 // the marks
)

// The activities. The last two are of the marks' function.
const (
	activityEnableLoop   = 1
	activitySetBands     = 2
	activitySelectHeater = 3
	activitySetSurvival  = 4
	activityMarkOff      = 25
	activityMarkOn       = 26
)

// MarkOff returns "Mark Unit OFF", TC(8,4,116,25).
func MarkOff(unit uint16) pus.TC { return Commands{}.MarkOff(unit) }

// MarkOn returns "Mark Unit ON", TC(8,4,116,26).
func MarkOn(unit uint16) pus.TC { return Commands{}.MarkOn(unit) }

// EnableLoop returns the telecommand for [Controller.EnableLoop].
func EnableLoop(id uint16, on bool) pus.TC { return Commands{}.EnableLoop(id, on) }

// SetBands returns the telecommand for [Controller.SetBands].
func SetBands(id uint16, on, off Band) pus.TC { return Commands{}.SetBands(id, on, off) }

// SelectHeater returns the telecommand for [Controller.SelectHeater].
func SelectHeater(id uint16, redundant bool) pus.TC { return Commands{}.SelectHeater(id, redundant) }

// SetSurvival returns the telecommand for [Controller.SetSurvival].
func SetSurvival(on bool) pus.TC { return Commands{}.SetSurvival(on) }

// Commands builds the telecommands of a controller that has its own Config.Function
// or Config.MarkFunction.
type Commands struct {
	// Function and MarkFunction are the controller's numbers in TC(8,4). The defaults
	// are [Function] and [MarkFunction].
	Function, MarkFunction uint8
}

// Commands returns the builder of the controller's own telecommands.
func (c *Controller) Commands() Commands {
	return Commands{Function: c.cfg.Function, MarkFunction: c.cfg.MarkFunction}
}

func (c Commands) functionOf(activity uint8) uint8 {
	if activity == activityMarkOff || activity == activityMarkOn {
		return cmp.Or(c.MarkFunction, MarkFunction)
	}
	return cmp.Or(c.Function, Function)
}

func (c Commands) build(activity uint8, params ...uint16) pus.TC {
	return pus.Function(c.functionOf(activity), activity, params...)
}

// MarkOff is [MarkOff] for this function.
func (c Commands) MarkOff(unit uint16) pus.TC { return c.build(activityMarkOff, unit) }

// MarkOn is [MarkOn] for this function.
func (c Commands) MarkOn(unit uint16) pus.TC { return c.build(activityMarkOn, unit) }

// EnableLoop is [EnableLoop] for this function.
func (c Commands) EnableLoop(id uint16, on bool) pus.TC {
	return c.build(activityEnableLoop, id, enum.Flag(on))
}

// SetBands is [SetBands] for this function.
func (c Commands) SetBands(id uint16, on, off Band) pus.TC {
	tc := c.build(activitySetBands, id)
	tc.Data = off.append(on.append(tc.Data))
	return tc
}

// SelectHeater is [SelectHeater] for this function.
func (c Commands) SelectHeater(id uint16, redundant bool) pus.TC {
	return c.build(activitySelectHeater, id, enum.Flag(redundant))
}

// SetSurvival is [SetSurvival] for this function.
func (c Commands) SetSurvival(on bool) pus.TC { return c.build(activitySetSurvival, enum.Flag(on)) }

func (b Band) append(dst []byte) []byte {
	if !b.valid() {
		b = Band{} // refused on board, where clipping would change it unseen
	}
	return pus.AppendWords(dst, uint16(hundredths(b.Low)), uint16(hundredths(b.High)))
}

func readBand(f *pus.Fields) Band { return Band{celsius(f.U16()), celsius(f.U16())} }

// HandleTC executes a telecommand of Config.Function or Config.MarkFunction.
func (c *Controller) HandleTC(tc pus.TC) error {
	function, activity, f, err := tc.Activity()
	if err != nil {
		return err
	}
	var run func() error
	var flag uint16
	switch first := f.U16(); activity {
	case activityMarkOff, activityMarkOn:
		run = func() error { return c.Mark(first, activity == activityMarkOn) }
	case activityEnableLoop:
		flag, run = f.U16(), func() error { return c.EnableLoop(first, flag == 1) }
	case activitySelectHeater:
		flag, run = f.U16(), func() error { return c.SelectHeater(first, flag == 1) }
	case activitySetSurvival:
		flag, run = first, func() error { c.SetSurvival(flag == 1); return nil }
	case activitySetBands:
		on, off := readBand(&f), readBand(&f)
		run = func() error { return c.SetBands(first, on, off) }
	}
	if run == nil || function != c.Commands().functionOf(activity) {
		return fmt.Errorf("thermal: %w: no function %d with activity %d", pus.ErrData, function, activity)
	}
	if err := f.End(); err != nil {
		return fmt.Errorf("thermal: %v: %w", tc, err)
	}
	if flag > 1 {
		return fmt.Errorf("thermal: %v: %w: flag %d, want 0 or 1", tc, pus.ErrData, flag)
	}
	return run()
}
