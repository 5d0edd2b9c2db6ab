package thermal

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// The controller's functions in TC(8,4). Give both to [pus.App.HandleFunction].
const (
	Function     = 114 // the loops
	MarkFunction = 116 // the marks
)

// An operation is a function and its activity.
const (
	opEnableLoop   = Function<<8 | 1
	opSetBands     = Function<<8 | 2
	opSelectHeater = Function<<8 | 3
	opSetSurvival  = Function<<8 | 4
	opMarkOff      = MarkFunction<<8 | 25
	opMarkOn       = MarkFunction<<8 | 26
)

func build(op uint16, params ...uint16) pus.TC {
	return pus.Function(uint8(op>>8), uint8(op), params...)
}

// MarkOff returns "Mark Unit OFF", TC(8,4,116,25).
func MarkOff(unit uint16) pus.TC { return build(opMarkOff, unit) }

// MarkOn returns "Mark Unit ON", TC(8,4,116,26).
func MarkOn(unit uint16) pus.TC { return build(opMarkOn, unit) }

// EnableLoop returns the telecommand for [Controller.EnableLoop].
func EnableLoop(id uint16, on bool) pus.TC { return build(opEnableLoop, id, enum.Flag(on)) }

// SetBands returns the telecommand for [Controller.SetBands].
func SetBands(id uint16, on, off Band) pus.TC {
	tc := build(opSetBands, id)
	tc.Data = off.append(on.append(tc.Data))
	return tc
}

// SelectHeater returns the telecommand for [Controller.SelectHeater].
func SelectHeater(id uint16, redundant bool) pus.TC {
	return build(opSelectHeater, id, enum.Flag(redundant))
}

// SetSurvival returns the telecommand for [Controller.SetSurvival].
func SetSurvival(on bool) pus.TC { return build(opSetSurvival, enum.Flag(on)) }

func (b Band) append(dst []byte) []byte {
	if !b.valid() {
		b = Band{} // refused on board, where clipping would change it unseen
	}
	return pus.AppendWords(dst, uint16(hundredths(b.Low)), uint16(hundredths(b.High)))
}

func readBand(f *pus.Fields) Band { return Band{celsius(f.U16()), celsius(f.U16())} }

// HandleTC executes a telecommand of [Function] or [MarkFunction].
func (c *Controller) HandleTC(tc pus.TC) error {
	function, activity, f, err := tc.Activity()
	if err != nil {
		return err
	}
	var run func() error
	var flag uint16
	switch op, first := uint16(function)<<8|uint16(activity), f.U16(); op {
	case opMarkOff, opMarkOn:
		run = func() error { return c.Mark(first, op == opMarkOn) }
	case opEnableLoop:
		flag, run = f.U16(), func() error { return c.EnableLoop(first, flag == 1) }
	case opSelectHeater:
		flag, run = f.U16(), func() error { return c.SelectHeater(first, flag == 1) }
	case opSetSurvival:
		flag, run = first, func() error { c.SetSurvival(flag == 1); return nil }
	case opSetBands:
		on, off := readBand(&f), readBand(&f)
		run = func() error { return c.SetBands(first, on, off) }
	default:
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
