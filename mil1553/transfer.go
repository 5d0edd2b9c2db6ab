package mil1553

import (
	"encoding/binary"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// The largest packets that the transfer layer carries, in bytes.
const (
	MaxTC = tcMessages * 2 * MaxWords // 256
	MaxTM = tmMessages * 2 * MaxWords // 1,024
)

const (
	tcMessages = 4
	tmMessages = 16
	minPacket  = 6 // a primary header
)

const (
	saStatus    = 1
	saTime      = 8
	saTMControl = 10 // T: request; R: confirmation
	saData      = 11 // the first of 16 (T) or 4 (R)
	saTCControl = 27 // R: descriptor; T: confirmation
	saLowLevel  = 28
	saWrap      = 30
)

// Subframes are counted from 0 here, and from 1 in the documents. Slots are
// counted from 1 in both.
const (
	subframes     = 64
	subframeTicks = pus.Second / subframes
	subframeTime  = time.Second / subframes
	tcInterval    = 16 // every 16th subframe carries telecommands
	tmSubframes   = subframes - subframes/tcInterval
	timeSubframe  = 32
	tcPerSubframe = 3
	confirmAfter  = 3 // subframes from a descriptor to its check (REQ-0160)

	slotSync     = 1
	slotTime     = 2
	slotStatus   = 3
	slotLowLevel = 4
	slotData     = 5 // to 20
	dataSlots    = 16
	slotControl  = 21 // to 23

	shortSlot = 150 * time.Microsecond
	longSlot  = 750 * time.Microsecond

	timeCode = 0x2E // CCSDS preamble: four bytes of seconds, two of fraction
)

func slotStart(slot int) time.Duration {
	switch {
	case slot == slotSync:
		return 0
	case slot <= slotControl:
		return shortSlot + time.Duration(slot-slotTime)*longSlot
	}
	return (slotControl-slotTime)*longSlot + time.Duration(slot-slotControl+1)*shortSlot
}

// control is a TC descriptor, a TM request, or the confirmation of either.
//
//	word 1:     messages 8 | words in the last 8 (0 means 32)
//	word 2, TC: 0x01 | count 8
//	word 2, TM: 00 | burst 1 | flow 2 | 000 | count 8
type control [2]uint16

const (
	countMask    = 0x00FF
	tcMark       = 0x0100
	flowPending  = 1 << 11
	flowFinished = 3 << 11
	burstBit     = 1 << 13
)

func newControl(bytes int, second uint16) control {
	words := (bytes + 1) / 2
	return control{uint16((words+MaxWords-1)/MaxWords<<8 | words%MaxWords), second}
}

func (c control) count() uint8  { return uint8(c[1]) }
func (c control) messages() int { return int(c[0] >> 8) }

// words returns the length of message i.
func (c control) words(i int) int {
	if i == c.messages()-1 && c[0]&31 != 0 {
		return int(c[0] & 31)
	}
	return MaxWords
}

func (c *control) fits(messages int) bool {
	return c[0]>>8 >= 1 && int(c[0]>>8) <= messages && c[0]&0xFF < MaxWords && uint8(c[1]) != 0
}

func (c control) isDescriptor() bool { return c[1]&^countMask == tcMark && c.fits(tcMessages) }
func (c *control) isRequest() bool {
	return c[1]&^(countMask|burstBit) == flowPending && c.fits(tmMessages)
}
func (c control) finished() control { return control{c[0], c[1] | flowFinished} }

// nextCount runs from 1 to 255 and then from 2, so that 1 marks a fresh start.
func nextCount(count uint8) uint8 {
	if count == 255 {
		return 2
	}
	return count + 1
}

// fillWords copies message i of a packet to words, padding with zeros.
func fillWords(words []uint16, packet []byte, i int) {
	b := packet[min(2*MaxWords*i, len(packet)):]
	whole := min(len(words), len(b)/2)
	for j := range words[:whole] {
		words[j] = binary.BigEndian.Uint16(b[2*j:])
	}
	if whole < len(words) {
		clear(words[whole:])
		if len(b)%2 != 0 {
			words[whole] = uint16(b[len(b)-1]) << 8
		}
	}
}

// trimPad drops the byte that filled the last word, if the packet's length
// field shows that it is one.
func trimPad(packet []byte) []byte {
	if n := len(packet); n >= minPacket && int(binary.BigEndian.Uint16(packet[4:]))+7 == n-1 {
		return packet[:n-1]
	}
	return packet
}

// queue is a bounded queue of packets that reuses its buffers.
type queue struct {
	slots      [][]byte
	head, size int
}

const maxQueue = 1 << 16

func newQueue(capacity int) queue { return queue{slots: make([][]byte, capacity)} }

func (q *queue) full() bool    { return q.size == len(q.slots) }
func (q *queue) first() []byte { return q.slots[q.head] }

// wrap is quicker than a division, for an index below twice the capacity.
func (q *queue) wrap(i int) int {
	if i >= len(q.slots) {
		return i - len(q.slots)
	}
	return i
}

func (q *queue) push(packet []byte) {
	slot := &q.slots[q.wrap(q.head+q.size)]
	*slot = append((*slot)[:0], packet...)
	q.size++
}

func (q *queue) pop() {
	// Going back to the first slot keeps a quiet queue in one buffer.
	if q.size--; q.size == 0 {
		q.head = 0
	} else {
		q.head = q.wrap(q.head + 1)
	}
}
