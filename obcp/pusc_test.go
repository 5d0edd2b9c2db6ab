package obcp_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

const idHex = "31313041" // "110A"

// rigged has procedure 0x110A, which raises its parameter once a second.
func rigged(t *testing.T, p pus.Profile) (*pustest.Rig, *obcp.Engine, *pustest.Recorder) {
	r, out, level := pustest.NewRig(t, p), new(pustest.Recorder), obcp.Param{Name: "level", Default: 1}
	e := pustest.Must(obcp.New(obcp.Config{Profile: p, Commands: out, Reports: r.App, Procedures: []obcp.Procedure{{
		ID: 0x110A, Name: "BEACON", Params: []obcp.Param{level}, Run: func(p *obcp.Proc) {
			for {
				p.Raise(pus.Event{ID: uint16(p.Param(level))})
				p.Wait(time.Second)
			}
		},
	}}}))
	t.Cleanup(e.Reset)
	r.HandleService(obcp.Service, e)
	return r, e, out
}

func TestPUSCRequests(t *testing.T) {
	r, e, _ := rigged(t, pustest.PUSC())
	s := pustest.S
	r.Play(18, s(3, idHex+"01 0001 0000000000000007", "5,1 0130"))
	e.Tick(0)
	assert.Equal(t, "5,1 0007", r.Heard())
	r.Play(18, s(7, idHex+"01 0001 0000000000000009", ""))
	e.Tick(pus.Second)
	assert.Equal(t, "5,1 0009", r.Heard())
	r.Play(18, s(5, idHex+"0000", ""), s(8, "", "18,9 01"+idHex+"02"))
	assert.Equal(t, []obcp.Listed{{ID: 0x110A, Status: obcp.Suspended}}, pustest.Must(obcp.ParseStatuses(r.Profile, r.TMs[0])))
	_, err := obcp.ParseList(r.TMs[0])
	assert.ErrorContains(t, err, "ParseStatuses")
	r.Play(18,
		s(6, idHex, ""), s(2, idHex, "1,4 0083"), s(4, idHex+"0003", "1,2 0005"), s(4, idHex+"0000", "5,1 0132"),
		s(3, idHex, "5,1 0130"), s(17, "", "5,1 0132; 18,18 01"+idHex),
		s(22, "", ""), s(3, idHex, "1,4 0083"), s(21, "", ""),
		s(3, "30303032", "1,4 0082"), s(4, "30303030 0000", "1,4 0082"),
		s(3, idHex+"00", "5,1 0130"), s(20, idHex+"0000", "5,1 0132"), s(8, "", "18,9 00"))
}

func TestSubtype12AsksUnderOneAndAbortsUnderTheOther(t *testing.T) {
	r, e, _ := rigged(t, pustest.PUSC())
	r.Do(obcp.Start(0x110A))
	assert.Equal(t, "18,9 01"+idHex+"01", r.Do(obcp.ReportStatus(0x110A)), "the builder keeps its meaning")
	r.Play(18, pustest.S(10, "", "1,2 0004"), pustest.S(14, idHex, "1,2 0004"), pustest.S(12, idHex, "5,1 0132"))
	assert.Equal(t, obcp.Stopped, e.Status(0x110A))
	_, err := r.Profile.AppendTC(nil, obcp.Dump(0x110A))
	assert.ErrorContains(t, err, "TC(18,14) has no equivalent")

	r, _, _ = rigged(t, pus.PUSC())
	r.Do(obcp.Start(0x110A))
	r.Play(18, pustest.S(12, "110a", "18,13 110a 0001"))
	_, err = obcp.Abort(pus.PUSC(), 0x110A)
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestARequestMayNameItsProcedure(t *testing.T) {
	p := pustest.PUSC()
	p.Bodies.Procedure = 8
	r, _, _ := rigged(t, p)
	r.Play(18, pustest.S(3, fmt.Sprintf("%x0000", "BEACON"), "5,1 0130"), pustest.S(8, "", "18,9 01"+idHex+"00000000 01"))
}

func TestBuildersWriteTheBodiesOfPUSC(t *testing.T) {
	p := pustest.PUSC()
	for want, tc := range map[string]pus.TC{
		"1 " + idHex + "0003 010203":              pustest.Must(obcp.Load(p, 0x110A, []byte{1, 2, 3}))[0],
		"3 " + idHex + "01 0001 0000000000000005": obcp.Start(0x110A, obcp.Args(5)...),
		"7 " + idHex + "01 0002 0000000100000000": obcp.SetParams(0x110A, obcp.Arg{Param: 2, Value: 1 << 32}),
		"2 " + idHex: obcp.Delete(0x110A), "4 " + idHex + "0000": obcp.Stop(0x110A), "5 " + idHex + "0000": obcp.Suspend(0x110A),
		"6 " + idHex: obcp.Resume(0x110A), "8": obcp.ReportActive(), "17": obcp.Stop(obcp.All), "22": obcp.StopService(),
		"12 " + idHex: pustest.Must(obcp.Abort(p, 0x110A)), "20 " + idHex + "0000": pustest.Must(obcp.StopAndDelete(p, 0x110A)),
	} {
		assert.Equal(t, pustest.Spaced(want), pustest.Wire(t, p, tc))
	}
}

func TestAnUploadedScriptOfBuiltCommandsWorksUnderEitherBodies(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		r, e, out := rigged(t, p)
		code := pustest.Must(obcp.Script{Commands: []obcp.TimedCommand{{TC: obcp.Start(0x110A, obcp.Args(5)...)}}}.Code(p))
		for _, tc := range pustest.Must(obcp.Load(p, 2, code)) {
			require.Empty(t, r.Do(tc))
		}
		r.Do(obcp.Start(2))
		e.Tick(0)
		require.Len(t, out.Commands, 1)
		r.Do(out.Commands[0])
		e.Tick(1)
		assert.Equal(t, "5,1 0005", r.Heard())
	})
}

func TestWords(t *testing.T) {
	pustest.BothBodies(t, func(t *testing.T, p pus.Profile) {
		_, e, _ := rigged(t, p)
		for want, tc := range map[string]pus.TC{
			"start BEACON": obcp.Start(0x110A, obcp.Args(1)...), "start BEACON with level = 2": obcp.Start(0x110A, obcp.Args(2)...),
			"stop all procedures": obcp.Stop(obcp.All), "suspend procedure 0x0002": obcp.Suspend(2),
			"set level = 1 in BEACON": obcp.SetParams(0x110A, obcp.Args(1)...),
		} {
			assert.Equal(t, want, pustest.Words(t, e, tc, pus.Names{}))
		}
		text, _ := e.DescribeEvent(pus.Event{ID: obcp.EventTimedOut, Params: 0x110A}, pus.Names{OfProcedure: func(uint16) string { return "mine" }})
		assert.Equal(t, "mine times out", text)
	})
}
