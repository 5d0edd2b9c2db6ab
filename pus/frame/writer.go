package frame

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// WriterConfig configures a [Writer].
type WriterConfig struct {
	// Format is that of the frames. The default is [HerschelPlanck].
	Format Format
	// Spacecraft is the 10-bit identifier in each frame.
	Spacecraft uint16
	// Profile is that of the idle packets that complete a frame. The default is
	// [pus.HerschelPlanck].
	Profile pus.Profile
	// MaxQueued limits the bytes that wait in one channel. The default is 128 KiB.
	MaxQueued int
}

// Writer queues packets by channel and cuts them into frames. The caller says
// which channel has the next frame, and when.
type Writer struct {
	// CLCW goes into the frames that follow. It starts as [COP1].
	CLCW CLCW

	cfg      WriterConfig
	master   uint8
	channels [Channels]queue
	zeros    []byte
}

type queue struct {
	bytes []byte
	head  int // of bytes, those that are sent
	first int // from head to the start of a packet
	fill  int // from head to the end of an idle packet that ran over its frame
	count uint32
}

// NewWriter returns a writer whose counts start at zero.
func NewWriter(cfg WriterConfig) (*Writer, error) {
	cfg.Format = cmp.Or(cfg.Format, HerschelPlanck())
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.MaxQueued = cmp.Or(cfg.MaxQueued, 128<<10)
	if err := cmp.Or(cfg.Format.Validate(), cfg.Profile.Validate()); err != nil {
		return nil, err
	}
	w := &Writer{CLCW: COP1, cfg: cfg, zeros: make([]byte, MaxSize)}
	_, err := w.appendIdlePacket(nil, 1)
	switch {
	case err != nil:
		return nil, fmt.Errorf("frame: %w: the profile allows no idle packet: %v", pus.ErrConfig, err)
	case cfg.Spacecraft > maxSpacecraft:
		return nil, fmt.Errorf("frame: %w: spacecraft %d, want at most %d", pus.ErrConfig, cfg.Spacecraft, maxSpacecraft)
	case cfg.MaxQueued < 0:
		return nil, fmt.Errorf("frame: %w: MaxQueued %d, want 0 or more", pus.ErrConfig, cfg.MaxQueued)
	}
	return w, nil
}

// Queue copies one whole packet to the end of a channel. [pus.ErrFull] means
// that it may be tried again after some frames.
func (w *Writer) Queue(channel uint8, packet []byte) error {
	h, err := pus.ParseHeader(packet)
	switch {
	case err != nil:
		return err
	case h.Size != len(packet):
		return fmt.Errorf("frame: %w: a packet of %d bytes, but its header says %d", pus.ErrLength, len(packet), h.Size)
	case channel >= Channels:
		return channelError(channel)
	case len(packet) > w.cfg.MaxQueued:
		return fmt.Errorf("frame: %w: a packet of %d bytes, but MaxQueued is %d", pus.ErrLength, len(packet), w.cfg.MaxQueued)
	case w.Queued(channel)+len(packet) > w.cfg.MaxQueued:
		return errQueueFull
	}
	q := &w.channels[channel]
	q.bytes = append(q.bytes, packet...)
	return nil
}

var errQueueFull = fmt.Errorf("frame: %w in the channel's queue", pus.ErrFull)

// Queued returns how many bytes of packets wait in a channel.
func (w *Writer) Queued(channel uint8) int {
	if channel >= Channels {
		return 0
	}
	q := &w.channels[channel]
	return len(q.bytes) - q.head - q.fill
}

// AppendFrame appends the next frame of a channel, of which the low three bits
// count. Idle packets complete a frame that is part full. A channel with
// nothing queued gives an idle frame.
func (w *Writer) AppendFrame(dst []byte, channel uint8) []byte {
	channel %= Channels
	q, size := &w.channels[channel], w.cfg.Format.DataSize()
	fr := Frame{
		Spacecraft: w.cfg.Spacecraft, Channel: channel, MasterCount: w.master, Count: uint8(q.count),
		Pointer: OnlyIdle, Data: w.zeros[:size], HasCLCW: w.cfg.Format.CLCW, CLCW: w.CLCW,
	}
	high := [longCountSize]byte{byte(q.count >> 24), byte(q.count >> 16), byte(q.count >> 8)}
	if w.cfg.Format.LongCount {
		fr.Secondary = high[:]
	}
	w.master++
	q.count++
	if w.Queued(channel) == 0 {
		return w.cfg.Format.append(dst, &fr)
	}
	q.fill = max(0, q.fill-size)
	for len(q.bytes)-q.head < size {
		q.bytes, _ = w.appendIdlePacket(q.bytes, size-len(q.bytes)+q.head) // NewWriter has tried it
		q.fill = len(q.bytes) - q.head - size
	}
	fr.Pointer, fr.Data = NoPacket, q.bytes[q.head:q.head+size]
	if q.first < size {
		fr.Pointer = uint16(q.first)
	}
	dst = w.cfg.Format.append(dst, &fr)
	q.advance(size)
	return dst
}

func (q *queue) advance(size int) {
	for q.first < size {
		q.first += packetSize(q.bytes[q.head+q.first:])
	}
	q.first -= size
	q.head += size
	if q.head >= len(q.bytes)-q.head {
		q.bytes, q.head = q.bytes[:copy(q.bytes, q.bytes[q.head:])], 0
	}
}

// appendIdlePacket appends the idle packet that is nearest to want bytes. One
// that must be longer runs over into the channel's next frame.
func (w *Writer) appendIdlePacket(dst []byte, want int) ([]byte, error) {
	p, around := w.cfg.Profile, pus.HeaderSize
	if p.CRC {
		around += 2
	}
	size := max(want, around+1)
	if p.WholeWords {
		size = min(size+size%2, p.MaxTM&^1)
	}
	size = max(around, min(size, p.MaxTM))
	idle := pus.TM{APID: pus.IdleAPID, Data: w.zeros[:size-around]}
	if p.Standard != pus.StandardCCSDS {
		idle.Form = pus.Bare
	}
	return p.AppendTM(dst, idle)
}
