// Package phrase holds wording that the components, the story, the report and the programs share.
package phrase

import (
	"fmt"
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
