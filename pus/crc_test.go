package pus

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// bitwiseCRC is the shift register of the standard, one bit at a time.
func bitwiseCRC(crc uint16, data []byte) uint16 {
	for _, b := range data {
		for bit := 7; bit >= 0; bit-- {
			feedback := crc>>15 ^ uint16(b>>bit&1)
			if crc <<= 1; feedback != 0 {
				crc ^= 1<<12 | 1<<5 | 1
			}
		}
	}
	return crc
}

// checkCRC tries every length from shortest to past four wide folds at every
// alignment, then every 61st length up to the largest packet.
func checkCRC(t *testing.T, shortest int, update func(uint16, []byte) uint16) {
	data := make([]byte, MaxPacket+64)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	for offset := range 64 {
		preset := uint16(0xFFFF - 1021*offset)
		want, longest := preset, 1400
		if offset == 0 {
			longest = MaxPacket
		}
		for n := 0; n <= longest; n++ {
			if n >= shortest && (n <= 1400 || n%61 == 0 || n == MaxPacket) {
				if got := update(preset, data[offset:offset+n]); got != want {
					t.Fatalf("%d bytes at offset %d: 0x%04X, want 0x%04X", n, offset, got, want)
				}
			}
			want = bitwiseCRC(want, data[offset+n:][:1])
		}
	}
}

func TestCRCMatchesBitwise(t *testing.T)       { checkCRC(t, 0, UpdateCRC) }
func TestSlicedCRCMatchesBitwise(t *testing.T) { checkCRC(t, 0, crcSliced) }

func TestCRCCatalogueCheckValue(t *testing.T) {
	require.Equal(t, uint16(0x29B1), CRC([]byte("123456789")))
}

func TestCRCOverZerosInConstantTime(t *testing.T) {
	want := uint16(0xBEEF)
	for n := 0; n <= MaxPacket; n++ {
		if got := crcZeros(0xBEEF, n); got != want {
			t.Fatalf("%d zeros: 0x%04X, want 0x%04X", n, got, want)
		}
		want = bitwiseCRC(want, []byte{0})
	}
}
