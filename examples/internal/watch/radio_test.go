package watch_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/kit"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

const passAt = 30 * time.Minute

func newRadioRig(t *testing.T, profile pus.Profile, radio kit.Radio) *rig {
	b := must(bench.New(kit.Design{Name: "rig", Profile: profile, Radio: radio, Units: []kit.Unit{{Name: "camera", APID: camera, On: true}}}))
	s := must(b.Read("rig", strings.NewReader("{spacecraft: rig, duration: 2h, passes: {at: 30m, for: 10m}}")))
	run := must(s.Start(bench.Options{Checkers: true}))
	t.Cleanup(run.Close)
	r := &rig{Satellite: run.Subject().(*kit.Satellite), t: t, run: run, profile: s.Model().Profile}
	run.BeforeTick(func() {
		if bug := r.bug; bug != nil {
			r.bug = nil
			bug()
		}
	})
	return r
}

func (r *rig) stray() []byte {
	return must(r.profile.AppendTM(nil, pus.TM{APID: 0x77, Service: 17, Subtype: 2}))
}

func (r *rig) housekeeping() *store.Store {
	return must(r.MassMemory.Store(downlink.HousekeepingStore))
}

// Each name is the first finding that the breakage must give.
func TestTheDownlinkIsHeldToItsPassesAndStores(t *testing.T) {
	for want, do := range map[string]func(*rig){
		"": func(r *rig) {
			c := store.Commands{Profile: r.profile}
			r.wait(passAt)
			r.send(must(c.Select(downlink.ScienceStore, store.Kind{Service: 3})))
			r.send(must(c.Dump(downlink.HousekeepingStore, 0, pus.MaxTime)))
			r.wait(time.Minute)
			r.send(must(c.Delete(pus.MaxTime)), must(c.Disable(downlink.EventStore)), must(c.Suspend()))
		},
		"no contact": func(r *rig) { r.Link.SetContact(true) },
		"not made":   func(r *rig) { r.wait(passAt); _ = r.Link.Receive(r.stray()) },
		"twice":      func(r *rig) { r.wait(passAt + time.Minute); r.housekeeping().SetStart(0) },
		"rate": func(r *rig) {
			r.wait(passAt - r.run.Elapsed())
			r.inTick(func() { r.Link.Tick(r.run.Origin().Add(passAt + time.Minute)) })
		},
		"not stored": func(r *rig) { r.inTick(func() { _ = r.run.Downlink().Receive(r.stray()) }) },
		"unselected": func(r *rig) { r.inTick(func() { _ = r.MassMemory.Receive(r.stray()) }) },
		"not counted": func(r *rig) {
			r.inTick(func() { _, _ = r.MassMemory.ReceiveSent(r.stray()), r.run.Downlink().Receive(r.stray()) })
		},
	} {
		for name, profile := range profiles {
			t.Run(want+"/"+name, func(t *testing.T) {
				r := newRadioRig(t, profile, kit.Radio{})
				r.wait(time.Minute)
				do(r)
				if r.wait(time.Hour); want == "" {
					assert.Empty(t, r.found())
				} else if assert.NotEmpty(t, r.found()) {
					assert.Equal(t, "downlink/"+want, r.found()[0])
				}
			})
		}
	}
}

// A second watch is told of other plans than the link has, or hears nothing.
func TestAnIdleLinkHasSentAllThatItShould(t *testing.T) {
	for want, plans := range map[string][]downlink.Plan{"not dumped": {{Live: []uint8{downlink.Essential}}}, "vanished": nil} {
		r := newRadioRig(t, pus.Profile{}, kit.Radio{Plans: plans})
		w := watch.NewRadio(watch.RadioConfig{
			Profile: r.profile, Step: r.Step(), Elapsed: r.run.Elapsed, Link: r.Link, Memory: r.MassMemory, Listening: r.Link.Contact,
		})
		tap := bench.Tap{Downlink: w.Made}
		if plans != nil {
			tap.Ground = w.Heard
		}
		r.run.Tap(tap)
		r.run.BeforeTick(w.Begin)
		r.run.OnTick(w.Tick)
		r.wait(time.Hour)
		assert.Empty(t, r.found())
		assert.Equal(t, []string{want}, kinds(w.Findings()))
	}
}

func kinds(findings []bench.Finding) (all []string) {
	for _, f := range findings {
		all = append(all, f.Kind)
	}
	return all
}
