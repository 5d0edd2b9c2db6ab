// Package report turns a run of a scenario into one page that works offline, and
// into CSV. Its memory and the page's size are bounded, however long the run.
package report

import (
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/internal/textfile"
)

// The names that the page gives to the files beside it.
const (
	PageFile   = "report.html"
	SeriesFile = "series.csv"
	StoryFile  = "story.csv"
)

// Recorder watches one run. It is not safe for concurrent use.
type Recorder struct {
	scenario *scenario.Scenario
	run      *scenario.Run
	next     time.Duration // of the next sample
	series   *series
	lanes    *lanes
	story    story
	chains   chains
	storyCSV *csv.Writer
}

// New starts to record a run that has not advanced yet. The plotted series and
// the whole story go to the two writers, as CSV, while it runs.
func New(s *scenario.Scenario, run *scenario.Run, seriesCSV, storyCSV io.Writer) *Recorder {
	r := &Recorder{
		scenario: s, run: run, storyCSV: csv.NewWriter(storyCSV),
		series: newSeries(run.Spacecraft, s.Duration, seriesCSV), lanes: newLanes(run.Spacecraft),
	}
	r.writeRow("time_s", "kind", "thread", "text")
	return r
}

// Tell takes each line of the story.
func (r *Recorder) Tell(e scenario.Entry) {
	l := lineOf(e)
	thread := ""
	if e.Thread != 0 {
		thread = strconv.Itoa(e.Thread)
	}
	r.writeRow(strconv.FormatFloat(e.At.Seconds(), 'f', -1, 64), string(e.Kind), thread, textfile.Cell(l.Text))
	l.Text = clip(l.Text, maxText)
	l.Fault = r.chains.add(l)
	r.story.add(l)
	r.lanes.look(true)
}

// writeRow leaves an error for Finish to find: the writer keeps it.
func (r *Recorder) writeRow(cells ...string) { _ = r.storyCSV.Write(cells) }

// Advance is the run's own Advance, with a stop at each whole second to take a
// sample. How the run is cut into calls therefore changes nothing in the outputs.
func (r *Recorder) Advance(until time.Duration) {
	for {
		r.run.Advance(min(until, r.next))
		now := r.run.Spacecraft.Elapsed()
		if now >= r.next {
			r.series.sample()
			r.lanes.look(false)
			r.next += sampling
		}
		if now >= until || r.run.Done() {
			return
		}
	}
}

// Finish writes the page, and reports the first failure to write any output.
func (r *Recorder) Finish(page io.Writer) error {
	r.lanes.look(true)
	r.storyCSV.Flush()
	return errors.Join(r.storyCSV.Error(), r.series.err, pageTemplate.Execute(page, r.page()))
}
