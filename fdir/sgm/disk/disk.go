// Package disk keeps a safeguard memory in a file, so that it outlives the
// program. A [File] is an [sgm.Store]: each save is one bbolt transaction,
// flushed to the disk before it returns, so a crash leaves the old state or the
// new one and never a mixture.
//
// It is the only package that links bbolt.
package disk

import (
	"bytes"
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

var bucket, keyA, keyB = []byte("sgm"), []byte("A"), []byte("B")

// File is an open state file, locked against other programs until [File.Close].
// It is not safe for concurrent use.
type File struct {
	path string
	db   *bolt.DB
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
	fresh := errors.Is(err, fs.ErrNotExist)
	switch {
	case fresh:
		err = os.MkdirAll(filepath.Dir(f.path), 0o777)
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
	if fresh {
		syncDir(filepath.Dir(f.path))
		return nil
	}
	return f.db.View(checkPages)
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

// Load returns the two copies as last saved, or two nils for a new file.
func (f *File) Load() (a, b []byte, err error) {
	err = f.guard(func() error {
		return f.db.View(func(tx *bolt.Tx) error {
			a, b, err = copies(tx)
			return err
		})
	})
	return a, b, err
}

func copies(tx *bolt.Tx) (a, b []byte, err error) {
	const firstTx = 1 // a file that nothing was saved in yet
	if tx.ID() <= firstTx {
		return nil, nil, nil
	}
	if bk := tx.Bucket(bucket); bk != nil {
		a, b = bk.Get(keyA), bk.Get(keyB)
	}
	if len(a)+len(b) == 0 || int64(len(a))+int64(len(b)) > tx.Size() {
		return nil, nil, fmt.Errorf("%w: the two copies are not in it", ErrDamaged)
	}
	return bytes.Clone(a), bytes.Clone(b), nil
}

// Save replaces both copies in one durable transaction.
func (f *File) Save(a, b []byte) error {
	return f.guard(func() error {
		return f.db.Update(func(tx *bolt.Tx) error {
			// A new bucket each time, so that no damaged key is carried along.
			if err := tx.DeleteBucket(bucket); err != nil && !errors.Is(err, bolterrors.ErrBucketNotFound) {
				return err
			}
			bk, err := tx.CreateBucket(bucket)
			if err != nil {
				return err
			}
			return errors.Join(bk.Put(keyA, a), bk.Put(keyB, b))
		})
	})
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
