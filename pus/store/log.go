package store

import (
	"sort"

	"github.com/lagrange/lagrange/pus"
)

const blockPackets = 64

// log is a row of packets, numbered from the first that it ever held. It grows at
// one end and shrinks at the other, a block at a time.
type log struct {
	blocks     []*block // blocks[0] holds the packet numbered first
	spare      *block
	first, end uint64
	bytes      int64
	// steps are the packets whose time is before that of the one before them.
	steps []uint64
}

type block struct {
	entries [blockPackets]entry
	bytes   []byte
}

type entry struct {
	time pus.Time
	end  uint32 // in the block's bytes
	sent bool
}

// span is the packets numbered from, and up to but without to.
type span struct{ from, to uint64 }

func (l *log) block(n uint64) *block { return l.blocks[n/blockPackets-l.first/blockPackets] }

func (l *log) entry(n uint64) *entry { return &l.block(n).entries[n%blockPackets] }

func (l *log) packet(n uint64) []byte {
	b, i, start := l.block(n), n%blockPackets, uint32(0)
	if i > 0 {
		start = b.entries[i-1].end
	}
	return b.bytes[start:b.entries[i].end:b.entries[i].end]
}

func (l *log) push(packet []byte, at pus.Time, sent bool) {
	if l.end > l.first && at < l.entry(l.end-1).time {
		l.steps = append(l.steps, l.end)
	}
	if l.end%blockPackets == 0 {
		if l.spare == nil {
			// The packets of one store are much alike, so this seldom grows or is half empty.
			l.spare = &block{bytes: make([]byte, 0, blockPackets*(l.bytes+int64(len(packet)))/int64(l.end-l.first+1))}
		}
		l.blocks, l.spare = append(l.blocks, l.spare), nil
	}
	b := l.block(l.end)
	b.bytes = append(b.bytes, packet...)
	b.entries[l.end%blockPackets] = entry{at, uint32(len(b.bytes)), sent}
	l.end++
	l.bytes += int64(len(packet))
}

func (l *log) pop() {
	l.bytes -= int64(len(l.packet(l.first)))
	if l.first++; l.first%blockPackets == 0 {
		l.spare, l.blocks[0] = l.blocks[0], nil
		l.blocks, l.spare.bytes = l.blocks[1:], l.spare.bytes[:0]
	}
	if len(l.steps) > 0 && l.steps[0] == l.first {
		l.steps = l.steps[1:]
	}
}

// between returns the packets stored from one time to another, inclusive.
func (l *log) between(from, to pus.Time) (spans []span) {
	for i, start := 0, l.first; i <= len(l.steps); i++ {
		end := l.end
		if i < len(l.steps) {
			end = l.steps[i]
		}
		search := func(reached func(pus.Time) bool) uint64 {
			return start + uint64(sort.Search(int(end-start), func(i int) bool { return reached(l.entry(start + uint64(i)).time) }))
		}
		s := span{search(func(t pus.Time) bool { return t >= from }), search(func(t pus.Time) bool { return t > to })}
		if s.from < s.to {
			spans = append(spans, s)
		}
		start = end
	}
	return spans
}

// firstFrom returns the first packet stored at a time or later, or else the end.
func (l *log) firstFrom(t pus.Time) uint64 {
	if spans := l.between(t, pus.MaxTime); spans != nil {
		return spans[0].from
	}
	return l.end
}

func (l *log) id(n uint64) PacketID {
	h, _ := pus.ParseHeader(l.packet(n)) // it was checked on its way in
	return PacketID{h.APID, h.Count}
}
