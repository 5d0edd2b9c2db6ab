package sce

import "github.com/lagrange/lagrange/pus"

// unsetClock has the top bit set, which marks a time as not synchronised.
const unsetClock = 0x80000000 * pus.Second

// clock is the cooler's local on-board time (MA-002 §8.3.5). Setting and
// reading it both wait for the bus's next one-second synchronisation.
type clock struct {
	offset pus.Time // modulo 2^64
	unset  bool
	armed  bool

	setting, reading bool
	nextOffset       pus.Time
}

func (k *clock) OnBoard(now pus.Time) pus.Time { return (now + k.offset) & pus.MaxTime }

func (c *Controller) handleTime(tc pus.TC) error {
	f, k := tc.Fields(), c.clock
	switch tc.Subtype {
	case 4:
		k.armed = true
	case 5:
		if t := f.Time(); k.armed {
			k.armed, k.setting, k.nextOffset = false, true, t-nextSecond(c.now)
		}
	case 7:
		k.reading = true
	default:
		return unknownSubtype(tc)
	}
	err := finished(tc, f)
	if err == nil {
		c.clock = k
	}
	return err
}

func (c *Controller) tickClock() {
	k := &c.clock
	if k.setting {
		k.setting, k.unset, k.offset = false, false, k.nextOffset
	}
	if k.reading && c.hk.State != Off {
		c.report(serviceTime, 9, k.OnBoard(c.now-c.now%pus.Second).Append(nil))
	}
	k.reading = false
}
