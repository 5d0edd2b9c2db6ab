package downlink

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

// Version 1 is, for each of the eight channels, length 32 | packets.
const (
	stateKind    = "downlink"
	stateVersion = 1
)

// MarshalBinary saves the packets that are queued and have not arrived. The stores
// count them as sent, so save it whenever you save those.
func (l *Link) MarshalBinary() ([]byte, error) {
	var b []byte
	for i := range l.flying {
		b = append(binary.BigEndian.AppendUint32(b, uint32(l.flying[i].Len())), l.flying[i].Bytes()...)
	}
	return state.Seal(stateKind, stateVersion, b), nil
}

// UnmarshalBinary queues the saved packets on a link made by [New]. The error wraps
// [pus.ErrCorrupt], and then nothing has changed.
func (l *Link) UnmarshalBinary(data []byte) error {
	payload, _, err := state.Open(stateKind, stateVersion, data)
	if err != nil {
		return err
	}
	f := pus.NewFields(payload)
	var saved [frame.Channels][][]byte
	for channel := range saved {
		for packets := pus.NewFields(f.Bytes(f.List(4, 1))); packets.Len() > 0; {
			packet := packets.Packet()
			if _, err := pus.ParseHeader(packet); err != nil {
				return state.Corrupt(stateKind, err)
			}
			if !slices.Contains(l.cfg.Priority, uint8(channel)) {
				return state.Corrupt(stateKind, fmt.Errorf("packets wait on channel %d, which is not in Priority", channel))
			}
			saved[channel] = append(saved[channel], packet)
		}
	}
	if err := f.End(); err != nil {
		return state.Corrupt(stateKind, err)
	}
	for channel, packets := range saved {
		for _, packet := range packets {
			_ = l.queue(uint8(channel), packet) // it is whole
		}
	}
	return nil
}
