// Package findings tells the outputs of a run what its results leave out.
package findings

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
)

// Beyond returns the findings that are not also unmet results: those of the
// checkers, and those at rest.
func Beyond(r *bench.Run) []bench.Finding {
	unmet := r.Unmet()
	return slices.DeleteFunc(r.Findings(), func(f bench.Finding) bool {
		return f.Invariant == "always" || slices.ContainsFunc(unmet, func(u bench.Result) bool {
			return u.Line == 0 && u.At == f.At && u.What == "the invariant "+f.Invariant
		})
	})
}

// Words gives a finding as a sentence, without the full stop.
func Words(f bench.Finding) string {
	return fmt.Sprintf("At %s the invariant %s is broken%s: %s",
		phrase.Clock(f.At), f.Invariant, phrase.Either(f.Hazard == "", "", " by the known "+f.Hazard), f.Text)
}

// ReplayAbout begins the "about" of each scenario that replays a row of a sweep.
const ReplayAbout = "Replays the failure mode "
