package mil1553_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	. "github.com/lagrange/lagrange/mil1553"
)

func exchange(b *SimBus, m Message) *Message {
	b.Transfer(&m)
	return &m
}

// recalled returns the words of "transmit last command" to terminal 1: the old
// status, then the old command.
func recalled(b *SimBus) []uint16 { return values(exchange(b, Message{Command: 0x0C12}))[1:] }

// The legal codes and their T/R bits are those of MIL-STD-1553B, table I.
func TestIllegalModeCommandsAreFlagged(t *testing.T) {
	for _, subaddress := range []Command{0, 31 << 5} {
		for code := range Command(32) {
			for _, tr := range []Command{0, 1 << 10} {
				legal := tr != 0 && (code <= 8 || code == 16 || code == 18 || code == 19) ||
					tr == 0 && (code == 17 || code == 20 || code == 21)
				b, one, _ := twoDevices(t)
				cmd := 1<<11 | tr | subaddress | code
				m := exchange(b, Message{Command: cmd})
				require.Equal(t, !legal, m.Status[0] == 0x0C00, "%v", cmd)
				terminal := must(NewTerminal(TerminalConfig{}))
				require.Equal(t, !legal, terminal.Answer(cmd, make([]uint16, cmd.Count())) == MessageError, "%v", cmd)
				if !legal {
					require.Empty(t, one.got, "%v", cmd)
					require.True(t, tr == 0 || m.Len == 0, "%v sends no data", cmd)
				}
			}
		}
	}
	for _, cmd := range []Command{0xFC00, 0xFC02, 0xFC09, 0xF801} {
		b, _, _ := twoDevices(t)
		exchange(b, Message{Command: cmd})
		assert.Equal(t, []uint16{0x0C10, uint16(cmd)}, recalled(b), "message error and broadcast received")
	}
}

func TestAResetActsAfterItsStatusWord(t *testing.T) {
	const shutdown, inhibit, reset, selfTest = 0x0C04, 0x0C06, 0x0C08, 0x0C03
	b, one, _ := twoDevices(t)
	one.flags = TerminalFlag
	exchange(b, Message{Command: inhibit})
	assert.Zero(t, exchange(b, Message{Command: reset}).Status[0].Flags())
	assert.Equal(t, TerminalFlag, exchange(b, Message{Command: selfTest}).Status[0].Flags())

	for cmd, want := range map[Command]Errors{reset: NoResponse, 0xFC08: 0} {
		exchange(b, Message{Command: shutdown})
		assert.Equal(t, want, exchange(b, Message{Side: SideB, Command: cmd}).Errors)
		assert.Zero(t, exchange(b, Message{Side: SideB, Command: selfTest}).Errors)
	}
}

func TestTheReceiverOfASilentSourceRecordsTheError(t *testing.T) {
	for receive, status := range map[Command]uint16{0x0821: 0x0C00, 0xF821: 0x0C10} {
		b, one, two := twoDevices(t)
		two.off = true
		m := exchange(b, Message{Command: receive, Source: 0x1421})
		assert.Equal(t, NoResponse, m.Errors)
		assert.Zero(t, m.Replies)
		assert.Empty(t, one.got)
		assert.Equal(t, []uint16{status, uint16(receive)}, recalled(b))
	}
	for _, f := range []Fault{{Kind: DeadMedium}, {Kind: DeadTerminal, RT: 1}, {Kind: CorruptWord, RT: 1}} {
		b, _, two := twoDevices(t)
		two.off = true
		require.NoError(t, b.Inject(f))
		exchange(b, Message{Command: 0x0821, Source: 0x1421})
		b.Clear(f)
		assert.Equal(t, []uint16{0x0800, 0}, recalled(b), "%v: it never heard its command", f.Kind)
	}
}
