package dict_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/store"
)

func profiles(t *testing.T) map[string]pus.Profile {
	usual := pus.PUSC()
	usual.Bodies = pus.PUSCBodies()
	// No two widths that could be mistaken for each other are the same.
	odd := usual
	odd.Bodies = pus.Bodies{
		Counts: pus.Counts{Structures: 2, Params: 3, Events: 4, Schedule: 2, Activities: 3, Subschedules: 4, Checks: 3, Stores: 4, Procedures: 3, Actions: 2, Values: 4},
		Enum:   3, APID: 4, Param: 3, Code: 4, Step: 1, Structure: 4, Interval: 1, NoReportStatus: true, Event: 3, Subschedule: 1, Source: 1, Sequence: 3,
		Offset: 8, Check: 1, Repetitions: 4, Store: 13, StoreSize: 3, Percent: 2, Procedure: 6, Length: 4,
	}
	var err error
	odd.Bodies.Time, err = pus.ParseTimeCode("p-cuc4+3")
	require.NoError(t, err)
	plain := usual
	plain.Bodies.Subschedule, plain.Bodies.Step = 0, 0
	return map[string]pus.Profile{"Herschel": pus.HerschelPlanck(), "PUS-C": usual, "odd widths": odd, "no subschedules": plain}
}

// computer is an application with every service.
type computer struct {
	*pus.App
	parts   []pus.Describer
	tickers []pus.Ticker
	now     pus.Time
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func newComputer(p pus.Profile, out pus.Receiver) *computer {
	var sent pustest.Recorder
	app := must(pus.NewApp(pus.AppConfig{Profile: p, APID: 1, Out: out}))
	pool := must(hk.NewPool(hk.Param{ID: 1, Name: "level", Settable: true}))
	_ = pool.Set(1, 5)
	central := must(clock.New(clock.Config{Profile: p, Out: out}))
	central.Connect(app, &sent)
	sampler := must(hk.New(hk.Config{Profile: p, Pool: pool, Reports: app}))
	timeline := must(mtl.New(mtl.Config{Profile: p, APID: 1, Commands: &sent, Reports: app}))
	monitors := must(monitor.New(monitor.Config{Profile: p, Pool: pool, Reports: app, MinEvent: 1}))
	actions := must(eat.New(eat.Config{Profile: p, Commands: &sent, Reports: app}))
	engine := must(obcp.New(obcp.Config{Profile: p, Commands: &sent, Reports: app, Procedures: []obcp.Procedure{
		{ID: 1, Name: "WAIT", Params: []obcp.Param{{Name: "n"}}, Run: func(p *obcp.Proc) { p.Wait(time.Hour) }},
	}}))
	memory := must(store.New(store.Config{Profile: p, Stores: downlink.Stores(1e4, 1e5, 1e5), Reports: app}))
	link := must(downlink.New(downlink.Config{
		Profile: p, Format: frame.Format{Size: 223}, Memory: memory, Reports: app, Rate: func() uint32 { return 1 }, Ground: &sent,
	}))
	link.Attach(app)
	for service, h := range map[uint8]pus.Handler{3: sampler, 9: central, 11: timeline, 12: monitors, 18: engine, 19: actions} {
		app.HandleService(service, h)
	}
	if p.Tailored() {
		app.HandleService(hk.ParamService, sampler)
	}
	return &computer{
		App: app, parts: []pus.Describer{link, app, sampler, central, timeline, monitors, actions, engine, memory},
		tickers: []pus.Ticker{app, central, timeline, engine, memory}, now: 1000 * pus.Second,
	}
}

func (c *computer) run(t *testing.T, p pus.Profile, tc pus.TC) {
	packet, err := p.AppendTC(nil, tc)
	require.NoError(t, err)
	for range 2 {
		c.now += pus.Second
		for _, part := range c.tickers {
			part.Tick(c.now)
		}
		if packet != nil {
			require.NoError(t, c.Receive(packet))
		}
		packet = nil
	}
}

func everything(p pus.Profile) *dict.Dictionary {
	d := &dict.Dictionary{Name: "all", Profile: p}
	d.AddUnit(dict.Unit{
		Name: "computer", APID: 1, Central: true, Services: []uint8{3, 9, 11, 12, 14, 15, 18, 19, 20}, Procedures: []dict.State{{Raw: 1, Name: "WAIT"}},
		Pool: []dict.Field{dict.PoolField(hk.Param{ID: 1, Name: "level"})},
	})
	for _, kind := range []hk.Kind{hk.Housekeeping, hk.Diagnostic} {
		d.AddHousekeeping("made_"+string('a'+rune(kind)), 1, hk.Definition{Kind: kind, SID: 1, Params: []pus.ParamID{1}},
			func(pus.ParamID) dict.Field { return dict.PoolField(hk.Param{ID: 1, Name: "level"}) })
	}
	return d
}

// Each command must be one that its component can read, and each answer must fill
// its layout. Those that add go before those that report, so that lists have items.
func TestStandardServicesAgreeWithTheirComponents(t *testing.T) {
	for name, p := range profiles(t) {
		t.Run(name, func(t *testing.T) {
			d := everything(p)
			check := dicttest.NewChecker(t, d)
			c := newComputer(p, check)
			rank := func(cmd dict.Command) int {
				for i, verbs := range [][]string{{"define", "insert", "add", "start_"}, {"clear", "delete", "abort", "stop", "append", "disable"}} {
					if slices.ContainsFunc(verbs, func(verb string) bool { return strings.Contains(cmd.Name, verb) }) {
						return 2*i - 1
					}
				}
				return 0
			}
			for _, cmd := range slices.SortedStableFunc(slices.Values(d.Commands), func(a, b dict.Command) int { return rank(a) - rank(b) }) {
				given := map[string]string{"store": downlink.EventStore, "segment": "0", "pass_parameters": "0"}
				if cmd.Service == 11 {
					given["source"], given["count"] = "0", "0"
				}
				tc, err := check.DB.Build(cmd.Name, dicttest.Args(d, cmd.Fields, given)...)
				require.NoError(t, err)
				assert.True(t, slices.ContainsFunc(c.parts, func(part pus.Describer) bool { _, ok := part.DescribeTC(tc, pus.Names{}); return ok }),
					"no component reads %s: % X", cmd.Name, tc.Data)
				c.run(t, p, tc)
			}
			for _, packet := range d.Packets {
				// These need a fault, a router, a bus unit or an upload.
				if packet.Service != 1 && packet.Service != 5 && packet.Subtype != 25 && packet.Subtype != 26 &&
					packet.Name != "computer_procedure_code" && !strings.HasPrefix(packet.Name, "computer_monitor_transition_") {
					assert.True(t, check.Seen[packet.Name], "%s was never sent", packet.Name)
				}
			}
		})
	}
}

func TestNoRequestThatIsServedIsLeftOut(t *testing.T) {
	for name, p := range profiles(t) {
		d, illegal := everything(p), false
		c := newComputer(p, pus.ReceiverFunc(func(packet []byte) error {
			if v, err := pus.ParseVerification(must(p.DecodeTM(packet))); err == nil && v.IsFailure() {
				illegal = v.Code == pus.CodeService || v.Code == pus.CodeSubtype
			}
			return nil
		}))
		for service := uint8(1); service <= 23; service++ {
			for subtype := uint8(1); subtype < 160; subtype++ {
				illegal = false
				c.run(t, p, pus.TC{APID: 1, Service: service, Subtype: subtype})
				declared := slices.ContainsFunc(d.Commands, func(cmd dict.Command) bool { return cmd.Service == service && cmd.Subtype == subtype })
				assert.Equal(t, !illegal, declared, "%s: TC(%d,%d)", name, service, subtype)
			}
		}
	}
}
