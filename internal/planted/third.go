package main

// third was written from the components' code, without sight of the invariants or the bases.
var third = []bug{
	{"eat-enable-ignored", "eat/table.go", "t.entries[i].Disabled = false", "", "an entry that was disabled is never enabled again"},
	{"eat-newest-first", "eat/table.go", "t.queue = append(t.queue, action{e.Key, e.Action})", "t.queue = slices.Insert(t.queue, 0, action{e.Key, e.Action})", "actions of one tick go out in reverse"},
	{"mtl-hold-untold", "mtl/release.go", "t.cfg.OnHold(s.subschedule)", "", "a miss leaves the subschedule's procedures running"},
	{"mtl-enable-keeps-pairs", "mtl/control.go", " || enabled && selected && g.isPair()", " || !enabled && selected && g.isPair()", "enabling a subschedule leaves an APID within it disabled"},
	{"obcp-never-running", "obcp/proc.go", "return p.engine.Status(id) != Stopped", "return p.engine.Status(id) == Stopped", "a procedure has the wrong answer on whether another runs"},
	{"obcp-raise-lost", "obcp/proc.go", "p.engine.cfg.Reports.Raise(event)", "", "a procedure's events are never sent"},
	{"pacs-bolc-no-wait", "obcp/herschel/pacs.go", "p.Wait(10 * time.Second)", "p.Wait(time.Second)", "the BOLC goes off before PACS is safe"},
	{"hifi-release-left-off", "obcp/herschel/hifi.go", "p.EnableRelease(hifiCommands)", "", "HIFI's timeline stays disabled after a good reset"},
	{"sce-ready-wrong-side", "obcp/planck/sce.go", "payload.Start(SCE20APowerOn, 1)", "payload.Start(SCE20APowerOn, 0)", "the redundant cooler gets the nominal compressor line"},
	{"hfi-no-cooler-standby", "obcp/planck/hfi.go", "p.Send(hfiCoolerStandby)", "", "the 4 K cooler loses power with no standby command"},
	{"pcdu-short-unchecked", "pcdu/unit.go", "o.shorted, o.circuit.proven, u.nextCheck = shorted, false, 0", "o.shorted, u.nextCheck = shorted, 0", "a short behind a steady load never trips"},
	{"pus-start-for-acceptance", "pus/app_verify.go", "a.succeed(a.current, AckAcceptance, Accepted, 0)", "a.succeed(a.current, AckStart, Accepted, 0)", "acceptance is reported by the flag of start"},
	{"pus-test-unanswered", "pus/app.go", "a.Report(serviceTest, 2, nil)", "", "the connection test has no answer"},
	{"route-reset-silent", "pus/route/delivery.go", "r.refuse(c.packet, c.attempt(func() error { return errReset }))", "_ = c.attempt(func() error { return errReset })", "commands lost in a reset get no report"},
	{"hk-reset-keeps-rhythm", "pus/hk/sampler.go", "s.reports, s.next, s.partial = slices.Clone(s.initial), 0, partial{}", "s.partial = partial{}", "a reset leaves the definitions and their rhythm"},
	{"fdir-no-sir", "fdir/alarm.go", "m.raiseSignal(SIR)", "", "the ACC is not told of a level 4 alarm"},
	{"fdir-spare-not-spent", "fdir/alarm.go", "side, p.Warned, p.Spare = side.other(), false, false", "side, p.Warned = side.other(), false", "a later alarm goes back to the failed processor"},
	{"thermal-old-heater-left-on", "fdir/thermal/thermal.go", "c.heat(l, false)\n\t\tl.redundant, l.spareUsed", "l.redundant, l.spareUsed", "a switch-over leaves the failed heater on, and the spare off"},
	{"thermal-no-confirm", "fdir/thermal/thermal.go", "true, now.Add(c.cfg.Confirm)", "true, now", "one unsafe sample is a heater failure"},
	{"monitor-one-more-sample", "fdir/monitor/monitor.go", "changed := e.run == e.Repetitions", "changed := e.run > e.Repetitions", "a check trips and returns one sample late"},
	{"bus-switch-unmarked", "mil1553/recovery.go", "case spare && there == 0:\n\t\tc.condemn(here)", "case spare && there == 0:", "a failed medium is left with no mark or event"},
	{"bus-sick-tm-not-marked", "mil1553/tm.go", "r.flags &^= WellTM\n", "", "a silent terminal stays marked well"},
	{"wiring-shed-leaves-marks", "examples/spacecraft/recovery.go", "s.markAllOff()", "", "shed units stay marked on for thermal control"},
	{"wiring-acc-old-terminal", "examples/spacecraft/recovery.go", "s.useTerminal(acc.design.bus.Addresses, side)", "", "the bus stays on the ACC's old side after its switch-over"},
}
