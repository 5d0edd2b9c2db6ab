package scenario

import (
	"slices"
	"strings"
)

// nameRace knows the races of TN-1072's procedures. Each is a built-in scenario.
func nameRace(first, second string, lost bool, differs []string) string {
	starts := func(action string, procedures ...string) bool {
		return slices.ContainsFunc(procedures, func(name string) bool { return strings.Contains(action+" ", " "+name+" ") })
	}
	either := func(a string, b ...string) bool {
		return starts(first, a) && starts(second, b...) || starts(second, a) && starts(first, b...)
	}
	leaves := func(state string) bool {
		return slices.ContainsFunc(differs, func(d string) bool { return strings.HasPrefix(d, state) })
	}
	resets := func(action string) bool { return starts(action, "CDMU", "CDMU's", "non-essential loads") }
	switchOff := []string{"PACS_NORMAL_OFF", "PACS_IMMEDIATE_OFF"}
	switch {
	case lost && starts(first, "PACS_SAFE", "PL_SC_MODE") && starts(second, append(switchOff, "PACS_POWER_CYCLE")...):
		return "hazard-safe-swallows-switch-off"
	case lost:
	case resets(first) || resets(second):
		return "hazard-interrupted-recovery"
	// An alarm of the ACC changes the mode, which starts PACS_SAFE.
	case slices.ContainsFunc([]string{"PACS_SAFE", "PL_SC_MODE", "ACC", "ACC's"}, func(safe string) bool { return either(safe, switchOff...) }) &&
		leaves("action of PACS event 6: enabled"):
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
