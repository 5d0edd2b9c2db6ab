package spacecraft_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

type image []byte

func (i *image) Load() (a, b []byte, err error) { return *i, *i, nil }
func (i *image) Save(a, _ []byte) error         { *i = append(image{}, a...); return nil }

// The sample is Planck at 1,002 s, after ground scheduled one command for 4,600 s,
// switched LCL 51 off, moved to bus B and disabled the action of event 187.
func TestSavedStateVersion1(t *testing.T) {
	sample, err := os.ReadFile("testdata/planck.v1")
	require.NoError(t, err)
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Store: (*image)(&sample)})
	assert.Equal(t, 1002*pus.Second, b.Now())
	due, _ := b.Timeline.Next()
	assert.Equal(t, 4600*pus.Second, due)
	assert.Equal(t, spacecraft.State{
		Mode: "earth-acquisition", Autonomy: "AFS", Bus: "B", TimelinePending: 1,
		LCLOn:           []uint16{1, 2, 11, 27, 29, 36, 37, 39, 40, 41, 42, 43, 44, 54, 59, 60},
		ActionsDisabled: [][2]uint16{{0x010, 187}},
	}, b.State())
}

func TestVersion1LosesThePowerUnitsVitalFlag(t *testing.T) {
	sample, err := os.ReadFile("testdata/planck.v1")
	require.NoError(t, err)
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck, Store: (*image)(&sample)})
	assert.True(t, b.Bus.Flags(1).Has(mil1553.Vital), "the ACC")
	InOrder(Failing("rt-dead", "PCDU"), After(2*time.Second), Sending(pcdu.On(51)))(b)
	assert.True(t, b.Power.IsOn(51), "its other terminal takes over at once, in AFS")
	InOrder(Failing("rt-dead", "PCDU"), After(time.Minute))(b)
	assert.Zero(t, b.Reported(mil1553.EventLevel3))
}

// The sample is Herschel at 1,001 s, after ground declared the power unit's nominal terminal vital.
func TestSavedStateVersion2KeepsGroundsVitalFlag(t *testing.T) {
	sample, err := os.ReadFile("testdata/herschel.v2")
	require.NoError(t, err)
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel, Store: (*image)(&sample)})
	assert.Equal(t, 1001*pus.Second, b.Now())
	assert.True(t, b.Bus.Flags(3).Has(mil1553.Vital))
}

func TestARestartKnowsWhichSidesAreInUse(t *testing.T) {
	cfg := spacecraft.Config{Mission: spacecraft.Herschel, Store: new(image)}
	b := NewRig(t, cfg)
	b.MustSend(fdir.SelectProcessor(fdir.ACC, fdir.RedundantSide), mil1553.Configure(3, mil1553.Vital, 0))
	require.NoError(t, b.Save())
	b = NewRig(t, cfg)
	assert.True(t, b.Bus.Flags(3).Has(mil1553.Vital), "it is not migrated")
	assert.EqualValues(t, 2, terminalOf(b, 1))
	b.MustSend(fdir.SelectProcessor(fdir.ACC, fdir.NominalSide))
	assert.EqualValues(t, 1, terminalOf(b, 1))
}
