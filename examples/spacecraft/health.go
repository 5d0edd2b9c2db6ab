package spacecraft

import (
	"slices"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

const (
	// badReadings in a row, one a second, fail a health check.
	badReadings = 3
	// firstHealthCheck plus a unit's nominal address is the ID of its detection.
	firstHealthCheck fdir.DetectionID = 0x200

	everywhere = fdir.InAFS | fdir.InLaunch | fdir.InSurvival
)

// health checks the status word of each unit on the bus (SP-0209 GEF-059, GEF-064).
// The power unit's check moves it to its other terminal. The others only report:
// the transfer layer finds the same failure, and starts the unit's own recovery.
type health struct {
	s     *Spacecraft
	users []busUser // the power unit first
	// lost is the power unit's terminal, if the bus has just found it invalid.
	lost mil1553.Address
}

type busUser struct {
	detection fdir.DetectionID
	rt        mil1553.Address // the one in use at the last reading
	bad       int
}

// declare adds the checks to the manager's configuration.
func (h *health) declare(cfg *fdir.Config) {
	power := &h.s.platform.power
	for i := range cfg.Detections {
		switch d := &cfg.Detections[i]; d.ID {
		case fdir.BusFailure:
			d.APID, d.Event = CDMS, mil1553.EventUnhealthy
		case power.failure:
			d.Also = everywhere // no other recovery can switch a line without it
		}
	}
	for _, u := range h.s.Units() {
		user := busUser{detection: power.failure, rt: u.Addresses[0]}
		if !u.Plain {
			user.detection = firstHealthCheck + fdir.DetectionID(user.rt)
			cfg.Detections = append(cfg.Detections, fdir.Detection{
				ID: user.detection, Name: u.Name + " bad status", Level: fdir.Level1a, Also: everywhere,
			})
		}
		h.users = append(h.users, user)
	}
}

// hear takes the events of the CDMS.
func (h *health) hear(e pus.Event) {
	if rt := mil1553.ParseDetail(e).RT; e.ID == mil1553.EventInvalid && slices.Contains(powerTerminals[:], rt) {
		h.lost = rt
	}
}

// read runs once a second.
func (h *health) read() {
	for i := range h.users {
		h.check(&h.users[i])
	}
}

func (h *health) check(u *busUser) {
	rt, active := h.s.Bus.Active(u.rt)
	if !active || h.s.Bus.StatusFlags(rt) == 0 || !h.s.Bus.Flags(rt).Has(mil1553.FDIREnabled) {
		u.bad = 0
		return
	}
	if rt != u.rt {
		u.rt, u.bad = rt, 0
	}
	if u.bad++; u.bad == badReadings {
		h.fail(u.detection, rt)
	}
}

// settle follows the bus's tick. Each attempt at a switching is a reading too, so
// the other terminal is in use before that command is given up.
func (h *health) settle() {
	if rt := h.lost; rt != 0 {
		h.lost = 0
		h.fail(h.s.platform.power.failure, rt)
	} else if len(h.s.switching.orders) > 0 {
		h.check(&h.users[0])
	}
}

// fail gives the manager only its own IDs, so its calls cannot be refused.
func (h *health) fail(id fdir.DetectionID, rt mil1553.Address) {
	power := &h.s.platform.power
	if side := fdir.Side(rt - powerTerminals[0]); id == power.failure && side != power.Side {
		_ = h.s.FDIR.SelectUnit(power.id, side, power.On) // ground had moved the bus by hand
	}
	_ = h.s.FDIR.Detect(id)
}
