package sce_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func TestMain(m *testing.M) { testenv.Main(m) }

var profile = pus.HerschelPlanck()

const allAcks = pus.AckAcceptance | pus.AckStart | pus.AckProgress | pus.AckCompletion

// bench is a controller on a test bench: the test sets each reading by hand.
type bench struct {
	*sce.Controller
	t       testing.TB
	side    sensor.Side
	now     pus.Time
	table   lut.Table
	counts  sce.Counts
	heaters sce.Heaters
	raw     [][]byte
	sent    []pus.TM
}

func newBench(t testing.TB, cfg sce.Config) *bench {
	b := &bench{t: t, side: cfg.Side, now: 1000 * pus.Second, table: lut.Flight(cfg.Side)}
	for c := range sensor.Channel(sensor.NumChannels) {
		switch {
		case c <= sensor.T12 || c == sensor.T30:
			b.set(c, 18)
		case sensor.T20 <= c && c <= sensor.T25:
			b.set(c, 0)
		case c <= sensor.T29 || sensor.TE1 <= c && c <= sensor.TE3:
			b.set(c, 280)
		}
	}
	b.set(sensor.P7, 30)
	b.set(sensor.V28, 28)
	b.set(sensor.V12, 12)
	b.set(sensor.VGain, 60800)
	cfg.Hardware, cfg.Out = b, pus.ReceiverFunc(b.record)
	var err error
	b.Controller, err = sce.New(cfg)
	require.NoError(t, err)
	b.Tick(b.now)
	b.take()
	return b
}

func (b *bench) set(c sensor.Channel, value float64) { b.counts[c] = b.side.Count(c, value) }

func (b *bench) Read(_ sce.Device, counts *sce.Counts) error {
	for bed := range sce.Beds {
		if b.set(sensor.IH21+sensor.Channel(bed), 0); b.heaters.On(sce.H21 + sce.Device(bed)) {
			b.set(sensor.IH21+sensor.Channel(bed), 0.58)
		}
	}
	b.set(sensor.IH7, b.heaters.Volts(sce.H7)/32.6)
	*counts = b.counts
	return nil
}

func (b *bench) Drive(h sce.Heaters) error {
	b.heaters = h
	return nil
}

func (b *bench) record(packet []byte) error {
	packet = slices.Clone(packet)
	tm, err := profile.DecodeTM(packet)
	if err != nil {
		b.t.Fatal(err)
	}
	b.raw, b.sent = append(b.raw, packet), append(b.sent, tm)
	return nil
}

// take returns what was sent since the last call.
func (b *bench) take() (sent []pus.TM) {
	sent, b.sent, b.raw = b.sent, nil, nil
	return sent
}

func (b *bench) wait(d time.Duration) []pus.TM {
	for range d / time.Second {
		b.now += pus.Second
		b.Tick(b.now)
	}
	return b.take()
}

func encode(t testing.TB, tc pus.TC) []byte {
	packet, err := profile.AppendTC(nil, tc.To(sce.APID))
	require.NoError(t, err)
	return packet
}

// send returns the immediate answer to a command.
func (b *bench) send(tc pus.TC) []pus.TM {
	b.t.Helper()
	require.NoError(b.t, b.Receive(encode(b.t, tc)))
	return b.take()
}

// ask sends a command that asks for every acknowledgement, and sums up the answer.
func (b *bench) ask(tc pus.TC) string {
	b.t.Helper()
	tc.Ack = allAcks
	return summary(b.send(tc))
}

// do wants no command refused.
func (b *bench) do(commands ...pus.TC) {
	b.t.Helper()
	for _, tc := range commands {
		require.NotRegexp(b.t, `(^| )1,[28]:`, summary(b.send(tc)), "%v", tc)
	}
}

// patch loads table words, given as names and values in turn.
func (b *bench) patch(pairs ...string) {
	b.t.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		words, err := b.table.Assign(pair[0], pair[1])
		require.NoError(b.t, err)
		b.do(b.table.Load(lut.DefaultAddress, words...)...)
	}
}

// summary lists all but housekeeping as "service,subtype", with the failure
// code, SID or event ID after a colon.
func summary(sent []pus.TM) (text string) {
	for _, tm := range sent {
		if tm.Is(3, 25) {
			continue
		}
		if text != "" {
			text += " "
		}
		text += fmt.Sprintf("%d,%d", tm.Service, tm.Subtype)
		switch {
		case tm.Is(1, 2), tm.Is(1, 8):
			text += fmt.Sprintf(":%d", tm.Data[5])
		case tm.Service == 3, tm.Service == 5:
			text += fmt.Sprintf(":%d", tm.Data[1])
		}
	}
	return text
}

func only(sent []pus.TM, service, subtype uint8) []pus.TM {
	return slices.DeleteFunc(slices.Clone(sent), func(tm pus.TM) bool { return !tm.Is(service, subtype) })
}

func one(t testing.TB, sent []pus.TM, service, subtype uint8) pus.TM {
	t.Helper()
	found := only(sent, service, subtype)
	require.Len(t, found, 1)
	return found[0]
}

// hk returns the housekeeping of the next second.
func (b *bench) hk() *sce.Housekeeping {
	b.t.Helper()
	sent := only(b.wait(time.Second), 3, 25)
	require.NotEmpty(b.t, sent)
	h, err := sce.ParseHousekeeping(sent[0])
	require.NoError(b.t, err)
	return &h
}

// in returns a nominal controller in a state. Boot has not transferred the software.
func in(t testing.TB, state sce.State) *bench {
	b := newBench(t, sce.Config{InInit: state > sce.Boot})
	switch state {
	case sce.Off, sce.Init:
	case sce.Boot:
		b.SetPower(true)
		b.wait(10 * time.Second)
	case sce.Defrost, sce.Normal:
		b.do(sce.GoTo(sce.HealthMonitor), sce.GoTo(sce.Startup), sce.GoTo(state))
	default:
		b.do(sce.GoTo(sce.HealthMonitor), sce.GoTo(state))
	}
	require.Equal(t, state, b.State())
	return b
}
