package main

import (
	"fmt"
	"io"

	"github.com/lagrange/lagrange/internal/plain"
)

// maxListed keeps a hopeless file from flooding the terminal.
const maxListed = 1000

// messages tells on standard error about one input.
type messages struct {
	name   string
	stderr io.Writer
}

func (m messages) say(format string, args ...any) {
	fmt.Fprintln(m.stderr, plain.Line(m.name+": "+fmt.Sprintf(format, args...)))
}

// list counts one more of a kind of trouble, and tells of the first ones.
func (m messages) list(count *int64, kind, format string, args ...any) {
	if *count++; *count <= maxListed {
		m.say(format, args...)
	} else if *count == maxListed+1 {
		m.say("further %s counted but not listed", kind)
	}
}
