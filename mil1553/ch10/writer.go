package ch10

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/lagrange/lagrange/mil1553"
)

// Errors of a [Writer].
var (
	ErrOrder  = errors.New("message out of order")
	ErrClosed = errors.New("writer closed")
)

const (
	setupChannel = 0
	timeChannel  = 1
	busChannel   = 2

	headerVersion = 3 // IRIG 106-07
	setupVersion  = 7
	checksum32    = 3
	internalClock = 3 << 4  // time format: the recorder's own clock
	stampFirstBit = 1 << 30 // a message is stamped at its first bit

	packetSpan = 100 * time.Millisecond // the most that one packet may cover
	packetFull = 32 << 10
)

const setupText = `G\PN:Lagrange;` + "\r\n" + `G\106:07;` + "\r\n" +
	`G\DSI\N:1;G\DSI-1:Recorder;G\DST-1:OTH;` + "\r\n" +
	`R-1\ID:Recorder;R-1\RID:Lagrange;R-1\R1:MIL-STD-1553 traffic;R-1\N:2;` + "\r\n" +
	`R-1\DSI-1:Time;R-1\TK1-1:1;R-1\CHE-1:T;R-1\CDT-1:TIMEIN;R-1\TFMT-1:I;R-1\TSRC-1:I;` + "\r\n" +
	`R-1\DSI-2:Bus;R-1\TK1-2:2;R-1\CHE-2:T;R-1\CDT-2:1553IN;R-1\CDLN-2:Bus;R-1\BTF-2:1;` + "\r\n" +
	`B-1\DLN:Bus;B-1\NBS\N:1;B-1\BID-1:00000000;B-1\BNA-1:Bus;B-1\BT-1:1553;` + "\r\n"

// Writer records one dual bus: a setup record on channel 0, a time packet on
// channel 1 for each second with traffic, and the messages on channel 2. The
// counter starts at the whole second before the first message. It is not safe
// for concurrent use.
type Writer struct {
	// Epoch is the date at which a message's Time is zero. NewWriter sets it to
	// 1958-01-01, the epoch of on-board time; change it before the first message.
	// No leap second is taken off, so the recording's clock is TAI, and not UTC.
	Epoch time.Time

	out      io.Writer
	err      error
	started  bool
	sequence [busChannel + 1]uint8
	origin   time.Duration // where the counter is zero
	second   time.Duration // of the latest time packet
	first    time.Duration // of the messages in body
	last     time.Duration
	count    uint32
	body     []byte
	packet   []byte
	wire     []mil1553.Word
}

// NewWriter returns a Writer to out. Call Close to complete the recording.
func NewWriter(out io.Writer) *Writer {
	return &Writer{Epoch: time.Date(1958, 1, 1, 0, 0, 0, 0, time.UTC), out: out, body: make([]byte, channelWord)}
}

// Observe is Write for a bus tap. Close returns any error.
func (w *Writer) Observe(m *mil1553.Message) { _ = w.Write(m) }

// Write records a message, which must not be earlier than the one before. The
// first error ends the recording, and every later call returns it. The format
// has no bit for a failed loop-back, which is recorded as a format error.
func (w *Writer) Write(m *mil1553.Message) error {
	if w.err != nil {
		return w.err
	}
	if m.Time < w.last {
		if w.flush(); w.err == nil {
			w.err = fmt.Errorf("ch10: %w: time %v, want %v or later", ErrOrder, m.Time, w.last)
		}
		return w.err
	}
	switch second := m.Time.Truncate(time.Second); {
	case !w.started:
		w.start(second)
	case second != w.second:
		w.flush()
		w.writeTime(second)
	case m.Time-w.first >= packetSpan || len(w.body) >= packetFull:
		w.flush()
	}
	if w.count == 0 {
		w.first = m.Time
	}
	w.count++
	w.last = m.Time
	w.appendMessage(m)
	return w.err
}

func (w *Writer) appendMessage(m *mil1553.Message) {
	var status uint16
	if m.Side == mil1553.SideB {
		status |= statusSideB
	}
	if m.Source != 0 {
		status |= statusRTToRT
	}
	found := m.Errors
	if found&mil1553.LoopBackFailed != 0 {
		found |= mil1553.WrongFormat
	}
	for _, e := range errorBits {
		if found&e.err != 0 {
			status |= e.bit | statusError
		}
	}
	var gaps [2]byte
	for i := range min(m.Replies, len(gaps)) {
		gaps[i] = byte(min(max(m.Response/tick, 0), 255))
	}
	w.wire = m.AppendWire(w.wire[:0])
	b := le.AppendUint64(w.body, w.counter(m.Time))
	b = append(le.AppendUint16(b, status), gaps[:]...)
	b = le.AppendUint16(b, uint16(2*len(w.wire)))
	for _, word := range w.wire {
		b = le.AppendUint16(b, word.Value)
	}
	w.body = b
}

// Close writes what is buffered and returns the first error, if any. It does
// not close the underlying writer.
func (w *Writer) Close() error {
	if w.err == ErrClosed {
		return nil
	}
	if !w.started {
		w.start(0)
	}
	if w.flush(); w.err != nil {
		return w.err
	}
	w.err = ErrClosed
	return nil
}

func (w *Writer) start(second time.Duration) {
	w.started, w.origin = true, second
	w.writePacket(setupChannel, TypeSetup, second, append(le.AppendUint32(nil, setupVersion), setupText...))
	w.writeTime(second)
}

func (w *Writer) counter(t time.Duration) uint64 { return uint64((t-w.origin)/tick) & counterMask }

func (w *Writer) writeTime(second time.Duration) {
	w.second = second
	date := w.Epoch.Add(second).UTC()
	flags := uint32(internalClock)
	if time.Date(date.Year(), 12, 31, 0, 0, 0, 0, time.UTC).YearDay() == 366 {
		flags |= timeLeapYear
	}
	bcd := func(n int) byte { return byte(n/10%10<<4 | n%10) }
	body := append(le.AppendUint32(make([]byte, 0, 10), flags), bcd(date.Nanosecond()/1e7), bcd(date.Second()),
		bcd(date.Minute()), bcd(date.Hour()), bcd(date.YearDay()), bcd(date.YearDay()/100))
	w.writePacket(timeChannel, TypeTime, second, body)
}

func (w *Writer) flush() {
	if w.count > 0 {
		le.PutUint32(w.body, stampFirstBit|w.count)
		w.writePacket(busChannel, Type1553, w.first, w.body)
		w.body, w.count = w.body[:channelWord], 0
	}
}

func (w *Writer) writePacket(channel uint16, t Type, at time.Duration, body []byte) {
	if w.err != nil {
		return
	}
	filler := -len(body) & 3
	b := le.AppendUint16(le.AppendUint16(w.packet[:0], syncPattern), channel)
	b = le.AppendUint32(le.AppendUint32(b, uint32(headerSize+len(body)+filler+4)), uint32(len(body)))
	b = le.AppendUint64(append(b, headerVersion, w.sequence[channel], checksum32, byte(t)), w.counter(at))
	le.PutUint16(b[22:], uint16(checksum(b[:22], 2)))
	b = append(append(b, body...), "\x00\x00\x00"[:filler]...)
	w.packet = le.AppendUint32(b, checksum(b[headerSize:], 4))
	w.sequence[channel]++
	if _, err := w.out.Write(w.packet); err != nil {
		w.err = fmt.Errorf("ch10: %w", err)
	}
}
