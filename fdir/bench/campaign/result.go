package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
)

// Result is what a campaign found. It does not depend on the order of the runs.
type Result struct {
	Seeds      string         `json:"seeds"`
	Runs       int            `json:"runs"`
	Spacecraft map[string]int `json:"spacecraft"` // the runs of each
	// Invariants are those that the runs were held to.
	Invariants []string `json:"invariants"`
	// Violations and KnownHazards count runs, so those of two ranges add up.
	Violations   int        `json:"violations"`
	KnownHazards int        `json:"known_hazards"`
	Failures     []*Failure `json:"failures"`
	Hazards      []*Failure `json:"hazards"`

	// Coverage says what the seeds reached.
	Coverage []Coverage `json:"coverage,omitempty"`

	// Sweep and Shard repeat the configuration. A sweep has Modes, and one of pairs Races.
	Sweep int           `json:"sweep,omitempty"`
	Shard string        `json:"shard,omitempty"`
	Modes []FailureMode `json:"modes,omitempty"`
	Races []*Race       `json:"races,omitempty"`

	all     map[signature]*Failure
	reached goals
}

// Failure is all the runs that failed in one way.
type Failure struct {
	Invariant string   `json:"invariant"`
	Hazard    string   `json:"hazard,omitempty"`
	Text      string   `json:"text"`
	Runs      int      `json:"runs"`
	Seeds     []uint64 `json:"seeds"` // the ten lowest; in a sweep, the numbers of runs
	// InBase says that the base fails so with no fault added.
	InBase bool `json:"in_base"`
	// Scenario is the text of the shrunk scenario, and File where it has been saved.
	Scenario string `json:"scenario,omitempty"`
	File     string `json:"file,omitempty"`

	first sighting // in the lowest seed
	swept bool
}

const maxListed = 10

// sighting is a finding and the scenario that gave it.
type sighting struct {
	bench.Finding
	scenario *bench.Scenario
	inBase   bool
}

func newResult(cfg Config, invariants []string) *Result {
	r := &Result{
		Sweep: cfg.Sweep, Spacecraft: map[string]int{}, Invariants: invariants,
		Failures: []*Failure{}, Hazards: []*Failure{}, all: map[signature]*Failure{}, reached: goals{},
	}
	if cfg.Sweep == 0 {
		r.Seeds = fmt.Sprintf("%d:%d", cfg.First, cfg.Last)
	}
	if cfg.Shards > 0 {
		r.Shard = fmt.Sprintf("%d/%d", cfg.Shard, cfg.Shards)
	}
	return r
}

func (r *Result) add(seed uint64, spacecraft string, seen []sighting) {
	r.Runs++
	r.Spacecraft[spacecraft]++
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
		f := cmp.Or(r.all[key], &Failure{swept: r.Sweep > 0})
		r.all[key] = f
		i, _ := slices.BinarySearch(f.Seeds, seed)
		if i == 0 {
			f.first, f.Invariant, f.Hazard, f.Text, f.InBase = s, s.Invariant, s.Hazard, s.Text, s.inBase
		}
		f.Runs++
		f.Seeds = slices.Insert(f.Seeds, i, seed)[:min(f.Runs, maxListed)]
	}
}

func (r *Result) sort() {
	r.sortModes()
	for _, f := range r.all {
		if f.Hazard == "" {
			r.Failures = append(r.Failures, f)
		} else {
			r.Hazards = append(r.Hazards, f)
		}
	}
	slices.SortFunc(r.Hazards, func(a, b *Failure) int { return cmp.Compare(a.Hazard, b.Hazard) })
	slices.SortFunc(r.Failures, func(a, b *Failure) int {
		return cmp.Or(cmp.Compare(a.Seeds[0], b.Seeds[0]), cmp.Compare(a.Invariant, b.Invariant), cmp.Compare(a.first.Kind, b.first.Kind))
	})
}

func (r *Result) shrink(ctx context.Context, cfg Config) {
	list := r.Failures
	if cfg.Hazards {
		list = slices.Concat(list, r.Hazards)
	}
	each(ctx, uint64(len(list)), cfg.Workers, func(i uint64) {
		f := list[i]
		small, finding := shrink(f.first.scenario, f.first.Finding)
		f.Scenario, f.Text = small.String(), finding.Text
	})
}

// FileName names the shrunk scenario after its seed, so that several ranges can
// share a folder.
func (f *Failure) FileName() string {
	name := cmp.Or(f.Hazard, f.Invariant+" "+f.first.Kind)
	return fmt.Sprintf("%s-%d-%s.yaml", phrase.Either(f.swept, "run", "seed"), f.Seeds[0], slug(name))
}

func slug(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
	return fmt.Sprintf("%.100s", strings.Join(words, "-"))
}

// String gives the failure with its shrunk scenario.
func (f *Failure) String() string {
	if f.Hazard != "" {
		return plain.Lines(fmt.Sprintf("known %s: %s\n%s", f.Hazard, f.where(), f.replay()))
	}
	return plain.Lines(fmt.Sprintf("VIOLATION of %s: %s\n  %s\n%s\n", f.Invariant, f.Text, f.where(), f.replay()))
}

// String gives each failure and hazard, and then the counts.
func (r *Result) String() string {
	var b strings.Builder
	for _, f := range slices.Concat(r.Failures, r.Hazards) {
		b.WriteString(f.String())
	}
	if len(r.Hazards) > 0 {
		b.WriteString("\n")
	}
	for _, c := range r.Coverage {
		b.WriteString(c.String())
	}
	harmless := 0
	for _, race := range r.Races {
		if len(race.Differs) == 0 {
			harmless++
		} else {
			fmt.Fprintf(&b, "race on %s, in %s: %v\n", plain.Line(race.Spacecraft), phrase.Count(race.Runs, "run"), race)
		}
	}
	if harmless > 0 {
		fmt.Fprintf(&b, "In %s a trigger is lost, and the run ends the same.\n", phrase.Count(harmless, "more race"))
	}
	title := "Seeds " + r.Seeds
	if r.Sweep > 0 {
		title = fmt.Sprint("Sweep ", r.Sweep)
		b.WriteString(r.tally() + ".\n")
	}
	fmt.Fprintf(&b, "%s: %s, %s, %d with a known hazard.\n", title+phrase.Either(r.Shard == "", "", ", shard "+r.Shard), phrase.Count(r.Runs, "run"), phrase.Count(r.Violations, "violation"), r.KnownHazards)
	return b.String()
}

func (f *Failure) where() string {
	if f.InBase {
		return "in the base scenario itself, before any fault is added"
	}
	if f.swept {
		return "in " + phrase.Count(f.Runs, "run")
	}
	return fmt.Sprintf("in %s, first with seed %d", phrase.Count(f.Runs, "run"), f.Seeds[0])
}

func (f *Failure) replay() string {
	var b strings.Builder
	for line := range strings.Lines(f.Scenario) {
		if !strings.HasPrefix(line, "about:") {
			b.WriteString("    " + line)
		}
	}
	if f.File != "" {
		fmt.Fprintf(&b, "  saved as %s\n", f.File)
	}
	return b.String()
}
