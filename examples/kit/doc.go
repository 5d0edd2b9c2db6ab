// Package kit makes a small satellite from one declared [Design], and puts it on
// the test bench of package bench. You name the units, modes, limits and
// reactions; the kit numbers them and wires the packages of this module:
//
//	var kestrel = kit.Design{
//		Name:     "kestrel",
//		Units:    []kit.Unit{{Name: "camera", APID: 0x20, Watts: 8, Boot: 5 * time.Second}},
//		Battery:  battery.Config{Wh: 20, Sun: battery.Orbit(90*time.Minute, 0.6, 11)},
//		Modes:    []kit.Mode{{Name: "nominal", On: []string{"camera"}}, {Name: "safe", Off: []string{"camera"}}},
//		Monitors: []kit.Monitor{kit.Below("battery_V", 6.8, "low-battery")},
//		Actions:  map[string]string{"low-battery": "mode safe"},
//	}
//
//	func main()                { cli.Main(kestrel) }
//	func TestOps(t *testing.T) { benchtest.Scenarios(t, kestrel, "scenarios") }
//
// That program runs scenarios and campaigns, and "-names" lists all that they can
// name. A mistake in a design is reported by name before anything runs.
// examples/smallsat is a whole satellite to copy.
//
// # What follows from a design
//
// Beside the timeline, the event/action table and the procedures, with the
// commands and faults of package join, there are these. UNIT is a unit's name.
//
// Values:
//
//	mode                the mode's place in Design.Modes, from 1
//	power_W, UNIT_W     what all units draw, and each
//	UNIT_silent_s       seconds for which it should have been running and was not
//	battery_V, battery_A, battery_percent, array_W
//
// Each is the reading that the computer has. A sensor (battery_V, battery_A,
// array_W and each [Value] but a setting) also has its truth in scenarios, as
// true_battery_V.
//
// Events:
//
//	UNIT-booted         it is running, after being switched on
//	UNIT-restarted      it is running, after a restart that nobody commanded
//	EVENT-over          the [Monitor] that raised EVENT is in order again
//	undervoltage        the battery's output has shed the loads that are not essential
//	mode-entered, lcl-trip, procedure-failed, and the components' others
//
// Commands:
//
//	mode NAME
//	power-cycle UNIT    switch it off and on, unless it was switched off
//	set VALUE NUMBER    change a setting
//	monitor-enable EVENT, monitor-disable EVENT
//	report-enable SID, report-disable SID
//
// Faults, with their keys:
//
//	hang, reset         unit
//	lcl-short           lcl, which is the unit's name
//	stuck               value, and reads if not what it read last
//	offset, noisy       value, and by: a number, or a share of the truth such as 20%
//	array-lost          left, if some share of it is
//
// The invariant "no-hang" holds that no unit is left hung once all is at rest, and
// "sound-code" that the design's functions use only names that exist, and that no
// procedure panics.
//
// # Packets
//
// They are those of the Packet Utilisation Standard, PUS-C, unless Design.Profile
// says otherwise. Parameters, events, checks and procedures are numbered from 1 in
// the order of the design, the kit's own values first and its own events last.
// The switch, or latching current limiter (LCL), of a unit is its place in
// Design.Units, from 1. The timeline and its subschedule 1 start enabled.
// All units share the computer's clock, whose time reports begin with a TC(9,1).
//
// In TC(8,4), function 1 holds the design's [Command] list, as activities from 1,
// with 32-bit whole or IEEE 64-bit arguments. Function 2 with activity 1 is
// power-cycle, whose 16-bit parameter is the LCL. Packages pcdu and modes have
// their default functions.
//
// # Limits
//
// A unit is a stand-in: it draws power, boots, hangs, answers the connection test
// and runs your commands. There is no data bus, redundancy or attitude. While the
// computer is not running, commands and telemetry are lost.
package kit
