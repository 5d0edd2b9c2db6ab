package ch10

import (
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/mil1553"
)

// Packet is one whole packet whose checksums are right.
type Packet struct {
	Offset   int64 // from the start of the file
	Channel  uint16
	Type     Type
	Sequence uint8         // counts the channel's packets
	Time     time.Duration // the recorder's counter, which wraps after 325 days
	// Body starts with the channel-specific word and has no filler. It aliases
	// the reader's buffer until the next call of Next.
	Body []byte

	flags   uint8
	headers int // bytes before Body
}

// Record is one 1553 message of a recording. Its Time is the recorder's
// counter; if the recorder stamps messages with absolute time instead, it is
// the packet's.
type Record struct {
	mil1553.Message
	BlockStatus uint16   // as recorded
	Raw         []uint16 // every word in bus order, even of a malformed message
}

func (p Packet) expect(t Type, size int) error {
	if p.Type != t {
		return fmt.Errorf("ch10: %w: %#02x, want %#02x", ErrType, uint8(p.Type), uint8(t))
	}
	if len(p.Body) < size {
		return p.damage(0, "%d bytes, want at least %d", len(p.Body), size)
	}
	return nil
}

func (p Packet) damage(at int, format string, args ...any) error {
	return &DamageError{
		Offset: p.Offset + int64(p.headers+at),
		Size:   int64(len(p.Body) - at),
		Err:    fmt.Errorf("%w: %s", ErrBody, fmt.Sprintf(format, args...)),
	}
}

// Messages decodes a [Type1553] packet. If its body is malformed, it returns the
// messages before the damage with a [*DamageError]. The records do not alias
// the packet.
func (p Packet) Messages() ([]Record, error) {
	if err := p.expect(Type1553, channelWord); err != nil {
		return nil, err
	}
	count := int(le.Uint32(p.Body) & 0xFFFFFF)
	records := make([]Record, 0, min(count, len(p.Body)/messageHeader))
	words := make([]uint16, 0, len(p.Body)/2)
	at := channelWord
	for len(records) < count {
		b := p.Body[at:]
		if len(b) < messageHeader {
			return records, p.damage(at, "%d messages, want %d", len(records), count)
		}
		size := int(le.Uint16(b[12:]))
		if size == 0 || size%2 != 0 || size > len(b)-messageHeader {
			return records, p.damage(at, "message of %d bytes, want whole words within %d", size, len(b)-messageHeader)
		}
		start := len(words)
		for i := 0; i < size; i += 2 {
			words = append(words, le.Uint16(b[messageHeader+i:]))
		}
		records = append(records, p.record(b, words[start:len(words):len(words)]))
		at += messageHeader + size
	}
	// Some recorders count their filler in the data length.
	if len(p.Body)-at >= messageHeader {
		return records, p.damage(at, "more than the %d messages announced", count)
	}
	return records, nil
}

func (p Packet) record(header []byte, words []uint16) Record {
	status := le.Uint16(header[8:])
	m, err := mil1553.ParseMessage(words, status&statusRTToRT != 0)
	for _, e := range errorBits {
		if status&e.bit != 0 {
			m.Errors |= e.err
		}
	}
	if m.Errors == 0 && (err != nil || status&statusError != 0) {
		m.Errors = mil1553.WrongFormat
	}
	m.Time, m.Side, m.Response = p.Time, mil1553.SideA, time.Duration(header[10])*tick
	if p.flags&flagAbsoluteStamp == 0 {
		m.Time = counterTime(header)
	}
	if status&statusSideB != 0 {
		m.Side = mil1553.SideB
	}
	return Record{Message: m, BlockStatus: status, Raw: words}
}

// Setup returns the TMATS text of a [TypeSetup] packet.
func (p Packet) Setup() (string, error) {
	if err := p.expect(TypeSetup, channelWord); err != nil {
		return "", err
	}
	return strings.TrimRight(string(p.Body[channelWord:]), "\x00"), nil
}

// Flags in the channel-specific word of a time packet.
const (
	timeLeapYear = 1 << 8
	timeHasYear  = 1 << 9
)

// Date returns the date that a [TypeTime] packet gives to its Time. Most
// recorders write only the day of the year; year supplies the rest, and is
// ignored if the packet has its own.
func (p Packet) Date(year int) (time.Time, error) {
	const dayOnly = channelWord + 6
	if err := p.expect(TypeTime, dayOnly); err != nil {
		return time.Time{}, err
	}
	b, valid := p.Body[channelWord:], true
	field := func(bcd uint16, least, most int) int {
		n := 0
		for shift := 12; shift >= 0; shift -= 4 {
			digit := int(bcd >> shift & 15)
			n, valid = n*10+digit, valid && digit <= 9
		}
		valid = valid && n >= least && n <= most
		return n
	}
	hundredths, second := field(uint16(b[0]), 0, 99), field(uint16(b[1]&0x7F), 0, 60)
	minute, hour := field(uint16(b[2]&0x7F), 0, 59), field(uint16(b[3]&0x3F), 0, 23)
	month, day := 1, 0
	if le.Uint32(p.Body)&timeHasYear == 0 {
		day = field(le.Uint16(b[4:])&0x3FF, 1, 366)
	} else if err := p.expect(TypeTime, dayOnly+2); err != nil {
		return time.Time{}, err
	} else {
		day, month = field(uint16(b[4]), 1, 31), field(uint16(b[5]&0x1F), 1, 12)
		year = field(le.Uint16(b[6:])&0x3FFF, 0, 3999)
	}
	if !valid {
		return time.Time{}, p.damage(channelWord, "% X is not a time in decimal digits", b[:6])
	}
	return time.Date(year, time.Month(month), day, hour, minute, second, hundredths*1e7, time.UTC), nil
}
