package pus_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

var streamProfiles = map[string]pus.Profile{
	"Herschel-Planck": hp, "PUS-A": pus.PUSA(), "PUS-C": pus.PUSC(), "CCSDS": pus.CCSDS(),
	"Herschel-Planck without CRC": withoutCRC(hp), "PUS-A without CRC": withoutCRC(pus.PUSA()),
	"CCSDS without CRC": withoutCRC(pus.CCSDS()),
}

func eachProfile(t *testing.T, test func(*testing.T, pus.Profile)) {
	for name, p := range streamProfiles {
		t.Run(name, func(t *testing.T) { test(t, p) })
	}
}

// housekeeping is 38 bytes long with the Herschel/Planck profile.
func housekeeping(t testing.TB, p pus.Profile, count uint16) []byte {
	return encodeTM(t, p, pus.TM{APID: 0x682, Count: count, Service: 3, Subtype: 25, Data: []byte("twenty bytes of data")})
}

func patched(packet []byte, at int, with ...byte) []byte {
	packet = slices.Clone(packet)
	copy(packet[at:], with)
	return packet
}

func TestReaderSaysWhereAndWhy(t *testing.T) {
	victim := housekeeping(t, hp, 1)
	for _, c := range []struct {
		bad   []byte
		cause error
		text  string
	}{
		{make([]byte, 500), pus.ErrNoPacket, "offset 38: skipped 500 bytes: not a packet: zero fill"},
		{[]byte("some text\r\n"), pus.ErrNoPacket, "packet version 3, want 0"},
		{patched(victim, 20, 0xFF), pus.ErrCRC, "in a packet of 38 bytes"},
		{patched(victim, 5, 21), pus.ErrCRC, "in a packet of 28 bytes"},
		{patched(victim, 5, 41), pus.ErrLength, "the header says 48 bytes, but the next packet begins after 38"},
		{patched(victim, 4, 0x40), pus.ErrLength, "no packets of 16422 bytes"},
		{patched(victim, 6, 0x20), pus.ErrService, "PUS version 2, want 0"},
	} {
		got := read(t, bytes.NewReader(slices.Concat(housekeeping(t, hp, 0), c.bad, housekeeping(t, hp, 2))), pus.ReaderConfig{})
		require.Equal(t, []int64{0, int64(38 + len(c.bad))}, got.offsets(), c.text)
		require.Len(t, got.damage, 1)
		require.Equal(t, [2]int64{38, int64(len(c.bad))}, [2]int64{got.damage[0].Offset, got.damage[0].Size})
		require.ErrorIs(t, got.damage[0], c.cause)
		require.ErrorContains(t, got.damage[0], c.text)
	}
}

func TestReaderReportsATailCutAnywhere(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		first, second := housekeeping(t, p, 0), housekeeping(t, p, 1)
		for n := 1; n < len(second); n++ {
			got := read(t, bytes.NewReader(slices.Concat(first, second[:n])), pus.ReaderConfig{Profile: p})
			require.Equal(t, [][]byte{first}, got.bytes())
			require.Len(t, got.damage, 1)
			require.EqualValues(t, n, got.damage[0].Size)
			require.ErrorIs(t, got.damage[0], pus.ErrLength)
		}
	})
}

func TestReaderInventsNothingFromFill(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		for _, fill := range []string{"\x00", "\x01", "\x08", "\x18", "\x55", "\xFF", "\x08\x00", "\x00\x01"} {
			stream := bytes.Repeat([]byte(fill), 7*1300)
			got := read(t, bytes.NewReader(stream), pus.ReaderConfig{Profile: p})
			require.Empty(t, got.offsets(), "%q", fill)
			require.EqualValues(t, len(stream), got.damage[0].Size)
		}
	})
}

func TestReaderKeepsALonePacketBetweenFills(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		var stream []byte
		var want [][]byte
		for count := range uint16(20) {
			want = append(want, housekeeping(t, p, count))
			stream = slices.Concat(stream, want[count], make([]byte, 1+count))
		}
		require.Equal(t, want, read(t, bytes.NewReader(stream), pus.ReaderConfig{Profile: p}).bytes())
	})
}

func TestReaderReadsAnySoundHeaders(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		for seed := range uint64(*trials) {
			rng := rand.New(rand.NewPCG(seed, 3))
			var want [][]byte
			for range 1 + rng.IntN(30) {
				tm := pus.TM{
					APID: pus.APID(1 + rng.IntN(2047)), Count: uint16(rng.IntN(1 << 14)),
					Grouping: pus.Grouping(rng.IntN(4)), Data: noise(rng, 2+2*rng.IntN(100)),
				}
				if rng.IntN(4) == 0 {
					tm.Form = pus.Bare
				}
				want = append(want, encodeTM(t, p, tm))
			}
			got := read(t, &chunks{bytes.Join(want, nil), rng, 100}, pus.ReaderConfig{Profile: p})
			require.Empty(t, got.damage, "seed %d", seed)
			require.Equal(t, want, got.bytes())
		}
	})
}

func TestReaderLeavesPacketsInsidePackets(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		ping := func(count uint16) []byte {
			return encodeTC(t, p, pus.TC{APID: 0x010, Count: count, Service: 17, Subtype: 1, Data: []byte{1, 2}})
		}
		want := [][]byte{
			housekeeping(t, p, 7), ping(0),
			encodeTM(t, p, pus.TM{APID: 0x010, Service: 1, Subtype: 9, Data: ping(1)}),
			encodeTM(t, p, pus.TM{APID: 0x011, Service: 6, Subtype: 6, Data: slices.Concat(housekeeping(t, p, 3), housekeeping(t, p, 4))}),
			housekeeping(t, p, 8),
		}
		if p.Standard != pus.StandardCCSDS {
			want = append(want, encodeTC(t, p, pus.TC{APID: 0x010, Count: 1, Service: 11, Subtype: 4, Data: ping(2)}))
		}
		got := read(t, iotest.OneByteReader(bytes.NewReader(bytes.Join(want, nil))), pus.ReaderConfig{Profile: p})
		require.Empty(t, got.damage)
		require.Equal(t, want, got.bytes())
	})
}

func TestReaderGoesOnAtOnceAfterDamageOnALiveStream(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		feed, rng, count := newLive(t, p), rand.New(rand.NewPCG(4, 4)), uint16(0)
		after := func(damage []byte) {
			t.Helper()
			count += 2
			feed.Write(slices.Concat(damage, housekeeping(t, p, count)))
			require.Equal(t, housekeeping(t, p, count), feed.next().Bytes)
		}
		after(nil)
		after(make([]byte, 100))
		after(patched(housekeeping(t, p, count+1), 4, 0x03))
		after(patched(housekeeping(t, p, count+1), 4, 0xF0))
		after(housekeeping(t, p, count+1)[:15])
		for range 100 {
			after(noise(rng, 1+rng.IntN(300)))
		}
	})
}

func TestReaderGivesThePrefix(t *testing.T) {
	packet := housekeeping(t, hp, 0)
	got := read(t, bytes.NewReader(slices.Concat([]byte("abc"), packet, []byte("def"), packet)), pus.ReaderConfig{Prefix: 3})
	require.Equal(t, []int64{3, 44}, got.offsets())
	require.Equal(t, "def", string(got.packets[1].Prefix))
}

func TestReaderTakesTheLargestPackets(t *testing.T) {
	for _, p := range []pus.Profile{pus.PUSC(), withoutCRC(pus.PUSC())} {
		stream, want := []byte("garbage"), [][]byte(nil)
		for count := range uint16(6) {
			want = append(want, encodeTM(t, p, pus.TM{APID: 5, Count: count, Data: bytes.Repeat([]byte{0xA5}, p.MaxTMData())}))
			stream = slices.Concat(stream, make([]byte, 65_536), want[count])
		}
		got := read(t, bytes.NewReader(stream), pus.ReaderConfig{Profile: p, Prefix: 65_536})
		require.True(t, slices.EqualFunc(want, got.bytes(), bytes.Equal))
	}
}

func TestReaderEndsWithTheErrorOfItsSource(t *testing.T) {
	broken := errors.New("broken")
	r, err := pus.NewReader(io.MultiReader(bytes.NewReader(housekeeping(t, hp, 0)), iotest.ErrReader(broken)), pus.ReaderConfig{})
	require.NoError(t, err)
	for _, want := range []error{nil, broken, broken} {
		_, err = r.Next()
		require.Equal(t, want, err)
	}
}

func TestReaderRefusesBadConfig(t *testing.T) {
	for _, cfg := range []pus.ReaderConfig{{Prefix: -1}, {Prefix: 65_537}, {Profile: pus.Profile{CRC: true}}} {
		_, err := pus.NewReader(new(bytes.Buffer), cfg)
		require.ErrorIs(t, err, pus.ErrConfig)
	}
	_, err := pus.NewReader(nil, pus.ReaderConfig{})
	require.ErrorIs(t, err, pus.ErrConfig)
}

// cycle repeats a pattern for ever.
type cycle struct {
	pattern []byte
	at      int
}

func (c *cycle) Read(b []byte) (int, error) {
	for n := 0; n < len(b); {
		m := copy(b[n:], c.pattern[c.at:])
		n, c.at = n+m, (c.at+m)%len(c.pattern)
	}
	return len(b), nil
}

// hostile returns patterns that make a naive reader check 64 KiB at each step.
func hostile(t testing.TB, p pus.Profile) map[string][]byte {
	huge := testenv.Hex(t, "0801 C000 FFF1")
	var cargo []byte
	for apid := range pus.APID(500) {
		cargo = slices.Concat(cargo, huge, encodeTM(t, p, pus.TM{APID: 1 + apid, Data: []byte{1, 2}}))
	}
	return map[string][]byte{
		"headers": slices.Concat(huge, []byte{0xFF}), "headers and packets": cargo,
		"noise": noise(rand.New(rand.NewPCG(5, 5)), 100003), "zeros": make([]byte, 4096),
	}
}

func drain(t testing.TB, src io.Reader, p pus.Profile) {
	r, err := pus.NewReader(src, pus.ReaderConfig{Profile: p})
	require.NoError(t, err)
	for err != io.EOF {
		_, err = r.Next()
	}
}

func TestReaderMemoryIsBounded(t *testing.T) {
	var before, after runtime.MemStats
	src := io.LimitReader(&cycle{pattern: slices.Concat(hostile(t, hp)["headers"], make([]byte, 70000))}, 6<<20)
	runtime.ReadMemStats(&before)
	drain(t, src, pus.CCSDS())
	runtime.ReadMemStats(&after)
	require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(4<<20))
}

func TestReaderAllocatesNothingPerPacket(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		r, err := pus.NewReader(&cycle{pattern: housekeeping(t, p, 0)}, pus.ReaderConfig{Profile: p})
		require.NoError(t, err)
		require.Zero(t, testing.AllocsPerRun(10000, func() { _, err = r.Next() }))
		require.NoError(t, err)
	})
}

// BenchmarkReaderHostile shows that ten times the input takes ten times as long.
func BenchmarkReaderHostile(b *testing.B) {
	for _, name := range []string{"CCSDS", "CCSDS without CRC"} {
		p := streamProfiles[name]
		for _, kind := range []string{"headers", "headers and packets", "noise", "zeros"} {
			pattern := hostile(b, p)[kind]
			for i, size := range []int64{1e6, 1e7} {
				b.Run(name+"/"+kind+"/"+[]string{"1MB", "10MB"}[i], func(b *testing.B) {
					b.SetBytes(size)
					for b.Loop() {
						drain(b, io.LimitReader(&cycle{pattern: pattern}, size), p)
					}
				})
			}
		}
	}
}

func FuzzReader(f *testing.F) {
	for i, p := range []pus.Profile{hp, pus.PUSA(), pus.PUSC(), pus.CCSDS()} {
		f.Add(bytes.Join(traffic(f, p, 6), []byte{0}), uint8(i), uint8(0), uint8(3))
		f.Add(bytes.Join(traffic(f, withoutCRC(p), 6), []byte{9}), uint8(4+i), uint8(1), uint8(200))
	}
	f.Fuzz(func(t *testing.T, stream []byte, choice, prefix, chunk uint8) {
		p := []pus.Profile{hp, pus.PUSA(), pus.PUSC(), pus.CCSDS()}[choice%4]
		p.CRC = choice&4 == 0
		r, err := pus.NewReader(&chunks{stream, rand.New(rand.NewPCG(0, 0)), 1 + int(chunk)}, pus.ReaderConfig{Profile: p, Prefix: int(prefix)})
		require.NoError(t, err)
		// Packets and damage together account for every byte, in order.
		for pos, steps := int64(0), 0; ; steps++ {
			require.LessOrEqual(t, steps, 2*len(stream))
			packet, err := r.Next()
			if damage, ok := errors.AsType[*pus.DamageError](err); ok {
				require.True(t, damage.Offset == pos && damage.Size > 0 || !p.CRC && damage.Size == 0 && damage.Offset < pos)
				pos = damage.Offset + damage.Size
				continue
			} else if err != nil {
				require.EqualValues(t, len(stream), pos)
				return
			}
			require.Equal(t, pos+int64(prefix), packet.Offset)
			pos = packet.Offset + int64(packet.Size)
			require.Equal(t, stream[packet.Offset:pos], packet.Bytes)
			if packet.Telecommand {
				_, err = p.DecodeTC(packet.Bytes)
			} else {
				_, err = p.DecodeTM(packet.Bytes)
			}
			require.NoError(t, err)
		}
	})
}

func TestGapDetectorKnowsThatCountsWrap(t *testing.T) {
	tm := func(apid pus.APID, count uint16) pus.Header { return pus.Header{APID: apid, Count: count} }
	tc := func(source, count uint16) pus.Header {
		return pus.Header{Telecommand: true, APID: 1, Count: source<<11 | count}
	}
	g := pus.NewGapDetector(hp)
	for i, c := range []struct {
		header  pus.Header
		missing int
	}{
		{tm(1, 16382), 0}, {tm(2, 9), 0}, {tm(1, 16383), 0}, {tm(1, 0), 0}, {tm(1, 4), 3}, {tm(1, 4), 16383}, {tm(2, 10), 0},
		{tc(4, 2047), 0}, {tc(2, 70), 0}, {tc(4, 0), 0}, {tc(2, 72), 1}, {tm(1, 5), 0},
		{tm(pus.IdleAPID, 0), 0}, {tm(pus.IdleAPID, 0), 0},
	} {
		require.Equal(t, c.missing, g.Missing(c.header), "packet %d", i)
	}
	g = pus.NewGapDetector(pus.PUSC())
	require.Equal(t, []int{0, 0, 14335}, []int{g.Missing(tc(0, 2047)), g.Missing(tc(1, 0)), g.Missing(tc(0, 0))})
}
