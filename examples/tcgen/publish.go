package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// publish replaces the outputs of base with files, all or nothing. Those of an
// earlier, longer run go too, because sending them would spoil the upload.
func publish(base string, files []file, inputs ...string) error {
	folder, name := filepath.Dir(base), filepath.Base(base)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	earlier, err := earlierOutputs(folder, name, inputs)
	if err != nil {
		return err
	}
	staging, err := os.MkdirTemp(folder, ".tcgen")
	if err != nil {
		return err
	}
	var moves []move
	for _, old := range earlier {
		moves = append(moves, move{filepath.Join(folder, old), filepath.Join(staging, old+".old")})
	}
	for _, f := range files {
		m := move{filepath.Join(staging, name+f.suffix), filepath.Join(folder, name+f.suffix)}
		if err := os.WriteFile(m.from, f.data, 0o666); err != nil {
			return errors.Join(fmt.Errorf("cannot write %s: %w", m.to, errors.Unwrap(err)), os.RemoveAll(staging))
		}
		moves = append(moves, m)
	}
	for i, m := range moves {
		if err := os.Rename(m.from, m.to); err != nil {
			if undoErr := undo(moves[:i]); undoErr != nil {
				return fmt.Errorf("%w; the earlier outputs are in %s, because %w", err, staging, undoErr)
			}
			return errors.Join(err, os.RemoveAll(staging))
		}
	}
	return os.RemoveAll(staging)
}

var kinds = map[string]output.Kind{
	".dm":  output.Packets("a telecommand"),
	".bin": {Name: "a page", Is: func(head []byte) bool { return len(head) == len(dpuboot.Page{}.Data) }},
	".c":   output.Containing("a vector table", "interrupt_vectors["),
}

type move struct{ from, to string }

func undo(moves []move) error {
	for _, m := range slices.Backward(moves) {
		if err := os.Rename(m.to, m.from); err != nil {
			return err
		}
	}
	return nil
}

// earlierOutputs lists the files of folder that have the name of an output. It
// refuses one that is an input, or of another kind.
func earlierOutputs(folder, name string, inputs []string) (names []string, err error) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	suffix := regexp.MustCompile(`^(\d{5}\.dm|_page\d{3}\.bin|_vectors\.c)$`)
	for _, e := range entries {
		n := e.Name()
		if e.IsDir() || len(n) < len(name) || n[:len(name)] != name || !suffix.MatchString(n[len(name):]) {
			continue
		}
		path := filepath.Join(folder, n)
		if err := output.Check(inputs, output.Target{Path: path, Kind: kinds[filepath.Ext(n)]}); err != nil {
			return nil, err
		}
		names = append(names, n)
	}
	return names, nil
}
