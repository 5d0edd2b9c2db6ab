package modes

import (
	"errors"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

var on, warm, off = pus.Function(1, 1), pus.Function(1, 2), pus.Function(1, 3)

type rig struct {
	*Machine
	pustest.Recorder
	veto error
}

func (r *rig) config() Config {
	guard := func() error { return r.veto }
	return Config{Commands: &r.Recorder, Reports: &r.Recorder, Modes: []Mode{
		{Name: "nominal", To: []string{"imaging"}, Guard: guard},
		{Name: "imaging", To: []string{"Nominal"}, Entry: []pus.TC{on, warm}, For: time.Minute, Then: "nominal"},
		{Name: "safe", ID: 9, To: []string{"nominal"}, FromAny: true, Entry: []pus.TC{off}},
		{Name: "launch"},
	}}
}

func newRig(t *testing.T, edit func(*Config)) *rig {
	r := new(rig)
	cfg := r.config()
	if edit != nil {
		edit(&cfg)
	}
	var err error
	r.Machine, err = New(cfg)
	require.NoError(t, err)
	return r
}

func (r *rig) words() (lines []string) {
	for _, e := range r.Events {
		line, _ := r.DescribeEvent(e, pus.Names{})
		lines = append(lines, line)
	}
	return lines
}

func TestEveryTransition(t *testing.T) {
	// The columns are nominal, imaging, safe and launch.
	for from, row := range map[string]string{"nominal": "yyy-", "imaging": "yyy-", "safe": "y-y-", "launch": "yyyy"} {
		for i, allowed := range row {
			r := newRig(t, func(c *Config) { c.Start = from })
			to := r.Names()[i]
			assert.Equal(t, allowed == 'y', r.Allows(from, to))
			tc, err := r.Command(to)
			require.NoError(t, err)
			if err := r.HandleTC(tc); allowed == 'y' {
				assert.NoError(t, err)
				assert.Equal(t, to, r.Mode())
				assert.Equal(t, r.config().Modes[i].Entry, r.Recorder.Commands)
			} else {
				assert.ErrorIs(t, err, ErrTransition)
				assert.Equal(t, from, r.Mode())
				assert.Equal(t, pustest.Recorder{}, r.Recorder)
			}
		}
	}
}

func TestPackets(t *testing.T) {
	assert.Equal(t, []byte{101, 1, 0, 0, 0, 9}, Enter(9).Data)
	r := newRig(t, func(c *Config) { c.Function, c.Events.Entered = 7, 3 })
	for _, bad := range []pus.TC{Enter(9), pus.Function(7, 2, 9), pus.Function(7, 1), pus.Function(7, 1, 9, 0), pus.Function(7, 1, 3)} {
		assert.ErrorIs(t, r.HandleTC(bad), pus.ErrData)
	}
	assert.ErrorIs(t, r.Enter("save"), ErrNoMode)
	safe := Commands{Function: 7}.Enter(9)
	require.NoError(t, r.HandleTC(safe))
	assert.Equal(t, []pus.Event{{Severity: pus.Info, ID: 3, Params: 0x0001_0009_0000_0000}}, r.Events)
	words, _ := r.DescribeTC(safe, pus.Names{})
	assert.Equal(t, "enter mode safe", words)
}

func TestAModeEndsWhenItsTimeIsUpAndTheGuardAllows(t *testing.T) {
	r := newRig(t, nil)
	at := func(seconds pus.Time) string { r.Tick(seconds * pus.Second); return r.Mode() }
	require.NoError(t, r.Enter("imaging"))
	assert.Equal(t, []string{"imaging", "imaging", "nominal", "nominal"}, []string{at(10), at(69), at(70), at(500)})
	assert.Equal(t, "mode changes from imaging to nominal, as its time is up", r.words()[1])

	require.NoError(t, r.Enter("imaging"))
	r.veto = errors.New("the shutter is open")
	assert.EqualError(t, r.Enter("nominal"), "modes: transition not allowed: nominal is refused, since the shutter is open")
	assert.Equal(t, []string{"imaging", "imaging"}, []string{at(600), at(700)})
	r.veto = nil
	assert.Equal(t, "nominal", at(701))
}

func TestAnEntryWaitsForRoomButNeverOutlivesItsMode(t *testing.T) {
	r := newRig(t, nil)
	r.Refuse = pus.ErrFull
	require.NoError(t, r.Enter("imaging"))
	require.NoError(t, r.Enter("safe"))
	r.Refuse = nil
	r.Tick(0)
	assert.Equal(t, []pus.TC{off}, r.Recorder.Commands)
	r.Refuse = pus.ErrAPID
	require.NoError(t, r.Enter("safe"))
	assert.Equal(t, []string{
		"mode changes from nominal to imaging", "the entry to mode imaging loses 2 of its commands: " + pus.CodeState.String(),
		"mode changes from imaging to safe", "mode safe is entered again", "the entry to mode safe loses 1 of its commands: " + pus.CodeAPID.String(),
	}, r.words())
}

func TestReset(t *testing.T) {
	var entered []string
	r := newRig(t, func(c *Config) {
		c.Start, c.AfterReset, c.OnEnter = "safe", "imaging", func(from, to string) { entered = append(entered, from, to) }
	})
	r.Reset()
	assert.Equal(t, []string{"safe", "imaging"}, entered)
	assert.Equal(t, []string{"mode changes from safe to imaging after a reset"}, r.words())

	r = newRig(t, func(c *Config) { c.Start = "safe" })
	r.Reset()
	assert.Equal(t, []pus.TC{off}, r.Recorder.Commands)
}

func TestMistakesAreNamed(t *testing.T) {
	for want, edit := range map[string]func(*Config){
		"0 modes":                                     func(c *Config) { c.Modes = nil },
		"no Reports":                                  func(c *Config) { c.Reports = nil },
		`"imaging" has an Entry`:                      func(c *Config) { c.Commands = nil },
		`two modes are named "SAFE"`:                  func(c *Config) { c.Modes[3].Name = "SAFE" },
		`"safe" and "launch" both have ID 9`:          func(c *Config) { c.Modes[3].ID = 9 },
		`mode "safe": in To: unknown mode "nomnal"`:   func(c *Config) { c.Modes[2].To[0] = "nomnal" },
		`its Then, "launch", is not in its To`:        func(c *Config) { c.Modes[1].Then = "launch" },
		`mode "imaging" has For 0s and Then "nominal`: func(c *Config) { c.Modes[1].For = 0 },
		`Start: unknown mode "x"`:                     func(c *Config) { c.Start = "x" },
		`AfterReset: unknown mode "x"`:                func(c *Config) { c.AfterReset = "x" },
	} {
		cfg := new(rig).config()
		edit(&cfg)
		_, err := New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
		assert.ErrorContains(t, err, want)
	}
}

func TestSavedState(t *testing.T) {
	sample, err := os.ReadFile("testdata/machine.v1")
	require.NoError(t, err)
	r := newRig(t, nil)
	require.NoError(t, r.UnmarshalBinary(sample))
	assert.Equal(t, uint16(9), r.ID())
	assert.NotZero(t, r.Revision())
	assert.ErrorIs(t, r.UnmarshalBinary(state.Seal("modes", 1, []byte("cruise"))), pus.ErrCorrupt)
	saved, _ := r.MarshalBinary()
	assert.Equal(t, sample, saved)
}
