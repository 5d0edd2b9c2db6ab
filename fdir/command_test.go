package fdir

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
)

// layouts are those of docs/herschel-planck/fdir.md.
var layouts = []struct {
	tc  pus.TC
	hex string
}{
	{SetMode(Survival), "6401 0000 0004"},
	{SetAutonomy(AFS), "6402 0000 0001"},
	{SetLink(Link{LGAPlusZ, LGAMinusZ, MGA, 4000, 1_500_000}), "6403 0000 01020000 00000FA0 0016E360"},
	{EnableDetection(0x105, true), "6404 0000 0105 0001"},
	{EnableRecovery(2, false), "6405 0000 0002 0000"},
	{AllowRecovery(2, InAFS|InSurvival), "6406 0000 0002 0005"},
	{SetThreshold(4, 300), "6407 0000 0004 012C"},
	{EnableAlarm(BatteryLow, false), "6408 0000 0005 0000"},
	{SelectUnit(5, RedundantSide, false), "6409 0000 0005 0001 0000"},
	{SetSurvivalUnit(5, NominalSide, true), "640A 0000 0005 0000 0001"},
	{SelectProcessor(ACC, NominalSide), "640B 0000 0001 0000"},
	{Rearm(ACC), "640C 0000 0001"},
	{ArmACMS(ACMSOrbitControl, true), "640D 0000 0004 0001"},
	{FireACMS(ACMSOrbitControl), "640E 0000 0004"},
	{ReportStatus(), "640F 0000"},
	{ReportHistory(), "6410 0000"},
	{ClearHistory(), "6411 0000"},
}

func TestTelecommandLayouts(t *testing.T) {
	r := herschel(t, Nominal)
	for _, c := range layouts {
		assert.Equal(t, testenv.Hex(t, c.hex), c.tc.Data)
		before := r.encode()
		for _, data := range [][]byte{c.tc.Data[:len(c.tc.Data)-1], append(slices.Clone(c.tc.Data), 0, 0)} {
			assert.ErrorIs(t, r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: data}), pus.ErrData)
		}
		assert.Equal(t, before, r.encode())
		r.ground(c.tc)
	}
}

func TestBadParametersGetTheirCodes(t *testing.T) {
	r := herschel(t, Nominal)
	for _, tc := range []pus.TC{
		SetMode(5), pus.Function(100, 1, 0x0102), SetAutonomy(0), SetLink(Link{}), SetLink(Link{Backup: 9, TCRate: 1}),
		pus.Function(100, 4, 1, 2), AllowRecovery(1, 8), SetThreshold(1, 0), EnableAlarm(6, true), SelectUnit(1, 2, true),
		SelectProcessor(2, 0), Rearm(2), ArmACMS(6, true), FireACMS(6), pus.Function(100, 18), pus.Function(101, 1, 2),
	} {
		assert.Equal(t, pus.CodeData, pus.CodeOf(r.HandleTC(tc)), "% X", tc.Data)
	}
	assert.ErrorIs(t, r.HandleTC(SelectUnit(77, 0, true)), pus.ErrNotFound)
	assert.ErrorIs(t, r.HandleTC(EnableRecovery(77, true)), pus.ErrNotFound)
	assert.Empty(t, r.Events)
}

func TestStatusReport(t *testing.T) {
	r := herschel(t, Nominal)
	r.alarm(CDMUFault)
	r.ground(ReportStatus())
	assert.Equal(t, testenv.Hex(t, "640F 0000 03 01 03 02 06 04 02 00 00010000 00000FA0 000249F0"), r.Reports[0].Data)
	s, err := ParseStatus(r.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, r.Status(), s)
	_, err = ParseHistory(r.Reports[0])
	assert.ErrorIs(t, err, pus.ErrData)
}

func TestBadConfigurations(t *testing.T) {
	for want, spoil := range map[string]func(*Config){
		"no Reports":          func(c *Config) { c.Reports = nil },
		"Start":               func(c *Config) { c.Start = 9 },
		"does not exist":      func(c *Config) { c.Modes[9] = Settings{} },
		"telecommand rate 0":  func(c *Config) { c.Modes[Nominal] = Settings{} },
		"negative":            func(c *Config) { c.Confirm = -1 },
		"leaves no room":      func(c *Config) { c.FirstEvent = 0xFFFF },
		"used once":           func(c *Config) { c.Units[1].ID = c.Units[0].ID },
		"computer 2":          func(c *Config) { c.Units[0].Computer = 2 },
		"no unit 99":          func(c *Config) { c.Chains[0].Units[0] = 99 },
		"no chain 9":          func(c *Config) { c.Detections[0].Recovery.Chain = 9 },
		"no detection 99":     func(c *Config) { c.Outage.Detection = 99 },
		"are alarms":          func(c *Config) { c.Detections[0].Level = Level3a },
		"of a higher level":   func(c *Config) { c.Detections[0].Recovery.Escalate = c.Detections[0].ID },
		"raises only level 3": func(c *Config) { c.Detections[0].Recovery.Alarm = BatteryLow },
		"Commands is nil":     func(c *Config) { c.Detections[0].Recovery.Commands = []pus.TC{pus.Ping()} },
	} {
		cfg := Planck()
		cfg.Reports = &pustest.Recorder{}
		spoil(&cfg)
		_, err := New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
		assert.ErrorContains(t, err, want)
	}
}

func TestGEF043OnlyPowerLossLeadsToSurvival(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cfg := Herschel()
		r := newRig(t, cfg, Mode(rapid.IntRange(0, 3).Draw(t, "start")))
		for range 40 {
			mode := r.Mode()
			r.Events = nil
			switch rapid.IntRange(0, 4).Draw(t, "input") {
			case 0:
				r.alarm(Alarm(rapid.IntRange(1, 4).Draw(t, "alarm")))
			case 1:
				r.detect(rapid.SampledFrom(cfg.Detections).Draw(t, "detection").ID)
			case 2:
				_ = r.SetMode(Mode(rapid.IntRange(0, 3).Draw(t, "mode"))) // an illegal one changes nothing
			case 3:
				r.separate()
			case 4:
				r.wait(time.Duration(rapid.IntRange(0, 70).Draw(t, "hours")) * time.Hour)
			}
			require.NotEqual(t, Survival, r.Mode())
			require.Equal(t, r.Mode() == Nominal, r.timeline)
			require.Equal(t, r.Autonomy(), r.told)
			require.True(t, mode == r.Mode() || slices.Contains(r.kinds(), EventModeEntered))
			for _, line := range r.words() {
				require.NotRegexp(t, `^$|unknown|%!`, line)
			}
			for id, applied := range r.applied {
				s, _ := r.Unit(id)
				require.Equal(t, s, applied)
			}
			saved, err := r.memory.Read(contextName)
			require.NoError(t, err)
			require.Equal(t, r.encode(), saved, "GEF-054")
		}
	})
}

func TestIdleTickAllocatesNothing(t *testing.T) {
	r := herschel(t, Nominal)
	assert.Zero(t, testing.AllocsPerRun(100, func() { r.wait(time.Second); _ = r.Status() }))
}

func BenchmarkIdleTick(b *testing.B) {
	m := herschel(b, Nominal).Manager
	for b.Loop() {
		m.Tick(epoch)
	}
}

// FuzzManager takes its input as telecommands, each after its length, with an
// alarm and some time between them; and as a report and a name.
func FuzzManager(f *testing.F) {
	for _, c := range layouts {
		f.Add(append([]byte{byte(len(c.tc.Data))}, c.tc.Data...))
		f.Add(append(slices.Clone(c.tc.Data), make([]byte, 20)...))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		tm := pus.TM{Service: 8, Subtype: 6, Data: data}
		_, _ = ParseStatus(tm)
		_, _ = ParseHistory(tm)
		if mode, err := ParseMode(string(data)); err == nil {
			require.Less(t, mode, modeCount)
		}
		r := newRig(t, Planck(), Mode(len(data)%5))
		for in, n := pus.NewFields(data), 0; in.Len() > 0 && n < 20; n++ {
			before := r.encode()
			if r.HandleTC(pus.TC{Service: 8, Subtype: 4, Data: in.Bytes(int(in.U8()))}) != nil {
				require.Equal(t, before, r.encode())
			}
			_ = r.Manager.Raise(Alarm(in.U8()))
			r.wait(time.Duration(in.U8()) * time.Hour)
			saved, err := r.cfg.decode(r.encode())
			require.NoError(t, err)
			require.Equal(t, r.context, saved)
		}
		in := pus.NewFields(data)
		r.Describe(pus.Event{ID: 0x200 + uint16(in.U8()), Params: in.U64()})
	})
}

func TestEventIDsMoveAsOneBlock(t *testing.T) {
	assert.Equal(t, []uint16{0x200, 0x201, 0x216}, []uint16{EventModeEntered, EventAutonomyChanged, EventMemoryLost})
	var out pustest.Recorder
	m, err := New(Config{Start: Nominal, Reports: &out, FirstEvent: 1000})
	require.NoError(t, err)
	m.Tick(0)
	out.Events = nil
	require.NoError(t, m.SetAutonomy(AFS))
	require.Equal(t, []uint16{1001}, out.EventIDs())
	text, _ := m.Describe(out.Events[0])
	assert.Equal(t, "autonomy is now AFS", text)
	for _, id := range []uint16{999, 1023, EventAutonomyChanged} {
		_, ok := m.Describe(pus.Event{ID: id})
		assert.False(t, ok, id)
	}
}
