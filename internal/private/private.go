// Package private holds what our services share to speak PUS-C, and users do not
// need: the registration of their translators, and the move of a service that has no
// standard body to the subtypes left to missions, so that none of its own is misread.
package private

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/tailors"
	"github.com/lagrange/lagrange/pus"
)

// RegisterTailor sets the function that gives a portable telecommand of a service
// its PUS-C form, of which only Subtype and Data are used. Call it from the init
// function of the package that builds those telecommands.
func RegisterTailor(service uint8, tailor func(pus.Profile, pus.TC) (pus.TC, error)) {
	tailors.Set(service, tailor)
}

// NoPUSC returns the error for a portable telecommand that no PUS-C request can stand for.
func NoPUSC(tc pus.TC) error {
	return fmt.Errorf("%w: Herschel and Planck's TC(%d,%d) has no equivalent in PUS-C", pus.ErrSubtype, tc.Service, tc.Subtype)
}

// First is the lowest of the subtypes left to missions.
const First = 128

// Shift returns what is added to each subtype.
func Shift(tailored bool) uint8 {
	if tailored {
		return First
	}
	return 0
}

// Tailor is the function to give [RegisterTailor] for a service that moves.
func Tailor(_ pus.Profile, tc pus.TC) (pus.TC, error) {
	if tc.Subtype >= First { // the sum would wrap to a standard subtype
		return tc, NoPUSC(tc)
	}
	tc.Subtype += First
	return tc, nil
}
