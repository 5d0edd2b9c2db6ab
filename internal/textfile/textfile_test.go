package textfile

import (
	"io"
	"math"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestSavedFormsReadAlike(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":             "T°\nb",
		"marked UTF-8":      "\xEF\xBB\xBFT°\r\nb",
		"Latin-1":           "T\xB0\r\nb",
		"old Macintosh":     "T°\rb",
		"converted twice":   "T°\r\r\nb",
		"padded":            "T°\nb\x1A\x00\x00",
		"two files joined":  "\uFEFFT°\n\uFEFFb",
		"UTF-16LE":          "\xFF\xFET\x00\xB0\x00\r\x00\n\x00b\x00",
		"UTF-16BE":          "\xFE\xFF\x00T\x00\xB0\x00\n\x00b",
		"unmarked UTF-16LE": "T\x00\xB0\x00\n\x00b\x00",
		"unmarked UTF-16BE": "\x00T\x00\xB0\x00\n\x00b",
		"UTF-32LE":          "\xFF\xFE\x00\x00T\x00\x00\x00\xB0\x00\x00\x00\n\x00\x00\x00b\x00\x00\x00",
		"UTF-32BE":          "\x00\x00\xFE\xFF\x00\x00\x00T\x00\x00\x00\xB0\x00\x00\x00\n\x00\x00\x00b",
	} {
		got, err := Read(strings.NewReader(saved), math.MaxInt64)
		require.NoError(t, err, name)
		require.Equal(t, "T°\nb", got, name)
	}
}

func TestRefusals(t *testing.T) {
	got, err := Read(strings.NewReader("12345"), 5)
	require.NoError(t, err)
	require.Equal(t, "12345", got)
	_, err = Read(strings.NewReader("123456"), 5)
	require.ErrorIs(t, err, ErrTooLarge)
	_, err = Read(strings.NewReader("one\ntwo\x00three"), 99)
	require.ErrorIs(t, err, ErrBinary)
	require.ErrorContains(t, err, "line 2")
	_, err = Read(iotest.ErrReader(io.ErrClosedPipe), 99)
	require.ErrorIs(t, err, io.ErrClosedPipe)
}

func TestCellKeepsTextAsText(t *testing.T) {
	for _, formula := range []string{"=1+1", "+1", "-A1", "@SUM(A1)", " \t=1"} {
		require.Equal(t, "'"+formula, Cell(formula))
	}
	for _, text := range []string{"", " ", "a=b", "é"} {
		require.Equal(t, text, Cell(text))
	}
	require.Equal(t, `\x1b[2J\x00`, Cell("\x1b[2J\x00"))
}

func FuzzRead(f *testing.F) {
	f.Add("\xFF\xFET\x00\r\x00\n\x00")
	f.Add("T\xB0\r\n")
	f.Fuzz(func(t *testing.T, saved string) {
		if text, err := Read(strings.NewReader(saved), 1<<16); err == nil {
			require.True(t, utf8.ValidString(text))
			require.False(t, strings.ContainsAny(text, "\r\x00"))
		}
	})
}
