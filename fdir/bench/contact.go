package bench

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// PassesKey is the setting with which a scenario limits contact with ground. A
// model that lists it sets Hooks.Contact, and gives [Run.Ground] what is heard.
const PassesKey = "passes"

// maxAwaited bounds the reports on faults that ground has still to get.
const maxAwaited = 1 << 14

// ErrNoContact refuses a packet from ground between passes. It is a [pus.ErrUnreachable].
var ErrNoContact = pus.NewError(pus.CodeUnreachable, "ground is out of contact")

// contact follows the reports on faults on their way to ground.
type contact struct {
	unknown map[int]Entry // the faults that ground knows nothing of, by thread
	awaited map[packetKey]int
	making  making
}

// making is the packet whose lines are being told, if there is one.
type making struct {
	key packetKey
	is  bool
}

type packetKey struct {
	apid  pus.APID
	count uint16
	time  pus.Time
}

// HasPasses reports whether the scenario limits contact with ground.
func (s *Scenario) HasPasses() bool {
	for pair := range slices.Chunk(s.settings, 2) {
		if pair[0].Value == PassesKey {
			return true
		}
	}
	return false
}

// Journal keeps a list of records from one run to the next. A write is durable when
// it returns, and a crash leaves all of it or none.
type Journal interface {
	// Load returns the records in order. It comes before any write.
	Load() ([][]byte, error)
	// Append adds a record, and Replace makes one the only record.
	Append(record []byte) error
	Replace(record []byte) error
}

// MassMemory returns Options.MassMemory, which may be nil.
func (r *Run) MassMemory() Journal { return r.opts.MassMemory }

// Ground is where a subject with passes sends the packets that ground receives.
func (r *Run) Ground() pus.Receiver { return pus.ReceiverFunc(r.hear) }

func (r *Run) hear(packet []byte) error {
	for _, t := range r.taps {
		show(t.Ground, packet)
	}
	if len(r.awaited) > 0 {
		tm, _ := r.model.Profile.DecodeTM(packet)
		r.learn(packetKey{tm.APID, tm.Count, tm.Time})
	}
	if r.opts.Ground == nil {
		return nil
	}
	return r.opts.Ground.Receive(packet)
}

func (r *Run) learn(key packetKey) {
	thread, ok := r.awaited[key]
	if !ok {
		return
	}
	delete(r.awaited, key)
	if fault, ok := r.unknown[thread]; ok {
		delete(r.unknown, thread)
		r.Tell(Entry{Kind: Learned, Thread: thread, Text: fmt.Sprintf("ground has its first report, after %s, on: %s",
			phrase.Span((r.Elapsed() - fault.At).Round(time.Second)), fault.Text)})
	}
}

// await notes a line that is a fault, or that a packet has given on one.
func (r *Run) await(e Entry) {
	if r.cat.Hooks.Contact == nil || e.Thread == 0 {
		return
	}
	if r.unknown == nil {
		r.unknown, r.awaited = map[int]Entry{}, map[packetKey]int{}
	}
	if _, unknown := r.unknown[e.Thread]; e.Kind == Injected {
		e.Text = phrase.Either(e.Who == "", "", e.Who+" ") + e.Text
		r.unknown[e.Thread] = e
	} else if unknown && r.making.is && len(r.awaited) < maxAwaited {
		r.awaited[r.making.key] = e.Thread
	}
}

// withheld returns [ErrNoContact] if a command cannot be sent now, and then tells
// so in place of its line.
func (r *Run) withheld(words func() string) error {
	if in := r.cat.Hooks.Contact; in == nil || in() {
		return nil
	}
	if words == nil {
		return ErrNoContact
	}
	r.tellGround(func() string { return "not sent, out of contact: " + words() })
	return toldError{ErrNoContact}
}

func (r *Run) packetWords(packet []byte) string {
	if tc, err := r.model.Profile.DecodeTC(packet); err == nil {
		return r.Names().Command(tc)
	}
	return fmt.Sprint(len(packet), " bytes")
}

// toldError is an error that the story has already given.
type toldError struct{ error }

func (e toldError) Unwrap() error { return e.error }

func isTold(err error) bool {
	_, told := errors.AsType[toldError](err)
	return told
}
