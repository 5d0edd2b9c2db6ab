package sgm

import (
	"bytes"
	"errors"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

type store struct {
	a, b  []byte
	saves int
	err   error
}

func (s *store) Load() (a, b []byte, err error) { return s.a, s.b, nil }

func (s *store) Save(a, b []byte) error {
	if s.err == nil {
		s.a, s.b, s.saves = bytes.Clone(a), bytes.Clone(b), s.saves+1
	}
	return s.err
}

func open(t testing.TB, cfg Config) *Memory {
	m, err := New(cfg)
	require.NoError(t, err)
	return m
}

func filled(t testing.TB, s Store) *Memory {
	m := open(t, Config{Store: s})
	require.NoError(t, errors.Join(m.Write("timeline", []byte("commands")), m.Write("empty", nil),
		m.WriteSurvival(pus.SourceGround, []byte("safe")), m.Log(Entry{1, 2, 3}), m.Commit()))
	return m
}

func checkFilled(t *testing.T, m *Memory) {
	timeline, err1 := m.Read("timeline")
	empty, err2 := m.Read("empty")
	survival, err3 := m.Survival()
	history, _, err4 := m.History()
	require.NoError(t, errors.Join(err1, err2, err3, err4))
	assert.Equal(t, "commands", string(timeline))
	assert.Empty(t, empty)
	assert.Equal(t, "safe", string(survival))
	assert.Equal(t, []Entry{{1, 2, 3}}, history)
}

func TestCDD002OneBadAreaIsRepaired(t *testing.T) {
	m := filled(t, nil)
	for _, area := range []Area{A, B} {
		m.Damage(area)
		checkFilled(t, m)
	}
	m.Damage(A)
	require.NoError(t, m.Scrub())
	assert.EqualValues(t, 12, m.Repairs())
}

func TestTwoBadAreasAreAnError(t *testing.T) {
	s := &store{}
	m := filled(t, s)
	m.Damage(A)
	m.Damage(B)
	data, err := m.Read("timeline")
	assert.Nil(t, data)
	assert.EqualError(t, err, `sgm: saved state is unreadable: record "timeline" fails its checksum in both areas`)
	assert.ErrorIs(t, m.Scrub(), pus.ErrCorrupt)
	assert.ErrorIs(t, m.Log(Entry{}), pus.ErrCorrupt)
	require.NoError(t, m.Write("new", nil))
	assert.ErrorIs(t, m.Commit(), pus.ErrCorrupt)
	checkFilled(t, open(t, Config{Store: s}))
}

func TestSavingNeitherRepairsNorFeelsDamage(t *testing.T) {
	s := &store{}
	m := filled(t, s)
	m.Damage(A)
	require.NoError(t, errors.Join(m.Keep("time", []byte("noon")), m.Commit()))
	checkFilled(t, open(t, Config{Store: s}))
	m.Damage(B)
	require.NoError(t, m.Keep("time", []byte("night")))
	m.Damage(A)
	m.Damage(B)
	require.NoError(t, m.Checkpoint())
	assert.Zero(t, m.Repairs())
	_, err := m.Read("timeline")
	assert.ErrorIs(t, err, pus.ErrCorrupt)

	restarted := open(t, Config{Store: s})
	checkFilled(t, restarted)
	for _, m := range []*Memory{m, restarted} {
		kept, err := m.Read("time")
		require.NoError(t, err)
		assert.Equal(t, "night", string(kept))
	}
}

func TestEveryStoredByteIsChecked(t *testing.T) {
	good := &store{}
	filled(t, good)
	for i := range good.a {
		bad := bytes.Clone(good.a)
		bad[i] ^= 0x10
		for _, s := range []*store{{a: bad, b: good.b}, {a: good.a, b: bad}, {a: good.a, b: good.b[:i]}} {
			m := open(t, Config{Store: s})
			checkFilled(t, m)
			require.EqualValues(t, 1, m.Repairs())
			require.NoError(t, m.Commit())
			require.Equal(t, s.a, s.b)
		}
		_, err := New(Config{Store: &store{a: bad, b: bad[:i]}})
		require.ErrorIs(t, err, pus.ErrCorrupt)
	}
}

func TestNewerCopyWinsAfterAnInterruptedSave(t *testing.T) {
	s := &store{}
	m := filled(t, s)
	old := s.a
	require.NoError(t, errors.Join(m.Write("timeline", []byte("fewer")), m.Commit()))
	for _, torn := range []*store{{a: old, b: s.b}, {a: s.a, b: old}} {
		data, err := open(t, Config{Store: torn}).Read("timeline")
		require.NoError(t, err)
		assert.Equal(t, "fewer", string(data))
	}
}

func TestCommitSavesChangesOnlyAndCanBeRetried(t *testing.T) {
	s := &store{}
	m := filled(t, s)
	require.NoError(t, errors.Join(m.Write("timeline", []byte("commands")), m.Commit()))
	assert.Equal(t, 1, s.saves)
	s.err = os.ErrPermission
	require.NoError(t, m.Write("timeline", nil))
	assert.ErrorIs(t, m.Commit(), os.ErrPermission)
	s.err = nil
	require.NoError(t, m.Commit())
	assert.Equal(t, 2, s.saves)
}

func TestGEF134OnlyGroundWritesTheSurvivalContext(t *testing.T) {
	m := filled(t, nil)
	for _, source := range []pus.Source{1, 2, 3, 5, 6, 7} {
		assert.ErrorIs(t, m.WriteSurvival(source, nil), ErrProtected)
	}
	require.NoError(t, m.Write(survivalKey, []byte("x")))
	read, _ := m.Survival()
	read[0] = 'x'
	checkFilled(t, m)
}

func TestFullHistoryCountsWhatItOverwrites(t *testing.T) {
	m := open(t, Config{MaxHistory: 2})
	for i := range uint16(5) {
		require.NoError(t, m.Log(Entry{Event: i}))
	}
	entries, overwritten, err := m.History()
	require.NoError(t, err)
	assert.Equal(t, []Entry{{Event: 3}, {Event: 4}}, entries)
	assert.EqualValues(t, 3, overwritten)
	m.ClearHistory()
	entries, _, _ = m.History()
	assert.Empty(t, entries)
}

func TestLimits(t *testing.T) {
	m := open(t, Config{MaxBytes: 10})
	require.NoError(t, errors.Join(m.Write("a", make([]byte, 6)), m.Write("a", make([]byte, 7))))
	assert.ErrorIs(t, m.Write("b", make([]byte, 4)), pus.ErrFull)
	assert.ErrorIs(t, m.Write(strings.Repeat("n", 65), nil), pus.ErrData)
	_, err := m.Read("b")
	assert.ErrorIs(t, err, pus.ErrNotFound)
	_, err = New(Config{MaxHistory: -1})
	assert.ErrorIs(t, err, pus.ErrConfig)
}

func TestOpensFormat1(t *testing.T) {
	image, err := os.ReadFile("testdata/image.v1")
	require.NoError(t, err)
	checkFilled(t, open(t, Config{Store: &store{a: image, b: image}}))
}

func FuzzImage(f *testing.F) {
	s := &store{}
	filled(f, s)
	payload, _, _ := state.Open("sgm", 1, s.a)
	f.Add(payload)
	f.Fuzz(func(t *testing.T, payload []byte) {
		s := &store{a: state.Seal("sgm", 1, payload)}
		m, err := New(Config{Store: s})
		if err != nil {
			require.ErrorIs(t, err, pus.ErrCorrupt)
			return
		}
		_, _, _ = m.History()
		_ = m.Log(Entry{})
		require.NoError(t, m.Commit())
		require.Equal(t, m.keys(), open(t, Config{Store: s}).keys())
	})
}
