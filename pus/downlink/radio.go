package downlink

import (
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

const (
	// patience is how many frames a part-filled one lets pass. After that it counts
	// as full, so that no dump keeps an event waiting and no trickle starves a dump.
	patience = 8
	// longestTick keeps the product of a tick and a rate within 64 bits.
	longestTick = pus.Time(12*time.Hour/time.Second) * pus.Second
)

// radio is the frame on the air. Its amounts are in bits times pus.Second, so that
// no rate and no tick leaves a remainder.
type radio struct {
	busy, idle bool
	frame      []byte
	sent       uint64 // of that frame
	fraction   uint64 // of a bit, not yet in Counts.Bits
	dumpCredit int64
	waited     [frame.Channels]int
}

// Tick sends for the time since the last tick, of at most 12 hours, at the rate
// that was read then. Tick it after all that makes telemetry.
func (l *Link) Tick(now pus.Time) {
	var tick pus.Time
	if l.ticked && now > l.now {
		tick = min(now-l.now, longestTick)
	}
	l.now, l.ticked = now, true
	if l.rate > 0 {
		l.transmit(tick)
	}
	l.tune(tick)
}

func (l *Link) transmit(tick pus.Time) {
	whole, budget := uint64(8*l.cfg.Format.Size)*uint64(pus.Second), uint64(l.rate)*uint64(tick)
	l.fraction += budget
	l.counts.Bits += l.fraction / uint64(pus.Second)
	l.fraction %= uint64(pus.Second)
	if l.plan != nil {
		l.dumpCredit = min(l.dumpCredit, int64(whole)) + int64(min(uint64(l.plan.DumpRate)*uint64(tick), 1<<62))
	}
	for budget += l.sent; ; budget -= whole {
		if !l.busy {
			l.begin()
			if l.idle && l.cfg.Frames == nil {
				// Nothing more can come within this tick, and nobody wants the bytes.
				l.counts.Frames, l.counts.IdleFrames = l.counts.Frames+budget/whole, l.counts.IdleFrames+budget/whole
				budget %= whole
			}
		}
		if budget < whole {
			l.sent, l.busy = budget, budget > 0 || !l.idle || l.cfg.Frames != nil
			return
		}
		l.arrive()
	}
}

// begin chooses the next frame: a full one by priority, else a part-filled one.
func (l *Link) begin() {
	size := l.cfg.Format.DataSize()
	l.fetch(size)
	full, part := uint8(frame.IdleChannel), uint8(frame.IdleChannel)
	for _, channel := range l.cfg.Priority {
		queued := l.writer.Queued(channel)
		if queued == 0 {
			continue
		}
		if l.waited[channel]++; full == frame.IdleChannel && (queued >= size || l.waited[channel] > patience) {
			full = channel
		}
		if part == frame.IdleChannel {
			part = channel
		}
	}
	if full == frame.IdleChannel {
		full = part
	}
	l.busy, l.idle, l.waited[full] = true, full == frame.IdleChannel, 0
	if !l.idle || l.cfg.Frames != nil {
		l.frame = l.writer.AppendFrame(l.frame[:0], full)
	}
}

// fetch takes from the stores just enough for a frame on each of their channels.
func (l *Link) fetch(size int) {
	if l.plan == nil {
		return
	}
	for _, s := range l.plan.stores {
		for l.writer.Queued(s.Channel()) < size && (l.plan.DumpRate == 0 || l.dumpCredit > 0) {
			packet := s.Next()
			if packet == nil {
				break
			}
			_ = l.queue(s.Channel(), packet) // it is whole, and the queue is short
			if l.counts.Dumped++; l.plan.DumpRate > 0 {
				l.dumpCredit -= 8 * int64(len(packet)) * int64(pus.Second)
			}
		}
	}
}

func (l *Link) arrive() {
	l.busy = false
	l.counts.Frames++
	l.pass(l.cfg.Frames, l.frame)
	if l.idle {
		l.counts.IdleFrames++
	} else {
		_ = l.decoder.Receive(l.frame) // the link damages none
	}
}
