package sce

import (
	"bytes"
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/state"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// steady reads mid-scale on every channel but the reference.
type steady struct{}

func (steady) Drive(Heaters) error { return nil }
func (steady) Read(_ Device, counts *Counts) error {
	for c := range counts {
		counts[c] = 0x3000
	}
	counts[sensor.VGain] = 60800
	return nil
}

func checkedController(t *testing.T) *Controller {
	table := lut.Flight(sensor.Nominal)
	table.Enable(lut.BootTests, false)
	c, err := New(Config{Hardware: steady{}, InInit: true, Table: &table, Out: pus.ReceiverFunc(func(packet []byte) error {
		if _, err := pus.HerschelPlanck().DecodeTM(packet); err != nil {
			t.Fatal(err)
		}
		return nil
	})})
	require.NoError(t, err)
	return c
}

// FuzzReceive runs a script of (wait, length, service, subtype, data). It mends
// the checksums, so that the commands reach their handlers.
func FuzzReceive(f *testing.F) {
	script := func(commands ...pus.TC) (s []byte) {
		for _, tc := range commands {
			s = append(append(s, 60, byte(len(tc.Data)/2), tc.Service, tc.Subtype), tc.Data...)
		}
		return s
	}
	f.Add(script(GoTo(HealthMonitor), GoTo(Startup), GoTo(Normal), LoadWords(lut.DefaultAddress, 0x1800)[0], SetBedState(1, BedBad),
		LoadWords(lut.DefaultAddress+0xA1, 0, 0xFFFFFFFF, 3)[0], MarkBad(H7), GoTo(Startup), GoTo(Defrost)))
	f.Add(script(GoTo(Boot), LoadWords(0x80050000, 0x00010000, 5, 6)[0], TransferSoftware(), StopProcess(), GoTo(Init)))
	f.Add(script(GoTo(HealthMonitor), LoadWords(lut.DefaultAddress+0x56, make([]uint32, 16)...)[0], GoTo(HealthCheck), GoTo(Regeneration)))
	f.Add(script(clock.Arm(), clock.TimeCode(5), clock.ReportTime(), pus.DisablePackets(pus.PacketKind{Service: 3, Subtype: 25}), pus.ReportEnabled(),
		pus.TC{Service: 6, Subtype: 5, Data: []byte{0x80, 0, 0, 0, 0xFF, 0}}, pus.Ping(), TestMemory(EEPROM)))
	f.Fuzz(func(t *testing.T, script []byte) {
		c, now := checkedController(t), pus.Time(0)
		_ = c.Receive(script)
		for s, n := pus.NewFields(script), 0; s.Len() > 0 && n < 16; n++ {
			wait, size := s.U8()%64, int(s.U8()%118)*2
			tc := pus.TC{APID: APID, Ack: 0xF, Service: s.U8(), Subtype: s.U8(), Data: bytes.Clone(s.Bytes(size))}
			if end := len(tc.Data) - 2; tc.Is(serviceMemory, 2) && end >= 6 {
				binary.BigEndian.PutUint16(tc.Data[end:], pus.CRC(tc.Data[6:end]))
			}
			packet, err := pus.HerschelPlanck().AppendTC(nil, tc)
			require.NoError(t, err)
			_ = c.Receive(packet)
			for range wait {
				now += pus.Second
				c.Tick(now)
			}
		}
		require.Zero(t, c.Dropped())
	})
}

func FuzzParse(f *testing.F) {
	for _, p := range layout.Packets {
		data := p.Blank(make([]byte, layout.MaxSize))
		data[3] = byte(p.SID)
		f.Add(p.Subtype, data)
	}
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		tm, buffer := pus.TM{APID: APID, Service: serviceHousekeeping, Subtype: subtype, Data: data}, make([]byte, layout.MaxSize)
		again := tm
		if h, err := ParseHousekeeping(tm); err == nil {
			again.Data = h.encode(layout.Packets[data[1]-1], buffer)
			same(t, h, again, ParseHousekeeping)
			_, _, _, _ = h.BedTemperatures(), h.Bad.String(), h.Faults.String(), h.Heaters.Volts(H7)
		}
		if d, err := ParseBootDiagnostic(tm); err == nil {
			again.Data = d.encode(buffer)
			same(t, d, again, ParseBootDiagnostic)
		}
		if d, err := ParseAppDiagnostic(tm); err == nil {
			again.Data = d.encode(buffer)
			same(t, d, again, ParseAppDiagnostic)
		}
		if p, err := ParseProgress(tm); err == nil {
			require.Equal(t, data, p.encode(buffer))
			require.NotEmpty(t, p.StepName(p.Step))
		}
	})
}

func same[T comparable](t *testing.T, want T, tm pus.TM, parse func(pus.TM) (T, error)) {
	got, err := parse(tm)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

func FuzzUnmarshal(f *testing.F) {
	f.Add(append([]byte{0, 7, 0xFF}, bytes.Repeat([]byte{0x80, 7, 0xFE, 0}, pageWords)...))
	f.Fuzz(func(t *testing.T, payload []byte) {
		c := checkedController(t)
		before, _ := c.MarshalBinary()
		err := c.UnmarshalBinary(state.Seal(stateKind, 1, payload))
		after, _ := c.MarshalBinary()
		if err != nil {
			require.Equal(t, before, after)
		}
		require.NoError(t, c.UnmarshalBinary(after))
		c.Tick(0)
	})
}
