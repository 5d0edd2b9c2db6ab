package pus_test

import (
	"bytes"
	"encoding/binary"
	"flag"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

var trials = flag.Int("trials", 25, "damaged streams to try of each kind")

// split cuts a sound stream by its length fields alone.
func split(stream []byte) (packets [][]byte) {
	for len(stream) > 0 {
		size := int(binary.BigEndian.Uint16(stream[4:])) + 7
		packets, stream = append(packets, stream[:size]), stream[size:]
	}
	return packets
}

func noise(rng *rand.Rand, n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = byte(rng.Uint32())
	}
	return b
}

// traffic invents a pass: housekeeping, science, idle packets, telecommands,
// and reports that hold whole telecommands.
func traffic(t testing.TB, p pus.Profile, n int) (packets [][]byte) {
	rng := rand.New(rand.NewPCG(1, 2))
	counts := map[pus.APID]uint16{}
	tm := func(apid pus.APID, service, subtype uint8, data []byte) []byte {
		counts[apid]++
		return encodeTM(t, p, pus.TM{APID: apid, Count: counts[apid], Service: service, Subtype: subtype, Time: pus.Time(len(packets)) << 14, Data: data})
	}
	for i := range uint16(n) {
		var packet []byte
		switch tc := pus.Function(112, 3, i); rng.IntN(8) {
		case 0:
			counts[0]++
			tc.Count = counts[0]
			packet = encodeTC(t, p, tc.To(0x010))
		case 1:
			tc.Count = 1000 + i
			packet = tm(0x010, 1, 9, encodeTC(t, p, tc.To(0x500)))
		case 2, 3:
			packet = tm(0x502, 21, 1, noise(rng, 2+2*rng.IntN(400)))
		case 4:
			packet = encodeTM(t, p, pus.IdlePacket(20))
		default:
			packet = tm(0x682, 3, 25, append(noise(rng, 8), make([]byte, 100)...))
		}
		packets = append(packets, packet)
	}
	return packets
}

type source struct {
	name    string
	profile pus.Profile
	file    string
}

var sources = []source{
	{"Europa Clipper", pus.CCSDS(), "europa_clipper_ecm_raw2.bin"},
	{"CYGNSS", withoutCRC(pus.CCSDS()), "cygnss_first101.tlm"},
	{"STIX", withoutCRC(pus.PUSA()), "stix_pusA_40pkts.bin"},
	{"Herschel-Planck", pus.HerschelPlanck(), ""},
	{"PUS-C", pus.PUSC(), ""},
	{"PUS-C without CRC", withoutCRC(pus.PUSC()), ""},
}

func (s source) packets(t testing.TB) [][]byte {
	if s.file == "" {
		return traffic(t, s.profile, 100)
	}
	stream, err := os.ReadFile(testenv.Shared(t, "data/packets/"+s.file))
	require.NoError(t, err)
	return split(stream)
}

// A harm returns what stands in the place of a packet and its prefix. If it
// spares the packet, that comes last.
type harm struct {
	name         string
	spares, last bool
	do           func(rng *rand.Rand, record []byte, prefix int) []byte
}

func setLength(record []byte, prefix int, change func(int) int) []byte {
	record = slices.Clone(record)
	field := record[prefix+4:]
	binary.BigEndian.PutUint16(field, uint16(change(int(binary.BigEndian.Uint16(field)))))
	return record
}

func cut(rng *rand.Rand, record []byte, _ int) []byte { return record[:1+rng.IntN(len(record)-1)] }

var harms = []harm{
	{"garbage", true, false, func(rng *rand.Rand, record []byte, _ int) []byte {
		return append(noise(rng, 1+rng.IntN(1<<rng.IntN(12))), record...)
	}},
	{"zero fill", true, false, func(rng *rand.Rand, record []byte, _ int) []byte {
		return append(make([]byte, 1+rng.IntN(1<<rng.IntN(12))), record...)
	}},
	{"shorter", false, false, func(rng *rand.Rand, record []byte, prefix int) []byte {
		return setLength(record, prefix, rng.IntN)
	}},
	{"longer", false, false, func(rng *rand.Rand, record []byte, prefix int) []byte {
		return setLength(record, prefix, func(n int) int { return min(0xFFFF, n+1+rng.IntN(1<<rng.IntN(17))) })
	}},
	{"cut", false, false, cut},
	{"cut tail", false, true, cut},
}

// tally counts the trials that fell short, by how.
type tally struct{ lost, invented, unreported, chunking int }

// try harms one packet of a stretch of the source, and reads the result.
func (n *tally) try(t *testing.T, p pus.Profile, packets [][]byte, h harm, seed uint64) {
	rng := rand.New(rand.NewPCG(seed, 0))
	packets = packets[rng.IntN(max(1, len(packets)-100)):]
	packets = packets[:min(len(packets), 101)]
	victim, prefix := rng.IntN(len(packets)), []int{0, 0, 0, 4, 13}[rng.IntN(5)]
	if h.last {
		packets = packets[:victim+1]
	}
	var stream []byte
	want := map[int64]int{} // sizes by offset
	victimAt := int64(-1)
	for i, packet := range packets {
		record := append(noise(rng, prefix), packet...)
		if i == victim {
			record, victimAt = h.do(rng, record, prefix), int64(len(stream)+prefix)
		}
		if stream = append(stream, record...); i != victim || h.spares {
			want[int64(len(stream)-len(packet))] = len(packet)
		}
	}
	cfg := pus.ReaderConfig{Profile: p, Prefix: prefix}
	got := read(t, bytes.NewReader(stream), cfg)
	invented := false
	for _, packet := range got.packets {
		if want[packet.Offset] == packet.Size {
			delete(want, packet.Offset)
		} else if p.CRC || packet.Offset != victimAt || h.spares { // only a CRC shows the victim's fault
			invented = true
		}
	}
	chunked := read(t, &chunks{stream, rng, 1 << rng.IntN(11)}, cfg)
	count := func(n *int, failed bool, what string) {
		if failed {
			*n++
			t.Logf("seed %d, packet %d at %d, prefix %d: %s: %v", seed, victim, victimAt, prefix, what, got.damage)
		}
	}
	count(&n.lost, len(want) > 0, "lost")
	count(&n.invented, invented, "invented")
	count(&n.unreported, len(got.damage) == 0, "unreported")
	count(&n.chunking, !slices.Equal(got.offsets(), chunked.offsets()), "depends on chunking")
}

func TestReaderKeepsTheGoodPacketsAroundDamage(t *testing.T) {
	for _, s := range sources {
		for _, h := range harms {
			t.Run(s.name+"/"+h.name, func(t *testing.T) {
				packets := s.packets(t)
				var n tally
				for seed := range uint64(*trials) {
					n.try(t, s.profile, packets, h, seed)
				}
				t.Logf("of %d trials: %+v", *trials, n)
				// Without a CRC some damage leaves a stream that could have been sent.
				allowed := *trials / 100
				if s.profile.CRC {
					allowed = 0
				}
				require.LessOrEqual(t, max(n.lost, n.invented, n.unreported, n.chunking), allowed)
			})
		}
	}
}

func TestReaderReadsSoundStreamsInAnyChunks(t *testing.T) {
	for _, s := range sources {
		t.Run(s.name, func(t *testing.T) {
			packets := s.packets(t)
			for _, most := range []int{1, 7, 200, 5000, 1 << 20} {
				src := &chunks{bytes.Join(packets, nil), rand.New(rand.NewPCG(1, 1)), most}
				got := read(t, src, pus.ReaderConfig{Profile: s.profile})
				require.Empty(t, got.damage)
				require.Equal(t, packets, got.bytes())
			}
		})
	}
}

func TestReaderHoldsNothingBackOnASoundLiveStream(t *testing.T) {
	for _, s := range sources {
		t.Run(s.name, func(t *testing.T) {
			feed := newLive(t, s.profile)
			for _, packet := range s.packets(t) {
				feed.Write(packet)
				require.Equal(t, packet, feed.next().Bytes)
			}
		})
	}
}

// chunks gives its data in reads of random sizes.
type chunks struct {
	data []byte
	rng  *rand.Rand
	most int
}

func (c *chunks) Read(b []byte) (int, error) {
	if len(c.data) == 0 {
		return 0, io.EOF
	}
	n := copy(b[:min(len(b), 1+c.rng.IntN(c.most))], c.data)
	c.data = c.data[n:]
	return n, nil
}
