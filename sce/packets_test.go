package sce_test

import (
	"encoding/binary"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/sensor"
)

// functions is Table 10-26, with the X's of Table 10-29 from Boot to Shutdown.
var functions = []struct {
	tc     pus.TC
	data   string
	states string
}{
	{sce.TransferSoftware(), "0000 0000", "X........"},
	{sce.TestMemory(sce.ProgramRAM), "0100 0000", "X........"},
	{sce.TestMemory(sce.DataRAM), "0101 0000", "X........"},
	{sce.TestMemory(sce.PROM), "0102 0000", "XX......."},
	{sce.TestMemory(sce.EEPROM), "0103 0000", "XX......."},
	{sce.GoTo(sce.Boot), "0200 0000", "XX......."},
	{sce.GoTo(sce.Init), "0201 0000", "XXXXX...."},
	{sce.GoTo(sce.HealthMonitor), "0202 0000", ".XXXXXXXX"},
	{sce.GoTo(sce.HealthCheck), "0203 0000", "..X......"},
	{sce.GoTo(sce.Regeneration), "0204 0000", "..X......"},
	{sce.GoTo(sce.Startup), "0205 0000", "..X..XXX."},
	{sce.GoTo(sce.Defrost), "0206 0000", ".....X..."},
	{sce.GoTo(sce.Normal), "0207 0000", ".....X..."},
	{sce.GoTo(sce.Shutdown), "0208 0000", "..XXXXXXX"},
	{sce.SetInitialBed(3), "0300 0001 0003", ".XXXX...X"},
	{sce.ResetBeds(), "0301 0000", ".XXXX...X"},
	{sce.SetBedState(5, sce.BedNormalOnly), "0400 0001 0015", ".XXXXXXXX"},
	{sce.MarkBad(sce.Sensor(sensor.T30)), "0500 0001 111C", ".XXXXXXXX"},
	{sce.MarkGood(sce.H7), "0500 0001 0019", ".XXXXXXXX"},
	{sce.StopProcess(), "0600 0000", "XXXXXXXXX"},
}

func TestTable1026FunctionBytes(t *testing.T) {
	for _, f := range functions {
		assert.Equal(t, pus.TC{Service: 8, Subtype: 4, Data: testenv.Hex(t, f.data)}, f.tc)
	}
}

func TestTable1029Conditions(t *testing.T) {
	for state := sce.Boot; state <= sce.Shutdown; state++ {
		for _, f := range functions {
			b := newBench(t, sce.Config{InInit: true})
			if state == sce.Boot {
				b.patch("SW_AUTO_FUNCTIONS_BOOT_TESTS", "0", "SW_AUTO_FUNCTIONS_TRANSFER_ASW", "1")
				b.do(sce.GoTo(sce.Boot))
				b.wait(time.Minute)
			} else {
				b = in(t, state)
			}
			if answer := b.ask(f.tc); f.states[state-1] == 'X' {
				assert.Regexp(t, `^1,1 1,3( 5,1:\d)?( 3,26:[34])?$`, answer, "%s in %v", f.data, state)
			} else {
				assert.Equal(t, "1,2:5", answer, "%s in %v", f.data, state)
				assert.Equal(t, state, b.State())
			}
		}
	}
}

func TestTable88EventOnEachEntry(t *testing.T) {
	b := in(t, sce.Init)
	for i, step := range []struct {
		state sce.State
		id    byte
	}{
		{sce.Init, 2}, {sce.HealthMonitor, 3}, {sce.HealthCheck, 4}, {sce.HealthMonitor, 3}, {sce.Regeneration, 5},
		{sce.HealthMonitor, 3}, {sce.Startup, 6}, {sce.Defrost, 7}, {sce.Startup, 6}, {sce.Normal, 8}, {sce.Shutdown, 9},
	} {
		event := one(t, b.send(sce.GoTo(step.state)), 5, 1)
		assert.Equal(t, []byte{0, step.id, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, byte(i + 1)}, event.Data)
		assert.Equal(t, step.state, b.hk().State)
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	b := in(t, sce.HealthMonitor)
	before := b.Housekeeping()
	for _, tc := range []pus.TC{
		sce.SetInitialBed(6), sce.SetInitialBed(8), sce.SetInitialBed(-1), sce.SetBedState(16, sce.BedBad), sce.SetBedState(1, 4),
		sce.MarkBad(0x1C), sce.MarkBad(0x11D), sce.MarkBad(0x208), sce.MarkBad(0x1002), sce.MarkBad(sce.Sensor(sensor.V28)),
		sce.GoTo(sce.Off), sce.GoTo(10), sce.TestMemory(4), pus.Function(2, 5, 0), pus.Function(3, 0, 1), pus.Function(7, 0),
		{Service: 8, Subtype: 4}, {Service: 8, Subtype: 4, Data: testenv.Hex(t, "0500 0001 2002")},
	} {
		assert.Equal(t, "1,2:5", b.ask(tc), "% X", tc.Data)
	}
	assert.Equal(t, before, b.Housekeeping())
}

func TestSection104PacketChecks(t *testing.T) {
	b := in(t, sce.Init)
	for _, c := range []struct{ name, packet, want string }{
		{"good", "1E80 E007 0005 09 11 01 00", "1,1 17,2"},
		{"APID", "1E81 E007 0005 09 11 01 00", "1,2:0"},
		{"length", "1E80 E007 0007 09 11 01 00", "1,2:1"},
		{"type", "1E80 E007 0005 09 03 01 00", "1,2:3"},
		{"subtype", "1E80 E007 0005 09 06 03 00", "1,2:4"},
		{"version", "3E80 E007 0005 09 11 01 00", "1,2:20"},
		{"telemetry", "0E80 E007 0005 09 11 01 00", "1,2:20"},
		{"header flag", "1680 E007 0005 09 11 01 00", "1,2:20"},
		{"sequence flags", "1E80 6007 0005 09 11 01 00", "1,2:20"},
		{"CCSDS flag", "1E80 E007 0005 89 11 01 00", "1,2:20"},
		{"PUS version", "1E80 E007 0005 19 11 01 00", "1,2:20"},
		{"spare", "1E80 E007 0005 09 11 01 01", "1,2:20"},
	} {
		packet := testenv.Hex(t, c.packet)
		require.NoError(t, b.Receive(pus.AppendWords(packet, pus.CRC(packet))))
		sent := b.take()
		assert.Equal(t, c.want, summary(sent), c.name)
		assert.Equal(t, packet[:4], sent[0].Data[:4], c.name)
	}
	require.NoError(t, b.Receive(testenv.Hex(t, "1E80 E007 0005 09 11 01 00 0000")))
	assert.Equal(t, "1,2:2", summary(b.take()))
}

func TestTable101BootReadsAckBitsReversed(t *testing.T) {
	boot, application := in(t, sce.Boot), in(t, sce.Init)
	for _, c := range []struct {
		ack               pus.Ack
		boot, application string
	}{{1, "1,7", "1,1"}, {2, "", "1,3"}, {4, "1,3", ""}, {8, "1,1", "1,7"}} {
		tc := clock.Arm()
		tc.Ack = c.ack
		assert.Equal(t, c.boot, summary(boot.send(tc)))
		assert.Equal(t, c.application, summary(application.send(tc)))
	}
}

func TestTable102APIDsRatesAndLengths(t *testing.T) {
	type kind struct{ apid, subtype, sid, length int }
	for side, base := range []int{1664, 1665} {
		b := newBench(t, sce.Config{Side: sensor.Side(side)})
		seen := map[kind]int{}
		watch := func(seconds int) {
			for range seconds {
				b.now += pus.Second
				b.Tick(b.now)
			}
			for _, p := range b.raw {
				seen[kind{int(binary.BigEndian.Uint16(p) & 0x7FF), int(p[8]), int(p[17]), int(binary.BigEndian.Uint16(p[4:]))}]++
			}
			b.take()
		}
		b.SetPower(true)
		watch(14)
		b.do(sce.TransferSoftware())
		watch(50)
		b.do(sce.GoTo(sce.Init))
		watch(31 + 20)
		b.do(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.HealthCheck))
		watch(5)
		b.do(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Regeneration))
		watch(5)
		assert.Equal(t, map[kind]int{
			{base, 25, 1, 17}: 6, {base + 2, 25, 2, 165}: 30, {base, 25, 3, 165}: 3,
			{base + 2, 26, 1, 599}: 2, {base + 2, 26, 2, 273}: 1, {base + 2, 26, 3, 19}: 5, {base + 2, 26, 4, 19}: 5,
		}, seen)
	}
}

func TestTable104HousekeepingBytes(t *testing.T) {
	b := in(t, sce.HealthMonitor)
	b.patch("SW_AUTO_FUNCTIONS", "0", "POWER_HEATUP_BEDS_STARTUP+0", "0", "POWER_DESORB_BEDS_STARTUP+2", "160",
		"STARTUP_HPST_PRESSURE_LIMIT", "0.5")
	b.do(sce.SetBedState(1, sce.BedNormalOnly), sce.MarkBad(sce.H34), sce.MarkBad(sce.H33), sce.MarkBad(sce.H32),
		sce.MarkBad(sce.Sensor(sensor.T3)), sce.MarkBad(sce.Sensor(sensor.T29)), sce.MarkBad(sce.Sensor(sensor.P8)),
		sce.GoTo(sce.Startup), sce.GoTo(sce.Defrost))
	for c := range b.counts {
		b.counts[c] = 0x1000 + uint16(c)
	}
	b.counts[sensor.T7], b.counts[sensor.V28] = 0x4000, 0xEEEE // 18 K and 28 V
	b.wait(4 * time.Second)
	data := one(t, b.wait(time.Second), 3, 25).Data
	// 160 W less 151.3 W from H3 (4.98 of 5.08 ohms) is 8.7 W in 5.37 of 5.47 ohms: 6.97 V, code 0x0C08.
	assert.Equal(t, testenv.Hex(t, `
		0002 0017 0000 0000
		8000 0801 0004 0800 0080
		4681 0015
		1E04 0003
		0FFF 0FFF 0C08 0FFF 0FFF 0FFF 0FFF 0FFF 0FFF
		1000 1003 1004 4000 1007 1008 1009 100A 100B 100C 100D 100E 100F 1010 1011
		1012 1013 1014 1015 1016 1017 1018 1019 101A 101B
		101D 101E 101F 1020 1021 1022 1023 1024
		EEEE 1026 1027 1028 1029 102A
		0000 0000 0000 0000 500B 500B 500B 1032 1033
		1034 1035 1036
		1037 1038 1039 103A`), data)

	h := b.hk()
	assert.Equal(t, [6]sce.Phase{sce.Heatup, sce.Removed, sce.Desorb, sce.Cool, sce.Absorb1, sce.Absorb2}, h.Phases)
	assert.Equal(t, "H33, H34, H32, T3, T29, P8", h.Bad.String())
	assert.Equal(t, b.heaters, h.Heaters)
	assert.Equal(t, sensor.T4, h.InUse(sensor.T3))
	assert.InDelta(t, 0xEEEE*0.0004578, h.Value(sensor.V28), 1e-9)
}

func TestInitReadsOnlyTheElectronics(t *testing.T) {
	b := in(t, sce.Init)
	h := b.hk()
	assert.Zero(t, h.Counts[sensor.P7])
	assert.InDelta(t, 12, h.Value(sensor.V12), 0.001)
	b.do(sce.GoTo(sce.HealthMonitor))
	assert.InDelta(t, 30, b.hk().Value(sensor.P7), 0.001)
}

func TestSection835Time(t *testing.T) {
	b := in(t, sce.Boot)
	read := func() pus.Time {
		assert.Equal(t, "1,1 1,3", b.ask(clock.ReportTime()))
		got, err := clock.ParseTime(one(t, b.wait(time.Second), 9, 9))
		require.NoError(t, err)
		return got
	}
	assert.Equal(t, (0x80000000+11)*pus.Second, read())
	assert.Equal(t, "1,1 1,3 1,7", b.ask(clock.TimeCode(500*pus.Second)))
	assert.Equal(t, (0x80000000+12)*pus.Second, read(), "TC(9,5) alone has no effect")
	b.do(clock.Arm(), clock.TimeCode(500*pus.Second))
	assert.Equal(t, 500*pus.Second, read())
	assert.Equal(t, 501*pus.Second, b.wait(time.Second)[0].Time)
}

func TestSection836PacketEnabling(t *testing.T) {
	b := in(t, sce.Init)
	enabled := func() []pus.PacketKind {
		kinds, err := pus.ParseEnabled(one(t, b.send(pus.ReportEnabled()), 14, 4))
		require.NoError(t, err)
		return kinds
	}
	routine, unknown := pus.PacketKind{Service: 3, Subtype: 25, ID: 2}, pus.PacketKind{Service: 3, Subtype: 25, ID: 9}
	all := enabled()
	assert.Len(t, all, 28) // 5 of service 1, 7 of 3, 11 of 5, 2 of 6, and one each of 9, 14 and 17

	assert.Equal(t, "1,2:5", b.ask(pus.DisablePackets(unknown, routine)))
	assert.NotContains(t, enabled(), routine, "the rest of the list is executed")
	assert.Equal(t, byte(3), one(t, b.wait(10*time.Second), 3, 25).Data[1])

	assert.Equal(t, "1,1 1,3 1,7", b.ask(pus.DisablePackets(pus.PacketKind{Service: 5, Subtype: 1})))
	b.do(pus.EnablePackets(pus.PacketKind{Service: 5, Subtype: 1, ID: 2}))
	assert.Empty(t, b.send(sce.GoTo(sce.HealthMonitor)))
	assert.Equal(t, "5,1:2", summary(b.send(sce.GoTo(sce.Init))))

	b.do(sce.GoTo(sce.Boot))
	b.wait(10 * time.Second)
	assert.Equal(t, all, enabled())
}

func TestNames(t *testing.T) {
	for name, want := range map[string]sce.Device{"ADC1": 1, "H26": 0xD, "H8": 0xE, "h11": 0x13, "H32": 0x1B, "T20": 0x112, "P8": 0x207} {
		got, err := sce.ParseDevice(name)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	_, err := sce.ParseDevice("T19")
	assert.ErrorContains(t, err, "the nearest is")
	_, err = sce.ParseState("start-up")
	assert.ErrorContains(t, err, `"startup"`)
	assert.Equal(t, "28 V error, Bed over pressure", (sce.Fault28V | sce.FaultBedPressure).String())
	assert.Equal(t, sce.Faults(1<<15|1<<(16+4)), sce.FaultTableAddress|sce.FaultFPGA)
}

func TestConfigIsChecked(t *testing.T) {
	b := in(t, sce.Off)
	out := pus.ReceiverFunc(b.record)
	for _, cfg := range []sce.Config{
		{Out: out}, {Hardware: b}, {Hardware: b, Out: out, Side: 2}, {Hardware: b, Out: out, Side: sensor.Redundant, Table: &b.table},
	} {
		_, err := sce.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}
