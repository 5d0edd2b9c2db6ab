// Package plain makes text from outside safe to show. A control character could
// drive the reader's terminal, or cut a row of a spreadsheet short.
package plain

import (
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Line spells out, as Go would (\x1b, \n, \u202e), each control character,
// override of direction and byte that is not UTF-8. Other text is unchanged.
func Line(text string) string { return escape(text, "") }

// Lines is [Line] for a message of several lines: it keeps line feeds and tabs.
func Lines(text string) string { return escape(text, "\n\t") }

// Page does the same for what a template writes to w, and keeps its white space.
func Page(w io.Writer) io.Writer { return page{w} }

type page struct{ w io.Writer }

func (p page) Write(text []byte) (int, error) {
	if _, err := io.WriteString(p.w, escape(string(text), "\r\n\t")); err != nil {
		return 0, err
	}
	return len(text), nil
}

func escape(text, kept string) string {
	var out strings.Builder
	done := 0
	for i := 0; i < len(text); {
		if c := text[i]; c >= ' ' && c <= '~' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 || steers(r) && !strings.ContainsRune(kept, r) {
			quoted := strconv.QuoteToASCII(text[i : i+size])
			out.WriteString(text[done:i])
			out.WriteString(quoted[1 : len(quoted)-1])
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

func steers(r rune) bool {
	const lineSeparator, rightToLeftOverride, firstIsolate, lastIsolate = 0x2028, 0x202E, 0x2066, 0x2069
	return unicode.IsControl(r) || r >= lineSeparator && r <= rightToLeftOverride || r >= firstIsolate && r <= lastIsolate
}
