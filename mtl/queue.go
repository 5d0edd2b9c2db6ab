package mtl

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// stored is one command. Its reference and checksum are kept beside the packet,
// so that damage is found under any profile and the victim can still be named.
type stored struct {
	at          pus.Time
	order       uint64 // of insertion, from 1
	packet      []byte
	ref         pus.Ref
	subschedule uint16
	sum         uint16
}

func compareStored(a, b *stored) int {
	if a.at != b.at {
		return cmp.Compare(a.at, b.at)
	}
	return cmp.Compare(a.order, b.order)
}

// queue orders commands for release. Plans are mostly uploaded in time order,
// and those commands join a sorted run in constant time; the rest go to a heap.
type queue struct {
	run      []stored
	heap     storedHeap
	inserted uint64
}

func (q *queue) len() int { return len(q.run) + len(q.heap) }

func (q *queue) push(s stored) {
	q.inserted++
	s.order = q.inserted
	if len(q.run) == 0 || q.run[len(q.run)-1].at <= s.at {
		q.run = append(q.run, s)
		return
	}
	q.heap = append(q.heap, s)
	heap.Fix(&q.heap, len(q.heap)-1)
}

func (q *queue) firstIsInHeap() bool {
	return len(q.heap) > 0 && (len(q.run) == 0 || compareStored(&q.heap[0], &q.run[0]) < 0)
}

// first returns the next command, or nil. It is valid until the queue changes.
func (q *queue) first() *stored {
	switch {
	case q.firstIsInHeap():
		return &q.heap[0]
	case len(q.run) > 0:
		return &q.run[0]
	}
	return nil
}

// pop removes the first command if it is the one with this order.
func (q *queue) pop(order uint64) {
	if s := q.first(); s == nil || s.order != order {
		// Whoever was sent the command changed the timeline before returning.
		q.deleteFunc(func(s *stored) bool { return s.order == order })
		return
	}
	if !q.firstIsInHeap() {
		q.run[0], q.run = stored{}, q.run[1:]
		return
	}
	last := len(q.heap) - 1
	q.heap.Swap(0, last)
	q.heap[last], q.heap = stored{}, q.heap[:last]
	if last > 0 {
		heap.Fix(&q.heap, 0)
	}
}

// selectFunc returns the commands that match, in order of release.
func (q *queue) selectFunc(match func(*stored) bool) (found []*stored) {
	for _, part := range [][]stored{q.run, q.heap} {
		for i := range part {
			if match(&part[i]) {
				found = append(found, &part[i])
			}
		}
	}
	slices.SortFunc(found, compareStored)
	return found
}

func (q *queue) deleteFunc(match func(*stored) bool) (deleted int) {
	before := q.len()
	q.run, q.heap = without(q.run, match), without(q.heap, match)
	heap.Init(&q.heap)
	return before - q.len()
}

func without(all []stored, match func(*stored) bool) []stored {
	kept := all[:0]
	for i := range all {
		if !match(&all[i]) {
			kept = append(kept, all[i])
		}
	}
	clear(all[len(kept):])
	return kept
}

// storedHeap is used only through heap.Fix and heap.Init, which box nothing.
type storedHeap []stored

func (h storedHeap) Len() int           { return len(h) }
func (h storedHeap) Less(i, j int) bool { return compareStored(&h[i], &h[j]) < 0 }
func (h storedHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (storedHeap) Push(any)             {}
func (storedHeap) Pop() any             { return nil }
