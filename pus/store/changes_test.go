package store_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/store"
)

func TestChangesLeadToTheSameState(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		def := store.Definition{Name: "a", Size: rapid.Int64Range(20, 3000).Draw(t, "size"), Bounded: rapid.Bool().Draw(t, "bounded")}
		r, twin := newRig(t, pus.HerschelPlanck(), def), newRig(t, pus.HerschelPlanck(), def)
		some, n := rapid.Uint16Range(0, 90), uint16(0)
		ago := func() pus.Time { return pus.Time(n-min(n, some.Draw(t, "ago"))) * pus.Second }
		t.Repeat(map[string]func(*rapid.T){
			"store": func(t *rapid.T) { from := n; n += some.Draw(t, "n"); r.fill(from, n) },
			"live":  func(t *rapid.T) { require.NoError(t, r.ReceiveSent(r.packet(n, 3))) },
			"send": func(t *rapid.T) {
				for range some.Draw(t, "n") {
					r.first.Next()
				}
			},
			"rewind": func(*rapid.T) { r.first.SetStart(ago()) },
			"span":   func(*rapid.T) { _ = r.first.Dump(ago(), pus.MaxTime) },
			"delete": func(*rapid.T) { _ = r.first.Delete(ago()) },
			"save": func(t *rapid.T) {
				require.NoError(t, twin.ApplyChanges(r.Changes()))
				want, _ := r.MarshalBinary()
				got, _ := twin.MarshalBinary()
				require.Equal(t, want, got)
				status := r.first.Status()
				status.Dumping = false
				require.Equal(t, status, twin.first.Status())
			},
			"restart": func(t *rapid.T) {
				saved, _ := r.MarshalBinary()
				require.NoError(t, r.UnmarshalBinary(saved))
				require.NoError(t, twin.UnmarshalBinary(saved))
			},
		})
	})
}

func TestChangesCostWhatChangedAndMustComeInTurn(t *testing.T) {
	def := store.Definition{Name: "a", Size: 100_000}
	r, other := newRig(t, pus.HerschelPlanck(), def), newRig(t, pus.HerschelPlanck(), def)
	r.fill(1, 6000)
	first := r.Changes()
	r.fill(6001, 6002)
	r.first.Next()
	second := r.Changes()
	assert.Greater(t, len(first), 100_000)
	assert.Less(t, len(second), 200)

	assert.ErrorIs(t, other.ApplyChanges(second), pus.ErrCorrupt)
	assert.Zero(t, other.first.Status().Packets)
	def.Size--
	assert.ErrorContains(t, newRig(t, r.profile, def).ApplyChanges(first), "its size is now 99999")
}

func TestTheSampleOfChangesOpens(t *testing.T) {
	def := store.Definition{Name: "hk", Size: 60}
	loaded := func() *rig {
		saved, err := os.ReadFile("testdata/memory.v1")
		require.NoError(t, err)
		r := newRig(t, pus.HerschelPlanck(), def)
		require.NoError(t, r.UnmarshalBinary(saved))
		return r
	}
	if r := loaded(); *record {
		r.first.Next()
		r.fill(5, 5)
		require.NoError(t, os.WriteFile("testdata/changes.v1", r.Changes(), 0o644))
	}
	changes, err := os.ReadFile("testdata/changes.v1")
	require.NoError(t, err)
	r := loaded()
	require.NoError(t, r.ApplyChanges(changes))
	assert.Equal(t, []uint16{4, 5}, drain(r.first))
}
