// Package pus encodes and decodes spacecraft packets, and holds the small
// interfaces through which every other Lagrange package is wired.
//
// Ground sends a spacecraft telecommands ([TC]) and gets back telemetry ([TM]).
// Both are CCSDS space packets, addressed by an application process identifier
// ([APID]). The European Packet Utilisation Standard (PUS) adds a header that
// names a service and a subtype: TC(17,1) is a connection test, TM(17,2) its
// answer. A [Profile] says which variant of those headers a mission uses.
//
//	profile := pus.HerschelPlanck()
//	packet, err := profile.AppendTC(nil, pus.Ping().To(0x680))
//	tc, err := profile.DecodeTC(packet)
//
// The data of each service is laid out as on Herschel and Planck, unless the profile
// has the [Bodies] of ECSS-E-ST-70-41C, "PUS-C".
//
// A [Reader] splits a file or a connection into packets and reads on past
// damage, a [Sequence] tells lost packets from duplicates and swaps, and a
// [Joiner] puts segments together.
//
// # Wiring
//
// Links carry encoded packets into a [Receiver]. Components work with decoded
// values: they accept telecommands as a [Handler], send them to a [Commander],
// send telemetry to a [Reporter] and watch it as an [Observer]. An [App] joins
// the two sides for one application, and a [Hub] shows telemetry to observers.
//
// # Time
//
// Components are passive. They advance when given Tick(now), where now is a
// steady [Time] that is never set or stepped; a [Clock] turns it into on-board
// time for the few that need that. The same inputs give the same bytes. A
// [TimeCode] writes and reads a Time in any mission's format and [Epoch].
//
// Values such as Profile, TC and Time may be shared freely. App, Hub and the
// other stateful types are not safe for concurrent use.
package pus
