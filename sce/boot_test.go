package sce_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
)

func bootDiagnostic(t *testing.T, sent []pus.TM) sce.BootDiagnostic {
	t.Helper()
	d, err := sce.ParseBootDiagnostic(one(t, sent, 3, 26))
	require.NoError(t, err)
	return d
}

func TestSection91SilentPeriods(t *testing.T) {
	b := in(t, sce.Off)
	assert.ErrorIs(t, b.Receive(encode(t, pus.Ping())), pus.ErrUnreachable)
	b.SetPower(true)
	assert.Empty(t, b.wait(9*time.Second))
	assert.Equal(t, sce.LinkDown, b.Link())
	sent := b.wait(time.Second)
	assert.Zero(t, bootDiagnostic(t, sent))
	assert.Equal(t, []byte{0, 1, 0x04, 0x01, 0, 0}, one(t, sent, 3, 25).Data, "Boot, not transferred")
	assert.Equal(t, "1,2:19", b.ask(sce.GoTo(sce.Init)))

	assert.Equal(t, "1,1 1,3", b.ask(sce.TransferSoftware()))
	assert.Empty(t, b.wait(49*time.Second))
	assert.Equal(t, sce.LinkMute, b.Link())
	assert.Equal(t, "1,2:22", b.ask(sce.TestMemory(sce.PROM)))
	assert.Equal(t, "1,8:22", b.ask(sce.LoadWords(0, 1)[0]))
	assert.Zero(t, bootDiagnostic(t, b.wait(time.Second)))
	assert.True(t, b.hk().Transferred)

	assert.Equal(t, "1,1 1,3", b.ask(sce.GoTo(sce.Init)))
	assert.Empty(t, b.wait(31*time.Second))
	assert.Equal(t, sce.LinkDown, b.Link())
	assert.Equal(t, "3,26:2", summary(b.wait(5*time.Second)), "a diagnostic, and no event")
	assert.Equal(t, sce.Init, b.State())
	assert.Equal(t, sce.LinkUp, b.Link())
}

func TestTable92TransferShowsInHousekeeping(t *testing.T) {
	b := in(t, sce.Boot)
	assert.Equal(t, []byte{0, 1, 0x04, 0x41, 0, 0}, one(t, b.send(sce.TransferSoftware()), 3, 25).Data,
		"Table 10-6: not transferred, transferring, Boot")

	// A transfer that starts by itself must not hide that the unit is in Boot, or why.
	b = in(t, sce.Init)
	b.patch("SW_AUTO_FUNCTIONS_TRANSFER_ASW", "1")
	b.Stall(time.Second)
	assert.Equal(t, []byte{0, 1, 0x04, 0x41, 0x04, 0}, one(t, b.wait(59*time.Second), 3, 25).Data, "Table 10-7: second watchdog")
}

func TestBootTestsFindDamage(t *testing.T) {
	b := in(t, sce.Off)
	for address, bit := range map[uint32]int{
		0x20000001: 0, 0x20004123: 0, 0x40020005: 3, 0x40040002: 1, sce.PROMAddress + 0x57A6: 47,
		0x90800040: 47, 0x9081FFFF: 0, 0x0001FFFE: 31,
	} {
		require.NoError(t, b.StickBit(address, bit, true))
	}
	require.NoError(t, b.FlipBit(0x80000300, 5))
	require.NoError(t, b.FlipBit(0x80050001, 30))
	b.SetPower(true)
	sent := b.wait(10 * time.Second)
	want := sce.BootDiagnostic{
		Terminal: 0b101111, FPGA: 1<<5 | 1<<15, PROM: true, DataRAM: 3,
		ProgramRAM: sce.BlockMap{0: 2, 127: 0x8000}, BadAddresses: [16]uint32{0x800040, 0x81FFFF},
		EEPROM: sce.BlockMap{0: 1 << 3, 80: 1},
	}
	assert.Equal(t, want, bootDiagnostic(t, sent))
	assert.Equal(t, []int{3, 0x500}, want.EEPROM.Blocks())
	data := one(t, sent, 3, 26).Data
	for offset, bytes := range map[int][]byte{ // Table 10-13
		2: {0, 0x2F, 0x80, 0x20, 0, 1, 0, 2}, 262: {0x80, 0, 0, 0x80, 0, 0x40}, 328: {0, 3, 0, 8}, 490: {0, 1},
	} {
		assert.Equal(t, bytes, data[offset:offset+len(bytes)], "offset %d", offset)
	}
	assert.Equal(t, sce.Fault1553, b.hk().Faults)
}

func TestPROMTestSkipsUnusedWords(t *testing.T) {
	b := in(t, sce.Boot)
	require.NoError(t, b.FlipBit(sce.PROMAddress+0x57A7, 0))
	b.do(sce.TestMemory(sce.PROM))
	assert.Equal(t, sce.TestingHardware, b.hk().Process)
	assert.False(t, bootDiagnostic(t, b.wait(time.Second)).PROM)
}

func TestSection8313RAMTestsUndoTheTransfer(t *testing.T) {
	b := in(t, sce.Boot)
	b.do(sce.LoadWords(0x1234, 0xCAFEF00D)...)
	for _, test := range []sce.MemoryTest{sce.ProgramRAM, sce.DataRAM} {
		b.do(sce.TransferSoftware())
		b.wait(50 * time.Second)
		b.do(sce.TestMemory(test))
		assert.Equal(t, test == sce.DataRAM, len(b.wait(time.Second)) == 0, "only the data RAM test stops housekeeping")
		b.wait(time.Second)
		assert.Equal(t, "1,2:19", b.ask(sce.GoTo(sce.Init)))
	}
	assert.Equal(t, []byte{0xCA, 0xFE, 0xF0, 0x0D}, b.dump(0x1234, 1))
}

func TestInitTestsFindDamage(t *testing.T) {
	b := in(t, sce.Init)
	require.NoError(t, b.StickBit(0x40000004, 2, true))
	require.NoError(t, b.StickBit(0x40020009, 2, true))
	require.NoError(t, b.FlipBit(0x80060000, 0))
	b.do(sce.GoTo(sce.Init))
	tm := one(t, b.wait(2*time.Second), 3, 26)
	d, err := sce.ParseAppDiagnostic(tm)
	require.NoError(t, err)
	assert.Equal(t, sce.AppDiagnostic{Timers: 1<<3 | 1<<9, EEPROM: sce.BlockMap{96: 1}}, d)
	assert.Equal(t, []byte{2, 8}, tm.Data[260:])
}

func TestSection822ImageFormat(t *testing.T) {
	image, err := sce.Image(
		sce.Segment{Address: 2, Instructions: []uint64{0x111122223333}},
		sce.Segment{Address: 4, Instructions: []uint64{0x444455556666, 0x777788889999}})
	require.NoError(t, err)
	program := pus.AppendWords(nil, 0x1111, 0x2222, 0x3333, 0, 0, 0, 0x4444, 0x5555, 0x6666, 0x7777, 0x8888, 0x9999)
	assert.Equal(t, []uint32{
		2<<16 | uint32(pus.CRC(program)), 2, 1, 4, 2, 0x11112222, 0x33330000, 0x44445555, 0x66667777, 0x88889999,
	}, image)

	b := in(t, sce.Boot)
	b.do(sce.LoadWords(0x80060000, image...)...)
	b.patch("SW_ASW_ADR", "0x80060000")
	b.do(sce.TransferSoftware())
	assert.Zero(t, bootDiagnostic(t, b.wait(50*time.Second)))
	assert.Equal(t, program, b.dump(0x90800002, 4))
	b.do(sce.GoTo(sce.Init))
	b.wait(35 * time.Second)
	assert.Equal(t, program, b.dump(0x90000002, 4), "the application sees program RAM at 0")

	for _, bad := range [][]sce.Segment{
		nil, {{}}, {{0x20000, []uint64{1}}}, {{0, []uint64{1 << 48}}}, {{4, []uint64{1, 2}}, {5, []uint64{3}}},
	} {
		_, err := sce.Image(bad...)
		assert.ErrorIs(t, err, pus.ErrData)
	}
}

func TestDamagedSoftwareFallsBackToBoot(t *testing.T) {
	b := in(t, sce.Boot)
	require.NoError(t, b.FlipBit(0x80050100, 9))
	b.do(sce.TransferSoftware())
	assert.True(t, bootDiagnostic(t, b.wait(50*time.Second)).Transfer)
	b.do(sce.GoTo(sce.Init))
	assert.Empty(t, b.wait(41*time.Second))
	h := b.hk()
	assert.Equal(t, sce.Boot, h.State)
	assert.Equal(t, sce.FaultWatchdog2, h.Faults)
}

func TestSection8320StopEndsAStuckTransfer(t *testing.T) {
	b := in(t, sce.Init)
	b.patch("SW_AUTO_FUNCTIONS_TRANSFER_ASW", "1")
	b.do(sce.LoadWords(0x80050002, 0xFFFFFFFF)...)
	b.do(sce.GoTo(sce.Boot))
	b.wait(10 * time.Second)
	assert.Empty(t, b.wait(10*time.Minute))
	assert.Equal(t, "1,1 1,3", b.ask(sce.StopProcess()))
	h := b.hk()
	assert.Equal(t, sce.Idle, h.Process)
	assert.False(t, h.Transferred)
}

func TestTable710Watchdog(t *testing.T) {
	b := in(t, sce.Normal)
	b.Stall(63 * time.Millisecond)
	assert.Zero(t, b.hk().Faults)
	b.Stall(63950 * time.Microsecond)
	assert.Equal(t, sce.FaultWatchdog1, b.hk().Faults)
	assert.Zero(t, b.hk().Faults)
	require.NotZero(t, b.heaters)

	b.Stall(65 * time.Millisecond)
	assert.Zero(t, b.heaters)
	assert.Empty(t, b.wait(9*time.Second))
	assert.Equal(t, sce.FaultWatchdog2, b.hk().Faults)
	assert.Zero(t, b.hk().Faults, "on the first packet only")
	assert.Equal(t, sce.Boot, b.State())
}

func TestPowerOnBeforeTheFirstTick(t *testing.T) {
	hardware := in(t, sce.Off)
	c, err := sce.New(sce.Config{Hardware: hardware, Out: pus.ReceiverFunc(hardware.record)})
	require.NoError(t, err)
	c.SetPower(true)
	c.Tick(5000 * pus.Second)
	assert.Equal(t, sce.Off, c.State())
	c.Tick(5010 * pus.Second)
	assert.Equal(t, (0x80000000+10)*pus.Second, one(t, hardware.take(), 3, 25).Time)
}
