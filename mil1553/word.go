package mil1553

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/lagrange/lagrange/internal/enum"
)

// Address is a remote terminal's address, 0 to 30, or [Broadcast].
type Address uint8

// Broadcast addresses every terminal at once. None of them replies.
const Broadcast Address = 31

// MaxWords is the most data words in one message.
const MaxWords = 32

// Command is the 16 bits of a command word:
//
//	15       11   10    9         5  4               0
//	| address   | T/R | subaddress | count or mode code |
//
// Subaddresses 0 and 31 mark a mode command. A count of 0 means 32.
type Command uint16

const transmitBit Command = 1 << 10

// ReceiveCommand tells a terminal to receive 1 to 32 words at a subaddress
// from 1 to 30.
func ReceiveCommand(rt Address, subaddress, words int) (Command, error) {
	switch {
	case rt > Broadcast:
		return 0, fmt.Errorf("mil1553: %w: address %d, want 0 to 31", ErrWord, rt)
	case subaddress < 1 || subaddress > 30:
		return 0, fmt.Errorf("mil1553: %w: subaddress %d, want 1 to 30", ErrWord, subaddress)
	case words < 1 || words > MaxWords:
		return 0, fmt.Errorf("mil1553: %w: %d data words, want 1 to 32", ErrWord, words)
	}
	return receive(rt, subaddress, words), nil
}

// TransmitCommand tells one terminal to transmit 1 to 32 words from a
// subaddress from 1 to 30.
func TransmitCommand(rt Address, subaddress, words int) (Command, error) {
	if rt >= Broadcast {
		return 0, fmt.Errorf("mil1553: %w: transmit from address %d, want 0 to 30", ErrWord, rt)
	}
	c, err := ReceiveCommand(rt, subaddress, words)
	if err != nil {
		return 0, err
	}
	return c | transmitBit, nil
}

// ModeCommand builds a mode command on subaddress 0, with the T/R bit that
// MIL-STD-1553B gives the code. It refuses a reserved code, and a broadcast of
// one that needs a reply.
func ModeCommand(rt Address, code ModeCode) (Command, error) {
	switch {
	case rt > Broadcast:
		return 0, fmt.Errorf("mil1553: %w: address %d, want 0 to 31", ErrWord, rt)
	case int(code) >= len(modeNames) || modeNames[code] == "":
		return 0, fmt.Errorf("mil1553: %w: mode code %d is reserved", ErrWord, code)
	case rt == Broadcast && needsReply>>code&1 != 0:
		return 0, fmt.Errorf("mil1553: %w: %q cannot be broadcast", ErrWord, code)
	case code.received():
		return receive(rt, 0, int(code)), nil
	}
	return transmit(rt, 0, int(code)), nil
}

func receive(rt Address, subaddress, words int) Command {
	return Command(rt)<<11 | Command(subaddress)<<5 | Command(words&31)
}

func transmit(rt Address, subaddress, words int) Command {
	return receive(rt, subaddress, words) | transmitBit
}

// Address returns the terminal addressed.
func (c Command) Address() Address { return Address(c >> 11) }

// Transmit reports whether the T/R bit tells the terminal to transmit.
func (c Command) Transmit() bool { return c&transmitBit != 0 }

// Subaddress returns the subaddress field, 0 to 31.
func (c Command) Subaddress() int { return int(c >> 5 & 31) }

// Mode returns the mode code, and whether c is a mode command at all.
func (c Command) Mode() (ModeCode, bool) {
	return ModeCode(c & 31), (c.Subaddress()+1)&31 < 2
}

// legalMode reports whether a mode command is one that [ModeCommand] builds, on
// either subaddress.
func (c Command) legalMode() bool {
	code, _ := c.Mode()
	return int(code) < len(modeNames) && modeNames[code] != "" && c.Transmit() != code.received() &&
		(c.Address() != Broadcast || needsReply>>code&1 == 0)
}

// Count returns how many data words go with c: 1 to 32, or for a mode command
// 0 or 1.
func (c Command) Count() int {
	if code, ok := c.Mode(); ok {
		return int(code >> 4)
	}
	return int((c-1)&31) + 1
}

// Word returns c as it goes on the wire.
func (c Command) Word() Word { return newWord(uint16(c), false) }

// String gives the analysers' notation, address-T/R-subaddress-count, as in
// "16-T-11-32". A mode command ends with its name.
func (c Command) String() string {
	direction := 'R'
	if c.Transmit() {
		direction = 'T'
	}
	if code, ok := c.Mode(); ok {
		return fmt.Sprintf("%02d-%c-%02d-%02d (%v)", c.Address(), direction, c.Subaddress(), uint8(code), code)
	}
	return fmt.Sprintf("%02d-%c-%02d-%02d", c.Address(), direction, c.Subaddress(), c.Count())
}

// ModeCode is a command to a terminal's bus interface rather than to the
// equipment behind it. Codes from 16 up come with one data word.
type ModeCode uint8

// The mode codes of MIL-STD-1553B. The others are reserved.
const (
	DynamicBusControl                   ModeCode = 0
	Synchronize                         ModeCode = 1
	TransmitStatusWord                  ModeCode = 2
	InitiateSelfTest                    ModeCode = 3
	TransmitterShutdown                 ModeCode = 4
	OverrideTransmitterShutdown         ModeCode = 5
	InhibitTerminalFlag                 ModeCode = 6
	OverrideInhibitTerminalFlag         ModeCode = 7
	ResetTerminal                       ModeCode = 8
	TransmitVectorWord                  ModeCode = 16
	SynchronizeWithData                 ModeCode = 17
	TransmitLastCommand                 ModeCode = 18
	TransmitBITWord                     ModeCode = 19
	SelectedTransmitterShutdown         ModeCode = 20
	OverrideSelectedTransmitterShutdown ModeCode = 21
)

const needsReply uint32 = 1<<DynamicBusControl | 1<<TransmitStatusWord |
	1<<TransmitVectorWord | 1<<TransmitLastCommand | 1<<TransmitBITWord

var modeNames = [...]string{
	"dynamic bus control", "synchronize", "transmit status word", "initiate self-test",
	"transmitter shutdown", "override transmitter shutdown", "inhibit terminal flag",
	"override inhibit terminal flag", "reset terminal",
	16: "transmit vector word", "synchronize with data", "transmit last command", "transmit BIT word",
	"selected transmitter shutdown", "override selected transmitter shutdown",
}

// received reports whether the code's data word goes to the terminal.
func (m ModeCode) received() bool {
	return m == SynchronizeWithData || m >= SelectedTransmitterShutdown
}

// String returns the code's name.
func (m ModeCode) String() string { return enum.Name(modeNames[:], "reserved mode code", int(m)) }

// Status is the 16 bits of a status word: the terminal's address in the top
// five, then the flags.
type Status uint16

// The flags of a status word.
const (
	TerminalFlag       Status = 1 << 0  // the bus interface has a fault
	BusControlAccepted Status = 1 << 1  // the terminal takes over as controller
	SubsystemFlag      Status = 1 << 2  // the equipment behind the interface has a fault
	Busy               Status = 1 << 3  // the terminal cannot move data now
	BroadcastReceived  Status = 1 << 4  // the last valid command was a broadcast
	ServiceRequest     Status = 1 << 8  // the terminal asks for attention
	Instrumentation    Status = 1 << 9  // zero where it tells status words from commands
	MessageError       Status = 1 << 10 // the message was damaged or illegal, and not used
)

const (
	statusFlags Status = 1<<11 - 1
	noData             = Busy | MessageError
	// troubled holds the four flags that fail a packet transfer (REQ-0240).
	troubled = noData | SubsystemFlag | TerminalFlag
)

// NewStatus returns the status word of a terminal from 0 to 30.
func NewStatus(rt Address, flags Status) (Status, error) {
	if rt >= Broadcast || flags > statusFlags {
		return 0, fmt.Errorf("mil1553: %w: address %d and flags %#x, want 0 to 30 and 11 bits", ErrWord, rt, uint16(flags))
	}
	return Status(rt)<<11 | flags, nil
}

// Address returns the terminal that sent s.
func (s Status) Address() Address { return Address(s >> 11) }

// Flags returns s without its address.
func (s Status) Flags() Status { return s & statusFlags }

// Word returns s as it goes on the wire.
func (s Status) Word() Word { return newWord(uint16(s), false) }

// String returns the address and the flags that are set, as in "RT 16 busy".
func (s Status) String() string {
	return fmt.Sprintf("RT %d %s", s.Address(), bitNames(uint16(s.Flags()), "clear", []string{
		"terminal-flag", "bus-control-accepted", "subsystem-flag", "busy", "broadcast-received",
		8: "service-request", "instrumentation", "message-error"}))
}

// Word is a word as it is on the wire: a sync pattern three bits long, 16 bits
// and a parity bit.
type Word struct {
	Data   bool // the sync of a data word; command and status words share the other
	Value  uint16
	Parity bool // in a valid word, makes the number of ones odd
}

// DataWord returns a data word with the right parity.
func DataWord(value uint16) Word { return newWord(value, true) }

func newWord(value uint16, data bool) Word {
	return Word{Data: data, Value: value, Parity: bits.OnesCount16(value)%2 == 0}
}

// Valid reports whether the parity is odd.
func (w Word) Valid() bool { return w == newWord(w.Value, w.Data) }

const (
	commandSync = 0b111000
	dataSync    = 0b000111
)

// Manchester returns the line level in each of the word's 40 half bits, the
// first in bit 39. A one is high then low.
func (w Word) Manchester() uint64 {
	levels := uint64(commandSync)
	if w.Data {
		levels = dataSync
	}
	payload := uint64(w.Value) << 1
	if w.Parity {
		payload |= 1
	}
	for i := 16; i >= 0; i-- {
		levels = levels<<2 | (1 + payload>>i&1)
	}
	return levels
}

// ParseManchester is the inverse of [Word.Manchester]. It applies the
// standard's validity test: sync, coding, length and parity.
func ParseManchester(levels uint64) (Word, error) {
	sync := levels >> 34
	if sync != commandSync && sync != dataSync {
		return Word{}, fmt.Errorf("mil1553: %w: sync %06b, want 111000 or 000111", ErrWord, sync)
	}
	var payload uint32
	for i := 16; i >= 0; i-- {
		pair := uint32(levels >> (2 * i) & 3)
		if pair == 0 || pair == 3 {
			return Word{}, fmt.Errorf("mil1553: %w: no transition in bit time %d", ErrWord, 20-i)
		}
		payload = payload<<1 | pair>>1
	}
	w := Word{Data: sync == dataSync, Value: uint16(payload >> 1), Parity: payload&1 != 0}
	if !w.Valid() {
		return Word{}, fmt.Errorf("mil1553: %w: even parity on %#04x, want odd", ErrWord, w.Value)
	}
	return w, nil
}

func bitNames(set uint16, none string, names []string) string {
	if set == 0 {
		return none
	}
	var found []string
	for ; set != 0; set &= set - 1 {
		found = append(found, enum.Name(names, "bit", bits.TrailingZeros16(set)))
	}
	return strings.Join(found, ",")
}
