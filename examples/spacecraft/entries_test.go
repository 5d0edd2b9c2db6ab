package spacecraft_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pus"
)

// Each row has the APIDs, the events, the action handling ID, and the data of TC(18,3).
func TestTheEventActionTablesAreThoseOfTN1072(t *testing.T) {
	const spire, lfi, sce = "0002 0001 00000172 0002 00000064", "0002 0001 0000005A 0002 00000050", "0002 0001 00000064 0002 00000172"
	const pacs = "0001 0001 0000005A"
	tables := map[spacecraft.Mission][]string{
		spacecraft.Herschel: {
			"500,501 C000 01 1102 0000", "500,501 C010 01 1103 " + spire, "500,501 C100 01 1106 " + spire,
			"500,501 C110 01 1107 0001 0001 00000064", "10 98,AB 11 1103 " + spire, "10 B9 11 1104 " + spire,
			"480,481 4 01 1208 " + pacs, "480,481 5 01 1209 " + pacs, "480,481 D 01 120B " + pacs, "480,481 19 01 120C " + pacs,
			"480 6 01 120A 0002 0001 0000005A 0002 00000000", "481 6 01 120A 0002 0001 0000005A 0002 00000001",
			"10 99,AC,BA 11 120B " + pacs, "10 97,AA,B8 11 130D 0002 0001 00000046 0002 00000000",
		},
		spacecraft.Planck: {
			"10 9A 11 2102 0001 0001 00000046", "10 BB 11 2103 0003 0001 00000046 0002 00000000 0003 00000002",
			"600 5105 01 2204 " + lfi, "10 BC 11 2205 " + lfi,
			"680,681 1,2,9 01 2306 " + sce, "680 3 01 2307 0001 0001 00000000", "681 3 01 2307 0001 0001 00000001",
			"680 B 01 2308 0000", "681 B 01 2308 " + sce, "10 9C,AF,BD 11 2308 " + sce,
		},
	}
	for mission, size := range map[spacecraft.Mission]int{spacecraft.Herschel: 27, spacecraft.Planck: 17} {
		var want, got []string
		for _, row := range tables[mission] {
			f := strings.Fields(row)
			for apid := range strings.SplitSeq(f[0], ",") {
				for event := range strings.SplitSeq(f[1], ",") {
					want = append(want, fmt.Sprint(apid, " ", event, " ", f[2], " TC(18,3) to 0x010 ", strings.Join(f[3:], ""), "0000"))
				}
			}
		}
		for _, e := range newBench(t, spacecraft.Config{Mission: mission}).Actions.Entries() {
			handling := map[eat.Handling]string{eat.AFOOnly: "01", eat.Always: "11"}[e.Handling]
			got = append(got, fmt.Sprintf("%X %X %s %v %X", uint16(e.Key.APID), e.Key.Event, handling, e.Action, e.Action.Data))
			assert.False(t, e.Disabled || e.PassParams, e.Key)
		}
		assert.Len(t, got, size)
		assert.ElementsMatch(t, want, got)
	}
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
