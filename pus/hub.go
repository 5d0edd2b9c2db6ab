package pus

import (
	"cmp"

	"github.com/lagrange/lagrange/internal/absent"
)

// HubConfig configures a [Hub].
type HubConfig struct {
	// Profile is the layout of the packets. The default is [HerschelPlanck].
	Profile Profile
	// Out, if set, takes every packet, damaged or not: it is the way to ground.
	Out Receiver
}

// Hub is where all the telemetry of a spacecraft meets. It passes each packet
// on and shows it, decoded once, to the observers on board. It is not safe for
// concurrent use.
type Hub struct {
	cfg       HubConfig
	observers []Observer
	damaged   uint64
}

// NewHub returns a hub with no observers.
func NewHub(cfg HubConfig) (*Hub, error) {
	cfg.Profile = cmp.Or(cfg.Profile, HerschelPlanck())
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	return &Hub{cfg: cfg}, nil
}

// Subscribe adds observers. They see each packet in the order they were added.
// A nil one is left out.
func (h *Hub) Subscribe(observers ...Observer) {
	for _, o := range observers {
		if !absent.Is(o) {
			h.observers = append(h.observers, o)
		}
	}
}

// Receive takes one telemetry packet and returns the error of Out. Observers
// see the packet even then: recovery on board must not wait for the downlink.
func (h *Hub) Receive(packet []byte) (err error) {
	if h.cfg.Out != nil {
		err = h.cfg.Out.Receive(packet)
	}
	var tm TM
	if h.cfg.Profile.decodeTM(&tm, packet) != nil {
		h.damaged++
		return err
	}
	for _, o := range h.observers {
		o.Observe(tm)
	}
	return err
}

// Damaged counts the packets that did not decode, which no observer saw.
func (h *Hub) Damaged() uint64 { return h.damaged }
