// Package report turns a run of a scenario into one page that works offline, and
// into CSV (comma-separated values). Its memory and the page's size are bounded, however long the run.
package report

import (
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/plain"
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
	run      *bench.Run
	next     time.Duration // of the next sample
	series   *series
	lanes    *lanes
	story    story
	chains   chains
	storyCSV *csv.Writer
}

// New starts to record a run that has not advanced yet. The plotted series and
// the whole story go to the two writers, as CSV, while it runs.
func New(run *bench.Run, seriesCSV, storyCSV io.Writer) *Recorder {
	r := &Recorder{
		run: run, storyCSV: csv.NewWriter(storyCSV),
		series: newSeries(run, seriesCSV), lanes: newLanes(run), chains: chains{passes: run.Scenario().HasPasses()},
	}
	r.writeRow("time_s", "kind", "thread", "text")
	r.sample()
	run.OnTick(r.sample)
	return r
}

// Tell takes each line of the story: call it from bench.Options.Tell.
func (r *Recorder) Tell(e bench.Entry) {
	l := lineOf(e)
	thread := ""
	if e.Thread != 0 {
		thread = strconv.Itoa(e.Thread)
	}
	r.writeRow(strconv.FormatFloat(e.At.Seconds(), 'f', -1, 64), string(e.Kind), thread, textfile.Cell(l.Text))
	l.Text = clip(l.Text, maxText)
	l.Fault = r.chains.add(l)
	r.story.add(l)
	r.lanes.stir()
}

// writeRow leaves an error for Finish to find: the writer keeps it.
func (r *Recorder) writeRow(cells ...string) { _ = r.storyCSV.Write(cells) }

// sample takes one for each whole second that has come.
func (r *Recorder) sample() {
	now := r.run.Elapsed()
	due := now >= r.next
	for ; now >= r.next; r.next += sampling {
		r.series.sample()
	}
	r.lanes.tick(due)
}

// Finish writes the page, and reports the first failure to write any output.
func (r *Recorder) Finish(page io.Writer) error {
	r.lanes.look(true)
	r.storyCSV.Flush()
	return errors.Join(r.storyCSV.Error(), r.series.err, pageTemplate.Execute(plain.Page(page), r.page()))
}
