package fdir

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const (
	epoch          = 1_700_000_000 * pus.Second
	trackerFailure = firstUnitFailure + DetectionID(starTracker)
	radioFailure   = firstUnitFailure + DetectionID(transponder)
)

// rig is a manager with a record of all that it did.
type rig struct {
	*Manager
	pustest.Recorder
	t        require.TestingT
	time     pus.Time
	calls    []string
	timeline bool
	told     Autonomy
	applied  map[UnitID]UnitState
	memory   *sgm.Memory
}

func newRig(t require.TestingT, cfg Config, start Mode) *rig {
	r := &rig{t: t, time: epoch, applied: map[UnitID]UnitState{}, memory: cfg.Memory}
	var err error
	if r.memory == nil {
		r.memory, err = sgm.New(sgm.Config{})
		require.NoError(t, err)
	}
	note := func(words ...string) { r.calls = append(r.calls, strings.Join(words, " ")) }
	cfg.Start, cfg.Reports, cfg.Commands, cfg.Memory = start, &r.Recorder, &r.Recorder, r.memory
	cfg.Actions = Actions{
		Timeline: func(run bool) { r.timeline = run },
		Autonomy: func(a Autonomy) { r.told = a },
		Unit:     func(id UnitID, s UnitState) { r.applied[id] = s },
		Payload:  func(m Mode) { note("payload", m.String()) },
		Shed:     func() { note("shed") },
		Reset:    func(c Computer, s Side) { note("reset", c.String(), s.String()) },
		Signal:   func(s Signal, up bool) { note(s.String(), fmt.Sprint(up)) },
	}
	r.Manager, err = New(cfg)
	require.NoError(t, err)
	r.wait(0)
	return r
}

func herschel(t require.TestingT, start Mode) *rig { return newRig(t, Herschel(), start) }

// restarted returns the manager of a later run on the same memory.
func (r *rig) restarted(cfg Config) *rig {
	cfg.Memory = r.memory
	return newRig(r.t, cfg, Launch)
}

func (r *rig) wait(d time.Duration) {
	r.time = r.time.Add(d)
	r.Tick(r.time)
}

// forget lets the signals fall and clears the record.
func (r *rig) forget() {
	r.wait(time.Minute)
	r.calls, r.Events = nil, nil
}

func (r *rig) from(source pus.Source, tc pus.TC) error {
	tc.Source = source
	defer r.wait(0)
	return r.HandleTC(tc)
}

func (r *rig) ground(tcs ...pus.TC) {
	for _, tc := range tcs {
		require.NoError(r.t, r.from(pus.SourceGround, tc))
	}
}

func (r *rig) alarm(alarms ...Alarm) {
	for _, a := range alarms {
		require.NoError(r.t, r.Manager.Raise(a))
		r.wait(0)
	}
}

func (r *rig) detect(ids ...DetectionID) {
	for _, id := range ids {
		require.NoError(r.t, r.Detect(id))
		r.wait(0)
	}
}

func (r *rig) separate() {
	r.Separate()
	r.wait(0)
	r.wait(20 * time.Second)
}

func (r *rig) kinds() (kinds []uint16) {
	for _, e := range r.Events {
		kinds = append(kinds, e.ID)
	}
	return kinds
}

func (r *rig) words() (lines []string) {
	for _, e := range r.Events {
		line, _ := r.Describe(e)
		lines = append(lines, line)
	}
	return lines
}
