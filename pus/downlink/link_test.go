package downlink_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/store"
)

func TestMain(m *testing.M) { testenv.Main(m) }

type rig struct {
	*downlink.Link
	t                    require.TestingT
	profile              pus.Profile
	memory               *store.Memory
	ground, frames, told pustest.Recorder
	made                 [][]byte
	rate                 uint32
	now                  pus.Time
}

var (
	event     = pus.TM{APID: 0x10, Service: 5, Subtype: 2, Data: make([]byte, 14)}
	essential = pus.TM{APID: 0x10, Service: 3, Subtype: 25, Data: make([]byte, 16)}
	routine   = pus.TM{APID: 0x12, Service: 3, Subtype: 25, Data: make([]byte, 232)}
	science   = pus.TM{APID: 0x584, Service: 21, Subtype: 1, Data: make([]byte, 982)}
)

func newRig(t require.TestingT, profile pus.Profile, rate uint32, frames bool) *rig {
	r := &rig{t: t, rate: rate, profile: profile}
	var err error
	r.memory, err = store.New(store.Config{Profile: profile, Stores: downlink.Stores(1e8, 1e8, 1e8)})
	require.NoError(t, err)
	cfg := downlink.HerschelPlanck()
	cfg.Profile, cfg.Memory, cfg.Ground, cfg.Reports, cfg.Rate = profile, r.memory, &r.ground, &r.told, func() uint32 { return r.rate }
	if frames {
		cfg.Frames = &r.frames
	}
	r.Link, err = downlink.New(cfg)
	require.NoError(t, err)
	r.Tick(0)
	return r
}

func (r *rig) make(n int, kinds ...pus.TM) {
	for range n {
		for _, tm := range kinds {
			tm.Count, tm.Time = uint16(len(r.made)%(1<<14)), r.now
			packet, err := r.profile.AppendTM(nil, tm)
			require.NoError(r.t, err)
			require.NoError(r.t, r.Receive(packet))
			r.made = append(r.made, packet)
		}
	}
}

// run makes one of each kind a second.
func (r *rig) run(seconds int, kinds ...pus.TM) {
	for range seconds {
		r.make(1, kinds...)
		for range 16 {
			r.now += pus.Second / 16
			r.Tick(r.now)
		}
	}
}

// got counts what ground has of a kind, made from a second on.
func (r *rig) got(kind pus.TM, from pus.Time) (n int) {
	for _, packet := range r.ground.Packets {
		if tm, _ := r.profile.DecodeTM(packet); tm.APID == kind.APID && tm.Service == kind.Service && tm.Time >= from*pus.Second {
			n++
		}
	}
	return n
}

func TestEachRateCarriesWhatItsPlanSays(t *testing.T) {
	kinds := []pus.TM{event, essential, routine, science}
	for rate, want := range map[uint32]struct{ dumped, live []int }{
		0:         {[]int{0, 0, 0, 0}, []int{0, 0, 0, 0}},
		500:       {[]int{3, 0, 0, 0}, []int{8, 2, 0, 0}},
		5000:      {[]int{3, 3, 3, 0}, []int{8, 8, 0, 0}},
		150_000:   {[]int{3, 3, 3, 3}, []int{8, 8, 8, 8}},
		1_500_000: {[]int{3, 3, 3, 3}, []int{8, 8, 8, 8}},
	} {
		r := newRig(t, pus.HerschelPlanck(), rate, false)
		r.run(3, kinds...)
		r.SetContact(true)
		r.run(60)
		for _, s := range r.memory.Stores() {
			s.SetOpen(false)
		}
		r.run(8, kinds...)
		r.run(60)
		for i, kind := range kinds {
			assert.Equal(t, want.live[i], r.got(kind, 3), "%v live at %d", kind, rate)
			assert.Equal(t, want.dumped[i], r.got(kind, 0)-r.got(kind, 3), "%v dumped at %d", kind, rate)
		}
	}
}

func TestStoredHousekeepingHasAKilobitOfFive(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 5000, false)
	r.make(2000, routine)
	r.SetContact(true)
	r.run(1000, essential)
	assert.InDelta(t, 1000*1000/(8*250), r.got(routine, 0), 5)
	assert.InDelta(t, 1000, r.got(essential, 0), 8)
}

func TestChannelsTakeTurnsByPriority(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 1_500_000, true)
	r.make(2, science)
	r.make(5, routine)
	r.SetContact(true)
	r.make(2, science)
	r.make(5, routine)
	r.make(35, event)
	r.run(1)
	var channels []uint8
	for _, b := range r.frames.Packets {
		fr, err := frame.HerschelPlanck().Decode(b)
		require.NoError(t, err)
		channels = append(channels, fr.Channel)
	}
	assert.Equal(t, []uint8{0, 4, 2, 1, 3, 0, 4, 2, 1, 3, 7}, slices.Compact(channels), "the full frames, then the part-filled")
	assert.Len(t, r.frames.Packets, 1_500_000/(8*1115))
}

func TestNeitherADumpNorATrickleStarvesTheOther(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 1_500_000, false)
	r.make(2000, science)
	r.SetContact(true)
	r.run(1, event)
	assert.Equal(t, 1, r.got(event, 0))

	r = newRig(t, pus.HerschelPlanck(), 500, false)
	r.make(1, event)
	r.SetContact(true)
	r.run(200, essential)
	assert.Equal(t, 1, r.got(event, 0))
}

func TestGroundGetsEachPacketOnceAndNoFasterThanTheRate(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r, possible := newRig(t, pus.HerschelPlanck(), 0, rapid.Bool().Draw(t, "frames")), 0
		for range rapid.IntRange(1, 12).Draw(t, "steps") {
			r.rate = rapid.SampledFrom([]uint32{0, 500, 5000, 150_000}).Draw(t, "rate")
			r.SetContact(rapid.Bool().Draw(t, "contact"))
			r.make(rapid.IntRange(0, 25).Draw(t, "burst"), event, essential, routine, science)
			seconds := rapid.IntRange(1, 20).Draw(t, "seconds")
			if r.run(seconds, essential); r.Contact() {
				possible += seconds * int(r.rate)
			}
			require.EqualValues(t, possible, r.Counts().Bits)
			require.LessOrEqual(t, 8*1115*int(r.Counts().Frames), possible)
			require.LessOrEqual(t, len(slices.Concat(r.ground.Packets...)), 1099*int(r.Counts().Frames-r.Counts().IdleFrames))
		}
		r.rate = 1_500_000
		r.SetContact(true)
		r.run(4)
		require.Equal(t, slices.SortedFunc(slices.Values(r.made), slices.Compare), slices.SortedFunc(slices.Values(r.ground.Packets), slices.Compare))
	})
}

func TestService14ChoosesLiveOrStored(t *testing.T) {
	standard := pus.PUSC()
	standard.Bodies = pus.PUSCBodies()
	for profile, want := range map[pus.Profile]string{pus.HerschelPlanck(): "05 0000 0000 0001 0012 0000", standard: "02 01 0012 00"} {
		r, c := newRig(t, profile, 150_000, false), downlink.Commands{Profile: profile}
		r.SetContact(true)
		r.memory.Stores()[1].SetOpen(false)
		tc, err := c.Live(false, store.Kind{APID: 0x12})
		require.NoError(t, err)
		assert.Equal(t, testenv.Hex(t, want), append([]byte{tc.Subtype}, tc.Data...))
		words, _ := r.DescribeTC(tc, pus.Names{})
		assert.Equal(t, "stop sending all packets from 0x012 live", words)
		require.NoError(t, r.HandleTC(tc))
		r.run(2, routine, essential)
		assert.Equal(t, []int{0, 2}, []int{r.got(routine, 0), r.got(essential, 0)})
		assert.EqualValues(t, 2, r.memory.Stores()[1].Status().Unsent)

		require.NoError(t, r.HandleTC(c.ReportChoice()))
		choice, err := downlink.ParseChoice(profile, r.told.Reports[0])
		require.NoError(t, err)
		assert.Equal(t, downlink.Choice{Kinds: []store.Kind{{}}, Nothing: []pus.APID{0x12}}, choice)

		if tc, err = c.Stored(false); profile.Tailored() {
			assert.ErrorIs(t, err, pus.ErrSubtype)
			continue
		}
		require.NoError(t, r.HandleTC(tc))
		r.run(2, routine)
		r.Reset()
		r.run(1, routine)
		assert.EqualValues(t, 5, r.memory.Stores()[1].Status().Packets)
		assert.Equal(t, 1, r.got(routine, 0))
	}
}

func TestTheGoAPIChoosesLiveOrStored(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 150_000, false)
	r.SetContact(true)
	r.memory.Stores()[1].SetOpen(false)
	require.NoError(t, r.SetLive(false, store.Kind{APID: routine.APID}))
	r.run(2, routine, essential)
	assert.Equal(t, []int{0, 2}, []int{r.got(routine, 0), r.got(essential, 0)})
	assert.EqualValues(t, 2, r.memory.Stores()[1].Status().Unsent)

	require.NoError(t, r.SetStored(false, store.Kind{APID: routine.APID}))
	r.run(2, routine)
	assert.EqualValues(t, 2, r.memory.Stores()[1].Status().Unsent, "no more is stored")
}

func TestTheApplicationKeepsItsPartOfService14(t *testing.T) {
	r, out := newRig(t, pus.HerschelPlanck(), 0, false), &pustest.Recorder{}
	app, err := pus.NewApp(pus.AppConfig{APID: 1, Out: out})
	require.NoError(t, err)
	r.Attach(app)
	off, _ := store.Commands{}.Disable()
	for _, tc := range []pus.TC{pus.DisablePackets(pus.PacketKind{Service: 3, Subtype: 25}), downlink.Commands{}.ReportChoice(), off} {
		packet, _ := r.profile.AppendTC(nil, tc.To(1))
		require.NoError(t, app.Receive(packet))
	}
	assert.Empty(t, out.Packets, "no failure")
	assert.False(t, app.Enabled(pus.PacketKind{Service: 3, Subtype: 25}))
	assert.Len(t, r.told.Reports, 2)
	assert.False(t, r.memory.Stores()[0].Status().Storing)
}

func TestTheNextPass(t *testing.T) {
	const h = time.Hour
	passes := downlink.Passes{{At: 21 * h, For: 3 * h, Every: 24 * h}, {At: 2 * h, For: h}}
	for at, want := range map[time.Duration]time.Duration{0: 2 * h, 3*h - 1: 2 * h, 3 * h: 21 * h, 24*h - 1: 21 * h, 24 * h: 45 * h, 240 * h: 261 * h} {
		from, _, ok := passes.Next(at)
		assert.True(t, ok)
		assert.Equal(t, want, from, at)
	}
	_, _, ok := passes[1:].Next(3 * h)
	assert.False(t, ok)
	assert.ErrorIs(t, downlink.Pass{For: 2, Every: 1}.Validate(), pus.ErrConfig)
	assert.ErrorIs(t, downlink.Pass{}.Validate(), pus.ErrConfig)
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	rate := func() uint32 { return 1 }
	for _, cfg := range []downlink.Config{
		{}, {Rate: rate, Priority: []uint8{7}}, {Rate: rate, Plans: []downlink.Plan{{From: 2}, {From: 2}}},
		{Rate: rate, Plans: []downlink.Plan{{Live: []uint8{9}}}}, {Rate: rate, Plans: []downlink.Plan{{Dump: []string{"a"}}}},
		{Rate: rate, Format: frame.Format{Size: 3}},
	} {
		_, err := downlink.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}

func FuzzPackets(f *testing.F) {
	f.Add(false, uint8(5), []byte{0, 1, 0, 0, 0, 1, 0, 18, 0, 0})
	f.Add(true, uint8(1), []byte{1, 0, 18, 1, 3, 1, 25})
	f.Fuzz(func(t *testing.T, pusC bool, subtype uint8, data []byte) {
		profile := pus.PUSC()
		if pusC {
			profile.Bodies = pus.PUSCBodies()
		}
		r, tc := newRig(t, profile, 500, false), pus.TC{Service: 14, Subtype: subtype, Data: data}
		_, described := r.DescribeTC(tc, pus.Names{})
		require.True(t, r.HandleTC(tc) != nil || described)
		_, _ = downlink.ParseChoice(profile, pus.TM{Service: 14, Subtype: subtype, Data: data})
		r.SetContact(true)
		_ = r.Receive(data)
		r.run(40)
	})
}

func TestWhatCannotGoLiveSoonWaitsInTheStores(t *testing.T) {
	r := newRig(t, pus.HerschelPlanck(), 500, false)
	r.SetContact(true)
	r.make(1000, event)
	const fit = 4 * 1115 / 32 // four frames of events
	assert.EqualValues(t, fit, r.Counts().Live)
	assert.EqualValues(t, 1000-fit, r.Counts().Crowded)
	r.run(600)
	assert.Equal(t, 1000, r.got(event, 0))
}
