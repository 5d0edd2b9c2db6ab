package mil1553

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Flags is one terminal's row of the configuration matrix (REQ-0150). Bit n is
// the flag Fn of TC(8,4,10,1). F6 to F10 are kept but have no effect.
type Flags uint16

// The flags. A terminal starts with all of them, except that On and Vital depend
// on its [Unit].
const (
	On          Flags = 1 << 0  // said to have power
	Alive       Flags = 1 << 1  // not written off by ground
	WellTC      Flags = 1 << 2  // clear for Sick_TC: it is sent no telecommands
	WellTM      Flags = 1 << 3  // clear for Sick_TM: its telemetry is not collected
	Valid       Flags = 1 << 4  // cleared when it fails the wrap-around test
	Vital       Flags = 1 << 5  // its loss is a level 3 failure
	FDIREnabled Flags = 1 << 11 // when clear, its failures change no flag and raise no event
)

const (
	allFlags  Flags = 1<<12 - 1
	inService       = On | Alive | Valid
)

// Has reports whether all of these flags are set.
func (f Flags) Has(these Flags) bool { return f&these == these }

// String lists the flags that are set.
func (f Flags) String() string {
	return bitNames(uint16(f), "none", []string{"on", "alive", "well-TC", "well-TM", "valid", "vital", 11: "FDIR"})
}

// Counts are the controller's totals for one terminal. Reset leaves them alone.
type Counts struct {
	TC        uint64 // telecommands confirmed
	Discarded uint64 // telecommands and low-level commands accepted, then given up
	TM        uint64 // telemetry packets passed on
	Lost      uint64 // telemetry packets given up, or refused for good by Config.Out
}

// remote is what the controller knows of one terminal.
type remote struct {
	rt      Address
	flags   Flags
	unit    *unit
	retries int
	counts  Counts
	status  []uint16
	health  Status // the flags that came with the last reading of status, or low-level command
	silent  bool   // that reading brought no data

	tcCount   uint8
	held      uint8 // the count that the terminal last confirmed
	heldKnown bool

	tmRequest  control // of the latest attempt
	tmFailures int
	tmLast     []byte // the packet of tmRequest, if it was passed on
}

type unit struct {
	Unit
	remotes []*remote
	active  *remote

	tcs      queue
	errFull  error
	sending  control // the first of tcs, once it has a count
	awaiting bool    // its confirmation is yet to be checked
	failures int
	suspect  bool // Sick_TC only until the retry tells

	tmSeen int
	tmDue  int64

	glitches   int
	lastGlitch int64
	vital      vitalSequence
}

func (c *Controller) remote(rt Address) *remote {
	if rt >= Broadcast {
		return nil
	}
	return c.remotes[rt]
}

// find returns a terminal, or the first of the problems with a request about it.
func (c *Controller) find(rt Address, problems ...error) (*remote, error) {
	r := c.remote(rt)
	if r == nil {
		return nil, badData(fmt.Errorf("no terminal has address %d", rt))
	}
	return r, badData(cmp.Or(problems...))
}

func badData(problem error) error {
	if problem == nil {
		return nil
	}
	return fmt.Errorf("mil1553: %w: %v", pus.ErrData, problem)
}

// Flags returns a terminal's flags, or none for an unknown address.
func (c *Controller) Flags(rt Address) Flags {
	if r := c.remote(rt); r != nil {
		return r.flags
	}
	return 0
}

// Counts returns a terminal's totals, or zeros for an unknown address.
func (c *Controller) Counts(rt Address) Counts {
	if r := c.remote(rt); r != nil {
		return r.counts
	}
	return Counts{}
}

// Active returns the active terminal of the unit that has this address, and
// false if it has none.
func (c *Controller) Active(rt Address) (Address, bool) {
	if r := c.remote(rt); r != nil && r.unit.active != nil {
		return r.unit.active.rt, true
	}
	return 0, false
}

// StatusWords returns a copy of the words last read from a terminal's subaddress
// 1. Those of a [Terminal] are zero, except for one second after a bad telemetry
// confirmation: then they are its two words and its subframe, 1 to 64.
func (c *Controller) StatusWords(rt Address) []uint16 {
	if r := c.remote(rt); r != nil {
		return slices.Clone(r.status)
	}
	return nil
}

// StatusFlags returns the flags of a terminal's status word at the last reading of
// subaddress 1, which comes once a second, or the last low-level command. It has none
// if no answer came. They are the only sign of trouble in a Plain unit that still answers (SP-0209 GEF-064).
func (c *Controller) StatusFlags(rt Address) Status {
	if r := c.remote(rt); r != nil {
		return r.health
	}
	return 0
}

// Readable reports whether the unit that has this address has an active terminal,
// and the last reading of that terminal's subaddress 1, if any, brought its data.
func (c *Controller) Readable(rt Address) bool {
	r := c.remote(rt)
	return r != nil && r.unit.active != nil && !r.unit.active.silent
}

// Configure sets some flags of a terminal and clears others. Telecommands that
// wait for a terminal which can no longer take them fail with TM(1,8). Bringing
// a terminal back, or setting WellTM or FDIREnabled anew, starts a fresh
// telemetry period.
func (c *Controller) Configure(rt Address, set, clear Flags) error {
	r, err := c.find(rt)
	if err != nil {
		return err
	}
	if set&clear != 0 || set|clear > allFlags {
		return badData(fmt.Errorf("set %#04x and clear %#04x, want different flags from F0 to F11", uint16(set), uint16(clear)))
	}
	u := r.unit
	if (set|clear)&inService != 0 {
		u.endVitalSequence()
	}
	if r == u.active && (set|clear)&WellTC != 0 {
		u.suspect = false
	}
	gained := set &^ r.flags
	r.flags = r.flags&^clear | set
	c.refresh(u)
	if r == u.active && gained&(WellTM|FDIREnabled) != 0 {
		c.startPeriod(u)
	}
	return nil
}

const maxRetries = 3

// SetRetries sets how often, 0 to 3, an unconfirmed telecommand is sent again to
// a terminal. It starts at 1.
func (c *Controller) SetRetries(rt Address, retries int) error {
	r, err := c.find(rt, checkRange("retries", retries, 0, maxRetries))
	if err == nil {
		r.retries = retries
	}
	return err
}

// refresh draws the consequences of a change in a unit's flags.
func (c *Controller) refresh(u *unit) {
	var active *remote
	if i := slices.IndexFunc(u.remotes, func(r *remote) bool { return r.flags.Has(inService) }); i >= 0 && u.vital.stage != suspended {
		active = u.remotes[i]
	}
	if active != u.active {
		c.discardAll(u)
		c.discardLowLevel(u)
		u.active, u.glitches = active, 0
		c.startPeriod(u)
	} else if active != nil && !u.takesTC() {
		c.discardAll(u)
	}
	if c.polled != nil && (c.polled != c.polled.unit.active || !c.polled.flags.Has(WellTM)) {
		c.polled = nil
	}
}

// supervised reports whether the FDIR is watching a terminal.
func (c *Controller) supervised(r *remote) bool {
	return r != nil && r.flags.Has(FDIREnabled) && c.subframe >= c.restUntil
}

// sick counts the terminals in use that lack WellTC or WellTM.
func (c *Controller) sick(well Flags) (n int) {
	for _, u := range c.units {
		if c.supervised(u.active) && !u.active.flags.Has(well) {
			n++
		}
	}
	return n
}
