package pus_test

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

// crcless is the APID whose packets have no CRC.
type crcless pus.APID

func (c crcless) LacksCRC(packet []byte) bool {
	h, err := pus.ParseHeader(packet)
	return err == nil && h.APID == pus.APID(c)
}

func TestReaderWithPacketsThatLackTheCRC(t *testing.T) {
	packet := func(apid pus.APID, count uint16, data int) []byte {
		p := pus.HerschelPlanck()
		p.CRC = apid != 2
		b, err := p.AppendTM(nil, pus.TM{APID: apid, Count: count, Service: 3, Subtype: 25, Data: bytes.Repeat([]byte{0xA5}, data)})
		require.NoError(t, err)
		return b
	}
	idle := func(claimed, fill int) []byte {
		return append([]byte{7, 0xFF, 0xC0, 0, 0, byte(claimed - 1)}, bytes.Repeat([]byte{0x55}, fill)...)
	}
	read := func(src io.Reader, cfg pus.ReaderConfig) (told string) {
		r, err := pus.NewReader(src, cfg)
		require.NoError(t, err)
		for {
			switch p, err := r.Next(); {
			case err == io.EOF:
				return told
			case err != nil:
				told += "damage "
			case p.NoCRC:
				told += fmt.Sprintf("(%d.%d) ", p.APID, p.Count)
			default:
				told += fmt.Sprintf("%d.%d ", p.APID, p.Count)
			}
		}
	}
	cfg := pus.ReaderConfig{PlainIdle: true, CRCs: crcless(2)}
	sound := slices.Concat(idle(12, 12), packet(1, 0, 4), packet(2, 0, 4), packet(1, 1, 4), idle(1, 1), packet(2, 1, 0), idle(5, 5))
	const all = "(2047.0) 1.0 (2.0) 1.1 (2047.0) (2.1) (2047.0) "
	require.Equal(t, all, read(bytes.NewReader(sound), cfg))
	require.Equal(t, all, read(iotest.OneByteReader(bytes.NewReader(sound)), cfg))
	require.Equal(t, "damage 1.0 damage 1.1 damage ", read(bytes.NewReader(sound), pus.ReaderConfig{}), "only on request")

	flipped := packet(1, 1, 4)
	flipped[17] ^= 1
	for want, stream := range map[string][]byte{
		"1.0 damage (2.0) (2.1) ":   slices.Concat(packet(1, 0, 4), flipped, packet(2, 0, 4), packet(2, 1, 4)),
		"(2.0) damage (2.2) (2.3) ": slices.Concat(packet(2, 0, 8), packet(2, 1, 8)[:19], packet(2, 2, 8), packet(2, 3, 8)),
		"1.0 damage 1.1 1.2 ":       slices.Concat(packet(1, 0, 4), idle(34, 12), packet(1, 1, 4), packet(1, 2, 4)),
		"1.0 damage ":               slices.Concat(packet(1, 0, 4), idle(34, 12)),
	} {
		require.Equal(t, want, read(bytes.NewReader(stream), cfg))
	}
}
