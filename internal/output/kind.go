package output

import (
	"bytes"
	"slices"
)

// headSize is how much of an existing file a Kind is shown.
const headSize = 1 << 16

// A Kind tells an earlier output, which may be replaced, from any other file.
type Kind struct {
	// Name completes "is not ...", as in "a PNG image".
	Name string
	// Is sees up to the first 64 KiB of a file that is not empty.
	Is func(head []byte) bool

	grows bool
}

// Growing marks a kind that is of use before it is whole, as a recording is. Where
// it replaces nothing, such a file grows under its own name.
func (k Kind) Growing() Kind {
	k.grows = true
	return k
}

// Starting is the kind of the files that start with one of the prefixes.
func Starting(name string, prefixes ...string) Kind {
	return Kind{Name: name, Is: func(head []byte) bool {
		head = bytes.TrimPrefix(head, []byte("\uFEFF")) // an editor may have saved it since
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
	}}
}

// Containing is the kind of the files that have mark in their first 64 KiB.
func Containing(name, mark string) Kind {
	return Kind{Name: name, Is: func(head []byte) bool { return bytes.Contains(head, []byte(mark)) }}
}

// Packets is the kind of the files that hold space packets end to end. The last
// may be cut short.
func Packets(name string) Kind {
	return Kind{Name: name, Is: func(head []byte) bool {
		const headerSize = 6
		whole := 0
		for ; len(head) >= headerSize; whole++ {
			if version := head[0] >> 5; version != 0 {
				return false
			}
			size := headerSize + 1 + int(head[4])<<8 + int(head[5])
			if size > len(head) {
				break
			}
			head = head[size:]
		}
		return whole > 0
	}}
}
