package mtl

import (
	"cmp"
	"slices"
	"sort"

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

// queue orders commands for release. It is a B+ tree and not a heap, because at
// a million commands a heap misses the cache at each of its twenty levels.
type queue struct {
	root     *node
	n        int
	inserted uint64
}

// fanout is the most commands in a leaf, and the most children of another node.
const fanout = 32

// node is a leaf with commands, or has children. None is empty.
type node struct {
	commands []stored
	children []*node
	starts   []pus.Time // of each child after the first
}

func (q *queue) len() int { return q.n }

func (q *queue) push(s stored) {
	q.inserted++
	s.order = q.inserted
	q.place(s)
}

// place puts s after every command that is not later.
func (q *queue) place(s stored) {
	if q.root == nil {
		q.root = new(node)
	}
	if right, start := q.root.insert(&s, true); right != nil {
		q.root = &node{children: []*node{q.root, right}, starts: []pus.Time{start}}
	}
	q.n++
}

// insert returns the later part of the node, and its start, if it had to split.
func (n *node) insert(s *stored, last bool) (*node, pus.Time) {
	if n.children == nil {
		i := sort.Search(len(n.commands), func(i int) bool { return n.commands[i].at > s.at })
		if n.commands = slices.Insert(n.commands, i, *s); len(n.commands) <= fanout {
			return nil, 0
		}
		cut := fanout / 2
		if last && i == fanout {
			cut = fanout // a plan in time order leaves its leaves full
		}
		right := &node{commands: split(&n.commands, cut)}
		return right, right.commands[0].at
	}
	i := sort.Search(len(n.starts), func(i int) bool { return n.starts[i] > s.at })
	child, start := n.children[i].insert(s, last && i == len(n.starts))
	if child == nil {
		return nil, 0
	}
	n.children, n.starts = slices.Insert(n.children, i+1, child), slices.Insert(n.starts, i, start)
	if len(n.children) <= fanout {
		return nil, 0
	}
	right := &node{children: split(&n.children, fanout/2), starts: split(&n.starts, fanout/2)}
	start, n.starts = n.starts[fanout/2-1], n.starts[:fanout/2-1]
	return right, start
}

// split cuts a slice, and returns the tail with room to fill up.
func split[T any](all *[]T, cut int) []T {
	tail := append(make([]T, 0, fanout+1), (*all)[cut:]...)
	*all = slices.Delete(*all, cut, len(*all))
	return tail
}

// first returns the next command, or nil. It is valid until the queue changes.
func (q *queue) first() *stored {
	if q.n == 0 {
		return nil
	}
	n := q.root
	for n.children != nil {
		n = n.children[0]
	}
	return &n.commands[0]
}

// pop removes the command with this order, which is expected to be the first.
func (q *queue) pop(order uint64) {
	if s := q.first(); s == nil || s.order != order {
		// Whoever was sent the command changed the timeline before returning.
		q.deleteFunc(func(s *stored) bool { return s.order == order })
		return
	}
	q.n--
	if q.root.dropFirst() {
		q.root = nil
	} else if len(q.root.children) == 1 {
		q.root = q.root.children[0]
	}
}

func (n *node) dropFirst() (empty bool) {
	if n.children == nil {
		n.commands[0], n.commands = stored{}, n.commands[1:]
		return len(n.commands) == 0
	}
	if n.children[0].dropFirst() {
		if len(n.children) == 1 {
			return true
		}
		n.children[0], n.children, n.starts = nil, n.children[1:], n.starts[1:]
	}
	return false
}

// walk visits the commands in order of release.
func (n *node) walk(visit func(*stored)) {
	if n == nil {
		return
	}
	for i := range n.commands {
		visit(&n.commands[i])
	}
	for _, child := range n.children {
		child.walk(visit)
	}
}

// selectFunc returns the commands that match, in order of release.
func (q *queue) selectFunc(match func(*stored) bool) (found []*stored) {
	q.root.walk(func(s *stored) {
		if match(s) {
			found = append(found, s)
		}
	})
	return found
}

// deleteFunc builds the tree again without the commands that match.
func (q *queue) deleteFunc(match func(*stored) bool) (deleted int) {
	old := *q
	q.root, q.n = nil, 0
	old.root.walk(func(s *stored) {
		if !match(s) {
			q.place(*s)
		}
	})
	return old.n - q.n
}
