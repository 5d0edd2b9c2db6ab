// Package payload holds what the procedures of Herschel and Planck have in
// common: the forms in which TN-1072 declares them, and the steps that recur.
package payload

import (
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// CDMS is the address of the central computer.
const CDMS pus.APID = 0x010

// Define declares a procedure.
func Define(id obcp.ID, name string, timeout time.Duration, body func(Proc), params ...obcp.Param) obcp.Procedure {
	return obcp.Procedure{ID: id, Name: name, Timeout: timeout, Params: params, Run: func(p *obcp.Proc) { body(Proc{p}) }}
}

// Subschedule declares a parameter that names a subschedule of the timeline.
// It cannot be 0, which is the whole timeline.
func Subschedule(name string, number uint64) obcp.Param {
	return obcp.Param{Name: name, Default: number, Min: 1, Max: 4095}
}

// Side declares a parameter that is 0 for the nominal side and 1 for the redundant.
func Side(name string) obcp.Param { return obcp.Param{Name: name, Max: 1, Once: true} }

// Start returns the TC(18,3) that starts a procedure with these parameters.
func Start(id obcp.ID, values ...uint64) pus.TC {
	return obcp.Start(id, obcp.Args(values...)...).To(CDMS)
}

// Internal returns the entries for an instrument's own events, which act only in
// AFO (§3.1.1).
func Internal(keys []eat.Key, action pus.TC) []eat.Entry { return entries(keys, action, eat.AFOOnly) }

// Bus returns the entries for failures on the bus, which always act (§3.1.2.1).
func Bus(keys []eat.Key, action pus.TC) []eat.Entry { return entries(keys, action, eat.Always) }

func entries(keys []eat.Key, action pus.TC, handling eat.Handling) (all []eat.Entry) {
	for _, key := range keys {
		all = append(all, eat.Entry{Key: key, Action: action.Clone(), Handling: handling})
	}
	return all
}

// From returns the keys of events from one APID.
func From(apid pus.APID, events ...uint16) (keys []eat.Key) {
	for _, event := range events {
		keys = append(keys, eat.Key{APID: apid, Event: event})
	}
	return keys
}

// BothSides returns the key of each event from the nominal, then the redundant side.
func BothSides(nominal pus.APID, events ...uint16) (keys []eat.Key) {
	for _, event := range events {
		keys = append(keys, eat.Key{APID: nominal, Event: event}, eat.Key{APID: nominal + 1, Event: event})
	}
	return keys
}

// BusFailures returns the keys of a unit's three bus events: invalid, Sick_TC, Sick_TM.
func BusFailures(u mil1553.Unit) []eat.Key {
	return From(CDMS, u.Events.Invalid, u.Events.SickTC, u.Events.SickTM)
}

// Unit describes an instrument on the bus. Its redundant terminal follows the nominal.
func Unit(name string, apid pus.APID, rt mil1553.Address, invalid, sickTC, sickTM uint16) mil1553.Unit {
	return mil1553.Unit{
		Name: name, APIDs: []pus.APID{apid}, Addresses: []mil1553.Address{rt, rt + 1},
		Events: mil1553.UnitEvents{Invalid: invalid, SickTC: sickTC, SickTM: sickTM},
	}
}

// FlagsParam returns the data pool parameter that holds a terminal's flags.
func FlagsParam(id pus.ParamID, name string, bus *mil1553.Controller, rt mil1553.Address) hk.Param {
	return hk.Param{ID: id, Name: name, Read: func() (int64, bool) { return int64(bus.Flags(rt)), true }}
}
