package dpuboot_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func TestMain(m *testing.M) { testenv.Main(m) }

const pacs = 0x480

// The programs of the primary and secondary partitions, and one of four pages to upload.
func flight() dpuboot.Program { return dpuboot.SampleProgram(1, 10) }
func backup() dpuboot.Program { return dpuboot.SampleProgram(2, 11) }
func patch() dpuboot.Program  { return dpuboot.SampleProgram(3, 1001) }

// crc is the packet checksum, bit by bit.
func crc(data []byte) []byte {
	sum := uint16(0xFFFF)
	for i := range 8 * len(data) {
		sum = sum<<1 ^ (sum>>15^uint16(data[i/8]>>(7-i%8)&1))*0x1021
	}
	return []byte{byte(sum >> 8), byte(sum)}
}

// sealed returns the bytes that the digits spell, and their checksum.
func sealed(t testing.TB, digits string) []byte {
	b := testenv.Hex(t, digits)
	return append(b, crc(b)...)
}

func encode(tc pus.TC) []byte { return must(pus.HerschelPlanck().AppendTC(nil, tc.To(pacs))) }

// A unit is a ROM with a record of what it sends.
type unit struct {
	*dpuboot.ROM
	t   testing.TB
	out pustest.Recorder
	now pus.Time
}

func newUnit(t testing.TB, primary, secondary dpuboot.Program, faults dpuboot.Faults) *unit {
	u := &unit{t: t}
	u.ROM = must(dpuboot.New(dpuboot.Config{APID: pacs, Out: &u.out, Primary: primary, Secondary: secondary}))
	require.NoError(t, u.SetFaults(faults))
	u.SetPower(true)
	u.wait(0)
	return u
}

// tested returns a unit that has just finished its memory tests.
func tested(t testing.TB, faults dpuboot.Faults) *unit {
	u := newUnit(t, flight(), backup(), faults)
	u.wait(5)
	return u
}

func (u *unit) wait(seconds pus.Time) {
	u.now += seconds * pus.Second
	u.Tick(u.now)
}

// reports returns what was sent since the last call.
func (u *unit) reports() (reports []dpuboot.Report) {
	for _, packet := range u.out.Packets {
		reports = append(reports, must(dpuboot.ParseReport(must(pus.HerschelPlanck().DecodeTM(packet)))))
	}
	u.out.Packets = nil
	return reports
}

// do sends a command, and returns its one answer.
func (u *unit) do(c dpuboot.Command) dpuboot.Report {
	u.out.Packets = nil
	require.NoError(u.t, u.Receive(encode(c.TC())))
	require.Len(u.t, u.out.Packets, 1)
	return u.reports()[0]
}

func (u *unit) write(writes ...dpuboot.Write) {
	for _, w := range writes {
		require.NoError(u.t, u.Receive(encode(must(w.TC()))))
	}
}

func (u *unit) upload(pages ...dpuboot.Page) {
	for i := range pages {
		u.write(pages[i].Writes()...)
	}
}

func (u *unit) requireRunning(origin dpuboot.Origin, p dpuboot.Program) {
	u.t.Helper()
	require.Equal(u.t, dpuboot.Running, u.State())
	require.Equal(u.t, origin, u.Origin())
	require.True(u.t, u.Program().Equal(p))
}

func performed() dpuboot.Report {
	return dpuboot.Ack{Ref: pus.Ref{PacketID: 0x1C80, Sequence: 0xC000}}
}

// edited returns the page with a byte changed and its own checksum made good.
func edited(p dpuboot.Page, at int, value byte) dpuboot.Page {
	p.Data[at] = value
	p.Data[22], p.Data[23] = 0, 0
	copy(p.Data[22:], crc(p.Data[:]))
	return p
}
