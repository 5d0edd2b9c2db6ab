package spacecraft

import (
	"slices"

	"github.com/lagrange/lagrange/examples/internal/layouts"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
)

func octet(name string, states ...dict.State) dict.Field {
	return dict.Field{Name: name, Type: dict.Uint(8), States: states}
}

func long(name, unit string) dict.Field {
	return dict.Field{Name: name, Unit: unit, Type: dict.Uint(32)}
}

func linkFields(prefix string) []dict.Field {
	antennas := layouts.Between[fdir.Antenna](0, 4)
	return []dict.Field{
		octet(prefix+"receive", antennas...), octet(prefix+"backup", antennas...), octet(prefix+"transmit", antennas...), {Type: dict.Uint(8)},
		long(prefix+"TC_rate", "b/s"), long(prefix+"TM_rate", "b/s"),
	}
}

func acmsModes() []dict.State { return layouts.Between[fdir.ACMSMode](0, 5) }

// declareFunctions adds the CDMS's TC(8,4), each after its package's builder.
func (s *Spacecraft) declareFunctions(d *dict.Dictionary) {
	var lcls, loops, detections []dict.State
	for _, l := range s.Power.List() {
		lcls = append(lcls, dict.State{Raw: int64(l.ID), Name: l.Name})
	}
	for _, l := range s.HeaterLoops() {
		loops = append(loops, dict.State{Raw: int64(l.ID), Name: l.Name})
	}
	for _, failure := range s.Detections() {
		detections = append(detections, dict.State{Raw: int64(failure.ID), Name: failure.Name})
	}
	d.Commands = append(d.Commands, layouts.Platform(CDMS, lcls)...)
	add := func(sample pus.TC, name, description string, arguments ...dict.Field) {
		d.Commands = append(d.Commands, dict.Like(sample.To(CDMS), name, description, arguments...))
	}
	word, flag := layouts.Word, layouts.Flag
	detection, on, side := word("detection", detections...), flag("on"), word("side", layouts.Between[fdir.Side](0, 1)...)
	computer, acms := word("computer", layouts.Between(fdir.CDMU, fdir.ACC)...), word("mode", acmsModes()...)
	add(fdir.SetMode(0), "mode", "Enter a mode", word("mode", layouts.Between(fdir.Launch, fdir.Survival)...))
	add(fdir.SetAutonomy(0), "autonomy", "Choose the autonomy", word("autonomy", autonomies()...))
	add(fdir.SetLink(fdir.Link{}), "link", "Choose antennas and rates", linkFields("")...)
	add(fdir.EnableDetection(0, false), "detection_enable", "Watch for a failure, or not", detection, on)
	add(fdir.EnableRecovery(0, false), "recovery_enable", "Recover from a failure, or not", detection, on)
	add(fdir.AllowRecovery(0, 0), "recovery_allow", "Allow a recovery in more regimes", detection, word("regimes"))
	add(fdir.SetThreshold(0, 0), "detection_threshold", "Set how many occurrences start a recovery", detection, word("occurrences"))
	add(fdir.EnableAlarm(0, false), "alarm_enable", "Heed an alarm of level 3 or 4, or not", word("alarm", layouts.Between[fdir.Alarm](1, 5)...), on)
	add(fdir.SelectUnit(0, 0, false), "unit_select", "Choose a unit's side", word("unit"), side, on)
	add(fdir.SetSurvivalUnit(0, 0, false), "unit_for_survival", "Choose its side in Survival", word("unit"), side, on)
	add(fdir.SelectProcessor(0, 0), "processor_select", "Choose a computer's processor", computer, side)
	add(fdir.Rearm(0), "processor_rearm", "Let a computer reconfigure again", computer)
	add(fdir.ArmACMS(0, false), "acms_arm", "Arm a change of ACMS mode", acms, flag("override"))
	add(fdir.FireACMS(0), "acms_fire", "Make that change", acms)
	add(fdir.ReportStatus(), "fdir_status", "Report modes and sides")
	add(fdir.ReportHistory(), "fdir_history", "Report the failure history")
	add(fdir.ClearHistory(), "fdir_history_clear", "Clear the failure history")

	loop := word("loop", loops...)
	celsius := func(name string) dict.Field {
		return dict.Field{Name: name, Unit: "degC", Type: dict.Int(16), Curves: dict.Linear(0, 0.01)}
	}
	add(thermal.EnableLoop(0, false), "heater_enable", "Run a heater loop, or not", loop, on)
	add(thermal.SetBands(0, thermal.Band{}, thermal.Band{}), "heater_bands", "Set a loop's bands, for its units on and off",
		loop, celsius("on_low"), celsius("on_high"), celsius("off_low"), celsius("off_high"))
	add(thermal.SelectHeater(0, false), "heater_select", "Choose a loop's heater", loop, side)
	add(thermal.SetSurvival(false), "heater_survival", "Enter or leave survival control", on)
	add(thermal.MarkOn(0), "mark_on", "Mark a unit as on", word("unit"))
	add(thermal.MarkOff(0), "mark_off", "Mark a unit as off", word("unit"))

	bus, rt := word("bus", layouts.Between(mil1553.SideA, mil1553.SideB)...), dict.Field{Name: "terminal", Type: dict.Uint(16), Max: 30}
	add(mil1553.Configure(0, 0, 0), "terminal_configure", "Set a terminal's flags under a mask", rt, word("flags"), word("mask"), word("retries"))
	add(mil1553.SetTMCheck(0, 0, 0), "terminal_tm_check", "Set how many packets are due in a period", rt, word("seconds"), word("packets"))
	add(mil1553.SetWrapDelay(0, 0), "terminal_wrap_delay", "Set the delay of the wrap-around test", rt, word("slots"))
	add(mil1553.SelectSide(0), "bus_select", "Choose the bus", bus)
	add(mil1553.SetHealth(0, false), "bus_health", "Mark a bus healthy or not", bus, flag("healthy"))
	add(mil1553.SelectProfile(0), "bus_profile", "Choose the bus profile", word("profile"))
	add(mil1553.SetRecovery(mil1553.Recovery{}), "bus_recovery", "Set the timing of bus recovery", word("suspend_s"), word("hold_off_s"), word("glitches"))
}

// declareFDIRReports adds the two TM(8,6), which start like their requests.
func declareFDIRReports(d *dict.Dictionary) {
	add := func(name string, request pus.TC, fields ...dict.Field) {
		d.Packets = append(d.Packets, dict.Packet{Name: name, APID: CDMS, Service: 8, Subtype: 6, Fields: slices.Concat([]dict.Field{
			dict.Fixed("S8_function", 8, uint64(request.Data[0])), dict.Fixed("S8_activity", 8, uint64(request.Data[1])), {Type: dict.Uint(16)},
		}, fields)})
	}
	add("CDMS_fdir_status", fdir.ReportStatus(), append([]dict.Field{
		octet("fdir_mode", layouts.Between(fdir.Launch, fdir.Survival)...), octet("fdir_autonomy", autonomies()...),
		octet("fdir_ACMS_mode", acmsModes()...), octet("fdir_pointing", layouts.Between[fdir.Pointing](0, 3)...),
		octet("fdir_CDMU"), octet("fdir_ACC"), octet("fdir_signals"), octet("fdir_outage"),
	}, linkFields("link_")...)...)
	entries := layouts.Word("history_entries")
	entries.Each = []dict.Field{
		{Name: "history_time", Type: dict.Time(pus.TimeCode{})}, layouts.Word("history_event"), {Name: "history_parameters", Type: dict.Uint(64)},
	}
	add("CDMS_fdir_history", fdir.ReportHistory(), long("history_overwritten", ""), layouts.Word("history_total"), layouts.Word("history_first"), entries)
}
