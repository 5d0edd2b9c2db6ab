// Package tailors lets pus find the function that puts a service's portable
// telecommands in the bodies of PUS-C, although pus cannot import that service's
// package. A program that holds such a telecommand links the package that built it,
// and so has run its init.
package tailors

// all is filled as packages are initialised, and only read afterwards. It cannot
// name the functions' type, which is made of pus's own.
var all [256]any

// Set is for private.RegisterTailor.
func Set[F any](service uint8, tailor F) { all[service] = tailor }

// Of returns the function of a service, if it has one.
func Of[F any](service uint8) (F, bool) {
	tailor, ok := all[service].(F)
	return tailor, ok
}
