package conformance

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/hk"
)

func TestAnEventsParametersReachAProcedureUnderEitherBodies(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		placeholder := uint64(1 << 32)
		if p.Tailored() {
			placeholder = 0 // every argument has 64 bits there
		}
		c, out := NewComputer(t, p), new(pustest.Recorder)
		table := pustest.Must(eat.New(eat.Config{Profile: p, Commands: out, Reports: c.App, Entries: []eat.Entry{
			{Key: eat.Key{APID: pustest.RigAPID, Event: 7}, Action: obcp.Start(1, obcp.Args(placeholder)...), PassParams: true},
		}}))
		c.Raise(pus.Event{ID: 7, Params: 42})
		c.Heard()
		table.Observe(c.TMs[0])
		table.Tick(0)
		require.Len(t, out.Commands, 1)
		require.Equal(t, "start procedure 0x0001 with level = 42", pustest.Words(t, c.Procedures, out.Commands[0], pus.Names{}))
	})
}

// JSON, or a copy of some fields, leaves Herschel and Planck's body unmarked.
func TestACommandThatLosesItsMarkIsNeverMisread(t *testing.T) {
	c := NewComputer(t, pustest.PUSC())
	checks := pustest.Must(monitor.New(monitor.Config{Profile: c.Profile, Pool: c.Pool, Reports: c.App}))
	first := mtl.Entry{Subschedule: 1, At: pus.Second, Ref: pus.Ref{PacketID: 0x1820, Sequence: 0xC001}}
	for d, all := range map[pus.Describer][]pus.TC{
		c.Procedures: {
			obcp.Start(1), obcp.Start(1, obcp.Args(7)...), obcp.Stop(1), obcp.Stop(obcp.All), obcp.Suspend(1), obcp.Resume(1),
			obcp.Delete(1), obcp.SetParams(1, obcp.Args(7)...), obcp.ReportList(), obcp.ReportActive(), obcp.ReportStatus(1),
		},
		c.Timeline: {
			mtl.Start(), mtl.Stop(), mtl.Clear(), mtl.EnableSubschedules(1), mtl.DisableSubschedules(1, 2), mtl.Delete(first, 1),
			mtl.DeleteBetween(0, pus.MaxTime), mtl.ReportListBetween(1, 2), mtl.ReportSummary(first, 1), mtl.ReportStatus(),
		},
		c.Actions: {eat.Enable(key), eat.Disable(key), eat.Delete(key), eat.Disable()},
		c.Sampler: {hk.Clear(hk.Housekeeping, 1), hk.ReportList(hk.Diagnostic)},
		c.Clock:   {clock.Set(0, 1)},
		checks:    {monitor.Enable(), monitor.Disable(), monitor.Disable(1), monitor.Delete(1), monitor.Clear(), monitor.ReportList()},
	} {
		for _, tc := range all {
			meant := pustest.Words(t, d, tc, pus.Names{})
			if read, ok := d.DescribeTC(pus.TC{APID: pustest.RigAPID, Service: tc.Service, Subtype: tc.Subtype, Data: tc.Data}, pus.Names{}); ok {
				require.Equal(t, meant, read)
			}
		}
	}
}

func TestWhatAMarkCanBeGivenTo(t *testing.T) {
	p := pustest.PUSC()
	for _, same := range []pus.TC{pus.Ping(), pus.Function(1, 2, 3), {Service: 128, Subtype: 1}} {
		require.Equal(t, same, pustest.Must(p.Tailor(same.Portable())))
	}
	for _, refused := range []pus.TC{
		{Service: 21, Subtype: 1}, {Service: 17, Subtype: 3},
		{Service: 9, Subtype: 129}, // 128 more would be TC(9,1)
		pustest.Must(mtl.Insert(pus.PUSC(), pus.Second, 1, obcp.ReportStatus(1))), // it holds an encoded TC(18,12)
	} {
		_, err := p.Tailor(refused.Portable())
		require.ErrorIs(t, err, pus.ErrSubtype, "%v", refused)
	}
}
