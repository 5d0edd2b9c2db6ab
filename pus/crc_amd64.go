//go:build !purego

package pus

import "golang.org/x/sys/cpu"

var (
	hasFold     = cpu.X86.HasPCLMULQDQ && cpu.X86.HasSSSE3 && cpu.X86.HasSSE41
	hasWideFold = hasFold && cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VPCLMULQDQ
)

// foldConstants is read by the assembly. Multiplying the two halves of a
// 16-byte block by the pair byN moves it N bytes further on in the message.
type foldConstants struct {
	by16, by32, by48, by64, by128, by192, by256 [2]uint64

	reduce  [2]uint64 // x^80 divided by the polynomial: quotient less its top term, remainder
	reverse [16]byte  // the shuffle that makes a block big-endian
	shift   [48]byte  // a window on this is a shuffle that shifts by whole bytes
}

var folding = func() foldConstants {
	by := func(n int) [2]uint64 { return [2]uint64{uint64(crcPower(8 * n)), uint64(crcPower(8*n + 64))} }
	k := foldConstants{by16: by(16), by32: by(32), by48: by(48), by64: by(64), by128: by(128), by192: by(192), by256: by(256)}
	for n := 16; n < 80; n++ {
		k.reduce[0] = k.reduce[0]<<1 | uint64(crcPower(n)>>15)
	}
	k.reduce[1] = uint64(crcPower(80))
	for i := range byte(16) {
		k.reverse[i] = 15 - i
		k.shift[i], k.shift[16+i], k.shift[32+i] = 0x80, i, 0x80
	}
	return k
}()

// crcFold needs at least 16 bytes. With wide it uses 512-bit registers.
//
//go:noescape
func crcFold(crc uint16, data []byte, k *foldConstants, wide bool) uint16

func updateCRC(crc uint16, data []byte) uint16 {
	if hasFold && len(data) >= 16 {
		return crcFold(crc, data, &folding, hasWideFold)
	}
	return crcSliced(crc, data)
}
