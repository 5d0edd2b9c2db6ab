package frame_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus/frame"
)

func TestAPacketThatThePointerCutsShortIsNotCompletedFromLaterFrames(t *testing.T) {
	var got [][]byte
	d, err := frame.NewDecoder(frame.DecoderConfig{
		Format: frame.Format{Size: 22, NoCRC: true}, OnPacket: func(p frame.Packet) { got = append(got, p.Bytes) },
	})
	require.NoError(t, err)
	packet := func(size byte) []byte { return append([]byte{0, 1, 0xC0, 0, 0, size - 7}, make([]byte, size-6)...) }
	head := func(count, pointer byte) []byte { return []byte{0, 0, count, count, 0x18, pointer} }
	require.NoError(t, d.Receive(append(head(0, 0), packet(24)[:16]...)))
	require.NoError(t, d.Receive(append(append(head(1, 4), 0, 0, 0, 0), packet(12)...)))
	require.NoError(t, d.Receive(append(append(head(2, 4), 0, 0, 0, 0), packet(12)...)))
	assert.Equal(t, [][]byte{packet(12), packet(12)}, got)
	assert.EqualValues(t, 1, d.Counts().Broken)
}
