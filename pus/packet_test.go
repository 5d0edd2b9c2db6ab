package pus_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestTCLayoutOfMA002Section10_2_1(t *testing.T) {
	// Packet ID 7808 and length field 9 are those of §10.3.1 and §10.3.16.
	want := sealed(t, "1E80 E123 0009  09 08 04 00  0202 0000")
	tc := pus.Function(2, 2).To(0x680)
	tc.Source, tc.Count, tc.Ack = pus.SourceGround, 0x123, pus.AckAcceptance|pus.AckCompletion
	require.Equal(t, want, encodeTC(t, hp, tc))
	got, err := hp.DecodeTC(want)
	require.NoError(t, err)
	require.Equal(t, tc, got)
	require.Equal(t, pus.Ref{PacketID: 7808, Sequence: 0xE123}, hp.Ref(tc))
	require.Equal(t, hp.Ref(tc), pus.RefOf(want))
	require.Equal(t, pus.APID(0x680), hp.Ref(tc).APID())
}

func TestSourceBitsOfMA002Section10_2_1(t *testing.T) {
	for bits, source := range []pus.Source{
		pus.SourceGroundHigh, pus.SourceFDIR, pus.SourceTimeline, pus.SourceProcedure,
		pus.SourceGround, pus.SourceACCFDIR, pus.SourceRoutine, pus.SourceACC,
	} {
		require.EqualValues(t, 0xC0|bits<<3, encodeTC(t, hp, pus.TC{Source: source})[2])
	}
	require.Equal(t, "timeline, source 8", fmt.Sprintf("%v, %v", pus.SourceTimeline, pus.Source(8)))
}

func TestTMLayouts(t *testing.T) {
	tm := pus.TM{APID: 0x682, Count: 0x3ABC, Service: 3, Subtype: 25, Time: 0x89ABCDEF_1234, Data: []byte{0, 2}}
	a, c := tm, tm
	a.Destination = 0x78
	c.Destination, c.TypeCount, c.TimeStatus = 0x5678, 0x0102, 5
	for _, v := range []struct {
		profile pus.Profile
		tm      pus.TM
		digits  string
	}{
		{hp, tm, "0E82 FABC 000D  00 03 19 00 89ABCDEF 1234  0002"}, // MA-002 §10.2.2
		{pus.PUSA(), a, "0E82 FABC 000D  10 03 19 78 89ABCDEF 1234  0002"},
		{pus.PUSC(), c, "0E82 FABC 0010  25 03 19 0102 5678 89ABCDEF 1234  0002"},
		{pus.CCSDS(), pus.TM{APID: 1, Grouping: pus.FirstSegment, Data: []byte{7}}, "0001 4000 0002 07"},
		{pus.CCSDS(), pus.TM{APID: 1, Grouping: pus.LastSegment, Form: pus.Opaque, Data: []byte{7}}, "0801 8000 0002 07"},
		{hp, pus.TimePacket(0x01020304_0506), "0000 C000 0009  00 2E 01020304 0506"},
		{hp, pus.IdlePacket(2), "07FF C000 0003  0000"},
	} {
		require.Equal(t, sealed(t, v.digits), encodeTM(t, v.profile, v.tm))
		got, err := v.profile.DecodeTM(sealed(t, v.digits))
		require.NoError(t, err)
		require.Equal(t, v.tm, got)
	}
}

func TestLargestPacketsOfMA002Section10_2(t *testing.T) {
	require.Equal(t, []byte{0, 241}, encodeTC(t, hp, pus.TC{Data: make([]byte, hp.MaxTCData())})[4:6])
	require.Equal(t, pus.AppendWords(nil, 1017), encodeTM(t, hp, pus.TM{Data: make([]byte, hp.MaxTMData())})[4:6])
}

func TestVectorsOfOtherLibraries(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "data/packets/vectors.tsv"))
	require.NoError(t, err)
	rows := strings.Split(strings.TrimSpace(string(text)), "\n")[1:]
	require.Len(t, rows, 10)
	for _, row := range rows {
		cells := strings.Split(row, "\t")
		name, b, crc := cells[1], testenv.Hex(t, cells[2]), cells[3]
		if cells[0] == "crc" {
			require.Equal(t, crc, fmt.Sprintf("%04x", pus.CRC(b)))
			continue
		}
		p := pus.PUSA()
		if strings.Contains(name, "pusC") {
			p = pus.PUSC()
		}
		var service, subtype uint8
		if strings.Contains(name, "_TC") {
			tc, err := p.DecodeTC(b)
			require.NoError(t, err, name)
			require.Equal(t, b, encodeTC(t, p, tc), name)
			service, subtype = tc.Service, tc.Subtype
		} else {
			tm, err := p.DecodeTM(b)
			require.NoError(t, err, name)
			require.Equal(t, b, encodeTM(t, p, tm), name)
			service, subtype = tm.Service, tm.Subtype
		}
		require.Regexp(t, fmt.Sprintf(`[C(]%d[_,]%d\)?$`, service, subtype), name)
	}
}

func TestFlightPacketsEncodeBack(t *testing.T) {
	for _, s := range sources[:3] {
		kinds := map[[2]uint8]int{}
		for _, packet := range s.packets(t) {
			tm, err := s.profile.DecodeTM(packet)
			require.NoError(t, err)
			require.Equal(t, packet, encodeTM(t, s.profile, tm))
			kinds[[2]uint8{tm.Service, tm.Subtype}]++
		}
		if s.name == "STIX" {
			require.Equal(t, []int{13, 2}, []int{kinds[[2]uint8{21, 6}], kinds[[2]uint8{3, 25}]})
		}
	}
}

func TestDecodeRefusals(t *testing.T) {
	ping := sealed(t, "1E80 C000 0005 00 11 01 00")
	for text, c := range map[string]struct {
		packet []byte
		want   error
	}{
		"5 bytes, want at least a header":   {ping[:5], pus.ErrLength},
		"11 bytes, but the header says 12":  {ping[:11], pus.ErrLength},
		"13 bytes, but the header says 12":  {append(slices.Clone(ping), 0), pus.ErrLength},
		"13 bytes, want whole 16-bit words": {sealed(t, "1E80 C000 0006 00 11 01 00 00"), pus.ErrLength},
		"10 bytes, want 12 to 248":          {sealed(t, "1E80 C000 0003 00 11"), pus.ErrLength},
		"250 bytes, want 12 to 248":         {sealed(t, "1E80 C000 00F3"+strings.Repeat("00", 242)), pus.ErrLength},
		"incorrect checksum":                {patched(ping, 7, 0x12), pus.ErrCRC},
		"packet version 1":                  {sealed(t, "3E80 C000 0005 00 11 01 00"), pus.ErrAPID},
		"telemetry, want a telecommand":     {sealed(t, "0E80 C000 0005 00 11 01 00"), pus.ErrAPID},
		"PUS version 1, want 0":             {sealed(t, "1E80 C000 0005 10 11 01 00"), pus.ErrService},
	} {
		_, err := hp.DecodeTC(c.packet)
		require.ErrorIs(t, err, c.want, text)
		require.ErrorContains(t, err, text)
	}
	_, err := hp.DecodeTM(encodeTC(t, hp, pus.TC{Data: make([]byte, 20)}))
	require.ErrorContains(t, err, "a telecommand, want telemetry")
}

func TestEncodeRefusalsLeaveTheBufferAlone(t *testing.T) {
	for _, tc := range []pus.TC{
		{APID: 0x800}, {Count: 2048}, {Source: 8}, {Ack: 16}, {Grouping: 4}, {Form: pus.Opaque},
		{Data: make([]byte, 1)}, {Data: make([]byte, 238)},
	} {
		b, err := hp.AppendTC([]byte("kept"), tc)
		require.Error(t, err, "%#v", tc)
		require.Equal(t, "kept", string(b))
	}
	for _, tm := range []pus.TM{{Count: 1 << 14}, {Time: pus.MaxTime + 1}, {TimeStatus: 16}, {Destination: 256}, {Form: 3}} {
		b, err := pus.PUSA().AppendTM([]byte("kept"), tm)
		require.ErrorIs(t, err, pus.ErrData, "%#v", tm)
		require.Equal(t, "kept", string(b))
	}
	_, err := pus.Profile{}.AppendTC(nil, pus.Ping())
	require.ErrorIs(t, err, pus.ErrConfig)
}

func TestProfileValidation(t *testing.T) {
	for _, p := range streamProfiles {
		require.NoError(t, p.Validate())
	}
	for i, spoil := range []func(*pus.Profile){
		func(p *pus.Profile) { p.Standard = 9 }, func(p *pus.Profile) { p.TMCounter = 3 },
		func(p *pus.Profile) { p.TCSpare = 9 }, func(p *pus.Profile) { p.TMFraction = 5 },
		func(p *pus.Profile) { p.TCSource = 1 }, func(p *pus.Profile) { p.MaxTC = 12 },
		func(p *pus.Profile) { p.MaxTM = pus.MaxPacket + 1 },
	} {
		p := hp
		spoil(&p)
		require.ErrorIs(t, p.Validate(), pus.ErrConfig, "case %d", i)
	}
}

func TestAnyProfileRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		upTo := func(most int) int { return rapid.IntRange(0, most).Draw(t, "") }
		width := func(most int) uint8 { return uint8(upTo(most)) }
		field := func(width uint8) uint16 { return uint16(upTo(1<<(8*width) - 1)) }
		p := pus.Profile{
			Standard: pus.StandardPUS0 + pus.Standard(upTo(2)), CRC: upTo(1) == 1, TCSource: width(2), TCSpare: width(8),
			TMCounter: width(2), TMDestination: width(2), TMSpare: width(8), TMFraction: width(4), MaxTC: 300, MaxTM: 300,
		}
		data := append([]byte{}, rapid.SliceOfN(rapid.Byte(), 0, 200).Draw(t, "data")...)
		tc := pus.TC{
			APID: pus.APID(upTo(2047)), Source: pus.Source(field(p.TCSource)), Count: uint16(upTo(16383)), Ack: pus.Ack(upTo(15)),
			Service: width(255), Subtype: width(255), Grouping: pus.Grouping(upTo(3)), Data: data,
		}
		b, err := p.AppendTC([]byte{1}, tc)
		require.NoError(t, err)
		gotTC, err := p.DecodeTC(b[1:])
		require.NoError(t, err)
		require.Equal(t, tc, gotTC)

		tm := pus.TM{
			APID: tc.APID, Count: tc.Count, Service: tc.Service, TypeCount: field(p.TMCounter), Destination: field(p.TMDestination),
			Time: pus.Time(rapid.Uint64Max(uint64(pus.MaxTime)).Draw(t, "time")), Data: data,
		}
		b, err = p.AppendTM([]byte{1}, tm)
		require.NoError(t, err)
		gotTM, err := p.DecodeTM(b[1:])
		require.NoError(t, err)
		tm.Time &^= 0xFFFF >> (8 * p.TMFraction)
		require.Equal(t, tm, gotTM)
	})
}

func TestCodecsAllocateNothing(t *testing.T) {
	eachProfile(t, func(t *testing.T, p pus.Profile) {
		buf, data := make([]byte, 0, 1024), make([]byte, 200)
		var errs [4]error
		require.Zero(t, testing.AllocsPerRun(100, func() {
			buf, errs[0] = p.AppendTC(buf[:0], pus.TC{Data: data})
			_, errs[1] = p.DecodeTC(buf)
			buf, errs[2] = p.AppendTM(buf[:0], pus.TM{Data: data})
			_, errs[3] = p.DecodeTM(buf)
		}))
		require.Zero(t, errs)
	})
}

func TestDecodedDataAliasesUntilCloned(t *testing.T) {
	packet := housekeeping(t, hp, 0)
	tm, err := hp.DecodeTM(packet)
	require.NoError(t, err)
	clone := tm.Clone()
	_ = append(tm.Data, 0, 0)
	require.Zero(t, pus.CRC(packet), "appending to the data must spare the CRC")
	packet[16] = 'T'
	require.Equal(t, "Tt", string([]byte{tm.Data[0], clone.Data[0]}))
}

func TestTCCountWraps(t *testing.T) {
	c := pus.PUSC()
	require.Equal(t, []uint16{2047, 0, 2048, 0}, []uint16{hp.NextTCCount(2046), hp.NextTCCount(2047), c.NextTCCount(2047), c.NextTCCount(16383)})
}

func TestTimePacket(t *testing.T) {
	got, err := pus.ParseTimePacket(pus.TimePacket(pus.MaxTime))
	require.NoError(t, err)
	require.Equal(t, pus.MaxTime, got)
	for _, tm := range []pus.TM{pus.IdlePacket(8), {Data: make([]byte, 8)}, {Data: []byte{0, 0x2E}}} {
		_, err = pus.ParseTimePacket(tm)
		require.Error(t, err)
	}
}

func TestFieldsRememberAShortRead(t *testing.T) {
	f := pus.NewFields(testenv.Hex(t, "01 0203 04050607 08090A0B0C0D0E0F 101112131415 16"))
	require.Equal(t, []uint64{1, 0x0203, 0x04050607, 0x08090A0B0C0D0E0F, 0x101112131415},
		[]uint64{uint64(f.U8()), uint64(f.U16()), uint64(f.U32()), f.U64(), uint64(f.Time())})
	require.ErrorContains(t, f.End(), "22 bytes, want 21")
	require.Zero(t, f.U32())
	require.Zero(t, f.U8())
	require.ErrorContains(t, f.End(), "22 bytes, want at least 25")

	f = pus.NewFields([]byte{0xFF, 0xFF, 1, 2})
	require.Zero(t, f.Count(2))
	require.Nil(t, f.Bytes(-1))
	require.ErrorIs(t, f.End(), pus.ErrData)
}

// FuzzDecode covers both decoders and every report parser.
func FuzzDecode(f *testing.F) {
	profiles := []pus.Profile{hp, pus.PUSA(), pus.PUSC(), pus.CCSDS()}
	for i, p := range profiles {
		p.CRC = false
		f.Add(encodeTC(f, p, pus.Function(1, 2, 3)), uint8(i))
		f.Add(encodeTM(f, p, pus.TimePacket(5)), uint8(i))
		for _, kind := range [][2]uint8{{1, 2}, {5, 1}, {14, 4}} {
			f.Add(encodeTM(f, p, pus.TM{Service: kind[0], Subtype: kind[1], Data: []byte{0, 3, 13: 1}}), uint8(i))
		}
	}
	f.Fuzz(func(t *testing.T, packet []byte, choice uint8) {
		p := profiles[choice%4]
		p.CRC = choice&4 != 0
		// Spare bits are not kept, so it is the decoded values that must agree.
		if tc, err := p.DecodeTC(packet); err == nil {
			again, err := p.DecodeTC(encodeTC(t, p, tc))
			require.NoError(t, err)
			require.Equal(t, tc, again)
			_, _, _, _ = tc.Activity()
		}
		tm, err := p.DecodeTM(packet)
		if err != nil {
			return
		}
		again, err := p.DecodeTM(encodeTM(t, p, tm))
		require.NoError(t, err)
		require.Equal(t, tm, again)
		if v, err := pus.ParseVerification(tm); err == nil {
			require.Equal(t, tm.Data[:len(v.Append(nil))], v.Append(nil))
		}
		if e, err := pus.ParseEvent(tm); err == nil && len(tm.Data) >= 14 {
			require.Equal(t, tm.Data, e.Append(nil))
		}
		if kinds, err := pus.ParseEnabled(tm); err == nil {
			require.Equal(t, tm.Data, pus.DisablePackets(kinds...).Data)
		}
		if time, err := pus.ParseTimePacket(tm); err == nil {
			require.Equal(t, tm.Data[1:], pus.TimePacket(time).Data[1:])
		}
	})
}
