package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/sorption"
)

const (
	sampling = time.Second
	// maxBuckets is a little over the width of a plot in pixels, and even.
	maxBuckets = 1200
	// maxRows holds 48 hours at every second. A longer run's CSV skips samples.
	maxRows = 200_000
)

// trace is one quantity over time, in buckets that keep their extremes.
type trace struct {
	column, label string
	decimals      int
	read          func() float64
	buckets       []bucket
}

type point struct {
	at    int64 // in samples
	value float64
}

type bucket struct{ low, high point }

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
	craft   *spacecraft.Spacecraft
	cooler  sorption.State
	figures []figure
	traces  []*trace
	count   int64 // samples taken
	width   int64 // samples in a bucket
	every   int64 // samples to a row of CSV
	csv     io.Writer
	row     []byte
	err     error
}

func newSeries(craft *spacecraft.Spacecraft, duration time.Duration, csv io.Writer) *series {
	s := &series{craft: craft, csv: csv, width: 1, every: 1}
	for int64(duration/sampling)/s.every > maxRows {
		s.every *= 10
	}
	if craft.Cooler != nil {
		s.figures = s.coolerFigures()
	}
	s.figures = append(s.figures, figure{title: "Power", unit: "W", minSpan: 20, traces: []*trace{
		{column: "power_W", label: "all LCLs", decimals: 1, read: craft.Power.Power},
	}})
	header := "time_s"
	for _, f := range s.figures {
		for _, t := range f.traces {
			s.traces, header = append(s.traces, t), header+","+t.column
		}
	}
	_, s.err = io.WriteString(csv, header+"\n")
	return s
}

// coolerFigures names its columns as a scenario names the values it can expect.
func (s *series) coolerFigures() []figure {
	c := &s.cooler
	of := func(column, label string, decimals int, value *float64, scale float64) *trace {
		return &trace{column: column, label: label, decimals: decimals, read: func() float64 { return *value * scale }}
	}
	beds := figure{title: "Bed temperatures", unit: "K", minSpan: 10}
	for i := range c.Beds {
		beds.traces = append(beds.traces, of(fmt.Sprintf("bed%d_K", i), fmt.Sprint("bed ", i), 2, &c.Beds[i].TempK, 1))
	}
	return []figure{
		beds,
		{title: "Cold end", unit: "K", log: true, minSpan: 0.5, closeUp: 1.2, traces: []*trace{
			of("lvhx1_K", "LVHX1", 3, &c.LVHX1K, 1), of("lvhx2_K", "LVHX2", 3, &c.LVHX2K, 1),
		}},
		{title: "High pressure", unit: "bar", minSpan: 1, traces: []*trace{of("high_bar", "tank", 3, &c.HighPa, 1e-5)}},
		{title: "Low pressure", unit: "bar", log: true, minSpan: 0.05, traces: []*trace{of("low_bar", "return", 4, &c.LowPa, 1e-5)}},
	}
}

func (s *series) sample() {
	if cooler := s.craft.Cooler; cooler != nil {
		s.cooler = cooler.Plant(cooler.Side()).Physics().State()
	}
	if s.count == s.width*maxBuckets {
		s.halve()
	}
	writing, fresh := s.count%s.every == 0 && s.err == nil, s.count%s.width == 0
	s.row = strconv.AppendInt(s.row[:0], s.count, 10)
	for _, t := range s.traces {
		p := point{s.count, t.read()}
		if last := len(t.buckets) - 1; fresh {
			t.buckets = append(t.buckets, bucket{p, p})
		} else {
			t.buckets[last] = t.buckets[last].with(bucket{p, p})
		}
		if writing {
			s.row = appendFixed(append(s.row, ','), p.value, t.decimals)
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
		for i := range maxBuckets / 2 {
			t.buckets[i] = t.buckets[2*i].with(t.buckets[2*i+1])
		}
		t.buckets = t.buckets[:maxBuckets/2]
	}
	s.width *= 2
}
