package obcp_test

import (
	"errors"
	"fmt"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

const (
	started, ended, stopped, failed, timedOut = 0x130, 0x131, 0x132, 0x133, 0x134

	epoch = 0x8000_0000 * pus.Second
)

type rig struct {
	*obcp.Engine
	out   pustest.Recorder
	now   pus.Time
	steps []string
}

type pool map[pus.ParamID]int64

func (p pool) Param(id pus.ParamID) (int64, bool) { v, ok := p[id]; return v, ok }

// newRig gives procedures without an ID their place in the list, from 1.
func newRig(tb testing.TB, procedures ...obcp.Procedure) *rig {
	r := &rig{now: epoch}
	for i := range procedures {
		if procedures[i].ID == 0 {
			procedures[i].ID = obcp.ID(i + 1)
		}
	}
	var err error
	r.Engine, err = obcp.New(obcp.Config{
		Procedures: procedures, Commands: &r.out, Reports: &r.out, Pool: pool{7: -3},
		OnStep: func(s obcp.Step) { r.steps = append(r.steps, fmt.Sprint(r.now.Sub(epoch), " ", s)) },
	})
	require.NoError(tb, err)
	tb.Cleanup(r.Reset)
	return r
}

func start(t *testing.T, body func(*obcp.Proc)) *rig {
	r := newRig(t, obcp.Procedure{Run: body, Timeout: time.Minute})
	require.NoError(t, r.Start(1))
	return r
}

func (r *rig) run(d time.Duration) {
	for end := r.now.Add(d); r.now < end; r.now += pus.Second / 4 {
		r.Tick(r.now)
	}
}

func idle(p *obcp.Proc) { p.Wait(time.Hour) }

func TestOneCommandASecondAndWaitsRunFromTheCommand(t *testing.T) {
	r := start(t, func(p *obcp.Proc) {
		p.Send(pus.Ping().To(1))
		p.Send(pus.Ping().To(2))
		p.Wait(2500 * time.Millisecond)
		p.Send(pus.Ping().To(3))
		p.Raise(pus.Event{ID: 0x1000})
		value, ok := p.Read(7)
		_, unknown := p.Read(8)
		p.Note(fmt.Sprint(value, ok, unknown))
	})
	r.run(10 * time.Second)
	assert.Equal(t, []string{
		"0s starts", "0s sends TC(17,1) to 0x001", "1s sends TC(17,1) to 0x002", "1s waits 2.5s",
		"3.5s sends TC(17,1) to 0x003", "4.5s raises event 0x1000", "4.5s -3 true false", "4.5s ends",
	}, r.steps)
	assert.Equal(t, []uint16{started, 0x1000, ended}, r.out.EventIDs())
}

func TestSendHoldsWhileTheWayOutIsFull(t *testing.T) {
	r := start(t, func(p *obcp.Proc) { p.Send(pus.Ping()) })
	r.out.Refuse = pus.ErrFull
	r.run(5 * time.Second)
	assert.Equal(t, obcp.Running, r.Status(1))
	r.out.Refuse = nil
	r.run(time.Second)
	assert.Len(t, r.out.Commands, 1)
	assert.NoError(t, r.Err(1))
}

func TestAwaitEvent(t *testing.T) {
	var got []string
	r := start(t, func(p *obcp.Proc) {
		for range 2 {
			event, ok := p.AwaitEvent(5*time.Second, 0x500, 9)
			got = append(got, fmt.Sprint(event.Params, ok))
		}
	})
	r.run(time.Second)
	for i, from := range []struct {
		apid pus.APID
		id   uint16
	}{{0x501, 9}, {0x500, 8}, {0x500, 9}, {0x500, 9}} {
		data := pus.Event{ID: from.id, Params: uint64(i)}.Append(nil)
		r.Observe(pus.TM{APID: from.apid, Service: 5, Subtype: 2, Data: data})
		clear(data) // the sender reuses its buffer
	}
	r.run(10 * time.Second)
	assert.Equal(t, []string{"2 true", "0 false"}, got)
	assert.Equal(t, "6s ends", r.steps[len(r.steps)-1])
}

func TestExecuteWaitsForItsOwnReport(t *testing.T) {
	var errs []error
	r := start(t, func(p *obcp.Proc) {
		for range 3 {
			errs = append(errs, p.Execute(pus.Ping().To(0x480), 5*time.Second))
		}
	})
	report := func(stage pus.Stage, sequence uint16) {
		v := pus.Verification{Stage: stage, Ref: pus.Ref{PacketID: 0x1C80, Sequence: sequence}, Code: 17}
		r.Observe(pus.TM{Service: 1, Subtype: uint8(stage), Data: v.Append(nil)})
		r.run(2 * time.Second)
	}
	r.run(time.Second / 4)
	report(pus.Accepted, 0)
	report(pus.Completed, 0)
	report(pus.Rejected, 1)
	report(pus.Completed, 1)
	r.run(10 * time.Second)
	require.Len(t, errs, 3)
	assert.NoError(t, errs[0])
	assert.Equal(t, pus.FailureCode(17), pus.CodeOf(errs[1]))
	assert.ErrorIs(t, errs[2], obcp.ErrTimeout)
	assert.Equal(t, pus.AckCompletion, r.out.Commands[0].Ack)
}

func TestGEF145SixteenAtOnce(t *testing.T) {
	procedures := make([]obcp.Procedure, 17)
	for i := range procedures {
		procedures[i].Run = func(p *obcp.Proc) { p.Send(pus.Ping().To(pus.APID(i))); idle(p) }
	}
	r := newRig(t, procedures...)
	for id := obcp.ID(16); id > 0; id-- {
		require.NoError(t, r.Start(id))
	}
	assert.ErrorIs(t, r.Start(17), pus.ErrFull)
	r.run(time.Second / 4)
	require.Len(t, r.out.Commands, 16)
	for i, tc := range r.out.Commands {
		assert.Equal(t, pus.APID(15-i), tc.APID, "in the order they were started")
	}
}

func explode(*obcp.Proc) { panic("boom") }

func TestGEF167StopConditions(t *testing.T) {
	mine := errors.New("mine")
	var r *rig
	for name, c := range map[string]struct {
		body  func(*obcp.Proc)
		then  func()
		event uint16
		err   string
	}{
		"its end":         {body: func(*obcp.Proc) {}, event: ended},
		"itself":          {body: func(p *obcp.Proc) { p.Exit(); explode(p) }, event: ended},
		"itself, by Stop": {body: func(p *obcp.Proc) { _ = r.Stop(1); p.Send(pus.Ping()) }, event: stopped, err: "stopped"},
		"Fail":            {body: func(p *obcp.Proc) { p.Fail(mine) }, event: failed, err: "mine"},
		"a panic":         {body: explode, event: failed, err: "panic: boom"},
		"a panic in match": {
			body:  func(p *obcp.Proc) { p.Await(time.Hour, func(pus.TM) bool { panic("boom") }) },
			then:  func() { r.Observe(pus.TM{}) },
			event: failed, err: "panic: boom",
		},
		"a busy loop": {body: func(p *obcp.Proc) {
			for p.Running(2) {
			}
		}, event: failed, err: "10000 steps without waiting"},
		"an undeclared parameter": {
			body: func(p *obcp.Proc) { p.Param(obcp.Param{Name: "x"}) }, event: failed, err: `"x" is not among the procedure's Params`,
		},
		"its time-out": {body: idle, event: timedOut, err: "timed out after 1m0s"},
		"TC(18,4)":     {body: idle, then: func() { _ = r.HandleTC(obcp.Stop(1)) }, event: stopped, err: "stopped"},
	} {
		t.Run(name, func(t *testing.T) {
			r = newRig(t, obcp.Procedure{Run: c.body, Timeout: time.Minute}, obcp.Procedure{Run: idle})
			require.NoError(t, r.Start(1))
			require.NoError(t, r.Start(2))
			r.run(time.Second)
			if c.then != nil {
				c.then()
			}
			r.run(2 * time.Minute)
			assert.Equal(t, []obcp.ID{2}, r.Active(), "the other goes on")
			assert.Equal(t, []uint16{started, started, c.event}, r.out.EventIDs())
			assert.Empty(t, r.out.Commands)
			if c.err == "" {
				assert.NoError(t, r.Err(1))
			} else {
				assert.EqualError(t, r.Err(1), c.err)
			}
		})
	}
}

func TestGEF167ServiceStopAndResetStopAll(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, stop := range []func(*rig){func(r *rig) { r.Reset() }, func(r *rig) { _ = r.HandleTC(obcp.Stop(obcp.All)) }} {
		unwound := 0
		body := func(p *obcp.Proc) {
			defer func() { unwound++; p.Send(pus.Ping()) }()
			idle(p)
		}
		r := newRig(t, obcp.Procedure{Run: body}, obcp.Procedure{Run: body}, obcp.Procedure{Run: body})
		require.NoError(t, errors.Join(r.Start(1), r.Start(2)))
		r.run(time.Second)
		require.NoError(t, errors.Join(r.Suspend(2), r.Start(3)))
		stop(r)
		r.run(time.Second)
		assert.Empty(t, r.Active())
		assert.Equal(t, 2, unwound)
		assert.Empty(t, r.out.Commands, "a stopped procedure sends nothing more")
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestGEF167NothingElseStopsAProcedure(t *testing.T) {
	r := start(t, idle)
	r.run(time.Second)
	assert.ErrorIs(t, r.Start(1), pus.ErrState)
	assert.ErrorIs(t, r.Delete(1), pus.ErrState)
	assert.ErrorIs(t, r.Load(1, make([]byte, 6)), pus.ErrState)
	r.Observe(pus.TM{Service: 1, Subtype: 8, Data: make([]byte, 6)})
	r.run(time.Second)
	assert.Equal(t, obcp.Running, r.Status(1))
}

func TestAPanicKeepsItsStack(t *testing.T) {
	r := start(t, func(p *obcp.Proc) { explode(p) })
	r.run(time.Second)
	crash, ok := errors.AsType[*obcp.PanicError](r.Err(1))
	require.True(t, ok)
	assert.Contains(t, crash.Stack, "obcp_test.explode")
	assert.Equal(t, pus.Event{Severity: pus.Alarm, ID: failed, Params: 1}, r.out.Events[1])
}

func TestABodyThatIgnoresItsStopCannotHangTheEngine(t *testing.T) {
	r := start(t, func(p *obcp.Proc) {
		for {
			func() {
				defer func() { _ = recover() }()
				p.Send(pus.Ping())
			}()
		}
	})
	r.run(time.Second)
	require.NoError(t, r.Stop(1))
	r.run(10 * time.Second)
	assert.Len(t, r.out.Commands, 1)
}

func TestSuspensionHoldsWaitsAndTheTimeOut(t *testing.T) {
	r := start(t, func(p *obcp.Proc) { p.Wait(50 * time.Second) })
	r.run(10 * time.Second)
	require.NoError(t, r.HandleTC(obcp.Suspend(1)))
	assert.ErrorIs(t, r.Suspend(1), pus.ErrState)
	r.run(100 * time.Second)
	require.NoError(t, r.HandleTC(obcp.Resume(1)))
	r.run(100 * time.Second)
	assert.Equal(t, []string{"0s starts", "0s waits 50s", "10s is suspended", "1m50s resumes", "2m30s ends"}, r.steps)
}

func TestBadConfig(t *testing.T) {
	out := &pustest.Recorder{}
	for _, procedures := range [][]obcp.Procedure{
		{{Run: idle}},
		{{ID: 1}},
		{{ID: 1, Run: idle, Timeout: -1}},
		{{ID: 1, Run: idle}, {ID: 1, Run: idle}},
		{{ID: 1, Run: idle, Params: []obcp.Param{{Name: "a"}, {Name: "a"}}}},
		{{ID: 1, Run: idle, Params: []obcp.Param{{Default: 2, Max: 1}}}},
	} {
		_, err := obcp.New(obcp.Config{Procedures: procedures, Commands: out, Reports: out})
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	_, err := obcp.New(obcp.Config{})
	assert.ErrorIs(t, err, pus.ErrConfig)
}
