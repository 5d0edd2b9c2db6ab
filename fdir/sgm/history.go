package sgm

import (
	"encoding/binary"
	"errors"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
)

// Entry is a line of the failure history: the event that reported a failure or
// what was done about it.
type Entry struct {
	Time   pus.Time
	Event  uint16
	Params uint64
}

// The history is one record:
//
//	overwritten 32 | entries, oldest first: time 48, event 16, parameters 64
const (
	historyHeader = 4
	entrySize     = 16
)

// Log adds an entry to the failure history. When the history is full the oldest
// entry makes room, and is counted.
func (m *Memory) Log(e Entry) error {
	overwritten, entries, err := m.history()
	if err != nil {
		return err
	}
	if extra := len(entries)/entrySize + 1 - m.cfg.MaxHistory; extra > 0 {
		overwritten, entries = overwritten+uint32(extra), entries[extra*entrySize:]
	}
	data := binary.BigEndian.AppendUint32(make([]byte, 0, historyHeader+len(entries)+entrySize), overwritten)
	data = pus.AppendWords(e.Time.Append(append(data, entries...)), e.Event)
	m.write(historyKey, binary.BigEndian.AppendUint64(data, e.Params))
	return nil
}

// History returns the failure history, oldest first, and how many older entries
// were overwritten.
func (m *Memory) History() (entries []Entry, overwritten uint32, err error) {
	overwritten, data, err := m.history()
	for f := pus.NewFields(data); f.Len() > 0; {
		entries = append(entries, Entry{f.Time(), f.U16(), f.U64()})
	}
	return entries, overwritten, err
}

// ClearHistory empties the failure history, even one that is bad in both areas.
func (m *Memory) ClearHistory() { m.write(historyKey, make([]byte, historyHeader)) }

func (m *Memory) history() (overwritten uint32, entries []byte, err error) {
	if m.records[historyKey] == nil {
		return 0, nil, nil
	}
	data, err := m.read(historyKey)
	if err != nil {
		return 0, nil, err
	}
	if len(data)%entrySize != historyHeader {
		return 0, nil, state.Corrupt("sgm", errors.New("the failure history ends inside an entry"))
	}
	return binary.BigEndian.Uint32(data), data[historyHeader:], nil
}
