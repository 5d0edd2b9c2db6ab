package herschel_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/herschel"
	"github.com/lagrange/lagrange/pus"
)

// SPIRE reports an anomaly, the table starts a procedure, and its steps are printed.
// The commands go no further here: examples/spacecraft executes them.
func Example() {
	hub, _ := pus.NewHub(pus.HubConfig{})
	cdms, _ := pus.NewApp(pus.AppConfig{APID: herschel.APIDCDMS, Out: hub})
	spire, _ := pus.NewApp(pus.AppConfig{APID: herschel.APIDSPIRE, Out: hub})

	var now pus.Time
	engine, err := obcp.New(obcp.Config{
		Procedures: herschel.Procedures(), Reports: cdms,
		Commands: pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
			fmt.Printf("%d s: %v: %X\n", now.Seconds(), tc, tc.Data)
			return pus.Ref{}, nil
		}),
	})
	if err != nil {
		log.Fatal(err)
	}
	defer engine.Reset()
	table, err := eat.New(eat.Config{
		Entries: herschel.Entries(), Reports: cdms,
		Commands: pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) { return pus.Ref{}, engine.HandleTC(tc) }),
	})
	if err != nil {
		log.Fatal(err)
	}
	hub.Subscribe(table, engine)

	spire.Raise(pus.Event{Severity: pus.Exception, ID: herschel.EventSPIREDRCUAnomaly})
	for ; now < 10*pus.Second; now += pus.Second {
		table.Tick(now)
		engine.Tick(now)
	}
	// Output:
	// 0 s: TC(19,5) to 0x010: 00040500C0000501C0000500C1100501C110
	// 1 s: TC(11,2) to 0x010: 0002017200640000
	// 2 s: TC(8,4,112,3) to 0x010: 700300000033
	// 3 s: TC(8,4,112,3) to 0x010: 700300000034
	// 4 s: TC(19,4) to 0x010: 00020500C0000501C000
}

func ExampleProcedures() {
	for _, p := range herschel.Procedures() {
		fmt.Print(p.ID, " ", p.Name, " ", p.Timeout)
		for _, param := range p.Params {
			fmt.Print(" ", param.Name, "=", param.Default)
		}
		fmt.Println()
	}
	// Output:
	// 0x0001 PL_SC_MODE 30s
	// 0x1102 SPIRE_DRCU_OFF 10m0s SPIRE_SUBS_ID_CMD=370 SPIRE_SUBS_ID_META=100
	// 0x1103 SPIRE_OFF 10m0s SPIRE_SUBS_ID_CMD=370 SPIRE_SUBS_ID_META=100
	// 0x1104 SPIRE_OFF_CTRL 10m0s SPIRE_SUBS_ID_CMD=370 SPIRE_SUBS_ID_META=100
	// 0x1105 SPIRE_STANDBY 10m0s SPIRE_SUBS_ID_CMD=370 SPIRE_SUBS_ID_META=100
	// 0x1106 SPIRE_OPE_STOP 10m0s SPIRE_SUBS_ID_CMD=370 SPIRE_SUBS_ID_META=100
	// 0x1107 SPIRE_OPE_RESUME 10m0s SPIRE_SUBS_ID_META=100
	// 0x1208 PACS_SAFE 10m0s PACS_SUBS_ID_CMD=90
	// 0x1209 PACS_BOLC_OFF 10m0s PACS_SUBS_ID_CMD=90
	// 0x120A PACS_POWER_CYCLE 25m0s PACS_SUBS_ID_CMD=90 PL_Side=0
	// 0x120B PACS_IMMEDIATE_OFF 10m0s PACS_SUBS_ID_CMD=90
	// 0x120C PACS_NORMAL_OFF 10m0s PACS_SUBS_ID_CMD=90
	// 0x130D HIFI_RESET 10m0s HIFI_SUBS_ID_CMD=70 HIFI_PL_SIDE=0
	// 0x130E HIFI_STANDBY 10m0s HIFI_SUBS_ID_CMD=70
}
