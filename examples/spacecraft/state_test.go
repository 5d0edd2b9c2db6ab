package spacecraft_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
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
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck, Store: (*image)(&sample)})
	assert.Equal(t, 1002*pus.Second, b.Now())
	due, _ := b.Timeline.Next()
	assert.Equal(t, 4600*pus.Second, due)
	assert.Equal(t, spacecraft.State{
		Mode: "earth-acquisition", Autonomy: "AFS", Bus: "B", TimelinePending: 1,
		LCLOn:           []uint16{1, 2, 11, 27, 29, 36, 37, 39, 40, 41, 42, 43, 44, 54, 59, 60},
		ActionsDisabled: [][2]uint16{{0x010, 187}},
	}, b.State())
}
