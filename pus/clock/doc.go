// Package clock keeps on-board time, and is service 9 of the Packet Utilisation
// Standard (PUS).
//
// Components are ticked with a steady time that nobody sets. A clock adds an
// offset to it, which ground can change, and gives the on-board time that stamps
// telemetry and releases the timeline. Both types here are a [pus.Clock]:
//
//   - [Central] is the spacecraft's reference, in its main computer. It sends
//     ground time packets, and on request sets or checks the clock of a unit.
//   - [Unit] is the local clock of an instrument or other unit.
//
// A time that passes between the two refers to the next sync pulse, which both
// see at each whole second of steady time (MA-002 §10.3.17 to §10.3.20):
//
//	ground    central                          unit
//	TC(9,3) → TC(9,4), then TC(9,5) with t  →  reads t at the pulse
//	TC(9,6) → TC(9,7), and TM(9,8)          →  TM(9,9); the two agree if it is in step
//
// An application stamps its telemetry by the clock, and the clock reports through
// the application. [pus.App] only reads its clock when it sends, so make the
// clock first and give it the application afterwards, with Connect.
//
// # PUS-C
//
// If the profile has [pus.Bodies], the time packets are those of ECSS-E-ST-70-41C
// ([ParseTimeReport]), at the rate that [SetRate] asks for. The standard has nothing
// that sets a clock, so the packets above take mission-specific subtypes that are 128
// higher: [Set] is TC(9,138). The builders and [ParseTime] follow by themselves.
package clock
