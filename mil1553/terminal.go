package mil1553

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// TerminalConfig configures a [Terminal].
type TerminalConfig struct {
	// Out takes each telecommand, once. It may call the terminal's methods. If
	// it returns pus.ErrFull the packet is neither taken nor confirmed; any
	// other result confirms it. With no Out the terminal is always deaf.
	Out pus.Receiver
	// MaxQueued is how many telemetry packets can wait. The default is 32.
	MaxQueued int
	// OnWords, if set, takes the words of [Controller.SendWords]. It must not
	// keep them.
	OnWords func(words []uint16)
}

// TerminalCounts are a [Terminal]'s totals since it was made.
type TerminalCounts struct {
	TC                 uint64 // telecommands taken
	Repeats            uint64 // descriptors with the count of the last one taken: confirmed, not taken again
	InvalidDescriptors uint64 // wrong layout, or not matching the data (REQ-0220)
	TM                 uint64 // telemetry packets confirmed by the controller
	BadConfirmations   uint64 // wrong or missing (REQ-0300)
	Refused            uint64 // packets that Receive turned down
	Lost               uint64 // packets that were waiting when the power went
}

// Terminal is a unit's side of the transfer layer: it takes telecommands off the
// bus and offers the unit's telemetry. It has no clock, and acts when the
// controller speaks. It is a [Device], and is not safe for concurrent use.
type Terminal struct {
	off, deaf, mute, burst bool
	link
	cfg    TerminalConfig
	tm     queue
	counts TerminalCounts
	roster *roster // of its bus
	place  addresses
	port   *port
}

// link is the part of a terminal that a loss of power clears.
type link struct {
	subframe  uint16
	described bool // a descriptor waits for the next sync
	attempted bool // the controller read telemetry in this subframe
	posted    bool // request is for the first packet of the queue
	offered   bool // and the controller has seen it
	reportAge uint8

	request, tmConfirmation    control
	descriptor, tcConfirmation control
	report                     [3]uint16 // a bad confirmation and its subframe

	frame, nextFrame pus.Time
	timed, nextTimed bool

	tcWords [tcMessages]int
	tc      [MaxTC]byte
	wrap    [MaxWords]uint16
}

// NewTerminal returns a terminal that has power. Attach it to a [SimBus].
func NewTerminal(cfg TerminalConfig) (*Terminal, error) {
	cfg.MaxQueued = cmp.Or(cfg.MaxQueued, 32)
	if cfg.MaxQueued < 0 || cfg.MaxQueued > maxQueue {
		return nil, fmt.Errorf("mil1553: %w: MaxQueued %d, want 1 to %d", pus.ErrConfig, cfg.MaxQueued, maxQueue)
	}
	return &Terminal{cfg: cfg, tm: newQueue(cfg.MaxQueued)}, nil
}

// Receive queues a telemetry packet of 6 to 1,024 bytes. It refuses, and counts
// the refusal, when the queue is full (pus.ErrFull) or the power is off.
func (t *Terminal) Receive(packet []byte) error {
	var err error
	switch {
	case len(packet) < minPacket || len(packet) > MaxTM:
		err = fmt.Errorf("mil1553: %w: telemetry of %d bytes, want %d to %d", pus.ErrLength, len(packet), minPacket, MaxTM)
	case t.off:
		err = errNoPower
	case t.tm.full():
		err = errTMFull
	default:
		t.wake()
		t.tm.push(packet)
		return nil
	}
	t.counts.Refused++
	return err
}

// These can come on every tick for hours, so they are made once.
var (
	errNoPower = fmt.Errorf("mil1553: %w: no power", ErrUnavailable)
	errTMFull  = fmt.Errorf("mil1553: %w in the terminal's telemetry queue", pus.ErrFull)
)

// SetPower switches the terminal. Switching off loses the waiting telemetry, the
// time and the packet counts of the protocol, but not the other settings.
func (t *Terminal) SetPower(on bool) {
	t.wake()
	if !on && !t.off {
		t.counts.Lost += uint64(t.tm.size)
		t.tm.head, t.tm.size, t.link = 0, 0, link{}
	}
	t.off = !on
}

// SetDeaf makes the terminal take and confirm no telecommand, as when the unit's
// software is not running. It is independent of any injected [Fault].
func (t *Terminal) SetDeaf(deaf bool) { t.deaf = deaf }

// SetMute makes the terminal offer no telemetry, which waits in its queue. It is
// independent of any injected [Fault].
func (t *Terminal) SetMute(mute bool) { t.mute = mute }

// SetBurst selects burst mode, in which the next packet is offered as soon as one
// is confirmed. A [Profile] can then give the terminal consecutive subframes;
// otherwise it can use every second one. A burst transfer has no retry.
func (t *Terminal) SetBurst(burst bool) { t.burst = burst }

// Time returns the on-board time at the latest sync, and false until a time
// broadcast has come into force.
func (t *Terminal) Time() (pus.Time, bool) {
	if !t.timed {
		return 0, false
	}
	subframe := t.subframe
	if t.asleep() {
		subframe = t.roster.subframe
	}
	return (t.frame + pus.Time(subframe)*subframeTicks) & pus.MaxTime, true
}

// Pending returns how many telemetry packets are waiting.
func (t *Terminal) Pending() int { return t.tm.size }

// Counts returns the totals.
func (t *Terminal) Counts() TerminalCounts { return t.counts }

// Powered implements [Device].
func (t *Terminal) Powered() bool { return !t.off }

// Answer implements [Device]. An unused subaddress or an illegal mode command
// gets [MessageError].
func (t *Terminal) Answer(cmd Command, data []uint16) Status {
	t.wake()
	code, mode := cmd.Mode()
	switch {
	case len(data) != cmd.Count(), mode && !cmd.legalMode():
		return MessageError
	case !mode && cmd.Transmit():
		return t.transmit(cmd.Subaddress(), data)
	case !mode:
		return t.receive(cmd.Subaddress(), data)
	case code == Synchronize:
		t.sync(0)
	case code == SynchronizeWithData:
		t.sync(data[0] % subframes)
	case cmd.Transmit():
		clear(data)
	}
	return 0
}

func (t *Terminal) transmit(sa int, data []uint16) Status {
	var words []uint16
	switch {
	case sa == saTMControl:
		if !t.mute {
			words, t.offered = t.request[:], t.posted
		}
	case sa >= saData && sa < saData+tmMessages:
		if !t.offered {
			return MessageError // the request that the controller holds is from before a restart
		}
		t.attempted = true
		fillWords(data, t.tm.first(), sa-saData)
		return 0
	case sa == saTCControl:
		words = t.tcConfirmation[:]
	case sa == saStatus:
		words = t.report[:]
	case sa == saWrap:
		words = t.wrap[:]
	default:
		return MessageError
	}
	for i := range data {
		data[i] = 0
		if i < len(words) {
			data[i] = words[i]
		}
	}
	return 0
}

func (t *Terminal) receive(sa int, data []uint16) Status {
	switch {
	case sa == saTMControl && len(data) == len(control{}):
		t.confirmTM(control(data))
	case sa >= saData && sa < saData+tcMessages:
		i := sa - saData
		pus.AppendWords(t.tc[:2*MaxWords*i], data...)
		t.tcWords[i], t.described = len(data), false
	case sa == saTCControl && len(data) == len(control{}):
		t.descriptor, t.described = control(data), true
	case sa == saTime && len(data) == 4 && data[0]&0xFF == timeCode:
		t.nextFrame, t.nextTimed = pus.Time(data[1])<<32|pus.Time(data[2])<<16|pus.Time(data[3]), true
	case sa == saLowLevel && t.cfg.OnWords != nil:
		t.cfg.OnWords(data)
	case sa == saWrap:
		copy(t.wrap[:], data)
	default:
		return MessageError
	}
	return 0
}

func (t *Terminal) sync(subframe uint16) {
	if t.reportAge > 0 {
		if t.reportAge--; t.reportAge == 0 {
			t.report = [3]uint16{}
		}
	}
	if t.attempted {
		// No right confirmation followed the transfer (REQ-0290, REQ-0310).
		t.report = [3]uint16{t.tmConfirmation[0], t.tmConfirmation[1], t.subframe + 1}
		t.attempted, t.reportAge = false, subframes
		t.counts.BadConfirmations++
	}
	if subframe <= t.subframe { // a new frame, even if its first sync was lost
		t.startFrame()
	}
	t.subframe = subframe
	if t.described {
		t.takeTC()
	}
	if t.tm.size > 0 && !t.posted {
		t.post()
	}
}

func (t *Terminal) startFrame() {
	t.frame += pus.Second
	if t.nextTimed {
		t.frame, t.timed, t.nextTimed = t.nextFrame, true, false
	}
}

func (t *Terminal) takeTC() {
	d, written := t.descriptor, t.tcWords
	t.described, t.tcWords = false, [tcMessages]int{}
	if t.deaf || t.cfg.Out == nil {
		return
	}
	valid, size := d.isDescriptor(), 0
	for i := 0; valid && i < d.messages(); i++ {
		valid, size = written[i] == d.words(i), size+2*written[i]
	}
	switch {
	case !valid:
		t.counts.InvalidDescriptors++
	case d.count() == t.tcConfirmation.count():
		t.counts.Repeats++
	default:
		// Confirm first: the command may cut the power, which clears the confirmation.
		before := t.tcConfirmation
		t.tcConfirmation = d
		if err := t.cfg.Out.Receive(trimPad(t.tc[:size])); errors.Is(err, pus.ErrFull) {
			t.tcConfirmation = before
		} else {
			t.counts.TC++
		}
	}
}

func (t *Terminal) post() {
	second := flowPending | uint16(nextCount(t.request.count()))
	if t.burst {
		second |= burstBit
	}
	t.request, t.posted = newControl(len(t.tm.first()), second), true
}

func (t *Terminal) confirmTM(c control) {
	t.tmConfirmation = c
	if !t.offered || c != t.request.finished() {
		return
	}
	t.tm.pop()
	t.counts.TM++
	t.request, t.posted, t.offered, t.attempted = c, false, false, false
	if t.burst && t.tm.size > 0 {
		t.post()
	}
}
