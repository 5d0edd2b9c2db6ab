// Package private moves a service that has no body in PUS-C to the subtypes that
// the standard leaves to missions, so that none of its own is misread.
package private

import "github.com/lagrange/lagrange/pus"

// First is the lowest of those subtypes.
const First = 128

// Shift returns what is added to each subtype.
func Shift(tailored bool) uint8 {
	if tailored {
		return First
	}
	return 0
}

// Tailor is the function to give [pus.RegisterTailor].
func Tailor(_ pus.Profile, tc pus.TC) (pus.TC, error) {
	tc.Subtype += First
	return tc, nil
}
