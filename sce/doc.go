// Package sce is the on-board software of the Sorption Cooler Electronics (SCE)
// of Planck, with its telecommands (TC) and telemetry (TM).
//
// The cooler has no piston. Six beds of metal hydride take turns: one is heated
// up, one gives off (desorbs) hydrogen at high pressure, one cools and three
// absorb. The gas expands through a Joule-Thomson (JT) valve and liquefies near
// 18 K. The software runs that cycle with heaters, tests the hardware, and does
// failure detection, isolation and recovery (FDIR).
//
// To command a cooler, use [GoTo] and the other builders, and read what
// comes back with [ParseHousekeeping] and the other decoders; its time
// commands are those of package [github.com/lagrange/lagrange/pus/clock].
// To simulate one, package [github.com/lagrange/lagrange/sce/plant] joins a
// [Controller] to the physics; or give a Controller your own [Hardware]. Every
// power, time and limit is a word of the lookup table, package
// [github.com/lagrange/lagrange/sce/lut].
//
// The usual way up is
//
//	power on → Boot → (TransferSoftware) → Init → HealthMonitor → Startup ⇄ Normal
//
// where the cooler goes from Startup to Normal by itself. Beds count from 0.
//
// The source is the cooler's user manual, PL-LFI-PST-MA-002 (MA-002).
package sce
