package fdir

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func TestGEF056Level0IsCountedThenEscalates(t *testing.T) {
	r := herschel(t, Nominal)
	before := r.Status()
	r.ground(SetThreshold(cdmuMemory, 3))
	r.detect(cdmuMemory, cdmuMemory)
	assert.Equal(t, []string{"CDMU memory error counted (level 0), 1 of 3", "CDMU memory error counted (level 0), 2 of 3"}, r.words())
	assert.Equal(t, before, r.Status())
	r.detect(cdmuMemory)
	assert.Contains(t, r.calls, "reset CDMU nominal")

	r.detect(cdmuMemory, cdmuMemory)
	r.ground(SelectProcessor(CDMU, NominalSide))
	r.forget()
	r.detect(cdmuMemory)
	assert.Equal(t, []uint16{EventFailureCounted}, r.kinds(), "a reset clears the count")
}

func TestGEF060Level1SwitchesTheUnit(t *testing.T) {
	r := herschel(t, Nominal)
	r.ground(ArmACMS(ACMSOrbitControl, false), FireACMS(ACMSOrbitControl))
	r.forget()
	r.detect(trackerFailure)
	assert.Equal(t, []uint16{EventFailureDetected, EventRecoveryStarted, EventACMSChanged, EventUnitSwitched}, r.kinds())
	assert.Equal(t, uint64(0x0005_0000_0001_0000), r.Events[3].Params, "GEF-063: the unit, its old side and its new one")
	assert.Equal(t, UnitState{Side: RedundantSide, On: true, Failed: [2]bool{true, false}}, r.applied[starTracker])
	assert.Equal(t, NominalSide, r.applied[wheels].Side)
	assert.Equal(t, ACMSNormal, r.Status().ACMS, "the manoeuvre stops")
	assert.Equal(t, Nominal, r.Mode())
	assert.True(t, r.timeline, "GEF-121")
	assert.Empty(t, r.calls)

	r.ground(SetMode(SunAcquisition), SetMode(Nominal))
	assert.Equal(t, RedundantSide, r.applied[starTracker].Side, "a mode entry does not undo it")
	r.ground(SelectUnit(starTracker, NominalSide, true))
	assert.Equal(t, UnitState{On: true}, r.applied[starTracker], "GEF-097: ground does")
}

func TestGEF067Level2SwitchesTheChain(t *testing.T) {
	r := herschel(t, Nominal)
	r.detect(radioChain)
	assert.Equal(t, RedundantSide, r.applied[transponder].Side)
	assert.Equal(t, RedundantSide, r.applied[amplifier].Side)
	assert.Equal(t, NominalSide, r.applied[powerInterface].Side)
	assert.True(t, r.timeline)
	r.forget()
	r.detect(radioChain)
	assert.Equal(t, []uint16{EventFailureDetected, EventRecoveryStarted, EventNoRedundancy}, r.kinds())

	r = herschel(t, Launch)
	r.detect(attitudeChain)
	assert.Empty(t, r.Events, "GEF-066: pointing is not judged on the launcher")
}

func TestGEF087RecoveriesAreGraded(t *testing.T) {
	r := herschel(t, Nominal)
	r.detect(trackerFailure)
	assert.Equal(t, NominalSide, r.applied[wheels].Side)
	r.detect(trackerFailure)
	assert.Equal(t, RedundantSide, r.applied[wheels].Side)
	assert.Equal(t, Nominal, r.Mode())
	r.detect(trackerFailure)
	assert.Contains(t, r.calls, "reset ACC nominal")
	assert.Equal(t, SunAcquisition, r.Mode())
}

// The lists of GEF-156 and GEF-157, and the rule of GEF-076.
func TestGEF181RecoveriesByRegime(t *testing.T) {
	safety := []DetectionID{BusFailure, HeaterFailure, cdmuMemory, accMemory}
	for _, cfg := range []Config{Herschel(), Planck()} {
		for mode := range modeCount {
			for _, autonomy := range []Autonomy{AFS, AFO} {
				for _, d := range cfg.Detections {
					r := newRig(t, cfg, mode)
					r.ground(SetAutonomy(autonomy), SetThreshold(d.ID, 1))
					want := slices.Contains(safety, d.ID) || d.ID == groundOutage && mode != Launch ||
						autonomy == AFO && mode != Launch && mode != Survival
					require.Equal(t, want, r.Permits(d.ID), "%s in %v, %v", d.Name, mode, autonomy)
					r.forget()
					if r.detect(d.ID); !want && !(d.ID == attitudeChain && mode == Launch) {
						require.Equal(t, []uint16{EventFailureDetected, EventRecoveryWithheld}, r.kinds())
					}
				}
			}
		}
	}
}

func TestGEF181SetIsChangedByTelecommand(t *testing.T) {
	r := herschel(t, EarthAcquisition)
	r.ground(AllowRecovery(radioFailure, InAFS), AllowRecovery(HeaterFailure, InLaunch), AllowRecovery(trackerFailure, InAFS))
	r.detect(radioFailure)
	assert.Equal(t, RedundantSide, r.applied[transponder].Side)
	assert.False(t, r.Permits(HeaterFailure))

	r.ground(SetMode(Survival))
	assert.False(t, r.Permits(radioFailure))
	assert.True(t, r.Permits(trackerFailure), "GEF-157: an ACMS in Sun Acquisition is in AFS")
	r.alarm(RateAnomaly)
	assert.False(t, r.Permits(trackerFailure))
}

func TestGEF097DetectionsCanBeDisabled(t *testing.T) {
	r := herschel(t, Nominal)
	r.ground(EnableDetection(radioFailure, false))
	r.detect(radioFailure)
	assert.Empty(t, r.Events)
	r.ground(EnableDetection(radioFailure, true), EnableRecovery(radioFailure, false))
	r.detect(radioFailure)
	assert.Equal(t, []string{"transponder failure detected (level 1a)", "no recovery from transponder failure: disabled by telecommand"}, r.words())
	r.ground(EnableRecovery(radioFailure, true))
	r.detect(radioFailure)
	assert.Equal(t, RedundantSide, r.applied[transponder].Side)
}

func TestGEF096EventsTriggerDetections(t *testing.T) {
	r := herschel(t, Nominal)
	for _, c := range []struct {
		apid  pus.APID
		event uint16
	}{{0x010, 115}, {0x200, 114}, {0x010, 114}} {
		r.Observe(pus.TM{APID: c.apid, Service: 5, Subtype: 4, Data: pus.Event{ID: c.event}.Append(nil)})
	}
	r.Observe(pus.TM{APID: 0x010, Service: 3, Subtype: 25, Data: []byte{0, 114}})
	assert.Empty(t, r.Events)
	r.wait(0)
	assert.Equal(t, []string{"heater failure detected (level 1a)"}, r.words())
	assert.Equal(t, uint64(0x0002_0001_0001_0001), r.Events[0].Params)
}

func TestRecoveryCommandsWaitForRoomOrAreReported(t *testing.T) {
	tcs := []pus.TC{pus.Function(112, 3, 7), pus.Function(112, 5, 8)}
	r := newRig(t, Config{Detections: []Detection{{ID: 1, Level: Level1a, Recovery: Recovery{Commands: tcs}}}}, Nominal)
	r.Refuse = pus.ErrFull
	r.detect(1)
	r.wait(time.Second)
	r.Refuse = nil
	r.wait(time.Second)
	require.Len(t, r.Recorder.Commands, 2)
	for i, tc := range r.Recorder.Commands {
		assert.Equal(t, tcs[i].Data, tc.Data)
		assert.Equal(t, pus.SourceFDIR, tc.Source)
	}

	r.forget()
	r.Refuse = pus.ErrAPID
	r.detect(1)
	assert.Equal(t, []uint16{EventFailureDetected, EventRecoveryStarted, EventCommandLost, EventCommandLost}, r.kinds())

	r.forget()
	r.Refuse = pus.ErrFull
	r.detect(slices.Repeat([]DetectionID{1}, 200)...)
	r.alarm(CDMUFault)
	lost := slices.DeleteFunc(r.kinds(), func(k uint16) bool { return k != EventCommandLost })
	assert.Len(t, lost, 400, "neither overflow nor a reset drops one unreported")
}

func TestGEF186TogglingAfterSixtyHours(t *testing.T) {
	for _, mode := range []Mode{Nominal, SunAcquisition, Survival} {
		r := herschel(t, mode)
		r.wait(59 * time.Hour)
		r.Heard()
		r.wait(0)
		r.wait(60*time.Hour - time.Second)
		assert.Empty(t, r.Events)

		type path struct {
			transponder, amplifier Side
			antenna                Antenna
		}
		tried := map[path]bool{}
		r.wait(time.Second)
		assert.True(t, r.Status().Outage)
		for range 8 {
			tried[path{r.applied[transponder].Side, r.applied[amplifier].Side, r.Status().Link.Receive}] = true
			r.wait(time.Hour)
		}
		assert.Len(t, tried, 8)
		assert.Equal(t, mode, r.Mode())
		assert.Equal(t, mode == Nominal, r.timeline, "GEF-045")

		r.forget()
		working := r.Status().Link
		r.Heard()
		r.wait(0)
		r.wait(59 * time.Hour)
		assert.Equal(t, []uint16{EventGroundHeard}, r.kinds())
		assert.Equal(t, working, r.Status().Link)
	}

	r := herschel(t, Nominal)
	r.ground(EnableRecovery(groundOutage, false))
	r.wait(61 * time.Hour)
	r.wait(5 * time.Hour)
	assert.Equal(t, []uint16{EventFailureDetected, EventRecoveryWithheld}, r.kinds())
}
