package disk

import (
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"os"

	bolt "go.etcd.io/bbolt"
)

// Offsets in bbolt's file format, version 2.
const (
	pageFlags    = 8
	pageCount    = 10
	pageBody     = 16
	metaRoot     = pageBody + 16
	metaFreelist = pageBody + 32
	metaPages    = pageBody + 40
	metaTx       = pageBody + 48
	metaChecksum = pageBody + 56
	freelistFlag = 0x10
	valueSize    = pageBody + 12 // of a leaf's first element
	elementSize  = 16
	bucketHeader = 16
)

// maxKeys is the most buckets in a file, and the most keys in a bucket.
const maxKeys = 2

// checkHeaders finds the damage that bbolt would hide or die of when it opens
// the file for writing. With one of its two headers bad it would go back a
// transaction without a word, and commands already run would run again.
func checkHeaders(path string) error {
	db, err := bolt.Open(path, 0, &bolt.Options{ReadOnly: true, Timeout: lockWait})
	if err != nil {
		return openError(err)
	}
	defer db.Close() // until then its lock keeps writers away
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()

	order, pageSize := binary.NativeEndian, uint64(db.Info().PageSize)
	read := func(page, offset uint64, into []byte) bool {
		_, err := file.ReadAt(into, int64(page*pageSize+offset))
		return err == nil
	}
	var newest []byte
	for page := range uint64(2) {
		meta, sum := make([]byte, metaChecksum+8), fnv.New64a()
		ok := read(page, 0, meta)
		sum.Write(meta[pageBody:metaChecksum])
		if !ok || sum.Sum64() != order.Uint64(meta[metaChecksum:]) {
			return fmt.Errorf("%w: header %d fails its checksum", ErrDamaged, page)
		}
		if newest == nil || order.Uint64(meta[metaTx:]) > order.Uint64(newest[metaTx:]) {
			newest = meta
		}
	}
	pages := order.Uint64(newest[metaPages:])
	if !read(pages-1, pageSize-1, make([]byte, 1)) {
		return fmt.Errorf("%w: cut short, want %d bytes", ErrDamaged, pages*pageSize)
	}
	list, head := order.Uint64(newest[metaFreelist:]), make([]byte, pageBody+8)
	ok := read(list, 0, head)
	free, first := uint64(order.Uint16(head[pageCount:])), uint64(pageBody)
	if free == 0xFFFF {
		free, first = order.Uint64(head[pageBody:]), pageBody+8
	}
	ok = ok && order.Uint64(head) == list && order.Uint16(head[pageFlags:]) == freelistFlag && free <= pages
	// A save would write wherever an entry points, in the file or not.
	for i, id := uint64(0), make([]byte, 8); ok && i < free; i++ {
		ok = read(list, first+8*i, id) && order.Uint64(id) >= 2 && order.Uint64(id) < pages
	}
	if !ok {
		return fmt.Errorf("%w: bad list of free pages", ErrDamaged)
	}
	// bbolt reads a bucket's header past the end of a value that is too short for it.
	root := make([]byte, pageBody+maxKeys*elementSize)
	ok = read(order.Uint64(newest[metaRoot:]), 0, root)
	for i := range min(int(order.Uint16(root[pageCount:])), maxKeys) {
		ok = ok && order.Uint32(root[valueSize+i*elementSize:]) >= bucketHeader
	}
	if !ok {
		return fmt.Errorf("%w: bad root page", ErrDamaged)
	}
	return nil
}

// checkPages makes sure that a save will not overwrite pages in use. bbolt's
// own check runs out of reach of guard and trusts lengths, so all that it
// touches is read here first.
func checkPages(tx *bolt.Tx) error {
	if _, _, err := copies(tx); err != nil {
		return err
	}
	pages := int(tx.Size() / int64(tx.DB().Info().PageSize))
	for id := 2; id < pages; id++ {
		page, err := tx.Page(id)
		if err != nil {
			return err
		}
		if page.Type == "free" {
			continue
		}
		if page.OverflowCount < 0 || page.OverflowCount >= pages-id ||
			page.Type != "freelist" && (page.Type != "leaf" || page.Count > maxKeys) {
			return fmt.Errorf("%w: bad page %d", ErrDamaged, id)
		}
		for range page.OverflowCount {
			id++
			if more, err := tx.Page(id); err != nil || more.Type == "free" {
				return fmt.Errorf("%w: page %d runs into free page %d", ErrDamaged, page.ID, id)
			}
		}
	}
	err := tx.ForEach(func(_ []byte, bk *bolt.Bucket) error {
		return bk.ForEach(func(key, value []byte) error {
			if len(key) != 1 || value == nil || key[0] != keys[0][0] && key[0] != keys[1][0] {
				return fmt.Errorf("%w: unknown key", ErrDamaged)
			}
			return nil
		})
	})
	if err != nil {
		return err
	}
	for found := range tx.Check() {
		if err == nil {
			err = fmt.Errorf("%w: %v", ErrDamaged, found)
		}
	}
	return err
}
