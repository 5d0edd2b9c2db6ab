package memory_test

import (
	"bytes"
	"errors"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var errWorn = errors.New("worn out")

type worn struct{}

func (worn) ReadAt([]byte, int64) (int, error)  { return 0, errWorn }
func (worn) WriteAt([]byte, int64) (int, error) { return 0, errWorn }

func span(id memory.ID, address, words uint32) memory.Range {
	return memory.Range{ID: id, Address: address, Words: words}
}

// config has some of the cooler's memories (MA-002 Table 10-24).
func config(r pus.Reporter) memory.Config {
	return memory.Config{Reports: r, MaxLoad: 50, Areas: []memory.Area{
		{Range: span(0x8004, 0, 0x10000), WordSize: 4, Memory: new(memory.RAM)},
		{Range: span(0x9080, 0, 0x8000), WordSize: 6, Memory: new(memory.RAM), ReadOnly: true},
		{Range: span(0x2000, 0, 0x20), WordSize: 4, Memory: worn{}},
		{Range: span(0x2000, 0x4000, 0x4000), WordSize: 4, Memory: new(memory.RAM)},
	}}
}

func newServer(t testing.TB, cfg memory.Config) *memory.Server {
	s, err := memory.New(cfg)
	require.NoError(t, err)
	return s
}

func command(t testing.TB, subtype uint8, data string) pus.TC {
	return pus.TC{Service: 6, Subtype: subtype, Data: testenv.Hex(t, data)}
}

// The data is an ECSS test vector, whose CRC is 0x04A2.
func TestPacketsOfMA002(t *testing.T) {
	block := memory.Block{Range: span(0x8004, 0x100, 1), Data: []byte{0xAB, 0xCD, 0xEF, 0x01}}
	rec := new(pustest.Recorder)
	s := newServer(t, config(rec))
	for _, c := range []struct {
		layout memory.Layout
		r      memory.Range
	}{{memory.Layout{}, block.Range}, {memory.Layout{Address: 4, Length: 2, LoadSpare: 1}, span(0, 0x80040100, 1)}} {
		load, err1 := c.layout.Load(memory.Block{Range: c.r, Data: block.Data})
		dump, err2 := c.layout.Dump(c.r)
		check, err3 := c.layout.Check(c.r)
		require.NoError(t, errors.Join(err1, err2, err3))
		assert.Equal(t, command(t, 2, "8004 0100 00 01 ABCDEF01 04A2"), load)
		assert.Equal(t, command(t, 5, "8004 0100 0001"), dump)
		assert.Equal(t, command(t, 9, "8004 0100 0001"), check)
		require.NoError(t, errors.Join(s.HandleTC(load), s.HandleTC(dump), s.HandleTC(check)))
	}
	assert.Equal(t, []pus.TM{
		{Service: 6, Subtype: 6, Data: testenv.Hex(t, "8004 0100 0001 ABCDEF01 04A2")},
		{Service: 6, Subtype: 10, Data: testenv.Hex(t, "8004 0100 0001 04A2")},
	}, rec.Reports[:2])

	dumped, err := memory.Layout{}.ParseDump(rec.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, block, dumped)
	r, crc, err := memory.Layout{}.ParseCheck(rec.Reports[1])
	require.NoError(t, err)
	assert.Equal(t, block.Range, r)
	assert.EqualValues(t, 0x04A2, crc)

	rec.Reports[0].Data[11] = 0
	_, err = memory.Layout{}.ParseDump(rec.Reports[0])
	assert.ErrorIs(t, err, memory.ChecksumError{Computed: 0x04A2, Read: 0x0400})
	_, err = memory.Layout{}.ParseDump(rec.Reports[1])
	assert.ErrorIs(t, err, pus.ErrSubtype)
}

func TestFailureCodesOfTable10_3(t *testing.T) {
	long, err := memory.Layout{}.Load(memory.Block{Range: span(0x8004, 0, 51), Data: bytes.Repeat([]byte{1}, 204)})
	require.NoError(t, err)
	for name, c := range map[string]struct {
		tc          pus.TC
		err         error
		code, other pus.FailureCode
	}{
		"subtype":       {command(t, 3, ""), pus.ErrSubtype, 4, 4},
		"unknown ID":    {command(t, 5, "7777 0000 0001"), memory.ErrRange, 5, 50},
		"between areas": {command(t, 9, "2000 0020 0001"), memory.ErrRange, 5, 50},
		"past the end":  {command(t, 5, "8004 FFFF 0002"), memory.ErrRange, 5, 50},
		"no words":      {command(t, 5, "8004 0000 0000"), memory.ErrRange, 5, 50},
		"short":         {command(t, 5, "8004 0000"), pus.ErrData, 5, 50},
		"checksum":      {command(t, 2, "8004 0000 0001 ABCDEF01 04A3"), pus.ErrData, 5, 50},
		"word size":     {command(t, 2, "8004 0000 0002 ABCDEF01 04A2"), pus.ErrData, 5, 50},
		"51 words":      {long, pus.ErrData, 5, 50},
		"read-only":     {command(t, 2, "9080 0000 0001 1456F89A0001 7FD5"), memory.ErrReadOnly, 5, 50},
		"load fails":    {command(t, 2, "2000 0000 0001 ABCDEF01 04A2"), errWorn, 16, 51},
		"dump fails":    {command(t, 5, "2000 0000 0001"), errWorn, 17, 52},
		"check fails":   {command(t, 9, "2000 0000 0001"), errWorn, 18, 53},
	} {
		rec := new(pustest.Recorder)
		cfg := config(rec)
		s := newServer(t, cfg)
		err := s.HandleTC(c.tc)
		assert.ErrorIs(t, err, c.err, name)
		assert.Equal(t, c.code, pus.CodeOf(err), name)
		assert.Empty(t, rec.Reports, name)
		assert.False(t, s.Busy(), name)
		assert.Equal(t, new(memory.RAM), cfg.Areas[0].Memory, name)

		cfg.Codes = memory.Codes{Invalid: 50, Load: 51, Dump: 52, Check: 53}
		assert.Equal(t, c.other, pus.CodeOf(newServer(t, cfg).HandleTC(c.tc)), name)
	}
}

func TestLongDumpIsPacedAndCanBeStopped(t *testing.T) {
	rec := new(pustest.Recorder)
	var ends []error
	cfg := config(rec)
	cfg.DumpInterval, cfg.Complete = time.Second, func(_ pus.TC, err error) { ends = append(ends, err) }
	s := newServer(t, cfg)
	dump := command(t, 5, "8004 0000 0258")

	s.Tick(10 * pus.Second)
	require.ErrorIs(t, s.HandleTC(dump), pus.ErrPending)
	s.Tick(11*pus.Second - 1)
	assert.Len(t, rec.Reports, 1)
	busy := s.HandleTC(command(t, 9, "8004 0000 0001"))
	assert.ErrorIs(t, busy, memory.ErrBusy)
	assert.EqualValues(t, 22, pus.CodeOf(busy))
	s.Tick(12 * pus.Second)
	assert.Equal(t, []error{nil}, ends)
	// 1,024 bytes less 16 of headers, 6 of range and two checksums hold 249 words.
	require.Len(t, rec.Reports, 3)
	for i, want := range []string{"8004 0000 00F9", "8004 00F9 00F9", "8004 01F2 0066"} {
		assert.Equal(t, testenv.Hex(t, want), rec.Reports[i].Data[:6])
	}

	require.ErrorIs(t, s.HandleTC(dump), pus.ErrPending)
	s.Stop()
	require.ErrorIs(t, s.HandleTC(dump), pus.ErrPending)
	s.Reset()
	s.Tick(100 * pus.Second)
	require.Len(t, ends, 2)
	assert.EqualValues(t, 17, pus.CodeOf(ends[1]))
	assert.Len(t, rec.Reports, 5)
	assert.Zero(t, testing.AllocsPerRun(10, func() { s.Tick(101 * pus.Second) }))
}

func TestServerAgreesWithASlice(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		rec := new(pustest.Recorder)
		s, model := newServer(t, config(rec)), make([]byte, 4000)
		for range 3 {
			words := rapid.Uint32Range(1, 400).Draw(rt, "words")
			at := rapid.Uint32Range(0, 1000-words).Draw(rt, "at")
			data := bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 7, 7).Draw(rt, "data"), 230)[:4*words]
			copy(model[4*at:], data)
			for _, part := range (memory.Block{Range: span(0x2000, 0x4000+at, words), Data: data}).Split(50) {
				tc, err := memory.Layout{}.Load(part)
				require.NoError(rt, errors.Join(err, s.HandleTC(tc)))
			}
		}
		require.NoError(rt, s.HandleTC(command(t, 5, "2000 4000 03E8")))
		var dumped []byte
		for _, tm := range rec.Reports {
			b, err := memory.Layout{}.ParseDump(tm)
			require.NoError(rt, err)
			dumped = append(dumped, b.Data...)
		}
		whole, err1 := s.Dump(span(0x2000, 0x4000, 1000))
		crc, err2 := s.Check(whole.Range)
		require.NoError(rt, errors.Join(err1, err2))
		require.Equal(rt, model, dumped)
		require.Equal(rt, model, whole.Data)
		require.Equal(rt, pus.CRC(model), crc)
	})
}

func TestBadConfigurations(t *testing.T) {
	for name, change := range map[string]func(*memory.Config){
		"no reporter": func(c *memory.Config) { c.Reports = nil },
		"layout":      func(c *memory.Config) { c.Layout = memory.Layout{Address: 5, Length: 2} },
		"no Complete": func(c *memory.Config) { c.DumpInterval = 1 },
		"no memory":   func(c *memory.Config) { c.Areas[0].Memory = nil },
		"word size":   func(c *memory.Config) { c.Areas[0].WordSize = 0 },
		"odd words":   func(c *memory.Config) { c.Areas[0].WordSize = 3 },
		"too long":    func(c *memory.Config) { c.Areas[0].Words++ },
		"overlap":     func(c *memory.Config) { c.Areas[2].Words = 0x4001 },
	} {
		cfg := config(new(pustest.Recorder))
		change(&cfg)
		_, err := memory.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig, name)
	}
}

func TestValuesThatDoNotFitAreRefused(t *testing.T) {
	_, err := memory.Layout{}.Dump(span(0, 0x10000, 1))
	assert.ErrorIs(t, err, pus.ErrData)
	_, err = memory.Layout{}.Load(memory.Block{Range: span(0, 0, 256), Data: make([]byte, 1024)})
	assert.ErrorIs(t, err, pus.ErrData)
	_, err = new(memory.RAM).WriteAt([]byte{1, 2}, math.MaxInt64)
	assert.ErrorIs(t, err, memory.ErrRange)
}

func FuzzService6(f *testing.F) {
	f.Add(uint8(2), testenv.Hex(f, "8004 0100 0001 ABCDEF01 04A2"))
	f.Add(uint8(5), testenv.Hex(f, "9080 0100 0200"))
	f.Add(uint8(9), testenv.Hex(f, "2000 4000 0001"))
	f.Add(uint8(10), testenv.Hex(f, "2000 4000 0001 1234"))
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		var layout memory.Layout
		rec := new(pustest.Recorder)
		tc, tm := pus.TC{Service: 6, Subtype: subtype, Data: data}, pus.TM{Service: 6, Subtype: subtype, Data: data}
		if err := newServer(t, config(rec)).HandleTC(tc); err != nil {
			require.Empty(t, rec.Reports)
		}
		for _, report := range rec.Reports {
			require.LessOrEqual(t, len(report.Data), 1006)
		}
		if b, err := layout.ParseLoad(tc); err == nil {
			again, err := layout.Load(b)
			require.NoError(t, err)
			again.Data[4] = data[4] // spare
			require.Equal(t, tc, again)
		}
		if b, err := layout.ParseDump(tm); err == nil {
			require.Equal(t, data[6:len(data)-2], b.Data)
		}
		if r, crc, err := layout.ParseCheck(tm); err == nil {
			require.Equal(t, data, pus.AppendWords(nil, uint16(r.ID), uint16(r.Address), uint16(r.Words), crc))
		}
	})
}
