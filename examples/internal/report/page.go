package report

import (
	"embed"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/examples/internal/phrase"
	"github.com/lagrange/lagrange/examples/scenario"
)

// maxResults limits the table of expectations, in which the unmet come first.
const maxResults = 200

//go:embed page.html page.css
var files embed.FS

var pageTemplate = template.Must(template.New("page.html").Funcs(template.FuncMap{
	"clock": phrase.Clock, "span": span, "count": count,
}).ParseFS(files, "page.html", "page.css"))

type page struct {
	Name, About, Spacecraft string
	End                     time.Duration
	Restarted               bool

	Verdict, Tone  string
	Remarks        []string
	State          []fact
	Unmet, Met     []scenario.Result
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

// count gives a number with its noun, which takes an s in the plural.
func count(n int, noun string) string { return fmt.Sprint(n, " ", noun, either(n == 1, "", "s")) }

func (r *Recorder) page() page {
	craft := r.run.Spacecraft
	mission, end := string(craft.Mission()), craft.Elapsed()
	p := page{
		Name: filepath.Base(r.scenario.Name), About: clip(r.scenario.About, 4*maxText),
		Spacecraft: strings.ToUpper(mission[:1]) + mission[1:], End: end, Restarted: craft.Restarted(),
		Chains: r.chains, Ticks: timeTicks(end), Story: r.story,
		Bucket: time.Duration(r.series.width) * sampling, RowsEvery: time.Duration(r.series.every) * sampling,
	}
	r.judge(&p)
	for _, l := range r.lanes.states {
		p.State = append(p.State, fact{l.name, l.read(), tone(l.read())})
	}
	if craft.Cooler != nil {
		p.State = append(p.State, fact{Name: "Cold end", Value: fmt.Sprintf("%.1f K", r.series.cooler.LVHX1K)})
	}
	p.State = append(p.State, fact{Name: "Power", Value: fmt.Sprintf("%.0f W", craft.Power.Power())})
	state := craft.State()
	if state.TimelinePending > 0 {
		p.Remarks = append(p.Remarks, "The timeline still holds "+count(state.TimelinePending, "command")+".")
	}
	if n := len(state.ActionsDisabled); n > 0 {
		p.Remarks = append(p.Remarks, "The event/action table is left with "+count(n, "action")+" disabled.")
	}
	for _, c := range r.chains.Faults {
		p.Marks = append(p.Marks, mark{c.Number, percent(c.Lines[0].At, end), clip(c.Lines[0].Text, maxStageText)})
	}
	p.Lanes, p.Steady = r.lanes.view(end)
	if r.series.count > 0 {
		for _, f := range r.series.figures {
			p.Plots = append(p.Plots, f.views(end)...)
		}
	}
	return p
}

func (r *Recorder) judge(p *page) {
	results, unmet := r.run.Results(), r.run.Unmet()
	switch all := len(results); {
	case len(unmet) > 0:
		p.Tone, p.Verdict = "bad", fmt.Sprintf("%d of %s unmet", len(unmet), count(all, "expectation"))
	case all == 0:
		p.Tone, p.Verdict = "other", "No expectation was checked"
	default:
		p.Tone, p.Verdict = "good", fmt.Sprintf("%d of %s met", all, count(all, "expectation"))
	}
	if !r.run.Done() {
		p.Tone = either(len(unmet) > 0, "bad", "changed")
		p.Remarks = append(p.Remarks, p.Verdict+" until then.")
		p.Verdict = fmt.Sprintf("Interrupted at %s of %s", phrase.Clock(p.End), phrase.Clock(r.scenario.Duration))
		if i := slices.IndexFunc(r.scenario.Steps, func(s scenario.Step) bool { return s.Verb == "expect" && s.At > p.End }); i >= 0 {
			p.Remarks = append(p.Remarks, fmt.Sprintf("The expectations from %s on (line %d) were not checked.",
				phrase.Clock(r.scenario.Steps[i].At), r.scenario.Steps[i].Line))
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
