package mil1553

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The saved context, all in 16-bit fields:
//
//	side | unhealthy sides | profile | suspend | hold-off | glitches
//	for each unit: period | expected | wrap delay
//	    for each of its terminals: address | flags | retries
const (
	stateKind    = "mil1553"
	stateVersion = 1
)

// MarshalBinary saves what belongs in safeguard memory (REQ-0151, REQ-0141): the
// configuration matrix, the side in use, the health of each side, the profile
// and the parameters. A flag that is down only for a retry or a suspension is
// saved as set.
func (c *Controller) MarshalBinary() ([]byte, error) {
	b := pus.AppendWords(nil, uint16(c.side), uint16(c.unhealthy), field(c.profile))
	b = pus.AppendWords(b, c.cfg.Recovery.fields()...)
	for _, u := range c.units {
		b = pus.AppendWords(b, secondsField(u.TMPeriod), field(u.TMExpected), field(u.WrapDelay))
		for _, r := range u.remotes {
			flags := r.flags
			if u.suspect && r == u.active {
				flags |= WellTC
			}
			if u.vital.stage == suspended && r == u.vital.first {
				flags |= Valid
			}
			b = pus.AppendWords(b, uint16(r.rt), uint16(flags), field(r.retries))
		}
	}
	return state.Seal(stateKind, stateVersion, b), nil
}

// UnmarshalBinary restores the context into a controller from [New] with the same
// units and addresses. Its error wraps [pus.ErrCorrupt], and then
// nothing has changed.
func (c *Controller) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	apply, err := c.readContext(pus.NewFields(payload))
	if err != nil {
		return state.Corrupt(stateKind, err)
	}
	c.abandonTest()
	for _, step := range apply {
		step()
	}
	for _, u := range c.units {
		c.refresh(u)
		c.startPeriod(u)
	}
	return nil
}

// readContext checks all of a context and returns the steps that apply it.
func (c *Controller) readContext(f pus.Fields) (apply []func(), err error) {
	side, unhealthy, profile := int(f.U16()), int(f.U16()), int(f.U16())
	recovery := Recovery{seconds(f.U16()), seconds(f.U16()), int(f.U16())}
	if checked, err := recovery.withDefaults(); err != nil || checked != recovery {
		return nil, fmt.Errorf("recovery parameters %+v are out of range", recovery)
	}
	err = cmp.Or(checkRange("side", side, int(SideA), int(SideB)), checkRange("health", unhealthy, 0, int(SideA|SideB)),
		checkRange("profile", profile, 0, len(c.profiles)-1))
	apply = append(apply, func() {
		c.side, c.unhealthy, c.profile, c.cfg.Recovery = Side(side), Side(unhealthy), profile, recovery
	})
	var delays []int
	for _, u := range c.units {
		period, expected, delay := seconds(f.U16()), int(f.U16()), int(f.U16())
		delays = append(delays, delay)
		apply = append(apply, func() {
			u.TMPeriod, u.TMExpected, u.WrapDelay = period, expected, delay
			u.suspect, u.vital.stage = false, untroubled
		})
		for _, r := range u.remotes {
			rt, flags, retries := f.U16(), f.U16(), int(f.U16())
			if rt != uint16(r.rt) {
				return nil, fmt.Errorf("it is for other units: address %d, want %d of %s", rt, r.rt, u.Name)
			}
			err = cmp.Or(err, checkRange("flags", int(flags), 0, int(allFlags)), checkRange("retries", retries, 0, maxRetries))
			apply = append(apply, func() { r.flags, r.retries = Flags(flags), retries })
		}
		err = cmp.Or(err, checkSeconds("period", period), checkRange("expected packets", expected, 0, maxField))
	}
	return apply, cmp.Or(f.End(), err, checkWrapSlots(c.units, func(u *unit) int { return delays[slices.Index(c.units, u)] }))
}
