package main

import (
	"bytes"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

// minGuessedFrame is the size of the smallest frame that frameHint looks for.
const minGuessedFrame = 32

// frameHint names the flags for a sample of frames, if those given are others.
func frameHint(sample []byte, o options) string {
	format, packets := guessFrames(sample)
	o.reader.Prefix = 0
	switch {
	case format.Size == 0 && o.frames.Size != 0 && chained(sample, 0):
		return "this may be a file of packets; try it without -frames"
	case format.Size == 0 || format == o.frames:
		return ""
	}
	flags := fmt.Sprintf("-frames %d", format.Size)
	if format.NoCRC {
		flags += " -frame-crc=false"
	}
	if more := bestFlags(packets, 0, o.reader, explained(packets, o.reader)); more != "" {
		flags += " " + more
	}
	return "these are transfer frames; it reads with " + flags
}

// guessFrames returns the format of the frames in sample and their packets, or the zero format.
func guessFrames(sample []byte) (frame.Format, []byte) {
	tried := map[frame.Format]bool{}
	for start := range min(len(sample), 2*frame.MaxSize) {
		b := sample[start:]
		for size := minGuessedFrame; startsFrame(b) && size <= min(len(b), frame.MaxSize) && len(tried) < maxTrials; size++ {
			if format := (frame.Format{Size: size}); pus.CRC(b[:size]) == 0 && !tried[format] {
				if packets, fits := unframe(sample, format); fits {
					return format, packets
				}
				tried[format] = true
			}
		}
	}
	// Without a CRC, only the master count shows where the next frame starts.
	b, _ := bytes.CutPrefix(sample, []byte(frame.Marker))
	for size, marker := minGuessedFrame, len(sample)-len(b); size <= frame.MaxSize; size++ {
		if counted(b, marker+size) {
			format := frame.Format{Size: size, NoCRC: true}
			packets, _ := unframe(sample, format)
			return format, packets
		}
	}
	return frame.Format{}, nil
}

// startsFrame reports whether b starts like the header of a TM frame that carries packets.
func startsFrame(b []byte) bool {
	return len(b) >= minGuessedFrame && b[0]>>6 == 0 && b[4]&0x78 == 0x18
}

// counted reports whether b starts with three frames of one spacecraft that follow each other.
func counted(b []byte, stride int) bool {
	for n := range 3 {
		next := b[min(n*stride, len(b)):]
		if !startsFrame(next) || next[0] != b[0] || next[1]>>4 != b[1]>>4 || next[2] != b[2]+byte(n) {
			return false
		}
	}
	return true
}

// unframe returns the packets in a sample of frames, and whether half of it is such frames.
func unframe(sample []byte, format frame.Format) (packets []byte, fits bool) {
	r, err := frame.NewReader(bytes.NewReader(sample), frame.ReaderConfig{Format: format})
	for err == nil {
		var p frame.Packet
		p, err = r.Next()
		packets = append(packets, p.Bytes...)
	}
	return packets, r != nil && 2*int(r.Counts().Frames)*format.Size >= max(1, len(sample))
}
