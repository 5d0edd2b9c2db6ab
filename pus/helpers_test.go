package pus_test

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var hp = pus.HerschelPlanck()

func withoutCRC(p pus.Profile) pus.Profile {
	p.CRC = false
	return p
}

func encodeTC(t testing.TB, p pus.Profile, tc pus.TC) []byte {
	t.Helper()
	b, err := p.AppendTC(nil, tc)
	require.NoError(t, err)
	return b
}

func encodeTM(t testing.TB, p pus.Profile, tm pus.TM) []byte {
	t.Helper()
	b, err := p.AppendTM(nil, tm)
	require.NoError(t, err)
	return b
}

// sealed returns the bytes that digits spell, followed by their CRC.
func sealed(t testing.TB, digits string) []byte {
	b := testenv.Hex(t, digits)
	return pus.AppendWords(b, pus.CRC(b))
}

// reading is all that a reader made of a stream.
type reading struct {
	packets []pus.Packet
	damage  []*pus.DamageError
}

func read(t testing.TB, src io.Reader, cfg pus.ReaderConfig) (r reading) {
	t.Helper()
	reader, err := pus.NewReader(src, cfg)
	require.NoError(t, err)
	for {
		packet, err := reader.Next()
		if damage, ok := errors.AsType[*pus.DamageError](err); ok {
			r.damage = append(r.damage, damage)
			continue
		}
		if err != nil {
			require.Equal(t, io.EOF, err)
			return r
		}
		packet.Prefix, packet.Bytes = bytes.Clone(packet.Prefix), bytes.Clone(packet.Bytes)
		r.packets = append(r.packets, packet)
	}
}

func (r reading) bytes() (all [][]byte) {
	for _, p := range r.packets {
		all = append(all, p.Bytes)
	}
	return all
}

func (r reading) offsets() (all []int64) {
	for _, p := range r.packets {
		all = append(all, p.Offset)
	}
	return all
}

// live is a stream that fails the test if it is read when nothing has been
// written, where a network connection would block.
type live struct {
	bytes.Buffer
	t      *testing.T
	reader *pus.Reader
}

func newLive(t *testing.T, p pus.Profile) *live {
	l := &live{t: t}
	var err error
	l.reader, err = pus.NewReader(l, pus.ReaderConfig{Profile: p})
	require.NoError(t, err)
	return l
}

func (l *live) Read(b []byte) (int, error) {
	require.NotZero(l.t, l.Len(), "the reader waits for more input")
	return l.Buffer.Read(b)
}

// next returns the next packet, passing over damage.
func (l *live) next() pus.Packet {
	for {
		if packet, err := l.reader.Next(); err == nil {
			return packet
		}
	}
}
