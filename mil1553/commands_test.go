package mil1553_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/internal/testenv"
	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func TestREQ0150Matrix(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Units[3].Off = true })
	require.Equal(t, []Flags{0x83F, 0x83E, 0x81F, 0x81E, 0}, []Flags{r.Flags(acc), r.Flags(acc + 1), r.Flags(hfi), r.Flags(sce), r.Flags(200)})

	// TN-1072 declares a terminal on and Well_TM, with its FDIR disabled.
	tc := Configure(sce+1, On|WellTM, FDIREnabled)
	require.Equal(t, testenv.Hex(t, "0A01 0000 0015 0009 0809 0001"), tc.Data)
	r.do(tc)
	require.Equal(t, "on,alive,well-TC,well-TM,valid", r.Flags(sce+1).String())
	active, ok := r.Active(sce)
	require.True(t, ok)
	require.Equal(t, sce+1, active)

	r.do(pus.Function(10, 1, uint16(hfi), 0xFFFF, 0x0020, 99))
	require.Equal(t, Flags(0x83F), r.Flags(hfi), "only what the mask selects")
}

func TestREQ00145HealthByCommand(t *testing.T) {
	r := newRig(t)
	r.do(SetHealth(SideB, false))
	require.True(t, r.Healthy(SideA))
	require.False(t, r.Healthy(SideB))
	require.ErrorIs(t, r.HandleTC(SelectSide(SideB)), ErrUnhealthy)
	r.do(SetHealth(SideB, true))
	r.do(SelectSide(SideB))
	r.record().run(subframe)
	require.Equal(t, SideB, r.traffic[0].Side)
	r.do(SetHealth(SideB, false))
	require.Equal(t, SideA, r.Side())
}

func TestREQ00142SurvivalSide(t *testing.T) {
	r := newRig(t, func(c *Config) { c.SurvivalSide = SideA })
	r.do(SetHealth(SideA, false))
	r.Reset()
	require.Equal(t, SideB, r.Side())
	r.ResetToSurvival()
	require.Equal(t, SideA, r.Side())
	require.True(t, r.Healthy(SideA))
}

func twoProfiles(c *Config) { c.Profiles = []Profile{{hfi}, {lfi}} }

var settings = []pus.TC{
	SetHealth(SideA, false), SelectProfile(1), SetRecovery(Recovery{Suspend: 3 * time.Second, HoldOff: 4 * time.Second, Glitches: 5}),
	SetTMCheck(hfi, 6*time.Second, 7), SetWrapDelay(hfi, 8), SetRetries(hfi, 3), Configure(hfi+1, On, WellTM), SelectSide(SideB),
}

func hfiOnly(c *Config) { c.Units, c.Profiles = c.Units[1:2], []Profile{{}, {hfi}} }

// The payload of testdata/context.v1, which settings produce.
const context = "0002 0001 0001  0003 0004 0005  0006 0007 0008  0010 081F 0003  0011 0817 0001"

func TestREQ0130ParametersByCommand(t *testing.T) {
	r := newRig(t, hfiOnly)
	for _, tc := range settings {
		r.do(tc)
	}
	require.Equal(t, state.Seal("mil1553", 1, testenv.Hex(t, context)), must(r.MarshalBinary()))

	r.rts[hfi].SetDeaf(true)
	r.sendTC(hfi, 0, 12)
	r.record().run(2 * time.Second)
	require.Len(t, r.seen(hfi, 'R', 27), 4, "three retries")
}

func TestREQ0151ContextIsSaved(t *testing.T) {
	saved := must(os.ReadFile("testdata/context.v1"))
	r := newRig(t, hfiOnly)
	fresh := must(r.MarshalBinary())
	for i := range saved {
		require.ErrorIs(t, r.UnmarshalBinary(saved[:i]), pus.ErrCorrupt)
	}
	for i, payload := 0, testenv.Hex(t, context); i < len(payload); i += 2 {
		bad := append(append(payload[:i:i], 0xFF, 0xFF), payload[i+2:]...)
		require.ErrorIs(t, r.UnmarshalBinary(state.Seal("mil1553", 1, bad)), pus.ErrCorrupt, "field %d", i/2)
	}
	require.Equal(t, fresh, must(r.MarshalBinary()))
	require.ErrorContains(t, newRig(t, twoProfiles).UnmarshalBinary(saved), "other units")

	require.NoError(t, r.UnmarshalBinary(saved))
	require.Equal(t, Flags(0x817), r.Flags(hfi+1))
	require.Equal(t, SideB, r.Side())
	require.False(t, r.Healthy(SideA), "REQ-0141")
	require.Equal(t, saved, must(r.MarshalBinary()))
}

func TestPassingFlagsAreNotSaved(t *testing.T) {
	r := newRig(t)
	fresh := must(r.MarshalBinary())
	r.inject(dead(acc, 0), Fault{Kind: DeafTerminal, RT: hfi})
	r.run(time.Second)
	r.sendTC(hfi, 0, 12)
	r.run(4 * subframe)
	require.False(t, r.Flags(acc).Has(Valid) || r.Flags(hfi).Has(WellTC))
	require.Equal(t, fresh, must(r.MarshalBinary()))
}

func TestBadCommandsChangeNothing(t *testing.T) {
	r := newRig(t)
	before := must(r.MarshalBinary())
	for _, tc := range []pus.TC{
		pus.Function(10, 5), pus.Function(11, 2, 2), pus.Function(10, 9), pus.Function(10, 2), pus.Function(10, 2, 2, 0),
		pus.Function(10, 2, 0x102), pus.Function(10, 3, 1, 2), pus.Function(10, 1, 0x110, 0, 1, 1),
		pus.Function(10, 1, 16, 0, 0x1001, 4), pus.Function(10, 1, 16, 0, 0x3001, 2), Configure(9, 0, On), Configure(hfi, 1<<13, On),
		SelectSide(0), SetHealth(3, true), SelectProfile(1), SelectProfile(1 << 16), SetRetries(hfi, -1), SetWrapDelay(hfi, 0),
		SetRecovery(Recovery{Suspend: 1500 * time.Millisecond}), SetRecovery(Recovery{HoldOff: -time.Second}),
		SetTMCheck(hfi, 0, 1), SetTMCheck(hfi, 20*time.Hour, 1), SetTMCheck(hfi, time.Second, 1<<16),
	} {
		require.ErrorIs(t, r.HandleTC(tc), pus.ErrData, "% X", tc.Data)
	}
	require.Equal(t, before, must(r.MarshalBinary()))
}

func TestBadConfiguration(t *testing.T) {
	for want, edit := range map[string]func(*Config){
		"no Bus":                         func(c *Config) { c.Bus = nil },
		"no Out":                         func(c *Config) { c.Out = nil },
		"no Reports":                     func(c *Config) { c.Reports = nil },
		"no Units":                       func(c *Config) { c.Units = nil },
		"side 3":                         func(c *Config) { c.Side = 3 },
		"MaxQueued -1":                   func(c *Config) { c.MaxQueued = -1 },
		"Suspend 1ms":                    func(c *Config) { c.Recovery.Suspend = time.Millisecond },
		"HFI: number of Addresses 0":     func(c *Config) { c.Units[1].Addresses = nil },
		"HFI: address 31":                func(c *Config) { c.Units[1].Addresses[0] = 31 },
		"HFI: address 1 belongs to ACC":  func(c *Config) { c.Units[1].Addresses[1] = 1 },
		"HFI: APID 0x401 belongs to ACC": func(c *Config) { c.Units[1].APIDs[0] = apidOf(acc) },
		"HFI: a Plain unit":              func(c *Config) { c.Units[1].Plain = true },
		"HFI: StatusWords 33":            func(c *Config) { c.Units[1].StatusWords = 33 },
		"250 ms":                         func(c *Config) { c.Units[1].WrapDelay = 90 },
		"profile 0: address 9":           func(c *Config) { c.Profiles = []Profile{{9}} },
		"profile 0: length 61":           func(c *Config) { c.Profiles = []Profile{make(Profile, 61)} },
	} {
		cfg := newRig(t).cfg
		edit(&cfg)
		_, err := New(cfg)
		require.ErrorIs(t, err, pus.ErrConfig)
		require.ErrorContains(t, err, want)
	}
	_, err := NewTerminal(TerminalConfig{MaxQueued: -1})
	require.ErrorIs(t, err, pus.ErrConfig)
}

func TestDescribeFollowsTheConfiguredIDs(t *testing.T) {
	var out pustest.Recorder
	c, err := New(Config{Bus: new(SimBus), Out: &out, Reports: &out, Events: Events{Unhealthy: 1}, Units: []Unit{
		{Name: "camera", Addresses: []Address{4, 5}, Events: UnitEvents{SickTM: 2}}, {Name: "radio", Addresses: []Address{6}},
	}})
	require.NoError(t, err)
	for _, e := range []struct {
		id   uint16
		rt   Address
		want string
	}{
		{1, Broadcast, "medium B has failed"}, {150, Broadcast, ""},
		{2, 5, "the redundant camera terminal is Sick_TM"}, {2, 6, ""}, {195, 5, ""},
		{195, 6, "the nominal radio terminal is Sick_TM"}, {193, 200, "terminal 200 is invalid"},
	} {
		text, ok := c.Describe(pus.Event{ID: e.id, Params: uint64(e.rt)<<48 | uint64(SideB)<<32})
		require.Equal(t, e.want, text)
		require.Equal(t, e.want != "", ok)
	}
}
