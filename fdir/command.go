package fdir

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Function is the manager's default function in TC(8,4), for [pus.App.HandleFunction].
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

// HandleTC executes a telecommand of Config.Function.
func (m *Manager) HandleTC(tc pus.TC) error {
	function, activity, fields, err := tc.Activity()
	if err != nil {
		return err
	}
	p := params{Fields: fields}
	run, groundOnly := m.decodeTC(activity, &p)
	if function != m.cfg.Function || run == nil {
		return fmt.Errorf("fdir: %w: function %d with activity %d, want %d with 1 to %d", pus.ErrData, function, activity, m.cfg.Function, actClearHistory)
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
