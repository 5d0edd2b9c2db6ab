package scenario

import (
	"slices"
	"strings"
)

// nameRace knows the races of TN-1072's procedures. Each is a built-in scenario.
func nameRace(first, second string, lost bool, differs []string) string {
	starts := func(action string, procedures ...string) bool {
		return slices.ContainsFunc(procedures, func(name string) bool { return strings.HasSuffix(action, " "+name) })
	}
	either := func(a string, b ...string) bool {
		return starts(first, a) && starts(second, b...) || starts(second, a) && starts(first, b...)
	}
	leaves := func(state string) bool {
		return slices.ContainsFunc(differs, func(d string) bool { return strings.HasPrefix(d, state) })
	}
	switchOff := []string{"PACS_NORMAL_OFF", "PACS_IMMEDIATE_OFF"}
	switch {
	case lost && starts(first, "PACS_SAFE", "PL_SC_MODE") && starts(second, append(switchOff, "PACS_POWER_CYCLE")...):
		return "hazard-safe-swallows-switch-off"
	case lost:
	case (either("PACS_SAFE", switchOff...) || either("PL_SC_MODE", switchOff...)) && leaves("action of PACS event 6: enabled"):
		return "hazard-safe-unbars-power-cycle"
	case either("PACS_POWER_CYCLE", "PACS_BOLC_OFF") && leaves("LCL 27"):
		return "hazard-power-cycle-undoes-bolc-off"
	case either("SCE_20A_POWER_OFF", "SCE_20A_POWER_ON") && leaves("LCL 6"):
		return "hazard-compressor-left-off"
	case either("SCE_20A_POWER_ON", "SCE_OFF") && leaves("action of SCE event 3: enabled"):
		return "hazard-switch-on-rearmed"
	}
	return ""
}
