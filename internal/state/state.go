// Package state frames what components save, so that every format starts with
// its version and carries a checksum.
//
//	version 16 | length of kind 8 | kind | payload | CRC-32 (IEEE) of all before it
package state

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"

	"github.com/lagrange/lagrange/pus"
)

// Seal frames payload. The kind, a short name such as "mtl", keeps one
// component from opening another's state.
func Seal(kind string, version uint16, payload []byte) []byte {
	b := pus.AppendWords(make([]byte, 0, 7+len(kind)+len(payload)), version)
	b = append(append(append(b, byte(len(kind))), kind...), payload...)
	return binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b))
}

// Open checks the frame and returns the payload, which aliases data, and its
// version, from 1 to latest. Its errors wrap pus.ErrCorrupt.
func Open(kind string, latest uint16, data []byte) (payload []byte, version uint16, err error) {
	if len(data) < 7 {
		return nil, 0, Corrupt(kind, fmt.Errorf("%d bytes, want at least 7", len(data)))
	}
	body := data[:len(data)-4]
	if found, want := binary.BigEndian.Uint32(data[len(body):]), crc32.ChecksumIEEE(body); found != want {
		return nil, 0, Corrupt(kind, fmt.Errorf("checksum 0x%08X, want 0x%08X", found, want))
	}
	f := pus.NewFields(body)
	version = f.U16()
	if found := f.Bytes(int(f.U8())); string(found) != kind {
		return nil, 0, Corrupt(kind, fmt.Errorf("it is the state of %q", found))
	}
	if version == 0 || version > latest {
		return nil, 0, Corrupt(kind, fmt.Errorf("format version %d, but this release reads 1 to %d", version, latest))
	}
	return f.Rest(), version, nil
}

// Corrupt words the refusal of a payload.
func Corrupt(kind string, cause error) error {
	return fmt.Errorf("%s: %w: %v", kind, pus.ErrCorrupt, cause)
}
