package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"unicode"

	"github.com/lagrange/lagrange/pus"
)

const (
	sampleSize = 256 << 10
	// maxTrials is how many guesses at a prefix, or at a frame's size, are tried on the sample.
	maxTrials = 32
	// The longest prefix that hint looks for, and the longest that one packet can show.
	maxGuessedPrefix, maxLonePrefix = 16 << 10, 64
)

// hint looks at the start of the input for a sign that the flags are wrong.
func hint(sample []byte, o options, damaged bool) string {
	if o.frames.Size != 0 {
		if packets, fits := unframe(sample, o.frames); fits {
			o.reader.Prefix = 0
			return packetHint(packets, o, damaged)
		}
	}
	if damaged {
		if advice := cmp.Or(otherFile(sample), frameHint(sample, o)); advice != "" {
			return advice
		}
	}
	if o.frames.Size != 0 {
		return ""
	}
	return packetHint(sample, o, damaged)
}

// otherFile names some kinds of file that hold no plain packets.
func otherFile(sample []byte) string {
	switch {
	case bytes.HasPrefix(sample, []byte("\x1f\x8b\x08")), bytes.HasPrefix(sample, []byte("PK\x03\x04")):
		return "this is a compressed file; unpack it first"
	case bytes.HasPrefix(sample, []byte("\x25\xeb")):
		return "this looks like an IRIG 106 Chapter 10 bus recording, not a file of packets"
	case isText(sample):
		return "this is text, but packets are binary; hexadecimal can be piped through xxd -r -p"
	}
	return ""
}

func packetHint(sample []byte, o options, damaged bool) string {
	used := o.reader
	if !damaged {
		if used.Profile.CRC = true; !o.reader.Profile.CRC && checked(sample, used) {
			return "these packets end in a correct CRC; leave out -crc=false to have it checked"
		}
		return timeHint(sample, o)
	}
	current := explained(sample, used)
	flags := bestFlags(sample, used.Prefix, used, current)
	prefixed := o.frames.Size == 0 && current < len(sample)/2
	for prefix, trials := 0, 0; prefixed && flags == "" && prefix <= maxGuessedPrefix && trials < maxTrials; prefix++ {
		if prefix != used.Prefix && chained(sample, prefix) {
			flags, trials = bestFlags(sample, prefix, used, current), trials+1
		}
	}
	if flags == "" {
		return timeHint(sample, o)
	}
	return "it reads with " + flags
}

// checked reports whether nearly all of the sample is packets with a correct CRC.
func checked(sample []byte, cfg pus.ReaderConfig) bool {
	cfg.PlainIdle, cfg.CRCs = false, nil
	return explained(sample, cfg) >= max(1, len(sample)*9/10)
}

// bestFlags returns the strictest flags that explain most of the sample, and
// clearly more of it than the current ones.
func bestFlags(sample []byte, prefix int, used pus.ReaderConfig, current int) (flags string) {
	margin := len(sample) / 20
	most := max(len(sample)*2/3, current+margin)
	for _, crc := range []bool{true, false} {
		// Where some CRCs are right the others are damage, which -crc=false would only hide.
		if !crc && used.Profile.CRC && current > margin {
			break
		}
		for i, profile := range profiles {
			cfg := used
			cfg.Profile, cfg.Prefix = profile, prefix
			cfg.Profile.CRC, cfg.Profile.TMTime = crc, used.Profile.TMTime
			n, timeFlag := explained(sample, cfg), ""
			if code, ok := guessTime(sample, cfg); ok {
				// Packets may even be too short for the time that was assumed.
				cfg.Profile.TMTime = code
				n, timeFlag = explained(sample, cfg), " -time "+code.String()
			}
			if n <= most {
				continue
			}
			most, flags = n+margin, "-profile "+profileNames[i]+timeFlag
			if !crc {
				flags += " -crc=false"
			}
			if prefix != 0 || used.Prefix != 0 {
				flags += fmt.Sprintf(" -prefix %d", prefix)
			}
		}
	}
	return flags
}

// explained counts the bytes of sample that read as packets.
func explained(sample []byte, cfg pus.ReaderConfig) (n int) {
	reader, err := pus.NewReader(bytes.NewReader(sample), cfg)
	if err != nil {
		return 0
	}
	// A packet between two damaged places does not count: a wrong prefix gives those.
	for run := 1; ; {
		packet, err := reader.Next()
		switch {
		case err == io.EOF:
			return n
		case err != nil:
			run = 0
		default:
			if run++; run > 1 {
				n += cfg.Prefix + packet.Size
			}
		}
	}
}

// chained reports whether the sample starts with a run of headers, each after a prefix.
func chained(sample []byte, prefix int) bool {
	cut := len(sample) == sampleSize
	links := 0
	for ; links < 8 && len(sample) > 0; links++ {
		h, err := pus.ParseHeader(sample[min(prefix, len(sample)):])
		if prefix+pus.HeaderSize+h.Size > len(sample) && cut && links > 1 {
			break
		}
		// The zeros of a longer prefix would pass for headers.
		if err != nil || prefix+h.Size > len(sample) || h == (pus.Header{Grouping: pus.MiddleSegment, Size: h.Size}) {
			return false
		}
		sample = sample[prefix+h.Size:]
	}
	// All that lies before the last packet of any file could be called its prefix.
	return links > 1 || prefix <= maxLonePrefix
}

func isText(sample []byte) bool {
	return len(sample) >= 8 && !bytes.ContainsFunc(sample, func(r rune) bool {
		return r == unicode.ReplacementChar || unicode.IsControl(r) && !unicode.IsSpace(r)
	})
}
