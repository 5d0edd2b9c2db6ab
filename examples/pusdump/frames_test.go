package main

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

// framed returns frames that hold 30 packets of 58 bytes.
func framed(t *testing.T, format frame.Format, marker string) (frames [][]byte) {
	w, err := frame.NewWriter(frame.WriterConfig{Format: format, Spacecraft: 0x1E9})
	require.NoError(t, err)
	for n := range uint16(30) {
		packet, err := pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 0x10, Count: n, Service: 3, Subtype: 25, Data: make([]byte, 40)})
		require.NoError(t, err)
		require.NoError(t, w.Queue(1, packet))
	}
	for w.Queued(1) > 0 {
		frames = append(frames, w.AppendFrame([]byte(marker), 1))
	}
	return frames
}

func TestFrames(t *testing.T) {
	for flags, format := range map[string]frame.Format{
		"-frames 1115": frame.HerschelPlanck(), "-frames 223": {Size: 223}, "-frames 256 -frame-crc=false": {Size: 256, NoCRC: true},
	} {
		for _, marker := range []string{"", frame.Marker} {
			file := bytes.Join(framed(t, format, marker), nil)
			stdout, stderr, code := dumpBytes(t, flags+" -summary -json", file)
			require.Contains(t, stdout, `"16": {"packets": 30, "gaps": 0, "lost": 0,`)
			require.Empty(t, stderr)
			require.Zero(t, code)
			for _, wrong := range []string{"", "-frames 300"} {
				_, stderr, code = dumpBytes(t, wrong, file)
				require.Contains(t, stderr, "hint: these are transfer frames; it reads with "+flags+"\n")
				require.Equal(t, 1, code)
			}
		}
	}
}

func TestADamagedFrameCostsOnlyItsPackets(t *testing.T) {
	// The second frame holds bytes 215 to 429 of the packets, so parts of those with counts 3 to 7.
	frames := framed(t, frame.Format{Size: 223}, "")
	frames[1][100] ^= 1
	stdout, stderr, code := dumpBytes(t, "-frames 223 -summary -json", bytes.Join(frames, nil))
	requireInOrder(t, stdout, `"damaged": 1,`, `{"packets": 25, "gaps": 1, "lost": 5,`)
	require.Contains(t, stderr, "offset 223: ")
	require.NotContains(t, stderr, "hint")
	require.Equal(t, 1, code)
}

func TestRecordedFrames(t *testing.T) {
	file := flightFile(t, "auris_frames.raw")
	stdout, stderr, code := dumpBytes(t, "-frames 1115 -profile pus-a -summary -json", file)
	requireInOrder(t, stdout, `"sound": 112, "idle": 106`, `"17": {"packets": 1,`, `"19": {"packets": 2,`, `"20": {"packets": 3,`)
	require.Empty(t, stderr)
	require.Zero(t, code)
	_, stderr, _ = dumpBytes(t, "", file)
	require.Contains(t, stderr, "it reads with -frames 1115 -profile pus-a\n")
	_, stderr, _ = dumpBytes(t, "-frames 1115", file)
	require.Contains(t, stderr, "it reads with -profile pus-a\n")
}
