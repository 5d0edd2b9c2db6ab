package report

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"path/filepath"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/internal/findings"
	"github.com/lagrange/lagrange/internal/phrase"
)

// maxResults limits the table of expectations, in which the unmet come first.
const maxResults = 200

//go:embed page.html page.css
var files embed.FS

//go:embed page.js
var script string

var pageTemplate = template.Must(template.New("page.html").Funcs(template.FuncMap{
	"clock": phrase.Clock, "span": span, "count": phrase.Count,
}).ParseFS(files, "page.html", "page.css"))

type page struct {
	Name, About, Spacecraft, Glossary string
	End                               time.Duration
	Restarted                         bool

	// The page's policy allows this one script, and no other.
	Script     template.JS
	ScriptHash string
	Seconds    float64 // the length of the time axis

	Verdict, Tone  string
	Remarks        []string
	State          []fact
	Unmet, Met     []bench.Result
	OmittedResults int

	Chains    chains
	Marks     []mark
	Ticks     []tick
	Lanes     []laneGroup
	Steady    string
	Plots     []plotView
	Bucket    time.Duration
	RowsEvery time.Duration
	Story     story
}

type fact struct{ Name, Value, Tone string }

// mark is a fault on the time axis.
type mark struct {
	Number int
	At     float64
	Text   string
}

func (r *Recorder) page() page {
	s, end := r.run.Scenario(), r.run.Elapsed()
	p := page{
		Name: filepath.Base(s.Name), About: clip(s.About, 4*maxText), Spacecraft: phrase.Title(s.Model().Name), End: end,
		Restarted: r.run.Catalogue().Hooks.Restarted, Glossary: r.run.Catalogue().Glossary,
		Chains: r.chains, Ticks: timeTicks(end), Story: r.story,
		Bucket: time.Duration(r.series.width) * sampling, RowsEvery: time.Duration(r.series.every) * sampling,
	}
	hash := sha256.Sum256([]byte(script))
	p.Script, p.ScriptHash, p.Seconds = template.JS(script), "sha256-"+base64.StdEncoding.EncodeToString(hash[:]), max(end, sampling).Seconds()
	r.judge(&p)
	for _, l := range r.lanes.main {
		p.State = append(p.State, fact{l.name, l.state.Read(), string(l.tone(l.state.Read()))})
	}
	for _, remark := range r.run.Remarks() {
		p.Remarks = append(p.Remarks, clip(remark, maxText))
	}
	for _, c := range r.chains.Faults {
		p.Marks = append(p.Marks, mark{c.Number, percent(c.Lines[0].At, end), clip(c.Lines[0].Text, maxStageText)})
	}
	p.Lanes, p.Steady = r.lanes.view(end)
	for _, f := range r.series.figures {
		p.Plots = append(p.Plots, f.views()...)
	}
	return p
}

func (r *Recorder) judge(p *page) {
	results, unmet := r.run.Results(), r.run.Unmet()
	switch all := len(results); {
	case len(unmet) > 0:
		p.Tone, p.Verdict = "bad", fmt.Sprintf("%d of %s unmet", len(unmet), phrase.Count(all, "expectation"))
	case all == 0:
		p.Tone, p.Verdict = "other", "No expectation was checked"
	default:
		p.Tone, p.Verdict = "good", fmt.Sprintf("%d of %s met", all, phrase.Count(all, "expectation"))
	}
	for _, f := range findings.Beyond(r.run) {
		if f.Hazard == "" && p.Tone != "bad" {
			p.Tone, p.Verdict, p.Remarks = "bad", "An invariant is broken", append(p.Remarks, p.Verdict+".")
		}
		p.Remarks = append(p.Remarks, clip(findings.Words(f), maxText)+".")
	}
	if !r.run.Done() {
		p.Tone = phrase.Either(len(unmet) > 0, "bad", "changed")
		p.Remarks = append(p.Remarks, p.Verdict+" until then.")
		p.Verdict = fmt.Sprintf("Interrupted at %s of %s", phrase.Clock(p.End), phrase.Clock(r.run.Scenario().Duration))
		if lines := r.run.Undecided(); len(lines) > 0 {
			p.Remarks = append(p.Remarks, fmt.Sprintf("The expectations from line %d on were not checked.", lines[0]))
		}
	}
	p.Unmet = unmet[:min(len(unmet), maxResults)]
	for _, result := range results {
		if result.Met && len(p.Unmet)+len(p.Met) < maxResults {
			p.Met = append(p.Met, result)
		}
	}
	p.OmittedResults = len(results) - len(p.Unmet) - len(p.Met)
}
