//go:build linux || darwin || dragonfly || freebsd || netbsd || openbsd

package output

import (
	"os"
	"syscall"
)

// claim locks f until it is closed. It reports false if another run holds it; a
// file system without locks is taken on trust.
func claim(f *os.File) bool {
	return syscall.Flock(int(f.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) != syscall.EWOULDBLOCK
}
