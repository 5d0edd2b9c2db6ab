package invariant_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/invariant"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sorption"
)

func Example() {
	// The entry as TN-1072 prints it: event 8 of the cooler cuts its compressor.
	const powerOff = 0x2306
	s, _ := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck, Entries: []eat.Entry{
		{Key: eat.Key{APID: sce.APID, Event: 8}, Action: obcp.Start(powerOff)},
	}})
	defer s.Close()
	checker := invariant.Watch(s)
	for _, state := range []sce.State{sce.HealthMonitor, sce.Startup, sce.Normal} {
		s.Send(sce.GoTo(state).To(sce.APID))
		s.Run(time.Minute)
	}
	checker.Settle(s.Run)
	for _, f := range checker.Findings() {
		fmt.Printf("%s: %s\n", f.Invariant, f.Text)
	}
	// Output:
	// power: SCE event 8 cuts LCL 67 (compressor nominal 1) through SCE_20A_POWER_OFF, but that event only says that the cooler entered a working state
}

const (
	hfi pus.APID = 0x580
	lfi pus.APID = 0x600

	raaOff   obcp.ID = 0x2204
	raaEvent uint16  = 0x5105
)

// bench is Planck under watch. Its components' Go API, which the checker does not
// see, stands in for a bug.
type bench struct {
	*spacecraft.Spacecraft
	t *testing.T
}

func (b bench) send(tcs ...pus.TC) {
	for _, tc := range tcs {
		_, err := b.Send(tc)
		require.NoError(b.t, err)
	}
	b.Run(5 * time.Second)
}

// inTick makes a change at the start of the next tick, where no program could.
func (b bench) inTick(change func()) {
	b.Watch(spacecraft.Watcher{Begin: sync.OnceFunc(change)})
	b.Run(time.Second)
}

func (b bench) inject(f spacecraft.Fault) {
	_, err := b.Inject(f)
	require.NoError(b.t, err)
}

func (b bench) raise(unit string, id uint16) {
	require.NoError(b.t, b.Raise(unit, pus.Event{Severity: pus.Exception, ID: id}))
	b.Run(5 * time.Second)
}

func (b bench) schedule(after time.Duration, tc pus.TC) {
	insert, err := mtl.Insert(pus.HerschelPlanck(), b.Now().Add(after), 1, b.Stamp(pus.SourceTimeline, tc))
	require.NoError(b.t, err)
	b.send(insert)
}

func (b bench) startCooler() {
	b.send(sce.GoTo(sce.HealthMonitor).To(sce.APID))
	b.send(sce.GoTo(sce.Startup).To(sce.APID))
}

// install loads an entry from ground.
func (b bench) install(key eat.Key, action pus.TC) {
	add, err := eat.Add(pus.HerschelPlanck(), eat.Entry{Key: key, Action: action.To(spacecraft.CDMS)})
	require.NoError(b.t, err)
	b.send(add, eat.Enable(key))
}

func replacing(id obcp.ID, run func(*obcp.Proc)) spacecraft.Config {
	return spacecraft.Config{Procedures: []obcp.Procedure{{ID: id, Name: "BROKEN", Params: []obcp.Param{{Name: "a"}, {Name: "b"}}, Run: run}}}
}

type trial struct {
	name string
	cfg  spacecraft.Config
	do   func(bench)
}

func (c trial) findings(t *testing.T) (found []string) {
	c.cfg.Mission = spacecraft.Planck
	s, err := spacecraft.New(c.cfg)
	require.NoError(t, err)
	defer s.Close()
	checker := invariant.Watch(s)
	s.Run(5 * time.Second)
	c.do(bench{s, t})
	checker.Settle(s.Run)
	for _, f := range checker.Findings() {
		found = append(found, fmt.Sprintf("%s/%s%s", f.Invariant, f.Kind, f.Hazard))
	}
	return found
}

// Each name is the findings that the breakage must give.
func TestEachInvariantFiresWhenWhatItGuardsIsBroken(t *testing.T) {
	var sound spacecraft.Config
	for _, c := range []trial{
		{"commands/twice", sound, func(b bench) {
			b.Router.Attach(hfi, pus.ReceiverFunc(func(p []byte) error { _ = b.Bus.Receive(p); return b.Bus.Receive(p) }))
			b.send(pus.Ping().To(hfi))
		}},
		{"commands/order", sound, func(b bench) {
			var held [][]byte
			b.Router.Attach(hfi, pus.ReceiverFunc(func(p []byte) error { held = append(held, slices.Clone(p)); return nil }))
			b.send(pus.Ping().To(hfi), pus.Ping().To(hfi))
			b.Run(time.Second)
			for _, p := range slices.Backward(held) {
				for b.Bus.Receive(p) != nil {
					b.Run(spacecraft.Step)
				}
			}
		}},
		{"commands/vanished", sound, func(b bench) {
			b.Router.Attach(hfi, pus.ReceiverFunc(func([]byte) error { return nil }))
			b.send(pus.Ping().To(hfi))
		}},
		{"commands/timeline", sound, func(b bench) {
			b.schedule(time.Minute, pus.Ping())
			b.Timeline.Clear()
		}},
		{"timeline/store", sound, func(b bench) {
			b.schedule(time.Minute, pus.Ping())
			b.inTick(func() { b.Timeline.DeleteBetween(0, pus.MaxTime) })
		}},
		{"actions/entries", sound, func(b bench) { b.inTick(b.Actions.Clear) }},
		{"procedures/stopped", sound, func(b bench) { b.send(obcp.Start(0x2102)); b.inTick(b.Procedures.Reset) }},
		{"monitors/checks", sound, func(b bench) { b.inTick(b.Monitor.Clear) }},
		{"telemetry/clock", sound, func(b bench) {
			b.Watch(spacecraft.Watcher{Delivery: func(string, []byte) { b.Clock.Set(0, pus.Second/2) }})
			b.send(clock.Set(0, 0))
		}},
		{"reset/terminal", sound, func(b bench) {
			b.Hub.Subscribe(pus.ObserverFunc(func(tm pus.TM) {
				// The bus is reset before the clock, which then gives up the synchronisation.
				if e, _ := pus.ParseEvent(tm); e.ID == clock.EventAbandoned {
					require.NoError(b.t, b.Bus.Configure(17, 0, mil1553.WellTM))
				}
			}))
			_, err := b.Send(clock.Synchronise(hfi))
			require.NoError(b.t, err)
			b.Run(spacecraft.Step)
			b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
		}},
		{"recovery/LFI_RAA_OFF", sound, func(b bench) {
			// It holds another subschedule than it was told to.
			b.Watch(spacecraft.Watcher{Executed: func() { _ = b.Procedures.SetParams(raaOff, obcp.Args(7)...) }})
			b.raise("LFI", raaEvent)
		}},
		{"modes/unasked", sound, func(b bench) { b.inTick(func() { require.NoError(b.t, b.FDIR.SetMode(fdir.SunAcquisition)) }) }},
		{"modes/timeline", sound, func(b bench) { b.inTick(b.Timeline.Stop) }},
		{"modes/settings", sound, func(b bench) {
			b.Watch(spacecraft.Watcher{Release: func(pus.Source, []byte) { _ = b.Actions.SetAutonomy(eat.AFO) }})
			b.send(fdir.SetMode(fdir.SunAcquisition))
		}},
		{"alarms/level, alarms/processors, alarms/the restart of the ACC after an alarm of level 3b", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 3})
			b.Run(time.Minute)
			b.inject(spacecraft.Fault{Kind: "alarm", Computer: "acc", Level: 3})
			b.inTick(func() { require.NoError(b.t, b.FDIR.Rearm(fdir.ACC)) })
		}},
		{"bus/medium", sound, func(b bench) {
			require.NoError(b.t, b.Medium.Inject(mil1553.Fault{Kind: mil1553.DeadMedium, Side: mil1553.SideA}))
		}},
		{"heaters/control", sound, func(b bench) {
			b.Thermal.Tick(pus.MaxTime - pus.Second) // so that it takes no more steps
			b.Run(30 * time.Minute)
		}},
		{"detection/rt-mute HFI", sound, func(b bench) {
			require.NoError(b.t, b.Bus.SetTMCheck(16, time.Hour, 2))
			b.inject(spacecraft.Fault{Kind: "rt-mute", Unit: "HFI"})
			b.Run(5 * time.Minute)
		}},
		{"detection/bus-dead", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
			b.Medium.Clear(mil1553.Fault{Kind: mil1553.DeadMedium, Side: mil1553.SideA})
		}},
		{"detection/bus-dead", sound, func(b bench) { // a switch-over without its event
			b.inject(spacecraft.Fault{Kind: "bus-dead", Bus: "A"})
			require.NoError(b.t, b.Bus.SelectSide(mil1553.SideB))
		}},
		{"detection/rt-dead HFI", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "rt-dead", Unit: "HFI"})
			require.NoError(b.t, b.Bus.Configure(16, 0, mil1553.Valid))
		}},
		{"detection/rt-deaf LFI", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "rt-deaf", Unit: "LFI"})
			b.Medium.Clear(mil1553.Fault{Kind: mil1553.DeafTerminal, RT: 18})
			b.send(pus.Ping().To(lfi))
		}},
		{"detection/lcl-short", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "lcl-short", LCL: 51})
			require.NoError(b.t, b.Power.SetShort(51, false))
		}},
		{"detection/cooler dac-failure", sound, func(b bench) {
			b.startCooler()
			b.inject(spacecraft.Fault{Kind: "cooler", Part: "dac-failure"})
			require.NoError(b.t, b.Cooler.Plant(0).Clear(plant.Fault{Kind: plant.DACFailure}))
		}},
		{"survival/unasked", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
			require.NoError(b.t, b.FDIR.SetMode(fdir.Survival))
		}},
		{"power/no command", sound, func(b bench) {
			b.inject(spacecraft.Fault{Kind: "lcl-short", LCL: 36})
			require.NoError(b.t, b.Power.Switch(51, false))
		}},
		{"power/no command", sound, func(b bench) { require.NoError(b.t, b.Power.SetShort(51, true)) }},
		{"power/LFI event 0x5105", replacing(raaOff, func(p *obcp.Proc) { p.Send(pcdu.Off(36)) }), func(b bench) { b.raise("LFI", raaEvent) }},
		{"bus/false alarm, power/CDMS event 187", sound, func(b bench) { // a false alarm, with a true fault elsewhere
			b.inject(spacecraft.Fault{Kind: "rt-deaf", Unit: "LFI"})
			require.NoError(b.t, b.Bus.SetTMCheck(16, 10*time.Second, 1000))
			b.Run(20 * time.Second)
			require.NoError(b.t, b.Bus.SetTMCheck(16, 90*time.Second, 2))
		}},
		{"power/SCE event 8", sound, func(b bench) { // with a fault in the cooler itself
			b.install(eat.Key{APID: sce.APID, Event: 8}, pcdu.Off(67))
			b.startCooler()
			b.inject(spacecraft.Fault{Kind: "cooler", Part: "heater-open H24"})
			b.raise("SCE", 8)
		}},
		{"coolers/together", sound, func(b bench) {
			b.send(pcdu.On(53), pcdu.On(63))
			spare := b.Cooler.Plant(1)
			for _, tc := range []pus.TC{sce.TransferSoftware(), sce.GoTo(sce.Init), sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup)} {
				b.Run(time.Minute)
				packet, err := pus.HerschelPlanck().AppendTC(nil, tc.To(sce.APID))
				require.NoError(b.t, err)
				require.NoError(b.t, spare.Receive(packet))
			}
			b.startCooler()
		}},
		{"time-out/BROKEN", replacing(raaOff, func(p *obcp.Proc) { p.Wait(605 * time.Second) }), func(b bench) { b.raise("LFI", raaEvent) }},
		{"hydrogen/charge", sound, func(b bench) {
			physics := b.Cooler.Plant(0).Physics()
			leaked, err := sorption.New(sorption.Config{Environment: plant.FlightEnvironment(), HydrogenKg: physics.HydrogenKg() * 0.99999})
			require.NoError(b.t, err)
			*physics = *leaked
		}},
		{"rest/BROKEN", replacing(raaOff, func(p *obcp.Proc) { p.Wait(time.Minute); p.Raise(pus.Event{Severity: pus.Exception, ID: 0x7000}) }),
			func(b bench) {
				b.install(eat.Key{APID: spacecraft.CDMS, Event: 0x7000}, obcp.Start(raaOff))
				b.raise("LFI", raaEvent)
			}},
		{"rest/disarmed", replacing(raaOff, func(p *obcp.Proc) { p.Send(eat.Disable(eat.Key{APID: lfi, Event: raaEvent})) }),
			func(b bench) { b.raise("LFI", raaEvent) }},
		// The alarm of a known hazard, without the fault that is part of that hazard.
		{"rest/the bus's level 3 alarm", sound, func(b bench) {
			require.NoError(b.t, b.Bus.SetTMCheck(1, 10*time.Second, 1000))
			b.Run(time.Second)
			b.send(pus.Ping())
		}},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.name, strings.Join(c.findings(t), ", ")) })
	}
}

func TestWhatIsAccountedForIsNoFinding(t *testing.T) {
	var sound spacecraft.Config
	for _, c := range []trial{
		{"ground cuts a line", sound, func(b bench) { b.send(pcdu.Off(51)) }},
		{"the timeline cuts a line", sound, func(b bench) { b.schedule(time.Minute, pcdu.Off(51)) }},
		{"ground starts a recovery", sound, func(b bench) { b.send(obcp.Start(raaOff)) }},
		{"ground cuts a processor, and its recovery cuts the rest", sound, func(b bench) { b.send(pcdu.Off(29)) }},
		{"ground's own recovery from an anomaly", sound, func(b bench) {
			b.install(eat.Key{APID: lfi, Event: 0x1234}, pcdu.Off(36))
			b.raise("LFI", 0x1234)
		}},
		{"a program uses the components' Go API between ticks", sound, func(b bench) {
			require.NoError(b.t, b.Timeline.Insert(b.Now()+pus.Second, 1, pus.Ping()))
			require.NoError(b.t, b.Actions.Disable(eat.Key{APID: lfi, Event: raaEvent}))
			require.NoError(b.t, b.Monitor.Enable(0x0301))
			require.NoError(b.t, b.Power.Switch(52, true))
			require.NoError(b.t, b.Procedures.Start(0x2102))
			b.raise("LFI", raaEvent)
			require.NoError(b.t, b.Procedures.Stop(0x2102))
			require.NoError(b.t, b.FDIR.SetMode(fdir.SunAcquisition))
		}},
		{"ground stops a recovery whose first command is on its way", sound, func(b bench) {
			b.Watch(spacecraft.Watcher{Step: func(step obcp.Step) {
				if step.Kind == obcp.StepStart {
					_, err := b.Send(obcp.Stop(raaOff))
					require.NoError(b.t, err)
				}
			}})
			b.raise("LFI", raaEvent)
		}},
		{"ground commands Survival", sound, func(b bench) { b.send(fdir.SetMode(fdir.Survival)) }},
		{"a level 4 alarm", sound, func(b bench) { b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 4}) }},
		{"a short circuit", sound, func(b bench) {
			b.startCooler()
			b.inject(spacecraft.Fault{Kind: "lcl-short", LCL: 69})
		}},
		{"a vital terminal that fails again gives way to its spare", sound, func(b bench) {
			for range 2 {
				b.inject(spacecraft.Fault{Kind: "rt-dead", Unit: "PCDU"})
				b.Run(3 * time.Second)
			}
		}},
		{"a reset in the tick after an event", sound, func(b bench) {
			require.NoError(b.t, b.Raise("CDMS", pus.Event{Severity: pus.Exception, ID: 188}))
			b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
		}},
		{"ground suspends a procedure past its time-out", sound, func(b bench) {
			b.send(obcp.Start(0x2102))
			b.send(obcp.Suspend(0x2102))
			b.Run(11 * time.Minute)
			b.send(obcp.Resume(0x2102))
		}},
		{"ground disables the reports", sound, func(b bench) {
			b.send(pus.DisablePackets(pus.PacketKind{Service: 1, Subtype: 9}, pus.PacketKind{Service: 1, Subtype: 2}))
			b.schedule(10*time.Second, pus.Ping())
			b.send(pus.Ping().To(0x123))
			b.raise("LFI", raaEvent)
		}},
		{"ground sends rubbish, and the same packet again and again", sound, func(b bench) {
			ping, err := pus.HerschelPlanck().AppendTC(nil, pus.Ping().To(hfi))
			require.NoError(b.t, err)
			for range 3 {
				for _, p := range [][]byte{{1}, ping[:5], ping[:9], ping, append(slices.Clone(ping), 0), {0x18, 0x10, 0xC0, 0, 0, 0, 0}, make([]byte, 300)} {
					require.NoError(b.t, b.Receive(p))
				}
			}
		}},
		{"ground floods one unit", sound, func(b bench) { b.send(slices.Repeat([]pus.TC{pus.Ping().To(hfi)}, 2500)...); b.Run(11 * time.Minute) }},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Empty(t, c.findings(t)) })
	}
}

func TestAUserStatesWhatAnEntryMayCost(t *testing.T) {
	for want, lines := range map[int][]uint16{0: {36}, 1: {37}} {
		s, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Planck})
		require.NoError(t, err)
		checker, b, key := invariant.Watch(s), bench{s, t}, eat.Key{APID: lfi, Event: 0x1234}
		checker.MayLose(key, lines)
		b.install(key, pcdu.Off(36))
		b.raise("LFI", key.Event)
		assert.Len(t, checker.Findings(), want)
		s.Close()
	}
}

// SPIRE_DRCU_OFF stops SPIRE_OPE_RESUME, and means to leave its entry disabled.
func TestARecoveryMayDisarmOneThatItStops(t *testing.T) {
	s, err := spacecraft.New(spacecraft.Config{Mission: spacecraft.Herschel})
	require.NoError(t, err)
	defer s.Close()
	checker := invariant.Watch(s)
	s.Run(5 * time.Second)
	for _, id := range []uint16{0xC000, 0xC110} {
		require.NoError(t, s.Raise("SPIRE", pus.Event{Severity: pus.Exception, ID: id}))
	}
	checker.Settle(s.Run)
	assert.ErrorIs(t, s.Procedures.Err(0x1107), obcp.ErrStopped)
	assert.Empty(t, checker.Findings())
}
