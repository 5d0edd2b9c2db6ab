// Package bench runs scenarios on any spacecraft. It reads a scenario file, plays
// it in virtual time, tells the story from fault to outcome, and judges the
// expectations.
//
//	spacecraft: kestrel
//	duration: 10m
//	steps:
//	  - {at: 10s, fault: {kind: hang, unit: camera}}
//	  - {at: 10s, expect: {within: 5m, units: {camera: running}}}
//
// The bench knows no spacecraft. It runs a [Subject]: something that ticks, takes
// telecommands (TC), gives telemetry (TM), and has a [Catalogue] of what a
// scenario may name. A [Model] says how to make one. There are three ways to get it:
//
//   - Declare the spacecraft with package examples/kit, which wires it for you.
//   - Wire the packages yourself, and let package examples/join fill the catalogue.
//   - Wrap a simulator of your own, as the example here does.
//
// The packages beneath take the same [Design]: cli makes it a program, benchtest
// runs it under "go test", campaign adds random faults, and report writes the page.
//
// The file's reference is docs/scenarios.md. Every name and value is checked when
// the file is read, so a mistake shows at once and not an hour into the run. A
// scenario gives the same bytes on every run.
//
// # Wrapping a model
//
// A [Model] needs a Name and New, and usually a Profile and a Step. The subject
// needs its three methods, and of the catalogue only what you want to name:
//
//   - a [Value] or a [State], to expect and to plot;
//   - a [Fault], for which [Toggle] is enough if it is only on or off;
//   - a [Command], which builds the packet that the subject's Receive then gets, with a [Unit] for its address;
//   - an [Event], for the event reports that the subject gives to [Run.Downlink];
//   - an [Invariant], for campaigns.
//
// A model that has no packets can take its orders as a [Verb], and say what happens
// with [Run.Tell]. The rest of the package can wait until you miss it.
//
// # The methods of a run
//
// A [Run] has two users. Whoever starts it, such as package cli or a test, has these:
//
//	to drive it      Advance, RunOn, Settle, Done, Close, Receive, Check
//	for the verdict  Results, Unmet, Undecided, Findings
//	for outputs      States, Plots, Value, Summary, Remarks, MarshalJSON, Subject
//
// The subject gets the same run in Model.New, and has these:
//
//	to be made       Scenario, Setting, Origin, Store, MassMemory
//	for its packets  Downlink, Ground; Failed gives the reason for a refusal
//	for its verbs    Command, Stamp, Send, Commander
//	for its story    Tell, Telling, Sent, Names, UnitAt, EventAt
//	for threads      Begin, Foresee, Explain, Follow, which use a Sign
//
// Both have Catalogue, Elapsed, After, OnTick and Observe.
//
// # Reading a step
//
// A subject's commands, faults, verbs and expectations read their part of the file
// through a [Node], a [Mapping] or [Args]. These keep the first mistake with its line,
// so the code that reads needs no error handling.
package bench
