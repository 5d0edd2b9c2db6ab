package pcdu

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/lagrange/lagrange/internal/absent"
	"github.com/lagrange/lagrange/pus"
)

var (
	// ErrNoLCL refuses an ID that the unit does not have.
	ErrNoLCL = pus.NewError(pus.CodeData, "no such LCL")
	// ErrTripped refuses to switch on an LCL that has tripped and has not been
	// switched off since.
	ErrTripped = pus.NewError(pus.CodeState, "LCL has tripped")
)

// Unit is a power distribution unit. It is not safe for concurrent use.
type Unit struct {
	cfg       Config
	outputs   []*output // sorted by ID
	circuits  []*circuit
	nextCheck pus.Time
}

// Status is the read-out of one LCL.
type Status struct {
	ID      uint16
	Name    string
	On      bool
	Tripped bool    // it is off because of an over-current
	Current float64 // amperes
	Power   float64 // watts
}

func (u *Unit) find(id uint16) *output {
	i, found := slices.BinarySearchFunc(u.outputs, id, func(o *output, id uint16) int { return cmp.Compare(o.ID, id) })
	if !found {
		return nil
	}
	return u.outputs[i]
}

func (u *Unit) need(id uint16) (*output, error) {
	if o := u.find(id); o != nil {
		return o, nil
	}
	return nil, fmt.Errorf("pcdu: %w: %d", ErrNoLCL, id)
}

// Lookup returns the ID of the LCL with this name, if there is one.
func (u *Unit) Lookup(name string) (id uint16, ok bool) {
	for _, o := range u.outputs {
		if o.Name == name && name != "" {
			return o.ID, true
		}
	}
	return 0, false
}

// Connect adds a load and its draw to an LCL. Either may be nil.
func (u *Unit) Connect(id uint16, load Load, draw Draw) error {
	o, err := u.need(id)
	if err != nil {
		return err
	}
	c := o.circuit
	if !absent.Is(draw) {
		c.add(draw)
	}
	if !absent.Is(load) {
		c.loads = append(c.loads, connection{load: load})
		c.tell()
	}
	return nil
}

// Switch switches an LCL and the rest of its gang, and tells the loads if that
// is a change. Switching off also clears a trip.
func (u *Unit) Switch(id uint16, on bool) error {
	o, err := u.need(id)
	if err != nil {
		return err
	}
	if on && o.circuit.tripped {
		return fmt.Errorf("pcdu: %w: switch LCL %d off first", ErrTripped, id)
	}
	u.set(o.circuit, on, false)
	return nil
}

func (u *Unit) set(c *circuit, on, tripped bool) {
	if c.on == on && c.tripped == tripped {
		return
	}
	c.on, c.tripped = on, tripped
	if on {
		u.nextCheck = 0
	}
	c.tell()
}

// Shed switches off every LCL that is not essential, raises an event, and
// returns the IDs of those that were on.
func (u *Unit) Shed() []uint16 {
	ids := slices.DeleteFunc(u.ListOn(), func(id uint16) bool { return u.find(id).Essential })
	for _, id := range ids {
		u.set(u.find(id).circuit, false, false)
	}
	u.raise(u.cfg.Events.Shed, uint64(len(ids)))
	return ids
}

// SetShort injects a fault: it makes or mends a short circuit behind an LCL,
// which then trips at the next tick whenever it is on.
func (u *Unit) SetShort(id uint16, shorted bool) error {
	o, err := u.need(id)
	if err == nil {
		o.shorted, o.circuit.proven, u.nextCheck = shorted, false, 0
	}
	return err
}

// Tick trips the LCLs that carry more than their limit.
func (u *Unit) Tick(now pus.Time) {
	if now >= u.nextCheck {
		u.check(now)
	}
}

func (u *Unit) check(now pus.Time) {
	u.nextCheck = now.Add(u.cfg.Period)
	for _, c := range u.circuits {
		if !c.on || c.proven {
			continue
		}
		c.proven = len(c.draws) == 0
		amperes := c.share() / u.cfg.Voltage
		for _, o := range c.members {
			if o.shorted {
				amperes = math.Inf(1)
			} else if o.Limit == 0 || amperes <= o.Limit {
				continue
			}
			c.proven = false
			u.set(c, false, true)
			u.raise(u.cfg.Events.Trip, uint64(o.ID)<<48|uint64(min(math.Round(amperes*1000), math.MaxUint32)))
			break
		}
	}
}

func (u *Unit) raise(id uint16, params uint64) {
	if u.cfg.Reports != nil {
		u.cfg.Reports.Raise(pus.Event{Severity: pus.Exception, ID: id, Params: params})
	}
}

// IsOn reports whether the LCL exists and is on.
func (u *Unit) IsOn(id uint16) bool {
	o := u.find(id)
	return o != nil && o.circuit.on
}

// ListOn returns the IDs of the LCLs that are on, in order.
func (u *Unit) ListOn() []uint16 {
	ids := []uint16{}
	for _, o := range u.outputs {
		if o.circuit.on {
			ids = append(ids, o.ID)
		}
	}
	return ids
}

// Status reads one LCL, if it exists.
func (u *Unit) Status(id uint16) (Status, bool) {
	o := u.find(id)
	if o == nil {
		return Status{}, false
	}
	c, watts := o.circuit, o.circuit.share()
	return Status{ID: id, Name: o.Name, On: c.on, Tripped: c.tripped, Current: watts / u.cfg.Voltage, Power: watts}, true
}

// List reads every LCL, in the order of their IDs.
func (u *Unit) List() []Status {
	all := make([]Status, len(u.outputs))
	for i, o := range u.outputs {
		all[i], _ = u.Status(o.ID)
	}
	return all
}

// Power returns the watts that all the loads draw together.
func (u *Unit) Power() (watts float64) {
	for _, c := range u.circuits {
		watts += float64(c.share() * float64(len(c.members))) // the conversion rules out a fused add
	}
	return watts
}
