package phrase

import (
	"fmt"
	"strings"
)

// Each returns the words of each item.
func Each[T any](items []T, words func(T) string) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = words(item)
	}
	return texts
}

// List joins texts with commas, or gives none if there are none.
func List(texts []string, none string) string {
	if len(texts) == 0 {
		return none
	}
	return strings.Join(texts, ", ")
}

// Numbers lists numbers or names with commas, or says "none".
func Numbers[T ~int | ~uint16 | ~string](items []T) string {
	return List(Each(items, func(item T) string { return fmt.Sprint(item) }), "none")
}

// Numbered gives "subschedule 1", "subschedules 1, 2" or "no subschedule".
func Numbered[T ~uint16 | ~string](noun string, items []T) string {
	if len(items) == 0 {
		return "no " + noun
	}
	return plural(noun, len(items)) + " " + Numbers(items)
}

// Count gives "1 command" or "2 commands".
func Count(n int, noun string) string { return fmt.Sprint(n, " ", plural(noun, n)) }

func plural(noun string, n int) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}
