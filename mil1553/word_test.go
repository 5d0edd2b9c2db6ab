package mil1553_test

import (
	"math/bits"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func TestCommandLayout(t *testing.T) {
	for want, c := range map[Command]Command{
		0b00101_0_00011_00010: must(ReceiveCommand(5, 3, 2)),
		0b10000_1_01011_00000: must(TransmitCommand(16, 11, 32)),
		0b11111_1_00000_00001: must(ModeCommand(Broadcast, Synchronize)),
		0b11111_0_00000_10001: must(ModeCommand(Broadcast, SynchronizeWithData)),
		0b00001_1_00000_10011: must(ModeCommand(1, TransmitBITWord)),
		0b00001_0_00000_10101: must(ModeCommand(1, OverrideSelectedTransmitterShutdown)),
	} {
		require.Equal(t, want, c)
	}
	for c, count := range map[Command]int{0x8560: 32, 0x857F: 31, 0x8561: 1, 0x0C02: 0, 0x0FE2: 0, 0x0FF0: 1} {
		require.Equal(t, count, c.Count(), "%v", c)
	}
	require.Equal(t, "01-T-31-02 (transmit status word)", Command(0x0FE2).String())
	require.Equal(t, Status(0b10000_1_0_1_000_1_1_1_0_1),
		must(NewStatus(16, MessageError|ServiceRequest|BroadcastReceived|Busy|SubsystemFlag|TerminalFlag)))
}

func TestBadWordsAreRefused(t *testing.T) {
	errOf := func(_ Command, err error) error { return err }
	_, status := NewStatus(Broadcast, 0)
	for i, err := range []error{
		errOf(ReceiveCommand(32, 1, 1)), errOf(ReceiveCommand(1, 0, 1)), errOf(ReceiveCommand(1, 31, 1)),
		errOf(ReceiveCommand(1, 1, 0)), errOf(TransmitCommand(1, 1, 33)), errOf(TransmitCommand(Broadcast, 1, 1)),
		errOf(ModeCommand(1, 9)), errOf(ModeCommand(1, 22)), errOf(ModeCommand(32, Synchronize)),
		errOf(ModeCommand(Broadcast, TransmitStatusWord)), status,
	} {
		require.ErrorIs(t, err, ErrWord, "case %d", i)
	}
}

func TestREQ0010WordValidity(t *testing.T) {
	require.Equal(t, uint64(0b000111_10_01_01_01_01_01_01_01_01_01_01_01_01_01_01_10_10), DataWord(0x8001).Manchester())
	require.Equal(t, uint64(0b111000), Command(0).Word().Manchester()>>34)
	for v := range 1 << 16 {
		w := DataWord(uint16(v))
		if back, err := ParseManchester(w.Manchester()); err != nil || back != w || w.Parity != (bits.OnesCount(uint(v))%2 == 0) {
			t.Fatalf("%+v came back as %+v, %v", w, back, err)
		}
	}
	good := Status(0x1234).Word().Manchester()
	for i := range 41 {
		_, err := ParseManchester(good ^ 1<<i)
		require.ErrorIs(t, err, ErrWord, "half bit %d", i)
	}
	for i := range 17 {
		_, err := ParseManchester(good ^ 3<<(2*i))
		require.ErrorContains(t, err, "parity")
	}
}

// memory is a device that keeps what it receives and transmits 0xA0, 0xA1…
type memory struct {
	got   []uint16
	flags Status
	off   bool
}

func (d *memory) Powered() bool { return !d.off }

func (d *memory) Answer(cmd Command, data []uint16) Status {
	if !cmd.Transmit() {
		d.got = append(d.got, data...)
		return d.flags
	}
	for i := range data {
		data[i] = 0xA0 + uint16(i)
	}
	return d.flags
}

func twoDevices(t *testing.T) (b *SimBus, one, two *memory) {
	b, one, two = new(SimBus), new(memory), new(memory)
	require.NoError(t, b.Attach(1, one))
	require.NoError(t, b.Attach(2, two))
	return b, one, two
}

func values(m *Message) (words []uint16) {
	for _, w := range m.AppendWire(nil) {
		words = append(words, w.Value)
	}
	return words
}

func TestTenFormats(t *testing.T) {
	for _, c := range []struct {
		format          Format
		command, source Command
		wire            []uint16
		micros          time.Duration
		one, two        []uint16
	}{
		{BCToRT, 0x0822, 0, []uint16{0x0822, 7, 8, 0x0800}, 86, []uint16{7, 8}, nil},
		{RTToBC, 0x0C22, 0, []uint16{0x0C22, 0x0800, 0xA0, 0xA1}, 86, nil, nil},
		{RTToRT, 0x0821, 0x1421, []uint16{0x0821, 0x1421, 0x1000, 0xA0, 0x0800}, 112, []uint16{0xA0}, nil},
		{ModeNoData, 0x0C01, 0, []uint16{0x0C01, 0x0800}, 46, nil, nil},
		{ModeTransmit, 0x0C10, 0, []uint16{0x0C10, 0x0800, 0xA0}, 66, nil, nil},
		{ModeReceive, 0x0811, 0, []uint16{0x0811, 7, 0x0800}, 66, []uint16{7}, nil},
		{BroadcastBCToRT, 0xF822, 0, []uint16{0xF822, 7, 8}, 60, []uint16{7, 8}, []uint16{7, 8}},
		{BroadcastRTToRT, 0xF821, 0x1421, []uint16{0xF821, 0x1421, 0x1000, 0xA0}, 86, []uint16{0xA0}, nil},
		{BroadcastModeNoData, 0xFC01, 0, []uint16{0xFC01}, 20, nil, nil},
		{BroadcastModeReceive, 0xF811, 0, []uint16{0xF811, 7}, 40, []uint16{7}, []uint16{7}},
	} {
		t.Run(c.format.String(), func(t *testing.T) {
			b, one, two := twoDevices(t)
			m := Message{Command: c.command, Source: c.source, Data: [32]uint16{7, 8}}
			b.Transfer(&m)
			require.Equal(t, c.format, m.Format())
			require.Zero(t, m.Errors)
			require.Equal(t, c.wire, values(&m))
			require.Equal(t, c.micros*time.Microsecond, m.Duration())
			require.Equal(t, c.one, one.got)
			require.Equal(t, c.two, two.got)
			back := must(ParseMessage(c.wire, c.source != 0))
			require.Equal(t, m.Status, back.Status)
			require.Equal(t, m.Words(), back.Words())
			_, err := ParseMessage(append(c.wire, 0), c.source != 0)
			require.ErrorIs(t, err, ErrMessage)

			for word := range len(c.wire) + 1 {
				require.NoError(t, b.Inject(Fault{Kind: CorruptWord, RT: c.command.Address(), Word: word, Messages: 1}))
				b.Transfer(&m)
				require.Equal(t, word < len(c.wire), m.Errors&InvalidWord != 0, "word %d", word)
			}
		})
	}
}

func TestIllegalMessagesReachNobody(t *testing.T) {
	b, one, _ := twoDevices(t)
	for _, m := range []Message{{Command: 0xFC21}, {Command: 0x0821, Source: 0x0C21}, {Command: 0x0822, Source: 0x1421}, {Command: 0x0821, Side: 3}} {
		b.Transfer(&m)
		require.Equal(t, WrongFormat, m.Errors)
	}
	require.Empty(t, one.got)
}

func TestTerminalChip(t *testing.T) {
	b, one, _ := twoDevices(t)
	send := func(side Side, cmd Command) *Message {
		m := &Message{Side: side, Command: cmd}
		b.Transfer(m)
		return m
	}
	mode := func(side Side, code ModeCode) *Message { return send(side, must(ModeCommand(1, code))) }

	send(SideA, 0xF821)
	require.Equal(t, BroadcastReceived, mode(SideA, TransmitStatusWord).Status[0].Flags())
	require.Zero(t, mode(SideA, Synchronize).Status[0].Flags())

	one.got = nil
	require.NoError(t, b.Inject(Fault{Kind: CorruptWord, RT: 1, Word: 2, Messages: 1}))
	require.Equal(t, NoResponse|InvalidWord, send(SideA, 0x0822).Errors)
	require.Empty(t, one.got, "none of a damaged message is used")
	last := mode(SideA, TransmitLastCommand)
	require.Equal(t, MessageError, last.Status[0].Flags())
	require.Equal(t, []uint16{0x0822}, last.Words())

	for _, undo := range []ModeCode{OverrideTransmitterShutdown, ResetTerminal} {
		mode(SideA, TransmitterShutdown)
		require.Equal(t, NoResponse, mode(SideB, Synchronize).Errors)
		require.Zero(t, mode(SideA, undo).Errors)
		require.Zero(t, mode(SideB, Synchronize).Errors)
	}

	one.flags = TerminalFlag
	require.Zero(t, mode(SideA, InhibitTerminalFlag).Status[0].Flags())
	require.Equal(t, TerminalFlag, mode(SideA, OverrideInhibitTerminalFlag).Status[0].Flags())
	one.flags = Busy
	require.Equal(t, []uint16{0x0C22, 0x0808}, values(send(SideA, 0x0C22)))
	one.off = true
	require.Equal(t, NoResponse, send(SideA, 0x0C22).Errors)
}

func TestFaultsOverlap(t *testing.T) {
	b, _, _ := twoDevices(t)
	answers := func(side Side) bool {
		m := Message{Side: side, Command: 0x0C21}
		b.Transfer(&m)
		return m.Errors == 0
	}
	medium, terminal := Fault{Kind: DeadMedium, Side: SideA}, Fault{Kind: DeadTerminal, RT: 1}
	for _, f := range []Fault{medium, terminal, medium} {
		require.NoError(t, b.Inject(f))
	}
	require.False(t, answers(SideB))
	require.True(t, b.Clear(terminal))
	require.True(t, answers(SideB))
	require.True(t, b.Clear(medium))
	require.False(t, answers(SideA))
	require.True(t, b.Clear(medium))
	require.True(t, answers(SideA))
	require.False(t, b.Clear(medium))

	for _, f := range []Fault{{}, {Kind: DeadMedium, Side: 3}, {Kind: DeadTerminal, RT: Broadcast}, {Kind: RaisedFlags},
		{Kind: CorruptWord, Word: 36}, {Kind: DeadMedium, Messages: -1}, {Kind: DeadMedium, Subaddress: 32}} {
		require.Error(t, b.Inject(f), "%+v", f)
	}
	require.ErrorContains(t, b.Attach(1, new(memory)), "taken")
}
