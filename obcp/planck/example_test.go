package planck_test

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/obcp/planck"
)

// When ground moves HFI to its redundant side, the entry that restarts it must say so.
func ExampleEntries() {
	entries := planck.Entries()
	silent := eat.Key{APID: planck.APIDCDMS, Event: planck.HFI().Events.SickTM}
	i := slices.IndexFunc(entries, func(e eat.Entry) bool { return e.Key == silent })

	const plSide = 2 // the procedure's second parameter
	entries[i].Action = obcp.Start(planck.HFIDPURestart, obcp.Arg{Param: plSide, Value: 1}).To(planck.APIDCDMS)
	fmt.Printf("%v: %X\n", entries[i].Action, entries[i].Action.Data)
	// Output: TC(18,3) to 0x010: 210300010002000000010000
}

func ExampleProcedures() {
	for _, p := range planck.Procedures() {
		fmt.Print(p.ID, " ", p.Name, " ", p.Timeout)
		for _, param := range p.Params {
			fmt.Print(" ", param.Name, "=", param.Default)
		}
		fmt.Println()
	}
	// Output:
	// 0x0001 PL_SC_MODE 30s
	// 0x2102 HFI_OFF 10m0s HFI_SUBS_ID_CMD=70
	// 0x2103 HFI_DPU_RESTART 20m0s HFI_SUBS_ID_CMD=70 PL_Side=0 Max_Nb_Restart_Attempt=2
	// 0x2204 LFI_RAA_OFF 10m0s LFI_SUBS_ID_CMD=90 LFI_SUBS_ID_META=80
	// 0x2205 LFI_CHECK_REBA_TM 20m0s LFI_SUBS_ID_CMD=90 LFI_SUBS_ID_META=80
	// 0x2306 SCE_20A_POWER_OFF 10m0s SCE_SUBS_ID_CMD=100 SCE_SUBS_ID_META=370
	// 0x2307 SCE_20A_POWER_ON 10m0s SCE_PL_Side=0
	// 0x2308 SCE_OFF 10m0s SCE_SUBS_ID_CMD=100 SCE_SUBS_ID_META=370
}
