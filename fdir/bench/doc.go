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
package bench
