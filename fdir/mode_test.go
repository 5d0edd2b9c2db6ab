package fdir

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

// TN-1072 Table 3.1.2-2, with GEF-037, GEF-156 and GEF-157 where it is silent.
// A cell is the mode that follows, with + if the payload procedure starts, or x
// for a refused telecommand.
const transitions = `
trigger     LAU  SAM  NOM  EAM  SUR
tc-LAU      LAU  x    x    x    x
tc-SAM      SAM  SAM+ SAM+ SAM+ SAM+
tc-NOM      x    NOM  NOM  NOM  x
tc-EAM      x    x    EAM+ EAM+ x
tc-SUR      x    SUR+ SUR+ SUR+ SUR+
separation  SAM  SAM  NOM  EAM  SUR
cdmu-3a     LAU  SAM+ EAM+ EAM+ SUR+
cdmu-3b     LAU  SAM+ EAM+ EAM+ SUR
cdmu-4      LAU  SUR+ SUR+ SUR+ SUR
acc-3a      LAU  SAM+ SAM+ SAM+ SUR
acc-3b      LAU  SAM+ SAM+ SAM+ SUR
acc-4-sun   LAU  SAM+ SAM+ SAM+ SUR
acc-4-rate  LAU  SAM+ SAM+ SAM+ SUR
restart     LAU  SAM+ EAM+ EAM+ SUR+`

func TestEveryModeAndTrigger(t *testing.T) {
	modes := map[string]Mode{"LAU": Launch, "SAM": SunAcquisition, "NOM": Nominal, "EAM": EarthAcquisition, "SUR": Survival}
	alarms := map[string]Alarm{
		"cdmu-3a": CDMUFault, "cdmu-3b": CDMUFault, "cdmu-4": BatteryLow,
		"acc-3a": ACCFault, "acc-3b": ACCFault, "acc-4-sun": SunPointing, "acc-4-rate": RateAnomaly,
	}
	rows := strings.Split(strings.TrimSpace(transitions), "\n")
	for _, cfg := range []Config{Herschel(), Planck()} {
		for _, row := range rows[1:] {
			cells := strings.Fields(row)
			for col := 1; col < len(cells); col++ {
				trigger, from, cell := cells[0], modes[strings.Fields(rows[0])[col]], cells[col]
				t.Run(fmt.Sprint(cfg.Name, "/", from, "/", trigger), func(t *testing.T) {
					r := newRig(t, cfg, from)
					if strings.HasSuffix(trigger, "3b") {
						r.alarm(alarms[trigger])
						if from == Nominal || from == EarthAcquisition {
							r.ground(SetMode(Nominal), SetMode(from))
						}
						r.forget()
					}
					var err error
					switch to, isTC := strings.CutPrefix(trigger, "tc-"); {
					case isTC:
						err = r.from(pus.SourceGround, SetMode(modes[to]))
					case trigger == "separation":
						r.separate()
					case trigger == "restart":
						r = r.restarted(cfg)
					default:
						r.alarm(alarms[trigger])
						assert.NotEmpty(t, r.Events, "every alarm shows in telemetry")
					}
					if cell == "x" {
						assert.ErrorIs(t, err, ErrTransition)
						assert.Equal(t, from, r.Mode())
						assert.Empty(t, r.Events)
						assert.Empty(t, r.calls)
						return
					}
					require.NoError(t, err)
					name, payload := strings.CutSuffix(cell, "+")
					want := modes[name]
					assert.Equal(t, want, r.Mode())
					assert.Equal(t, payload, slices.Contains(r.calls, "payload "+want.String()))
					assert.Equal(t, want == Nominal, r.timeline)
					if want != from {
						assert.Contains(t, r.kinds(), EventModeEntered)
					}
				})
			}
		}
	}
}

// SP-0209 Figures 2.3.3 and 2.3.4.
func TestEntrySettings(t *testing.T) {
	acms := []ACMSMode{ACMSStandby, ACMSSunAcquisition, ACMSNormal, ACMSNormal, ACMSSunAcquisition}
	aims := []Pointing{Uncontrolled, AtSun, AtTarget, AtEarth, AtSun}
	for _, c := range []struct {
		cfg   Config
		links []string // by mode, then after separation
	}{
		{Herschel(), []string{
			"{LGA +Z MGA LGA +Z 125 0}", "{LGA +Z MGA LGA +Z 125 500}", "{MGA LGA +Z MGA 4000 150000}",
			"{MGA LGA +Z MGA 4000 150000}", "{LGA +Z LGA -Z LGA +Z 125 500}", "{LGA +Z LGA -Z LGA +Z 4000 5000}",
		}},
		{Planck(), []string{
			"{LGA -X MGA LGA -X 125 0}", "{LGA -X MGA LGA -X 125 500}", "{MGA LGA -X MGA 4000 150000}",
			"{MGA LGA -X MGA 4000 150000}", "{LGA -X LGA +Z/-Z LGA -X 125 500}", "{LGA -X LGA +Z/-Z LGA -X 4000 5000}",
		}},
	} {
		r := newRig(t, c.cfg, Launch)
		for mode := range modeCount {
			r.ground(SetMode(mode))
			s := r.Status()
			assert.Equal(t, c.links[mode], fmt.Sprint(s.Link), mode)
			assert.Equal(t, acms[mode], s.ACMS, mode)
			assert.Equal(t, aims[mode], s.Pointing, mode)
		}
		r = newRig(t, c.cfg, Launch)
		r.separate()
		assert.Equal(t, c.links[5], fmt.Sprint(r.Status().Link))
	}
}

func TestGEF168SelfTransitionRestoresDefaults(t *testing.T) {
	r := herschel(t, Nominal)
	before, fast := r.Status(), Link{MGA, LGAPlusZ, MGA, 4000, 1_500_000}
	r.ground(SetLink(fast), SetAutonomy(AFS), ArmACMS(ACMSOrbitControl, false), FireACMS(ACMSOrbitControl), SelectUnit(wheels, NominalSide, false))
	assert.Equal(t, fast, r.Status().Link)
	r.timeline = false
	r.ground(SetMode(Nominal))
	assert.Equal(t, before, r.Status())
	assert.True(t, r.timeline)
	assert.True(t, r.applied[wheels].On)
}

func TestGEF011TwentySecondsAfterSeparation(t *testing.T) {
	r := herschel(t, Launch)
	r.wait(100 * time.Hour)
	assert.Empty(t, r.Events)
	assert.ErrorIs(t, r.SetLink(Link{TCRate: 125, TMRate: 500}), pus.ErrState)

	r.Separate()
	r.wait(0)
	assert.True(t, r.applied[camera].On)
	r.wait(20*time.Second - time.Millisecond)
	r.Separate()
	assert.ErrorIs(t, r.SetMode(SunAcquisition), ErrTransition)
	assert.Zero(t, r.Status().Link.TMRate)
	assert.False(t, r.applied[thrusters].On)

	r.wait(time.Millisecond)
	assert.Equal(t, SunAcquisition, r.Mode())
	assert.True(t, r.applied[thrusters].On)
	assert.True(t, r.applied[camera].On)
	assert.Equal(t, []uint16{EventSeparated, EventModeEntered, EventACMSChanged}, r.kinds())
}

func TestSeparationOutlastsResets(t *testing.T) {
	r := herschel(t, Launch)
	r.Separate()
	r.alarm(CDMUFault)
	r = r.restarted(Herschel())
	assert.Equal(t, Launch, r.Mode())
	r.wait(20 * time.Second)
	assert.Equal(t, SunAcquisition, r.Mode())
}

func TestGEF086AutonomyAtEntryAndByTelecommand(t *testing.T) {
	r := herschel(t, Launch)
	for _, step := range []struct {
		tc   pus.TC
		want Autonomy
	}{
		{SetMode(Launch), AFS}, {SetMode(SunAcquisition), AFS}, {SetAutonomy(AFO), AFO}, {SetMode(SunAcquisition), AFS},
		{SetMode(Nominal), AFO}, {SetAutonomy(AFS), AFS}, {SetMode(Nominal), AFO},
		{SetMode(EarthAcquisition), AFS}, {SetAutonomy(AFO), AFO}, {SetMode(Survival), AFS}, {SetMode(SunAcquisition), AFS},
	} {
		r.ground(step.tc)
		assert.Equal(t, step.want, r.Autonomy())
		assert.Equal(t, step.want, r.told)
	}
}

func TestGEF034OnlyGroundCommandsSurvival(t *testing.T) {
	for source := range pus.SourceACC + 1 {
		for _, c := range [][2]Mode{{Nominal, Survival}, {Survival, SunAcquisition}} {
			r := herschel(t, c[0])
			err := r.from(source, SetMode(c[1]))
			if source == pus.SourceGround || source == pus.SourceGroundHigh {
				assert.Equal(t, c[1], r.Mode())
				assert.NotContains(t, r.calls, "shed", "TN-1072 §3.2: by telecommand, the loads are ground's concern")
			} else {
				assert.ErrorIs(t, err, ErrGroundOnly)
				assert.Equal(t, c[0], r.Mode())
			}
		}
	}
	assert.NoError(t, herschel(t, Nominal).from(pus.SourceTimeline, SetMode(EarthAcquisition)))
}

func TestGEF158UnusedUnitsAreOff(t *testing.T) {
	r := herschel(t, Nominal)
	assert.True(t, r.applied[wheels].On)
	r.ground(SetMode(SunAcquisition))
	assert.False(t, r.applied[wheels].On)
	assert.Equal(t, UnitState{On: true}, r.applied[sunSensor])
	assert.True(t, r.applied[cryostatControl].On)
	r.ground(SetMode(Survival))
	assert.False(t, r.applied[cryostatControl].On)
}

func TestNamesParseBack(t *testing.T) {
	type state struct {
		Mode     Mode
		Autonomy Autonomy
	}
	for i, name := range []string{"launch", "sun-acquisition", "nominal", "earth-acquisition", "survival"} {
		want := state{Mode(i), AFO}
		text, err := json.Marshal(want)
		require.NoError(t, err)
		assert.Equal(t, `{"Mode":"`+name+`","Autonomy":"AFO"}`, string(text))
		var got state
		require.NoError(t, json.Unmarshal(text, &got))
		assert.Equal(t, want, got)
	}
	mode, err := ParseMode(" Sun Acquisition ")
	require.NoError(t, err)
	assert.Equal(t, SunAcquisition, mode)
	_, err = ParseAutonomy("")
	assert.EqualError(t, err, `fdir: bad value: autonomy "", want one of AFS, AFO`)
}

func TestCDF007ACMSNeedsArmAndFire(t *testing.T) {
	r := herschel(t, Nominal)
	assert.ErrorIs(t, r.FireACMS(ACMSOrbitControl), ErrNotArmed)
	r.ground(ArmACMS(ACMSOrbitControl, false))
	assert.ErrorIs(t, r.FireACMS(ACMSSunAcquisition), ErrNotArmed)
	r.wait(time.Minute)
	assert.ErrorIs(t, r.FireACMS(ACMSOrbitControl), ErrNotArmed)
	assert.Equal(t, ACMSNormal, r.Status().ACMS)

	require.NoError(t, r.from(pus.SourceTimeline, ArmACMS(ACMSOrbitControl, false)))
	require.NoError(t, r.from(pus.SourceTimeline, FireACMS(ACMSOrbitControl)))
	assert.Equal(t, ACMSOrbitControl, r.Status().ACMS)
	assert.ErrorIs(t, r.FireACMS(ACMSOrbitControl), ErrNotArmed)

	assert.ErrorIs(t, r.ArmACMS(ACMSMomentumCorrection, false), errValue)
	r = newRig(t, Planck(), Nominal)
	r.ground(ArmACMS(ACMSMomentumCorrection, false), FireACMS(ACMSMomentumCorrection))
	assert.Equal(t, ACMSMomentumCorrection, r.Status().ACMS)
}

func TestACF008RejectionCanBeOverridden(t *testing.T) {
	for mode := range modeCount {
		r := herschel(t, mode)
		r.ground(ArmACMS(ACMSSurvival, false))
		assert.ErrorIs(t, r.FireACMS(ACMSSurvival), ErrTransition)
		r.ground(ArmACMS(ACMSSurvival, true), FireACMS(ACMSSurvival))
		assert.Equal(t, ACMSSurvival, r.Status().ACMS)
	}
}

func TestACD001ACCTurnsToEarthWithoutTheBus(t *testing.T) {
	r := herschel(t, Nominal)
	for _, c := range []struct {
		silence time.Duration
		want    Pointing
	}{{59 * time.Second, AtTarget}, {59 * time.Second, AtTarget}, {time.Minute, AtEarth}} {
		r.ACCHears(false)
		r.wait(0)
		r.wait(c.silence)
		r.ACCHears(true)
		assert.Equal(t, c.want, r.Status().Pointing)
	}
	assert.Equal(t, []uint16{EventACCLinkLost, EventACMSChanged}, r.kinds())
	assert.Equal(t, AFO, r.Autonomy(), "GEF-111")
}
