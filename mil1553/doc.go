// Package mil1553 is the MIL-STD-1553B data bus, from single words up to the
// packet transfer and failure recovery of Herschel and Planck.
//
// On this bus one bus controller (BC) starts every exchange, and up to 31
// remote terminals (RT) speak only when told to. A message moves at most 32
// words to or from one of a terminal's subaddresses. There are two cables, A
// and B, of which one is used at a time.
//
// The package has three layers, and each works without those above it.
//
// # Words and messages
//
// [Command], [Status] and [Word] are the words, and [Message] is one exchange in
// any of the ten formats.
//
// # The bus
//
// [Bus] is what a controller needs of an interface card. [SimBus] simulates one:
// attach a [Device] at each address, tap it with a [Monitor], and inject a
// [Fault]. Package ch10 records the traffic for bus analysers.
//
// # Packets
//
// A [Controller] sends telecommand (TC) packets to each [Terminal] and collects
// its telemetry (TM) packets, in frames of one second and 64 subframes. This is
// the transfer layer (TFL), and messages are the data link layer (DLL).
//
// The controller does the failure detection, isolation and recovery (FDIR) of
// Appendix 1 of H-P-1-ASPI-SP-0209, whose requirements are cited here as
// REQ-0010 and so on:
//
//   - After a failed message it tests every terminal on both cables. Then it
//     changes cable, or declares one terminal invalid.
//   - A terminal that twice fails to confirm a telecommand is Sick_TC.
//   - A terminal that sends too little telemetry is Sick_TM.
//   - A failure of several terminals, or of a vital one, is a level 3 alarm,
//     which asks for a reset of the controller's own computer.
//
// Each outcome is an event report, which [Controller.Describe] puts in words, and
// a change of the terminal's [Flags].
package mil1553
