package frame_test

import (
	"bytes"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func packet(count, size int) []byte {
	b := pus.AppendWords(nil, 0x0820, 0xC000|uint16(count), uint16(size-7))
	return append(b, bytes.Repeat([]byte{byte(count)}, size-6)...)
}

func writer(t require.TestingT, cfg frame.WriterConfig) *frame.Writer {
	w, err := frame.NewWriter(cfg)
	require.NoError(t, err)
	return w
}

func readAll(t require.TestingT, in io.Reader, format frame.Format) (packets []frame.Packet, _ frame.Counts) {
	r, err := frame.NewReader(in, frame.ReaderConfig{Format: format})
	require.NoError(t, err)
	for {
		p, err := r.Next()
		if err != nil {
			require.Equal(t, io.EOF, err)
			return packets, r.Counts()
		}
		p.Bytes = slices.Clone(p.Bytes)
		packets = append(packets, p)
	}
}

func TestARealRecordingGivesItsPackets(t *testing.T) {
	file, err := os.ReadFile(testenv.Shared(t, "data/packets/auris_frames.raw"))
	require.NoError(t, err)
	format := frame.Format{Size: 1115}
	packets, counts := readAll(t, bytes.NewReader(file), format)
	var apids []pus.APID
	for _, p := range packets {
		tm, err := pus.PUSA().DecodeTM(p.Bytes)
		require.NoError(t, err)
		apids = append(apids, tm.APID)
		assert.Equal(t, file[p.Offset:][:len(p.Bytes)], p.Bytes)
		assert.EqualValues(t, 533, p.Spacecraft)
	}
	assert.Equal(t, []pus.APID{17, 19, 19, 20, 20, 20}, apids)
	assert.Equal(t, frame.Counts{Frames: 112, IdleFrames: 106, Repeated: 1, LostMaster: 6, Packets: 6, IdlePackets: 6}, counts)

	for record := range slices.Chunk(file, 1135) {
		fr, err := format.Decode(record[20:])
		require.NoError(t, err)
		assert.Equal(t, frame.COP1, fr.CLCW)
		again, err := format.Append(nil, fr)
		require.NoError(t, err)
		assert.Equal(t, record[20:], again)
	}
}

func TestAPlanckFrameHasTheDocumentedBytes(t *testing.T) {
	w := writer(t, frame.WriterConfig{Spacecraft: 0x1E9})
	w.AppendFrame(nil, frame.IdleChannel)
	for range 0x102 {
		w.AppendFrame(nil, 4)
	}
	w.CLCW |= frame.NoRF | 5<<18 | 9
	require.NoError(t, w.Queue(4, packet(1, 100)))
	b := w.AppendFrame(nil, 4)
	require.Len(t, b, 1115)
	assert.Equal(t, testenv.Hex(t, "1E99 0302 9800 03000001 0820C001005D"), b[:16])
	assert.Equal(t, testenv.Hex(t, "07FF C000 03E1"), b[110:116], "1,000 idle bytes, as packets are whole words")
	assert.Equal(t, testenv.Hex(t, "01148009"), b[1109:1113])
	assert.Zero(t, pus.CRC(b))
	assert.Zero(t, w.Queued(4), "the idle byte left over is not worth a frame")
	assert.Equal(t, []uint8{5, 9}, []uint8{w.CLCW.Channel(), w.CLCW.Next()})
}

// The oracle marks each packet with the frames that it touches.
func TestEveryPacketThatIsStillWholeIsRead(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		format := frame.Format{
			Size: rapid.IntRange(20, 200).Draw(t, "size"), NoCRC: rapid.Bool().Draw(t, "no CRC"),
			LongCount: rapid.Bool().Draw(t, "long"), CLCW: rapid.Bool().Draw(t, "CLCW"),
		}
		profile := rapid.SampledFrom([]pus.Profile{pus.HerschelPlanck(), pus.PUSC(), pus.CCSDS()}).Draw(t, "profile")
		w := writer(t, frame.WriterConfig{Format: format, Profile: profile, Spacecraft: 0x155})
		marker := rapid.SampledFrom([]string{"", frame.Marker}).Draw(t, "marker")
		type waiting struct {
			bytes []byte
			left  int
			hit   bool
		}
		var (
			queues          [3][]waiting
			file            []byte
			want, got       [][]byte
			seen            [3]bool
			missing         [3]uint64
			lost, delivered uint64
		)
		for n := range rapid.IntRange(1, 80).Draw(t, "steps") {
			ch := rapid.Uint8Range(0, 2).Draw(t, "channel")
			if w.Queued(ch) == 0 || rapid.IntRange(0, 2).Draw(t, "queue") == 0 {
				p := packet(n, rapid.IntRange(7, 300).Draw(t, "bytes"))
				require.NoError(t, w.Queue(ch, p))
				queues[ch] = append(queues[ch], waiting{bytes: p, left: len(p)})
				continue
			}
			before, fate := w.Queued(ch), rapid.IntRange(0, 9).Draw(t, "fate")
			b := w.AppendFrame([]byte(marker), ch)
			bad := fate >= 8
			for sent := before - w.Queued(ch); sent > 0; {
				p := &queues[ch][0]
				part := min(sent, p.left)
				p.left, p.hit, sent = p.left-part, p.hit || bad, sent-part
				if p.left == 0 {
					if !p.hit {
						want = append(want, p.bytes)
					}
					queues[ch] = queues[ch][1:]
				}
			}
			switch {
			case !bad:
				if seen[ch] {
					lost += missing[ch]
				}
				file, seen[ch], missing[ch], delivered = append(file, b...), true, 0, delivered+1
				continue
			case fate == 9 && !format.NoCRC:
				b[rapid.IntRange(len(marker), len(b)-1).Draw(t, "byte")] ^= 0x10
				file = append(file, b...)
			}
			missing[ch]++
		}
		packets, counts := readAll(t, iotest.HalfReader(bytes.NewReader(file)), format)
		for _, p := range packets {
			got = append(got, p.Bytes)
		}
		require.Equal(t, want, got)
		require.Equal(t, []uint64{delivered, lost}, []uint64{counts.Frames, counts.Lost})
	})
}

// row returns n frames of channel 0, which hold packets of 150 bytes.
func row(t require.TestingT, format frame.Format, n int) (frames [][]byte) {
	w := writer(t, frame.WriterConfig{Format: format})
	for count := 0; len(frames) < n; {
		for ; w.Queued(0) < format.Size; count++ {
			require.NoError(t, w.Queue(0, packet(count%1000, 150)))
		}
		frames = append(frames, w.AppendFrame(nil, 0))
	}
	return frames
}

func TestTroubleIsCounted(t *testing.T) {
	format := frame.Format{Size: 112, LongCount: true} // 100 bytes of data
	f := row(t, format, 303)
	noise := bytes.Repeat([]byte{0xA5}, 112)
	for name, c := range map[string]struct {
		file [][]byte
		want frame.Counts
	}{
		"a copy":       {[][]byte{f[0], f[1], f[1], f[2]}, frame.Counts{Frames: 4, Repeated: 1, Packets: 2}},
		"two damaged":  {[][]byte{f[0], noise, noise, f[3], f[4], f[5]}, frame.Counts{Frames: 4, Damaged: 2, Lost: 2, LostMaster: 2, Broken: 1, Packets: 2}},
		"a cut end":    {[][]byte{f[0], f[1], f[2][:50]}, frame.Counts{Frames: 2, Damaged: 1, Broken: 1, Packets: 1}},
		"a cut middle": {[][]byte{f[0], f[1], f[2][:50], f[3], f[4], f[5]}, frame.Counts{Frames: 5, Lost: 1, LostMaster: 1, Broken: 1, Packets: 3}},
		"a long loss":  {[][]byte{f[0], f[300], f[301], f[302]}, frame.Counts{Frames: 4, Lost: 299, LostMaster: 43, Broken: 1, Packets: 2}},
		"no frames":    {[][]byte{noise, noise, noise}, frame.Counts{Damaged: 3}},
	} {
		_, counts := readAll(t, bytes.NewReader(slices.Concat(c.file...)), format)
		assert.Equal(t, c.want, counts, name)
	}
}

func TestALossOfAWholeTurnOfTheCountJoinsNoPackets(t *testing.T) {
	format := frame.Format{Size: 108}
	f := row(t, format, 258)
	packets, counts := readAll(t, bytes.NewReader(slices.Concat(f[0], f[257])), format)
	assert.Empty(t, packets)
	assert.EqualValues(t, 1, counts.Broken)
}

func TestBadInputIsRefused(t *testing.T) {
	for _, cfg := range []frame.WriterConfig{{Format: frame.Format{Size: 8}}, {Format: frame.Format{Size: 2049}}, {Spacecraft: 1024}, {MaxQueued: -1}} {
		_, err := frame.NewWriter(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	w := writer(t, frame.WriterConfig{MaxQueued: 100})
	assert.ErrorIs(t, w.Queue(8, packet(0, 10)), pus.ErrData)
	assert.ErrorIs(t, w.Queue(0, packet(0, 10)[:9]), pus.ErrLength)
	assert.ErrorIs(t, w.Queue(0, packet(0, 101)), pus.ErrLength)
	assert.NoError(t, w.Queue(0, packet(0, 60)))
	assert.ErrorIs(t, w.Queue(0, packet(0, 60)), pus.ErrFull)

	b, format := w.AppendFrame(nil, 0), frame.HerschelPlanck()
	_, err := format.Decode(b[1:])
	assert.ErrorIs(t, err, pus.ErrLength)
	b[50]++
	_, err = format.Decode(b)
	assert.ErrorIs(t, err, pus.ErrCRC)
	_, err = frame.Format{Size: 10, NoCRC: true}.Decode(testenv.Hex(t, "0000 0000 1804 00000000"))
	assert.EqualError(t, err, "frame: illegal or inconsistent data: pointer 4, want below 4")
}

// trip returns a function that sends one full frame from a writer to a reader.
func trip(t require.TestingT) func() {
	var air bytes.Buffer
	w, p := writer(t, frame.WriterConfig{}), packet(0, 1100)
	r, err := frame.NewReader(&air, frame.ReaderConfig{})
	require.NoError(t, err)
	return func() {
		for w.Queue(0, p) == nil && w.Queued(0) < 3*len(p) {
		}
		for air.Len() < 3*len(p) {
			air.Write(w.AppendFrame(air.AvailableBuffer(), 0))
		}
		if _, err := r.Next(); err != nil {
			require.NoError(t, err)
		}
	}
}

func TestAFrameAllocatesNothing(t *testing.T) {
	once := trip(t)
	for range 100 {
		once()
	}
	assert.Zero(t, testing.AllocsPerRun(1000, once))
}

func BenchmarkWriteAndRead(b *testing.B) {
	once := trip(b)
	b.SetBytes(1115)
	for b.Loop() {
		once()
	}
}

func FuzzReader(f *testing.F) {
	f.Add(slices.Concat(row(f, frame.Format{Size: 40, NoCRC: true}, 9)...), uint8(23), true)
	f.Add(slices.Concat(row(f, frame.Format{Size: 40}, 9)...), uint8(23), false)
	f.Fuzz(func(t *testing.T, file []byte, size uint8, noCRC bool) {
		packets, _ := readAll(t, bytes.NewReader(file), frame.Format{Size: 17 + int(size), NoCRC: noCRC})
		for _, p := range packets {
			require.Len(t, p.Bytes, int(p.Bytes[4])<<8+int(p.Bytes[5])+7)
			require.Equal(t, file[p.Offset], p.Bytes[0])
		}
	})
}
