// Package enum encodes and names small sets of values.
package enum

import "fmt"

// Flag returns the 16-bit field for a boolean.
func Flag(set bool) uint16 {
	if set {
		return 1
	}
	return 0
}

// Name returns names[i] or, if there is none, words such as "state 12".
func Name(names []string, what string, i int) string {
	if i < len(names) && names[i] != "" {
		return names[i]
	}
	return fmt.Sprintf("%s %d", what, i)
}

// Max returns the largest number that fits width bytes.
func Max(width uint8) uint64 { return 1<<(8*uint(width)) - 1 }
