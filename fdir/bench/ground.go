package bench

import (
	"cmp"
	"math"

	"github.com/lagrange/lagrange/pus"
)

// ground is what the station counts and remembers.
type ground struct {
	counts   map[lane]uint16
	seen     map[eventKey]bool
	failures int
}

type lane struct {
	apid   pus.APID
	source pus.Source
}

type eventKey struct {
	apid pus.APID
	id   uint16
}

func ownCommands() []Command {
	return []Command{
		{Usage: "ping UNIT", Effect: "connection test", Build: func(a *Args) pus.TC { return pus.Ping().To(a.Next().APID()) }},
		{Usage: "function UNIT FUNCTION ACTIVITY [WORD...]", Effect: "any TC(8,4)", Build: func(a *Args) pus.TC {
			apid := a.Next().APID()
			return pus.Function(uint8(a.Next().Number(math.MaxUint8)), uint8(a.Next().Number(math.MaxUint8)), a.Words()...).To(apid)
		}},
	}
}

// Downlink is where the subject sends every telemetry packet.
func (r *Run) Downlink() pus.Receiver { return pus.ReceiverFunc(r.downlink) }

// Observe adds an observer of the telemetry from now on.
func (r *Run) Observe(o pus.Observer) {
	if o != nil {
		r.observers = append(r.observers, o)
	}
}

func (r *Run) downlink(packet []byte) (err error) {
	for _, t := range r.taps {
		show(t.Downlink, packet)
	}
	if r.opts.Downlink != nil {
		err = r.opts.Downlink.Receive(packet)
	}
	if len(r.observers) == 0 && !r.Telling() && !mayConcernGround(packet) {
		return err
	}
	tm, damage := r.model.Profile.DecodeTM(packet)
	if damage != nil || r.subject == nil {
		return err
	}
	outer := r.making
	r.making = making{packetKey{tm.APID, tm.Count, tm.Time}, true}
	defer func() { r.making = outer }()
	for _, o := range r.observers {
		o.Observe(tm)
	}
	if r.Telling() {
		for i := range r.cat.Narrators {
			if tell := r.cat.Narrators[i].Telemetry; tell != nil {
				tell(tm)
			}
		}
	}
	switch {
	case tm.IsEvent():
		event, _ := pus.ParseEvent(tm)
		if r.seen[eventKey{tm.APID, event.ID}] = true; event.Severity > pus.Info {
			r.stirred = r.Elapsed()
		}
		r.tellEvent(tm, event)
	case tm.IsVerification():
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() {
			r.failures++
			r.tellFailure(tm.APID, v)
		}
	case tm.Is(17, 2) && r.Telling():
		unit := r.UnitAt(tm.APID).Name
		thread, _ := r.Follow(SignOf("answer", unit))
		r.Tell(Entry{Kind: Outcome, Who: unit, Text: "answers the connection test", Thread: thread})
	}
	return err
}

// mayConcernGround spares the decoding of all but events and verification reports.
// Every PUS header has the service in its second byte.
func mayConcernGround(packet []byte) bool {
	const verification, event, at = 1, 5, pus.HeaderSize + 1
	return len(packet) > at && (packet[at] == verification || packet[at] == event)
}

// Receive sends a packet from ground, valid or not, and tells it in the story.
func (r *Run) Receive(packet []byte) error {
	if err := r.withheld(func() string { return r.packetWords(packet) }); err != nil {
		return err
	}
	r.tellUplink(packet, true)
	return r.subject.Receive(packet)
}

// Stamp gives tc a source and the next count that ground has for that source and
// APID, as a command bound for the timeline needs. APID zero becomes the computer's.
func (r *Run) Stamp(source pus.Source, tc pus.TC) pus.TC {
	if own := r.cat.Hooks.Stamp; own != nil {
		return own(source, tc)
	}
	tc.APID, tc.Source = cmp.Or(tc.APID, r.cat.computer()), source
	l := lane{apid: tc.APID}
	if r.model.Profile.SourceInCount { // otherwise two sources would share references
		l.source = source
	}
	tc.Count, r.counts[l] = r.counts[l], r.model.Profile.NextTCCount(r.counts[l])
	return tc
}

// Send stamps commands and sends them from ground, with one line in the story for
// them all. One that asks for no report is made to ask for acceptance and completion.
func (r *Run) Send(line string, commands ...pus.TC) error {
	if err := r.withheld(func() string { return line }); err != nil {
		return err
	}
	r.tellGround(func() string { return line })
	for _, tc := range commands {
		if err := r.sendAcknowledged(pus.SourceGround, tc); err != nil {
			return err
		}
	}
	return nil
}

func (r *Run) sendAcknowledged(source pus.Source, tc pus.TC) error {
	tc.Ack = cmp.Or(tc.Ack, acknowledged)
	_, err := r.sendQuietly(source, tc)
	return err
}

// Commander sends commands from ground without a line in the story, for a tool
// that sends many.
func (r *Run) Commander() pus.Commander {
	return pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) { return r.sendQuietly(pus.SourceGround, tc) })
}

func (r *Run) sendQuietly(source pus.Source, tc pus.TC) (pus.Ref, error) {
	if err := r.withheld(nil); err != nil {
		return pus.Ref{}, err
	}
	packet, err := r.model.Profile.AppendTC(nil, r.Stamp(source, tc))
	if err != nil {
		return pus.Ref{}, err
	}
	r.tellUplink(packet, false)
	return pus.RefOf(packet), r.subject.Receive(packet)
}
