// Package frame puts packets into telemetry (TM) transfer frames, and takes them
// out again.
//
// A spacecraft's radio sends an unbroken row of frames of one size, in the
// format of the CCSDS (Consultative Committee for Space Data Systems). Each
// belongs to one of eight virtual channels, and the packets of a channel lie
// end to end through its frames. A frame may end in a [CLCW], the command link
// control word, and in a CRC (cyclic redundancy check).
//
// A [Writer] makes frames. A [Decoder] takes them one at a time, as from a
// receiver, and a [Reader] finds them in a file. Both count what was lost and
// give every packet that is still whole. None allocates for a frame, and none
// is safe for concurrent use.
//
// Telecommand frames, their retransmission protocol (COP-1), the frames of
// Advanced Orbiting Systems (AOS), randomising and error-correcting codes are not here.
package frame
