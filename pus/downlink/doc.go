// Package downlink is the way from a spacecraft's telemetry to ground: a radio
// link of limited rate, which ground hears only during passes.
//
// A [Link] is given every packet. It sends live those that the present rate allows,
// and puts all into a mass memory of package store. What room is left in a pass
// goes to the stores' dumps, in the stores' order, so ground gets what it lacks
// and gets it once. All travels in transfer frames, on virtual channels that take
// turns by priority. A [Plan] says what each rate carries, and [Passes] when ground
// listens.
//
// The link knows whether ground hears it. It sends nothing into the void, and a
// frame that the end of a pass cuts short goes again at the next. That stands for a
// ground that asks for what it has missed. Noise and light time are not modelled.
//
// Service 14 of the Packet Utilisation Standard (PUS) chooses what may go live:
// see [Commands]. Nothing here is safe for concurrent use.
package downlink
