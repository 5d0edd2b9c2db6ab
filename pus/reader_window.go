package pus

import "io"

const (
	readSize = 128 << 10
	// sumCount is a power of two with room for overlapping packets of the largest size.
	sumCount = 1 << 18
)

// window is the part of a stream that is still needed, addressed by offset.
type window struct {
	src        io.Reader
	err        error
	buf        []byte
	start, end int64 // the offsets of buf[0] and of the first byte not yet read
	keep       int64 // bytes before this may go
	// brimming says that the last read filled all the room, as a file's does.
	brimming bool

	// sums is a ring of running CRCs, for the offsets sumFrom to sumTo.
	sums           *[sumCount]uint16
	sumFrom, sumTo int64
}

func (w *window) bytes(from, to int64) []byte { return w.buf[from-w.start : to-w.start : to-w.start] }

// need reads up to offset end, and reports whether the stream is that long.
func (w *window) need(end int64) bool { return end <= w.end || w.readTo(end) }

func (w *window) readTo(end int64) bool {
	for idle := 0; w.end < end && w.err == nil; {
		w.makeRoom()
		room := w.buf[w.end-w.start:]
		room = room[:min(len(room), readSize)]
		var n int
		n, w.err = w.src.Read(room)
		w.end, w.brimming = w.end+int64(n), n == len(room)
		if idle++; n > 0 {
			idle = 0
		} else if idle == 100 && w.err == nil {
			w.err = io.ErrNoProgress
		}
	}
	return w.end >= end
}

func (w *window) makeRoom() {
	if len(w.buf)-int(w.end-w.start) >= readSize/2 {
		return
	}
	w.keep = min(w.keep, w.end)
	kept := w.bytes(w.keep, w.end)
	if size := 2*len(kept) + readSize; len(w.buf) < size {
		w.buf = make([]byte, size+size/4)
	}
	copy(w.buf, kept)
	w.start = w.keep
}

// checks reports whether the bytes from..to end in their CRC. After a failure
// the same bytes may be tried from every offset, so it then keeps running CRCs,
// from which that of any range follows in constant time.
func (w *window) checks(from, to int64) bool {
	if from >= w.sumTo || from < w.sumFrom || w.sumTo < w.start {
		if CRC(w.bytes(from, to)) == 0 {
			return true
		}
		if w.sums == nil {
			w.sums = new([sumCount]uint16)
		}
		if w.sumTo < w.start || from < w.sumFrom || from-w.sumTo > MaxPacket {
			w.sumFrom = max(w.start, from-MaxPacket)
			w.sumTo = w.sumFrom
		}
		w.sum(to)
		return false
	}
	w.sum(to)
	if from < w.sumFrom {
		return CRC(w.bytes(from, to)) == 0
	}
	return w.sums[to%sumCount] == crcZeros(w.sums[from%sumCount]^0xFFFF, int(to-from))
}

func (w *window) sum(to int64) {
	for crc := w.sums[w.sumTo%sumCount]; w.sumTo < to; w.sumTo++ {
		crc = crcByte(crc, w.buf[w.sumTo-w.start])
		w.sums[(w.sumTo+1)%sumCount] = crc
	}
	w.sumFrom = max(w.sumFrom, w.sumTo-sumCount+1)
}
