package memory_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

func TestTheSubtypesOfPUSCAreNotTakenInOurSense(t *testing.T) {
	r, all := pustest.NewRig(t, pustest.PUSC()), memory.Range{ID: 1, Words: 2}
	s := pustest.Must(memory.New(memory.Config{Profile: r.Profile, Reports: r.App, Areas: []memory.Area{
		{Range: all, WordSize: 2, Memory: new(memory.RAM)},
	}}))
	r.HandleService(memory.Service, s)
	for _, subtype := range []uint8{2, 5, 9, 11} {
		r.Play(6, pustest.S(subtype, "0001 0000 0002", "1,2 0004"))
	}
	var layout memory.Layout
	block := memory.Block{Range: all, Data: []byte{1, 2, 3, 4}}
	require.Empty(t, r.Do(pustest.Must(layout.Load(block))))
	require.Contains(t, r.Do(pustest.Must(layout.Dump(all))), "6,134 ")
	assert.Equal(t, block, pustest.Must(layout.ParseDump(r.TMs[0])))
	r.TMs[0].Subtype = 6
	_, err := layout.ParseDump(r.TMs[0])
	assert.ErrorIs(t, err, pus.ErrSubtype)
	assert.Equal(t, "check 2 words at 0x0 of memory 0x1", pustest.Words(t, s, pustest.Must(layout.Check(all)), pus.Names{}))
}
