// Package textfile reads text as people and their programs really save it, and
// writes text that spreadsheets will not execute.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/lagrange/lagrange/internal/plain"
)

// The refusals of Read.
var (
	ErrTooLarge = errors.New("file is too large")
	ErrBinary   = errors.New("not a text file")
)

// Read returns at most limit bytes of r as UTF-8 with "\n" line ends. It reads
// UTF-8, UTF-16 and UTF-32 by their byte-order marks, unmarked UTF-16 by its
// zero bytes, and any other byte that is not UTF-8 as Windows-1252, which
// includes Latin-1.
func Read(r io.Reader, limit int64) (string, error) {
	b, err := io.ReadAll(io.LimitReader(r, max(limit, limit+1)))
	if err != nil {
		return "", err
	}
	if int64(len(b)) > limit {
		return "", fmt.Errorf("%w: the limit is %d bytes", ErrTooLarge, limit)
	}
	b = bytes.TrimPrefix(b, []byte("\uFEFF"))
	if enc := detect(b); enc != nil {
		if b, err = enc.NewDecoder().Bytes(b); err != nil {
			return "", fmt.Errorf("%w: %v", ErrBinary, err)
		}
	}
	// Old tools end a file with Ctrl-Z, and some pad it with zeros.
	b = mend(bytes.TrimRight(b, "\x00\x1a"))
	if i := bytes.IndexByte(b, 0); i >= 0 {
		return "", fmt.Errorf("%w: line %d has a zero byte", ErrBinary, 1+bytes.Count(b[:i], []byte("\n")))
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\uFEFF", "").Replace(string(b)), nil
}

func detect(b []byte) encoding.Encoding {
	has := func(prefix string) bool { return bytes.HasPrefix(b, []byte(prefix)) }
	switch {
	case has("\xFF\xFE\x00\x00"), has("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case has("\xFF\xFE"), has("\xFE\xFF"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case len(b) >= 4 && b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case len(b) >= 4 && b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mend goes byte by byte, so that one stray byte in a UTF-8 file does not turn
// all its other letters into nonsense.
func mend(b []byte) []byte {
	if utf8.Valid(b) {
		return b
	}
	mended := make([]byte, 0, len(b))
	for len(b) > 0 {
		r, size := utf8.DecodeRune(b)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(b[0])
		}
		mended, b = utf8.AppendRune(mended, r), b[size:]
	}
	return mended
}

// Cell returns text for a CSV cell, with its control characters spelt out as by
// [plain.Lines], and an apostrophe in front if a spreadsheet would take it for a
// formula. Numbers do not go through it.
func Cell(text string) string {
	trimmed := strings.TrimLeft(text, " \t\r\n")
	if trimmed != "" && strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return "'" + plain.Lines(text)
	}
	return plain.Lines(text)
}
