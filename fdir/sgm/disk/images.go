package disk

import (
	"bytes"
	"errors"
	"fmt"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// Each bucket has the keys A and B. Format 1 has the images whole, and serves
// while they are small. Format 2 has their bases, and the changes since.
var (
	wholeBucket, baseBucket, changesBucket = []byte("sgm"), []byte("base"), []byte("changes")
	keys                                   = [2][]byte{[]byte("A"), []byte("B")}
)

const (
	// small is about what a transaction costs in any case.
	small    = 16 << 10
	maxImage = 1 << 30 // twice what a memory can hold
)

// Load returns the two copies as last saved, or two nils for a new file.
func (f *File) Load() (a, b []byte, err error) {
	var images [2][]byte
	err = f.guard(func() error {
		return f.db.View(func(tx *bolt.Tx) error {
			images, f.bases, err = copies(tx)
			return err
		})
	})
	return images[0], images[1], err
}

func copies(tx *bolt.Tx) (images [2][]byte, bases [2]*base, err error) {
	const firstTx = 1 // a file that nothing was saved in yet
	if tx.ID() <= firstTx {
		return images, bases, nil
	}
	if tx.Bucket(baseBucket) == nil {
		images = get(tx, wholeBucket)
	} else {
		changes := get(tx, changesBucket)
		for i, image := range get(tx, baseBucket) {
			bases[i] = &base{image: image}
			images[i] = bases[i].apply(changes[i])
		}
	}
	if len(images[0])+len(images[1]) == 0 {
		return images, [2]*base{}, fmt.Errorf("%w: the two copies are not in it", ErrDamaged)
	}
	return images, bases, nil
}

func get(tx *bolt.Tx, bucket []byte) (values [2][]byte) {
	if bk := tx.Bucket(bucket); bk != nil {
		if a, b := bk.Get(keys[0]), bk.Get(keys[1]); int64(len(a))+int64(len(b)) <= tx.Size() {
			return [2][]byte{bytes.Clone(a), bytes.Clone(b)}
		}
	}
	return values
}

// Save replaces both copies in one durable transaction. Of a large image it
// writes only what differs from an earlier one, until those differences have
// cost as much as writing it whole.
func (f *File) Save(a, b []byte) error {
	images := [2][]byte{a, b}
	bases, spent := f.bases, f.spent
	f.bases = [2]*base{} // a save that fails may have reached the disk, or not
	err := f.guard(func() error {
		return f.db.Update(func(tx *bolt.Tx) error {
			if min(len(a), len(b)) <= small || max(len(a), len(b)) > maxImage {
				bases = [2]*base{}
				return errors.Join(remove(tx, baseBucket), remove(tx, changesBucket), put(tx, wholeBucket, images))
			}
			if changes, ok := describe(images, bases, len(a)-spent); ok {
				spent += len(changes[0])
				return put(tx, changesBucket, changes)
			}
			bases, spent = newBases(images), 0
			changes, _ := describe(images, bases, maxImage)
			return errors.Join(remove(tx, wholeBucket), put(tx, baseBucket, images), put(tx, changesBucket, changes))
		})
	})
	if err == nil {
		f.bases, f.spent = bases, spent
	}
	return err
}

func newBases(images [2][]byte) [2]*base {
	first := &base{image: bytes.Clone(images[0])}
	if bytes.Equal(images[0], images[1]) {
		return [2]*base{first, first}
	}
	return [2]*base{first, {image: bytes.Clone(images[1])}}
}

func describe(images [2][]byte, bases [2]*base, limit int) (changes [2][]byte, ok bool) {
	if bases[0] == nil {
		return changes, false
	}
	changes[0] = bases[0].changes(images[0], limit)
	if changes[1] = changes[0]; changes[0] != nil && (bases[1] != bases[0] || !bytes.Equal(images[0], images[1])) {
		changes[1] = bases[1].changes(images[1], limit)
	}
	return changes, changes[1] != nil
}

// put makes a new bucket each time, so that no damaged key is carried along.
func put(tx *bolt.Tx, bucket []byte, values [2][]byte) error {
	if err := remove(tx, bucket); err != nil {
		return err
	}
	bk, err := tx.CreateBucket(bucket)
	if err != nil {
		return err
	}
	return errors.Join(bk.Put(keys[0], values[0]), bk.Put(keys[1], values[1]))
}

func remove(tx *bolt.Tx, bucket []byte) error {
	if err := tx.DeleteBucket(bucket); !errors.Is(err, bolterrors.ErrBucketNotFound) {
		return err
	}
	return nil
}
