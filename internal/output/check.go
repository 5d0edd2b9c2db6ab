package output

import (
	"cmp"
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
		if (taken[f.place] || taken[f.draft]) && !f.stream() {
			return nil, fmt.Errorf("%s is named for two outputs", t.Path)
		}
		taken[f.place], taken[f.draft], files = true, true, append(files, f)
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
	f = &file{path: t.Path, grows: t.Kind.grows}
	if f.old, err = os.Stat(t.Path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if f.old != nil && f.old.IsDir() {
		return nil, fmt.Errorf("%s is a folder, where a file is to be written", t.Path)
	}
	if f.old != nil && f.old.Mode().IsRegular() {
		if err := checkInputs(inputs, t.Path); err != nil {
			return nil, err
		}
		f.standard = standardStream(f.old)
	}
	if f.stream() {
		return f, nil
	}
	f.place = resolve(t.Path)
	if f.draft = f.place + partial; f.grows && (f.old == nil || f.old.Size() == 0) {
		f.draft = f.place
	}
	for _, path := range []string{t.Path, f.draft} {
		if err := cmp.Or(checkInputs(inputs, path), checkKind(Target{path, t.Kind})); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// standardStream returns the standard output or error, if it leads to that file.
// Replacing the file would lose all else that the program prints.
func standardStream(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(info, file) {
			return stream
		}
	}
	return nil
}

func checkInputs(inputs []string, path string) error {
	old, _ := os.Stat(path)
	place := resolve(path)
	for _, input := range inputs {
		info, err := os.Stat(input)
		if err == nil && old != nil && os.SameFile(info, old) || input != "" && resolve(input) == place {
			return fmt.Errorf("%s is an input, and will not be overwritten; choose another name for the output", path)
		}
	}
	return nil
}

func checkKind(t Target) error {
	old, err := os.OpenFile(t.Path, os.O_RDWR, 0) // a rename would pass over a file's write protection
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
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
