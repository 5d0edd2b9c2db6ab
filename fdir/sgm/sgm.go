// Package sgm is the safeguard memory (SGM): the small non-volatile memory
// from which a spacecraft's computer starts again after a failure.
//
// A [Memory] holds named records, a survival context that only ground may
// write, and a history of failures. It keeps everything twice, in areas A and B,
// each with checksums. A bad copy is repaired from the good one; two bad copies
// give an error and never a default.
//
// By default it lives as long as the program. Give it a [Store], such as a file
// from package [github.com/lagrange/lagrange/fdir/sgm/disk], and
// [Memory.Commit] saves all of it in one step. A simulator that saves by the wall
// clock uses [Memory.Keep] and [Memory.Checkpoint], which the simulation cannot feel.
package sgm

import (
	"bytes"
	"cmp"
	"fmt"
	"hash/crc32"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// ErrProtected refuses a write to the survival context that is not from ground.
var ErrProtected = pus.NewError(pus.CodeState, "only ground may write the survival context")

const (
	maxName    = 64
	maxRecords = 1024
	maxHistory = 1 << 14
)

// A key is a record's name after one letter for its kind, so that no name can
// reach the survival context or the history.
const (
	recordPrefix = "r"
	survivalKey  = "s"
	historyKey   = "h"
)

// Config configures a [Memory].
type Config struct {
	// Store, if set, is read by New and written by [Memory.Commit].
	Store Store
	// MaxHistory is how many entries the failure history keeps. The default is
	// 256, and the most 16,384.
	MaxHistory int
	// MaxBytes limits the bytes of all named records together. The default is
	// 512 MiB, which is also the most.
	MaxBytes int
}

// Area is one of the two copies.
type Area uint8

// The areas.
const (
	A Area = iota
	B
)

type record struct {
	data   [2][]byte
	sum    [2]uint32
	middle byte // as written: the one that Damage spoils
	kept   bool // see Keep
}

func (r *record) sound(area Area) bool { return crc32.ChecksumIEEE(r.data[area]) == r.sum[area] }

// appendWritten appends the record as it was written.
func (r *record) appendWritten(dst []byte) []byte {
	size := len(r.data[A])
	if dst = append(dst, r.data[A]...); size > 0 {
		dst[len(dst)-size+size/2] = r.middle
	}
	return dst
}

// Memory is a safeguard memory. It is not safe for concurrent use.
type Memory struct {
	cfg        Config
	records    map[string]*record
	generation uint64
	repairs    uint64
	dirty      bool
	scratch    []byte // the last image, for its room
}

// New returns a memory with what cfg.Store holds, or an empty one. If neither
// stored copy is sound the error wraps [pus.ErrCorrupt].
func New(cfg Config) (*Memory, error) {
	const maxCapacity = 512 << 20
	cfg.MaxHistory, cfg.MaxBytes = cmp.Or(cfg.MaxHistory, 256), cmp.Or(cfg.MaxBytes, maxCapacity)
	switch {
	case cfg.MaxHistory < 0 || cfg.MaxHistory > maxHistory:
		return nil, fmt.Errorf("sgm: %w: MaxHistory %d, want 1 to %d", pus.ErrConfig, cfg.MaxHistory, maxHistory)
	case cfg.MaxBytes < 0 || cfg.MaxBytes > maxCapacity:
		return nil, fmt.Errorf("sgm: %w: MaxBytes %d, want 1 to %d", pus.ErrConfig, cfg.MaxBytes, maxCapacity)
	}
	m := &Memory{cfg: cfg, records: map[string]*record{}}
	if cfg.Store != nil {
		if err := m.load(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Write copies data into both areas under a name of 1 to 64 bytes. The memory
// holds at most 1,024 names. Package fdir uses the name "fdir".
func (m *Memory) Write(name string, data []byte) error {
	if name == "" || len(name) > maxName {
		return fmt.Errorf("sgm: %w: name of %d bytes, want 1 to %d", pus.ErrData, len(name), maxName)
	}
	key := recordPrefix + name
	count, size := 1, int64(len(data))
	for k, r := range m.records {
		if k != key && k[:1] == recordPrefix {
			count, size = count+1, size+int64(len(r.data[A]))
		}
	}
	switch {
	case count > maxRecords:
		return fmt.Errorf("sgm: %w: record %q, but there are %d already", pus.ErrFull, name, maxRecords)
	case size > int64(m.cfg.MaxBytes):
		return fmt.Errorf("sgm: %w: record %q brings it to %d bytes, want at most %d", pus.ErrFull, name, size, m.cfg.MaxBytes)
	}
	m.write(key, data)
	return nil
}

// Keep is [Memory.Write] for what a simulator saves along with the memory, such
// as the timeline. [Memory.Damage] spares the record, so when it was saved makes no
// difference to the simulation.
func (m *Memory) Keep(name string, data []byte) error {
	err := m.Write(name, data)
	if err == nil {
		m.records[recordPrefix+name].kept = true
	}
	return err
}

// Read returns a copy of a record. The error wraps [pus.ErrNotFound] if the
// name was never written, and [pus.ErrCorrupt] if both areas are bad.
func (m *Memory) Read(name string) ([]byte, error) { return m.readCopy(recordPrefix + name) }

// WriteSurvival replaces the survival context, which is at most 1 MiB. It
// refuses every source but ground with [ErrProtected] (SP-0209 GEF-134).
func (m *Memory) WriteSurvival(from pus.Source, data []byte) error {
	const maxSurvival = 1 << 20
	switch {
	case from != pus.SourceGround && from != pus.SourceGroundHigh:
		return fmt.Errorf("sgm: %w, not %v", ErrProtected, from)
	case len(data) > maxSurvival:
		return fmt.Errorf("sgm: %w: survival context of %d bytes, want at most %d", pus.ErrFull, len(data), maxSurvival)
	}
	m.write(survivalKey, data)
	return nil
}

// Survival returns a copy of the survival context, with the errors of [Memory.Read].
func (m *Memory) Survival() ([]byte, error) { return m.readCopy(survivalKey) }

// Scrub checks all that the memory holds and repairs what it can. It returns
// the error of the first record that is bad in both areas.
func (m *Memory) Scrub() (err error) {
	for _, key := range m.keys() {
		if _, bad := m.read(key); err == nil {
			err = bad
		}
	}
	return err
}

// Repairs counts the bad copies that were restored from the other area.
func (m *Memory) Repairs() uint64 { return m.repairs }

// Damage injects a fault: it spoils all that one area holds.
func (m *Memory) Damage(area Area) {
	if area > B {
		return
	}
	for _, r := range m.records {
		switch data := r.data[area]; {
		case r.kept:
		case len(data) > 0:
			data[len(data)/2]++
		default:
			r.sum[area]++
		}
	}
}

func (m *Memory) keys() []string { return slices.Sorted(maps.Keys(m.records)) }

func (m *Memory) write(key string, data []byte) {
	r := m.records[key]
	if r == nil {
		r, m.dirty = &record{}, true
		m.records[key] = r
	}
	sum := crc32.ChecksumIEEE(data)
	m.dirty = m.dirty || sum != r.sum[A] || !bytes.Equal(data, r.data[A])
	for area := range r.data {
		r.data[area], r.sum[area] = append(r.data[area][:0], data...), sum
	}
	if r.kept = false; len(data) > 0 {
		r.middle = data[len(data)/2]
	}
}

// read returns the record itself, not a copy.
func (m *Memory) read(key string) ([]byte, error) {
	r := m.records[key]
	if r == nil {
		return nil, fmt.Errorf("sgm: %s: %w", describe(key), pus.ErrNotFound)
	}
	goodA, goodB := r.sound(A), r.sound(B)
	if !goodA && !goodB {
		return nil, lost(key)
	}
	if goodA != goodB {
		good, bad := A, B
		if goodB {
			good, bad = B, A
		}
		copy(r.data[bad], r.data[good])
		r.sum[bad] = r.sum[good]
		m.repairs++
	}
	return r.data[A], nil
}

func (m *Memory) readCopy(key string) ([]byte, error) {
	data, err := m.read(key)
	return bytes.Clone(data), err
}

func lost(key string) error {
	return fmt.Errorf("sgm: %w: %s fails its checksum in both areas", pus.ErrCorrupt, describe(key))
}

func describe(key string) string {
	switch key {
	case survivalKey:
		return "the survival context"
	case historyKey:
		return "the failure history"
	}
	return fmt.Sprintf("record %.64q", key[len(recordPrefix):])
}
