// Package interop tests Lagrange against real peers: the control system Yamcs,
// and the Python libraries in requirements.txt. It is a module of its own, so
// that users of Lagrange need only Go.
//
//	internal/interop/install
//	go test -C internal/interop -count=1 .
//
// The script puts the peers in $LAGRANGE_PEERS, by default
// ~/.cache/lagrange/peers. Yamcs also needs Java 17 or later. Without them the
// tests skip, except that they fail where CI is set.
package interop
