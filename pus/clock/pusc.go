package clock

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

const (
	subtypeSetRate = 1
	maxExponent    = 8
)

// PUS-C has no requests that set or compare clocks.
func init() { private.RegisterTailor(Service, private.Tailor) }

// SetRate returns TC(9,1) of PUS-C, which asks for a time report every 2^exponent
// frames, from 0 to 8.
//
//	exponent 8
func SetRate(exponent uint8) pus.TC {
	return pus.TC{Service: Service, Subtype: subtypeSetRate, Data: []byte{exponent}}
}

// ParseTimeReport decodes the time report of PUS-C, which has APID 0 and no PUS header.
// It counts as TM(9,2) if [pus.Bodies].Time is CUC, and as TM(9,3) if it is CDS.
//
//	exponent 8 | time
func ParseTimeReport(profile pus.Profile, tm pus.TM) (t pus.Time, exponent uint8, err error) {
	if tm.APID != pus.TimeAPID || !profile.Tailored() {
		return 0, 0, fmt.Errorf("clock: %w: %v, want %v under the bodies of PUS-C", pus.ErrAPID, tm.APID, pus.TimeAPID)
	}
	f := tm.Fields()
	exponent, t = f.U8(), f.BodyTime(profile)
	if err := f.End(); err != nil {
		return 0, 0, fmt.Errorf("clock: time report: %w", err)
	}
	return t, exponent, nil
}

func (c *Central) timePacket(t pus.Time) (pus.TM, error) {
	if !c.cfg.Profile.Tailored() {
		return pus.TimePacket(t), nil
	}
	data, err := c.cfg.Profile.Bodies.Time.Append([]byte{c.exponent}, t)
	return pus.TM{APID: pus.TimeAPID, Form: pus.Bare, Data: data}, err
}

func (c *Central) period() time.Duration {
	if c.cfg.Profile.Tailored() {
		return c.cfg.Frame << c.exponent
	}
	return c.cfg.Period
}

// firstExponent gives the shortest period that is at least Period.
func (c *Config) firstExponent() (exponent uint8) {
	for exponent < maxExponent && c.Frame<<exponent < c.Period {
		exponent++
	}
	return exponent
}
