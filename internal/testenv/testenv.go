// Package testenv holds what the tests of several packages share.
package testenv

import (
	"encoding/hex"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Main runs the tests with a fixed seed for property tests. The flag
// -rapid.seed still overrides it.
func Main(m *testing.M) {
	if f := flag.Lookup("rapid.seed"); f != nil {
		if err := f.Value.Set("1958"); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// Root returns the top folder of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "LICENSE")); err == nil {
			return dir
		}
	}
	t.Fatal("not inside the checkout")
	return ""
}

// Shared returns the path of an outside reference file, which lies in the folder
// "shared" beside the checkout, and skips the test if it is absent.
func Shared(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("reference data %s is absent", name)
	}
	return path
}

// Hex decodes hexadecimal digits, with any white space between them.
func Hex(t testing.TB, digits string) []byte {
	t.Helper()
	b, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
	if err != nil {
		t.Fatal(err)
	}
	return b
}
