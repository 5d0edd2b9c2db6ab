package campaign

import (
	"cmp"
	"context"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/findings"
	"github.com/lagrange/lagrange/internal/phrase"
)

// Verdict sums up what became of a fault.
type Verdict string

// The verdicts, the gravest first.
const (
	Violation  Verdict = "violation"     // an invariant is broken, and no known hazard accounts for it
	Undetected Verdict = "undetected"    // nothing in the telemetry's events and reports shows it
	Restless   Verdict = "never at rest" // detections or recoveries go on and on
	Undone     Verdict = "undone"        // of a pair: one recovery undoes what the other leaves
	Lost       Verdict = "trigger lost"  // of a pair: the second is detected, and its recovery never starts
	Detected   Verdict = "detected"      // it shows, and nothing is done
	Recovered  Verdict = "recovered"     // it shows, and something is done
	NoEffect   Verdict = "no effect"     // it cannot strike here, as in a unit that is off
)

func (v Verdict) gravity() int {
	return slices.Index([]Verdict{Violation, Undetected, Restless, Undone, Lost, Detected, Recovered, NoEffect}, v)
}

// FailureMode is a row of the failure modes and effects analysis (FMEA).
type FailureMode struct {
	Spacecraft string `json:"spacecraft"`
	// Fault is its kind and keys, as in "hang unit=camera", and Words its line in the story.
	Fault   string  `json:"fault"`
	Words   string  `json:"words"`
	Base    string  `json:"base"`
	Verdict Verdict `json:"verdict"`
	// DetectedBy is the first line that shows it, or "", and DetectedAfter the seconds until then.
	DetectedBy    string  `json:"detected_by"`
	DetectedAfter float64 `json:"detected_after_s"`
	// Symptoms are all the anomalies and refusals that ground sees, and Recovery the actions.
	Symptoms []string `json:"symptoms"`
	Recovery []string `json:"recovery"`
	// Lost are the states that are in order without the fault, and end otherwise.
	Lost      []string `json:"lost"`
	FinalMode string   `json:"final_mode"`
	// Remarks name the broken invariants, the known hazards and the races.
	Remarks []string `json:"remarks"`
	// Scenario is the text that replays it, and File a name for that.
	Scenario string `json:"-"`
	File     string `json:"scenario"`
}

// fault is one entry of a menu.
type fault struct {
	label  string
	steps  []bench.Step // at time 0
	within time.Duration
	// parts are what its keys name.
	parts []string
}

// all returns each fault and event of a menu once.
func (m *menu) all() (faults []*fault) {
	add := func(f *fault, name string, keys ...string) {
		f.label = name
		for _, key := range keys {
			if value := f.steps[0].Field(key); value != "" {
				f.label += " " + key + "=" + value
				f.parts = append(f.parts, strings.ToLower(key+" "+value))
			}
		}
		if !slices.ContainsFunc(faults, func(other *fault) bool { return other.label == f.label }) {
			faults = append(faults, f)
		}
	}
	for _, k := range slices.Compact(slices.Clone(m.kinds)) {
		var keys []string
		for _, key := range k.Keys {
			keys = append(keys, key.Name)
		}
		for _, v := range k.variants {
			f := &fault{steps: []bench.Step{v.fault}, within: k.Within}
			if k.Unit != "" {
				f.parts = []string{strings.ToLower("unit " + k.Unit)}
			}
			if v.probe != nil {
				f.steps = append(f.steps, *v.probe)
			}
			add(f, k.Name, keys...)
		}
	}
	for _, step := range m.events {
		add(&fault{steps: []bench.Step{step}}, "raise", "unit", "event")
	}
	return faults
}

func (f *fault) at(at time.Duration) []bench.Step {
	steps := slices.Clone(f.steps)
	for i := range steps {
		steps[i].At = at
	}
	return steps
}

// strikeAt is when a sweep's fault comes: half-way through the base.
func strikeAt(s *bench.Scenario) time.Duration { return (s.Duration / 2).Truncate(time.Second) }

// singles runs each of the faults on a base.
func singles(ctx context.Context, w *work, base *bench.Scenario, at time.Duration, faults []*fault) []*single {
	runs := make([]*single, len(faults))
	each(ctx, uint64(len(faults)), w.Workers, func(i uint64) {
		runs[i] = &single{observation: observe(base, faults[i].at(at), faults[i].within), fault: faults[i]}
		w.done(func() {})
	})
	if ctx.Err() != nil {
		return nil
	}
	compare(base, runs)
	return runs
}

// sweepSingles runs every fault in every base.
func (p *plan) sweepSingles(ctx context.Context, w *work, r *Result) {
	chosen, numbers, number := map[*base][]*fault{}, map[*fault]uint64{}, uint64(0)
	for _, b := range p.distinct() {
		for _, f := range b.menu.all() {
			if number++; w.takes(number) {
				chosen[b], numbers[f] = append(chosen[b], f), number
				w.total++
			}
		}
	}
	for _, b := range p.distinct() {
		for _, s := range singles(ctx, w, b.Scenario, strikeAt(b.Scenario), chosen[b]) {
			r.add(numbers[s.fault], b.Model().Name, sightings(s.observation))
			r.Modes = append(r.Modes, s.mode(s.fault.label, b.Name))
		}
	}
}

func sightings(o *observation) (all []sighting) {
	for _, f := range o.findings {
		all = append(all, sighting{f, o.scenario, false})
	}
	return all
}

// maxTold bounds each list in a row.
const maxTold = 12

func clip(all []string) []string {
	if more := len(all) - maxTold; more > 0 {
		return append(all[:maxTold:maxTold], fmt.Sprintf("and %d more", more))
	}
	return append([]string{}, all...)
}

func (s *single) mode(label, base string) FailureMode {
	m := FailureMode{
		Spacecraft: s.scenario.Model().Name, Fault: label, Base: base, Verdict: Undetected, Lost: []string{}, Remarks: []string{},
		Words:    strings.Join(s.told(bench.Injected), "; then "),
		Symptoms: clip(s.told(bench.Detection, bench.Failure)), Recovery: clip(s.told(bench.Action)),
	}
	if first, ok := s.detection(); ok {
		m.DetectedBy, m.DetectedAfter = words(first), (first.At - s.lines[0].At).Seconds()
		m.Verdict = Verdict(phrase.Either(len(m.Recovery) > 0, string(Recovered), string(Detected)))
	} else if len(s.lines) > 1 && s.lines[1].Kind == bench.Note && s.lines[1].At == s.lines[0].At {
		m.Verdict, m.Remarks = NoEffect, append(m.Remarks, s.lines[1].Text)
	}
	if m.DetectedBy != "" && s.restless() {
		m.Verdict = Restless
	}
	for i, state := range s.states {
		if state.Name == "mode" && state.Group == "" {
			m.FinalMode = s.final(i)
		} else if s.leaves(i) && state.Tone(s.usual[i]) == bench.Usual && state.Tone(s.final(i)) != bench.Usual {
			m.Lost = append(m.Lost, state.Name+": "+s.final(i))
		}
	}
	for _, f := range s.findings {
		remark := "known " + f.Hazard
		if f.Hazard == "" {
			m.Verdict, remark = Violation, f.Invariant+": "+f.Text
		}
		if !slices.Contains(m.Remarks, remark) {
			m.Remarks = append(m.Remarks, remark)
		}
	}
	replay := s.scenario.With(s.scenario.Steps)
	replay.About = fmt.Sprintf("%s%s, in %s.", findings.ReplayAbout, label, base)
	m.Scenario, m.File = replay.String(), fileName(m.Spacecraft, base, label)
	return m
}

// fileName ends in a hash, since two labels may differ only in their punctuation.
func fileName(spacecraft, base, label string) string {
	hash := fnv.New32a()
	hash.Write([]byte(spacecraft + "\n" + base + "\n" + label))
	return fmt.Sprintf("scenarios/%s-%08x.yaml", slug(strings.TrimSuffix(base, ".yaml")+" "+label), hash.Sum32())
}

func (r *Result) sortModes() {
	slices.SortStableFunc(r.Modes, func(a, b FailureMode) int {
		return cmp.Or(cmp.Compare(a.Spacecraft, b.Spacecraft), cmp.Compare(a.Fault, b.Fault), cmp.Compare(a.Base, b.Base))
	})
}
