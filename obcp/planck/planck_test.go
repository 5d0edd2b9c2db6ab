package planck_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pus"
)

func TestTheEventActionTableIsThatOfTN1072(t *testing.T) {
	const lfi, sce = "0002 0001 0000005A 0002 00000050", "0002 0001 00000064 0002 00000172"
	NewRig(t, spacecraft.Config{Mission: spacecraft.Planck}).HasEntries(17, []string{
		"10 9A 11 2102 0001 0001 00000046", "10 BB 11 2103 0003 0001 00000046 0002 00000000 0003 00000002",
		"600 5105 01 2204 " + lfi, "10 BC 11 2205 " + lfi,
		"680,681 1,2,9 01 2306 " + sce, "680 3 01 2307 0001 0001 00000000", "681 3 01 2307 0001 0001 00000001",
		"680 B 01 2308 0000", "681 B 01 2308 " + sce, "10 9C,AF,BD 11 2308 " + sce,
	})
}

func TestTheModeProcedureSendsNothing(t *testing.T) {
	b := NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})
	_, err := b.SendAs(pus.SourceGroundHigh, fdir.SetMode(fdir.SunAcquisition))
	assert.NoError(t, err)
	b.Run(time.Minute)
	assert.Equal(t, []uint16{0x130, 0x131}, b.EventIDs(spacecraft.CDMS, 0x130, 0x134), "it starts and ends")
	assert.Empty(t, b.ProcedureLog())
}

func TestAProcedureWithoutItsDataPoolFailsInsteadOfGuessing(t *testing.T) {
	app, err := pus.NewApp(pus.AppConfig{APID: planck.APIDCDMS, Out: pus.ReceiverFunc(func([]byte) error { return nil })})
	require.NoError(t, err)
	engine, err := obcp.New(obcp.Config{
		Procedures: planck.Procedures(), Reports: app,
		Commands: pus.CommanderFunc(func(pus.TC) (pus.Ref, error) { return pus.Ref{}, nil }),
	})
	require.NoError(t, err)
	assert.ErrorIs(t, engine.Start(planck.HFIDPURestart, obcp.Args(70, 2)...), pus.ErrData, "there is no side 2")
	require.NoError(t, engine.Start(planck.LFICheckREBATM))
	for second := range pus.Time(100) {
		engine.Tick(second * pus.Second)
	}
	assert.ErrorIs(t, engine.Err(planck.LFICheckREBATM), pus.ErrNotFound)
}
