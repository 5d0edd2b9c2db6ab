package cli

import (
	"fmt"
	"io"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
)

func tellOpening(w io.Writer, r *bench.Run) {
	if about := r.Scenario().About; about != "" {
		fmt.Fprintln(w, plain.Lines(about))
	}
	verb := phrase.Either(r.Catalogue().Hooks.Restarted, "restarts from its saved state", "starts")
	fmt.Fprintf(w, "%s %s%s.\n\n", plain.Line(phrase.Title(r.Scenario().Model().Name)), verb, summary(r))
}

func summary(r *bench.Run) string {
	text := plain.Line(r.Summary())
	return phrase.Either(text == "", "", ": "+text)
}

func tellEnding(w io.Writer, r *bench.Run) {
	fmt.Fprintf(w, "\n%s %s%s.\n", phrase.Either(r.Done(), "After", "Interrupted after"), phrase.Clock(r.Elapsed()), summary(r))
	remarks := r.Remarks()
	if all := len(r.Results()); all > 0 {
		remarks = append(remarks, fmt.Sprintf("Expectations met: %d of %d.", all-len(r.Unmet()), all))
	}
	for len(remarks) > 0 {
		line, n := remarks[0], 1
		for ; n < len(remarks) && len(line)+1+len(remarks[n]) <= columns; n++ {
			line += " " + remarks[n]
		}
		fmt.Fprintln(w, plain.Line(line))
		remarks = remarks[n:]
	}
}
