// Package suggest finds the valid name nearest to a mistyped one.
package suggest

import (
	"fmt"
	"slices"
	"strings"
)

// maxName bounds the work that one absurd name can cause.
const maxName = 100

// Nearest returns the first of the valid names at the least edit distance from
// name, ignoring case, or "" if there are none.
func Nearest(name string, valid []string) string {
	name = strings.ToLower(name[:min(len(name), maxName)])
	best, least := "", 0
	for _, v := range valid {
		if d := distance(name, strings.ToLower(v[:min(len(v), maxName)])); best == "" || d < least {
			best, least = v, d
		}
	}
	return best
}

// maxListed bounds the names in one message.
const maxListed = 40

// Unknown returns an error such as `unknown unit "SPRIE"; the nearest is "SPIRE"`.
// If no name is near, it lists the valid ones.
func Unknown(what, name string, valid []string) error {
	if len(valid) == 0 {
		return fmt.Errorf("unknown %s %.100q; there are none", what, name)
	}
	if nearest := Nearest(name, valid); near(name, nearest) {
		return fmt.Errorf("unknown %s %.100q; the nearest is %q", what, name, nearest)
	}
	list := strings.Join(valid[:min(len(valid), maxListed)], ", ")
	if len(valid) > maxListed {
		list += fmt.Sprintf(" and %d more", len(valid)-maxListed)
	}
	return fmt.Errorf("unknown %s %.100q; want one of %s", what, name, list)
}

// near allows one slip in three letters, up to three.
func near(name, valid string) bool {
	name, valid = strings.ToLower(name[:min(len(name), maxName)]), strings.ToLower(valid[:min(len(valid), maxName)])
	return distance(name, valid) <= min(max(len(name), len(valid))/3, 3)
}

// Find returns the place of name among the valid names, in either case, or 0 and
// the error of Unknown. An empty entry is a gap in the list, and matches nothing.
func Find(what, name string, valid ...string) (int, error) {
	for i, v := range valid {
		if v != "" && strings.EqualFold(v, name) {
			return i, nil
		}
	}
	return 0, Unknown(what, name, slices.DeleteFunc(slices.Clone(valid), func(v string) bool { return v == "" }))
}

// distance counts insertions, deletions, changes and swaps of neighbours.
func distance(a, b string) int {
	var rows [3][maxName*3 + 1]int // lower-casing can lengthen a name
	for i := 0; i <= len(a); i++ {
		row, above, twoAbove := &rows[i%3], &rows[(i+2)%3], &rows[(i+1)%3]
		for j := 0; j <= len(b); j++ {
			switch {
			case i == 0 || j == 0:
				row[j] = i + j
			case a[i-1] == b[j-1]:
				row[j] = above[j-1]
			default:
				row[j] = 1 + min(above[j], row[j-1], above[j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					row[j] = min(row[j], 1+twoAbove[j-2])
				}
			}
		}
	}
	return rows[len(a)%3][len(b)]
}
