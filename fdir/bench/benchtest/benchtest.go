// Package benchtest runs scenarios and campaigns under "go test", in a line each:
//
//	func TestScenarios(t *testing.T) { benchtest.Scenarios(t, design, "scenarios/*.yaml") }
//	func TestCampaign(t *testing.T)  { benchtest.Campaign(t, design, 200) }
package benchtest

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/internal/phrase"
)

// maxLines is how much of a story a failed test shows.
const maxLines = 200

// Scenarios runs each file that matches the pattern, or that lies in the folder it
// names, as a parallel subtest. One fails, with the end of its story, if an
// expectation is unmet or if it has none. No file at all is a failure too.
func Scenarios(t *testing.T, design bench.Design, pattern string) {
	t.Helper()
	b, err := bench.New(design)
	if err != nil {
		t.Fatal(err)
	}
	if info, err := os.Stat(pattern); err == nil && info.IsDir() {
		pattern = filepath.Join(pattern, "*.y*ml")
	}
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no scenario matches %q", pattern)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)), func(t *testing.T) {
			t.Parallel()
			if story, err := play(b, file); err != nil {
				t.Errorf("%v\n%s", err, strings.Join(story, "\n"))
			}
		})
	}
}

func play(b *bench.Bench, file string) (story []string, err error) {
	s, err := b.Load(file)
	if err != nil {
		return nil, err
	}
	run, err := s.Start(bench.Options{Tell: func(e bench.Entry) { story = append(story[max(0, len(story)-maxLines+1):], e.String()) }})
	if err != nil {
		return nil, err
	}
	defer run.Close()
	if run.Advance(s.Duration); len(run.Results()) == 0 {
		return nil, &bench.Error{File: file, Err: errors.New("it expects nothing, so it cannot fail")}
	}
	for _, u := range run.Unmet() {
		err = errors.Join(err, &bench.Error{File: file, Line: u.Line, Err: errors.New("at " + phrase.Clock(u.At) + " " + u.String())})
	}
	return story, err
}

// Campaign runs the seeds from 1 to seeds on the design's bases. It fails with the
// shrunk scenario of each violation.
func Campaign(t testing.TB, design bench.Design, seeds int) {
	t.Helper()
	b, err := bench.New(design)
	if err != nil {
		t.Fatal(err)
	}
	r, err := campaign.Run(t.Context(), campaign.Config{Bench: b, First: 1, Last: uint64(max(seeds, 0))})
	if err != nil {
		t.Fatal(err)
	}
	if r.Violations > 0 {
		t.Errorf("\n%v", r)
	}
}
