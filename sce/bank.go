package sce

import (
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// pageWords is also the size of an EEPROM checksum block.
const pageWords = 256

// bank is one memory. A page that is all zero need take no room.
type bank struct {
	first    uint32 // address as the boot software sees it
	words    uint32
	wordSize int
	pages    []*[pageWords]uint64
	stuck    []stuckBit
}

type stuckBit struct {
	word        uint32
	mask, level uint64
}

func newBank(first, words uint32, wordSize int) *bank {
	return &bank{first: first, words: words, wordSize: wordSize, pages: make([]*[pageWords]uint64, (words+pageWords-1)/pageWords)}
}

// holds reports whether n words from the address are all in the bank.
func (b *bank) holds(address, n uint32) bool {
	return address >= b.first && uint64(address-b.first)+uint64(n) <= uint64(b.words)
}

func (b *bank) read(word uint32) (value uint64) {
	if page := b.pages[word/pageWords]; page != nil {
		value = page[word%pageWords]
	}
	for _, s := range b.stuck {
		if s.word == word {
			value = value&^s.mask | s.level
		}
	}
	return value
}

// write reports whether the value reads back.
func (b *bank) write(word uint32, value uint64) bool {
	page := &b.pages[word/pageWords]
	if *page == nil && value != 0 {
		*page = new([pageWords]uint64)
	}
	if *page != nil {
		(*page)[word%pageWords] = value
	}
	return b.read(word) == value
}

// blank reports whether a page is certain to read as zeros.
func (b *bank) blank(page uint32) bool {
	return b.pages[page] == nil && !slices.ContainsFunc(b.stuck, func(s stuckBit) bool { return s.word/pageWords == page })
}

func (b *bank) erase() { clear(b.pages) }

// sound writes and reads back both values of every bit of a word, and leaves it zero.
func (b *bank) sound(word uint32) bool {
	even := uint64(0x5555555555555555) >> (64 - 8*b.wordSize)
	ok := b.write(word, even) && b.write(word, even<<1)
	return b.write(word, 0) && ok
}

// checksum continues a CRC over n words.
func (b *bank) checksum(crc uint16, first, n uint32) uint16 {
	var buffer [pageWords * 6]byte
	for n > 0 {
		words := min(n, pageWords)
		part := buffer[:int(words)*b.wordSize]
		b.copyOut(part, first)
		crc = pus.UpdateCRC(crc, part)
		first, n = first+words, n-words
	}
	return crc
}

func (b *bank) copyOut(p []byte, word uint32) {
	for ; len(p) > 0; p, word = p[b.wordSize:], word+1 {
		value := b.read(word)
		for i := b.wordSize - 1; i >= 0; i-- {
			p[i], value = byte(value), value>>8
		}
	}
}

// ReadAt serves a memory.Server, which keeps to whole words inside the bank.
func (b *bank) ReadAt(p []byte, offset int64) (int, error) {
	b.copyOut(p, uint32(offset)/uint32(b.wordSize))
	return len(p), nil
}

// WriteAt writes every word, and fails if one does not read back.
func (b *bank) WriteAt(p []byte, offset int64) (int, error) {
	var err error
	word := uint32(offset) / uint32(b.wordSize)
	for bytes := range slices.Chunk(p, b.wordSize) {
		var value uint64
		for _, x := range bytes {
			value = value<<8 | uint64(x)
		}
		if !b.write(word, value) {
			err = fmt.Errorf("%w: 0x%08X reads 0x%X, want 0x%X", errReadBack, b.first+word, b.read(word), value)
		}
		word++
	}
	return len(p), err
}

var errReadBack = errors.New("word does not read back")
