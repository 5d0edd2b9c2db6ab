package report

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/textfile"
)

const (
	sampling = time.Second
	// maxBuckets is four times the width of a plot in pixels, which leaves room to
	// zoom. All the traces together get allBuckets, which bounds the page.
	maxBuckets = 4800
	allBuckets = 60_000
	// maxRows holds 48 hours at every second. A longer run's CSV skips samples.
	maxRows = 200_000
)

// trace is one quantity over time, in buckets that keep their extremes.
type trace struct {
	column, label string
	decimals      int
	read          func() (float64, bool)
	limits        func() (low, high float64) // nil if it has none
	buckets       []bucket
}

type point struct {
	at    int64 // in samples
	value float64
}

type bucket struct{ low, high point }

// emptyBucket is one in which the value was stale throughout.
var emptyBucket = bucket{point{value: math.Inf(1)}, point{value: math.Inf(-1)}}

func (b bucket) empty() bool { return b.low.value > b.high.value }

func (b bucket) with(o bucket) bucket {
	if o.low.value < b.low.value {
		b.low = o.low
	}
	if o.high.value >= b.high.value {
		b.high = o.high
	}
	return b
}

// figure is traces that share an axis.
type figure struct {
	title, unit string
	log         bool    // if the values span enough to need it
	minSpan     float64 // so that rounding noise does not fill the plot
	closeUp     float64 // the height of a second plot of the lowest values, or 0
	traces      []*trace
}

type series struct {
	figures []figure
	traces  []*trace
	count   int64 // samples taken
	buckets int64 // the most of one trace; even
	width   int64 // samples in a bucket
	every   int64 // samples to a row of CSV
	csv     io.Writer
	row     []byte
	err     error
}

func newSeries(run *bench.Run, out io.Writer) *series {
	s := &series{csv: out, width: 1, every: 1}
	for int64(run.Scenario().Duration/sampling)/s.every > maxRows {
		s.every *= 10
	}
	header := []string{"time_s"}
	for _, plot := range run.Plots() {
		f := figure{title: plot.Title, log: plot.Log, minSpan: plot.MinSpan, closeUp: plot.CloseUp}
		for _, name := range plot.Values {
			v, _ := run.Value(name) // the bench has checked the names
			i := slices.IndexFunc(s.traces, func(t *trace) bool { return t.column == v.Name })
			if i < 0 {
				i, header = len(s.traces), append(header, textfile.Cell(v.Name))
				s.traces = append(s.traces, &trace{column: v.Name, label: cmp.Or(v.Label, v.Name), decimals: min(cmp.Or(max(v.Decimals, 0), 3), 12), read: v.Read, limits: v.Limits})
			}
			f.traces, f.title, f.unit = append(f.traces, s.traces[i]), cmp.Or(f.title, v.Label, v.Name), cmp.Or(f.unit, v.Unit)
		}
		if strings.HasSuffix(f.title, "_"+strings.TrimPrefix(f.unit, "°")) {
			f.unit = "" // the title has it
		}
		if len(f.traces) > 0 {
			s.figures = append(s.figures, f)
		}
	}
	drawn := 1
	for _, f := range s.figures {
		if drawn += len(f.traces); f.closeUp > 0 {
			drawn += len(f.traces)
		}
	}
	s.buckets = int64(max(min(maxBuckets, allBuckets/drawn), 2)) &^ 1
	s.err = csv.NewWriter(out).WriteAll([][]string{header})
	return s
}

func (s *series) sample() {
	if s.count == s.width*s.buckets {
		s.halve()
	}
	writing, fresh := s.count%s.every == 0 && s.err == nil, s.count%s.width == 0
	s.row = strconv.AppendInt(s.row[:0], s.count, 10)
	for _, t := range s.traces {
		if fresh {
			t.buckets = append(t.buckets, emptyBucket)
		}
		s.row = append(s.row, ',')
		if v, ok := t.read(); ok && !math.IsNaN(v) && !math.IsInf(v, 0) {
			p, last := point{s.count, v}, &t.buckets[len(t.buckets)-1]
			if *last = last.with(bucket{p, p}); writing {
				s.row = appendFixed(s.row, v, t.decimals)
			}
		}
	}
	if s.count++; writing {
		s.row = append(s.row, '\n')
		_, s.err = s.csv.Write(s.row)
	}
}

// appendFixed goes through an integer, which is several times as fast as
// [strconv.AppendFloat] with a fixed number of decimals.
func appendFixed(dst []byte, v float64, decimals int) []byte {
	scaled := v*math.Pow10(decimals) + 0.5
	if !(v >= 1 && scaled < 1e15) {
		return strconv.AppendFloat(dst, v, 'f', decimals, 64)
	}
	dst = strconv.AppendInt(dst, int64(scaled), 10)
	return slices.Insert(dst, len(dst)-decimals, '.')
}

// halve joins the buckets in pairs. They are not sized from the scenario's
// duration, because a run may be interrupted long before its end.
func (s *series) halve() {
	for _, t := range s.traces {
		for i := range s.buckets / 2 {
			t.buckets[i] = t.buckets[2*i].with(t.buckets[2*i+1])
		}
		t.buckets = t.buckets[:s.buckets/2]
	}
	s.width *= 2
}
