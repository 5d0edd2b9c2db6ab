// Package absent finds the nil that an interface hides, so that a component can
// deal with it when it is handed over instead of panicking at its first use.
package absent

import "reflect"

// Is reports whether v is nil, or holds a nil function or pointer.
func Is[T any](v T) bool {
	switch held := reflect.ValueOf(v); held.Kind() {
	case reflect.Invalid:
		return true
	case reflect.Func, reflect.Pointer:
		return held.IsNil()
	}
	return false
}

// Nil returns v, or a plain nil if v is absent.
func Nil[T any](v T) (plain T) {
	if Is(v) {
		return plain
	}
	return v
}
