package output

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A Target is a file that a program means to write.
type Target struct {
	Path string
	Kind Kind
}

// Check refuses a target that is one of the inputs, another target, a folder, a
// file of another kind, or in a place that cannot be written. It leaves nothing
// behind. Inputs that are empty or name no file are passed over.
func Check(inputs []string, targets ...Target) error {
	s, err := Create(inputs, targets...)
	if err == nil {
		s.Discard()
	}
	return err
}

// plan looks at every target, and changes nothing.
func plan(inputs []string, targets []Target) ([]*file, error) {
	var files []*file
	taken := map[string]bool{}
	for _, t := range targets {
		f, err := inspect(inputs, t)
		if err != nil {
			return nil, err
		}
		if taken[f.place] && !f.stream() {
			return nil, fmt.Errorf("%s is named for two outputs", t.Path)
		}
		taken[f.place], files = true, append(files, f)
	}
	for _, f := range files {
		for dir := filepath.Dir(f.place); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			if taken[dir] {
				return nil, fmt.Errorf("%s is named both for an output and for the folder of another", dir)
			}
		}
	}
	return files, nil
}

func inspect(inputs []string, t Target) (f *file, err error) {
	if _, name := filepath.Split(t.Path); name == "" {
		return nil, fmt.Errorf("%q does not name a file", t.Path)
	}
	f = &file{path: t.Path}
	if f.old, err = os.Stat(t.Path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if f.old != nil && f.old.IsDir() {
		return nil, fmt.Errorf("%s is a folder, where a file is to be written", t.Path)
	}
	if f.stream() {
		return f, nil
	}
	f.place = resolve(t.Path)
	for _, input := range inputs {
		info, err := os.Stat(input)
		if err == nil && f.old != nil && os.SameFile(info, f.old) || input != "" && resolve(input) == f.place {
			return nil, fmt.Errorf("%s is an input, and will not be overwritten; choose another name for the output", t.Path)
		}
	}
	if f.old == nil {
		return f, nil
	}
	return f, checkKind(t)
}

func checkKind(t Target) error {
	old, err := os.OpenFile(t.Path, os.O_RDWR, 0) // a rename would pass over a file's write protection
	if err != nil {
		return err
	}
	defer old.Close()
	head, err := io.ReadAll(io.LimitReader(old, headSize))
	if err == nil && len(head) > 0 && !t.Kind.Is(head) {
		return fmt.Errorf("%s exists and is not %s, so it will not be overwritten; remove it or choose another name", t.Path, t.Kind.Name)
	}
	return err
}

// resolve follows links as far as they lead, so that a link stays a link and
// two names of one place compare equal.
func resolve(path string) string {
	const maxLinks = 40
	for range maxLinks {
		dir, name := filepath.Split(path)
		if real, err := filepath.EvalSymlinks(dir + "."); err == nil {
			dir, _ = filepath.Abs(real)
		} else if dir = filepath.Clean(dir); dir != filepath.Dir(dir) {
			dir = resolve(dir)
		}
		path = filepath.Join(dir, name)
		to, err := os.Readlink(path)
		if err != nil {
			break
		}
		if path = to; !filepath.IsAbs(to) {
			path = dir + string(filepath.Separator) + to
		}
	}
	return path
}
