package cli

import (
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"github.com/schollz/progressbar/v3"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/internal/program"
)

// Lines are joined up to this width, and within this time of the first.
const (
	columns = 110
	breath  = 1500 * time.Millisecond
)

// teller prints the story, and keeps the progress bar out of its way. What one
// actor does in one breath shares a line, as far as it fits.
type teller struct {
	out     io.Writer
	held    bench.Entry // the line so far, if it has a kind
	bar     *progressbar.ProgressBar
	showing bool
}

func (t *teller) tell(e bench.Entry) {
	t.reach(e.At)
	if e.Kind != bench.Procedure && e.Kind != bench.Action {
		defer t.flush()
	}
	joined := t.held
	joined.Text += "; " + e.Text
	alike := e.Kind == joined.Kind && e.Who == joined.Who && e.Thread == joined.Thread
	if alike && utf8.RuneCountInString(joined.String()) <= columns {
		t.held = joined
		return
	}
	t.flush()
	t.held = e
}

// reach prints the line that is held once nothing more can join it.
func (t *teller) reach(now time.Duration) {
	if now > t.held.At+breath {
		t.flush()
	}
}

func (t *teller) flush() {
	if t.held.Kind != "" {
		t.hideProgress()
		fmt.Fprintln(t.out, plain.Line(t.held.String()))
		t.held = bench.Entry{}
	}
}

func (t *teller) finish() {
	t.flush()
	t.hideProgress()
}

// showProgress draws a bar, if stderr is a terminal. A failure to draw harms nothing.
func (t *teller) showProgress(stderr io.Writer, done, all time.Duration) {
	if !program.IsTerminal(stderr) || done >= all {
		return
	}
	if t.bar == nil {
		t.bar = progressbar.NewOptions64(int64(all), progressbar.OptionSetWriter(stderr), progressbar.OptionSetDescription("simulating"),
			progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	}
	_ = t.bar.Set64(int64(done))
	t.showing = true
}

func (t *teller) hideProgress() {
	if t.showing {
		_ = t.bar.Clear()
		t.showing = false
	}
}
