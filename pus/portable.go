package pus

import (
	"fmt"
	"math"
)

// Mark records that a telecommand is portable: see [TC.Portable]. Its two values
// are zero and negative zero, which compare equal, so that a built telecommand
// still equals the same one decoded or written out by hand.
type Mark float32

// Portable marks tc as having Herschel and Planck's body, whatever the profile.
// [Profile.Tailor] then gives it the body, and the subtype, that mean the same
// under that profile. Our builders that take no profile mark what they return,
// so eat.Disable or obcp.Start works under either set of bodies. A telecommand
// without the mark is sent as it is.
func (tc TC) Portable() TC {
	tc.Mark = Mark(math.Copysign(0, -1))
	return tc
}

func (m Mark) portable() bool { return math.Float32bits(float32(m)) != 0 }

// tailors is filled as packages are initialised, and only read afterwards.
var tailors [256]func(Profile, TC) (TC, error)

// RegisterTailor sets the function that gives a portable telecommand of a service
// its PUS-C form, of which only Subtype and Data are used. Call it from the init
// function of the package that builds those telecommands.
func RegisterTailor(service uint8, tailor func(Profile, TC) (TC, error)) { tailors[service] = tailor }

// Tailor returns tc as it is sent under this profile, which differs only for a
// [TC.Portable] one under the bodies of PUS-C. Its error says that PUS-C has no
// request of that meaning, or that a value does not fit its field.
// [Profile.AppendTC] calls it, and so do the components' HandleTC methods.
func (p Profile) Tailor(tc TC) (TC, error) {
	if !tc.Mark.portable() || !p.Tailored() {
		return tc, nil
	}
	tailor := tailors[tc.Service]
	if tailor == nil {
		return tc, NoPUSC(tc)
	}
	made, err := tailor(p, tc)
	if err != nil {
		return tc, err
	}
	tc.Subtype, tc.Data, tc.Mark = made.Subtype, made.Data, 0
	return tc, nil
}

// NoPUSC returns the error, an [ErrSubtype], for a portable telecommand that no
// PUS-C request can stand for.
func NoPUSC(tc TC) error {
	return fmt.Errorf("%w: Herschel and Planck's TC(%d,%d) has no equivalent in PUS-C", ErrSubtype, tc.Service, tc.Subtype)
}
