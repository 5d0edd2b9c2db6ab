package fdir

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

func eventful(t *testing.T) *rig {
	r := herschel(t, Nominal)
	r.detect(trackerFailure)
	r.alarm(CDMUFault)
	r.ground(SetMode(Nominal), SetThreshold(cdmuMemory, 77), EnableRecovery(radioChain, false),
		EnableAlarm(RateAnomaly, false), SetSurvivalUnit(transponder, NominalSide, true))
	return r
}

func checkEventful(t *testing.T, r *rig) {
	assert.Equal(t, []string{"CIR true", "reset CDMU nominal", "payload earth-acquisition"}, r.calls)
	assert.False(t, r.timeline)
	assert.Equal(t, UnitState{Side: RedundantSide, On: true, Failed: [2]bool{true, false}}, r.applied[starTracker])
	assert.Equal(t, Processor{Warned: true, Spare: true}, r.Status().Processors[CDMU])
	p, _ := r.Policy(cdmuMemory)
	assert.Equal(t, Policy{Detect: true, Recover: true, Also: InAFS | InLaunch | InSurvival, Threshold: 77}, p)
	p, _ = r.Policy(radioChain)
	assert.False(t, p.Recover)
	r.alarm(RateAnomaly)
	assert.Equal(t, EarthAcquisition, r.Mode())
	r.alarm(BatteryLow)
	assert.Equal(t, NominalSide, r.applied[transponder].Side)
}

func TestGEF099RestartsFromTheSafeguardMemory(t *testing.T) {
	checkEventful(t, eventful(t).restarted(Herschel()))
}

func TestOpensFormat1(t *testing.T) {
	saved, err := os.ReadFile("testdata/context.v1")
	require.NoError(t, err)
	survival, err := os.ReadFile("testdata/survival.v1")
	require.NoError(t, err)
	r := herschel(t, Launch)
	require.NoError(t, r.memory.Write("fdir", saved))
	require.NoError(t, r.memory.WriteSurvival(pus.SourceGround, survival))
	checkEventful(t, r.restarted(Herschel()))
}

func TestConfigurationMayChangeBetweenRuns(t *testing.T) {
	r := eventful(t).restarted(Config{Name: "herschel", Units: []Unit{{ID: 99}, {ID: starTracker}}})
	assert.Equal(t, UnitState{On: true}, r.applied[99])
	assert.Equal(t, RedundantSide, r.applied[starTracker].Side)

	cfg := Planck()
	cfg.Reports, cfg.Memory = &r.Recorder, r.memory
	_, err := New(cfg)
	assert.ErrorIs(t, err, pus.ErrCorrupt)
	assert.ErrorContains(t, err, `spacecraft "herschel", not "planck"`)
}

func TestGEF149SurvivalSetsAreGrounds(t *testing.T) {
	r := herschel(t, Nominal)
	r.ground(SetSurvivalUnit(thrusters, NominalSide, true), SetSurvivalUnit(cryostatControl, NominalSide, true))
	assert.ErrorIs(t, r.SetSurvivalUnit(camera, RedundantSide, true), errValue)
	saved, err := r.memory.Survival()
	require.NoError(t, err)

	r.alarm(SunPointing, BatteryLow)
	assert.Equal(t, UnitState{On: true}, r.applied[thrusters])
	assert.Equal(t, UnitState{On: true}, r.applied[cryostatControl])
	assert.Equal(t, RedundantSide, r.applied[sunSensor].Side)
	after, err := r.memory.Survival()
	require.NoError(t, err)
	assert.Equal(t, saved, after, "GEF-118: no recovery writes it")
}

func TestGEF183SoftwareCannotTouchHighLevelRecovery(t *testing.T) {
	r := herschel(t, Nominal)
	before := r.encode()
	for _, tc := range []pus.TC{
		EnableAlarm(BatteryLow, false), Rearm(CDMU), SelectProcessor(ACC, RedundantSide),
		SetSurvivalUnit(thrusters, NominalSide, false), ClearHistory(),
	} {
		for _, source := range []pus.Source{pus.SourceFDIR, pus.SourceTimeline, pus.SourceProcedure, pus.SourceRoutine, pus.SourceACC} {
			assert.ErrorIs(t, r.from(source, tc), ErrGroundOnly)
		}
	}
	assert.Equal(t, before, r.encode())
}

func TestDamagedMemoryIsReported(t *testing.T) {
	r := eventful(t)
	r.forget()
	r.memory.Damage(sgm.A)
	r.alarm(BatteryLow)
	assert.Contains(t, r.kinds(), EventMemoryRepaired)
	assert.NotContains(t, r.kinds(), EventMemoryLost)
	assert.Equal(t, NominalSide, r.applied[transponder].Side)

	r = eventful(t)
	r.forget()
	r.memory.Damage(sgm.A)
	r.memory.Damage(sgm.B)
	cfg := Herschel()
	cfg.Reports, cfg.Memory = &r.Recorder, r.memory
	_, err := New(cfg)
	assert.ErrorIs(t, err, pus.ErrCorrupt)

	r.alarm(BatteryLow)
	assert.Equal(t, Survival, r.Mode(), "the recovery still runs")
	for _, part := range []string{"context", "survival set", "failure history"} {
		assert.Contains(t, r.words(), "both copies of the "+part+" in the safeguard memory are bad")
	}
	assert.ErrorIs(t, r.from(pus.SourceGround, ReportHistory()), pus.ErrCorrupt)
	r.ground(ClearHistory(), ReportHistory())
}

func TestGEF120HistoryNamesAlarmsAndRecoveries(t *testing.T) {
	r := herschel(t, Nominal)
	r.alarm(CDMUFault, BatteryLow)
	r = r.restarted(Herschel())
	r.ground(ReportHistory())
	require.Len(t, r.Reports, 2)
	var lines []string
	for _, tm := range r.Reports {
		report, err := ParseHistory(tm)
		require.NoError(t, err)
		assert.Len(t, lines, int(report.First))
		for _, e := range report.Entries {
			assert.Equal(t, epoch, e.Time)
			line, _ := r.Describe(pus.Event{ID: e.Event, Params: e.Params})
			lines = append(lines, line)
		}
	}
	assert.Equal(t, []string{"level 3a alarm: CDMU fault", "the CDMU's nominal processor is reset"}, lines[:2])
	assert.Contains(t, lines, "non-essential loads are switched off")
}

func FuzzContext(f *testing.F) {
	payload, _, _ := state.Open(contextName, 1, herschel(f, Nominal).encode())
	f.Add(payload, []byte{0, 1, 3})
	f.Fuzz(func(t *testing.T, context, survival []byte) {
		r := herschel(t, Nominal)
		require.NoError(t, r.memory.Write(contextName, state.Seal(contextName, 1, context)))
		require.NoError(t, r.memory.WriteSurvival(pus.SourceGround, state.Seal(survivalName, 1, survival)))
		m, err := New(r.cfg)
		if err != nil {
			require.ErrorIs(t, err, pus.ErrCorrupt)
			return
		}
		again, err := m.cfg.decode(m.encode())
		require.NoError(t, err)
		require.Equal(t, m.context, again)
		require.NoError(t, m.Raise(BatteryLow))
		m.Tick(0)
	})
}
