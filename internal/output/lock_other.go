//go:build !(linux || darwin || dragonfly || freebsd || netbsd || openbsd)

package output

import "os"

func claim(*os.File) bool { return true }
