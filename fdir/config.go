package fdir

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// Errors of commands and inputs. A bad value wraps [pus.ErrData], and an unknown
// unit or detection [pus.ErrNotFound].
var (
	ErrTransition = pus.NewError(pus.CodeState, "illegal transition")
	ErrGroundOnly = pus.NewError(pus.CodeState, "only ground may command this")
	ErrNotArmed   = pus.NewError(pus.CodeState, "not armed")
)

var errValue = pus.NewError(pus.CodeData, "bad value")

// Config configures a [Manager].
type Config struct {
	// Name is kept with the saved context, so that one spacecraft does not
	// start from another's. At most 64 bytes.
	Name string
	// Start is the mode to start in when Memory holds no context.
	Start Mode
	// Modes replaces the entry settings of some modes. The default is Herschel's.
	Modes map[Mode]Settings
	// SeparationLink is the link in Sun Acquisition when separation led there.
	// The default is Herschel's.
	SeparationLink Link
	// MomentumCorrection says that the attitude control has that mode, as a
	// spinning spacecraft does.
	MomentumCorrection bool

	// At most 1,024 of each. IDs start at 1.
	Units      []Unit
	Chains     []Chain
	Detections []Detection
	Outage     Outage

	// Actions carry out what the manager decides.
	Actions Actions
	// Reports takes the manager's reports and events. It is required.
	Reports pus.Reporter
	// Commands takes the telecommands of recoveries, if any has some.
	Commands pus.Commander
	// Memory keeps the context, the survival set and the failure history. The
	// default is a new one without a store. The manager never commits it.
	Memory *sgm.Memory
	// Clock, if set, dates the failure history.
	Clock pus.Clock

	// Function replaces [Function]. [Commands] builds the telecommands for it.
	Function uint8
	// FirstEvent replaces [EventModeEntered], and the other event IDs follow it.
	FirstEvent uint16
	// SeparationDelay is the time from separation to Sun Acquisition: 20 s by default.
	SeparationDelay time.Duration
	// Confirm is how long a line given to [Manager.Sense] must stay active: 3 s by default.
	Confirm time.Duration
	// SignalTime is how long a [Signal] stays raised: 10 s by default.
	SignalTime time.Duration
	// LinkTimeout is how long the ACC bears a lost bus: 60 s by default.
	LinkTimeout time.Duration
	// ArmTime is how long an armed ACMS command may be fired: 60 s by default.
	ArmTime time.Duration
}

// Actions is how the manager acts on the rest of the spacecraft. Any may be
// nil. They are called from Tick and from commands, never from New or an input,
// and must not call the manager's Tick or commands.
type Actions struct {
	// Timeline starts or stops the mission timeline, at each mode entry.
	Timeline func(run bool)
	// Autonomy passes on the autonomy, at each mode entry and each change.
	Autonomy func(Autonomy)
	// Payload starts the procedure that makes the instruments safe in the new
	// mode. It comes last, after any Reset.
	Payload func(Mode)
	// Shed switches off the non-essential loads, instruments included.
	Shed func()
	// Reset restarts a computer on one of its processors. For the CDMU that
	// stops the procedures and clears the bus's Sick flags; the time and the
	// stored commands stay.
	Reset func(Computer, Side)
	// Unit applies a unit's state, at the start and at each change.
	Unit func(UnitID, UnitState)
	// Signal passes on a change of a hardware line between the computers.
	Signal func(s Signal, raised bool)
}

const (
	maxItems    = 1024
	maxCommands = 256
)

func (c *Config) setDefaults() {
	c.Function = cmp.Or(c.Function, Function)
	c.FirstEvent = cmp.Or(c.FirstEvent, EventModeEntered)
	c.SeparationDelay = cmp.Or(c.SeparationDelay, 20*time.Second)
	c.Confirm = cmp.Or(c.Confirm, 3*time.Second)
	c.SignalTime = cmp.Or(c.SignalTime, 10*time.Second)
	c.LinkTimeout = cmp.Or(c.LinkTimeout, time.Minute)
	c.ArmTime = cmp.Or(c.ArmTime, time.Minute)
	c.Outage.After = cmp.Or(c.Outage.After, 60*time.Hour)
	c.Outage.Every = cmp.Or(c.Outage.Every, time.Hour)

	modes, separation := entrySettings(LGAPlusZ, LGAMinusZ)
	c.SeparationLink = cmp.Or(c.SeparationLink, separation)
	for mode, s := range c.Modes {
		modes[mode] = s
	}
	c.Modes = modes

	// The caller may go on to change its slices.
	c.Units, c.Chains, c.Detections = slices.Clone(c.Units), slices.Clone(c.Chains), slices.Clone(c.Detections)
	c.Outage.Units = slices.Clone(c.Outage.Units)
	for i := range c.Units {
		c.Units[i].OffIn = slices.Clone(c.Units[i].OffIn)
	}
	for i := range c.Chains {
		c.Chains[i].Units = slices.Clone(c.Chains[i].Units)
	}
	for i := range c.Detections {
		d := &c.Detections[i]
		d.Threshold, d.Modes = cmp.Or(d.Threshold, 1), slices.Clone(d.Modes)
		d.Recovery.Commands = slices.Clone(d.Recovery.Commands)
		for j, tc := range d.Recovery.Commands {
			d.Recovery.Commands[j] = tc.Clone()
		}
	}
}

func (c *Config) check() error {
	switch {
	case c.Reports == nil:
		return errors.New("no Reports")
	case len(c.Name) > 64:
		return fmt.Errorf("a Name of %d bytes, want at most 64", len(c.Name))
	case max(len(c.Units), len(c.Chains), len(c.Detections)) > maxItems:
		return fmt.Errorf("more than %d units, chains or detections", maxItems)
	case c.FirstEvent > 0xFFFF-eventCount:
		return fmt.Errorf("FirstEvent 0x%X leaves no room for %d events", c.FirstEvent, eventCount)
	case min(c.SeparationDelay, c.Confirm, c.SignalTime, c.LinkTimeout, c.ArmTime, c.Outage.After, c.Outage.Every) < 0:
		return errors.New("a negative duration")
	case len(c.Modes) != int(modeCount):
		return errors.New("settings for a mode that does not exist")
	}
	errs := []error{within("Start", checkModes(c.Start)), within("SeparationLink", c.SeparationLink.check())}
	for mode := range modeCount {
		s := c.Modes[mode]
		errs = append(errs, within(mode.String(), cmp.Or(
			s.Link.check(), c.checkACMS(s.ACMS), checkName("autonomy", autonomyNames, cmp.Or(s.Autonomy, AFS)))))
	}
	for i, u := range c.Units {
		errs = append(errs, within(fmt.Sprintf("unit %d %q", u.ID, u.Name), cmp.Or(
			checkID(u.ID == 0, c.unit(u.ID) != i), checkName("computer", computerNames, u.Computer), checkModes(u.OffIn...))))
	}
	for i, ch := range c.Chains {
		errs = append(errs, within(fmt.Sprintf("chain %d %q", ch.ID, ch.Name), cmp.Or(
			checkID(ch.ID == 0, c.chain(ch.ID) != i), c.checkUnits(ch.Units...))))
	}
	for i, d := range c.Detections {
		errs = append(errs, within(fmt.Sprintf("detection %d %q", d.ID, d.Name), cmp.Or(
			checkID(d.ID == 0, c.detection(d.ID) != i), c.checkDetection(d))))
	}
	return cmp.Or(append(errs, within("Outage", c.checkOutage()))...)
}

func (c *Config) checkDetection(d Detection) error {
	r := d.Recovery
	next := c.detection(r.Escalate)
	switch {
	case d.Level > Level2:
		return fmt.Errorf("level %v, want 0 to 2: higher levels are alarms", d.Level)
	case r.Unit != 0 && r.Chain != 0:
		return errors.New("its recovery has both a unit and a chain")
	case r.Unit != 0 && c.unit(r.Unit) < 0:
		return c.checkUnits(r.Unit)
	case r.Chain != 0 && c.chain(r.Chain) < 0:
		return fmt.Errorf("there is no chain %d", r.Chain)
	case r.Escalate != 0 && (next < 0 || c.Detections[next].Level <= d.Level):
		return fmt.Errorf("it escalates to %d, want a detection of a higher level", r.Escalate)
	case r.Alarm != 0 && !r.Alarm.level3():
		return fmt.Errorf("it raises alarm %v, but software raises only level 3", r.Alarm)
	case len(r.Commands) > 0 && c.Commands == nil:
		return errors.New("its recovery sends telecommands, but Config.Commands is nil")
	case len(r.Commands) > maxCommands:
		return fmt.Errorf("%d telecommands, want at most %d", len(r.Commands), maxCommands)
	}
	return cmp.Or(checkName("computer", computerNames, d.Computer), checkModes(d.Modes...), d.Also.check())
}

func (c *Config) checkOutage() error {
	switch o := c.Outage; {
	case o.Detection != 0 && c.detection(o.Detection) < 0:
		return fmt.Errorf("there is no detection %d", o.Detection)
	case len(o.Units) > 8:
		return fmt.Errorf("%d units, want at most 8", len(o.Units))
	}
	return c.checkUnits(c.Outage.Units...)
}

func (c *Config) checkUnits(ids ...UnitID) error {
	for i, id := range ids {
		if c.unit(id) < 0 {
			return fmt.Errorf("there is no unit %d", id)
		}
		if slices.Contains(ids[:i], id) {
			return fmt.Errorf("unit %d is listed twice", id)
		}
	}
	return nil
}

func checkID(zero, repeated bool) error {
	if zero || repeated {
		return errors.New("want an ID from 1, used once")
	}
	return nil
}

func checkModes(modes ...Mode) error {
	for _, m := range modes {
		if err := checkName("mode", modeNames, m); err != nil {
			return err
		}
	}
	return nil
}

func within(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

// unit, chain and detection return an index, or -1.

func (c *Config) unit(id UnitID) int {
	return slices.IndexFunc(c.Units, func(u Unit) bool { return u.ID == id })
}

func (c *Config) chain(id ChainID) int {
	return slices.IndexFunc(c.Chains, func(ch Chain) bool { return ch.ID == id })
}

func (c *Config) detection(id DetectionID) int {
	for i := range c.Detections {
		if c.Detections[i].ID == id {
			return i
		}
	}
	return -1
}
