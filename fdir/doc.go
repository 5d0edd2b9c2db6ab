// Package fdir is a spacecraft's failure detection, isolation and recovery
// (FDIR), after SP-0209, the operations requirements of Herschel and Planck.
//
// A [Manager] holds the spacecraft's [Mode] and its [Autonomy], and answers
// each failure at the lowest [Level] that can mend it:
//
//	0   a unit mended it itself        count, and escalate when it repeats
//	1   a unit or its link failed      switch to the redundant unit
//	2   a function performs badly      switch to the redundant chain
//	3   a computer failed              reset it (3a), then switch processor (3b)
//	4   the spacecraft is in danger    point at the Sun; on power loss, shed loads
//
// There are two computers. The central data management unit (CDMU) runs the
// timeline, power, heaters and radio. The attitude control computer (ACC) runs
// the attitude control and measurement subsystem (ACMS), which is modelled by its
// modes and reconfigurations, without dynamics.
//
// Units, functions, detections and recoveries are data in a [Config]: declare
// your own, or complete [Herschel] or [Planck]. The manager acts on the rest of
// the spacecraft through the functions in [Actions], and reports all that it
// sees and does as events, which [Manager.Describe] puts in words.
//
// Inputs ([Manager.Raise], [Manager.Sense], [Manager.Detect], [Manager.Separate],
// [Manager.Heard]) are only noted, and the next [Manager.Tick] acts on them, so
// any component may call them at any time. Commands, such as [Manager.SetMode],
// act at once. Each has a telecommand, built by the function of the same name.
//
// The configuration survives a reset in the safeguard memory of package sgm.
// Packages monitor and thermal watch parameters and temperatures.
package fdir
