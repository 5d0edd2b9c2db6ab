package frame

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

const (
	// Channels is the number of virtual channels.
	Channels = 8
	// IdleChannel is the channel that carries idle frames by custom.
	IdleChannel = 7
	// MaxSize is the size of the largest frame, in bytes.
	MaxSize = 2048
	// Marker precedes each frame on the air, and in some recordings.
	Marker = "\x1A\xCF\xFC\x1D"

	// NoPacket is the pointer of a frame in which no packet starts.
	NoPacket = 0x7FF
	// OnlyIdle is the pointer of a frame that carries nothing.
	OnlyIdle = 0x7FE
)

const (
	headerSize    = 6
	clcwSize      = 4
	maxSpacecraft = 0x3FF
	maxSecondary  = 63
	longCountSize = 3

	versionMask   = 0xC000 // of the first word
	clcwFlag      = 0x0001
	secondaryFlag = 0x8000 // of the third word
	modeMask      = 0x7800 // sync, order and segment length
	packetMode    = 0x1800 // whole packets, in forward order
	pointerMask   = 0x07FF
)

// Format holds a mission's choices that a frame does not state itself.
type Format struct {
	// Size is that of every frame, without a marker, up to [MaxSize] bytes.
	Size int
	// NoCRC says that frames do not end in a checksum.
	NoCRC bool
	// LongCount says that the secondary header holds 24 higher bits of the
	// channel's count, so that a loss of 256 frames or more is counted in full.
	LongCount bool
	// CLCW says that a [Writer] puts the control word into every frame. Readers
	// go by each frame's own flag.
	CLCW bool
}

// HerschelPlanck returns the format of Herschel and Planck, whose frames hold
// 1,099 bytes of packets. We know it second-hand, from SCI-PT-ICD-7527.
func HerschelPlanck() Format { return Format{Size: 1115, LongCount: true, CLCW: true} }

// Validate returns an error that wraps [pus.ErrConfig] if the size is out of range.
func (f Format) Validate() error {
	if f.DataSize() < 1 || f.Size > MaxSize {
		return fmt.Errorf("frame: %w: size %d, want %d to %d", pus.ErrConfig, f.Size, f.Size-f.DataSize()+1, MaxSize)
	}
	return nil
}

// DataSize returns how many bytes of packets a [Writer] puts into a frame.
func (f Format) DataSize() int {
	n := f.Size - headerSize - f.trailer(f.CLCW)
	if f.LongCount {
		n -= 1 + longCountSize
	}
	return n
}

func (f Format) trailer(clcw bool) (n int) {
	if clcw {
		n = clcwSize
	}
	if !f.NoCRC {
		n += 2
	}
	return n
}

// Frame is one TM transfer frame. The slices of a decoded one alias its bytes.
//
//	version 2 | Spacecraft 10 | Channel 3 | HasCLCW 1 | MasterCount 8 | Count 8 |
//	secondary header 1 | sync 1 | order 1 | segment 2 | Pointer 11 |
//	[version 2 | size-1 6 | Secondary] | Data | [CLCW 32] | [CRC 16]
type Frame struct {
	Spacecraft  uint16
	Channel     uint8
	MasterCount uint8 // counts the frames of all channels
	Count       uint8 // counts those of this channel
	// Pointer is where in Data the first packet starts, [NoPacket] or [OnlyIdle].
	Pointer   uint16
	Secondary []byte // the secondary header after its first byte; empty for none
	Data      []byte
	HasCLCW   bool
	CLCW      CLCW
}

// Append appends the encoded frame, whose parts must make up exactly the
// format's size. After an error dst is returned unchanged.
func (f Format) Append(dst []byte, fr Frame) ([]byte, error) {
	size := headerSize + len(fr.Data) + f.trailer(fr.HasCLCW)
	if len(fr.Secondary) > 0 {
		size += 1 + len(fr.Secondary)
	}
	switch {
	case size != f.Size || size > MaxSize:
		return dst, fmt.Errorf("frame: %w: the parts make %d bytes, want %d", pus.ErrLength, size, min(f.Size, MaxSize))
	case fr.Spacecraft > maxSpacecraft:
		return dst, fmt.Errorf("frame: %w: spacecraft %d, want at most %d", pus.ErrData, fr.Spacecraft, maxSpacecraft)
	case fr.Channel >= Channels:
		return dst, channelError(fr.Channel)
	case len(fr.Secondary) > maxSecondary:
		return dst, fmt.Errorf("frame: %w: secondary header of %d bytes, want at most %d", pus.ErrData, len(fr.Secondary), maxSecondary)
	case !fr.pointsInside():
		return dst, fr.pointerError()
	}
	return f.append(dst, &fr), nil
}

func (f Format) append(dst []byte, fr *Frame) []byte {
	start := len(dst)
	id, status := fr.Spacecraft<<4|uint16(fr.Channel)<<1, packetMode|fr.Pointer
	if fr.HasCLCW {
		id |= clcwFlag
	}
	if len(fr.Secondary) > 0 {
		status |= secondaryFlag
	}
	dst = pus.AppendWords(dst, id, uint16(fr.MasterCount)<<8|uint16(fr.Count), status)
	if len(fr.Secondary) > 0 {
		dst = append(append(dst, byte(len(fr.Secondary))), fr.Secondary...)
	}
	dst = append(dst, fr.Data...)
	if fr.HasCLCW {
		dst = binary.BigEndian.AppendUint32(dst, uint32(fr.CLCW))
	}
	if !f.NoCRC {
		dst = pus.AppendWords(dst, pus.CRC(dst[start:]))
	}
	return dst
}

// Decode checks and decodes one whole frame without allocating. Its error wraps
// [pus.ErrLength], [pus.ErrCRC] or [pus.ErrData].
func (f Format) Decode(b []byte) (Frame, error) {
	if len(b) != f.Size || len(b) <= headerSize {
		return Frame{}, fmt.Errorf("frame: %w: %d bytes, want %d", pus.ErrLength, len(b), max(f.Size, headerSize+1))
	}
	if !f.NoCRC && pus.CRC(b) != 0 {
		return Frame{}, fmt.Errorf("frame: %w: 0x%04X, want 0x%04X", pus.ErrCRC, binary.BigEndian.Uint16(b[len(b)-2:]), pus.CRC(b[:len(b)-2]))
	}
	fr, ok := f.split(b)
	switch {
	case ok:
		return fr, nil
	case fr.Data != nil:
		return Frame{}, fr.pointerError()
	}
	return Frame{}, fmt.Errorf("frame: %w: header % X, want version 0, whole packets and room for data", pus.ErrData, b[:headerSize])
}

// split takes a frame apart if its header makes sense. It ignores the CRC.
func (f Format) split(b []byte) (Frame, bool) {
	id, status := binary.BigEndian.Uint16(b), binary.BigEndian.Uint16(b[4:])
	if id&versionMask != 0 || status&modeMask != packetMode {
		return Frame{}, false
	}
	fr := Frame{
		Spacecraft: id >> 4, Channel: uint8(id>>1) % Channels, HasCLCW: id&clcwFlag != 0,
		MasterCount: b[2], Count: b[3], Pointer: status & pointerMask,
	}
	from, to := headerSize, len(b)-f.trailer(fr.HasCLCW)
	if status&secondaryFlag != 0 {
		from += 1 + int(b[headerSize]&maxSecondary)
	}
	if from >= to {
		return Frame{}, false
	}
	if from > headerSize {
		fr.Secondary = b[headerSize+1 : from : from]
	}
	fr.Data = b[from:to:to]
	if fr.HasCLCW {
		fr.CLCW = CLCW(binary.BigEndian.Uint32(b[to:]))
	}
	return fr, fr.pointsInside()
}

func (fr *Frame) pointsInside() bool {
	return fr.Pointer == NoPacket || fr.Pointer == OnlyIdle || int(fr.Pointer) < len(fr.Data)
}

func (fr *Frame) pointerError() error {
	return fmt.Errorf("frame: %w: pointer %d, want below %d", pus.ErrData, fr.Pointer, len(fr.Data))
}

func channelError(channel uint8) error {
	return fmt.Errorf("frame: %w: channel %d, want below %d", pus.ErrData, channel, Channels)
}

// packetSize reads the size from a packet's primary header.
func packetSize(b []byte) int { return int(binary.BigEndian.Uint16(b[4:])) + pus.HeaderSize + 1 }

// CLCW is the command link control word, which tells ground how its
// telecommand frames are being received. Combine the constants with |.
//
//	type 1 | version 2 | status 3 | COP 2 | channel 6 | spare 2 | no RF 1 | no lock 1 |
//	lockout 1 | wait 1 | retransmit 1 | B counter 2 | spare 1 | next frame expected 8
type CLCW uint32

// The flags of a [CLCW].
const (
	COP1       CLCW = 1 << 24 // the protocol in use; alone, it is the word of a link at rest
	NoRF       CLCW = 1 << 15 // no carrier is heard
	NoLock     CLCW = 1 << 14 // no bits are recognised
	Lockout    CLCW = 1 << 13
	Wait       CLCW = 1 << 12
	Retransmit CLCW = 1 << 11
)

// Channel returns the telecommand channel that the word is about.
func (c CLCW) Channel() uint8 { return uint8(c>>18) & 0x3F }

// Next returns the number of the telecommand frame that is expected next.
func (c CLCW) Next() uint8 { return uint8(c) }
