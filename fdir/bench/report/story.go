package report

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/lagrange/lagrange/fdir/bench"
)

// The page's share for each part of the story, in bytes of HTML.
const (
	headBudget = 700 << 10
	tailBudget = 300 << 10
	maxText    = 1000 // bytes of one line
)

// line is an entry of the story as the page shows it.
type line struct {
	At        time.Duration
	Kind      bench.Kind
	Who, Text string // Text begins with Who
	Fault     int    // the number of the fault that it is tied to, or 0
	thread    int
}

func lineOf(e bench.Entry) line {
	return line{At: e.At, Kind: e.Kind, Who: e.Who, Text: strings.TrimSpace(e.Who + " " + e.Text), thread: e.Thread}
}

// cost is at least the size of the line in the page, markup and escapes included.
func (l line) cost() int {
	n := 170 + len(l.Text)
	for _, c := range []byte(l.Text) {
		if strings.IndexByte("<>&'\"+\x00", c) >= 0 {
			n += 4
		}
	}
	return n
}

func clip(text string, size int) string {
	if len(text) <= size {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size] + "…"
}

// story keeps the beginning and the end of a story that is too long to keep whole.
type story struct {
	Head, Tail         []line
	Omitted            int
	headCost, tailCost int
}

func (s *story) add(l line) {
	if s.headCost < headBudget {
		s.Head, s.headCost = append(s.Head, l), s.headCost+l.cost()
		return
	}
	s.Tail, s.tailCost = append(s.Tail, l), s.tailCost+l.cost()
	for ; s.tailCost > tailBudget; s.Omitted++ {
		s.Tail, s.tailCost = s.Tail[1:], s.tailCost-s.Tail[0].cost()
	}
}
