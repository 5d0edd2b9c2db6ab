package sce_test

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func (b *bench) dumpTC(address, words uint32) pus.TC {
	tc, err := sce.MemoryLayout().Dump(memory.Range{Address: address, Words: words})
	require.NoError(b.t, err)
	return tc
}

func (b *bench) dump(address, words uint32) []byte {
	b.t.Helper()
	block, err := sce.MemoryLayout().ParseDump(one(b.t, b.send(b.dumpTC(address, words)), 6, 6))
	require.NoError(b.t, err)
	return block.Data
}

func (b *bench) value(w lut.Word) float64 {
	table := b.Table()
	return table.Value(w)
}

func TestTable1025MemoryMap(t *testing.T) {
	for _, state := range []sce.State{sce.Boot, sce.Normal} {
		b, prom, ram := in(t, state), uint32(0x90000000), uint32(0x90800000)
		if state != sce.Boot {
			prom, ram = ram, prom
		}
		for _, m := range []struct{ first, last, size uint32 }{
			{prom, prom + 0x7FFF, 6}, {ram, ram + 0x1FFFF, 6}, {0, 0x1FFFF, 4}, {0x20000000, 0x2000001F, 4}, {0x20004000, 0x20007FFF, 4},
			{0x40000000, 0x4000000B, 4}, {0x40020000, 0x4002000F, 4}, {0x40040000, 0x40040002, 4}, {0x80000000, 0x8007FFFF, 4},
		} {
			assert.Len(t, b.dump(m.first, 1), int(m.size))
			assert.Equal(t, "1,8:5", b.ask(b.dumpTC(m.last, 2)))
			block := memory.Block{Range: memory.Range{Address: m.last, Words: 1}, Data: []byte{1, 2, 3, 4, 5, 6}[:m.size]}
			load, err := sce.MemoryLayout().Load(block)
			require.NoError(t, err)
			if m.first == prom {
				assert.Equal(t, "1,8:5", b.ask(load))
				continue
			}
			assert.Equal(t, "1,1 1,3 1,7", b.ask(load))
			assert.Equal(t, block.Data, b.dump(m.last, 1))
		}
	}
}

func TestTable1028MemoryResponses(t *testing.T) {
	b := in(t, sce.Init)
	load := sce.LoadWords(0x8007FFFA, 0x80040100)[0] // the example of §8.2.1
	data := testenv.Hex(t, "8007 FFFA 0001 8004 0100")
	assert.Equal(t, pus.AppendWords(data, pus.CRC(data[6:])), load.Data)
	load.Data[7]++
	assert.Equal(t, "1,8:5", b.ask(load))

	check := pus.TC{Service: 6, Subtype: 9, Data: data[:6:6]}
	assert.Equal(t, "1,1 1,3 6,10 1,7", b.ask(check))
	assert.Equal(t, pus.AppendWords(data[:6:6], pus.CRC(data[6:])), one(t, b.send(check), 6, 10).Data)

	assert.Equal(t, "1,1 1,3 6,6", b.ask(b.dumpTC(0, 600)))
	assert.Equal(t, "1,8:22", b.ask(check))
	assert.Equal(t, sce.AccessingMemory, b.hk().Process)
	assert.Equal(t, "6,6 1,7", summary(b.wait(2*time.Second)))

	b.do(b.dumpTC(0, 600))
	assert.Equal(t, "1,1 1,3 1,8:17", b.ask(sce.StopProcess()))
	assert.Equal(t, sce.Idle, b.hk().Process)
}

func TestFiftyWordLimit(t *testing.T) {
	b := in(t, sce.Init)
	block := memory.Block{Range: memory.Range{Words: 51}, Data: make([]byte, 4*51)}
	block.Data[0] = 1
	load, err := sce.MemoryLayout().Load(block)
	require.NoError(t, err)
	load.Ack = allAcks
	assert.ErrorIs(t, b.Receive(encode(t, load)), pus.ErrFull)
	assert.Equal(t, sce.LinkDeaf, b.Link())
	assert.Empty(t, b.take())
	assert.Equal(t, make([]byte, 4), b.dump(0, 1))

	loads := sce.LoadWords(0, make([]uint32, 51)...)
	require.Len(t, loads, 2)
	assert.Equal(t, "1,1 1,3 1,7", b.ask(loads[0]))
}

func TestTable710EEPROMWriteError(t *testing.T) {
	b := in(t, sce.Init)
	require.NoError(t, b.StickBit(0x80060000, 4, true))
	assert.Equal(t, "1,1 1,3 1,8:16", b.ask(sce.LoadWords(0x80060000, 1)[0]))
	assert.Equal(t, sce.FaultEEPROMWrite, b.hk().Faults)
	require.NoError(t, b.StickBit(0x80060000, 4, false))
	b.do(sce.LoadWords(0x80060000, 1)...)
	assert.Zero(t, b.hk().Faults)
	assert.ErrorIs(t, b.StickBit(0x30000000, 0, true), memory.ErrRange)
	assert.ErrorIs(t, b.FlipBit(0, 32), memory.ErrRange)
}

func TestLoadsKeepEEPROMChecksums(t *testing.T) {
	b := in(t, sce.Init)
	b.do(sce.LoadWords(0x800601FF, 7, 8)...)
	want := pus.AppendWords(nil, 0, pus.UpdateCRC(pus.CRC(b.dump(0x80060100, 200)), b.dump(0x80060100+200, 56)))
	assert.Equal(t, want, b.dump(0x80070000+0x201, 1))
	for _, address := range []string{"0x80070000", "0x80061080", "0x8007FFFF"} {
		b.patch("SW_CHECKSUM_N_ADR", address)
		b.do(sce.TestMemory(sce.EEPROM))
		d, err := sce.ParseAppDiagnostic(one(t, b.wait(2*time.Second), 3, 26))
		require.NoError(t, err)
		assert.Zero(t, d, address)
	}
}

func TestSection821VotedTableAddress(t *testing.T) {
	b := in(t, sce.Init)
	b.patch("TIME_CYCLE_NORMAL", "700")
	other := lut.Flight(sensor.Nominal)
	require.NoError(t, other.Set(lut.CycleTime, 800))
	b.do(sce.LoadWords(0x80041000, other.Words[:]...)...)
	const usual, moved = 0x80040100, 0x80041000
	for _, c := range []struct {
		votes   [3]uint32
		seconds float64
		faults  sce.Faults
	}{
		{[3]uint32{moved, usual, usual}, 700, 0},
		{[3]uint32{moved, usual, moved}, 800, 0},
		{[3]uint32{usual, usual, 0}, 700, 0},
		{[3]uint32{1, 2, 3}, 1050, sce.FaultTableAddress},
		{[3]uint32{moved, moved, moved}, 800, 0},
		{[3]uint32{0x8007FF00, 0x8007FF00, moved}, 800, sce.FaultTableLoad},
	} {
		b.do(sce.LoadWords(0x8007FFFA, c.votes[0], 0, c.votes[1], 0, c.votes[2])...)
		assert.Equal(t, c.seconds, b.value(lut.CycleTime), "%X", c.votes)
		assert.Equal(t, c.faults, b.hk().Faults, "%X", c.votes)
	}
}

func TestTable828BadContentTakesItsDefault(t *testing.T) {
	b := in(t, sce.Init)
	b.patch("HW_HEATERS_RH7", "0")
	assert.Equal(t, 15.0, b.value(lut.H7Ohms))
	assert.Equal(t, sce.FaultTableContent, b.hk().Faults)
}

func TestOnlyEEPROMOutlastsPowerOff(t *testing.T) {
	b := in(t, sce.HealthMonitor)
	b.patch("TIME_CYCLE_NORMAL", "700")
	b.do(sce.LoadWords(5, 1)...)
	b.SetPower(false)
	assert.Empty(t, b.wait(time.Minute))
	b.SetPower(true)
	b.wait(10 * time.Second)
	assert.Equal(t, 700.0, b.value(lut.CycleTime))
	assert.Equal(t, make([]byte, 4), b.dump(5, 1))
}

func TestSavedEEPROM(t *testing.T) {
	sample, err := os.ReadFile("testdata/eeprom.v1")
	require.NoError(t, err)
	b := in(t, sce.Init)
	assert.ErrorIs(t, b.UnmarshalBinary(sample[:len(sample)-1]), pus.ErrCorrupt)
	assert.ErrorIs(t, newBench(t, sce.Config{Side: sensor.Redundant}).UnmarshalBinary(sample), pus.ErrCorrupt)
	assert.Equal(t, 1050.0, b.value(lut.CycleTime))

	require.NoError(t, b.UnmarshalBinary(sample))
	assert.Equal(t, 700.0, b.value(lut.CycleTime))
	again, err := b.MarshalBinary()
	require.NoError(t, err)
	assert.Equal(t, sample, again)
}
