package pus

import (
	"fmt"
	"math"

	"github.com/lagrange/lagrange/internal/tailors"
)

// Mark records that a telecommand is portable: see [TC.Portable]. Its two values
// are zero and negative zero, which compare equal, so that a built telecommand
// still equals the same one decoded or written out by hand. Do not compute with it.
type Mark float32

// Portable marks tc as having Herschel and Planck's body, whatever the profile.
// [Profile.Tailor] then gives it the body, and the subtype, that mean the same
// under that profile. Our builders that take no profile mark what they return,
// so eat.Disable or obcp.Start works under either set of bodies. A telecommand
// without the mark is sent as it is.
//
// Assignment, [TC.To] and [TC.Clone] keep the mark. JSON, gob and a copy of some
// fields do not: call [Profile.Tailor] first, as you must before you read or change
// Subtype or Data.
func (tc TC) Portable() TC {
	tc.Mark = Mark(math.Copysign(0, -1))
	return tc
}

func (m Mark) portable() bool { return math.Float32bits(float32(m)) != 0 }

// firstOwnService is the lowest service that the standard leaves to missions.
const firstOwnService = 128

// Tailor returns tc as it is sent under this profile, which differs only for a
// [TC.Portable] one under the bodies of PUS-C. Its error says that PUS-C has no
// request of that meaning, or that a value does not fit its field.
// [Profile.AppendTC] calls it, and so do the components' HandleTC methods.
func (p Profile) Tailor(tc TC) (TC, error) {
	if !tc.Mark.portable() || !p.Tailored() {
		return tc, nil
	}
	made := tc
	if tailor, ok := tailors.Of[func(Profile, TC) (TC, error)](tc.Service); ok {
		var err error
		if made, err = tailor(p, tc); err != nil {
			return tc, err
		}
	} else if !tc.Is(serviceFunction, 4) && !tc.Is(serviceTest, 1) && tc.Service < firstOwnService {
		return tc, fmt.Errorf("%w: Herschel and Planck's TC(%d,%d) has no equivalent in PUS-C, or none that this program imports",
			ErrSubtype, tc.Service, tc.Subtype)
	}
	tc.Subtype, tc.Data, tc.Mark = made.Subtype, made.Data, 0
	return tc, nil
}
