package mil1553

import (
	"errors"

	"github.com/lagrange/lagrange/pus"
)

// Errors in words and messages.
var (
	ErrWord    = errors.New("invalid word")
	ErrMessage = errors.New("malformed message")
)

// Errors of a [Controller] or a [Terminal]. They also wrap pus.ErrData for a bad
// argument, pus.ErrAPID, pus.ErrLength and pus.ErrFull.
var (
	// ErrUnavailable refuses a packet for a unit that is off, dead, invalid or
	// Sick_TC, or from a terminal without power.
	ErrUnavailable = pus.NewError(pus.CodeUnreachable, "terminal unavailable")
	// ErrUnhealthy refuses a change to a side that is marked unhealthy.
	ErrUnhealthy = pus.NewError(pus.CodeState, "bus marked unhealthy")
)
