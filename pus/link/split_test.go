package link

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

// mismeasured gives a packet another length field, before or after its CRC is computed.
func mismeasured(packet []byte, field int, before bool) []byte {
	packet = bytes.Clone(packet)
	binary.BigEndian.PutUint16(packet[4:], uint16(field))
	if n := len(packet) - 2; before {
		binary.BigEndian.PutUint16(packet[n:], pus.CRC(packet[:n]))
	}
	return packet
}

func commands(n int) (all [][]byte) {
	for i := range n {
		all = append(all, command(uint16(100+i)))
	}
	return all
}

// insert is a command for the timeline, whose cargo must not come out.
func insert() []byte {
	b, _ := pus.HerschelPlanck().AppendTC(nil, pus.TC{APID: 0x10, Service: 11, Subtype: 4, Data: append(make([]byte, 8), command(666)...)})
	return b
}

func TestAWrongLengthCostsOnlyItsCommand(t *testing.T) {
	right := len(insert()) - 7
	fields := []int{right << 8, 0x0500, 0xFFFF}
	for field := range 300 {
		fields = append(fields, field)
	}
	for _, field := range slices.DeleteFunc(fields, func(f int) bool { return f == right }) {
		for _, before := range []bool{false, true} {
			bad := mismeasured(insert(), field, before)
			want := slices.Concat([][]byte{bad, command(1), bad, bad}, commands(30))
			got, _ := splitAll(bytes.NewReader(slices.Concat(want...)))
			require.Equal(t, want, got, "length field %d", field)
		}
	}
}

func TestACommandCutShortCostsOnlyItself(t *testing.T) {
	for _, whole := range [][]byte{insert(), command(1, make([]byte, 100)...)} {
		for size := pus.HeaderSize + 2; size < len(whole); size++ {
			got, _ := splitAll(io.MultiReader(iotest.OneByteReader(bytes.NewReader(whole[:size])), bytes.NewReader(slices.Concat(commands(30)...))))
			require.Equal(t, whole[:size], got[0][:size], "passed on to be refused")
			want := commands(30)
			if whole[7] == 11 && size == 18 {
				want = want[1:] // it stands exactly where the cargo would, and is safer lost than run
			}
			require.Equal(t, want, got[1:], "cut to %d bytes", size)
		}
	}
}

// converse runs a splitter in virtual time. heard returns what it has passed on since the last call.
func converse(t *testing.T, talk func(say func([]byte), heard func() [][]byte)) {
	synctest.Test(t, func(t *testing.T) {
		s := &Server{cfg: Config{Profile: pus.HerschelPlanck(), Pause: 2 * time.Second}}
		r, w := io.Pipe()
		defer w.Close()
		out := make(chan []byte, 1000)
		go s.split(new(client), r, func(b []byte) { out <- bytes.Clone(b) })
		talk(func(b []byte) { _, _ = w.Write(b) }, func() (got [][]byte) {
			for synctest.Wait(); len(out) > 0; {
				got = append(got, <-out)
			}
			return got
		})
	})
}

func TestAPartialPacketIsRefusedAfterAPause(t *testing.T) {
	for cut := pus.HeaderSize; cut < len(insert()); cut++ {
		for _, rest := range [][]byte{nil, insert()[cut:]} {
			converse(t, func(say func([]byte), heard func() [][]byte) {
				say(insert()[:cut])
				time.Sleep(1999 * time.Millisecond)
				require.Empty(t, heard())
				time.Sleep(time.Millisecond)
				require.Equal(t, [][]byte{insert()[:cut]}, heard())
				say(rest)
				say(command(1))
				time.Sleep(2 * time.Second)
				require.Equal(t, [][]byte{command(1)}, heard(), "cut at %d, and then %x", cut, rest)
			})
		}
	}
}

func TestASlowClientLosesNothing(t *testing.T) {
	converse(t, func(say func([]byte), heard func() [][]byte) {
		for _, b := range insert() {
			time.Sleep(time.Second)
			say([]byte{b})
		}
		require.Equal(t, [][]byte{insert()}, heard())
	})
}

func TestABusyClientDoesNotWaitForAWrongLengthToFill(t *testing.T) {
	converse(t, func(say func([]byte), heard func() [][]byte) {
		want := slices.Concat([][]byte{mismeasured(command(1), 0x0500, true)}, commands(3))
		for _, packet := range want {
			time.Sleep(time.Second)
			say(packet)
		}
		require.Equal(t, want, heard())
	})
}

func TestAWrongLengthOverTCP(t *testing.T) {
	r := start(t, Config{Pause: 50 * time.Millisecond})
	want := slices.Concat([][]byte{mismeasured(command(1), 0x0500, false)}, commands(30))
	r.write(r.dial(), slices.Concat(want...))
	for _, packet := range want {
		require.Equal(t, packet, r.polled())
	}
}
