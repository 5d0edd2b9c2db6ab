// Package sorption simulates the thermodynamics of a hydrogen sorption cooler, by
// default the one that held the Planck instruments near 18 K (user manual
// PL-LFI-PST-MA-002, here MA-002).
//
// The cooler has no moving parts but check valves. Six beds of metal powder take
// turns: a cold bed soaks up hydrogen at a third of a bar, and a heated one gives
// it back at 30 to 50 bar. The gas passes a ballast tank, three precoolers on the
// spacecraft's shields and four counterflow heat exchangers, then expands through
// a Joule-Thomson (JT) valve, where some of it turns to liquid. The liquid boils
// in two liquid-vapour heat exchangers, LVHX1 and LVHX2, which cool the
// instruments, the second through a stage that a heater keeps steady. The vapour
// returns to the cold beds, past a storage bed that evens out its pressure.
//
// Make a [Cooler] with [New], then either drive its [Heaters] yourself with
// [Cooler.Step] and read [Cooler.State], or let [Cooler.Settle] run a timed [Cycle]
// to its periodic state. A [Bed] works alone, with any [Alloy].
//
// Every quantity is SI and its name ends in its unit: TempK, HighPa, FlowKgS (kg/s),
// GapOnWK (W/K). The model conserves hydrogen and energy and stays finite for any
// heater input, but nothing in it bursts or burns out: past 100 bar or 700 K its
// numbers only say that the hardware would be lost.
package sorption
