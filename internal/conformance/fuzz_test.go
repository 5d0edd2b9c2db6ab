package conformance

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/hk"
)

func tailorings() []pus.Profile {
	wide, bare := pustest.PUSC(), pustest.PUSC()
	b := &wide.Bodies
	b.Counts, b.Time, b.IntervalUnit, b.Offset = pus.CountsOf(4), pus.TimeCode{CDS: true, PField: true}, time.Hour, 8
	b.Enum, b.APID, b.Param, b.Code, b.Structure, b.Interval, b.Event, b.Subschedule, b.Source, b.Length = 4, 4, 4, 4, 4, 4, 4, 4, 4, 4
	bare.Bodies.Subschedule, bare.MaxTM = 0, 64
	return []pus.Profile{pustest.PUSC(), Puslib(), wide, bare}
}

var key = eat.Key{APID: 1, Event: 2}

// filling gives each table of a computer something to act on.
func filling(p pus.Profile) []pus.TC {
	must := pustest.Must[pus.TC]
	return append(pustest.Must(hk.Define(p, hk.Definition{SID: 1, Interval: time.Hour, Params: []pus.ParamID{1, 3}})),
		must(mtl.Insert(p, 100*pus.Second, 1, pus.Ping().To(1))), must(eat.Add(p, eat.Entry{Key: key, Action: pus.Ping()})), obcp.Start(1))
}

// seeds has a request of each layout.
func seeds(p pus.Profile, pool *hk.Pool) []pus.TC {
	must, one := pustest.Must[pus.TC], mtl.Target{IDs: []mtl.RequestID{{APID: 1}}}
	all := append(filling(p),
		must(hk.Append(p, hk.Housekeeping, 1, 2)), must(hk.SetInterval(p, hk.Housekeeping, 1, 2*time.Hour)),
		must(hk.ReportIntervals(p, hk.Housekeeping)), hk.ReportList(hk.Housekeeping, 1), must(hk.SendOnce(p, hk.Housekeeping, 1)),
		must(hk.ReportValues(p, 1, 3)), must(hk.SetValues(p, pool, hk.Reading{ID: 3, Real: 2})),
		must(pus.DisableEvents(p, 1)), pus.ReportDisabledEvents(), clock.SetRate(1), clock.Set(0, 1),
		must(mtl.Shift(p, one, time.Second)), must(mtl.ReportTarget(p, one)), mtl.ReportSummaryBetween(1, 200*pus.Second), mtl.ReportStatus(),
		eat.Enable(key), eat.ReportList(), must(eat.ReportEntries(p, key)),
		obcp.SetParams(1, obcp.Args(1)...), obcp.Suspend(1), obcp.Stop(obcp.All), obcp.ReportList(),
		pustest.Must(obcp.Load(p, 2, pustest.Must(obcp.Script{}.Code(p))))[0])
	for i, tc := range all {
		all[i] = must(p.Tailor(tc))
	}
	return all
}

func filled(t testing.TB, p pus.Profile) *Computer {
	c := NewComputer(t, p)
	for _, tc := range filling(p) {
		require.NotContains(t, "; "+c.Do(tc), "; 1,", "%v", tc)
	}
	return c
}

func (c *Computer) state() string {
	return fmt.Sprint(c.Sampler.Definitions(), c.Timeline.Entries(), c.Timeline.Status(), c.Actions.Entries(), c.Actions.Running(),
		c.Procedures.Active(), c.Procedures.Revision(), c.Clock.OnBoard(0))
}

// parses reports whether any of ground's parsers reads tm.
func (c *Computer) parses(tm pus.TM) (ok bool) {
	p := c.Profile
	errs := []error{
		errOf(pus.ParseVerification(tm)), errOf(pus.ParseEvent(tm)), errOf(pus.ParseDisabledEvents(p, tm)),
		errOf(hk.ParseDefinitions(p, tm)), errOf(hk.ParseValues(p, tm, c.Pool)), errOf(clock.ParseTime(tm)),
		errOf(mtl.ParseActivities(p, tm)), errOf(mtl.ParseSubschedules(p, tm)), errOf(obcp.ParseStatuses(p, tm)), errOf(eat.ParseEntries(p, tm)),
	}
	for _, d := range c.Sampler.Definitions() {
		errs = append(errs, errOf(hk.ParseReadings(p, tm, d, c.Pool)))
	}
	_, _, err := clock.ParseTimeReport(p, tm)
	return tm.Is(17, 2) || slices.Contains(append(errs, err), nil)
}

func errOf[T any](_ T, err error) error { return err }

// A request that is rejected changes nothing, one that runs has words, and ground can
// read every report.
func FuzzRequests(f *testing.F) {
	for i, p := range tailorings() {
		for _, tc := range seeds(p, NewComputer(f, p).Pool) {
			f.Add(uint8(i), tc.Service, tc.Subtype, tc.Data)
		}
	}
	f.Fuzz(func(t *testing.T, tailoring, service, subtype uint8, data []byte) {
		c := filled(t, tailorings()[tailoring%4])
		tc, before, worded := pus.TC{Service: service, Subtype: subtype, Data: data[:min(len(data), 4096)]}, c.state(), false
		for _, d := range []pus.Describer{c.App, c.Sampler, c.Clock, c.Timeline, c.Procedures, c.Actions} {
			text, ok := d.DescribeTC(tc, pus.Names{})
			worded = worded || ok && text != ""
		}
		require.Equal(t, before, c.state(), "words change nothing")
		c.Ack = 15
		switch heard := c.Do(tc); {
		case strings.HasPrefix(heard, "1,2"):
			require.Equal(t, before, c.state())
		case strings.HasSuffix(heard, "; 1,7"):
			require.True(t, worded)
		default:
			require.Regexp(t, `; 1,[48] \w+$`, heard)
		}
		reports := c.TMs
		for _, part := range []pus.Ticker{c.Sampler, c.Clock, c.Timeline, c.Procedures} {
			part.Tick(200 * pus.Second)
		}
		c.Heard()
		for _, tm := range append(reports, c.TMs...) {
			require.True(t, c.parses(tm), "%v: %x", tm, tm.Data)
		}
	})
}

func FuzzReports(f *testing.F) {
	var computers []*Computer
	for i, p := range tailorings() {
		c := filled(f, p)
		for _, tc := range seeds(p, c.Pool) {
			c.Do(tc)
			for _, tm := range c.TMs {
				f.Add(uint8(i), tm.Service, tm.Subtype, tm.Data)
			}
		}
		computers = append(computers, c)
	}
	f.Fuzz(func(t *testing.T, tailoring, service, subtype uint8, data []byte) {
		c := computers[tailoring%4]
		tm := pus.TM{APID: pus.APID(service), Service: service, Subtype: subtype, Widths: c.Profile.Widths(), Data: data}
		if open := service == 1 || service == 17 || tm.IsEvent(); c.parses(tm) && !open {
			tm.Data = append(slices.Clone(data), 0, 0, 0, 0)
			require.False(t, c.parses(tm), "bytes are left over")
		}
	})
}
