// Package tutorial follows docs/tutorial.md as its reader would, in a module outside
// the checkout. It reads the page's fenced blocks:
//
//	go, yaml  a file, named by the comment on its first line
//	diff      a change to main.go
//	console   commands after "$ ", each with some of the lines that it prints
//	sh        commands that need more than Go, which are left to the caller
package tutorial

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
)

// Reader is somebody at a terminal.
type Reader struct {
	// Dir is the present folder, and Left holds the commands of the sh blocks.
	Dir  string
	Left []string

	t    *testing.T
	root string
}

var (
	block    = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileName = regexp.MustCompile(`^(?://|#) (\S+)\n`)
)

// Follow writes the page's files, and runs those of its commands that start with one of
// the prefixes, or all if there are none.
func Follow(t *testing.T, prefixes ...string) *Reader {
	r := &Reader{t: t, root: testenv.Root(t), Dir: t.TempDir()}
	page, err := os.ReadFile(filepath.Join(r.root, "docs", "tutorial.md"))
	require.NoError(t, err)
	for _, b := range block.FindAllStringSubmatch(strings.ReplaceAll(string(page), "\r\n", "\n"), -1) {
		switch kind, text := b[1], b[2]; kind {
		case "go", "yaml":
			name := fileName.FindStringSubmatch(text)
			require.NotNil(t, name, "this block names no file:\n%s", text)
			r.write(name[1], text)
		case "diff":
			r.change("main.go", text)
		case "console":
			for _, part := range strings.Split("\n"+text, "\n$ ")[1:] {
				command, shown, _ := strings.Cut(part, "\n")
				if prefixes == nil || slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(command, p) }) {
					r.run(command, shown)
				}
			}
		case "sh":
			r.Left = append(r.Left, strings.Split(strings.TrimSpace(text), "\n")...)
		default:
			t.Fatalf("nothing checks a block of kind %q", kind)
		}
	}
	return r
}

func (r *Reader) write(name, text string) {
	require.NoError(r.t, os.WriteFile(filepath.Join(r.Dir, name), []byte(text), 0o666))
}

func (r *Reader) change(name, diff string) {
	var before, after string
	for line := range strings.Lines(diff) {
		if line[0] != '+' {
			before += line[1:]
		}
		if line[0] != '-' {
			after += line[1:]
		}
	}
	text, err := os.ReadFile(filepath.Join(r.Dir, name))
	require.NoError(r.t, err)
	require.Contains(r.t, string(text), before)
	r.write(name, strings.Replace(string(text), before, after, 1))
}

func (r *Reader) run(command, shown string) {
	switch words := strings.Fields(command); words[0] {
	case "mkdir":
		require.NoError(r.t, os.Mkdir(filepath.Join(r.Dir, words[1]), 0o777))
	case "cd":
		r.Dir = filepath.Join(r.Dir, words[1])
	default:
		out, err := r.Command(command).CombinedOutput()
		fails := strings.Contains(shown, "exit status")
		require.Equal(r.t, fails, err != nil, "%s: %v\n%s", command, err, out)
		require.Empty(r.t, Missing(shown, string(out)), "%s prints:\n%s", command, out)
	}
}

// Command prepares a command of the page, with the checkout for its clone, and no network.
func (r *Reader) Command(text string) *exec.Cmd {
	words := strings.Fields(text)
	for i := range words {
		words[i] = strings.Replace(words[i], "../lagrange", r.root, 1)
	}
	if text == "go mod tidy" {
		// The module cache may lack what only the tests of our dependencies import.
		words = append(words, "-e")
	}
	cmd := exec.Command(words[0], words[1:]...)
	cmd.Dir = r.Dir
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOSUMDB=off", "GOWORK=off")
	return cmd
}

// Missing returns the first line of an excerpt that the whole does not have in that
// order, or nothing. Blank lines do not count.
func Missing(excerpt, whole string) string {
	rest := strings.Split(whole, "\n")
	for line := range strings.SplitSeq(excerpt, "\n") {
		if line == "" {
			continue
		}
		at := slices.Index(rest, line)
		if at < 0 {
			return line
		}
		rest = rest[at+1:]
	}
	return ""
}
