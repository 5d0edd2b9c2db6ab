package sorption

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

var (
	// ErrConfig is wrapped by the error for a bad [Config], [BedConfig] or [Alloy].
	ErrConfig = errors.New("bad configuration")
	// ErrRange is wrapped by the error for an input outside the range that the
	// message names. The model is left as it was.
	ErrRange = errors.New("out of range")
)

// setting gives a zero field its default and checks its range.
func setting(name string, field *float64, def, low, high float64) error {
	if *field == 0 {
		*field = def
	}
	if *field >= low && *field <= high {
		return nil
	}
	return fmt.Errorf("sorption: %w: %s %g, want %g to %g", ErrConfig, name, *field, low, high)
}

func input(name string, x, low, high float64, unit string) error {
	if x >= low && x <= high {
		return nil
	}
	unit = strings.TrimRight(" "+unit, " ")
	return fmt.Errorf("sorption: %w: %s %g%s, want %g to %g%s", ErrRange, name, x, unit, low, high, unit)
}

const maxSpan = 366 * 24 * time.Hour

// divide splits a span into equal steps of at most a second.
func divide(span time.Duration) (steps int, seconds float64, err error) {
	if span == time.Second {
		return 1, 1, nil
	}
	if span < 0 || span > maxSpan {
		return 0, 0, fmt.Errorf("sorption: %w: step %v, want 0s to %v", ErrRange, span, maxSpan)
	}
	steps = int((span + time.Second - 1) / time.Second)
	return steps, span.Seconds() / float64(max(steps, 1)), nil
}

// clamp is much quicker than the built-in min and max, which mind NaNs and signed zeros.
func clamp(x, low, high float64) float64 {
	if x < low {
		return low
	}
	if x > high {
		return high
	}
	return x
}

func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}
