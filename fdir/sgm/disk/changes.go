package disk

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// The changes that make an image from its base are a list of pieces:
//
//	length 32 | new bytes | offset in the base 32 | length there 32
const (
	changesKind    = "sgm changes"
	changesVersion = 1

	// The base is recognised by the first window bytes of each block.
	block, window = 256, 64
)

// A base is an image that is on the disk in full.
type base struct {
	image  []byte
	seed   maphash.Seed
	blocks map[uint64]int // their offsets; made when first needed
}

// changes describes image by the base, or returns nil if that takes over limit bytes.
func (b *base) changes(image []byte, limit int) []byte {
	if b.blocks == nil {
		b.seed, b.blocks = maphash.MakeSeed(), make(map[uint64]int, len(b.image)/block)
		// From the end, so that the first of equal blocks stays and matches longest.
		for at := len(b.image)/block*block - block; at >= 0; at -= block {
			b.blocks[maphash.Bytes(b.seed, b.image[at:at+window])] = at
		}
	}
	var pieces []byte
	piece := func(fresh []byte, from, size int) {
		pieces = append(binary.BigEndian.AppendUint32(pieces, uint32(len(fresh))), fresh...)
		pieces = binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(pieces, uint32(from)), uint32(size))
	}
	done := 0
	for at := 0; at+window <= len(image); {
		if len(pieces)+at-done > limit {
			return nil
		}
		from, ok := b.blocks[maphash.Bytes(b.seed, image[at:at+window])]
		if !ok || !bytes.Equal(image[at:at+window], b.image[from:from+window]) {
			at++
			continue
		}
		for at > done && from > 0 && image[at-1] == b.image[from-1] {
			at, from = at-1, from-1
		}
		size := commonPrefix(image[at:], b.image[from:])
		piece(image[done:at], from, size)
		at += size
		done = at
	}
	if piece(image[done:], 0, 0); len(pieces) > limit {
		return nil
	}
	return state.Seal(changesKind, changesVersion, pieces)
}

func commonPrefix(a, b []byte) (n int) {
	const stride = 1024
	most := min(len(a), len(b))
	for n+stride <= most && bytes.Equal(a[n:n+stride], b[n:n+stride]) {
		n += stride
	}
	for n < most && a[n] == b[n] {
		n++
	}
	return n
}

// apply returns the image, or nil if the changes are damaged.
func (b *base) apply(changes []byte) (image []byte) {
	pieces, _, err := state.Open(changesKind, changesVersion, changes)
	if err != nil {
		return nil
	}
	f := pus.NewFields(pieces)
	const leastPiece = 12
	for f.Len() >= leastPiece {
		image = append(image, f.Bytes(int(f.U32()))...)
		from, size := uint64(f.U32()), uint64(f.U32())
		if from+size > uint64(len(b.image)) || uint64(len(image))+size > maxImage {
			return nil
		}
		image = append(image, b.image[from:from+size]...)
	}
	if f.End() != nil {
		return nil
	}
	return image
}
