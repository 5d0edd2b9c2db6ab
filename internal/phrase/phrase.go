// Package phrase holds wording that the story, the report and the programs share.
package phrase

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// Clock formats a time since the start as hours, minutes and seconds.
func Clock(d time.Duration) string {
	return fmt.Sprintf("%02d:%02d:%02d", int64(d.Hours()), int64(d.Minutes())%60, int64(d.Seconds())%60)
}

// Span leaves the zeros out of "5m0s" and "2h0m0s".
func Span(d time.Duration) string {
	text := d.String()
	for _, zeros := range []string{"m0s", "h0m"} {
		if strings.HasSuffix(text, zeros) {
			text = text[:len(text)-2]
		}
	}
	return text
}

// Count gives a number with its noun, which takes an s in the plural.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Numbers lists numbers with commas, or says "none".
func Numbers[T int | uint16](numbers []T) string {
	return cmp.Or(strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", "), "none")
}

// EventNumber gives small IDs in decimal, and the others in hexadecimal.
func EventNumber(id uint16) string {
	if id < 256 {
		return fmt.Sprint(id)
	}
	return fmt.Sprintf("0x%04X", id)
}

// Title gives a name its capital.
func Title(name string) string {
	for _, first := range name {
		return strings.ToUpper(string(first)) + strings.TrimPrefix(name, string(first))
	}
	return ""
}

// Either is the word for one of two states.
func Either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

var packages = []string{
	"pus", "route", "hk", "memory", "clock", "dpuboot", "store", "frame", "downlink", "eat", "mtl", "obcp", "mil1553", "pcdu",
	"battery", "fdir", "monitor", "thermal", "sgm", "modes", "sce", "plant", "lut", "spacecraft", "kit", "bench",
}

// Reason turns a chain of errors into a phrase: "pcdu: wrong state: LCL 40 has
// tripped" becomes "wrong state (LCL 40 has tripped)".
func Reason(err error) string {
	var parts []string
	for part := range strings.SplitSeq(strings.ReplaceAll(err.Error(), "\n", ": "), ": ") {
		part = commandType.ReplaceAllString(part, theCommand)
		if part != theCommand && !slices.Contains(packages, part) && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return parts[0] + " (" + strings.Join(parts[1:], "; ") + ")"
}

// commandType matches how an error names a telecommand, which the story has told in words.
var commandType = regexp.MustCompile(`(parameters of )?TC\([0-9,]+\) to 0x[0-9A-F]+( from .*)?`)

const theCommand = "the command"
