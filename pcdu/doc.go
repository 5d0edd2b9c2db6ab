// Package pcdu models a power conditioning and distribution unit (PCDU): the
// switchboard of a spacecraft.
//
// Each output is a latching current limiter (LCL), a switch that is also a
// circuit breaker. When its loads draw more than its limit it trips, and stays
// open until it has been switched off and on again. LCLs can be ganged, so that
// they switch as one and share a load too large for any of them.
//
// A [Load] is told when its power comes and goes, and a [Draw] says how many
// watts it takes. Telecommands reach a [Unit] through one function of
// TC(8,4), 112 by default:
//
//	power, err := pcdu.New(pcdu.Config{Reports: app, LCLs: []pcdu.LCL{
//		{ID: 1, Name: "camera", Limit: 0.5, Loads: []pcdu.Load{camera}},
//	}})
//	app.HandleFunction(pcdu.Function, power)
//	power.Tick(now)
//
// The unit is hardware of its own, so a reset of the on-board computer does
// nothing to it. The bus voltage is constant. Package battery models the solar
// array and the battery that feed it.
package pcdu
