package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/program"
)

// result is what a campaign found. It does not depend on the order of the runs.
type result struct {
	Seeds      string                     `json:"seeds"`
	Runs       int                        `json:"runs"`
	Spacecraft map[spacecraft.Mission]int `json:"spacecraft"`
	// Violations and KnownHazards count runs, so those of two ranges add up.
	Violations   int        `json:"violations"`
	KnownHazards int        `json:"known_hazards"`
	Failures     []*failure `json:"failures"`
	Hazards      []*failure `json:"hazards"`

	all map[signature]*failure
}

// failure is all the runs that failed in one way.
type failure struct {
	Invariant invariant.Name `json:"invariant"`
	Hazard    string         `json:"hazard,omitempty"`
	Text      string         `json:"text"`
	Runs      int            `json:"runs"`
	Seeds     []uint64       `json:"seeds"` // the lowest few
	InBase    bool           `json:"in_base"`
	Scenario  string         `json:"scenario,omitempty"` // shrunk
	File      string         `json:"file,omitempty"`

	first sighting // in the lowest seed
}

const maxListed = 10

// sighting is a finding and the scenario that gave it.
type sighting struct {
	invariant.Finding
	scenario *scenario.Scenario
	inBase   bool
}

func newResult(first, last uint64) *result {
	return &result{
		Seeds: fmt.Sprintf("%d:%d", first, last), Spacecraft: map[spacecraft.Mission]int{},
		Failures: []*failure{}, Hazards: []*failure{}, all: map[signature]*failure{},
	}
}

func (r *result) add(seed uint64, mission spacecraft.Mission, seen []sighting) {
	r.Runs++
	r.Spacecraft[mission]++
	if slices.ContainsFunc(seen, func(s sighting) bool { return s.Hazard == "" }) {
		r.Violations++
	}
	if slices.ContainsFunc(seen, func(s sighting) bool { return s.Hazard != "" }) {
		r.KnownHazards++
	}
	counted := map[signature]bool{}
	for _, s := range seen {
		key := signatureOf(s.Finding)
		if counted[key] {
			continue
		}
		counted[key] = true
		f := cmp.Or(r.all[key], &failure{})
		r.all[key] = f
		i, _ := slices.BinarySearch(f.Seeds, seed)
		if i == 0 {
			f.first, f.Invariant, f.Hazard, f.Text, f.InBase = s, s.Invariant, s.Hazard, s.Text, s.inBase
		}
		f.Runs++
		f.Seeds = slices.Insert(f.Seeds, i, seed)[:min(f.Runs, maxListed)]
	}
}

func (r *result) sort() {
	for _, f := range r.all {
		if f.Hazard == "" {
			r.Failures = append(r.Failures, f)
		} else {
			r.Hazards = append(r.Hazards, f)
		}
	}
	slices.SortFunc(r.Hazards, func(a, b *failure) int { return cmp.Compare(a.Hazard, b.Hazard) })
	slices.SortFunc(r.Failures, func(a, b *failure) int {
		return cmp.Or(cmp.Compare(a.Seeds[0], b.Seeds[0]), cmp.Compare(a.Invariant, b.Invariant), cmp.Compare(a.first.Kind, b.first.Kind))
	})
}

func (r *result) shrink(hazardsToo bool, workers int) {
	list := r.Failures
	if hazardsToo {
		list = slices.Concat(list, r.Hazards)
	}
	each(uint64(len(list)), workers, func(i uint64) {
		f := list[i]
		small, finding := shrink(f.first.scenario, f.first.Finding)
		f.Scenario, f.Text = small.String(), finding.Text
	})
}

// deliver prints the result even if a file cannot be written.
func (r *result) deliver(stdout io.Writer, folder string, asJSON bool) error {
	var errs []error
	for _, f := range slices.Concat(r.Failures, r.Hazards) {
		if folder != "" && f.Scenario != "" {
			errs = append(errs, f.write(folder))
		}
	}
	if asJSON {
		errs = append(errs, json.NewEncoder(stdout).Encode(r))
	} else {
		_, err := io.WriteString(stdout, r.String())
		errs = append(errs, err)
	}
	if err := errors.Join(errs...); err != nil || r.Violations == 0 {
		return err
	}
	return program.Failure(fmt.Errorf("an invariant is broken in %d of %s", r.Violations, count(r.Runs, "run")))
}

// write names the file after its seed, so that several ranges can share a folder.
func (f *failure) write(folder string) error {
	name := cmp.Or(f.Hazard, string(f.Invariant)+" "+f.first.Kind)
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	path := filepath.Join(folder, fmt.Sprintf("seed-%d-%s.yaml", f.Seeds[0], strings.Join(words, "-")))
	err := os.WriteFile(path, []byte(f.Scenario), 0o644)
	if err == nil {
		f.File = path
	}
	return err
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func (r *result) String() string {
	var b strings.Builder
	for _, f := range r.Failures {
		fmt.Fprintf(&b, "VIOLATION of %s: %s\n  %s\n%s\n", f.Invariant, f.Text, f.where(), f.replay())
	}
	for _, f := range r.Hazards {
		fmt.Fprintf(&b, "known %s: %s\n%s", f.Hazard, f.where(), f.replay())
	}
	if len(r.Hazards) > 0 {
		b.WriteString("docs/hazards.md describes each known hazard, and mission runs it by name.\n\n")
	}
	fmt.Fprintf(&b, "Seeds %s: %s, %s, %d with a known hazard.\n", r.Seeds, count(r.Runs, "run"), count(r.Violations, "violation"), r.KnownHazards)
	return b.String()
}

func (f *failure) where() string {
	if f.InBase {
		return "in the base scenario itself, before any fault is added"
	}
	return fmt.Sprintf("in %s, first with seed %d", count(f.Runs, "run"), f.Seeds[0])
}

func (f *failure) replay() string {
	var b strings.Builder
	for line := range strings.Lines(f.Scenario) {
		if !strings.HasPrefix(line, "about:") {
			b.WriteString("    " + line)
		}
	}
	if f.File != "" {
		fmt.Fprintf(&b, "  replay: mission %s\n", f.File)
	}
	return b.String()
}
