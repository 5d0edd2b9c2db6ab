package frame

import (
	"cmp"
	"fmt"
	"hash/crc32"

	"github.com/lagrange/lagrange/pus"
)

// Packet is a packet taken from frames. Only its length has been checked.
type Packet struct {
	Spacecraft uint16
	Channel    uint8
	// Offset is where its first byte lies among the bytes that were read.
	Offset int64
	// Bytes is valid until the next packet is asked for or given.
	Bytes []byte
}

// Counts says what has been read, and what has been missed.
type Counts struct {
	Frames     uint64 // sound frames, of every kind
	IdleFrames uint64
	// Damaged frames failed their checks, or were cut short.
	Damaged uint64
	// Lost frames are those that a channel's count passed over, so most damaged
	// frames are among them.
	Lost uint64
	// LostMaster is the same by the master count. It includes the frames of
	// channels that a recording leaves out.
	LostMaster uint64
	// Repeated frames have the count of the one before them in their channel.
	// An exact copy gives no packets again.
	Repeated uint64

	Packets     uint64 // given, which idle packets never are
	IdlePackets uint64
	// Broken packets began in a sound frame, but their end is missing.
	Broken uint64
}

// Loss is one place at which something is missing.
type Loss struct {
	// Offset is where it came to light, among the bytes that were read.
	Offset int64
	// What went missing there, as in [Counts]. Channel is that of Lost and Broken.
	Damaged, Lost, Broken uint64
	Channel               uint8
}

// String says what is missing, as in "3 frames lost on channel 2".
func (l Loss) String() string {
	switch {
	case l.Damaged > 0:
		return frames(l.Damaged) + " damaged"
	case l.Lost > 0 && l.Broken > 0:
		return fmt.Sprintf("%s lost on channel %d, with the end of a packet", frames(l.Lost), l.Channel)
	case l.Lost > 0:
		return fmt.Sprintf("%s lost on channel %d", frames(l.Lost), l.Channel)
	}
	return fmt.Sprintf("a packet cut short on channel %d", l.Channel)
}

func frames(n uint64) string {
	if n == 1 {
		return "1 frame"
	}
	return fmt.Sprintf("%d frames", n)
}

// DecoderConfig configures a [Decoder].
type DecoderConfig struct {
	// Format is that of the frames. The default is [HerschelPlanck].
	Format Format
	// OnPacket is given each packet but the idle ones. It is required.
	OnPacket func(Packet)
	// OnLoss, if set, is told of each loss.
	OnLoss func(Loss)
}

// Decoder puts together the packets of the frames that it is given. It keeps
// channels and spacecraft apart.
type Decoder struct {
	cfg     DecoderConfig
	counts  Counts
	offset  int64
	sources []*source
}

// source is what is known of one spacecraft's frames.
type source struct {
	spacecraft uint16
	master     uint8
	channels   [Channels]assembly
}

type assembly struct {
	seen    bool
	count   uint32
	digest  uint32 // of the last frame
	partial []byte // the start of a packet that a later frame ends
	offset  int64  // of partial
}

// NewDecoder returns a decoder that has seen no frame.
func NewDecoder(cfg DecoderConfig) (*Decoder, error) {
	cfg.Format = cmp.Or(cfg.Format, HerschelPlanck())
	if err := cfg.Format.Validate(); err != nil {
		return nil, err
	}
	if cfg.OnPacket == nil {
		return nil, fmt.Errorf("frame: %w: OnPacket is nil", pus.ErrConfig)
	}
	return &Decoder{cfg: cfg}, nil
}

// Counts returns the totals so far.
func (d *Decoder) Counts() Counts { return d.counts }

// Receive takes one frame, without a marker. A damaged one is counted and
// refused with the error of [Format.Decode], and the next may follow as usual.
func (d *Decoder) Receive(frame []byte) error {
	fr, err := d.cfg.Format.Decode(frame)
	if err != nil {
		d.lose(Loss{Offset: d.offset, Damaged: 1})
	} else {
		d.take(frame, &fr)
	}
	d.offset += int64(len(frame))
	return err
}

// End says that the frames stop here, as at the end of a pass. Packets that are
// begun count as broken, and the frames that follow may have any counts.
func (d *Decoder) End() {
	for _, s := range d.sources {
		for i := range s.channels {
			d.interrupt(&s.channels[i], uint8(i), 0)
		}
	}
	d.sources = nil
}

func (d *Decoder) lose(l Loss) {
	d.counts.Damaged += l.Damaged
	d.counts.Lost += l.Lost
	d.counts.Broken += l.Broken
	if d.cfg.OnLoss != nil {
		d.cfg.OnLoss(l)
	}
}

// interrupt gives up the packet that a channel has begun.
func (d *Decoder) interrupt(a *assembly, channel uint8, lost uint32) {
	l := Loss{Offset: d.offset, Channel: channel, Lost: uint64(lost)}
	if len(a.partial) > 0 && !mayBeIdle(a.partial) {
		l.Broken = 1
	}
	a.partial = a.partial[:0]
	if l.Lost+l.Broken > 0 {
		d.lose(l)
	}
}

func mayBeIdle(start []byte) bool { return start[0]&7 == 7 && (len(start) < 2 || start[1] == 0xFF) }

func (d *Decoder) source(fr *Frame) *source {
	for _, s := range d.sources {
		if s.spacecraft == fr.Spacecraft {
			return s
		}
	}
	s := &source{spacecraft: fr.Spacecraft, master: fr.MasterCount}
	d.sources = append(d.sources, s)
	return s
}

func (d *Decoder) take(raw []byte, fr *Frame) {
	d.counts.Frames++
	s := d.source(fr)
	if step := fr.MasterCount - s.master; step > 1 {
		d.counts.LostMaster += uint64(step - 1)
	}
	s.master = fr.MasterCount
	a := &s.channels[fr.Channel]
	fresh := d.follow(a, raw, fr)
	if fr.Pointer == OnlyIdle {
		d.counts.IdleFrames++
	} else if fresh {
		d.unpack(a, fr, d.offset+int64(len(raw)-d.cfg.Format.trailer(fr.HasCLCW)-len(fr.Data)))
	}
}

// follow checks the channel's count, and reports whether the frame is new.
func (d *Decoder) follow(a *assembly, raw []byte, fr *Frame) bool {
	count, mask := uint32(fr.Count), uint32(0xFF)
	if h := fr.Secondary; d.cfg.Format.LongCount && len(h) >= longCountSize {
		count, mask = count|uint32(h[0])<<24|uint32(h[1])<<16|uint32(h[2])<<8, 0xFFFFFFFF
	}
	digest := crc32.ChecksumIEEE(raw)
	step, seen, same := (count-a.count)&mask, a.seen, digest == a.digest
	a.seen, a.count, a.digest = true, count, digest
	switch {
	case !seen || step == 1:
	case step == 0:
		d.counts.Repeated++
		if same {
			return false
		}
		d.interrupt(a, fr.Channel, 0)
	case step >= 1<<31: // a long count that goes back has been restarted
		d.interrupt(a, fr.Channel, 0)
	default:
		d.interrupt(a, fr.Channel, step-1)
	}
	return true
}

// unpack gives the packets that end in a frame whose data lies at offset.
func (d *Decoder) unpack(a *assembly, fr *Frame, offset int64) {
	at := min(int(fr.Pointer), len(fr.Data))
	if len(a.partial) > 0 {
		// The packet's length and the pointer must agree on where it ends.
		a.partial = append(a.partial, fr.Data[:at]...)
		missing := 1
		if len(a.partial) >= pus.HeaderSize {
			missing = packetSize(a.partial) - len(a.partial)
		}
		if missing == 0 {
			d.give(fr, a.offset, a.partial)
			a.partial = a.partial[:0]
		} else if missing < 0 || fr.Pointer != NoPacket {
			d.interrupt(a, fr.Channel, 0)
		}
	}
	for at < len(fr.Data) {
		rest := fr.Data[at:]
		if len(rest) < pus.HeaderSize || packetSize(rest) > len(rest) {
			a.partial, a.offset = append(a.partial, rest...), offset+int64(at)
			return
		}
		size := packetSize(rest)
		d.give(fr, offset+int64(at), rest[:size:size])
		at += size
	}
}

func (d *Decoder) give(fr *Frame, offset int64, packet []byte) {
	if mayBeIdle(packet) {
		d.counts.IdlePackets++
		return
	}
	d.counts.Packets++
	d.cfg.OnPacket(Packet{Spacecraft: fr.Spacecraft, Channel: fr.Channel, Offset: offset, Bytes: packet})
}
