//go:build !purego

package pus

import "testing"

func TestFoldedCRCMatchesBitwise(t *testing.T) {
	for _, path := range []struct {
		name            string
		wide, available bool
	}{{"128-bit", false, hasFold}, {"512-bit", true, hasWideFold}} {
		t.Run(path.name, func(t *testing.T) {
			if !path.available {
				t.Skip("this processor lacks the instructions")
			}
			checkCRC(t, 16, func(crc uint16, data []byte) uint16 { return crcFold(crc, data, &folding, path.wide) })
		})
	}
}
