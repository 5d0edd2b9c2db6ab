package mil1553

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Controller is the bus controller. It is a pus.Receiver of the telecommands for
// its units, and a pus.Handler of those for itself ([Function]). It is not safe
// for concurrent use.
type Controller struct {
	cfg      Config
	sim      *SimBus // cfg.Bus, if it is one
	units    []*unit
	remotes  [Broadcast]*remote
	profiles []*[subframes]*unit
	profile  int

	side      Side
	unhealthy Side // a set

	started  bool
	subframe int64         // the one running, or between ticks the next, from steady time zero
	start    time.Duration // of that subframe
	message  Message

	polled   *remote
	request  control // its answer
	packet   []byte
	sent     [tcPerSubframe]*unit
	tcTurn   int
	lowLevel []lowLevel

	muted      bool
	test       wrapTest
	sequences  bool // a vital sequence may be running
	alarm      Cause
	restUntil  int64
	quietUntil int64 // about failures that may not be recovered
}

// Tick runs every subframe that starts at or before now, whole. Frames start on
// the seconds of steady time. Its cost is proportional to the time that passed.
func (c *Controller) Tick(now pus.Time) {
	now = min(now, pus.MaxTime)
	if !c.started {
		c.started, c.subframe = true, int64((now+subframeTicks-1)/subframeTicks)
		c.sim, _ = c.cfg.Bus.(*SimBus)
		for _, u := range c.units {
			c.startPeriod(u)
		}
	}
	for last := int64(now / subframeTicks); c.subframe <= last; {
		if c.sim.allAsleep(c.side) {
			if c.coast(last); c.subframe > last {
				break
			}
		}
		c.runSubframe()
		c.subframe++
		if cause := c.alarm; cause != 0 {
			if c.alarm = 0; c.cfg.OnAlarm != nil {
				c.cfg.OnAlarm(cause)
			}
		}
	}
}

// Skip passes over the subframes before now, in which the computer had no power.
// Follow it with [Controller.Reset].
func (c *Controller) Skip(now pus.Time) {
	c.subframe = max(c.subframe, int64(min(now, pus.MaxTime)/subframeTicks))
}

// after returns the subframe that is d from now.
func (c *Controller) after(d time.Duration) int64 { return c.subframe + int64(d/subframeTime) }

// runSubframe must agree with duties on when there is nothing to do.
func (c *Controller) runSubframe() {
	n := int(c.subframe % subframes)
	c.start = time.Duration(c.subframe) * subframeTime
	if c.sequences {
		c.advanceVitalSequences()
	}
	testing := c.muted
	c.synchronize(n)
	if testing {
		c.runTest()
		return
	}
	// From here on any message may mute the bus, and exchange then sends no more.
	if i := n / 2; n%2 == 1 && i < len(c.units) {
		c.readStatus(c.units[i])
	}
	if len(c.lowLevel) > 0 {
		c.sendLowLevel()
	}
	if n%tcInterval == 0 {
		c.sendTCs()
		return
	}
	if c.polled != nil && c.request.isRequest() {
		c.collectTM(c.polled)
	}
	c.poll(c.profiles[c.profile][n])
	if i := n%tcInterval - confirmAfter; i >= 0 && i < tcPerSubframe && c.sent[i] != nil {
		c.checkTC(c.sent[i])
	}
	if n == subframes-1 && !c.muted {
		c.checkPeriods()
	}
}

// synchronize makes the broadcasts, which go on while the bus is muted (REQ-0050).
//
//	sync data word: polled address 5 (31 for none) | 00000 | subframe 6 (from 0)
func (c *Controller) synchronize(n int) {
	if n == 0 {
		if !c.syncUnseen(syncFrame, n) {
			c.broadcast(slotSync, syncFrame)
		}
		return
	}
	polled := Broadcast
	if c.polled != nil && n%tcInterval != 0 {
		polled = c.polled.rt
	}
	if !c.syncUnseen(syncWithData, n) {
		c.message.Data[0] = uint16(polled)<<11 | uint16(n)
		c.broadcast(slotSync, syncWithData)
	}
	if n == timeSubframe {
		t := pus.Time(c.subframe) * subframeTicks
		if c.cfg.Clock != nil {
			t = c.cfg.Clock.OnBoard(t)
		}
		t += (subframes - timeSubframe) * subframeTicks
		if !c.sim.tellTime(t, c.side) {
			copy(c.message.Data[:], []uint16{timeCode, uint16(t >> 32), uint16(t >> 16), uint16(t)})
			c.broadcast(slotTime, timeCommand)
		}
	}
}

func (c *Controller) syncUnseen(cmd Command, n int) bool {
	return c.sim.unseen(Broadcast, c.side) && c.sim.sync(cmd, uint16(n), c.side)
}

func (c *Controller) transfer(slot int, side Side, cmd Command) *Message {
	m := &c.message
	m.Time, m.Side, m.Command = c.start+slotStart(slot), side, cmd
	c.cfg.Bus.Transfer(m)
	return m
}

func (c *Controller) broadcast(slot int, cmd Command) {
	if m := c.transfer(slot, c.side, cmd); m.Errors&LoopBackFailed != 0 && !c.muted {
		c.mute(nil, m.Errors)
	}
}

// exchange runs one message of the profile, with its data in c.message, and
// returns the terminal's flags. It returns false if the message failed, which
// starts a recovery (REQ-0030), or was not sent because one has started.
func (c *Controller) exchange(slot int, r *remote, cmd Command) (Status, bool) {
	if c.muted {
		return 0, false
	}
	if p := c.sim.reach(r.rt, c.side); p != nil {
		return c.sim.deliver(p, &c.message, cmd), true
	}
	m := c.transfer(slot, c.side, cmd)
	if found := faultsOf(m); found != 0 {
		if c.supervised(r) {
			c.mute(r, found)
		}
		return 0, false
	}
	return m.Status[0].Flags(), true
}

// faultsOf adds to an interface's findings the checks that some leave to software.
func faultsOf(m *Message) Errors {
	switch {
	case m.Errors != 0:
		return m.Errors
	case m.Replies == 0:
		return NoResponse
	case m.Status[0].Address() != m.Command.Address():
		return WrongFormat
	case m.Len != m.Command.Count() && m.Status[0]&noData == 0:
		return WrongCount
	}
	return 0
}

// readControl reads a request or a confirmation. It is zero if the terminal's
// status has any of the flags in spoilers.
func (c *Controller) readControl(slot int, r *remote, sa int, spoilers Status) (control, bool) {
	flags, ok := c.exchange(slot, r, transmit(r.rt, sa, len(control{})))
	if !ok || flags&spoilers != 0 {
		return control{}, ok
	}
	return control(c.message.Data[:]), true
}

func (c *Controller) writeControl(slot int, r *remote, sa int, words control) {
	*(*control)(c.message.Data[:]) = words
	c.exchange(slot, r, receive(r.rt, sa, len(words)))
}

func (c *Controller) readStatus(u *unit) {
	if r := u.active; r != nil {
		flags, ok := c.exchange(slotStatus, r, transmit(r.rt, saStatus, u.StatusWords))
		if r.health, r.silent = flags, !ok || flags&noData != 0; !r.silent {
			r.status = append(r.status[:0], c.message.Words()...)
		}
	}
}

// SelectProfile changes to another of Config.Profiles, from the next poll.
func (c *Controller) SelectProfile(index int) error {
	err := badData(checkRange("profile", index, 0, len(c.profiles)-1))
	if err == nil {
		c.profile = index
	}
	return err
}

// Profile returns the index of the profile in use.
func (c *Controller) Profile() int { return c.profile }

// Reset does what a level 3 or 4 reset of the computer does. Every terminal is
// Well_TC and Well_TM again (REQ-0215, REQ-0285), waiting telecommands fail with
// TM(1,8), and any recovery is abandoned. The rest of the matrix, the side in
// use, the health of each side and the parameters stay.
func (c *Controller) Reset() {
	c.muted, c.polled, c.restUntil = false, nil, min(c.restUntil, c.after(time.Second))
	for _, u := range c.units {
		c.discardAll(u)
		c.discardLowLevel(u)
		u.endVitalSequence()
		for _, r := range u.remotes {
			r.flags |= WellTC | WellTM
		}
		u.glitches = 0
		c.refresh(u)
		c.startPeriod(u)
	}
}

// ResetToSurvival is Reset after a level 4 alarm: it also takes up
// Config.SurvivalSide, which no telecommand can change (REQ-00142), and marks it
// healthy.
func (c *Controller) ResetToSurvival() {
	c.Reset()
	c.SelectSurvivalSide()
}

// SelectSurvivalSide is that change of side alone, for a Survival that is commanded.
func (c *Controller) SelectSurvivalSide() {
	c.abandonTest()
	c.side = c.cfg.SurvivalSide
	c.unhealthy &^= c.side
}
