package mil1553

import (
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/enum"
)

// Side is one of the two redundant media. Zero means both in a [Fault], and A
// elsewhere.
type Side uint8

// The two media.
const (
	SideA Side = 1
	SideB Side = 2
)

func (s Side) orA() Side   { return max(s, SideA) }
func (s Side) other() Side { return SideA + SideB - s }

// String returns "A" or "B".
func (s Side) String() string { return enum.Name([]string{SideA: "A", SideB: "B"}, "side", int(s)) }

// Format is one of the ten message formats of MIL-STD-1553B. BC is the bus
// controller and RT a remote terminal.
type Format uint8

// The formats, with their words in order: C is a command, S a status and D a
// data word.
const (
	BCToRT               Format = iota + 1 // C D… S
	RTToBC                                 // C S D…
	RTToRT                                 // C C S D… S
	ModeNoData                             // C S
	ModeTransmit                           // C S D
	ModeReceive                            // C D S
	BroadcastBCToRT                        // C D…
	BroadcastRTToRT                        // C C S D…
	BroadcastModeNoData                    // C
	BroadcastModeReceive                   // C D
)

// String returns the format's name.
func (f Format) String() string {
	return enum.Name([]string{"illegal format", "BC to RT", "RT to BC", "RT to RT", "mode without data",
		"mode with data, transmit", "mode with data, receive", "broadcast BC to RT", "broadcast RT to RT",
		"broadcast mode without data", "broadcast mode with data"}, "format", int(f))
}

// Errors is the set of faults that a bus interface found in a message.
type Errors uint8

// What an interface can find.
const (
	NoResponse     Errors = 1 << iota // a status word did not come within 14 µs
	InvalidWord                       // bad coding, length or parity
	WrongSync                         // a data sync in place of a command sync, or the reverse
	WrongCount                        // too many or too few data words
	WrongFormat                       // a gap, a wrong address or an illegal command
	LoopBackFailed                    // the controller did not hear what it sent
)

// String lists the errors, or returns "ok".
func (e Errors) String() string {
	return bitNames(uint16(e), "ok", []string{"no-response", "invalid-word", "wrong-sync",
		"wrong-count", "wrong-format", "loop-back-failed"})
}

// WordTime is how long one word takes at 1 Mbit/s.
const WordTime = 20 * time.Microsecond

// Message is one exchange on the bus. The controller fills in Time, Side, the
// commands and any data that it sends; [Bus.Transfer] fills in the rest.
type Message struct {
	Time    time.Duration // of the first bit; a [Controller] counts from steady time zero
	Side    Side
	Command Command // between two terminals, the receive command
	Source  Command // between two terminals, the transmit command; otherwise zero

	Errors   Errors
	Replies  int           // how many status words came
	Status   [2]Status     // in the order they came
	Response time.Duration // from the middle of a parity bit to the middle of the reply's sync
	Len      int           // how many data words crossed
	Data     [MaxWords]uint16
}

// Words returns the data words that crossed. It aliases m.Data.
func (m *Message) Words() []uint16 { return m.Data[:min(max(m.Len, 0), MaxWords)] }

// Format returns the format that the commands call for, or zero if they are
// illegal.
func (m *Message) Format() Format {
	c := m.Command
	_, mode := c.Mode()
	var single, all Format
	switch {
	case m.Source != 0:
		_, sourceMode := m.Source.Mode()
		from := m.Source.Address()
		if !mode && !sourceMode && !c.Transmit() && m.Source.Transmit() &&
			from != Broadcast && from != c.Address() && c.Count() == m.Source.Count() {
			single, all = RTToRT, BroadcastRTToRT
		}
	case !mode && c.Transmit():
		single = RTToBC
	case !mode:
		single, all = BCToRT, BroadcastBCToRT
	case c.Count() == 0:
		single, all = ModeNoData, BroadcastModeNoData
	case c.Transmit():
		single = ModeTransmit
	default:
		single, all = ModeReceive, BroadcastModeReceive
	}
	if c.Address() == Broadcast {
		return all
	}
	return single
}

// statusFirst reports whether a status word comes before the data.
func (m *Message) statusFirst() bool { return m.Source != 0 || m.Command.Transmit() }

// AppendWire appends the words that crossed the bus, in their order.
func (m *Message) AppendWire(dst []Word) []Word {
	dst = append(dst, m.Command.Word())
	if m.Source != 0 {
		dst = append(dst, m.Source.Word())
	}
	replies := m.Status[:min(max(m.Replies, 0), len(m.Status))]
	if m.statusFirst() && len(replies) > 0 {
		dst, replies = append(dst, replies[0].Word()), replies[1:]
	}
	for _, d := range m.Words() {
		dst = append(dst, DataWord(d))
	}
	for _, s := range replies {
		dst = append(dst, s.Word())
	}
	return dst
}

// ParseMessage sorts the words that a monitor saw into a message. They may
// stop early, as when a terminal does not reply. rtToRT says that the second
// word is a command, which the values alone do not show. If there are too many
// words it returns an error with the message that the first ones make.
func ParseMessage(words []uint16, rtToRT bool) (Message, error) {
	if len(words) == 0 {
		return Message{}, fmt.Errorf("mil1553: %w: no command word", ErrMessage)
	}
	m := Message{Command: Command(words[0])}
	rest := words[1:]
	if rtToRT {
		if len(rest) == 0 || !Command(rest[0]).Transmit() {
			return m, fmt.Errorf("mil1553: %w: no transmit command after %v", ErrMessage, m.Command)
		}
		m.Source, rest = Command(rest[0]), rest[1:]
	}
	status := func(expected bool) {
		if expected && len(rest) > 0 {
			m.Status[m.Replies], rest = Status(rest[0]), rest[1:]
			m.Replies++
		}
	}
	single := m.Command.Address() != Broadcast
	status(rtToRT || single && m.Command.Transmit())
	m.Len = copy(m.Data[:m.Command.Count()], rest)
	rest = rest[m.Len:]
	status(single && (rtToRT || !m.Command.Transmit()))
	if len(rest) > 0 {
		return m, fmt.Errorf("mil1553: %w: %d words for %v, want at most %d",
			ErrMessage, len(words), m.Command, len(words)-len(rest))
	}
	return m, nil
}

// Duration returns the time from the first bit to the last: the words, and the
// silence before each reply, which is 2 µs less than Response.
func (m *Message) Duration() time.Duration {
	words := 1 + m.Replies + m.Len
	if m.Source != 0 {
		words++
	}
	silence := max(m.Response-2*time.Microsecond, 0)
	return time.Duration(words)*WordTime + time.Duration(m.Replies)*silence
}

// String returns one line for a log: side, commands, data, status and errors.
func (m *Message) String() string {
	var s strings.Builder
	fmt.Fprintf(&s, "%v %v", m.Side.orA(), m.Command)
	if m.Source != 0 {
		fmt.Fprintf(&s, " from %v", m.Source)
	}
	if m.Len > 0 {
		fmt.Fprintf(&s, " %04X", m.Words())
	}
	for i, status := range m.Status {
		if i < m.Replies {
			fmt.Fprintf(&s, " %v", status)
		}
	}
	if m.Errors != 0 {
		fmt.Fprintf(&s, " %v", m.Errors)
	}
	return s.String()
}
