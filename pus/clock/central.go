package clock

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The default IDs of the central clock's events.
const (
	// EventSet, a [pus.Info], says that ground set the clock. Its Params are
	// the step in ticks, in two's complement.
	EventSet uint16 = 0x150
	// EventAbandoned, a [pus.Exception], says that an exchange with a unit was
	// refused or cut short by a reset. Its Params are
	// APID 16 | failure code 16 | 0 32.
	EventAbandoned uint16 = 0x151
)

// Config configures a [Central].
type Config struct {
	// Profile is the layout of the time packets.
	Profile pus.Profile
	// Out, if set, takes the time packets.
	Out pus.Receiver
	// Period is the interval between time packets. The default is a minute.
	// PUS-C counts it in frames: it is then the first power of two of them that
	// is as long, up to 256.
	Period time.Duration
	// Frame is the time between telemetry frames, for PUS-C, up to an hour. The
	// default is a second.
	Frame time.Duration
	// Latency is how long a command takes to reach a unit. It decides which
	// pulse the command refers to, so it matters only from a second up.
	Latency time.Duration
	// Destinations, if set, lists the APIDs of the units. An exchange with any
	// other is refused.
	Destinations []pus.APID
	// MaxQueued limits the exchanges that wait for a pulse. The default is 32.
	MaxQueued int
	// Events replaces default event IDs.
	Events Events
}

// Events holds a mission's own IDs for the clock's events. A zero field takes the
// constant of its name, such as [EventSet].
type Events struct{ Set, Abandoned uint16 }

// Central is the central time reference. It starts equal to steady time. It is
// not safe for concurrent use.
type Central struct {
	cfg      Config
	reports  pus.Reporter
	commands pus.Commander

	now    pus.Time
	offset offset
	held   bool // restored, and standing at that time until the next tick

	nextPacket pus.Time
	exponent   uint8 // of the period, in PUS-C
	count      uint16
	dropped    uint64
	packet     []byte
	pending    []exchange
}

// exchange is what is left to send to a unit: next is a subtype.
type exchange struct {
	unit pus.APID
	next uint8
}

// New returns a central clock.
func New(cfg Config) (*Central, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.Period = cmp.Or(cfg.Period, time.Minute)
	cfg.Frame = cmp.Or(cfg.Frame, time.Second)
	cfg.Destinations = slices.Clone(cfg.Destinations)
	cfg.MaxQueued = cmp.Or(cfg.MaxQueued, 32)
	cfg.Events.Set = cmp.Or(cfg.Events.Set, EventSet)
	cfg.Events.Abandoned = cmp.Or(cfg.Events.Abandoned, EventAbandoned)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	if cfg.Period < time.Millisecond || cfg.Latency < 0 || cfg.MaxQueued < 0 {
		return nil, fmt.Errorf("clock: %w: Period is under 1 ms, or Latency or MaxQueued is negative", pus.ErrConfig)
	}
	if cfg.Frame < time.Millisecond || cfg.Frame > time.Hour {
		return nil, fmt.Errorf("clock: %w: Frame %v, want 1ms to 1h", pus.ErrConfig, cfg.Frame)
	}
	if err := cfg.Profile.CheckEvents(cfg.Events.Set, cfg.Events.Abandoned); err != nil {
		return nil, fmt.Errorf("clock: Events: %w", err)
	}
	return &Central{cfg: cfg, exponent: cfg.firstExponent()}, nil
}

// Connect says where the clock's reports and events go, and its commands to
// units. It keeps time without them, but needs both for an exchange with a unit.
func (c *Central) Connect(reports pus.Reporter, commands pus.Commander) {
	c.reports, c.commands = reports, commands
}

// OnBoard returns the on-board time at a steady time.
func (c *Central) OnBoard(now pus.Time) pus.Time {
	if c.held {
		now = c.now
	}
	return c.offset.at(now)
}

// Set makes the clock read onBoard at the steady time now.
func (c *Central) Set(now, onBoard pus.Time) { c.offset, c.held = between(now, onBoard), false }

// Synchronise has the clock set that of a unit, starting at the next pulse.
func (c *Central) Synchronise(unit pus.APID) error { return c.begin(exchange{unit, subtypeArm}) }

// Verify has the clock and a unit both report their time, starting at the next
// pulse.
func (c *Central) Verify(unit pus.APID) error { return c.begin(exchange{unit, subtypeReportTime}) }

func (c *Central) begin(e exchange) error {
	switch {
	case e.unit == pus.TimeAPID || e.unit >= pus.IdleAPID:
		return fmt.Errorf("clock: %w: APID %v, want 0x001 to 0x7FE", pus.ErrData, e.unit)
	case len(c.cfg.Destinations) > 0 && !slices.Contains(c.cfg.Destinations, e.unit):
		return fmt.Errorf("clock: %w: APID %v, want one of %v", pus.ErrData, e.unit, c.cfg.Destinations)
	case c.reports == nil || c.commands == nil:
		return fmt.Errorf("clock: %w: %v: the clock is not connected", pus.ErrUnreachable, e.unit)
	case len(c.pending) >= c.cfg.MaxQueued:
		return fmt.Errorf("clock: %w: %d exchanges are waiting", pus.ErrFull, len(c.pending))
	}
	c.pending = append(c.pending, e)
	return nil
}

// Tick sends a time packet if one is due, starting with the first tick.
// Exchanges go out at the first tick after a pulse, which leaves them most of a
// second to arrive before the next.
func (c *Central) Tick(now pus.Time) {
	if c.held || now >= c.nextPacket || len(c.pending) > 0 {
		c.work(now)
	}
	c.now = now
}

func (c *Central) work(now pus.Time) {
	if c.held {
		c.Set(now, c.OnBoard(now))
	}
	last := c.now
	c.now = now
	if c.cfg.Out != nil && now >= c.nextPacket {
		c.sendTime()
	}
	if len(c.pending) > 0 && now >= nextPulse(last) {
		c.exchange(c.OnBoard(nextPulse(now.Add(c.cfg.Latency))))
	}
}

func (c *Central) sendTime() {
	period := pus.Time(0).Add(c.period())
	c.nextPacket = c.now - (c.now-cmp.Or(c.nextPacket, c.now))%period + period
	tm, err := c.timePacket(c.OnBoard(c.now))
	tm.Count, c.count = c.count, (c.count+1)%(1<<14)
	if c.cfg.Profile.Standard == pus.StandardCCSDS {
		tm.Form = pus.Usual
	}
	if err == nil {
		c.packet, err = c.cfg.Profile.AppendTM(c.packet[:0], tm)
	}
	if err != nil || c.cfg.Out.Receive(c.packet) != nil {
		c.dropped++
	}
}

// Dropped counts the time packets that Out refused, or whose time did not fit its code.
func (c *Central) Dropped() uint64 { return c.dropped }

func (c *Central) exchange(atPulse pus.Time) {
	waiting := c.pending
	c.pending = nil
	for i := 0; i < len(waiting); i++ {
		e := &waiting[i]
		tc := command(e.next, nil)
		if e.next == subtypeTimeCode {
			tc = TimeCode(atPulse)
		}
		switch _, err := c.commands.Send(tc.To(e.unit)); {
		case errors.Is(err, pus.ErrFull):
			c.pending = append(waiting[i:], c.pending...)
			return
		case err != nil:
			c.abandon(*e, pus.CodeOf(err))
		case e.next == subtypeArm:
			e.next = subtypeTimeCode
			i--
		case e.next == subtypeReportTime:
			c.reports.Report(Service, private.Shift(c.cfg.Profile.Tailored())+subtypeCentralTime, atPulse.Append(nil))
		}
	}
}

func (c *Central) abandon(e exchange, code pus.FailureCode) {
	c.reports.Raise(pus.Event{Severity: pus.Exception, ID: c.cfg.Events.Abandoned, Params: uint64(e.unit)<<48 | uint64(code)<<32})
}

// HandleTC executes [Synchronise], [Verify], [Set] or, in PUS-C, [SetRate].
func (c *Central) HandleTC(tc pus.TC) error {
	r, err := c.parse(tc)
	switch {
	case err != nil:
		return err
	case r.subtype == subtypeSynchronise:
		return c.Synchronise(r.unit)
	case r.subtype == subtypeVerify:
		return c.Verify(r.unit)
	case r.subtype == subtypeSetRate:
		c.exponent, c.nextPacket = r.exponent, 0
		return nil
	}
	step := between(r.from, r.to)
	moved := offset(c.OnBoard(c.now)) + step
	if moved < 0 || moved > offset(pus.MaxTime) {
		return fmt.Errorf("clock: %w: a step from %v to %v would leave the range of on-board time", pus.ErrData, r.from, r.to)
	}
	c.offset = between(c.now, pus.Time(moved))
	if c.reports != nil {
		c.reports.Raise(pus.Event{Severity: pus.Info, ID: c.cfg.Events.Set, Params: uint64(step)})
	}
	return nil
}

// Reset does what a processor reset does: waiting exchanges are abandoned, and
// the time runs on (SP-0209, GEF-079).
func (c *Central) Reset() {
	waiting := c.pending
	c.pending = nil
	for _, e := range waiting {
		c.abandon(e, pus.CodeUnreachable)
	}
}

// Version 1 is: on-board time 48.
const (
	stateKind    = "clock"
	stateVersion = 1
)

// MarshalBinary saves the on-board time of the last tick.
func (c *Central) MarshalBinary() ([]byte, error) {
	return state.Seal(stateKind, stateVersion, c.OnBoard(c.now).Append(nil)), nil
}

// UnmarshalBinary makes the clock read the saved time at its next tick, whatever
// the steady time is then, and go on from there. Its error wraps
// [pus.ErrCorrupt], and then nothing has changed.
func (c *Central) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	saved := f.Time()
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	c.offset, c.held = between(c.now, saved), true
	return nil
}
