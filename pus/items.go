package pus

import (
	"fmt"
	"strings"
)

// EachItem runs the items of a request one by one, as PUS-C asks: one that fails
// does not stop the others. A [Handler] returns its error as it is or wrapped,
// and the [App] sends a TM(1,4) for each bad item, whose failure data is the
// item's place in the list, from 1, in 16 bits. If any item ran, the request
// also starts and completes. [errors.Is] finds the error of every item.
func EachItem[T any](items []T, run func(item T) error) error {
	var bad []badItem
	for i, item := range items {
		if err := run(item); err != nil {
			bad = append(bad, badItem{i + 1, err})
		}
	}
	if bad == nil {
		return nil
	}
	return &itemsError{bad, len(items)}
}

type badItem struct {
	place int
	err   error
}

type itemsError struct {
	bad   []badItem
	total int
}

func (e *itemsError) Error() string {
	texts := make([]string, len(e.bad))
	for i, item := range e.bad {
		texts[i] = fmt.Sprintf("item %d of %d: %v", item.place, e.total, item.err)
	}
	return strings.Join(texts, "; ")
}

func (e *itemsError) Unwrap() []error {
	errs := make([]error, len(e.bad))
	for i, item := range e.bad {
		errs[i] = item.err
	}
	return errs
}
