package frame

import (
	"bufio"
	"io"

	"github.com/lagrange/lagrange/pus"
)

// ReaderConfig configures a [Reader].
type ReaderConfig struct {
	// Format is that of the frames. The default is [HerschelPlanck].
	Format Format
	// OnLoss, if set, is told of each loss, before the packets that end after it.
	OnLoss func(Loss)
}

// Reader gives the packets in a recording of frames, in the order in which
// they end.
//
// It knows a frame by its header and CRC, so anything shorter than a frame may
// lie between two: a [Marker], a ground station's annotation, check symbols.
// Without a CRC, frames must lie end to end or each follow a marker, and damage
// inside one goes unseen.
type Reader struct {
	in      *bufio.Reader
	decoder *Decoder
	err     error

	// gap is how many bytes lay before the last frame that followed no damage.
	gap     int64
	marked  bool
	packets []Packet
	next    int
	bytes   []byte
}

// NewReader returns a reader of in.
func NewReader(in io.Reader, cfg ReaderConfig) (*Reader, error) {
	r := &Reader{in: bufio.NewReaderSize(in, 64<<10)}
	var err error
	r.decoder, err = NewDecoder(DecoderConfig{Format: cfg.Format, OnPacket: r.keep, OnLoss: cfg.OnLoss})
	if err != nil {
		return nil, err
	}
	return r, nil
}

// Counts returns the totals so far. A recording in another format has no Frames.
func (r *Reader) Counts() Counts { return r.decoder.counts }

// Next returns the next packet that is not idle. Losses are no errors: the only
// ones are [io.EOF] and those of the input.
func (r *Reader) Next() (Packet, error) {
	for r.next == len(r.packets) {
		if r.err != nil {
			return Packet{}, r.err
		}
		r.packets, r.next, r.bytes = r.packets[:0], 0, r.bytes[:0]
		r.err = r.readFrame()
	}
	r.next++
	return r.packets[r.next-1], nil
}

func (r *Reader) keep(p Packet) {
	start := len(r.bytes)
	r.bytes = append(r.bytes, p.Bytes...)
	p.Bytes = r.bytes[start:len(r.bytes):len(r.bytes)]
	r.packets = append(r.packets, p)
}

func (r *Reader) skip(n int) {
	n, _ = r.in.Discard(n) // they have been peeked at
	r.decoder.offset += int64(n)
}

func (r *Reader) readFrame() error {
	d := r.decoder
	format, start := d.cfg.Format, d.offset
	for {
		step := 1
		if format.NoCRC {
			step = r.align()
		}
		b, err := r.in.Peek(format.Size)
		if err != nil {
			r.skip(len(b))
			if run := d.offset - start; run > r.gap {
				d.lose(Loss{Offset: start, Damaged: r.framesIn(run + int64(format.Size) - 1)})
			}
			d.End()
			return err
		}
		run := d.offset - start
		if fr, ok := format.split(b); ok && r.believe(&fr, run) && (format.NoCRC || pus.CRC(b) == 0) {
			if run < int64(format.Size) {
				r.gap = run
			} else {
				d.lose(Loss{Offset: start, Damaged: r.framesIn(run)})
			}
			d.take(b, &fr)
			r.skip(len(b))
			return nil
		}
		r.skip(step)
	}
}

// framesIn says how many frames, each with its gap, a run of bytes would hold.
func (r *Reader) framesIn(run int64) uint64 {
	return uint64(max(1, run/(int64(r.decoder.cfg.Format.Size)+r.gap)))
}

// believe keeps a search from taking noise for the frame of a new spacecraft,
// as a 16-bit CRC alone would let it do once in some megabytes.
func (r *Reader) believe(fr *Frame, run int64) bool {
	for _, s := range r.decoder.sources {
		if s.spacecraft == fr.Spacecraft {
			return true
		}
	}
	return len(r.decoder.sources) == 0 || run%(int64(r.decoder.cfg.Format.Size)+r.gap) == r.gap
}

// align moves past the next marker, if the recording has them. It returns how
// far to go on if no frame is there.
func (r *Reader) align() int {
	for {
		b, err := r.in.Peek(len(Marker))
		if string(b) == Marker {
			r.marked = true
			r.skip(len(Marker))
			return 0
		}
		if err != nil || !r.marked {
			return r.decoder.cfg.Format.Size
		}
		r.skip(1)
	}
}
