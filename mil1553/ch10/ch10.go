// Package ch10 reads and writes IRIG 106 Chapter 10 recordings, the file format
// of flight-test recorders and bus analysers.
//
// A recording is a run of packets, each from one channel and of one type. It
// opens with a setup record in TMATS (the Telemetry Attributes Transfer
// Standard, a text that names the channels). Packets are stamped by a free
// 10 MHz counter, and time packets tie that counter to the calendar.
//
// A [Writer] records MIL-STD-1553 messages; give it to [mil1553.SimBus.Tap]. A
// [Reader] returns packets of every type, reads on past damage and says where
// it was. [Packet.Messages] decodes the 1553 ones.
package ch10

import (
	"encoding/binary"
	"errors"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/mil1553"
)

// Type says what a packet holds.
type Type uint8

// The types that this package decodes. A [Reader] returns the others as they are.
const (
	TypeSetup Type = 0x01 // TMATS text
	TypeTime  Type = 0x11 // time, format 1
	Type1553  Type = 0x19 // MIL-STD-1553, format 1
)

// Causes of a [DamageError], and errors of the [Packet] methods.
var (
	ErrHeader    = errors.New("no valid packet header")
	ErrChecksum  = errors.New("wrong data checksum")
	ErrTruncated = errors.New("packet cut short")
	ErrBody      = errors.New("malformed packet body")
	ErrType      = errors.New("wrong packet type")
)

// DamageError names a part of a recording that could not be read.
type DamageError struct {
	Offset int64 // from the start of the file
	Size   int64 // of the part left out
	Err    error // the cause
}

// Error gives the offset, the cause and the length.
func (e *DamageError) Error() string {
	return fmt.Sprintf("ch10: offset %d: %v; %d bytes left out", e.Offset, e.Err, e.Size)
}

// Unwrap returns the cause.
func (e *DamageError) Unwrap() error { return e.Err }

// The packet header, little-endian:
//
//	0     2        4              8            12       13        14     15    16       22
//	sync  channel  packet length  data length  version  sequence  flags  type  counter  checksum
const (
	syncPattern   = 0xEB25
	headerSize    = 24
	secondarySize = 12
	channelWord   = 4 // the channel-specific word that opens each body

	flagChecksum      = 0x03
	flagAbsoluteStamp = 0x40
	flagSecondary     = 0x80

	maxPacket = 512 << 10
	maxSetup  = 16 << 20

	tick        = 100 * time.Nanosecond
	counterMask = 1<<48 - 1
)

// Each 1553 message: time 8, block status 2, two gaps, byte length 2, words.
const (
	messageHeader = 14
	statusSideB   = 1 << 13
	statusError   = 1 << 12
	statusRTToRT  = 1 << 11
)

var errorBits = [...]struct {
	bit uint16
	err mil1553.Errors
}{
	{1 << 10, mil1553.WrongFormat}, {1 << 9, mil1553.NoResponse}, {1 << 5, mil1553.WrongCount},
	{1 << 4, mil1553.WrongSync}, {1 << 3, mil1553.InvalidWord},
}

var le = binary.LittleEndian

// checksum adds up b in units of 1, 2 or 4 bytes.
func checksum(b []byte, width int) uint32 {
	var sum uint32
	switch width {
	case 1:
		for _, v := range b {
			sum += uint32(v)
		}
		return sum & 0xFF
	case 2:
		for ; len(b) >= 2; b = b[2:] {
			sum += uint32(le.Uint16(b))
		}
		return sum & 0xFFFF
	}
	for ; len(b) >= 4; b = b[4:] {
		sum += le.Uint32(b)
	}
	return sum
}

func counterTime(b []byte) time.Duration { return time.Duration(le.Uint64(b)&counterMask) * tick }
