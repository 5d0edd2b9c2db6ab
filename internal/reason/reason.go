// Package reason puts an error in the words of a story.
package reason

import (
	"regexp"
	"slices"
	"strings"
)

var packages = []string{
	"pus", "route", "hk", "memory", "clock", "dpuboot", "store", "frame", "downlink", "eat", "mtl", "obcp", "mil1553", "pcdu",
	"battery", "fdir", "monitor", "thermal", "sgm", "modes", "sce", "plant", "lut", "spacecraft", "kit", "bench",
}

// Of turns a chain of errors into a phrase: "pcdu: wrong state: LCL 40 has
// tripped" becomes "wrong state (LCL 40 has tripped)".
func Of(err error) string {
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
