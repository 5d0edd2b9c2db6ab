package main

import "slices"

// A bug is one small edit. Old occurs once in the file, inside a function.
type bug struct {
	name, file string
	old, new   string
	effect     string
}

// The bugs were written from the components' code, before the invariants that should
// find them. A bug is dropped only if it is shown to change nothing observable.
var bugs = slices.Concat(earlier, later, third)

// earlier is the first list.
var earlier = []bug{
	{"eat-never-acts", "eat/table.go", "if e.Disabled || !e.Handling.acts(t.autonomy) {", "if true {", "the table never acts"},
	{"eat-ignores-disabled", "eat/table.go", "e.Disabled || !e.Handling.acts(t.autonomy)", "!e.Handling.acts(t.autonomy)", "a disabled entry acts"},
	{"eat-acts-in-afs", "eat/entry.go", "h == AFOOnly && mode == AFO", "h == AFOOnly", "an entry for AFO acts in AFS too"},
	{"eat-afs-only-never", "eat/entry.go", "h == AFSOnly && mode == AFS", "h == AFSOnly && mode == AFO", "an entry for AFS acts in AFO, and not in AFS"},
	{"eat-first-key-only", "eat/table.go", "change(i)\n\t\t\tt.revision++", "change(i)\n\t\t\tt.revision++\n\t\t\tbreak", "a list changes only its first entry"},
	{"eat-params-lost", "eat/table.go", "-paramsSize:], event.Params)", "-paramsSize:], event.Params>>32)", "parameter passing takes the wrong half"},
	{"eat-acts-twice", "eat/table.go", "append(t.queue, action{e.Key, e.Action})", "append(t.queue, action{e.Key, e.Action}, action{e.Key, e.Action})", "each action is sent twice"},
	{"eat-added-enabled", "eat/entry.go", "^ Never, Disabled: true}", "^ Never}", "an entry added by telecommand acts before it is enabled"},
	{"eat-reset-enables", "eat/table.go", "lost := t.queue\n", "lost := t.queue\n\tfor i := range t.entries {\n\t\tt.entries[i].Disabled = false\n\t}\n", "a reset enables every entry"},

	{"mtl-early", "mtl/release.go", "s.at > now ||", "s.at > now+30*pus.Second ||", "commands are released 30 s early"},
	{"mtl-late", "mtl/release.go", "s.at > now ||", "s.at+3*pus.Second > now ||", "commands are released 3 s late"},
	{"mtl-ignores-disabled", "mtl/release.go", "!t.running || !t.Enabled(s.subschedule, s.ref.APID())", "!t.running", "disabled subschedules are released"},
	{"mtl-ignores-apid", "mtl/control.go", "&& t.APIDEnabled(apid) &&", "&&", "a disabled destination still gets its commands"},
	{"mtl-stop-discards", "mtl/release.go", "return !t.running && !t.cfg.Profile.Tailored()", "return false", "a stopped timeline discards what falls due"},
	{"mtl-start-keeps-rules", "mtl/control.go", "restart := running && !t.running && !t.cfg.Profile.Tailored()", "restart := false", "starting leaves the subschedules as they were"},
	{"mtl-tail-without-head", "mtl/release.go", "delete(t.flipped, g)\n", "", "a missed command leaves its transient subschedule enabled"},
	{"mtl-sends-overdue", "mtl/release.go", "if now.Sub(s.at) > t.cfg.Tolerance {", "if now.Sub(s.at) < -t.cfg.Tolerance {", "the store does not notice that a command is overdue"},
	{"mtl-delete-too-much", "mtl/schedule.go", "return f.from <= s.at && s.at <= f.to &&", "return f.from <= s.at &&", "deleting a span deletes all that follows it too"},
	{"mtl-steady-time", "mtl/release.go", "return t.cfg.Clock.OnBoard(now)", "return now", "the timeline ignores a change of the on-board time"},
	{"mtl-reset-clears", "mtl/timeline.go", "t.Stop()\n\tt.echoes", "t.Clear()\n\tt.echoes", "a reset empties the timeline"},

	{"obcp-short-waits", "obcp/proc.go", "p.pause(p.clock.Add(d))", "p.pause(p.clock.Add(d / 2))", "waits are half as long"},
	{"obcp-long-await", "obcp/proc.go", "p.pause(p.clock.Add(timeout))", "p.pause(p.clock.Add(2 * timeout))", "waiting for a packet times out late"},
	{"obcp-no-pace", "obcp/proc.go", "p.free = p.clock.Add(p.engine.cfg.Pace)", "p.free = p.clock", "commands leave without their pause"},
	{"obcp-runs-suspended", "obcp/engine.go", "if p.status == Running {", "if p.status != Stopped {", "a suspended procedure runs on"},
	{"obcp-stop-stops-all", "obcp/engine.go", "if id == All || id == p.def.ID {", "if id == All || id >= p.def.ID {", "stopping one procedure stops others"},
	{"obcp-stop-ignored", "obcp/service.go", "case verbStop, verbAbort:\n\t\treturn e.Stop(r.id)", "case verbStop, verbAbort:\n\t\treturn nil", "the command to stop completes, and stops nothing"},
	{"obcp-starts-twice", "obcp/engine.go", "if _, err := e.in(id, Stopped); err != nil {", "if _, err := e.find(id); err != nil {", "a running procedure can be started again"},
	{"obcp-args-ignored", "obcp/service.go", "e.Start(r.id, r.args...)", "e.Start(r.id)", "a procedure starts with its defaults, whatever the command says"},
	{"obcp-reset-keeps-running", "obcp/engine.go", "_ = e.Stop(All) // All is always found\n\tclear(e.uploads)", "clear(e.uploads)", "a reset leaves procedures running"},
	{"obcp-early-timeout", "obcp/coroutine.go", "Add(p.def.Timeout):", "Add(p.def.Timeout/4):", "procedures time out early"},

	{"procedures-never-off", "obcp/internal/payload/steps.go", "p.each(pcdu.Off, lcls)", "p.each(pcdu.Off, nil)", "no procedure switches anything off"},
	{"procedures-no-hold", "obcp/internal/payload/steps.go", "p.Command(mtl.Disable(s))", "p.Command(mtl.Enable(s))", "procedures enable the subschedules that they should hold"},
	{"procedures-no-marks", "obcp/internal/payload/steps.go", "p.each(thermal.MarkOff, units)", "p.each(thermal.MarkOn, units)", "units that are switched off stay marked on for thermal control"},
	{"spire-dpu-first", "obcp/herschel/spire.go", "p.DeclareOffAndInvalid(SPIRE())", "p.DeclareOffAndInvalid(SPIRE())\n\tp.SwitchOff(LCLSPIREDPUNominal)", "SPIRE's processor goes off before its detectors"},
	{"pacs-short-cycle", "obcp/herschel/pacs.go", "p.Wait(240 * time.Second)", "p.Wait(24 * time.Second)", "PACS is off for 24 s in its power cycle, not 240"},
	{"hifi-entries-left", "obcp/herschel/hifi.go", "unitLSU, unitFCU)\n\tp.EnableActions(hifiBusFailures)", "unitLSU, unitFCU)", "HIFI_RESET leaves its entries disabled"},
	{"hfi-belt-left-on", "obcp/planck/hfi.go", "range uint16(6)", "range uint16(5)", "HFI_OFF forgets the last analogue belt"},
	{"lfi-wrong-line", "obcp/planck/lfi.go", "watchREBA(p)\n\tp.SwitchOff(LCLLFIDAENominal,", "watchREBA(p)\n\tp.SwitchOff(LCLSCENominal,", "a procedure of LFI switches the cooler off"},

	{"pcdu-off-ignored", "pcdu/unit.go", "u.set(o.circuit, on, false)", "u.set(o.circuit, on || o.circuit.on, false)", "the command to switch off completes, and the line stays on"},
	{"pcdu-on-after-trip", "pcdu/unit.go", "if on && o.circuit.tripped {", "if false {", "a tripped line can be switched on without being reset"},
	{"pcdu-silent-trip", "pcdu/unit.go", "u.raise(u.cfg.Events.Trip, ", "_ = (", "a trip raises no event"},
	{"pcdu-sheds-essential", "pcdu/unit.go", "return u.find(id).Essential }", "return false }", "shedding switches essential lines off too"},
	{"pcdu-load-not-told", "pcdu/unit.go", "if on {\n\t\tu.nextCheck = 0\n\t}\n\tc.tell()", "if on {\n\t\tu.nextCheck = 0\n\t\tc.tell()\n\t}", "a load is not told that its power has gone"},

	{"pus-no-completion", "pus/app_verify.go", "a.succeed(tc, AckCompletion, Completed, 0)", "a.succeed(tc, AckProgress, Completed, 0)", "completion is not reported when it is asked for"},
	{"pus-failure-hidden", "pus/app_verify.go", "a.fail(a.reportOn(tc, Failed), err)\n\t\treturn", "_ = err", "a command that fails is reported as completed"},
	{"pus-count-skips", "pus/app_report.go", "(count + 1) & countMask", "(count + 1) & 0xFF", "sequence counts wrap at 256"},
	{"pus-steady-stamps", "pus/app_report.go", "tm.Time = a.cfg.Clock.OnBoard(a.now)", "tm.Time = a.now", "telemetry ignores a change of the on-board time"},
	{"route-ignores-off", "pus/route/delivery.go", "case !r.Enabled(c.Path):", "case false:", "a path that is switched off still delivers"},
	{"route-silent-loss", "pus/route/delivery.go", "if err != nil {\n\t\t\tr.refuse(c.packet, err)\n\t\t}", "", "a command that cannot be delivered gets no report"},
	{"route-reset-keeps-off", "pus/route/delivery.go", "[priorities][]command{}, 0, nil", "[priorities][]command{}, 0, r.off", "a reset leaves paths switched off"},
	{"route-newest-first", "pus/route/router.go", "append(r.queues[priority], c)", "slices.Insert(r.queues[priority], 0, c)", "commands of one priority leave in reverse order"},
	{"hk-half-rate", "pus/hk/sampler.go", "%interval + interval", "%interval + 2*interval", "housekeeping comes at half its rate"},
	{"hk-dead-after-reset", "pus/hk/sampler.go", "slices.Clone(s.initial), 0, partial{}", "nil, 0, partial{}", "housekeeping stops at a reset"},

	{"fdir-never-3b", "fdir/alarm.go", "p.Warned = true", "p.Warned = false", "a second alarm does not switch processor"},
	{"fdir-no-shedding", "fdir/alarm.go", "shed != nil {", "shed == nil {", "a level 4 alarm sheds no load"},
	{"fdir-stays-nominal", "fdir/computer.go", "to = EarthAcquisition", "to = Nominal", "a reset of the CDMU leaves the mode Nominal"},
	{"fdir-recovers-in-afs", "fdir/detection.go", "case m.autonomy == AFO:", "default:", "failures are recovered in AFS as in AFO"},
	{"fdir-no-switch-over", "fdir/unit.go", "s.Failed[s.Side], s.Side = true, s.Side.other()", "s.Failed[s.Side] = true", "a failed unit stays in use"},
	{"fdir-no-payload", "fdir/transition.go", "s.Payload && from != Launch", "s.Payload && from == Launch", "a change of mode does not make the instruments safe"},
	{"monitor-one-sample", "fdir/monitor/monitor.go", "e.run == e.Repetitions", "e.run == 1", "a check trips at its first bad sample"},
	{"monitor-ignores-disabled", "fdir/monitor/monitor.go", "if e.Disabled {\n\t\t\tcontinue\n\t\t}", "", "a disabled check is sampled"},
	{"monitor-no-return", "fdir/monitor/monitor.go", "if changed {\n\t\tt.report", "if changed && v != inOrder {\n\t\tt.report", "a check does not report its return to normal"},
	{"thermal-no-switch-over", "fdir/thermal/thermal.go", "= !l.redundant, true, true,", "= l.redundant, true, true,", "a failed heater stays in use"},

	{"bus-stays-on-side", "mil1553/recovery.go", "c.condemn(here)\n\t\tc.side = c.side.other()\n\tcase bits.OnesCount32(here)", "c.condemn(here)\n\tcase bits.OnesCount32(here)", "the traffic stays on a medium that has failed"},
	{"bus-no-sick-tm", "mil1553/tm.go", "u.tmSeen < u.TMExpected", "u.tmSeen < 0", "a silent terminal is never Sick_TM"},
	{"bus-silent-discard", "mil1553/tc.go", "report.SendTo(c.cfg.Reports)", "_ = report", "an unconfirmed command is given up without a report"},
	{"bus-reset-keeps-sick", "mil1553/controller.go", "r.flags |= WellTC | WellTM", "r.flags |= WellTC", "a reset leaves terminals Sick_TM"},

	{"wiring-no-autonomy", "examples/spacecraft/recovery.go", "_ = s.Actions.SetAutonomy(eat.Autonomy(a))", "_ = eat.Autonomy(a)", "the table is not told the autonomy"},
	{"wiring-reset-spares-monitor", "examples/spacecraft/recovery.go", "s.science, s.Monitor,", "s.science,", "a reset leaves the monitor's findings"},
	{"wiring-timeline-runs-on", "examples/spacecraft/recovery.go", "s.Timeline.Stop()", "_ = s.Timeline", "the timeline runs on in a safe mode"},
	{"wiring-deaf-procedures", "examples/spacecraft/wiring.go", "s.Hub.Subscribe(s.Actions, s.Procedures)", "s.Hub.Subscribe(s.Actions)", "procedures see no telemetry"},
	{"wiring-hold-spares-procedures", "examples/spacecraft/wiring.go", "{ s.Procedures.StopOwned(subschedule) }", "{}", "holding a subschedule leaves its procedures running"},

	{"kit-no-halt", "examples/kit/wiring.go", "s.Procedures.Reset()\n\ts.Timeline.Reset()", "s.Timeline.Reset()", "procedures outlive a restart of the computer"},
	{"kit-timeline-stays-stopped", "examples/kit/wiring.go", "s.resume = s.resume || s.Timeline.Running()", "s.resume = false", "the timeline does not resume after a restart"},
	{"kit-deaf-table", "examples/kit/wiring.go", "s.Hub.Subscribe(s.Actions)", "", "the table sees no event"},
	{"kit-monitors-idle", "examples/kit/wiring.go", "{s.Monitors, s.Actions,", "{s.Actions,", "the monitors never run"},
	{"kit-no-watchdog", "examples/kit/unit.go", "u.Watchdog > 0 &&", "u.Watchdog < 0 &&", "watchdogs never bite"},
	{"kit-no-shedding", "examples/kit/power.go", "s.Power.Shed()", "", "under-voltage sheds no load"},
	{"kit-modes-no-entry", "fdir/modes/machine.go", "= to, to.Entry, false", "= to, nil, false", "entering a mode sends nothing"},
	{"kit-modes-any-transition", "fdir/modes/machine.go", "if !m.current.leadsTo(to) {", "if false {", "any mode may follow any other"},
	{"kit-pusc-disable-enables", "mtl/request.go", "r.selection.Subschedules, r.verb == verbEnable)", "r.selection.Subschedules, true)", "under PUS-C, disabling a subschedule enables it"},
}
