// Package journal keeps a growing list of records in a file, each on the disk
// before the call returns. A write that is cut short leaves the records before it,
// and any other damage is refused. It is for one program at a time, and takes no lock.
//
// The file is the line "lagrange journal 1", and then for each record:
//
//	length 64 | CRC-32 of the record | CRC-32 of those 12 bytes | the record
package journal

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lagrange/lagrange/pus"
)

const (
	magic    = "lagrange journal 1\n"
	headSize = 16
)

// File is a journal. Load it before you write to it.
type File struct {
	Path string
	// OnTorn, if set, hears of the bytes of a last record that a crash cut short.
	OnTorn func(bytes int)

	end int64 // of the last whole record; zero if there is no file
}

// Load returns the records, of which a missing file has none. It changes nothing.
func (f *File) Load() (records [][]byte, err error) {
	if info, err := os.Stat(f.Path); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", f.Path)
	}
	data, err := os.ReadFile(f.Path)
	if err != nil {
		return nil, err
	}
	rest, ok := bytes.CutPrefix(data, []byte(magic))
	for ok && len(rest) >= headSize && len(bytes.TrimLeft(rest, "\x00")) > 0 { // a crash can leave zeros
		size := binary.BigEndian.Uint64(rest)
		if ok = crc32.ChecksumIEEE(rest[:12]) == binary.BigEndian.Uint32(rest[12:]); !ok || size > uint64(len(rest)-headSize) {
			break
		}
		record := rest[headSize:][:size]
		if ok = crc32.ChecksumIEEE(record) == binary.BigEndian.Uint32(rest[8:]); ok {
			records, rest = append(records, record), rest[headSize+size:]
		}
	}
	if !ok || len(records) == 0 { // no crash can tear the first
		return nil, fmt.Errorf("%s: %w: damaged at byte %d, or not a journal of this release", f.Path, pus.ErrCorrupt, len(data)-len(rest))
	}
	if f.end = int64(len(data) - len(rest)); len(rest) > 0 && f.OnTorn != nil {
		f.OnTorn(len(rest))
	}
	return records, nil
}

// Append adds a record.
func (f *File) Append(record []byte) error {
	if f.end == 0 {
		return f.Replace(record)
	}
	return f.write(f.Path, f.end, "", record)
}

// Replace makes a record the only one. A crash leaves it, or all the old ones.
func (f *File) Replace(record []byte) error {
	draft, end := f.Path+".new", f.end
	err := f.write(draft, 0, magic, record)
	if err == nil {
		err = os.Rename(draft, f.Path)
	}
	if err != nil {
		f.end = end
		_ = os.Remove(draft)
		return err
	}
	if dir, err := os.Open(filepath.Dir(f.Path)); err == nil { // not every system can flush a folder
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

func (f *File) write(path string, at int64, before string, record []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	head := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint64(nil, uint64(len(record))), crc32.ChecksumIEEE(record))
	head = append([]byte(before), binary.BigEndian.AppendUint32(head, crc32.ChecksumIEEE(head))...)
	err = file.Truncate(at)
	for _, part := range [][]byte{head, record} {
		if err == nil {
			_, err = file.WriteAt(part, at)
			at += int64(len(part))
		}
	}
	if err = errors.Join(err, file.Sync(), file.Close()); err == nil {
		f.end = at
	}
	return err
}
