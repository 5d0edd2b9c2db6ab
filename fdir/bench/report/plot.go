package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/phrase"
)

// plotHeight is a plot's height in its own units, fine enough for the cursor to read
// values back. Its width is in seconds. The page stretches it to fit.
const plotHeight = 100_000

// colours is how many the page has for traces.
const colours = 6

type plotView struct {
	Title, Unit string
	Log         bool
	Ticks       []tick
	Low, High   float64 // the ends of the axis
	Lines       []lineView
	Bands       []band
	Limits      string
}

// band is the part of a plot beyond a limit, in percent of its height.
type band struct{ Top, Height float64 }

type lineView struct {
	Label, Path, Range string
	Colour, Decimals   int
}

// tick is a mark on an axis, at a percentage from the left or the top.
type tick struct {
	At    float64
	Label string
}

// axis maps values to heights.
type axis struct {
	low, high float64
	log       bool
	marks     []float64
}

// newAxis leaves a margin round the values, and marks round numbers.
func newAxis(low, high, minSpan float64, mayLog bool) axis {
	if mayLog && low > 1e-4 && high/low > 8 {
		a := axis{low: low / 1.15, high: high * 1.15, log: true}
		steps := []float64{1, 2, 5}
		if high/low > 200 {
			steps = steps[:1]
		}
		for decade := math.Floor(math.Log10(a.low)); decade < math.Log10(a.high); decade++ {
			for _, step := range steps {
				if v := step * math.Pow(10, decade); v >= a.low && v <= a.high {
					a.marks = append(a.marks, v)
				}
			}
		}
		return a
	}
	margin := max((high-low)*0.08, (minSpan-(high-low))/2)
	a := axis{low: low - margin, high: high + margin}
	rough := (a.high - a.low) / 6
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	for n := math.Ceil(max(a.low, min(low, 0)) / step); n*step <= a.high; n++ {
		a.marks = append(a.marks, math.Abs(n)*math.Copysign(step, n+0.5)) // never -0
	}
	return a
}

// depth is 0 at the top and 1 at the bottom.
func (a axis) depth(v float64) float64 {
	if a.log {
		return math.Log(a.high/v) / math.Log(a.high/a.low)
	}
	return (a.high - v) / (a.high - a.low)
}

// views gives the figure whole and, if it dwells near its lowest value but not
// only there, a close-up of that.
func (f figure) views() []plotView {
	extremes := make([]bucket, len(f.traces))
	low, high := math.Inf(1), math.Inf(-1)
	for i, t := range f.traces {
		extremes[i] = t.buckets[0]
		for _, b := range t.buckets {
			extremes[i] = extremes[i].with(b)
		}
		low, high = min(low, extremes[i].low.value), max(high, extremes[i].high.value)
	}
	if low > high {
		return nil
	}
	// The axis reaches the limits, so that the margin to them shows.
	from, to := low, high
	least, most := f.limits()
	for _, limit := range []float64{least, most} {
		if !math.IsInf(limit, 0) {
			from, to = min(from, limit), max(to, limit)
		}
	}
	minSpan := max(f.minSpan, math.Abs(high)/100, 1e-3)
	if from == 0 && to == 0 {
		minSpan = max(minSpan, 2) // there is nothing to scale by
	}
	views := []plotView{f.view(newAxis(from, to, minSpan, f.log))}
	for i, t := range f.traces {
		number := func(v float64) string { return strconv.FormatFloat(v, 'f', t.decimals-1, 64) }
		views[0].Lines[i].Range = phrase.Either(extremes[i].empty(), "stale", number(extremes[i].low.value)+" to "+number(extremes[i].high.value))
	}
	near, buckets := 0, f.traces[0].buckets
	for _, b := range buckets {
		if b.high.value < low+f.closeUp {
			near++
		}
	}
	if high > low+3*f.closeUp && near > len(buckets)/4 {
		v := f.view(newAxis(low, low+f.closeUp, 0, false))
		v.Title = "Close-up"
		views = append(views, v)
	}
	return views
}

func (f figure) view(a axis) plotView {
	v := plotView{Title: f.title, Unit: f.unit, Log: a.log, Low: a.low, High: a.high}
	for _, mark := range a.marks {
		v.Ticks = append(v.Ticks, tick{round(100 * a.depth(mark)), strconv.FormatFloat(mark, 'g', 6, 64)})
	}
	for i, t := range f.traces {
		v.Lines = append(v.Lines, lineView{Label: t.label, Path: t.path(a), Colour: i % colours, Decimals: t.decimals})
	}
	low, high := f.limits()
	shade := func(from, to, limit float64, word string) {
		if math.IsInf(limit, 0) {
			return
		}
		v.Limits += phrase.Either(v.Limits == "", "", ", ") + word + " " + strconv.FormatFloat(limit, 'g', 6, 64)
		if from < to {
			v.Bands = append(v.Bands, band{round(100 * a.depth(to)), round(100 * (a.depth(from) - a.depth(to)))})
		}
	}
	shade(a.low, min(low, a.high), low, "below")
	shade(max(high, a.low), a.high, high, "above")
	return v
}

// limits returns the band in which any of the traces that has limits is in order.
func (f figure) limits() (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, t := range f.traces {
		if t.limits != nil {
			l, h := t.limits()
			low, high = min(low, l), max(high, h)
		}
	}
	if !(low <= high) {
		return math.Inf(-1), math.Inf(1)
	}
	return low, high
}

// path passes through both extremes of each bucket, in the order they came.
func (t *trace) path(a axis) string {
	var path strings.Builder
	pen := "M"
	for _, b := range t.buckets {
		if b.empty() {
			pen = "M"
			continue
		}
		points := []point{b.low, b.high}
		if b.high.at < b.low.at {
			points = []point{b.high, b.low}
		} else if b.high.at == b.low.at {
			points = points[:1]
		}
		for _, p := range points {
			fmt.Fprintf(&path, "%s%d,%.0f ", pen, p.at, a.depth(p.value)*plotHeight)
			pen = ""
		}
	}
	return path.String()
}

func round(percentage float64) float64 { return math.Round(percentage*1e5) / 1e5 }

func percent(at, end time.Duration) float64 {
	return round(100 * float64(at) / float64(max(end, sampling)))
}

// timeTicks marks at most nine round times.
func timeTicks(end time.Duration) (ticks []tick) {
	const s, m, h, d = time.Second, time.Minute, time.Hour, 24 * time.Hour
	step := 200 * d
	for _, candidate := range []time.Duration{
		s, 2 * s, 5 * s, 10 * s, 15 * s, 30 * s, m, 2 * m, 5 * m, 10 * m, 15 * m, 30 * m,
		h, 2 * h, 3 * h, 6 * h, 12 * h, d, 2 * d, 5 * d, 10 * d, 20 * d, 50 * d, 100 * d,
	} {
		if end <= 8*candidate {
			step = candidate
			break
		}
	}
	for at := time.Duration(0); at <= end; at += step {
		label := span(at)
		if step >= d {
			label = fmt.Sprintf("%d d", at/d)
		}
		if at == 0 {
			label = "0"
		}
		ticks = append(ticks, tick{percent(at, end), label})
	}
	return ticks
}

// span gives a length of time in its two largest units.
func span(d time.Duration) string {
	pair := func(major int64, majorUnit string, minor int64, minorUnit string) string {
		if minor == 0 {
			return fmt.Sprintf("%d %s", major, majorUnit)
		}
		return fmt.Sprintf("%d %s %d %s", major, majorUnit, minor, minorUnit)
	}
	switch seconds := int64(d.Round(time.Second) / time.Second); {
	case d < 10*time.Second:
		return strconv.FormatFloat(math.Round(d.Seconds()*10)/10, 'f', -1, 64) + " s"
	case seconds < 60:
		return fmt.Sprintf("%d s", seconds)
	case seconds < 3600:
		return pair(seconds/60, "min", seconds%60, "s")
	default:
		return pair(seconds/3600, "h", seconds/60%60, "min")
	}
}
