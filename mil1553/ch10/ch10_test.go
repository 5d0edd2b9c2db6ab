package ch10_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mil1553/ch10"
)

type contents struct {
	packets []ch10.Packet
	records []ch10.Record
	damage  []*ch10.DamageError
}

func read(t testing.TB, in io.Reader) (c contents) {
	for r := ch10.NewReader(in); ; {
		p, err := r.Next()
		if err == io.EOF {
			return c
		}
		if err == nil {
			p.Body = slices.Clone(p.Body)
			c.packets = append(c.packets, p)
			if p.Type != ch10.Type1553 {
				continue
			}
			var records []ch10.Record
			records, err = p.Messages()
			c.records = append(c.records, records...)
		}
		if err != nil {
			damage, ok := errors.AsType[*ch10.DamageError](err)
			require.True(t, ok, err)
			c.damage = append(c.damage, damage)
		}
	}
}

func write(t testing.TB, messages ...mil1553.Message) []byte {
	var file bytes.Buffer
	w := ch10.NewWriter(&file)
	for i := range messages {
		w.Observe(&messages[i])
	}
	require.NoError(t, w.Close())
	return file.Bytes()
}

// The counts are those of irig106lib and pychapter10.
func TestSampleRecording(t *testing.T) {
	file, err := os.ReadFile(testenv.Shared(t, "data/bus/sample.c10"))
	require.NoError(t, err)
	c := read(t, bytes.NewReader(file))
	counts, byRT := map[string]int{"packets": len(c.packets), "messages": len(c.records)}, map[mil1553.Address]int{}
	count := func(name string, yes bool) {
		if yes {
			counts[name]++
		}
	}
	for _, p := range c.packets {
		count("1553", p.Type == ch10.Type1553)
	}
	for _, r := range c.records {
		counts["words"] += len(r.AppendWire(nil))
		count("B", r.Side == mil1553.SideB)
		count("time-out", r.Errors&mil1553.NoResponse != 0)
		count("RT to RT", r.Format() == mil1553.RTToRT)
		byRT[r.Command.Address()]++
	}
	require.Equal(t, map[string]int{"packets": 99, "1553": 12, "messages": 475, "words": 10954, "B": 169, "time-out": 27, "RT to RT": 11}, counts)
	require.Equal(t, map[mil1553.Address]int{2: 34, 4: 5, 5: 5, 6: 11, 8: 8, 13: 80, 14: 47, 15: 29, 16: 204,
		20: 5, 24: 3, 25: 8, 26: 12, 27: 12, 28: 5, 29: 7}, byRT)
	require.Len(t, c.damage, 1)
	require.ErrorIs(t, c.damage[0], ch10.ErrTruncated)
	require.ErrorContains(t, c.damage[0], "offset 1042864")

	setup, err := c.packets[0].Setup()
	require.NoError(t, err)
	require.Contains(t, setup, `G\106:06;`)
	date, err := c.packets[1].Date(2011)
	require.NoError(t, err)
	require.Equal(t, "343 16:47:12", date.Format("002 15:04:05"))

	// What a real recorder wrote for each message, we write too.
	for _, r := range c.records {
		back := read(t, bytes.NewReader(write(t, r.Message))).records[0]
		require.Equal(t, r.Raw, back.Raw)
		require.Equal(t, r.BlockStatus, back.BlockStatus)
	}
}

func traffic() (messages []mil1553.Message) {
	for i := range 12 {
		messages = append(messages, mil1553.Message{
			Time: 40*24*time.Hour + time.Duration(i)*230*time.Millisecond, Side: mil1553.SideB, Command: 0x0821,
			Len: 1, Data: [32]uint16{uint16(i)}, Replies: 1, Status: [2]mil1553.Status{0x0800}, Response: 8 * time.Microsecond,
		})
	}
	return messages
}

func TestLayout(t *testing.T) {
	file := write(t, traffic()[1])
	c := read(t, bytes.NewReader(file))
	require.Equal(t, ch10.TypeSetup, c.packets[0].Type)
	require.Equal(t, testenv.Hex(t, `
		25EB 0100 28000000 0A000000 03 00 03 11 000000000000 5EFC  30000000 0000 0000 4100 0000  71000000
		25EB 0200 34000000 18000000 03 00 03 19 601823000000 FC1C  01000040
		6018230000000000 0020 5000 0600 2108 0100 0008  68389450`), file[c.packets[1].Offset:])
}

func TestRoundTrip(t *testing.T) {
	sent := traffic()
	sent[3] = mil1553.Message{Time: sent[3].Time, Side: mil1553.SideA, Command: 0x0C21, Errors: mil1553.NoResponse | mil1553.InvalidWord}
	c := read(t, iotest.OneByteReader(bytes.NewReader(write(t, sent...))))
	require.Empty(t, c.damage)
	require.Len(t, c.records, len(sent))
	for i, r := range c.records {
		r.Time += sent[0].Time
		require.Equal(t, sent[i], r.Message)
	}
	var dates []string
	for _, p := range c.packets {
		if date, err := p.Date(1958); err == nil {
			dates = append(dates, date.Format(time.DateTime)+" at "+p.Time.String())
		} else {
			require.ErrorIs(t, err, ch10.ErrType)
		}
	}
	require.Equal(t, []string{"1958-02-10 00:00:00 at 0s", "1958-02-10 00:00:01 at 1s", "1958-02-10 00:00:02 at 2s"}, dates)
	require.Len(t, read(t, bytes.NewReader(write(t))).packets, 2, "an empty recording is still a recording")
}

func TestDamageCostsOnePacket(t *testing.T) {
	file := write(t, traffic()...)
	whole := read(t, bytes.NewReader(file)).packets
	for i, p := range whole {
		start, end := int(p.Offset), len(file)
		if i+1 < len(whole) {
			end = int(whole[i+1].Offset)
		}
		for at := start + 1; at < end; at++ {
			flipped := slices.Clone(file)
			flipped[at] ^= 0x10
			for name, c := range map[string]struct {
				file    []byte
				packets int
			}{"flipped": {flipped, len(whole) - 1}, "cut": {file[:at], i}, "spliced": {slices.Concat(file[:at], file[end:]), len(whole) - 1}} {
				got := read(t, bytes.NewReader(c.file))
				require.Len(t, got.packets, c.packets, "%s at %d", name, at)
				require.Len(t, got.damage, 1)
				require.Equal(t, p.Offset, got.damage[0].Offset)
			}
		}
	}
}

// frame wraps a body in a header with the given flags and no data checksum.
func frame(kind ch10.Type, flags byte, length int, body []byte) []byte {
	le := binary.LittleEndian
	h := le.AppendUint32(le.AppendUint32([]byte{0x25, 0xEB, 0, 0}, uint32(24+length)), uint32(len(body)))
	h = append(h, 3, 0, flags, byte(kind), 10, 0, 0, 0, 0, 0)
	var sum uint16
	for i := 0; i < len(h); i += 2 {
		sum += le.Uint16(h[i:])
	}
	return slices.Concat(le.AppendUint16(h, sum), make([]byte, 12*int(flags>>7)), body)
}

func TestOtherRecorders(t *testing.T) {
	body := testenv.Hex(t, "02000000  FFFFFFFFFFFFFFFF 0000 0000 0400 01FC 0000  0000000000000000 0000 0000 0800 01FC")
	c := read(t, bytes.NewReader(frame(ch10.Type1553, 0xC0, 12+len(body), body)))
	require.Len(t, c.records, 1)
	require.Equal(t, time.Microsecond, c.records[0].Time, "absolute stamps give way to the packet's counter")
	require.Equal(t, mil1553.WrongFormat, c.records[0].Errors)
	require.Equal(t, []uint16{0xFC01, 0}, c.records[0].Raw)
	require.ErrorIs(t, c.damage[0], ch10.ErrBody)
	require.EqualValues(t, 24+12+4+18, c.damage[0].Offset)

	dated := ch10.Packet{Type: ch10.TypeTime, Body: testenv.Hex(t, "00020000 2502 1213 1405 0920")}
	date, err := dated.Date(0)
	require.NoError(t, err)
	require.Equal(t, time.Date(2009, 5, 14, 13, 12, 2, 250e6, time.UTC), date)
	dated.Body[5] = 0x0A
	_, err = dated.Date(0)
	require.ErrorIs(t, err, ch10.ErrBody)

	c = read(t, bytes.NewReader(frame(ch10.Type1553, 0, 1<<30, nil)))
	require.ErrorContains(t, c.damage[0], "limit of 524288")
	c = read(t, bytes.NewReader([]byte("This is a text file, and no recording at all.")))
	require.ErrorIs(t, c.damage[0], ch10.ErrHeader)
}

func TestErrorsAreKept(t *testing.T) {
	_, err := ch10.NewReader(io.MultiReader(bytes.NewReader(write(t)[:30]), iotest.ErrReader(os.ErrPermission))).Next()
	require.Equal(t, os.ErrPermission, err)

	var file bytes.Buffer
	w, messages := ch10.NewWriter(&file), traffic()
	w.Observe(&messages[1])
	w.Observe(&messages[0])
	require.ErrorIs(t, w.Close(), ch10.ErrOrder)
	require.Len(t, read(t, &file).records, 1)

	in, out := io.Pipe()
	require.NoError(t, in.Close())
	require.ErrorIs(t, ch10.NewWriter(out).Close(), io.ErrClosedPipe)

	w = ch10.NewWriter(io.Discard)
	require.NoError(t, w.Close())
	require.ErrorIs(t, w.Write(&messages[0]), ch10.ErrClosed)
}

// FuzzReader reads the bytes as a file, and as the body of each type of packet.
func FuzzReader(f *testing.F) {
	file := write(f, traffic()[:2]...)
	f.Add(file)
	for _, p := range read(f, bytes.NewReader(file)).packets[1:] {
		f.Add(p.Body)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		c := read(t, bytes.NewReader(slices.Concat(data, frame(ch10.Type1553, 0, len(data), data))))
		for _, d := range c.damage {
			require.LessOrEqual(t, d.Offset+d.Size, int64(2*len(data)+24))
		}
		for _, r := range c.records {
			if r.Errors == 0 {
				require.Equal(t, r.Raw, read(t, bytes.NewReader(write(t, r.Message))).records[0].Raw)
			}
		}
		_, _ = ch10.Packet{Type: ch10.TypeTime, Body: data}.Date(2009)
		_, _ = ch10.Packet{Type: ch10.TypeSetup, Body: data}.Setup()
	})
}

func BenchmarkWrite(b *testing.B) {
	w, m := ch10.NewWriter(io.Discard), traffic()[0]
	b.ReportAllocs()
	for b.Loop() {
		m.Time += 6 * time.Millisecond
		w.Observe(&m)
	}
	require.NoError(b, w.Close())
}
