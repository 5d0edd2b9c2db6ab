// Package disk keeps a safeguard memory in a file, so that it outlives the
// program. A [File] is an [sgm.Store]: each save is one bbolt transaction,
// flushed to the disk before it returns, so a crash leaves the old state or the
// new one and never a mixture. Of a large memory, a save writes what changed.
//
// It is the only package that links bbolt.
package disk

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"github.com/lagrange/lagrange/fdir/sgm"
)

// Errors that [Open] and the methods of [File] wrap.
var (
	ErrLocked  = errors.New("in use by another program")
	ErrDamaged = errors.New("damaged, or not a safeguard memory")
)

// lockWait covers a program that is just closing the file.
const lockWait = 200 * time.Millisecond

// File is an open state file, locked against other programs until [File.Close].
// It is not safe for concurrent use.
type File struct {
	path  string
	db    *bolt.DB
	bases [2]*base // those on the disk, if known
	spent int      // bytes of changes written against them
}

var _ sgm.Store = (*File)(nil)

// Open opens the file at path, and creates it and its folder if they are
// missing. It leaves a damaged file as it found it.
func Open(path string) (*File, error) {
	f := &File{path: path}
	if err := f.guard(f.open); err != nil {
		if f.db != nil {
			_ = f.db.Close() // the first error is the one to report
		}
		return nil, err
	}
	return f, nil
}

func (f *File) open() error {
	info, err := os.Stat(f.path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = create(f.path)
	case err != nil:
	case !info.Mode().IsRegular():
		err = errors.New("not a regular file")
	case info.Size() == 0: // bbolt would take it for a new file
		err = fmt.Errorf("%w: it is empty", ErrDamaged)
	default:
		err = checkHeaders(f.path)
	}
	if err != nil {
		return err
	}
	if f.db, err = bolt.Open(f.path, 0o666, &bolt.Options{Timeout: lockWait}); err != nil {
		return openError(err)
	}
	return f.db.View(checkPages)
}

// create gives a new file its name only once it is whole, because part of one,
// as a full disk leaves, could not be told from a damaged state.
func create(path string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	draft := path + "." + rand.Text()[:8]
	defer os.Remove(draft)
	db, err := bolt.Open(draft, 0o666, nil)
	if err != nil {
		return openError(err)
	}
	if err := db.Close(); err != nil {
		return err
	}
	// Unlike a rename, a link cannot replace a file that another program has just made.
	if err = os.Link(draft, path); errors.Is(err, fs.ErrExist) {
		return nil
	} else if err != nil {
		err = os.Rename(draft, path) // not every file system has links
	}
	syncDir(filepath.Dir(path))
	return err
}

func openError(err error) error {
	var system *fs.PathError
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return ErrLocked
	case errors.As(err, &system):
		return system.Err
	}
	return fmt.Errorf("%w: %v", ErrDamaged, err)
}

// syncDir makes a new file's name durable, on systems that can flush a folder.
func syncDir(dir string) {
	if d, err := os.Open(dir); err == nil {
		_ = d.Sync()
		_ = d.Close()
	}
}

// Close releases the file. It saves nothing.
func (f *File) Close() error { return f.guard(f.db.Close) }

// guard names the file in errors. bbolt maps the file into memory and trusts
// it, so damage can show as a panic or a memory fault: those become errors too.
func (f *File) guard(do func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, r)
		}
		if err != nil {
			err = fmt.Errorf("state file %s: %w", f.path, err)
		}
	}()
	return do()
}
