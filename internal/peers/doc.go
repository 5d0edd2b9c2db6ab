// Package peers times Lagrange against other libraries. It is a module of its
// own, so that users of Lagrange never download them.
//
//	go test -C internal/peers -bench .
//
// The contenders take turns, and the fastest turn of each counts. The ratios
// therefore hold on a busy machine too.
package peers
