package obcp_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

var profile = pus.HerschelPlanck()

func TestParametersTakeDefaultsAndAreCheckedWhole(t *testing.T) {
	a, side, wide := obcp.Param{Name: "a", Default: 370}, obcp.Param{Name: "side", Max: 1}, obcp.Param{Name: "wide"}
	var seen [][3]uint64
	r := newRig(t, obcp.Procedure{ID: 0x1102, Params: []obcp.Param{a, side, wide}, Run: func(p *obcp.Proc) {
		for range 2 {
			seen = append(seen, [3]uint64{p.Param(a), p.Param(side), p.Param(wide)})
			p.Wait(2 * time.Second)
		}
	}})
	tc := obcp.Start(0x1102, obcp.Arg{Param: 3, Value: 1 << 40}, obcp.Arg{Param: 2, Value: 1})
	assert.Equal(t, testenv.Hex(t, "1102 0001 0002 00000001 0001 0003 0000010000000000"), tc.Data)
	for n := range len(tc.Data) {
		cut := tc
		cut.Data = tc.Data[:n]
		require.ErrorIs(t, r.HandleTC(cut), pus.ErrData)
	}
	require.NoError(t, r.HandleTC(tc))
	r.run(time.Second)
	assert.ErrorIs(t, r.HandleTC(obcp.SetParams(0x1102, obcp.Args(5, 2)...)), pus.ErrData)
	assert.ErrorIs(t, r.HandleTC(obcp.SetParams(0x1102, obcp.Args(5, 0, 0, 0)...)), pus.ErrData)
	require.NoError(t, r.HandleTC(obcp.SetParams(0x1102, obcp.Arg{Param: 3, Value: 9})))
	r.run(5 * time.Second)
	assert.Equal(t, [][3]uint64{{370, 1, 1 << 40}, {370, 1, 9}}, seen)
}

func TestReports(t *testing.T) {
	r := newRig(t, obcp.Procedure{ID: 0x2102, Run: idle}, obcp.Procedure{ID: 1, Run: idle})
	for _, tc := range []pus.TC{
		obcp.ReportActive(), obcp.Start(0x2102), obcp.Suspend(0x2102),
		obcp.ReportList(), obcp.ReportActive(), obcp.ReportStatus(0x2102),
	} {
		require.NoError(t, r.HandleTC(tc))
	}
	assert.Equal(t, []pus.TM{
		{Service: 18, Subtype: 11, Data: testenv.Hex(t, "0000")},
		{Service: 18, Subtype: 9, Data: testenv.Hex(t, "0002 0001 2102")},
		{Service: 18, Subtype: 11, Data: testenv.Hex(t, "0001 2102")},
		{Service: 18, Subtype: 13, Data: testenv.Hex(t, "2102 0002")},
	}, r.out.Reports)

	ids, err := obcp.ParseList(r.out.Reports[1])
	require.NoError(t, err)
	assert.Equal(t, []obcp.ID{1, 0x2102}, ids)
	_, status, err := obcp.ParseStatus(r.out.Reports[3])
	require.NoError(t, err)
	assert.Equal(t, obcp.Suspended, status)

	assert.ErrorIs(t, r.HandleTC(obcp.ReportStatus(9)), pus.ErrNotFound)
	assert.ErrorIs(t, r.HandleTC(obcp.Dump(1)), pus.ErrState)
	assert.ErrorIs(t, r.HandleTC(pus.TC{Service: 18, Subtype: 9}), pus.ErrSubtype)
}

func pings(tb testing.TB, n int) []byte {
	s := obcp.Script{Timeout: time.Hour}
	for range n {
		s.Commands = append(s.Commands, obcp.TimedCommand{Wait: 2 * time.Second, TC: pus.Ping().To(0x480)})
	}
	code, err := s.Code(profile)
	require.NoError(tb, err)
	return code
}

func TestUploadRunAndDump(t *testing.T) {
	r, code := newRig(t), pings(t, 30)
	assert.Equal(t, testenv.Hex(t, "0036EE80 001E 000007D0 000C 1C80"), code[:14])
	tcs, err := obcp.Load(profile, 0x77, code)
	require.NoError(t, err)
	require.Len(t, tcs, 3)
	assert.Equal(t, testenv.Hex(t, "0077 01 E8"), tcs[0].Data[:4])
	assert.Equal(t, testenv.Hex(t, "0077 FF 52"), tcs[2].Data[:4])

	assert.ErrorIs(t, r.HandleTC(tcs[1]), pus.ErrData, "out of order")
	require.NoError(t, r.HandleTC(tcs[0]))
	assert.ErrorIs(t, r.HandleTC(tcs[2]), pus.ErrData, "a segment is missing")
	assert.Empty(t, r.Procedures())
	for _, tc := range append(tcs, obcp.Dump(0x77), obcp.Start(0x77)) {
		require.NoError(t, r.HandleTC(tc))
	}
	r.run(59 * time.Second)
	assert.Len(t, r.out.Commands, 29)

	var dumped []byte
	for _, tm := range r.out.Reports {
		segment, err := obcp.ParseSegment(tm)
		require.NoError(t, err)
		dumped = append(dumped, segment.Code...)
	}
	assert.Equal(t, code, dumped)
}

// The sample has resident procedure 1 deleted, and two pings uploaded as 0x77.
func TestSavedStateVersion1(t *testing.T) {
	resident := []obcp.Procedure{{ID: 1, Run: idle}, {ID: 2, Run: idle}}
	r := newRig(t, resident...)
	require.NoError(t, r.HandleTC(obcp.Delete(1)))
	require.NoError(t, r.Load(0x77, pings(t, 2)))
	saved, err := r.MarshalBinary()
	require.NoError(t, err)
	sample, err := os.ReadFile("testdata/engine.v1")
	require.NoError(t, err)

	for _, data := range [][]byte{saved, sample} {
		r = newRig(t, resident...)
		assert.ErrorIs(t, r.UnmarshalBinary(data[:len(data)-1]), pus.ErrCorrupt)
		assert.Equal(t, obcp.ID(1), r.Procedures()[0].ID)
		require.NoError(t, r.UnmarshalBinary(data))
		assert.ErrorIs(t, r.Start(1), pus.ErrNotFound)
		require.NoError(t, r.Start(2))
		require.NoError(t, r.Start(0x77))
		r.run(time.Minute)
		assert.Len(t, r.out.Commands, 2)
	}
}

// FuzzService reads its input as commands (subtype, length, data), as a script,
// as reports and as saved state.
func FuzzService(f *testing.F) {
	f.Add(pings(f, 2))
	f.Add(testenv.Hex(f, "01 0A 0009FF06 000000000000  03 06 000900000000  0E 02 0009  05 02 0009"))
	f.Fuzz(func(t *testing.T, input []byte) {
		r := newRig(t, obcp.Procedure{Run: idle, Params: []obcp.Param{{Name: "a"}}})
		_ = r.UnmarshalBinary(state.Seal("obcp", 1, input))
		for f := pus.NewFields(input); f.Len() > 0; r.run(time.Second) {
			tc := pus.TC{Service: 18, Subtype: f.U8(), Data: f.Bytes(int(f.U8()))}
			active, revision := r.Active(), r.Revision()
			if r.HandleTC(tc) != nil {
				require.Equal(t, active, r.Active())
				require.Equal(t, revision, r.Revision())
			}
			tm := pus.TM{Service: 18, Subtype: tc.Subtype, Data: tc.Data}
			_, _ = obcp.ParseList(tm)
			_, _ = obcp.ParseSegment(tm)
		}
		if script, err := obcp.ParseScript(profile, input); err == nil && len(input) < 60000 {
			code, err := script.Code(profile)
			require.NoError(t, err)
			again, err := obcp.ParseScript(profile, code)
			require.NoError(t, err)
			require.Equal(t, script, again)
		}
	})
}
