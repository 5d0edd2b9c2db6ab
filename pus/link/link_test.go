package link

import (
	"bytes"
	"io"
	"net"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

const patience = 20 * time.Second

type rig struct {
	*Server
	t     *testing.T
	drops chan error
}

func start(t *testing.T, cfg Config) rig {
	r := rig{t: t, drops: make(chan error, 100)}
	cfg.OnDrop = func(_ net.Addr, reason error) { r.drops <- reason }
	var err error
	r.Server, err = Listen(cfg)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, r.Close()) })
	return r
}

func (r rig) until(done func() bool) {
	r.t.Helper()
	require.Eventually(r.t, done, patience, time.Millisecond)
}

func (r rig) dial() net.Conn {
	conn, err := net.Dial(r.Addr().Network(), r.Addr().String())
	require.NoError(r.t, err)
	r.t.Cleanup(func() { conn.Close() })
	require.NoError(r.t, conn.SetDeadline(time.Now().Add(patience)))
	return conn
}

// join returns a connection that the server has taken on.
func (r rig) join() net.Conn {
	before, conn := r.Clients(), r.dial()
	r.write(conn, nil)
	r.until(func() bool { return r.Clients() > before })
	return conn
}

func (r rig) write(conn net.Conn, b []byte) {
	_, err := conn.Write(b)
	require.NoError(r.t, err)
}

func (r rig) polled() (packet []byte) {
	r.t.Helper()
	for end := time.Now().Add(patience); time.Now().Before(end); time.Sleep(time.Millisecond) {
		if packet, ok := r.Poll(); ok {
			return packet
		}
	}
	r.t.Fatal("no telecommand came")
	return nil
}

func (r rig) expect(conn net.Conn, want []byte) {
	r.t.Helper()
	got := make([]byte, len(want))
	_, err := io.ReadFull(conn, got)
	require.NoError(r.t, err)
	require.True(r.t, bytes.Equal(want, got), "other telemetry than was sent")
}

func (r rig) dropped(want error) {
	r.t.Helper()
	r.until(func() bool { return len(r.drops) > 0 })
	require.ErrorIs(r.t, <-r.drops, want)
}

func command(count uint16, data ...byte) []byte {
	b, _ := pus.HerschelPlanck().AppendTC(nil, pus.TC{APID: 0x680, Count: count, Service: 17, Subtype: 1, Data: data})
	return b
}

func telemetry(count uint16, size int) []byte {
	b, _ := pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 0x680, Count: count, Service: 3, Subtype: 25, Data: make([]byte, size-18)})
	return b
}

func spoiled(packet []byte) []byte {
	packet[len(packet)-1] ^= 1
	return packet
}

func eachNetwork(t *testing.T, cfg Config, test func(*testing.T, rig)) {
	for _, cfg.Network = range []string{"tcp", "udp"} {
		t.Run(cfg.Network, func(t *testing.T) { test(t, start(t, cfg)) })
	}
}

func TestAddressWithoutHostIsLoopback(t *testing.T) {
	for address, want := range map[string]string{
		"": "127.0.0.1:0", "10015": "127.0.0.1:10015", ":10015": "127.0.0.1:10015",
		"0.0.0.0:7": "0.0.0.0:7", "[::1]:7": "[::1]:7",
	} {
		got, err := withHost(address)
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
	eachNetwork(t, Config{}, func(t *testing.T, r rig) {
		require.Regexp(t, `^127\.0\.0\.1:[1-9]`, r.Addr().String())
		_, err := Listen(Config{Network: r.Addr().Network(), Address: r.Addr().String()})
		require.Error(t, err, "the port is taken")
	})
}

func TestBadConfig(t *testing.T) {
	for _, cfg := range []Config{
		{Network: "unix"}, {Address: "localhost"}, {Address: "70000"}, {Address: "a:b:c"}, {MaxClients: -1},
		{MaxCommands: -1}, {MaxCommands: 1 << 30}, {MaxBacklog: 100}, {Linger: -1}, {Pause: -1}, {Profile: pus.Profile{CRC: true}},
	} {
		_, err := Listen(cfg)
		require.ErrorIs(t, err, pus.ErrConfig, "%+v", cfg)
	}
}

func TestEveryClientCommandsAndHears(t *testing.T) {
	eachNetwork(t, Config{}, func(t *testing.T, r rig) {
		_, ok := r.Poll()
		require.False(t, ok)
		require.NoError(t, r.Receive(telemetry(0, 18)), "nobody listens yet")
		conns := []net.Conn{r.join(), r.join(), r.join()}
		require.NoError(t, r.Receive(telemetry(1, 20)))
		require.NoError(t, r.Receive(telemetry(2, 1024)))
		for i, conn := range conns {
			r.write(conn, command(uint16(i)))
			require.Equal(t, command(uint16(i)), r.polled())
			r.expect(conn, telemetry(1, 20))
			r.expect(conn, telemetry(2, 1024))
		}
	})
}

func TestFaultyCommandsReachTheSpacecraft(t *testing.T) {
	tooLong, err := pus.PUSA().AppendTC(nil, pus.TC{APID: 0x680, Data: make([]byte, 300)})
	require.NoError(t, err)
	unknown, err := pus.HerschelPlanck().AppendTC(nil, pus.Ping().To(0x123))
	require.NoError(t, err)
	eachNetwork(t, Config{}, func(t *testing.T, r rig) {
		conn := r.dial()
		for _, packet := range [][]byte{spoiled(command(1)), unknown, tooLong, spoiled(command(2, command(3)...)), command(4)} {
			r.write(conn, packet)
			require.Equal(t, packet, r.polled())
		}
	})
}

func TestReceiveRefusesWhatWouldBreakFraming(t *testing.T) {
	eachNetwork(t, Config{}, func(t *testing.T, r rig) {
		require.ErrorIs(t, r.Receive(nil), pus.ErrLength)
		require.ErrorIs(t, r.Receive(telemetry(0, 20)[:19]), pus.ErrLength)
	})
}

func TestNoisyClientIsDropped(t *testing.T) {
	eachNetwork(t, Config{}, func(t *testing.T, r rig) {
		good, noisy := r.join(), r.join()
		r.write(noisy, bytes.Repeat([]byte("hello? "), 700))
		r.dropped(ErrNoisy)
		require.Equal(t, 1, r.Clients())
		r.write(good, command(1))
		require.Equal(t, command(1), r.polled())
	})
}

func TestUDPNoiseEarnsNoTelemetry(t *testing.T) {
	r := start(t, Config{Network: "udp"})
	r.write(r.dial(), []byte("hello"))
	r.write(r.dial(), command(1))
	require.Equal(t, command(1), r.polled())
	require.Equal(t, 1, r.Clients())
}

func TestSlowClientIsDroppedAndStallsNobody(t *testing.T) {
	r := start(t, Config{MaxBacklog: 256 << 10})
	r.join() // never reads
	good, packet := r.join(), telemetry(0, 1024)
	for r.Clients() == 2 {
		for range 64 {
			require.NoError(t, r.Receive(packet))
		}
		r.expect(good, bytes.Repeat(packet, 64))
	}
	r.dropped(ErrSlow)
	require.NoError(t, r.Receive(packet))
	r.expect(good, packet)
}

func TestFullCommandQueueLosesNothing(t *testing.T) {
	r := start(t, Config{MaxCommands: 2})
	conn := r.dial()
	var stack []byte
	for i := range uint16(100) {
		stack = append(stack, command(i, make([]byte, 200)...)...)
	}
	r.write(conn, stack)
	conn.Close()
	for i := range uint16(100) {
		require.Equal(t, command(i, make([]byte, 200)...), r.polled())
		require.NoError(t, r.Receive(telemetry(i, 18)), "which finds that the client has left")
	}
}

func TestHalfClosedClientStillHears(t *testing.T) {
	r := start(t, Config{})
	conn := r.dial()
	r.write(conn, command(1))
	require.NoError(t, conn.(*net.TCPConn).CloseWrite())
	r.polled()
	r.untilQuiet()
	require.NoError(t, r.Receive(telemetry(1, 18)))
	r.expect(conn, telemetry(1, 18))
}

func (r rig) untilQuiet() {
	r.until(func() bool {
		r.mu.Lock()
		defer r.mu.Unlock()
		return !r.clients[0].quietSince.IsZero()
	})
}

func TestClientThatLeavesIsForgottenQuietly(t *testing.T) {
	r := start(t, Config{})
	r.join().Close()
	r.until(func() bool { return r.Receive(telemetry(0, 18)) == nil && r.Clients() == 0 })
	require.NoError(t, r.Close())
	require.Empty(t, r.drops)
}

func TestClientLimit(t *testing.T) {
	r := start(t, Config{MaxClients: 1})
	first := r.join()
	_, err := r.dial().Read(make([]byte, 1))
	require.ErrorIs(t, err, io.EOF)
	r.dropped(ErrBusy)

	first.Close()
	r.untilQuiet()
	r.write(r.dial(), command(1))
	require.Equal(t, command(1), r.polled(), "a client that may have left gives up its place")
}

func TestUDPClientLimitDropsTheQuietest(t *testing.T) {
	r := start(t, Config{Network: "udp", MaxClients: 1})
	r.join()
	second := r.dial()
	r.write(second, command(1))
	r.polled()
	r.dropped(ErrBusy)
	require.NoError(t, r.Receive(telemetry(1, 18)))
	r.expect(second, telemetry(1, 18))
}

func TestCloseFlushesTelemetry(t *testing.T) {
	eachNetwork(t, Config{Linger: patience}, func(t *testing.T, r rig) {
		conn := r.join()
		for i := range uint16(50) {
			require.NoError(t, r.Receive(telemetry(i, 100)))
		}
		require.NoError(t, r.Close())
		for i := range uint16(50) {
			r.expect(conn, telemetry(i, 100))
		}
		require.ErrorIs(t, r.Receive(telemetry(0, 18)), net.ErrClosed)
	})
}

func TestCloseGivesUpOnStalledClients(t *testing.T) {
	r := start(t, Config{MaxBacklog: 64 << 20, MaxCommands: 1, Linger: 20 * time.Millisecond})
	r.write(r.join(), bytes.Repeat(command(1), 5))
	for packet, i := telemetry(0, 1024), 0; i < 24<<10; i++ {
		require.NoError(t, r.Receive(packet))
	}
	require.NoError(t, r.Close())
	r.dropped(ErrSlow)
}

func splitAll(src io.Reader) (packets [][]byte, err error) {
	s := &Server{cfg: Config{Profile: pus.HerschelPlanck(), Pause: time.Hour}}
	err = s.split(new(client), src, func(b []byte) { packets = append(packets, bytes.Clone(b)) })
	return packets, err
}

func TestSplitRecoversFromALittleNoise(t *testing.T) {
	stream := bytes.Join([][]byte{command(1), []byte("\r\n"), command(2), make([]byte, 99), command(3, command(4)...), command(5)[:9]}, nil)
	packets, err := splitAll(iotest.OneByteReader(bytes.NewReader(stream)))
	require.Equal(t, io.EOF, err)
	require.Equal(t, [][]byte{command(1), command(2), command(3, command(4)...)}, packets)
}

func TestSplitNeverRunsTheCargoOfAFaultyCommand(t *testing.T) {
	stream := bytes.Join([][]byte{{0xFF}, spoiled(command(1, command(2)...)), command(3)}, nil)
	packets, _ := splitAll(bytes.NewReader(stream))
	require.Equal(t, [][]byte{command(3)}, packets)
}

func FuzzSplit(f *testing.F) {
	f.Add(append(command(1), spoiled(command(2, 3, 4))...))
	f.Add(append([]byte{0, 1, 2}, command(1)...))
	f.Fuzz(func(t *testing.T, stream []byte) {
		packets, err := splitAll(bytes.NewReader(stream))
		require.Error(t, err)
		for _, packet := range packets {
			h, err := pus.ParseHeader(packet)
			require.NoError(t, err)
			require.True(t, h.Telecommand)
			at := bytes.Index(stream, packet)
			require.GreaterOrEqual(t, at, 0)
			if _, err := pus.HerschelPlanck().DecodeTC(packet); err == nil {
				stream = stream[at+len(packet):]
			}
		}
	})
}
