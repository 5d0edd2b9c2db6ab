package mil1553

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// wrapTest is a data link recovery in progress: each supervised terminal is
// written to and read back, on the other side and then on the one in use.
type wrapTest struct {
	culprit *remote // nil after a broadcast
	errors  Errors
	since   int64

	side    Side
	next    int     // index of the next unit
	reading *remote // written to, and to be read after wait more slots
	wait    int
	failed  [SideB + 1]uint32 // a bit for each address
}

// everyone stands for a failed loop-back, which is no terminal's doing.
const everyone = 1<<32 - 1

// wrapPattern sets and clears every bit, and makes each word different.
func wrapPattern() (p [MaxWords]uint16) {
	for i := range p {
		p[i] = 1 << (i % 16)
		if i >= 16 {
			p[i] = ^p[i]
		}
	}
	return p
}

// mute stops the profile and starts the test, from the next subframe (REQ-0050).
func (c *Controller) mute(culprit *remote, found Errors) {
	if !slices.ContainsFunc(c.units, func(u *unit) bool { return c.supervised(u.active) }) {
		return
	}
	if c.cfg.MayRecover != nil && !c.cfg.MayRecover() {
		c.withhold(culprit, found)
		return
	}
	c.muted, c.polled = true, nil
	c.test = wrapTest{culprit: culprit, errors: found, since: c.subframe, side: c.side.other()}
	if !c.Healthy(c.test.side) {
		c.test.side = c.side
	}
}

// withhold reports a failed message, at most once in each hold-off time.
func (c *Controller) withhold(culprit *remote, found Errors) {
	if c.subframe < c.quietUntil {
		return
	}
	c.quietUntil = c.after(c.cfg.Recovery.HoldOff)
	rt := Broadcast
	if culprit != nil {
		rt = culprit.rt
	}
	c.raise(pus.Exception, c.cfg.Events.Unrecovered, rt, uint32(found))
}

// unmute lets the profile go on. Unconfirmed telecommands go again with their
// counts (REQ-0120), and the time lost is not held against any terminal.
func (c *Controller) unmute() {
	c.muted = false
	for _, u := range c.units {
		u.awaiting = false
		u.tmDue += c.subframe - c.test.since
	}
}

func (c *Controller) runTest() {
	t := &c.test
	for slot := slotData; slot < slotData+dataSlots; slot++ {
		if r := t.reading; r != nil {
			if t.wait--; t.wait == 0 {
				t.reading = nil
				c.wrap(slot, r, transmit(r.rt, saWrap, MaxWords))
			}
			continue
		}
		r := c.nextToTest()
		if r == nil {
			c.unmute()
			c.judge()
			return
		}
		c.message.Data = wrapPattern()
		if c.wrap(slot, r, receive(r.rt, saWrap, MaxWords)) {
			t.reading, t.wait = r, r.unit.WrapDelay
		}
	}
}

func (c *Controller) nextToTest() *remote {
	for t := &c.test; ; t.side, t.next = c.side, 0 {
		for t.next < len(c.units) {
			r := c.units[t.next].active
			if t.next++; c.supervised(r) {
				return r
			}
		}
		if t.side == c.side {
			return nil
		}
	}
}

// wrap runs half of one terminal's test, and reports whether to go on with it.
// A busy terminal passes unread: it answered, and its flags are for the transfer
// layer to judge.
func (c *Controller) wrap(slot int, r *remote, cmd Command) bool {
	t := &c.test
	m := c.transfer(slot, t.side, cmd)
	switch found := faultsOf(m); {
	case found&LoopBackFailed != 0:
		t.failed[t.side] = everyone
	case found == 0 && m.Status[0]&noData != 0:
	case found != 0 || cmd.Transmit() && m.Data != wrapPattern():
		t.failed[t.side] |= 1 << r.rt
	default:
		return true
	}
	return false
}

// judge acts on the results of the test (REQ-0035, REQ-0070, REQ-0140).
func (c *Controller) judge() {
	here, there := c.test.failed[c.side], c.test.failed[c.side.other()]
	spare := c.Healthy(c.side.other())
	switch {
	case here == 0:
		c.glitch()
	case spare && there == 0:
		c.condemn(here)
		c.side = c.side.other()
	case bits.OnesCount32(here) == 1:
		c.isolate(c.remotes[bits.TrailingZeros32(here)])
	case !spare:
		c.condemn(here)
		c.level3(NoHealthyBus, Broadcast)
	case bits.OnesCount32(there) == 1:
		c.condemn(here)
		c.side = c.side.other()
		c.isolate(c.remotes[bits.TrailingZeros32(there)])
	default:
		c.level3(SeveralFailed, Broadcast)
	}
}

func (c *Controller) condemn(failed uint32) {
	c.unhealthy |= c.side
	c.raise(pus.Exception, c.cfg.Events.Unhealthy, Broadcast, failed)
}

// glitch reports an error that the test did not find again. A terminal that
// keeps causing them would keep the bus muted, so it counts as failed.
func (c *Controller) glitch() {
	rt := Broadcast
	if r := c.test.culprit; r != nil {
		u := r.unit
		if c.test.since-u.lastGlitch >= 2*subframes {
			u.glitches = 0
		}
		u.lastGlitch, rt = c.subframe, r.rt
		if u.glitches++; u.glitches > c.cfg.Recovery.Glitches {
			c.isolate(r)
			return
		}
	}
	c.raise(pus.Info, c.cfg.Events.Glitch, rt, uint32(c.test.errors))
}

// vitalSequence is the recovery of a vital unit (REQ-0140): suspend its terminal,
// try it again, try the redundant one, raise level 3.
type vitalSequence struct {
	stage  vitalStage
	until  int64
	first  *remote // the terminal that failed
	before Flags   // of the redundant one
}

type vitalStage uint8

const (
	untroubled vitalStage = iota
	suspended
	secondChance
	onRedundant
)

// probation is how long a vital terminal must work for its sequence to end. It
// covers a full frame of the profile.
const probation = 2 * time.Second

func (c *Controller) isolate(r *remote) {
	u, v := r.unit, &r.unit.vital
	if r != u.active || !c.supervised(r) {
		return // it was reconfigured during the test
	}
	redundant := u.remotes[len(u.remotes)-1]
	switch {
	case v.stage == untroubled:
		r.flags &^= Valid
		if r.flags.Has(Vital) {
			*v, c.sequences = vitalSequence{stage: suspended, until: c.after(c.cfg.Recovery.Suspend), first: r}, true
		}
		c.raise(pus.Exception, u.Events.Invalid, r.rt, 0)
	case v.stage == secondChance && r != redundant && redundant.flags.Has(Alive|Valid): // only ground makes it Valid (REQ-0152)
		v.stage, v.until, v.before = onRedundant, c.after(probation), redundant.flags
		r.flags &^= Valid
		redundant.flags |= On
		c.raise(pus.Exception, c.cfg.Events.Redundant, redundant.rt, 0)
	default:
		// The sequence failed, so it leaves the matrix as it found it (REQ-0152).
		if v.stage == onRedundant {
			v.first.flags |= Valid
			r.flags = r.flags&^On | v.before&On
		}
		v.stage = untroubled
		c.level3(VitalFailed, r.rt)
	}
	u.glitches = 0
	c.refresh(u)
}

func (c *Controller) advanceVitalSequences() {
	c.sequences = false
	for _, u := range c.units {
		v := &u.vital
		if v.stage != untroubled && c.subframe >= v.until && !c.muted {
			again := v.stage == suspended
			if u.endVitalSequence(); again {
				v.stage, v.until = secondChance, c.after(probation)
			}
			c.refresh(u)
		}
		c.sequences = c.sequences || v.stage != untroubled
	}
}

func (u *unit) endVitalSequence() {
	if u.vital.stage == suspended {
		u.vital.first.flags |= Valid
	}
	u.vital.stage = untroubled
}

// Side returns the medium in use.
func (c *Controller) Side() Side { return c.side }

// Healthy reports whether a side is marked healthy. Only a telecommand or
// [Controller.SetHealth] takes the mark "unhealthy" away.
func (c *Controller) Healthy(s Side) bool { return checkSide(s) == nil && c.unhealthy&s == 0 }

// Recovering reports whether the profile is muted for a wrap-around test.
func (c *Controller) Recovering() bool { return c.muted }

// SelectSide moves the traffic to a healthy side.
func (c *Controller) SelectSide(s Side) error {
	if err := badData(checkSide(s)); err != nil {
		return err
	}
	if !c.Healthy(s) {
		return fmt.Errorf("mil1553: %w: %v", ErrUnhealthy, s)
	}
	c.abandonTest()
	c.side = s
	return nil
}

// SetHealth marks a side healthy or unhealthy (REQ-00145). If that leaves the
// side in use unhealthy and the other healthy, the traffic moves.
func (c *Controller) SetHealth(s Side, healthy bool) error {
	if err := badData(checkSide(s)); err != nil {
		return err
	}
	c.abandonTest()
	if c.unhealthy |= s; healthy {
		c.unhealthy &^= s
	}
	if c.unhealthy == c.side {
		c.side = c.side.other()
	}
	return nil
}

// abandonTest drops a test whose premises changed. An error that is still there
// starts another.
func (c *Controller) abandonTest() {
	if c.muted {
		c.unmute()
	}
}

// SetRecovery replaces Config.Recovery.
func (c *Controller) SetRecovery(r Recovery) error {
	r, err := r.withDefaults()
	if err == nil {
		c.cfg.Recovery = r
	}
	return badData(err)
}

// SetWrapDelay replaces WrapDelay of the [Unit] that has this address. It refuses
// a delay that would take a recovery past 250 ms.
func (c *Controller) SetWrapDelay(rt Address, slots int) error {
	r, err := c.find(rt)
	if err != nil {
		return err
	}
	err = checkWrapSlots(c.units, func(u *unit) int {
		if u == r.unit {
			return slots
		}
		return u.WrapDelay
	})
	if err == nil {
		r.unit.WrapDelay = slots
	}
	return badData(err)
}
