package dict

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// The layouts here are those of the packages that serve them, whose godoc gives
// their origin. The tests of the spacecraft and of the kit hold the two together.
var standardServices = map[uint8]func(*services){
	3: (*services).housekeeping, 9: (*services).clock, 11: (*services).timeline, 12: (*services).monitoring,
	14: (*services).forwarding, 15: (*services).stores, 18: (*services).procedures, 19: (*services).actions, 20: (*services).values,
}

func (s *services) housekeeping() {
	sid, interval := number("SID", s.Structure), number("interval", s.Interval)
	for i, kind := range []string{"report", "diagnostic"} {
		n := uint8(i)
		if !s.tailored {
			ids := list("reports", 2, number("packet_ID", 2))
			definition := []Field{number("packet_ID", 2), sid, interval, number("segment", 1).byDefault("0"), list("parameters", 1, number("parameter", 2))}
			s.tc(3, 1+n, kind+"_define", "Define a periodic "+kind, definition...)
			s.tc(3, 3+n, kind+"_clear", "Delete definitions", ids)
			s.tc(3, 9+2*n, kind+"_list", "Report definitions, or all", ids)
			s.tm(3, 10+2*n, kind+"_definition", definition...)
			continue
		}
		sids, status := list("structures", s.Counts.Structures, sid), s.flag("enabled")
		parameters, noArrays := list("parameters", s.Counts.Params, number("parameter", s.Param)), constant(s.Counts.Params, 0)
		s.tc(3, 1+n, kind+"_define", "Define a periodic "+kind+", disabled", sid, interval, parameters, noArrays)
		s.tc(3, 3+n, kind+"_clear", "Delete definitions", sids)
		s.tc(3, 5+2*n, kind+"_enable", "Start sending", sids)
		s.tc(3, 6+2*n, kind+"_disable", "Stop sending", sids)
		s.tc(3, 9+2*n, kind+"_list", "Report definitions", sids)
		s.tc(3, 27+n, kind+"_once", "Send once", sids)
		s.tc(3, 29+n, kind+"_append", "Add parameters to a disabled definition", sid, parameters, noArrays)
		s.tc(3, 31+n, kind+"_interval", "Set intervals", list("structures", s.Counts.Structures, sid, interval))
		s.tc(3, 33+n, kind+"_intervals", "Report intervals", sids)
		s.tm(3, 35+n, kind+"_intervals", list("structures", s.Counts.Structures, sid, status, interval))
		if s.NoReportStatus {
			status = number("", 0)
		}
		s.tm(3, 10+2*n, kind+"_definition", sid, status, interval, parameters, noArrays)
	}
}

func (s *services) clock() {
	own := uint8(0)
	if s.tailored {
		own = 128 // PUS-C has no such requests, so they take private subtypes
	}
	time := func(name string) Field { return s.time(name, pus.TimeCode{}) }
	if !s.Unit.Central {
		s.tc(9, own+4, "time_arm", "Enable synchronisation")
		s.tc(9, own+5, "time_set", "Give the time of the next pulse", time("time"))
		s.tc(9, own+7, "time_report", "Report the unit's time")
		s.tm(9, own+9, "time", time("unit_time"))
		return
	}
	s.tc(9, own+3, "time_synchronise", "Set a unit's clock", number("APID", 2))
	s.tc(9, own+6, "time_verify", "Compare a unit's clock", number("APID", 2))
	s.tc(9, own+10, "time_set", "Move the central clock by the difference", time("from"), time("to"))
	s.tm(9, own+8, "time", time("central_time"))
	fields := []Field{number("", 2), time("S9_time")}
	if s.tailored {
		s.tc(9, 1, "time_rate", "Report the time every 2^exponent frames", Field{Name: "exponent", Type: Uint(8), Max: 8})
		fields = []Field{number("S9_exponent", 1), s.time("S9_time", s.Time)}
	}
	s.Packets = append(s.Packets, Packet{Name: "time_packet", APID: pus.TimeAPID, Fields: fields})
}

func (s *services) timeline() {
	at, from, to, subschedule := s.time("time", s.Time), s.time("from", s.Time), s.time("to", s.Time), number("subschedule", s.Subschedule)
	apid := number("APID", s.APID)
	s.tc(11, 3, "timeline_clear", "Empty and stop the timeline")
	if s.Subschedule > 0 {
		s.tc(11, 18, "timeline_status", "Report which subschedules are enabled")
	}
	if !s.tailored {
		selection := []Field{list("subschedules", 2, subschedule), list("APIDs", 2, apid).byDefault("0")}
		s.tc(11, 1, "timeline_enable", "Enable subschedules or APIDs; with neither, the timeline", selection...)
		s.tc(11, 2, "timeline_disable", "Disable subschedules or APIDs; with neither, the timeline", selection...)
		s.tc(11, 4, "timeline_insert", "Insert a command, whose source is 2", at, subschedule.byDefault("1"), embedded("command"))
		for _, r := range []struct {
			series, span uint8
			verb         string
		}{{5, 6, "delete"}, {9, 11, "list"}, {12, 14, "summarise"}} {
			s.tc(11, r.series, "timeline_"+r.verb, "A series of commands", subschedule, apid, at, number("sequence", 2), number("commands", 2))
			s.tc(11, r.span, "timeline_"+r.verb+"_span", "The commands between two times", from, to)
		}
		entry := []Field{at, subschedule, number("packet_ID", 2), number("sequence", 2)}
		s.tm(11, 13, "timeline_summary", list("entries", 2, entry...))
		s.tm(11, 10, "timeline_detail", list("entries", 2, append(entry, number("length", 2), embedded("command"))...))
		s.tm(11, 19, "timeline_status", s.flag("running"), number("commands", 4), list("rules", 2, subschedule, apid, s.flag("enabled")))
		return
	}
	s.tc(11, 1, "timeline_start", "Start the timeline")
	s.tc(11, 2, "timeline_stop", "Stop the timeline")
	s.tc(11, 4, "timeline_insert", "Insert a command", subschedule.byDefault("1"), constant(s.Counts.Schedule, 1), at, embedded("command"))
	subschedules := number("", 0)
	if s.Subschedule > 0 {
		subschedules = list("subschedules", s.Counts.Schedule, subschedule)
		s.tc(11, 20, "subschedule_enable", "Enable subschedules, or all", subschedules)
		s.tc(11, 21, "subschedule_disable", "Disable subschedules, or all", subschedules)
		s.tm(11, 19, "timeline_status", list("subschedules", s.Counts.Subschedules, subschedule, s.flag("enabled")))
	}
	id := []Field{number("source", s.Source), apid, number("count", s.Sequence)}
	for _, r := range []struct {
		named, span, all uint8
		verb             string
		first            Field
	}{
		{5, 6, 0, "delete", number("", 0)}, {9, 11, 16, "list", number("", 0)}, {12, 14, 17, "summarise", number("", 0)},
		{7, 8, 15, "shift", s.offset()},
	} {
		s.tc(11, r.named, "timeline_"+r.verb, "The commands named", r.first, list("commands", s.Counts.Activities, id...))
		s.tc(11, r.span, "timeline_"+r.verb+"_span", "The commands between two times", r.first, constant(s.Enum, 1), from, to, subschedules.byDefault("0"))
		if r.all != 0 {
			s.tc(11, r.all, "timeline_"+r.verb+"_all", "Every command", r.first)
		}
	}
	s.tm(11, 10, "timeline_detail", list("entries", s.Counts.Activities, subschedule, at, embedded("command")))
	s.tm(11, 13, "timeline_summary", list("entries", s.Counts.Activities, slices.Concat([]Field{subschedule, at}, id)...))
}

// offset is a shift in time. SCOS-2000 has no signed integer of 5 or 7 bytes.
func (s *services) offset() Field {
	if s.Offset == 5 || s.Offset == 7 {
		return Field{Name: "offset", Type: Bytes(int(s.Offset))}
	}
	return Field{Name: "offset", Unit: "ms", Type: Int(8 * int(s.Offset))}
}

func (s *services) monitoring() {
	check, parameter, interval := number("check", s.Check), number("parameter", s.Param), number("interval", s.Interval).byDefault("1")
	checks, repetitions, event := list("checks", s.Counts.Checks, check), number("repetitions", s.Repetitions).byDefault("3"), number("event", s.Event)
	s.tc(12, 1, "monitor_enable", "Enable checks", checks)
	s.tc(12, 2, "monitor_disable", "Disable checks", checks)
	s.tc(12, 4, "monitor_clear", "Delete every check")
	s.tc(12, 6, "monitor_delete", "Delete checks", checks)
	if !s.tailored {
		comparison := number("comparison", 2)
		comparison.States = []State{{1, "equal"}, {2, "above"}, {4, "below"}, {8, "not equal"}, {16, "at least"}, {32, "at most"}}
		s.tc(12, 5, "monitor_add", "Add a check", constant(2, 1), parameter, check, s.flag("enabled"), interval, repetitions,
			number("value", 2), number("mask", 2).byDefault("0"), comparison, event, number("return_event", 2))
		s.tc(12, 8, "monitor_list", "Report the checks")
		s.tm(12, 9, "monitor_checks", s.flag("running"), number("total", 2), number("first", 2), number("checks", 2), rest("definitions"))
		return
	}
	for kind, criteria := range [][]Field{
		{number("mask", 8), number("expected", 8), event},
		{{Name: "low", Type: Float(64)}, number("low_event", s.Event), {Name: "high", Type: Float(64)}, number("high_event", s.Event)},
	} {
		name, head := []string{"expected", "limits"}[kind], []Field{constant(s.Counts.Checks, 1), check, parameter}
		tail := slices.Concat([]Field{repetitions, constant(s.Enum, uint64(kind))}, criteria)
		s.tc(12, 5, "monitor_add_"+name, "Add a check, disabled", slices.Concat(head, []Field{interval}, tail)...)
		s.tc(12, 7, "monitor_modify_"+name, "Change a check", slices.Concat(head, tail)...)
	}
	s.tc(12, 8, "monitor_list", "Report checks, or all", checks)
	s.tc(12, 10, "monitor_violations", "Report the checks that have tripped")
	s.tm(12, 11, "monitor_violations", number("checks", s.Counts.Checks), rest("transitions"))
	s.transitions()
	s.tc(12, 13, "monitor_status", "Report which checks are enabled")
	s.tc(12, 15, "monitor_start", "Start monitoring")
	s.tc(12, 16, "monitor_stop", "Stop monitoring")
	s.tm(12, 9, "monitor_checks", number("checks", s.Counts.Checks), rest("definitions"))
	s.tm(12, 14, "monitor_status", list("checks", s.Counts.Checks, check, s.flag("enabled")))
}

// transitions declares TM(12,12). Each holds one, so its type can identify the packet.
func (s *services) transitions() {
	finding := func(name string) Field {
		return choice(name, s.Enum, "good", "unchecked", "invalid", "low or other", "high")
	}
	for kind, values := range [][]Field{
		{number("mask", 8), {Name: "raw", Type: Int(64)}, {Name: "expected", Type: Int(64)}},
		{{Name: "value", Type: Float(64)}, {Name: "limit", Type: Float(64)}},
	} {
		typ := Fixed("type", 8*int(s.Enum), uint64(kind))
		s.tm(12, 12, "monitor_transition_"+[]string{"expected", "limits"}[kind], slices.Concat(
			[]Field{number("checks", s.Counts.Checks), number("check", s.Check), number("parameter", s.Param), typ},
			values, []Field{finding("from"), finding("to"), s.time("time", s.Time)})...)
	}
}

// kinds returns a selection of packets: of one APID and service, as a request has
// it, and of any, as a report does.
func (s *services) kinds() (one []Field, many Field) {
	n, width := s.Counts.Stores, uint8(2)
	if s.tailored {
		width = 1
	}
	apid, service, subtypes := number("APID", s.APID), number("of_service", width), list("subtypes", n, number("of_subtype", width))
	return []Field{constant(n, 1), apid, constant(n, 1), service, subtypes}, list("APIDs", n, apid, list("services", n, service, subtypes))
}

func (s *services) forwarding() {
	one, many := s.kinds()
	if s.tailored {
		s.tc(14, 1, "downlink_add", "Send packets live; no subtypes is all", one...)
		s.tc(14, 2, "downlink_delete", "Stop sending packets live", one...)
		s.tc(14, 3, "downlink_list", "Report what goes live")
		s.tm(14, 4, "downlink_choice", many)
		return
	}
	way := choice("way", 2, "live", "stored")
	s.tc(14, 5, "downlink_choose", "Choose what goes live or is stored", append([]Field{way, s.flag("on")}, one...)...)
	s.tc(14, 6, "downlink_list", "Report that choice")
	s.tm(14, 7, "downlink_choice", way, many)
}

func (s *services) stores() {
	store, n := Field{Name: "store", Type: Text(int(s.Store))}, s.Counts.Stores
	stores, at, from, to := list("stores", n, store), s.time("time", s.Time), s.time("from", s.Time), s.time("to", s.Time)
	one, many := s.kinds()
	own := uint8(0)
	catalogue := []Field{store, s.time("oldest", s.Time), s.time("newest", s.Time), s.time("start", s.Time), number("full", s.Percent), number("lacking", s.Percent)}
	if s.tailored {
		s.tc(15, 9, "store_dump", "Send a span of a store", constant(n, 1), store, from, to)
	} else {
		own = 128 - 14 // PUS-A has none of the requests from 14 on
		id := func(which string) []Field { return []Field{number(which+"_APID", 2), number(which+"_count", 2)} }
		s.tc(15, 9, "store_dump", "Send a span of a store", store, constant(2, 1), from, to)
		s.tc(15, 7, "store_dump_packets", "Send a run of packets", slices.Concat([]Field{store, constant(2, 1)}, id("first"), id("last"))...)
		s.tc(15, 10, "store_delete_through", "Delete up to a packet", append([]Field{store}, id("last")...)...)
		catalogue = slices.Concat(catalogue, id("first"), id("last"),
			[]Field{number("packets", 4), number("unsent", 4), number("overwritten", 8), number("refused", 8), number("lost", 8)})
	}
	s.tc(15, 1, "store_enable", "Start storing in these stores, or all", stores)
	s.tc(15, 2, "store_disable", "Stop storing", stores)
	s.tc(15, 3, "store_select", "Add packets to a store's selection", append([]Field{store}, one...)...)
	s.tc(15, 4, "store_deselect", "Take packets from it", append([]Field{store}, one...)...)
	s.tc(15, 5, "store_selection", "Report a store's selection", store)
	s.tc(15, 11, "store_delete", "Delete up to a time", at, stores)
	s.tc(15, 12, "store_catalogue", "Report what stores hold", stores)
	s.tc(15, own+14, "store_set_start", "Move the start of the open retrieval", at, stores)
	s.tc(15, own+15, "store_resume", "Resume the open retrieval", stores)
	s.tc(15, own+16, "store_suspend", "Suspend the open retrieval", stores)
	s.tc(15, own+17, "store_abort", "End dumps", stores)
	s.tc(15, own+18, "store_status", "Report what each store is doing")
	s.tc(15, own+22, "store_config", "Report how each store is set up")
	s.tm(15, 6, "store_selection", store, many)
	s.tm(15, 13, "store_catalogue", list("stores", n, catalogue...))
	s.tm(15, own+19, "store_status", list("stores", n, store, s.flag("storing"), s.flag("open"), s.flag("dumping")))
	s.tm(15, own+23, "store_config", list("stores", n, store, number("size", s.StoreSize), s.flag("bounded"), number("channel", s.Enum)))
}

func (s *services) procedures() {
	id, status := number("procedure", 2), choice("status", s.Enum, "stopped", "running", "suspended")
	arguments := []Field{
		list("narrow", 2, number("parameter", 2), number("value", 4)).byDefault("0"),
		list("wide", 2, number("wide_parameter", 2), number("wide_value", 8)).byDefault("0"),
	}
	step, idOf := number("", 0), func(raw int64) []Field { return []Field{constant(2, uint64(raw))} }
	if s.tailored {
		id, step = Field{Name: "procedure", Description: "Four hexadecimal digits", Type: Text(int(s.Procedure))}, constant(s.Step, 0)
		arguments = []Field{list("arguments", s.Counts.Procedures, number("parameter", s.Param), number("value", 8)).byDefault("0")}
		idOf = func(raw int64) (digits []Field) {
			for _, c := range append(fmt.Appendf(nil, "%04X", raw), make([]byte, s.Procedure-4)...) {
				digits = append(digits, constant(1, uint64(c)))
			}
			return digits
		}
	}
	s.tc(18, 2, "procedure_delete", "Delete a procedure", id)
	s.tc(18, 3, "procedure_start", "Start a procedure", append([]Field{id}, arguments...)...)
	s.tc(18, 4, "procedure_stop", "Stop a procedure", id, step)
	s.tc(18, 5, "procedure_suspend", "Suspend a procedure", id, step)
	s.tc(18, 6, "procedure_resume", "Resume a procedure", id)
	s.tc(18, 7, "procedure_set", "Set a running procedure's parameters", append([]Field{id}, arguments...)...)
	s.tc(18, 8, "procedure_list", "Report the procedures")
	s.tc(18, 21, "procedure_service_start", "Let procedures run")
	s.tc(18, 22, "procedure_service_stop", "Stop all procedures, and let none start")
	for _, p := range s.Unit.Procedures {
		s.tc(18, 3, "start_"+p.Name, fmt.Sprintf("Start procedure %04X", p.Raw), append(idOf(p.Raw), arguments...)...)
	}
	ids := list("procedures", s.Counts.Procedures, id)
	if s.tailored {
		s.tc(18, 1, "procedure_load", "Load a procedure", id, number("length", s.Length), rest("code"))
		s.tc(18, 12, "procedure_abort", "Abort a procedure", id)
		s.tc(18, 17, "procedure_abort_all", "Abort every procedure")
		s.tc(18, 20, "procedure_stop_and_delete", "Stop a procedure and delete it", id, step)
		s.tm(18, 9, "procedures", list("procedures", s.Counts.Procedures, id, status))
		s.tm(18, 18, "procedures_aborted", ids)
		return
	}
	segment := []Field{id, number("segment", 1).byDefault("255"), number("length", 1), rest("code")}
	s.tc(18, 1, "procedure_load", "Load a segment of code; the last is 255", segment...)
	s.tc(18, 10, "procedure_list_active", "Report the active procedures")
	s.tc(18, 12, "procedure_status", "Report a procedure's status", id)
	s.tc(18, 14, "procedure_dump", "Report an uploaded procedure's code", id)
	s.tm(18, 9, "procedures", ids)
	s.tm(18, 11, "procedures_active", ids)
	s.tm(18, 13, "procedure_status", id, status)
	s.tm(18, 15, "procedure_code", segment...)
}

func (s *services) actions() {
	apid, event, action := number("APID", s.APID), number("event", s.Event), embedded("action")
	entries := func(more ...Field) Field {
		return list("entries", s.Counts.Actions, append([]Field{apid, event}, more...)...)
	}
	s.tc(19, 2, "action_delete", "Delete entries of the event/action table", entries())
	s.tc(19, 3, "action_clear", "Delete every entry")
	s.tc(19, 4, "action_enable", "Enable entries", entries())
	s.tc(19, 5, "action_disable", "Disable entries", entries())
	s.tc(19, 6, "action_list", "Report the entries")
	if !s.tailored {
		s.tc(19, 1, "action_add", "Add an entry, disabled", apid, event, number("handling", 1).byDefault("3"), number("pass_parameters", 1).byDefault("0"), action)
		s.listedAction()
		return
	}
	s.tc(19, 1, "action_add", "Add an entry, disabled", constant(s.Counts.Actions, 1), apid, event, action)
	s.tc(19, 8, "action_start", "Let events start actions")
	s.tc(19, 9, "action_stop", "Let no event start an action")
	s.tc(19, 10, "action_detail", "Report entries with their actions, or all", entries())
	s.tm(19, 7, "actions", entries(s.flag("enabled")))
	s.tm(19, 11, "actions_detail", entries(s.flag("enabled"), action))
}

// listedAction declares Herschel and Planck's TM(19,7). An empty table sends no more
// than the first two words, so the rest are overlays that may be absent.
func (s *services) listedAction() {
	const listed = "S19_listed"
	if !slices.ContainsFunc(s.Derived, func(f Field) bool { return f.Name == listed }) {
		s.Derived = append(s.Derived, Field{Name: listed, Description: "The table has entries", Type: Uint(1), Formula: "if (S19_total.raw > 0) then return 1; else return 0; endif;"})
	}
	p := Packet{Name: "action", Service: 19, Subtype: 7, Fields: []Field{number("index", 2), number("total", 2), rest("entry")}}
	const action = 96
	for _, o := range []Overlay{
		{32, s.flag("enabled")}, {48, number("APID", 2)}, {64, number("event", 2)}, {80, number("handling", 1)}, {88, number("pass_parameters", 1)},
		{action + 5, Field{Name: "action_APID", Type: Uint(11)}}, {action + 56, number("action_service", 1)}, {action + 64, number("action_subtype", 1)},
	} {
		o.Name, o.Valid = "S19_"+o.Name, Condition{listed, 1}
		p.Overlays = append(p.Overlays, o)
	}
	s.report(p)
}

func (s *services) values() {
	if !s.tailored {
		return
	}
	parameter := number("parameter", s.Param)
	s.tc(20, 1, "values_report", "Report the values of parameters", list("parameters", s.Counts.Values, parameter))
	s.tc(20, 3, "values_set", "Set a parameter, given the bytes of its value", constant(s.Counts.Values, 1), parameter, rest("value"))
	if len(s.Unit.Pool) == 0 || !deducible(s.Unit.Pool) {
		s.tm(20, 2, "values", number("parameters", s.Counts.Values), rest("values"))
		return
	}
	// Another unit's values are of another pool, and so have another name.
	value := Field{Name: pick(s.Unit.Central, "", s.Unit.Name+"_") + "value", Among: s.Unit.Pool}
	s.tm(20, 2, "values", list("parameters", s.Counts.Values, parameter, value))
}
