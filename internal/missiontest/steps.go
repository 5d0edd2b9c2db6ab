package missiontest

import (
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// Raising makes a unit report an exception.
func Raising(unit string, event uint16) func(*Rig) {
	return func(b *Rig) {
		require.NoError(b.T, b.Raise(unit, pus.Event{Severity: pus.Exception, ID: event}))
	}
}

// Failing injects a fault that stays.
func Failing(kind, unit string) func(*Rig) {
	return func(b *Rig) { b.MustInject(spacecraft.Fault{Kind: kind, Unit: unit}) }
}

// DeafTo makes a terminal deaf, which shows only when it is sent a command.
func DeafTo(unit string, apid pus.APID) func(*Rig) {
	return func(b *Rig) {
		Failing("rt-deaf", unit)(b)
		b.MustSend(pus.Ping().To(apid))
	}
}

// InOrder makes one step of several.
func InOrder(steps ...func(*Rig)) func(*Rig) {
	return func(b *Rig) {
		for _, step := range steps {
			step(b)
		}
	}
}

// After lets time pass.
func After(d time.Duration) func(*Rig) { return func(b *Rig) { b.Run(d) } }

// Sending sends commands from ground.
func Sending(tcs ...pus.TC) func(*Rig) { return func(b *Rig) { b.MustSend(tcs...) } }

// UntilEvent runs until the CDMS reports an event.
func UntilEvent(id uint16) func(*Rig) {
	return func(b *Rig) {
		for start := b.Elapsed(); len(b.EventIDs(spacecraft.CDMS, id, id)) == 0; b.Run(time.Second) {
			require.Less(b.T, b.Elapsed()-start, 4*time.Minute, "no event %d", id)
		}
	}
}

// MendedAfter injects a fault, and mends it some time after the bus has reported it.
func MendedAfter(kind, unit string, event uint16, d time.Duration) func(*Rig) {
	return func(b *Rig) {
		mend := b.MustInject(spacecraft.Fault{Kind: kind, Unit: unit})
		UntilEvent(event)(b)
		b.Run(d)
		mend()
	}
}

// Replacing gives one of the CDMS's events another action.
func Replacing(event uint16, action pus.TC) func(*Rig) {
	return func(b *Rig) {
		key := eat.Key{APID: spacecraft.CDMS, Event: event}
		require.NoError(b.T, b.Actions.Disable(key))
		require.NoError(b.T, b.Actions.Add(eat.Entry{Key: key, Action: action}))
	}
}

// OnRedundantSide changes side as ground would. The LCLs come in pairs, nominal first.
func OnRedundantSide(unit string, lcls ...uint16) func(*Rig) {
	return func(b *Rig) {
		u, err := b.Unit(unit)
		require.NoError(b.T, err)
		b.MustSend(mil1553.Configure(u.Addresses[0], 0, mil1553.On))
		for i := 0; i < len(lcls); i += 2 {
			b.MustSend(pcdu.Off(lcls[i]), pcdu.On(lcls[i+1]))
		}
		b.Run(15 * time.Second)
		b.MustSend(mil1553.Configure(u.Addresses[1], mil1553.On, 0))
		if b.Mission() == spacecraft.Herschel {
			b.MustSend(dpuboot.ForceBoot.TC().To(u.APIDs[0]))
		}
		b.Run(2 * time.Second)
		if in := b.Instrument(unit); in != nil {
			require.Equal(b.T, fdir.RedundantSide, in.Side())
			require.Equal(b.T, "running", in.Status())
		}
	}
}
