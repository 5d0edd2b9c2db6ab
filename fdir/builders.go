package fdir

import (
	"cmp"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// SetMode returns the telecommand for [Manager.SetMode]. Only ground may enter or
// leave Survival.
func SetMode(mode Mode) pus.TC { return Commands{}.SetMode(mode) }

// SetAutonomy returns the telecommand for [Manager.SetAutonomy].
func SetAutonomy(a Autonomy) pus.TC { return Commands{}.SetAutonomy(a) }

// SetLink returns the telecommand for [Manager.SetLink].
func SetLink(l Link) pus.TC { return Commands{}.SetLink(l) }

// EnableDetection returns the telecommand for [Manager.EnableDetection].
func EnableDetection(id DetectionID, on bool) pus.TC { return Commands{}.EnableDetection(id, on) }

// EnableRecovery returns the telecommand for [Manager.EnableRecovery].
func EnableRecovery(id DetectionID, on bool) pus.TC { return Commands{}.EnableRecovery(id, on) }

// AllowRecovery returns the telecommand for [Manager.AllowRecovery].
func AllowRecovery(id DetectionID, also Regimes) pus.TC { return Commands{}.AllowRecovery(id, also) }

// SetThreshold returns the telecommand for [Manager.SetThreshold].
func SetThreshold(id DetectionID, occurrences uint16) pus.TC {
	return Commands{}.SetThreshold(id, occurrences)
}

// EnableAlarm returns the telecommand for [Manager.EnableAlarm]. Only ground may send it.
func EnableAlarm(a Alarm, on bool) pus.TC { return Commands{}.EnableAlarm(a, on) }

// SelectUnit returns the telecommand for [Manager.SelectUnit].
func SelectUnit(id UnitID, side Side, on bool) pus.TC { return Commands{}.SelectUnit(id, side, on) }

// SetSurvivalUnit returns the telecommand for [Manager.SetSurvivalUnit]. Only
// ground may send it.
func SetSurvivalUnit(id UnitID, side Side, on bool) pus.TC {
	return Commands{}.SetSurvivalUnit(id, side, on)
}

// SelectProcessor returns the telecommand for [Manager.SelectProcessor]. Only
// ground may send it.
func SelectProcessor(c Computer, side Side) pus.TC { return Commands{}.SelectProcessor(c, side) }

// Rearm returns the telecommand for [Manager.Rearm]. Only ground may send it.
func Rearm(c Computer) pus.TC { return Commands{}.Rearm(c) }

// ArmACMS returns the telecommand for [Manager.ArmACMS].
func ArmACMS(mode ACMSMode, override bool) pus.TC { return Commands{}.ArmACMS(mode, override) }

// FireACMS returns the telecommand for [Manager.FireACMS].
func FireACMS(mode ACMSMode) pus.TC { return Commands{}.FireACMS(mode) }

// ReportStatus returns the telecommand that asks for the report of [ParseStatus].
func ReportStatus() pus.TC { return Commands{}.ReportStatus() }

// ReportHistory returns the telecommand that asks for the reports of [ParseHistory].
func ReportHistory() pus.TC { return Commands{}.ReportHistory() }

// ClearHistory returns the telecommand that empties the failure history. Only
// ground may send it.
func ClearHistory() pus.TC { return Commands{}.ClearHistory() }

// Commands builds the telecommands, and reads the reports, of a manager that has
// its own Config.Function.
type Commands struct {
	// Function is the manager's number in TC(8,4). The default is [Function].
	Function uint8
}

// Commands returns the builder of this manager's telecommands.
func (m *Manager) Commands() Commands { return Commands{m.cfg.Function} }

func (c Commands) function() uint8 { return cmp.Or(c.Function, Function) }

func (c Commands) build(activity uint8, params ...uint16) pus.TC {
	return pus.Function(c.function(), activity, params...)
}

// SetMode is [SetMode] for this function.
func (c Commands) SetMode(mode Mode) pus.TC { return c.build(actSetMode, uint16(mode)) }

// SetAutonomy is [SetAutonomy] for this function.
func (c Commands) SetAutonomy(a Autonomy) pus.TC { return c.build(actSetAutonomy, uint16(a)) }

// SetLink is [SetLink] for this function.
func (c Commands) SetLink(l Link) pus.TC {
	tc := c.build(actSetLink)
	tc.Data = l.append(tc.Data)
	return tc
}

// EnableDetection is [EnableDetection] for this function.
func (c Commands) EnableDetection(id DetectionID, on bool) pus.TC {
	return c.build(actEnableDetection, uint16(id), enum.Flag(on))
}

// EnableRecovery is [EnableRecovery] for this function.
func (c Commands) EnableRecovery(id DetectionID, on bool) pus.TC {
	return c.build(actEnableRecovery, uint16(id), enum.Flag(on))
}

// AllowRecovery is [AllowRecovery] for this function.
func (c Commands) AllowRecovery(id DetectionID, also Regimes) pus.TC {
	return c.build(actAllowRecovery, uint16(id), uint16(also))
}

// SetThreshold is [SetThreshold] for this function.
func (c Commands) SetThreshold(id DetectionID, occurrences uint16) pus.TC {
	return c.build(actSetThreshold, uint16(id), occurrences)
}

// EnableAlarm is [EnableAlarm] for this function.
func (c Commands) EnableAlarm(a Alarm, on bool) pus.TC {
	return c.build(actEnableAlarm, uint16(a), enum.Flag(on))
}

// SelectUnit is [SelectUnit] for this function.
func (c Commands) SelectUnit(id UnitID, side Side, on bool) pus.TC {
	return c.build(actSelectUnit, uint16(id), uint16(side), enum.Flag(on))
}

// SetSurvivalUnit is [SetSurvivalUnit] for this function.
func (c Commands) SetSurvivalUnit(id UnitID, side Side, on bool) pus.TC {
	return c.build(actSetSurvivalUnit, uint16(id), uint16(side), enum.Flag(on))
}

// SelectProcessor is [SelectProcessor] for this function.
func (c Commands) SelectProcessor(computer Computer, side Side) pus.TC {
	return c.build(actSelectProcessor, uint16(computer), uint16(side))
}

// Rearm is [Rearm] for this function.
func (c Commands) Rearm(computer Computer) pus.TC { return c.build(actRearm, uint16(computer)) }

// ArmACMS is [ArmACMS] for this function.
func (c Commands) ArmACMS(mode ACMSMode, override bool) pus.TC {
	return c.build(actArmACMS, uint16(mode), enum.Flag(override))
}

// FireACMS is [FireACMS] for this function.
func (c Commands) FireACMS(mode ACMSMode) pus.TC { return c.build(actFireACMS, uint16(mode)) }

// ReportStatus is [ReportStatus] for this function.
func (c Commands) ReportStatus() pus.TC { return c.build(actReportStatus) }

// ReportHistory is [ReportHistory] for this function.
func (c Commands) ReportHistory() pus.TC { return c.build(actReportHistory) }

// ClearHistory is [ClearHistory] for this function.
func (c Commands) ClearHistory() pus.TC { return c.build(actClearHistory) }
