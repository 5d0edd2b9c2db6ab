package fdir

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Function is the manager's function in TC(8,4), for [pus.App.HandleFunction].
const Function = 100

const (
	actSetMode = iota + 1
	actSetAutonomy
	actSetLink
	actEnableDetection
	actEnableRecovery
	actAllowRecovery
	actSetThreshold
	actEnableAlarm
	actSelectUnit
	actSetSurvivalUnit
	actSelectProcessor
	actRearm
	actArmACMS
	actFireACMS
	actReportStatus
	actReportHistory
	actClearHistory
)

// SetMode returns the telecommand for [Manager.SetMode]. Only ground may enter or
// leave Survival.
func SetMode(mode Mode) pus.TC { return pus.Function(Function, actSetMode, uint16(mode)) }

// SetAutonomy returns the telecommand for [Manager.SetAutonomy].
func SetAutonomy(a Autonomy) pus.TC { return pus.Function(Function, actSetAutonomy, uint16(a)) }

// SetLink returns the telecommand for [Manager.SetLink].
func SetLink(l Link) pus.TC {
	tc := pus.Function(Function, actSetLink)
	tc.Data = l.append(tc.Data)
	return tc
}

// EnableDetection returns the telecommand for [Manager.EnableDetection].
func EnableDetection(id DetectionID, on bool) pus.TC {
	return pus.Function(Function, actEnableDetection, uint16(id), enum.Flag(on))
}

// EnableRecovery returns the telecommand for [Manager.EnableRecovery].
func EnableRecovery(id DetectionID, on bool) pus.TC {
	return pus.Function(Function, actEnableRecovery, uint16(id), enum.Flag(on))
}

// AllowRecovery returns the telecommand for [Manager.AllowRecovery].
func AllowRecovery(id DetectionID, also Regimes) pus.TC {
	return pus.Function(Function, actAllowRecovery, uint16(id), uint16(also))
}

// SetThreshold returns the telecommand for [Manager.SetThreshold].
func SetThreshold(id DetectionID, occurrences uint16) pus.TC {
	return pus.Function(Function, actSetThreshold, uint16(id), occurrences)
}

// EnableAlarm returns the telecommand for [Manager.EnableAlarm]. Only ground may send it.
func EnableAlarm(a Alarm, on bool) pus.TC {
	return pus.Function(Function, actEnableAlarm, uint16(a), enum.Flag(on))
}

// SelectUnit returns the telecommand for [Manager.SelectUnit].
func SelectUnit(id UnitID, side Side, on bool) pus.TC {
	return pus.Function(Function, actSelectUnit, uint16(id), uint16(side), enum.Flag(on))
}

// SetSurvivalUnit returns the telecommand for [Manager.SetSurvivalUnit]. Only
// ground may send it.
func SetSurvivalUnit(id UnitID, side Side, on bool) pus.TC {
	return pus.Function(Function, actSetSurvivalUnit, uint16(id), uint16(side), enum.Flag(on))
}

// SelectProcessor returns the telecommand for [Manager.SelectProcessor]. Only
// ground may send it.
func SelectProcessor(c Computer, side Side) pus.TC {
	return pus.Function(Function, actSelectProcessor, uint16(c), uint16(side))
}

// Rearm returns the telecommand for [Manager.Rearm]. Only ground may send it.
func Rearm(c Computer) pus.TC { return pus.Function(Function, actRearm, uint16(c)) }

// ArmACMS returns the telecommand for [Manager.ArmACMS].
func ArmACMS(mode ACMSMode, override bool) pus.TC {
	return pus.Function(Function, actArmACMS, uint16(mode), enum.Flag(override))
}

// FireACMS returns the telecommand for [Manager.FireACMS].
func FireACMS(mode ACMSMode) pus.TC { return pus.Function(Function, actFireACMS, uint16(mode)) }

// ReportStatus returns the telecommand that asks for the report of [ParseStatus].
func ReportStatus() pus.TC { return pus.Function(Function, actReportStatus) }

// ReportHistory returns the telecommand that asks for the reports of [ParseHistory].
func ReportHistory() pus.TC { return pus.Function(Function, actReportHistory) }

// ClearHistory returns the telecommand that empties the failure history. Only
// ground may send it.
func ClearHistory() pus.TC { return pus.Function(Function, actClearHistory) }

// params reads 16-bit parameters and remembers the first that is out of range.
type params struct {
	pus.Fields
	err error
}

func (p *params) upTo(most uint16) uint8 {
	v := p.U16()
	if v > most && p.err == nil {
		p.err = fmt.Errorf("%w: parameter %d, want at most %d", errValue, v, most)
	}
	return uint8(v)
}

func (p *params) small() uint8 { return p.upTo(0xFF) }
func (p *params) flag() bool   { return p.upTo(1) == 1 }

// HandleTC executes a telecommand of [Function].
func (m *Manager) HandleTC(tc pus.TC) error {
	function, activity, fields, err := tc.Activity()
	if err != nil {
		return err
	}
	p := params{Fields: fields}
	run, groundOnly := m.decodeTC(activity, &p)
	if function != Function || run == nil {
		return fmt.Errorf("fdir: %w: function %d with activity %d, want %d with 1 to %d", pus.ErrData, function, activity, Function, actClearHistory)
	}
	if err := cmp.Or(p.End(), p.err); err != nil {
		return fmt.Errorf("fdir: %v: %w", tc, err)
	}
	if groundOnly && tc.Source != pus.SourceGround && tc.Source != pus.SourceGroundHigh {
		return fmt.Errorf("fdir: %v from %v: %w", tc, tc.Source, ErrGroundOnly)
	}
	return run()
}

func (m *Manager) decodeTC(activity uint8, p *params) (run func() error, groundOnly bool) {
	switch activity {
	case actSetMode:
		mode := Mode(p.small())
		return func() error { return m.SetMode(mode) }, mode == Survival || m.mode == Survival
	case actSetAutonomy:
		a := Autonomy(p.small())
		return func() error { return m.SetAutonomy(a) }, false
	case actSetLink:
		l := readLink(&p.Fields)
		return func() error { return m.SetLink(l) }, false
	case actEnableDetection:
		id, on := DetectionID(p.U16()), p.flag()
		return func() error { return m.EnableDetection(id, on) }, false
	case actEnableRecovery:
		id, on := DetectionID(p.U16()), p.flag()
		return func() error { return m.EnableRecovery(id, on) }, false
	case actAllowRecovery:
		id, also := DetectionID(p.U16()), Regimes(p.small())
		return func() error { return m.AllowRecovery(id, also) }, false
	case actSetThreshold:
		id, n := DetectionID(p.U16()), p.U16()
		return func() error { return m.SetThreshold(id, n) }, false
	case actEnableAlarm:
		a, on := Alarm(p.small()), p.flag()
		return func() error { return m.EnableAlarm(a, on) }, true
	case actSelectUnit:
		id, side, on := UnitID(p.U16()), Side(p.small()), p.flag()
		return func() error { return m.SelectUnit(id, side, on) }, false
	case actSetSurvivalUnit:
		id, side, on := UnitID(p.U16()), Side(p.small()), p.flag()
		return func() error { return m.SetSurvivalUnit(id, side, on) }, true
	case actSelectProcessor:
		c, side := Computer(p.small()), Side(p.small())
		return func() error { return m.SelectProcessor(c, side) }, true
	case actRearm:
		c := Computer(p.small())
		return func() error { return m.Rearm(c) }, true
	case actArmACMS:
		mode, override := ACMSMode(p.small()), p.flag()
		return func() error { return m.ArmACMS(mode, override) }, false
	case actFireACMS:
		mode := ACMSMode(p.small())
		return func() error { return m.FireACMS(mode) }, false
	case actReportStatus:
		return m.reportStatus, false
	case actReportHistory:
		return m.reportHistory, false
	case actClearHistory:
		return func() error { return m.command(m.cfg.Memory.ClearHistory) }, true
	}
	return nil, false
}
