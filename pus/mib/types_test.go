package mib_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus/mib"
)

// oneOf is a database with one parameter of a type, in a packet and in a command.
func oneOf(ptc, pfc, bit int) string {
	return fmt.Sprintf(fixed+`pcf A||||%[1]d|%[2]d
		plf A|1|%[3]d|%[4]d
		ccf C||||||8|4|1
		cdf C|E|||%[5]d||A
		cpc A||%[1]d|%[2]d`, ptc, pfc, 16+bit/8, bit%8, bit)
}

func TestEveryTypeBothWays(t *testing.T) {
	for _, c := range []struct {
		ptc, pfc     int
		digits, text string
	}{
		{1, 0, "80", "1"}, {2, 3, "A0", "5"}, {6, 9, "FF80", "511"},
		{3, 0, "F0", "15"}, {3, 13, "010203", "66051"}, {3, 15, "010000000000", "1099511627776"},
		{3, 16, "FFFFFFFFFFFFFFFF", "18446744073709551615"},
		{4, 1, "80", "-16"}, {4, 12, "FFF6", "-10"}, {4, 16, "8000000000000000", "-9223372036854775808"},
		{5, 1, "C0200000", "-2.5"}, {5, 2, "3FB999999999999A", "0.1"},
		// MIL-STD-1750A: a two's-complement fraction, times two to the exponent.
		{5, 3, "40000001", "1"}, {5, 3, "50000004", "10"}, {5, 3, "80000000", "-1"}, {5, 3, "400000FF", "0.25"},
		{5, 3, "00000000", "0"}, {5, 4, "500000040000", "10"}, {5, 4, "A00000FF0000", "-0.375"}, {5, 4, "400000280001", "5.4975581389e+11"},
		{7, 2, "BEEF", "beef"}, {7, 0, "010203", "010203"}, {8, 4, "48690000", "Hi"}, {8, 0, "48692121", "Hi!!"},
		{9, 0, "2E 00000064 8000", "100.5"}, {9, 1, "0001 000003E9", "86401.001"}, {9, 2, "0001 000003E8 01F4", "86401.0005"},
		{9, 3, "FF", "255"}, {9, 17, "80000000 4000", "2147483648.25"}, {9, 18, "00000001 C00000", "1.75"},
		{9, 30, "00000002 0007A120", "2.5"}, {10, 4, "FE80", "-1.5"}, {10, 15, "FFFFFFFF", "-1"},
		{12, 1, "1801C0000001AABB", "1801c0000001aabb"},
	} {
		db := open(t, oneOf(c.ptc, c.pfc, 0))
		assert.Equal(t, "A="+c.text, decode(t, db.NewDecoder(), c.digits), c)
		tc, err := db.Build("C", mib.Arg{Name: "A", Value: c.text})
		require.NoError(t, err, c)
		assert.Equal(t, testenv.Hex(t, c.digits), tc.Data, c)
	}
}

func TestValuesThatDoNotFit(t *testing.T) {
	for _, c := range []struct {
		ptc, pfc int
		text     string
	}{
		{3, 4, "256"}, {3, 4, "-1"}, {3, 4, "1.5"}, {4, 4, "128"}, {4, 4, "-129"}, {5, 1, "1e39"}, {5, 2, "NaN"}, {5, 3, "1e39"},
		{7, 2, "AA"}, {7, 0, "ABC"}, {8, 1, "AB"}, {9, 3, "256"}, {9, 17, "-1"}, {9, 1, "-1"}, {10, 3, "128"}, {10, 17, "soon"},
	} {
		_, err := open(t, oneOf(c.ptc, c.pfc, 0)).Build("C", mib.Arg{Name: "A", Value: c.text})
		assert.ErrorIs(t, err, mib.ErrArgument, c)
	}
}

func TestWaysToWriteATime(t *testing.T) {
	// 30 March 2006 is day 17,620 from 1958, and TAI was 33 s ahead of UTC.
	const seconds = 17620*86400 + 8*3600 + 58*60 + 51 + 33
	for _, c := range []struct {
		ptc        int
		text, want string
	}{
		{9, "2006.089.08.58.51.500", fmt.Sprintf("%08X8000", seconds)}, {9, "2006-03-30T08:58:51Z", fmt.Sprintf("%08X0000", seconds)},
		{10, "1h0.5s", "00000E108000"}, {10, "001.00.00.01", "000151810000"}, {10, "-00.00.01.500", "FFFFFFFE8000"},
	} {
		tc, err := open(t, oneOf(c.ptc, 17, 0)).Build("C", mib.Arg{Name: "A", Value: c.text})
		require.NoError(t, err)
		assert.Equal(t, testenv.Hex(t, c.want), tc.Data, c.text)
	}
}

func TestLittleEndian(t *testing.T) {
	d := open(t, fixed+"pcf A||||4|13|||||||||||||||||L\nplf A|1|16|0").NewDecoder()
	assert.Equal(t, "A=-2", decode(t, d, "FEFFFF"))
}

func TestAnyWidthAtAnyBit(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, bit := rapid.IntRange(1, 64).Draw(t, "width"), rapid.IntRange(0, 64).Draw(t, "bit")
		data := rapid.SliceOfN(rapid.Byte(), 16, 16).Draw(t, "data")
		want := new(big.Int).SetBytes(data)
		want.Rsh(want, uint(128-bit-width)).Mod(want, new(big.Int).Lsh(big.NewInt(1), uint(width)))
		db := open(t, oneOf(2, width, bit))
		tc, err := db.Build("C", mib.Arg{Name: "A", Value: want.String()})
		require.NoError(t, err)
		for _, data := range [][]byte{data, tc.Data} {
			p, err := db.NewDecoder().Decode(packet(t, 25, data))
			require.NoError(t, err)
			require.Equal(t, "A="+want.String(), show(p))
		}
	})
}
