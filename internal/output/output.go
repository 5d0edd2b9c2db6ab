// Package output writes a program's files so that a mishap loses nothing. All
// paths are checked first, a file is replaced only by a whole one, and an input
// or a file of another kind is never overwritten.
//
//	set, err := output.Create(inputs, targets...)
//	if err != nil { ... }
//	defer set.Discard()
//	... write to set.Writer(path) ...
//	return set.Commit()
//
// Until then each file grows beside its place, as NAME.partial. One that a
// killed run left is replaced by the next run. A file of a [Kind.Growing] that
// replaces nothing grows as NAME, where it can be followed.
package output

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

const partial = ".partial"

// A Set is the outputs of one run.
type Set struct {
	files   []*file
	folders []string // those made for it, outermost first
	kept    bool
}

type file struct {
	path     string // as the user wrote it
	place    string // with links followed
	draft    string // where it grows: beside its place, or there
	grows    bool
	old      fs.FileInfo // nil if there is none
	made     fs.FileInfo // the draft
	standard *os.File    // the program's own stream, if that leads to the file
	os       *os.File
	*bufio.Writer
}

// stream reports a device, a pipe or a standard stream, which is written directly.
func (f *file) stream() bool { return f.standard != nil || f.old != nil && !f.old.Mode().IsRegular() }

var errTaken = errors.New("another run is writing it too")

// unfinished holds the sets that Abandon must clear away.
var unfinished = struct {
	sync.Mutex
	sets map[*Set]bool
}{sets: map[*Set]bool{}}

// Create checks the targets as [Check] does, makes their folders and opens them.
func Create(inputs []string, targets ...Target) (*Set, error) {
	files, err := plan(inputs, targets)
	if err != nil {
		return nil, err
	}
	s := &Set{files: files}
	unfinished.Lock()
	unfinished.sets[s] = true
	unfinished.Unlock()
	for _, f := range files {
		if err := s.open(f); err != nil {
			s.Discard()
			return nil, f.explain(err)
		}
		f.Writer = bufio.NewWriterSize(cmp.Or(f.standard, f.os), 1<<16)
	}
	return s, nil
}

func (s *Set) open(f *file) (err error) {
	if f.standard != nil {
		return nil
	}
	if f.stream() { // outside the lock, since a pipe waits for its reader
		f.os, err = os.OpenFile(f.path, os.O_WRONLY, 0)
		return err
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if err := s.makeFolder(filepath.Dir(f.place)); err != nil {
		return err
	}
	if isTaken(f.place) || isTaken(f.place+partial) {
		return errTaken
	}
	flags := os.O_WRONLY | os.O_CREATE
	if f.draft != f.place {
		flags |= os.O_EXCL
		_ = os.Remove(f.draft) // if it stays, the next call says so
	}
	if f.os, err = os.OpenFile(f.draft, flags, 0o666); err != nil {
		return err
	}
	if !claim(f.os) {
		return errors.Join(errTaken, f.os.Close())
	}
	if f.old != nil {
		_ = f.os.Chmod(f.old.Mode().Perm()) // not every file system has modes
	}
	f.made, err = f.os.Stat()
	return err
}

func isTaken(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	return !claim(f)
}

func (s *Set) makeFolder(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := s.makeFolder(filepath.Dir(dir)); err != nil {
		return err
	}
	err := os.Mkdir(dir, 0o777)
	if err == nil {
		s.folders = append(s.folders, dir)
	} else if errors.Is(err, fs.ErrExist) { // another run has just made it
		return nil
	}
	return err
}

// explain names the file that the user asked for, and not the partial one.
func (f *file) explain(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

// Writer returns the buffered writer of the target with that path, or nil. A
// write that fails also fails [Set.Commit].
func (s *Set) Writer(path string) io.Writer {
	for _, f := range s.files {
		if f.path == path {
			return f.Writer
		}
	}
	return nil
}

// Keep is for a run that cannot be repeated: what its growing files hold now stays
// where it grew, even without a Commit. It returns those that grow as NAME.partial.
func (s *Set) Keep() (beside []string) {
	unfinished.Lock()
	defer unfinished.Unlock()
	s.kept = true
	for _, f := range s.files {
		if f.grows && f.draft != f.place {
			beside = append(beside, f.path)
		}
	}
	return beside
}

// Flush passes on what has been written, for those who follow the files.
func (s *Set) Flush() error {
	for _, f := range s.files {
		if err := f.Flush(); err != nil {
			return f.explain(err)
		}
	}
	return nil
}

// Commit puts the files in their places, once every one is whole on the disk.
func (s *Set) Commit() error {
	defer s.Discard()
	for _, f := range s.files {
		if err := f.finish(); err != nil {
			return f.explain(err)
		}
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	for _, f := range s.files {
		if f.draft != f.place {
			if err := os.Rename(f.draft, f.place); err != nil {
				return f.explain(err)
			}
		}
		f.made = nil
	}
	s.folders = nil
	return nil
}

func (f *file) finish() error {
	if err := f.Flush(); err != nil || f.standard != nil {
		return err
	}
	if !f.stream() {
		if f.draft != f.place && !f.ours() {
			return fmt.Errorf("%s was removed, or %w", f.draft, errTaken)
		}
		if err := f.os.Sync(); err != nil {
			return err
		}
	}
	return f.os.Close()
}

func (f *file) ours() bool {
	now, err := os.Stat(f.draft)
	return err == nil && f.made != nil && os.SameFile(now, f.made)
}

// Discard leaves everything as it was before Create, but see [Set.Keep]. After
// Commit it does nothing.
func (s *Set) Discard() {
	for _, f := range s.files {
		if s.kept && f.grows && !f.stream() {
			_ = f.Flush() // the run has failed already
		}
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	for _, f := range s.files {
		if f.stream() {
			_ = f.os.Close()
		}
	}
	s.remove()
}

func (s *Set) remove() {
	for _, f := range s.files {
		if f.made == nil {
			continue
		}
		ours := f.ours()
		switch _ = f.os.Close(); {
		case !ours, s.kept && f.grows:
		case f.draft == f.place && f.old != nil:
			_ = os.Truncate(f.draft, 0)
		default:
			_ = os.Remove(f.draft)
		}
		f.made = nil
	}
	for _, dir := range slices.Backward(s.folders) {
		_ = os.Remove(dir) // fails, as it should, unless it is empty
	}
	s.folders = nil
	delete(unfinished.sets, s)
}

// Abandon discards every set, from any goroutine. The
// program must then exit: all further work on sets blocks.
func Abandon() {
	unfinished.Lock()
	for s := range unfinished.sets {
		s.remove()
	}
}

// Write replaces one target with what write produces, if it succeeds.
func Write(inputs []string, t Target, write func(io.Writer) error) error {
	s, err := Create(inputs, t)
	if err != nil {
		return err
	}
	defer s.Discard()
	if err := write(s.Writer(t.Path)); err != nil {
		return err
	}
	return s.Commit()
}
