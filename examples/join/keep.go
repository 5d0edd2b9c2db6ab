package join

import (
	"encoding/binary"
	"fmt"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

// keeper saves a mass memory. The first record has its state, and each later one
// its changes, behind what was then on its way to ground:
//
//	length 32 | the link's state | the memory's state or changes
type keeper struct {
	journal bench.Journal
	memory  *store.Memory
	link    *downlink.Link
	written int64 // the bytes in the journal
}

// slack is how far a journal may outgrow twice the stores before it is written anew.
const slack = 1 << 20

// KeepStores lets the stores and the link's queues outlast the run, if it has a
// bench.Options.MassMemory. It fills them with what an earlier run left there, and
// returns the function for Hooks.SaveStores, which may be nil. Call it in Model.New.
func KeepStores(run *bench.Run, memory *store.Memory, link *downlink.Link) (save func() error, err error) {
	if run.MassMemory() == nil || memory == nil {
		return nil, nil
	}
	k := &keeper{journal: run.MassMemory(), memory: memory, link: link}
	records, err := k.journal.Load()
	if err == nil && len(records) > 0 {
		err = k.load(records)
	}
	if err != nil {
		return nil, fmt.Errorf("its mass memory: %w", err)
	}
	return k.save, nil
}

func (k *keeper) load(records [][]byte) error {
	var newer [][]byte // what the spacecraft has made while it started
	for _, st := range k.memory.Stores() {
		for packet := st.Next(); packet != nil; packet = st.Next() {
			newer = append(newer, packet)
		}
	}
	var queued []byte
	apply := k.memory.UnmarshalBinary
	for _, record := range records {
		f := pus.NewFields(record)
		queued = f.Bytes(f.List(4, 1))
		if err := apply(f.Rest()); err != nil {
			return err
		}
		apply, k.written = k.memory.ApplyChanges, k.written+int64(len(record))
	}
	for _, packet := range newer {
		_ = k.memory.Receive(packet) // it has taken them once
	}
	return k.link.UnmarshalBinary(queued)
}

func (k *keeper) save() error {
	queued, err := k.link.MarshalBinary()
	if err != nil {
		return err
	}
	var held int64
	for _, st := range k.memory.Stores() {
		held += st.Status().Bytes
	}
	data, write := k.memory.Changes(), k.journal.Append
	if k.written == 0 || k.written > 2*held+slack {
		k.written, write = 0, k.journal.Replace
		if data, err = k.memory.MarshalBinary(); err != nil {
			return err
		}
	}
	record := append(append(binary.BigEndian.AppendUint32(nil, uint32(len(queued))), queued...), data...)
	if err := write(record); err != nil {
		k.written = 0 // those changes are gone, so the next save must be whole
		return err
	}
	k.written += int64(len(record))
	return nil
}
