package main

import "github.com/lagrange/lagrange/pus"

// segments joins messages, and tells of those that stay in pieces.
type segments struct {
	joiner *pus.Joiner
	// firsts holds the times of first segments, more exactly than a pus.TM does.
	firsts  map[segmentKey]stamp
	dropped int64
}

type segmentKey struct {
	apid  pus.APID
	count uint16
}

// A message is what one packet says, or several segments.
type message struct {
	pus.TM
	at       stamp
	segments int // zero if it is unfinished
}

func newSegments(shown *filter, tell messages) (s *segments, err error) {
	s = &segments{firsts: map[segmentKey]stamp{}}
	s.joiner, err = pus.NewJoiner(pus.JoinerConfig{OnDrop: func(run []pus.TM, reason error) {
		first := run[0]
		delete(s.firsts, segmentKey{first.APID, first.Count})
		if shown.showsAPID(first.APID) && shown.showsService(first.Service, first.Subtype) {
			tell.list(&s.dropped, "unfinished messages are", "APID %v: segments from count %d to %d make no message: %v",
				first.APID, first.Count, run[len(run)-1].Count, reason)
		}
	}})
	return s, err
}

func (s *segments) add(tm pus.TM, at stamp) message {
	whole, n := s.joiner.Add(tm)
	switch key := (segmentKey{whole.APID, whole.Count}); {
	case n == 0 && tm.Grouping == pus.FirstSegment:
		s.firsts[segmentKey{tm.APID, tm.Count}] = at
	case n > 1 && tm.Grouping != pus.FirstSegment:
		at = s.firsts[key]
		delete(s.firsts, key)
	}
	return message{whole, at, n}
}
