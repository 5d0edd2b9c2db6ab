// Package named finds the names of events in a dictionary, on which the XTCE file
// and the configuration of Yamcs must agree.
package named

import "github.com/lagrange/lagrange/pus/dict"

// EventParameter holds the ID of every event, whatever its APID, as a state that
// is named by its number. Yamcs's PusEventDecoder needs such a one. It is there
// if some packet has [Events].
const EventParameter = "PUS_EVENT"

// Events returns the named events of an event report: the states of the field or
// overlay with which its data starts.
func Events(p dict.Packet) (id dict.Field, ok bool) {
	if p.Service != 5 || p.Subtype < 1 || p.Subtype > 4 || len(p.Fields) == 0 || p.Fields[0].Type.Kind != dict.KindUint {
		return dict.Field{}, false
	}
	for _, o := range p.Overlays {
		if o.Bit == 0 && o.Type == p.Fields[0].Type {
			return o.Field, true
		}
	}
	return p.Fields[0], true
}
