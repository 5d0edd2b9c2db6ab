package pus

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
)

// JoinerConfig configures a [Joiner].
type JoinerConfig struct {
	// MaxBytes limits what is held of all unfinished messages, counting 64 bytes
	// for each segment besides its data. The default is 16 MiB.
	MaxBytes int
	// OnDrop, if not nil, is given each run of segments that made no message. The
	// reason wraps [ErrNotFound] if a segment never came, or [ErrFull].
	OnDrop func(segments []TM, reason error)
}

// Joiner puts together telemetry that was sent in segments. A message is a first
// segment, any middle ones and a last, with consecutive counts on one APID. They
// may come repeated, or up to 16 counts out of order.
//
// It is not safe for concurrent use.
type Joiner struct {
	cfg  JoinerConfig
	held int
	runs [IdleAPID + 1][]segmentRun
}

// A segmentRun is a part of a message, in order and without holes.
type segmentRun []TM

const segmentCost = 64

// NewJoiner returns a Joiner that holds nothing.
func NewJoiner(cfg JoinerConfig) (*Joiner, error) {
	if cfg.MaxBytes < 0 {
		return nil, fmt.Errorf("pus: %w: MaxBytes is %d, want 0 or more", ErrConfig, cfg.MaxBytes)
	}
	cfg.MaxBytes = cmp.Or(cfg.MaxBytes, 16<<20)
	return &Joiner{cfg: cfg}, nil
}

// Add takes a packet and returns the message that it completes, with the number
// of its segments, or zero if it completes none. A standalone packet is its own
// message. Any other has the header of its first segment, made standalone, and
// the data of all.
func (j *Joiner) Add(tm TM) (message TM, segments int) {
	runs := &j.runs[tm.APID&IdleAPID]
	if j.expire(runs, tm) {
		return TM{}, 0
	}
	if tm.Grouping == Standalone {
		return tm, 1
	}
	run := segmentRun{tm.Clone()}
	j.held += run.cost()
	if before := take(runs, func(r segmentRun) bool { return r.leadsTo(run) }); before != nil {
		run = append(before, run...)
	}
	run = append(run, take(runs, run.leadsTo)...)
	switch {
	case j.held > j.cfg.MaxBytes:
		j.drop(run, fmt.Errorf("%w: unfinished messages take more than %d bytes", ErrFull, j.cfg.MaxBytes))
	case run[0].Grouping == FirstSegment && run.last().Grouping == LastSegment:
		j.held -= run.cost()
		message = run[0]
		message.Grouping = Standalone
		for _, segment := range run[1:] {
			message.Data = append(message.Data, segment.Data...)
		}
		return message, len(run)
	default:
		*runs = append(*runs, run)
	}
	return TM{}, 0
}

// Flush drops all unfinished messages, as at the end of the input.
func (j *Joiner) Flush() {
	for apid, runs := range &j.runs {
		j.runs[apid] = nil
		for _, run := range runs {
			j.drop(run, run.lack())
		}
	}
}

// expire drops the runs that the counts have left behind or are using again, so
// that none is joined to another message. It reports whether tm is already held.
func (j *Joiner) expire(runs *[]segmentRun, tm TM) (held bool) {
	*runs = slices.DeleteFunc(*runs, func(run segmentRun) bool {
		i := int((tm.Count - run[0].Count) & countMask)
		switch {
		case (tm.Count-run.last().Count-1)&countMask < nearCount:
			return false
		case i < len(run) && run[i].Grouping == tm.Grouping && run[i].Time == tm.Time && bytes.Equal(run[i].Data, tm.Data):
			held = true
			return false
		case i >= len(run) && (run[0].Count-tm.Count)&countMask <= nearCount:
			return false
		}
		j.drop(run, run.lack())
		return true
	})
	return held
}

func (j *Joiner) drop(run segmentRun, reason error) {
	j.held -= run.cost()
	if j.cfg.OnDrop != nil {
		j.cfg.OnDrop(run, reason)
	}
}

// take removes and returns the first run that matches, or nil.
func take(runs *[]segmentRun, match func(segmentRun) bool) segmentRun {
	i := slices.IndexFunc(*runs, match)
	if i < 0 {
		return nil
	}
	run := (*runs)[i]
	*runs = slices.Delete(*runs, i, i+1)
	return run
}

func (r segmentRun) last() *TM { return &r[len(r)-1] }

func (r segmentRun) leadsTo(next segmentRun) bool {
	return r.last().Grouping != LastSegment && next[0].Grouping != FirstSegment && (r.last().Count+1)&countMask == next[0].Count
}

func (r segmentRun) cost() (n int) {
	for _, segment := range r {
		n += segmentCost + len(segment.Data)
	}
	return n
}

func (r segmentRun) lack() error {
	count := r.last().Count + 1
	if r[0].Grouping != FirstSegment {
		count = r[0].Count - 1
	}
	return fmt.Errorf("%w: the segment with count %d", ErrNotFound, count&countMask)
}
