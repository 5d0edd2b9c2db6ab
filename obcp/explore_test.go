package obcp_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestExploreFindsEachBranchAndSendsNothing(t *testing.T) {
	side := obcp.Param{Name: "side", Max: 1}
	app, err := pus.NewApp(pus.AppConfig{APID: 1, Out: pus.ReceiverFunc(func([]byte) error { t.Error("a report"); return nil })})
	require.NoError(t, err)
	e, err := obcp.New(obcp.Config{
		Reports: app, Commands: pus.CommanderFunc(func(pus.TC) (pus.Ref, error) { t.Error("a command"); return pus.Ref{}, nil }),
		Procedures: []obcp.Procedure{{ID: 2, Run: func(*obcp.Proc) {}}, {ID: 1, Params: []obcp.Param{side}, Run: func(p *obcp.Proc) {
			p.Note(map[uint64]string{0: "nominal", 1: "redundant"}[p.Param(side)])
			if p.Running(2) {
				p.Note("other")
			}
			if v, _ := p.Read(1); v > 1000 {
				p.Note("high")
			}
			for range 3 {
				if p.Execute(pus.Ping(), time.Minute) == nil {
					p.Note("answered")
					return
				}
			}
			p.Note("gave up")
			for {
				p.Wait(time.Hour)
			}
		}}},
	})
	require.NoError(t, err)
	var notes []string
	for _, step := range e.Explore(1) {
		notes = append(notes, step.Text)
	}
	assert.ElementsMatch(t, []string{"nominal", "redundant", "other", "high", "", "answered", "gave up"}, notes)
	assert.Empty(t, e.Explore(3))
}
