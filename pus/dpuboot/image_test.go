package dpuboot_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

type code = []dpuboot.Instruction

func TestPageFormatOfTable4_1(t *testing.T) {
	im := must(dpuboot.Pack(dpuboot.Program{
		{Address: 0x3FFFF, Code: code{0xA1A2A3A4A5A6}},
		{Address: 0x12345, Code: code{0x010203040506, 0x0708090A0B0C, 0x0D0E0F101112}},
	}, 0, 2))
	first, second := testenv.Hex(t, "01020304 05060708 090A0B0C 0D0E0F10 1112"), testenv.Hex(t, "A1A2A3A4A5A6")
	page := func(header string, code []byte) (p [4096]byte) {
		copy(p[:], slices.Concat(testenv.Hex(t, header), crc(code), make([]byte, 4), crc(slices.Concat(first, second)), code))
		copy(p[22:], crc(p[:]))
		return p
	}
	assert.Equal(t, dpuboot.Image{
		{Number: 1, Data: page("12345003 00010002 00000C00 00000000 00000008", first)},
		{Number: 3, Data: page("3FFFF001 00020002 00000000 00000000 00000008", second)},
	}, im)

	writes := im[1].Writes()
	require.Len(t, writes, 18)
	assert.Len(t, encode(must(writes[0].TC())), 248)
	assert.Equal(t, dpuboot.Write{Address: 3*1024 + 17*57, Data: make([]byte, 55*4)}, writes[17])
}

func TestImageHoldsItsProgramAndShowsAnyFlippedBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.OneOf(rapid.IntRange(1, 2100), rapid.IntRange(677, 679)).Draw(t, "size")
		skip := rapid.SliceOf(rapid.IntRange(0, 8)).Draw(t, "skip")
		p := dpuboot.SampleProgram(uint64(size), size)
		im := must(dpuboot.Pack(p, skip...))
		require.Len(t, im, 2+(size+677)/678)
		for i := range im {
			require.NotContains(t, skip, im[i].Number)
		}
		require.Equal(t, dpuboot.Program{{Code: slices.Concat(p[0].Code, p[1].Code)}, {Address: 0x4000, Code: p[2].Code}}, must(im.Program()))

		_, err := im[:len(im)-1].Program()
		require.ErrorIs(t, err, pus.ErrData)
		bit := rapid.IntRange(0, len(im)<<15-1).Draw(t, "bit")
		im[bit>>15].Data[bit>>3&4095] ^= 1 << (bit & 7)
		_, err = im.Program()
		require.ErrorIs(t, err, pus.ErrData)
	})
}

func TestProgramsThatCannotBePacked(t *testing.T) {
	var scattered dpuboot.Program
	for i := range uint32(513) {
		scattered = append(scattered, dpuboot.Section{Address: i, Code: code{0}})
	}
	for _, c := range []struct {
		p    dpuboot.Program
		skip []int
		want error
	}{
		{nil, nil, dpuboot.ErrSection},
		{dpuboot.Program{{Code: code{1 << 48}}}, nil, dpuboot.ErrSection},
		{dpuboot.Program{{Address: 1, Code: code{0}}, {Code: code{0, 0}}}, nil, dpuboot.ErrOverlap},
		{dpuboot.Program{{Address: 0xFFFFFFFF, Code: code{0, 0}}}, nil, dpuboot.ErrTooLarge},
		{scattered, nil, dpuboot.ErrTooLarge},
		{scattered[:512], []int{5}, dpuboot.ErrTooLarge},
		{flight(), []int{512}, pus.ErrConfig},
	} {
		_, err := dpuboot.Pack(c.p, c.skip...)
		assert.ErrorIs(t, err, c.want)
	}
}

func TestEqualIgnoresOnlyTheCutting(t *testing.T) {
	p := dpuboot.Program{{Name: "a", Address: 4, Code: code{1, 2}}}
	assert.True(t, p.Equal(dpuboot.Program{{Address: 5, Code: code{2}}, {Address: 4, Code: code{1}}, {DataMemory: true}}))
	assert.False(t, p.Equal(dpuboot.Program{{Address: 4, Code: code{1, 3}}}))
	assert.False(t, p.Equal(dpuboot.Program{{Address: 5, Code: code{1, 2}}}))
}

// linked has an optional header, sections out of order, one in data memory, one
// that only reserves room, and a symbol.
const linked = `1C52 0400 00000000 CF000000 01000000 0400 0300  EEEEEEEE
	7365675F706D636F 00400000 00400000 0C000000 B8000000 00000000 00000000 0000 0000 01000000
	7365675F646D6461 00000000 00000000 05000000 C4000000 00000000 00000000 0000 0000 02000000
	7365675F72746800 08000000 08000000 06000000 C9000000 00000000 00000000 0000 0000 01000000
	6865617000000000 00800000 00800000 00600000 00000000 00000000 00000000 0000 0000 01000000
	010203040506 0708090A0B0C  DDDDDDDDDD  063E00004000  000000000000000000000000000000000000`

func TestReadExecutable(t *testing.T) {
	file := testenv.Hex(t, linked)
	p := must(dpuboot.ReadExecutable(bytes.NewReader(file)))
	assert.Equal(t, dpuboot.Program{
		{Name: "seg_pmco", Address: 0x4000, Code: code{0x010203040506, 0x0708090A0B0C}},
		{Name: "seg_dmda", DataMemory: true},
		{Name: "seg_rth", Address: 8, Code: code{0x063E00004000}},
		{Name: "heap", Address: 0x8000},
	}, p)
	assert.Equal(t, p, must(dpuboot.ReadExecutable(bytes.NewReader(must(p.Executable())))))

	for size := range file {
		_, err := dpuboot.ReadExecutable(bytes.NewReader(file[:size]))
		require.ErrorIs(t, err, dpuboot.ErrExecutable)
		require.ErrorContains(t, err, "cut short")
	}
	file[40] = 11
	_, err := dpuboot.ReadExecutable(bytes.NewReader(file))
	assert.ErrorContains(t, err, `"seg_pmco" has 11 bytes`)
	_, err = dpuboot.Program{{Name: "nine_long"}}.Executable()
	assert.ErrorIs(t, err, dpuboot.ErrSection)
}
