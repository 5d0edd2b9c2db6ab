package downlink

import (
	"bytes"
	"fmt"
	"math"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

const (
	// liveFrames is the least that a channel queues of live packets. At a higher
	// rate it queues a second's worth, or a tick's.
	liveFrames = 4
	// maxReports bounds the housekeeping reports that thinning tells apart.
	maxReports = 4096
)

// Counts says what a link has done.
type Counts struct {
	// Bits have been on the air while ground listened, in Frames that have arrived
	// and in the one under way.
	Bits, Frames, IdleFrames uint64
	// Live and Dumped packets have been queued for sending. Received have arrived.
	Live, Dumped, Received uint64
	// Thinned and Crowded packets did not go live: for the plan's Thin, and for a
	// full queue. Like all others they are offered to the stores.
	Thinned, Crowded uint64
	// Refused counts the errors of Config.Ground and Config.Frames.
	Refused uint64
}

// Link is a downlink.
type Link struct {
	cfg     Config
	plans   []plan
	wire    selection.Wire
	writer  *frame.Writer
	decoder *frame.Decoder
	chosen  [2]*selection.Set            // by way
	flying  [frame.Channels]bytes.Buffer // the packets that are queued and have not arrived
	counts  Counts
	reports map[report]int

	contact bool
	rate    uint32
	plan    *plan
	room    int // for the live packets of a channel, in bytes
	now     pus.Time
	ticked  bool
	radio
}

type report struct {
	apid pus.APID
	sid  uint16
}

// New returns a link that is out of contact.
func New(cfg Config) (*Link, error) {
	plans, err := cfg.complete()
	if err != nil {
		return nil, fmt.Errorf("downlink: %w: %v", pus.ErrConfig, err)
	}
	l := &Link{cfg: cfg, plans: plans, wire: selection.WireOf(cfg.Profile), reports: map[report]int{}}
	l.Reset()
	l.writer, err = frame.NewWriter(frame.WriterConfig{
		Format: cfg.Format, Spacecraft: cfg.Spacecraft, Profile: cfg.Profile, MaxQueued: math.MaxInt32, // the link has its own limits
	})
	if err == nil {
		l.decoder, err = frame.NewDecoder(frame.DecoderConfig{Format: cfg.Format, OnPacket: func(p frame.Packet) {
			l.counts.Received++
			l.flying[p.Channel].Next(len(p.Bytes))
			l.pass(cfg.Ground, p.Bytes)
		}})
	}
	if err != nil {
		return nil, err
	}
	return l, nil
}

func (l *Link) pass(to pus.Receiver, b []byte) {
	if to != nil && to.Receive(b) != nil {
		l.counts.Refused++
	}
}

// Reset is a processor reset: every packet may go live and be stored again. The
// radio goes on with what it has queued.
func (l *Link) Reset() {
	for way := range l.chosen {
		l.chosen[way] = &selection.Set{}
		l.chosen[way].Put(true, selection.Kind{})
	}
}

// Counts returns the totals so far.
func (l *Link) Counts() Counts { return l.counts }

// Contact reports whether ground hears the link, or would if it were sending.
func (l *Link) Contact() bool { return l.contact }

// SetContact says whether ground listens, from the last tick on.
func (l *Link) SetContact(on bool) {
	l.contact = on
	l.tune(0)
}

// Rate returns the bits a second that ground is getting.
func (l *Link) Rate() uint32 { return l.rate }

// tune reads the rate, and chooses the plan for ticks of a length.
func (l *Link) tune(tick pus.Time) {
	if l.rate, l.plan = 0, nil; l.contact {
		l.rate = l.cfg.Rate()
	}
	if l.rate == 0 {
		l.sent = 0
		return
	}
	for i := range l.plans {
		if l.plans[i].From <= l.rate {
			l.plan = &l.plans[i]
		}
	}
	l.room = max(liveFrames*l.cfg.Format.Size, int(min(uint64(l.rate)/8*uint64(max(tick, pus.Second)/pus.Second), 1<<30)))
}

// Receive takes a telemetry packet, to send live, to store, or both. The only error
// is for bytes that are not one whole packet.
func (l *Link) Receive(packet []byte) error {
	h, err := pus.ParseHeader(packet)
	if err != nil {
		return err
	}
	if h.Size != len(packet) {
		return fmt.Errorf("downlink: %w: %d bytes, but the header says %d", pus.ErrLength, len(packet), h.Size)
	}
	tm, damage := l.cfg.Profile.DecodeTM(packet)
	tm.APID = h.APID
	sent := false
	if l.plan != nil && h.APID != pus.IdleAPID && l.chosen[live].Has(tm.APID, tm.Service, tm.Subtype) {
		channel := Routine
		if damage == nil {
			channel = l.cfg.Channel(tm)
		}
		sent = l.sendLive(channel, tm, packet)
	}
	switch {
	case l.cfg.Memory == nil || !l.chosen[stored].Has(tm.APID, tm.Service, tm.Subtype):
		return nil
	case sent:
		return l.cfg.Memory.ReceiveSent(packet)
	}
	return l.cfg.Memory.Receive(packet)
}

func (l *Link) sendLive(channel uint8, tm pus.TM, packet []byte) bool {
	switch queued := l.writer.Queued(channel); {
	case channel >= frame.Channels || !l.plan.live[channel]:
	case l.thins(tm):
		l.counts.Thinned++
	case queued > 0 && queued+len(packet) > l.room || l.queue(channel, packet) != nil:
		l.counts.Crowded++
	default:
		l.counts.Live++
		return true
	}
	return false
}

func (l *Link) queue(channel uint8, packet []byte) error {
	err := l.writer.Queue(channel, packet)
	if err == nil {
		l.flying[channel].Write(packet)
	}
	return err
}

func (l *Link) thins(tm pus.TM) bool {
	if l.plan.Thin <= 1 || !tm.Is(3, 25) && !tm.Is(3, 26) {
		return false
	}
	if len(l.reports) >= maxReports {
		clear(l.reports)
	}
	width, f := uint8(2), tm.Fields()
	if l.wire.Standard {
		width = l.wire.Bodies.Structure
	}
	key := report{tm.APID, f.ID(width)}
	n := l.reports[key] % l.plan.Thin
	l.reports[key] = n + 1
	return n != 0
}
