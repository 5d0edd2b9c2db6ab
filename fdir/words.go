package fdir

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// DescribeEvent is [Manager.Describe], as a [pus.Describer].
func (m *Manager) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) { return m.Describe(e) }

// DescribeTC puts one of the manager's telecommands in words, as a [pus.Describer].
func (m *Manager) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	function, activity, fields, err := tc.Activity()
	if err != nil || function != m.cfg.Function {
		return "", false
	}
	p := params{Fields: fields}
	words := m.activityWords(activity, &p)
	if words == "" || p.End() != nil || p.err != nil {
		return "", false
	}
	return words, true
}

func (m *Manager) activityWords(activity uint8, p *params) string {
	either := func(unset, set string) string {
		if p.flag() {
			return set
		}
		return unset
	}
	switch activity {
	case actSetMode:
		return fmt.Sprint("enter mode ", Mode(p.small()))
	case actSetAutonomy:
		return fmt.Sprint("set autonomy ", Autonomy(p.small()))
	case actSetLink:
		l := readLink(&p.Fields)
		return fmt.Sprintf("set the radio to receive on %v (backup %v) at %d bit/s, and send on %v at %d bit/s",
			l.Receive, l.Backup, l.TCRate, l.Transmit, l.TMRate)
	case actEnableDetection:
		return fmt.Sprintf("%[2]s the detection of %[1]s", m.detectionName(p.U16()), either("disable", "enable"))
	case actEnableRecovery:
		return fmt.Sprintf("%[2]s the recovery from %[1]s", m.detectionName(p.U16()), either("disable", "enable"))
	case actAllowRecovery:
		return fmt.Sprintf("allow the recovery from %s in %s", m.detectionName(p.U16()), regimeWords(Regimes(p.small())))
	case actSetThreshold:
		return fmt.Sprintf("set the threshold of %s to %d", m.detectionName(p.U16()), p.U16())
	case actEnableAlarm:
		return fmt.Sprintf("%[2]s the alarm for %[1]v", Alarm(p.small()), either("disable", "enable"))
	case actSelectUnit:
		return fmt.Sprintf("put %s on its %v side, %s", m.unitName(p.U16()), Side(p.small()), either("off", "on"))
	case actSetSurvivalUnit:
		return fmt.Sprintf("in survival, put %s on its %v side, %s", m.unitName(p.U16()), Side(p.small()), either("off", "on"))
	case actSelectProcessor:
		return fmt.Sprintf("run the %v on its %v processor", Computer(p.small()), Side(p.small()))
	case actRearm:
		return fmt.Sprintf("declare both processors of the %v healthy", Computer(p.small()))
	case actArmACMS:
		return fmt.Sprintf("arm the change of attitude control to %v mode%s", ACMSMode(p.small()), either("", ", with override"))
	case actFireACMS:
		return fmt.Sprintf("change attitude control to %v mode", ACMSMode(p.small()))
	case actReportStatus:
		return "report the FDIR status"
	case actReportHistory:
		return "report the failure history"
	case actClearHistory:
		return "clear the failure history"
	}
	return ""
}

func regimeWords(r Regimes) string {
	words := []string{"AFO"}
	for i, name := range []string{"AFS", "launch mode", "survival mode"} {
		if r&(InAFS<<i) != 0 {
			words = append(words, name)
		}
	}
	if len(words) == 1 {
		return "AFO only"
	}
	return strings.Join(words, ", ")
}
