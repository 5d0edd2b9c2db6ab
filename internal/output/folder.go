package output

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
)

// WriteNew writes all the files into dir, by their names within it, or none. It
// passes over one that is there with the same bytes. Any other that is in the way
// is an error that wraps [fs.ErrExist].
func WriteNew(dir string, files map[string][]byte) error {
	var targets []Target
	var contents [][]byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(dir, name)
		if info, err := os.Lstat(path); err != nil {
			targets, contents = append(targets, Target{path, Starting("a file of this set", "")}), append(contents, files[name])
		} else if info.Size() != int64(len(files[name])) || !holds(path, files[name]) {
			return fmt.Errorf("%s: %w; choose another folder", path, fs.ErrExist)
		}
	}
	s, err := Create(nil, targets...)
	if err != nil {
		return err
	}
	for i, f := range s.files {
		_, _ = f.Write(contents[i]) // Commit reports a failure
	}
	return s.Commit()
}

func holds(path string, data []byte) bool {
	old, err := os.ReadFile(path)
	return err == nil && bytes.Equal(old, data)
}
