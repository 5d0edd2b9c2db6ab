package watch_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/modes"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/route"
)

// The kit's numbers for the design below.
const (
	camera pus.APID = 0x020
	blink  obcp.ID  = 1
	slow   obcp.ID  = 2
)

var profiles = map[string]pus.Profile{"PUS-C": {}, "Herschel and Planck": pus.HerschelPlanck()}

// rig is a small satellite under watch. A change through its components' Go API,
// inside a tick, stands in for a bug.
type rig struct {
	*kit.Satellite
	t       *testing.T
	run     *bench.Run
	profile pus.Profile
	bug     func()
}

func newRig(t *testing.T, profile pus.Profile, steps string) *rig {
	b, err := bench.New(kit.Design{
		Name: "rig", Profile: profile, Step: time.Second / 4,
		Units:    []kit.Unit{{Name: "camera", APID: camera, On: true, Watchdog: 20 * time.Second}, {Name: "heater"}},
		Modes:    []kit.Mode{{Name: "nominal"}, {Name: "safe", Off: []string{"camera"}, To: []string{"nominal"}}, {Name: "brief", For: 5 * time.Second, Then: "nominal"}},
		Values:   []kit.Value{{Name: "heat"}},
		Monitors: []kit.Monitor{kit.Above("heat", 10, "hot")},
		Events:   []kit.Event{{Name: "odd", Severity: pus.Exception}},
		Actions:  map[string]string{"hot": "mode safe", "odd": "ping camera"},
		Procedures: []kit.Procedure{
			{Name: "BLINK", Steps: []string{"lcl-on heater", "wait 3s", "raise odd", "lcl-off heater"}},
			{Name: "SLOW", Steps: []string{"wait 1m"}, Timeout: 30 * time.Second, Params: []obcp.Param{{Name: "n", Max: 3}}},
		},
		Faults: []kit.Fault{{Name: "stifled", Shows: "hot", Within: 10 * time.Second}},
	})
	require.NoError(t, err)
	s, err := b.Read("rig", strings.NewReader("{spacecraft: rig, duration: 24h, steps: ["+steps+"]}"))
	require.NoError(t, err)
	run, err := s.Start(bench.Options{Checkers: true})
	require.NoError(t, err)
	t.Cleanup(run.Close)
	r := &rig{Satellite: run.Subject().(*kit.Satellite), t: t, run: run, profile: s.Model().Profile}
	run.BeforeTick(func() {
		if bug := r.bug; bug != nil {
			r.bug = nil
			bug()
		}
	})
	r.wait(2 * time.Second)
	return r
}

func (r *rig) wait(d time.Duration) { r.run.Advance(r.run.Elapsed() + d) }

func (r *rig) onBoard() pus.Time { return r.Clock.OnBoard(r.run.Origin().Add(r.run.Elapsed())) }

func (r *rig) send(tcs ...pus.TC) {
	require.NoError(r.t, r.run.Send("", tcs...))
	r.wait(time.Second)
}

func (r *rig) schedule(after time.Duration, tc pus.TC) {
	r.send(must(mtl.Insert(r.profile, r.onBoard().Add(after), 1, r.run.Stamp(pus.SourceTimeline, tc))))
}

func (r *rig) inTick(bug func()) {
	r.bug = bug
	r.wait(time.Second)
}

// instead has the computer do something else for a service.
func (r *rig) instead(service uint8, do func()) {
	r.App.HandleService(service, pus.HandlerFunc(func(pus.TC) error { do(); return nil }))
}

func (r *rig) script(wait time.Duration) []byte {
	return must(obcp.Script{Timeout: 5 * time.Second, Commands: []obcp.TimedCommand{{Wait: wait, TC: pus.Ping()}, {TC: pus.Ping().To(camera)}}}.Code(r.profile))
}

func (r *rig) entry(i int) eat.Entry { return r.Actions.Entries()[i] }

// odd is the entry that pings the camera.
func (r *rig) odd() eat.Entry {
	return r.entry(slices.IndexFunc(r.Actions.Entries(), func(e eat.Entry) bool { return e.Action.APID == camera }))
}

func (r *rig) found() (kinds []string) {
	for _, f := range r.run.Findings() {
		kinds = append(kinds, f.Invariant+"/"+f.Kind)
	}
	return kinds
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func nothing() {}

// Each name is the first finding that the breakage must give.
func TestEachInvariantFiresWhenWhatItGuardsIsBroken(t *testing.T) {
	ping, hour := pus.Ping().To(camera), pus.Time(0).Add(time.Hour)
	for _, c := range []struct {
		name, steps string
		do          func(*rig)
	}{
		{"commands/no answer", "", func(r *rig) { r.instead(17, nothing); r.send(pus.Ping()) }},
		{"commands/path", "", func(r *rig) {
			r.App.HandleActivity(route.Function, route.Activity, pus.HandlerFunc(func(pus.TC) error { return nil }))
			r.send(route.Disable(route.Path{APID: camera, Source: pus.SourceGround}))
		}},
		{"commands/acknowledgement", "", func(r *rig) {
			r.App.HandleService(eat.Service, pus.HandlerFunc(func(pus.TC) error { return pus.ErrPending }))
			r.send(eat.Enable(r.odd().Key))
		}},
		{"actions/entries", "", func(r *rig) { r.instead(eat.Service, nothing); r.send(eat.Disable(r.odd().Key)) }},
		{"actions/entries", "", func(r *rig) { r.inTick(r.Actions.Clear) }},
		{"actions/not refused", "", func(r *rig) { r.instead(eat.Service, nothing); r.send(eat.Enable(eat.Key{APID: camera, Event: 99})) }},
		{"actions/answer", "", func(r *rig) {
			r.instead(eat.Service, func() { r.App.Report(eat.Service, 7, make([]byte, 4)) })
			r.send(eat.ReportList())
		}},
		{"actions/idle", "", func(r *rig) { r.inTick(func() { r.Actions.Stop(); r.Raise("odd"); r.Actions.Start() }) }},
		{"actions/unbidden", "", func(r *rig) { r.inTick(func() { must(r.Router.Port(pus.SourceFDIR).Send(r.odd().Action)) }) }},
		{"timeline/early", "", func(r *rig) {
			r.schedule(time.Minute, ping)
			r.inTick(func() { r.Timeline.Tick(r.onBoard() + 59*pus.Second) })
		}},
		{"timeline/rules", "", func(r *rig) { r.instead(mtl.Service, nothing); r.send(mtl.DisableSubschedules(1)) }},
		{"timeline/store", "", func(r *rig) { r.instead(mtl.Service, nothing); r.schedule(time.Minute, ping) }},
		{"timeline/discarded", "", func(r *rig) {
			r.schedule(1250*time.Millisecond, ping)
			r.inTick(func() { require.NoError(r.t, r.Timeline.Corrupt(r.Timeline.Entries()[0])) })
		}},
		{"timeline/disabled", "", func(r *rig) {
			r.send(mtl.DisableSubschedules(1))
			r.schedule(1250*time.Millisecond, ping)
			r.inTick(func() { require.NoError(r.t, r.Timeline.Enable(mtl.Selection{Subschedules: []uint16{1}})) })
		}},
		{"procedures/start", "", func(r *rig) { r.instead(obcp.Service, nothing); r.send(obcp.Start(blink)) }},
		{"procedures/runs on", "", func(r *rig) { r.send(obcp.Start(slow)); r.instead(obcp.Service, nothing); r.send(obcp.Stop(slow)) }},
		{"procedures/suspension", "", func(r *rig) { r.send(obcp.Start(slow)); r.instead(obcp.Service, nothing); r.send(obcp.Suspend(slow)) }},
		{"procedures/script", "", func(r *rig) {
			r.App.HandleService(obcp.Service, pus.HandlerFunc(func(pus.TC) error { return r.Procedures.Load(3, r.script(time.Second)) }))
			r.send(must(obcp.Load(r.profile, 3, r.script(2*time.Second)))...)
			r.App.HandleService(obcp.Service, r.Procedures)
			r.send(obcp.Start(3))
		}},
		{"procedures/stopped", "", func(r *rig) { r.send(obcp.Start(slow)); r.inTick(r.Procedures.Reset) }},
		{"procedures/wait", "", func(r *rig) { r.send(obcp.Start(blink)); r.inTick(func() { r.Procedures.Tick(r.onBoard() + hour) }) }},
		{"time-out/SLOW early", "", func(r *rig) { r.send(obcp.Start(slow)); r.inTick(func() { r.Procedures.Tick(r.onBoard() + hour) }) }},
		{"power/no effect", "", func(r *rig) {
			r.App.HandleFunction(pcdu.Function, pus.HandlerFunc(func(pus.TC) error { return nil }))
			r.send(pcdu.Off(1))
		}},
		{"power/on", "", func(r *rig) { r.inTick(func() { require.NoError(r.t, r.Power.Switch(2, true)) }) }},
		{"power/no command", "", func(r *rig) { r.inTick(func() { require.NoError(r.t, r.Power.Switch(1, false)) }) }},
		{"power/odd", "{at: 3s, action: {event: odd, may_lose: [heater], command: mode safe}}, {at: 5s, raise: {event: odd}}", nil},
		{"monitors/checks", "", func(r *rig) { r.instead(monitor.Service, nothing); r.send(monitor.Disable(1)) }},
		{"monitors/early", "", func(r *rig) {
			r.inTick(func() {
				r.Set("heat", 20)
				for i := range pus.Time(4) {
					r.Monitors.Tick(r.onBoard() + i*pus.Second)
				}
			})
		}},
		{"monitors/late", "", func(r *rig) {
			r.inTick(func() { r.Monitors.Tick(r.onBoard() + hour) }) // so that it takes no sample for an hour
			r.Set("heat", 20)
		}},
		{"modes/no effect", "", func(r *rig) {
			r.App.HandleFunction(modes.Function, pus.HandlerFunc(func(pus.TC) error { return nil }))
			r.send(modes.Enter(2))
		}},
		{"modes/early", "", func(r *rig) { r.send(modes.Enter(3)); r.inTick(func() { r.Modes.Tick(r.onBoard() + hour) }) }},
		{"telemetry/count", "", func(r *rig) { r.inTick(r.App.Reset); r.send(pus.Ping()) }},
		{"telemetry/time", "", func(r *rig) { r.inTick(func() { r.App.Tick(hour); r.Raise("odd") }) }},
		{"telemetry/missing", "", func(r *rig) { r.inTick(func() { r.Housekeeping.Tick(r.onBoard() + hour) }) }},
		{"reset/resume", "{at: 3s, fault: {kind: reset, unit: computer}}", func(r *rig) {
			r.Hub.Subscribe(pus.ObserverFunc(func(pus.TM) {
				if r.run.Elapsed() > 3*time.Second {
					r.Timeline.Stop()
				}
			}))
		}},
		{"detection/stifled", "{at: 3s, fault: {kind: stifled}}", nil},
		{"detection/lcl-short", "{at: 3s, fault: {kind: lcl-short, lcl: camera}}", func(r *rig) {
			r.wait(time.Second)
			require.NoError(r.t, r.Power.SetShort(1, false))
		}},
	} {
		for name, profile := range profiles {
			t.Run(c.name+" under "+name, func(t *testing.T) {
				r := newRig(t, profile, c.steps)
				if c.do != nil {
					c.do(r)
				}
				r.wait(time.Minute)
				require.NotEmpty(t, r.found())
				assert.Equal(t, c.name, r.found()[0], r.run.Findings())
			})
		}
	}
}

func TestWhatAScenarioLetsBeLostIsNoFinding(t *testing.T) {
	r := newRig(t, pus.Profile{}, "{at: 3s, action: {event: odd, may_lose: [camera], command: mode safe}}, {at: 5s, raise: {event: odd}}")
	r.wait(time.Minute)
	assert.False(t, r.Power.IsOn(1))
	assert.Empty(t, r.found())
}

// The models and the components must agree on any commands, valid or not.
func TestSoundComponentsGiveNoFinding(t *testing.T) {
	for name, profile := range profiles {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(seeds) {
				dice := rand.New(rand.NewPCG(seed, 1))
				r := newRig(t, profile, fmt.Sprintf("{at: %ds, fault: {kind: %s, unit: computer}}", dice.IntN(200), []string{"hang", "reset"}[seed%2]))
				for range 400 {
					r.act(dice)
					r.wait(time.Duration(dice.IntN(3)*dice.IntN(5)) * r.Step())
				}
				r.wait(time.Minute)
				require.Empty(t, r.run.Findings(), "seed %d", seed)
			}
		})
	}
}

const seeds = 30

func (r *rig) act(dice *rand.Rand) {
	switch dice.IntN(25) {
	case 0:
		r.Set("heat", float64(20*dice.IntN(2)))
	case 1:
		r.Raise("odd")
	case 2:
		if entries := r.Timeline.Entries(); len(entries) > 0 {
			require.NoError(r.t, r.Timeline.Corrupt(entries[0]))
		}
	default:
		if tc, err := r.profile.Tailor(r.draw(dice)); err == nil {
			if dice.IntN(20) == 0 && len(tc.Data) > 0 {
				tc = tc.Clone()
				tc.Data[dice.IntN(len(tc.Data))] ^= 1 << dice.IntN(3)
			}
			_ = r.run.Send("", tc) // one that does not fit a packet is not sent
		}
	}
}

func (r *rig) draw(dice *rand.Rand) pus.TC {
	or := func(tc pus.TC, err error) pus.TC { return map[bool]pus.TC{true: tc, false: pus.Ping()}[err == nil] }
	n, id, soon := uint16(dice.IntN(3)), obcp.ID(dice.IntN(4)), r.onBoard()+pus.Time(dice.IntN(20))*pus.Second-2*pus.Second
	subschedule := []uint16{1, 1, 2, 200, 300}[dice.IntN(5)]
	key, stored := eat.Key{APID: camera, Event: n}, mtl.Entry{}
	if entries := r.Actions.Entries(); len(entries) > 0 && n > 0 {
		key = entries[dice.IntN(len(entries))].Key
	}
	if entries := r.Timeline.Entries(); len(entries) > 0 {
		stored = entries[dice.IntN(len(entries))]
	}
	if dice.IntN(3) == 0 {
		inner, err := r.profile.Tailor(r.draw(dice))
		if err != nil {
			return pus.Ping()
		}
		return or(mtl.Insert(r.profile, soon, subschedule, r.run.Stamp(pus.SourceTimeline, inner)))
	}
	both := mtl.Selection{Subschedules: []uint16{subschedule}[:n/2], APIDs: []pus.APID{camera}}
	all := []pus.TC{
		pus.Ping(), pus.Ping().To(camera), pus.Ping().To(0x123), pcdu.On(n), pcdu.Off(n), modes.Enter(n + 1),
		mtl.Start(), mtl.Start(), mtl.Stop(), mtl.EnableSubschedules(subschedule, 1), mtl.DisableSubschedules(subschedule),
		mtl.Enable(both), mtl.Disable(both), mtl.Delete(stored, n), mtl.DeleteBetween(soon, soon+3*pus.Second),
		or(mtl.Shift(r.profile, mtl.Target{From: soon * pus.Time(n/2)}, 2*time.Second)),
		eat.Enable(key), eat.Enable(key, eat.Key{APID: camera, Event: 7}), eat.Disable(key), eat.Start(),
		eat.ReportList(), mtl.ReportStatus(), mtl.ReportListBetween(0, soon), obcp.ReportActive(), obcp.ReportStatus(id), monitor.ReportList(),
		or(eat.Add(r.profile, eat.Entry{Key: key, Action: pcdu.On(2)})),
		obcp.Start(id), obcp.Start(id), obcp.Start(slow, obcp.Args(uint64(2*n))...), obcp.Stop(id), obcp.Suspend(id), obcp.Resume(id), obcp.StartService(),
		monitor.Enable(), monitor.Enable(n), monitor.Disable(n),
		monitor.Add(monitor.Check{ID: n, Param: 1, When: monitor.AboveHigh, High: 1, Event: 0x99, Return: 0x9A}),
		or(hk.Enable(r.profile, hk.Housekeeping, n)), or(hk.Disable(r.profile, hk.Housekeeping, n)),
		route.Enable(route.Path{APID: camera, Source: pus.SourceGround}), route.Disable(route.Path{APID: camera, Source: pus.SourceGround}),
	}
	if dice.IntN(8) == 0 {
		all = []pus.TC{
			mtl.Clear(), eat.Stop(), eat.Delete(key), obcp.StopService(), monitor.Disable(), monitor.Delete(n),
			clock.Set(soon, r.onBoard()), obcp.Delete(3), must(obcp.Load(r.profile, 3, r.script(time.Duration(n)*3*time.Second)))[0],
		}
	}
	return all[dice.IntN(len(all))]
}
