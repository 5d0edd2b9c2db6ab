package pus

import (
	"errors"
	"fmt"
	"slices"
)

// FailureCode says in a verification report why a telecommand failed.
type FailureCode uint16

// The standard codes. They refuse a telecommand at acceptance, in TM(1,2).
const (
	CodeAPID    FailureCode = 0
	CodeLength  FailureCode = 1
	CodeCRC     FailureCode = 2
	CodeService FailureCode = 3
	CodeSubtype FailureCode = 4
	CodeData    FailureCode = 5
)

// Lagrange's own codes, for a well-formed telecommand that could not be
// executed. They are reported in TM(1,8).
const (
	CodeFailed      FailureCode = 128 // any error that has no code
	CodeFull        FailureCode = 129
	CodeNotFound    FailureCode = 130
	CodeState       FailureCode = 131
	CodeUnreachable FailureCode = 132
)

// The errors behind the failure codes. Callers wrap them with what was found
// and what was expected.
var (
	ErrAPID        = NewError(CodeAPID, "illegal APID")
	ErrLength      = NewError(CodeLength, "incomplete packet or invalid length")
	ErrCRC         = NewError(CodeCRC, "incorrect checksum")
	ErrService     = NewError(CodeService, "illegal packet type")
	ErrSubtype     = NewError(CodeSubtype, "illegal packet subtype")
	ErrData        = NewError(CodeData, "illegal or inconsistent data")
	ErrFull        = NewError(CodeFull, "no room")
	ErrNotFound    = NewError(CodeNotFound, "not found")
	ErrState       = NewError(CodeState, "not allowed in this state")
	ErrUnreachable = NewError(CodeUnreachable, "destination unreachable")
)

var (
	// ErrConfig is wrapped by every constructor's refusal of a configuration.
	ErrConfig = errors.New("bad configuration")
	// ErrCorrupt is wrapped by every refusal of saved state.
	ErrCorrupt = errors.New("saved state is unreadable")
	// ErrPending is returned by a [Handler] whose telecommand goes on after the
	// call. It ends the command later with [App.Complete].
	ErrPending = errors.New("execution continues")
)

// String gives the meaning of the code, or its number if it is a mission's own.
func (c FailureCode) String() string {
	if c == CodeFailed {
		return "execution failed"
	}
	for _, err := range general {
		if CodeOf(err) == c {
			return err.Error()
		}
	}
	return fmt.Sprintf("failure code %d", uint16(c))
}

var general = [...]error{
	ErrAPID, ErrLength, ErrCRC, ErrService, ErrSubtype, ErrData,
	ErrFull, ErrNotFound, ErrState, ErrUnreachable,
}

type codedError struct {
	code FailureCode
	text string
}

func (e *codedError) Error() string { return e.text }

func (e *codedError) Is(target error) bool {
	t, ok := target.(*codedError)
	return ok && t.code == e.code && slices.Contains(general[:], target)
}

// NewError returns a new error value that maps to the failure code. For
// [errors.Is] it also matches this package's error of that code, so that
// eat.ErrNoEntry, say, is an [ErrNotFound].
func NewError(code FailureCode, text string) error { return &codedError{code, text} }

// CodeOf returns the failure code of err or of an error that it wraps, and
// [CodeFailed] if there is none.
func CodeOf(err error) FailureCode {
	if e, ok := errors.AsType[*codedError](err); ok {
		return e.code
	}
	return CodeFailed
}

type rejection struct{ error }

func (r rejection) Unwrap() error { return r.error }

// Reject marks err as a refusal at acceptance, so that it is reported in
// TM(1,2) although its code is not one of the standard six.
func Reject(err error) error {
	if err == nil {
		return nil
	}
	return rejection{err}
}

func isRejection(err error) bool {
	if err == nil {
		return false
	}
	_, marked := errors.AsType[rejection](err)
	return marked || CodeOf(err) <= CodeData
}
