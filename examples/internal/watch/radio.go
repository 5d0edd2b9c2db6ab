package watch

import (
	"fmt"
	"hash/maphash"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	link "github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/store"
)

// Downlink is the invariant that a [Radio] judges.
const Downlink = "downlink"

const (
	// maxKnown bounds the packets that are told apart. After it, only the amounts are held.
	maxKnown = 1 << 21
	// idleFrames is one more than it takes to show that the link had nothing to send:
	// the first may have been under way.
	idleFrames = 3
)

// RadioConfig says which link and stores to watch.
type RadioConfig struct {
	Profile pus.Profile
	Step    time.Duration
	Elapsed func() time.Duration
	Link    *link.Link
	Memory  *store.Memory
	// Plans are what the link should have been made with.
	Plans []link.Plan
	// Listening says whether ground could hear during the present tick.
	Listening func() bool
	// Restored says that the link may hold packets of an earlier run.
	Restored bool
}

// Radio watches the way from the packets that are made to those that ground
// receives. It is a [bench.Checker] that leaves it to another to bring a run to rest.
type Radio struct {
	cfg      RadioConfig
	findings []bench.Finding
	accounts []*account

	seed    maphash.Seed
	copies  map[uint64]int32 // that ground may yet get of each packet; nil if not followed
	earlier int64            // packets that were made before the watch began
	largest int              // packet so far, in bytes

	// What has been commanded so far, with or without success.
	dumps             int32
	deletes, withheld bool

	rate   uint32  // of the present tick
	excess float64 // the bytes received beyond the rate

	heard    uint64
	counts   link.Counts // when the accounts were last drawn up
	revision uint64      // of the memory then
	queued   link.Counts // when all that was queued was last found to have arrived
}

// NewRadio starts to watch a link that has sent nothing yet.
func NewRadio(cfg RadioConfig) *Radio {
	r := &Radio{cfg: cfg, seed: maphash.MakeSeed(), counts: cfg.Link.Counts(), revision: cfg.Memory.Revision()}
	if r.earlier = int64(r.counts.Live); !cfg.Restored {
		r.copies = map[uint64]int32{}
	}
	for _, s := range cfg.Memory.Stores() {
		r.accounts = append(r.accounts, &account{Store: s, last: s.Status()})
		r.earlier += s.Status().Packets
	}
	return r
}

// Findings returns the first finding of each kind so far.
func (r *Radio) Findings() []bench.Finding { return slices.Clone(r.findings) }

// Settle has nothing to wait for.
func (r *Radio) Settle(func(time.Duration)) {}

func (r *Radio) fail(kind, format string, args ...any) {
	if !slices.ContainsFunc(r.findings, func(f bench.Finding) bool { return f.Kind == kind }) {
		r.findings = append(r.findings, bench.Finding{Invariant: Downlink, Kind: kind, At: r.cfg.Elapsed(), Text: fmt.Sprintf(format, args...)})
	}
}

// Commanded takes each telecommand before it is executed.
func (r *Radio) Commanded(packet []byte) {
	const choose, stored = 5, 1 // TC(14,5), and its way
	tc, err := r.cfg.Profile.DecodeTC(packet)
	switch f := tc.Fields(); {
	case err != nil:
	case tc.Is(link.Service, choose):
		r.withheld = r.withheld || f.U16() == stored
	case tc.Service != store.Service:
	case slices.Contains([]uint8{7, 9, 14, 128}, tc.Subtype): // dump a span, or move the open dump
		r.dumps++
	case tc.Subtype == 10 || tc.Subtype == 11:
		r.deletes = true
	}
}

// Made takes each packet of telemetry.
func (r *Radio) Made(packet []byte) {
	h, err := pus.ParseHeader(packet)
	if err != nil || h.Size != len(packet) || h.APID == pus.IdleAPID {
		return
	}
	r.largest = max(r.largest, len(packet))
	tm, _ := r.cfg.Profile.DecodeTM(packet)
	var stores int32
	for _, a := range r.accounts {
		if h.APID != pus.TimeAPID && a.Selects(h.APID, tm.Service, tm.Subtype) && a.Status().Storing {
			a.offered++
			stores++
		}
	}
	if len(r.copies) >= maxKnown {
		r.copies = nil
	}
	if r.copies != nil {
		r.copies[maphash.Bytes(r.seed, packet)] += max(stores, 1)
	}
}

// Heard takes each packet that ground receives.
func (r *Radio) Heard(packet []byte) {
	r.heard++
	if !r.cfg.Listening() {
		r.fail("no contact", "ground receives a packet while it is out of contact")
	}
	// A packet counts when its last frame arrives, so a frame and the start of a packet on each channel may come early.
	r.largest = max(r.largest, len(packet))
	if r.excess += float64(len(packet)); r.excess > float64(frame.MaxSize+frame.Channels*r.largest) {
		r.fail("rate", "ground receives more than %d bit/s can carry", r.rate)
	}
	if r.copies == nil {
		return
	}
	key := maphash.Bytes(r.seed, packet)
	left, made := r.copies[key]
	h, _ := pus.ParseHeader(packet)
	switch stores := int32(len(r.accounts)); {
	case !made && r.earlier > 0:
		r.earlier, left = r.earlier-1, stores
	case !made:
		r.fail("not made", "ground receives a packet of %v that was never made", h.APID)
	case left+r.dumps*stores <= 0:
		r.fail("twice", "ground receives a packet of %v again, and no dump was commanded for that", h.APID)
	}
	r.copies[key] = left - 1
}

// Begin comes before each tick. What has happened to the stores since the last is taken as given.
func (r *Radio) Begin() {
	r.rate = r.cfg.Link.Rate()
	r.excess = max(r.excess, 0) - float64(r.rate)/8*r.cfg.Step.Seconds()
	for _, a := range r.accounts {
		if a.offered = 0; r.revision != r.cfg.Memory.Revision() || r.rate > 0 && r.dumps == 0 {
			if a.last = a.Status(); a.last.Dumping && r.dumps == 0 {
				r.copies = nil // a program has started it, and may start any number
			}
		}
	}
	r.counts, r.revision = r.cfg.Link.Counts(), r.cfg.Memory.Revision()
}

// Tick comes after each tick.
func (r *Radio) Tick() {
	counts, plan := r.cfg.Link.Counts(), r.plan()
	for _, a := range r.accounts {
		if a.offered > 0 || r.revision != r.cfg.Memory.Revision() {
			r.balance(a, a.Status(), counts.Live+counts.Dumped-r.counts.Live-r.counts.Dumped)
		}
		r.checkDump(a, plan, counts)
	}
	r.revision = r.cfg.Memory.Revision()
	if counts.IdleFrames >= r.queued.IdleFrames+idleFrames {
		if r.heard < r.queued.Live+r.queued.Dumped {
			r.fail("vanished", "the link is idle, and ground lacks a packet that counts as sent")
		}
		r.queued = counts
	}
}
