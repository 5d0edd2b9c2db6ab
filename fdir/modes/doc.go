// Package modes keeps a spacecraft's mode, from a list that is the mission's own.
// The modes of package fdir, for failure detection, isolation and recovery, are
// those of Herschel and Planck.
//
// Each [Mode] says which others may follow it, and which telecommands are sent
// on entering it. A [Machine] refuses every other transition, and reports each
// change in an event. Ground, the timeline, a procedure and an event/action
// entry all change the mode by the same telecommand:
//
//	machine, err := modes.New(modes.Config{Commands: commands, Reports: app, Modes: []modes.Mode{
//		{Name: "nominal", To: []string{"imaging"}},
//		{Name: "imaging", To: []string{"nominal"}, Entry: []pus.TC{pcdu.On(camera)}},
//		{Name: "safe", To: []string{"nominal"}, FromAny: true, Entry: []pus.TC{pcdu.Off(camera)}},
//	}})
//	app.HandleFunction(modes.Function, machine)
//	machine.Tick(now)
package modes
