package store_test

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/store"
)

func TestMain(m *testing.M) { testenv.Main(m) }

type rig struct {
	*store.Memory
	t       require.TestingT
	profile pus.Profile
	out     *pustest.Recorder
	first   *store.Store
}

func newRig(t require.TestingT, profile pus.Profile, stores ...store.Definition) *rig {
	r := &rig{t: t, profile: profile, out: &pustest.Recorder{}}
	var err error
	r.Memory, err = store.New(store.Config{Profile: profile, Stores: stores, Reports: r.out})
	require.NoError(t, err)
	r.first = r.Stores()[0]
	return r
}

// packet is TM(3,25) from 0x020, of 18 bytes and twice words under Herschel/Planck's profile.
func (r *rig) packet(count uint16, words int) []byte {
	b, err := r.profile.AppendTM(nil, pus.TM{APID: 0x20, Count: count, Service: 3, Subtype: 25, Data: make([]byte, 2*words)})
	require.NoError(r.t, err)
	return b
}

// fill stores a packet at each second from one to another, with that as its count.
func (r *rig) fill(from, to uint16) {
	for n := from; n <= to; n++ {
		r.Tick(pus.Time(n) * pus.Second)
		require.NoError(r.t, r.Receive(r.packet(n, 1)))
	}
}

func drain(s *store.Store) (counts []uint16) {
	for p := s.Next(); p != nil; p = s.Next() {
		h, _ := pus.ParseHeader(p)
		counts = append(counts, h.Count)
	}
	return counts
}

type kept struct {
	bytes        []byte
	at           pus.Time
	sent, wanted bool
}

// model is the slow and obvious store.
type model struct {
	packets                    []kept
	size                       int
	bounded, stopped           bool
	overwritten, refused, lost uint64
}

func bytesOf(packets []kept) (n int) {
	for _, p := range packets {
		n += len(p.bytes)
	}
	return n
}

func wanted(p kept) bool { return p.wanted }

func (m *model) add(p kept) {
	gone := 0
	for gone < len(m.packets) && bytesOf(m.packets[gone:])+len(p.bytes) > m.size {
		gone++
	}
	if m.stopped = m.stopped || m.bounded && gone > 0; m.stopped || slices.ContainsFunc(m.packets[:gone], wanted) {
		if m.refused++; !p.sent {
			m.lost++
		}
		return
	}
	for _, old := range m.packets[:gone] {
		if m.overwritten++; !old.sent {
			m.lost++
		}
	}
	m.packets = append(m.packets[gone:], p)
}

func (m *model) next() []byte {
	i := slices.IndexFunc(m.packets, wanted)
	if i < 0 {
		i = slices.IndexFunc(m.packets, func(p kept) bool { return !p.sent })
	}
	if i < 0 {
		return nil
	}
	m.packets[i].sent, m.packets[i].wanted = true, false
	return m.packets[i].bytes
}

func (m *model) firstFrom(at pus.Time) int {
	return slices.IndexFunc(append(slices.Clone(m.packets), kept{at: pus.MaxTime}), func(p kept) bool { return p.at >= at })
}

func TestAStoreDoesAsTheObviousOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := model{size: rapid.IntRange(60, 4000).Draw(t, "size"), bounded: rapid.Bool().Draw(t, "bounded")}
		def := store.Definition{Name: "a", Size: int64(m.size), Bounded: m.bounded}
		r, now, count := newRig(t, pus.HerschelPlanck(), def), pus.Time(100), uint16(0)
		when := func() pus.Time { return pus.Time(rapid.IntRange(0, 400).Draw(t, "time")) }
		t.Repeat(map[string]func(*rapid.T){
			"store": func(t *rapid.T) {
				for i := range rapid.IntRange(1, 70).Draw(t, "packets") {
					now, count = now+pus.Time(i%2), count+1
					r.Tick(now)
					p := kept{bytes: r.packet(count, int(count%13)), at: now, sent: count%5 == 0}
					receive := map[bool]func([]byte) error{false: r.Receive, true: r.ReceiveSent}[p.sent]
					require.NoError(t, receive(p.bytes))
					m.add(p)
				}
			},
			"set the clock": func(*rapid.T) { now = when() },
			"send": func(t *rapid.T) {
				for range rapid.IntRange(1, 70).Draw(t, "packets") {
					require.Equal(t, m.next(), r.first.Next())
				}
			},
			"dump": func(t *rapid.T) {
				from, to := when(), when()
				ok := from <= to && !slices.ContainsFunc(m.packets, wanted)
				require.Equal(t, ok, r.first.Dump(from, to) == nil)
				for i, p := range m.packets {
					m.packets[i].wanted = p.wanted || ok && p.at >= from && p.at <= to
				}
			},
			"move": func(*rapid.T) {
				at := when()
				r.first.SetStart(at)
				for i, start := 0, m.firstFrom(at); i < len(m.packets); i++ {
					m.packets[i].sent = i < start
				}
			},
			"delete": func(t *rapid.T) {
				at := when()
				n := m.firstFrom(at + 1)
				ok := !slices.ContainsFunc(m.packets[:n], wanted)
				if require.Equal(t, ok, r.first.Delete(at) == nil); ok && n > 0 {
					m.packets, m.stopped = m.packets[n:], false
				}
			},
			"restart": func(t *rapid.T) {
				saved, err := r.MarshalBinary()
				require.NoError(t, err)
				if r.Reset(); rapid.Bool().Draw(t, "from the saved state") {
					r = newRig(t, r.profile, def)
					require.NoError(t, r.UnmarshalBinary(saved))
				}
				for i := range m.packets {
					m.packets[i].wanted = false
				}
			},
			"": func(t *rapid.T) {
				s, unsent := r.first.Status(), slices.DeleteFunc(slices.Clone(m.packets), func(p kept) bool { return p.sent })
				require.Equal(t, fmt.Sprint(len(m.packets), bytesOf(m.packets), len(unsent), bytesOf(unsent), m.overwritten, m.refused, m.lost),
					fmt.Sprint(s.Packets, s.Bytes, s.Unsent, s.UnsentBytes, s.Overwritten, s.Refused, s.Lost))
			},
		})
	})
}

func TestAStoreThatWrapsSaysWhatItLost(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), store.Definition{Name: "hk1", Size: 8 * 20})
	r.fill(1, 8)
	drain(r.first)
	r.fill(9, 16)
	r.Tick(17 * pus.Second)
	assert.Empty(t, r.out.Events, "ground had what was overwritten")
	r.fill(17, 21)
	assert.Equal(t, []uint16{store.EventFull}, r.out.EventIDs())
	assert.Equal(t, []uint16{14, 15, 16, 17, 18, 19, 20, 21}, drain(r.first))
	r.Tick(22 * pus.Second)
	r.Tick(23 * pus.Second)
	require.Equal(t, []uint16{store.EventFull, store.EventLost}, r.out.EventIDs())
	assert.Equal(t, testenv.Hex(t, "000000090000 0000000D0000 686B3100"), r.out.Events[1].Extra)
	words, _ := r.DescribeEvent(r.out.Events[1], pus.Names{})
	assert.Equal(t, "store hk1 has room again, and has lost 5 packets: the 4s from 9 s", words)
}

func TestWhatIsStored(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(),
		store.Definition{Name: "events", Size: 999, Select: []store.Kind{{Service: 5}}, Except: []store.Kind{{APID: 7, Service: 5, Subtype: 1}}},
		store.Definition{Name: "rest", Size: 999, Except: []store.Kind{{Service: 5}}},
		store.Definition{Name: "off", Size: 999, Off: true},
		store.Definition{Name: "small", Size: 17})
	for i, tm := range []pus.TM{
		{APID: 7, Service: 5, Subtype: 1}, {APID: 7, Service: 5, Subtype: 2}, {APID: 8, Service: 5, Subtype: 1},
		{APID: 8, Service: 3, Subtype: 25}, pus.TimePacket(0), pus.IdlePacket(2), {APID: 8, Service: 5, Subtype: 1},
	} {
		tm.Count = uint16(i)
		packet, err := r.profile.AppendTM(nil, tm)
		require.NoError(t, err)
		packet[len(packet)-1] ^= byte(i / 6) // the last is damaged
		require.NoError(t, r.Receive(packet))
	}
	all := r.Stores()
	assert.Equal(t, [][]uint16{{1, 2}, {3, 6}, nil, nil}, [][]uint16{drain(all[0]), drain(all[1]), drain(all[2]), drain(all[3])})
	assert.EqualValues(t, 5, all[3].Status().Lost)
	assert.ErrorIs(t, r.Receive(r.packet(0, 1)[:9]), pus.ErrLength)
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	for _, stores := range [][]store.Definition{
		nil, {{Size: 1}}, {{Name: "a"}}, {{Name: "a", Size: 1 << 32}}, {{Name: "seventeen letters", Size: 1}},
		{{Name: "a", Size: 1}, {Name: "a", Size: 1}}, {{Name: "a", Size: 1, Channel: 8}},
		{{Name: "a", Size: 1, Except: []store.Kind{{Subtype: 1}}}},
	} {
		_, err := store.New(store.Config{Stores: stores})
		assert.ErrorIs(t, err, pus.ErrConfig, "%v", stores)
	}
}

var record = flag.Bool("record", false, "write the sample of the present format")

func TestTheSavedSampleOpens(t *testing.T) {
	def := store.Definition{Name: "hk", Size: 60}
	if r := newRig(t, pus.HerschelPlanck(), def); *record {
		r.fill(1, 4)
		r.first.Next()
		require.NoError(t, r.first.Deselect(store.Kind{APID: 9, Service: 3}))
		saved, _ := r.MarshalBinary()
		require.NoError(t, os.WriteFile("testdata/memory.v1", saved, 0o644))
	}
	saved, err := os.ReadFile("testdata/memory.v1")
	require.NoError(t, err)
	r := newRig(t, pus.HerschelPlanck(), def)
	require.NoError(t, r.UnmarshalBinary(saved))
	assert.Equal(t, []uint16{3, 4}, drain(r.first))
	assert.EqualValues(t, 1, r.first.Status().Lost)
	assert.Equal(t, []bool{false, true, true}, []bool{r.first.Selects(9, 3, 25), r.first.Selects(9, 5, 1), r.first.Selects(8, 3, 25)})

	for _, other := range []store.Definition{{Name: "hk", Size: 59}, {Name: "other", Size: 60}} {
		r = newRig(t, r.profile, other)
		assert.ErrorIs(t, r.UnmarshalBinary(saved), pus.ErrCorrupt)
		assert.Zero(t, r.first.Status().Packets)
	}
}

func TestMemoryFollowsWhatIsStored(t *testing.T) {
	heap := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := heap()
	r := newRig(t, pus.HerschelPlanck(), store.Definition{Name: "a", Size: 4e9})
	packet := r.packet(0, 491)
	for range 20_000 {
		_ = r.Receive(packet)
	}
	assert.InDelta(t, 20e6, heap()-before, 3e6)
	require.NoError(t, r.first.Delete(pus.MaxTime))
	assert.Less(t, heap()-before, int64(1e6))
	runtime.KeepAlive(r)
}

func BenchmarkFindATime(b *testing.B) {
	for _, n := range []int{1e3, 1e6} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := newRig(b, pus.HerschelPlanck(), store.Definition{Name: "a", Size: 1e9})
			packet := r.packet(0, 1)
			for i := range n {
				r.Tick(pus.Time(i))
				_ = r.Receive(packet)
			}
			for b.Loop() {
				_ = r.first.Dump(pus.Time(n/3), pus.Time(n/2))
				r.first.Abort()
			}
		})
	}
}

type anHourAhead struct{ pus.Clock }

func (anHourAhead) OnBoard(now pus.Time) pus.Time { return now + 3600*pus.Second }

func TestTimesOfStorageAreByTheOnBoardClock(t *testing.T) {
	m, err := store.New(store.Config{Stores: []store.Definition{{Name: "a", Size: 99}}, Clock: anHourAhead{}})
	require.NoError(t, err)
	(&rig{Memory: m, t: t, profile: pus.HerschelPlanck()}).fill(5, 5)
	assert.Equal(t, 3605*pus.Second, m.Stores()[0].Status().Newest)
}
