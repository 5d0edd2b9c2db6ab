package mil1553

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Config configures a [Controller]. Bus, Units, Out and Reports are required.
type Config struct {
	Bus   Bus
	Units []Unit
	// Out takes each collected packet, once. After pus.ErrFull the packet
	// stays in its terminal and is collected again.
	Out pus.Receiver
	// Reports sends the events, and TM(1,8) for each telecommand given up.
	Reports pus.Reporter
	// Packets, if it has the bodies of PUS-C, makes that report TM(1,10).
	Packets pus.Profile
	// OnAlarm, if set, is told of each level 3 failure, which asks for a reset of
	// the controller's computer. It is called between subframes, and may call the
	// controller's methods, except Tick.
	OnAlarm func(Cause)
	// MayRecover, if set, says whether the data link recovery is allowed now. While
	// it is not, a failed message is only reported. The transfer layer's checks go on.
	MayRecover func() bool
	// Clock, if set, gives the time to broadcast.
	Clock pus.Clock

	// Profiles are the schedules to choose from; the first is used at the start.
	// The default is one that serves the packet units in turn.
	Profiles []Profile
	// Side is the medium to start on, and SurvivalSide the one that
	// [Controller.ResetToSurvival] selects. The defaults are A and B.
	Side, SurvivalSide Side
	// MaxQueued is how many telecommands can wait for each unit, with the one being
	// sent. The default is 4, which is one second's worth.
	MaxQueued int
	// Window, if set, leaves the queueing to whoever calls [Controller.Receive], so
	// that a router's priorities and holds last up to the wire. A telecommand is
	// then taken only if it has a place in a subframe that starts within Window,
	// and otherwise gets pus.ErrFull. So does one for a suspended vital terminal.
	// Set it to the time between ticks, and tick the router before the controller.
	Window time.Duration
	// OnFailure, if set, is told the error behind each TM(1,8). It must not call
	// the controller.
	OnFailure func(ref pus.Ref, err error)
	// Recovery tunes the data link recovery.
	Recovery Recovery
	// Events replaces default event IDs.
	Events Events
	// Function is the controller's number in TC(8,4). The default is [Function].
	// [Commands] builds the telecommands for another.
	Function uint8
}

// Unit is a piece of equipment on the bus. The controller speaks to its active
// terminal: the first that is [On], [Alive] and [Valid].
type Unit struct {
	Name string // for errors and [Controller.Describe]
	// Addresses are those of the nominal terminal and of any redundant one. The
	// nominal one starts On, unless Off is set.
	Addresses []Address
	Off       bool
	// APIDs are the destinations of the unit's telecommands.
	APIDs []pus.APID
	// Vital marks a unit whose loss is a level 3 failure.
	Vital bool
	// Plain marks a "non-intelligent" unit, which exchanges no packets: it has
	// only its status read, and takes [Controller.SendWords].
	Plain bool
	// StatusWords is how many words are read from subaddress 1 each second. The
	// default is 3.
	StatusWords int
	// WrapDelay is how many slots after the write of a wrap-around test the
	// terminal can be read back (REQ-0065). The default is 1.
	WrapDelay int

	// The unit is Sick_TM if fewer than TMExpected packets come in TMPeriod, a
	// whole number of seconds. The defaults are 2 packets and 90 s, so
	// TMExpected is one more than the documents' Min_RT_TM_nb. A negative
	// TMExpected turns the check off.
	TMPeriod   time.Duration
	TMExpected int

	// Events replaces default event IDs.
	Events UnitEvents
}

// Profile shares out the 60 telemetry subframes of a frame, one packet each. It
// lists up to 60 units, each by either of its addresses, and is repeated to fill
// the frame. [Broadcast] leaves a subframe idle.
type Profile []Address

// Recovery holds the parameters of the data link recovery (REQ-0130). Spans are
// whole seconds, up to 65,534. Zero fields take their defaults.
type Recovery struct {
	// Suspend is how long a failed vital terminal is left alone before it is
	// tried again, the N of REQ-0140. The default is 10 s.
	Suspend time.Duration
	// HoldOff is how long all FDIR rests after a level 3 alarm. The default is
	// 10 s. Reset cuts it to one more second, in which ground can get a command in.
	HoldOff time.Duration
	// Glitches is how many errors in a row, less than 2 s apart, a terminal may
	// cause while it passes the wrap-around test. The default is 8.
	Glitches int
}

func (r Recovery) withDefaults() (Recovery, error) {
	r = Recovery{cmp.Or(r.Suspend, 10*time.Second), cmp.Or(r.HoldOff, 10*time.Second), cmp.Or(r.Glitches, 8)}
	return r, cmp.Or(checkSeconds("Suspend", r.Suspend), checkSeconds("HoldOff", r.HoldOff),
		checkRange("Glitches", r.Glitches, 1, maxField))
}

// maxField is the largest number that a telecommand can carry. A builder sends
// 65,535 for any that does not fit, and the handler refuses it.
const maxField = 0xFFFE

func checkRange(name string, n, least, most int) error {
	if n < least || n > most {
		return fmt.Errorf("%s %d, want %d to %d", name, n, least, most)
	}
	return nil
}

func checkSeconds(name string, d time.Duration) error {
	if d < time.Second || d > maxField*time.Second || d%time.Second != 0 {
		return fmt.Errorf("%s %v, want whole seconds from 1 to %d", name, d, maxField)
	}
	return nil
}

// maxWrapSlots keeps a test of both sides to 12 subframes, and so a recovery
// under 250 ms (REQ-0080).
const maxWrapSlots = 6 * dataSlots

func checkWrapSlots(units []*unit, delay func(*unit) int) error {
	slots := 0
	for _, u := range units {
		if err := checkRange("WrapDelay", delay(u), 1, maxWrapSlots); err != nil {
			return err
		}
		slots += 1 + delay(u)
	}
	if slots > maxWrapSlots {
		return fmt.Errorf("a wrap-around test of %d slots, want at most %d to recover in 250 ms", slots, maxWrapSlots)
	}
	return nil
}

// New returns a controller. Its first subframe is the first that starts at or
// after the time of its first Tick.
func New(cfg Config) (*Controller, error) {
	c := &Controller{cfg: cfg, side: cfg.Side.orA(), lowLevel: make([]lowLevel, 0, maxLowLevel)}
	if err := c.setUp(); err != nil {
		return nil, fmt.Errorf("mil1553: %w: %v", pus.ErrConfig, err)
	}
	return c, nil
}

func (c *Controller) setUp() (err error) {
	cfg := &c.cfg
	cfg.Function = cmp.Or(cfg.Function, Function)
	cfg.MaxQueued, cfg.SurvivalSide, cfg.Events = cmp.Or(cfg.MaxQueued, 4), cmp.Or(cfg.SurvivalSide, SideB), cfg.Events.withDefaults()
	switch {
	case cfg.Bus == nil:
		return errors.New("no Bus")
	case cfg.Out == nil:
		return errors.New("no Out")
	case cfg.Reports == nil:
		return errors.New("no Reports")
	case cfg.Window < 0:
		return fmt.Errorf("a Window of %v, want 0 or more", cfg.Window)
	case len(cfg.Units) == 0:
		return errors.New("no Units")
	}
	cfg.Recovery, err = cfg.Recovery.withDefaults()
	if err = cmp.Or(err, checkSide(c.side), checkSide(cfg.SurvivalSide), checkRange("MaxQueued", cfg.MaxQueued, 1, maxQueue)); err != nil {
		return err
	}
	var inTurn Profile
	for i, u := range cfg.Units {
		if u.Name == "" {
			u.Name = fmt.Sprintf("unit %d", i)
		}
		if err := c.addUnit(u); err != nil {
			return fmt.Errorf("%s: %w", u.Name, err)
		}
		if !u.Plain {
			inTurn = append(inTurn, u.Addresses[0])
		}
	}
	if len(cfg.Profiles) == 0 {
		cfg.Profiles = []Profile{inTurn}
	}
	for i, p := range cfg.Profiles {
		if err := c.addProfile(p); err != nil {
			return fmt.Errorf("profile %d: %w", i, err)
		}
	}
	cfg.Units, cfg.Profiles = nil, nil // the caller may reuse them
	return checkWrapSlots(c.units, func(u *unit) int { return u.WrapDelay })
}

func checkSide(s Side) error {
	if s != SideA && s != SideB {
		return fmt.Errorf("%v, want A (1) or B (2)", s)
	}
	return nil
}

func (c *Controller) addUnit(cfg Unit) error {
	cfg.StatusWords, cfg.WrapDelay = cmp.Or(cfg.StatusWords, 3), cmp.Or(cfg.WrapDelay, 1)
	cfg.TMPeriod, cfg.TMExpected = cmp.Or(cfg.TMPeriod, 90*time.Second), max(cmp.Or(cfg.TMExpected, 2), 0)
	cfg.Events = cfg.Events.withDefaults()
	cfg.APIDs = slices.Clone(cfg.APIDs)
	if err := cmp.Or(checkRange("number of Addresses", len(cfg.Addresses), 1, 2),
		checkRange("StatusWords", cfg.StatusWords, 1, MaxWords), checkSeconds("TMPeriod", cfg.TMPeriod),
		checkRange("TMExpected", cfg.TMExpected, 0, maxField)); err != nil {
		return err
	}
	for _, apid := range cfg.APIDs {
		switch other := c.unitOf(apid); {
		case cfg.Plain:
			return errors.New("a Plain unit takes no packets, so has no APIDs")
		case apid >= pus.IdleAPID:
			return fmt.Errorf("APID %v, want below %v", apid, pus.IdleAPID)
		case other != nil:
			return fmt.Errorf("APID %v belongs to %s", apid, other.Name)
		}
	}
	u := &unit{Unit: cfg, tcs: newQueue(c.cfg.MaxQueued)}
	u.errFull = fmt.Errorf("mil1553: %w: %d telecommands wait for %s", pus.ErrFull, c.cfg.MaxQueued, cfg.Name)
	for i, rt := range cfg.Addresses {
		if err := checkRange("address", int(rt), 0, int(Broadcast)-1); err != nil {
			return err
		}
		if other := c.remotes[rt]; other != nil {
			return fmt.Errorf("address %d belongs to %s", rt, other.unit.Name)
		}
		r := &remote{rt: rt, unit: u, flags: Alive | WellTC | WellTM | Valid | FDIREnabled, retries: 1}
		if i == 0 && !cfg.Off {
			r.flags |= On
			u.active = r
		}
		if cfg.Vital {
			r.flags |= Vital
		}
		c.remotes[rt], u.remotes = r, append(u.remotes, r)
	}
	c.units = append(c.units, u)
	return nil
}

// addProfile works out whom each telemetry subframe polls: the unit of the next one.
func (c *Controller) addProfile(p Profile) error {
	if err := checkRange("length", len(p), 0, tmSubframes); err != nil {
		return err
	}
	polls := new([subframes]*unit)
	for turn, subframe := 0, 0; subframe < subframes && len(p) > 0; subframe++ {
		if subframe%tcInterval == 0 {
			continue
		}
		turn++
		rt := p[turn%tmSubframes%len(p)]
		if rt == Broadcast {
			continue
		}
		r := c.remote(rt)
		if r == nil || r.unit.Plain {
			return fmt.Errorf("address %d is not that of a packet unit", rt)
		}
		polls[subframe] = r.unit
	}
	c.profiles = append(c.profiles, polls)
	return nil
}
