// Package pustest records what a component under test sends.
package pustest

import (
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Recorder is a pus.Reporter, a pus.Commander and a pus.Receiver that keeps
// copies of everything.
type Recorder struct {
	Reports  []pus.TM
	Events   []pus.Event
	Commands []pus.TC
	Packets  [][]byte
	// Refuse, if set, is the error of Send and Receive, which then keep nothing.
	Refuse error
}

// Report adds to Reports.
func (r *Recorder) Report(service, subtype uint8, data []byte) {
	r.Reports = append(r.Reports, pus.TM{Service: service, Subtype: subtype, Data: slices.Clone(data)})
}

// Raise adds to Events.
func (r *Recorder) Raise(event pus.Event) {
	event.Extra = slices.Clone(event.Extra)
	r.Events = append(r.Events, event)
}

// Send adds to Commands. The reference's Sequence is the command's index.
func (r *Recorder) Send(tc pus.TC) (pus.Ref, error) {
	if r.Refuse != nil {
		return pus.Ref{}, r.Refuse
	}
	r.Commands = append(r.Commands, tc.Clone())
	return pus.Ref{PacketID: 0x1800 | uint16(tc.APID), Sequence: uint16(len(r.Commands) - 1)}, nil
}

// Receive adds to Packets.
func (r *Recorder) Receive(packet []byte) error {
	if r.Refuse == nil {
		r.Packets = append(r.Packets, slices.Clone(packet))
	}
	return r.Refuse
}

// EventIDs returns the IDs of Events.
func (r *Recorder) EventIDs() (ids []uint16) {
	for _, e := range r.Events {
		ids = append(ids, e.ID)
	}
	return ids
}
