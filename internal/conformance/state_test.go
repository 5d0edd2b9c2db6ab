package conformance

import (
	"encoding"
	"os"
	"reflect"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

type saver interface {
	encoding.BinaryMarshaler
	encoding.BinaryUnmarshaler
}

// savers gives the tables that store commands, by the path of their samples.
func savers(c *Computer) map[string]saver {
	return map[string]saver{"eat/testdata/table.v2": c.Actions, "mtl/testdata/timeline.v2": c.Timeline, "obcp/testdata/engine.v2": c.Procedures}
}

// stocked has a request for a procedure's status in each table.
func stocked(t *testing.T, p pus.Profile) map[string]saver {
	c, ask := NewComputer(t, p), obcp.ReportStatus(1).To(pustest.RigAPID)
	require.NoError(t, c.Actions.Add(eat.Entry{Key: eat.Key{APID: 0x20, Event: 7}, Action: ask}))
	require.NoError(t, c.Timeline.Insert(100*pus.Second, 1, ask))
	require.NoError(t, c.Procedures.Load(2, pustest.Must(obcp.Script{Commands: []obcp.TimedCommand{{TC: ask}}}.Code(p))))
	return savers(c)
}

func TestStateOpensOnlyUnderTheBodiesThatSavedIt(t *testing.T) {
	wider := pustest.PUSC()
	wider.Bodies.Counts.Actions = 2
	profiles := []pus.Profile{pus.PUSC(), pustest.PUSC(), wider}
	for i, saving := range profiles {
		for name, table := range stocked(t, saving) {
			saved := pustest.Must(table.MarshalBinary())
			for j, opening := range profiles {
				other := savers(NewComputer(t, opening))[name]
				want := pustest.Must(other.MarshalBinary())
				if err := other.UnmarshalBinary(saved); i == j {
					assert.NoError(t, err, name)
					want = saved
				} else {
					assert.ErrorIs(t, err, pus.ErrCorrupt, name)
					assert.ErrorContains(t, err, "Bodies", name)
				}
				assert.Equal(t, want, pustest.Must(other.MarshalBinary()), "%s from profile %d to %d", name, i, j)
			}
		}
	}
}

func TestEveryWidthOfARequestIsSaved(t *testing.T) {
	saved := pustest.Must(NewComputer(t, pustest.PUSC()).Actions.MarshalBinary())
	open := func(p pus.Profile) error { return NewComputer(t, p).Actions.UnmarshalBinary(saved) }
	onlyReports := map[string]bool{"Code": true, "StoreSize": true, "Percent": true, "Subschedules": true}
	p := pustest.PUSC()
	for _, group := range []reflect.Value{reflect.ValueOf(&p.Bodies).Elem(), reflect.ValueOf(&p.Bodies.Counts).Elem()} {
		for field, width := range group.Fields() {
			if width.Kind() == reflect.Uint8 && !onlyReports[field.Name] {
				width.SetUint(width.Uint() + 1)
				assert.ErrorContains(t, open(p), field.Name+" ")
				width.SetUint(width.Uint() - 1)
			}
		}
	}
	p.Bodies.IntervalUnit = time.Second
	assert.ErrorContains(t, open(p), "IntervalUnit")
	p.Bodies.Time.Epoch = pustest.Must(pus.ParseEpoch("gps"))
	assert.ErrorContains(t, open(p), `Bodies.Time "cuc4+2", but the profile has "cuc4+2@1980-01-06"`)
}

func TestTheSamplesOfVersion2Open(t *testing.T) {
	empty := savers(NewComputer(t, pustest.PUSC()))
	for name, table := range stocked(t, pustest.PUSC()) {
		require.NoError(t, empty[name].UnmarshalBinary(pustest.Must(os.ReadFile("../../"+name))))
		assert.Equal(t, pustest.Must(table.MarshalBinary()), pustest.Must(empty[name].MarshalBinary()), name)
	}
}
