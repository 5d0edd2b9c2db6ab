// Package store is a spacecraft's mass memory: the packet stores of service 15 of
// the Packet Utilisation Standard (PUS).
//
// A [Memory] is given every telemetry packet, and puts each into the stores that
// select it by APID (application process identifier), service and subtype. A
// circular [Store] makes room by overwriting its oldest packets; a bounded one
// stops until some are deleted. Whatever is lost is counted, and told in events.
//
// Packets leave through [Store.Next], which a downlink calls when it has room;
// package downlink does. Two kinds of dump feed it while storing goes on:
//
//   - The open dump (PUS-C's open retrieval) sends whatever ground does not have
//     yet, and goes on with new packets as they come.
//   - A span dump sends a fixed span by time or by packet, again if need be, and
//     goes first. Nothing overwrites or deletes what it has still to send.
//
// Times are those of storage, by the on-board clock, so a unit with a wrong clock
// misplaces nothing. Finding one among n packets costs O(log n), once more for
// each time that the clock was set back. Memory follows what is stored, not the
// stores' sizes. The contents outlast [Memory.Reset].
//
// [Commands] lists the telecommands and reports. Stores are made by configuration,
// not by telecommand. Nothing here is safe for concurrent use.
package store
