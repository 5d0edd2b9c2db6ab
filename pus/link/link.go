// Package link connects a simulated spacecraft to ground software over a
// network. It carries bare packets, as mission control systems such as Yamcs
// expect: back to back over TCP, one a datagram over UDP.
//
// A [Server] takes telecommands from several clients and sends each of them all
// the telemetry. The simulation never waits for the network: it collects
// telecommands with [Server.Poll] and hands telemetry to [Server.Receive]. A
// client that falls behind or sends noise is dropped, and the others go on.
//
// There is no authentication and no encryption. Whoever can reach the address
// can command the spacecraft, so a server listens on loopback unless told
// otherwise.
package link

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// The reasons for which a client is dropped or turned away.
var (
	ErrSlow  = errors.New("client does not keep up with the telemetry")
	ErrNoisy = errors.New("client sends something other than telecommands")
	ErrBusy  = errors.New("too many clients")
)

// Config configures a [Server].
type Config struct {
	// Network is "tcp", the default, or "udp".
	Network string
	// Address is where to listen. Without a host, as in "10015" or ":10015", it is
	// loopback; say "0.0.0.0:10015" for every interface. Port 0, the default,
	// picks a free one.
	Address string
	// Profile tells telecommands from noise.
	Profile pus.Profile
	// MaxClients limits the clients at one time. The default is 16.
	MaxClients int
	// MaxCommands limits the telecommands that wait for [Server.Poll]. At the
	// limit the server stops reading, so TCP clients wait and lose nothing. The
	// default is 256.
	MaxCommands int
	// MaxBacklog is how many bytes of telemetry may wait for one client before it
	// is dropped. The default is 4 MiB.
	MaxBacklog int
	// Linger is how long [Server.Close] goes on sending. The default is 1 s.
	Linger time.Duration
	// Pause is how long a TCP client may be silent inside a telecommand. What came
	// of it is then passed on to be refused. The default is 2 s.
	Pause time.Duration
	// OnDrop, if set, is told of each client that is dropped or turned away. The
	// reason wraps [ErrSlow], [ErrNoisy] or [ErrBusy]. It is called from the
	// server's goroutines, one call at a time, and must not call Close.
	OnDrop func(client net.Addr, reason error)
}

// Server is one end of the link. It is safe for concurrent use.
type Server struct {
	cfg      Config
	listener net.Listener // for TCP
	socket   *net.UDPConn // for UDP
	commands chan []byte
	closing  chan struct{}
	once     sync.Once
	readers  sync.WaitGroup
	writers  sync.WaitGroup
	dropMu   sync.Mutex // serialises OnDrop

	mu      sync.Mutex // guards what follows, and the changing fields of each client
	clients []*client
	closed  bool
}

// Listen opens the address and serves it until [Server.Close].
func Listen(cfg Config) (*Server, error) {
	cfg.Network = cmp.Or(cfg.Network, "tcp")
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.MaxClients = cmp.Or(cfg.MaxClients, 16)
	cfg.MaxCommands = cmp.Or(cfg.MaxCommands, 256)
	cfg.MaxBacklog = cmp.Or(cfg.MaxBacklog, 4<<20)
	cfg.Linger = cmp.Or(cfg.Linger, time.Second)
	cfg.Pause = cmp.Or(cfg.Pause, 2*time.Second)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	switch {
	case cfg.Network != "tcp" && cfg.Network != "udp":
		return nil, fmt.Errorf("link: %w: network %q, want tcp or udp", pus.ErrConfig, cfg.Network)
	case cfg.MaxClients < 0 || cfg.Linger < 0 || cfg.Pause < 0:
		return nil, fmt.Errorf("link: %w: MaxClients %d, Linger %v and Pause %v, want none negative", pus.ErrConfig, cfg.MaxClients, cfg.Linger, cfg.Pause)
	case cfg.MaxCommands < 0 || cfg.MaxCommands > maxCommands:
		return nil, fmt.Errorf("link: %w: MaxCommands %d, want 1 to %d", pus.ErrConfig, cfg.MaxCommands, maxCommands)
	case cfg.MaxBacklog < cfg.Profile.MaxTM:
		return nil, fmt.Errorf("link: %w: MaxBacklog %d, want at least one packet of %d", pus.ErrConfig, cfg.MaxBacklog, cfg.Profile.MaxTM)
	}
	address, err := withHost(cfg.Address)
	if err != nil {
		return nil, err
	}
	s := &Server{cfg: cfg, commands: make(chan []byte, cfg.MaxCommands), closing: make(chan struct{})}
	if cfg.Network == "tcp" {
		err = s.listenTCP(address)
	} else {
		err = s.listenUDP(address)
	}
	if err != nil {
		return nil, fmt.Errorf("link: %w", err)
	}
	return s, nil
}

const maxCommands = 1 << 20

func withHost(address string) (string, error) {
	full := address
	if !strings.Contains(full, ":") {
		full = ":" + cmp.Or(full, "0")
	}
	host, port, err := net.SplitHostPort(full)
	if err == nil {
		_, err = strconv.ParseUint(port, 10, 16)
	}
	if err != nil {
		return "", fmt.Errorf("link: %w: address %q, want PORT or HOST:PORT with a port from 0 to 65535", pus.ErrConfig, address)
	}
	return net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port), nil
}

// Addr returns the address that the server listens on, with its actual port.
func (s *Server) Addr() net.Addr {
	if s.listener != nil {
		return s.listener.Addr()
	}
	return s.socket.LocalAddr()
}

// Clients returns how many clients are being sent telemetry.
func (s *Server) Clients() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.clients)
}

// Poll returns the oldest waiting telecommand, or false at once if there is
// none. The caller owns the packet. It has a header but is not checked: answering
// a wrong length, a bad CRC or an unknown APID is the spacecraft's job.
func (s *Server) Poll() (packet []byte, ok bool) {
	select {
	case packet = <-s.commands:
		return packet, true
	default:
		return nil, false
	}
}

// Receive queues one telemetry packet for every client, and never waits. With
// no client the packet goes unheard, as from a spacecraft out of contact. After
// Close the error wraps [net.ErrClosed].
func (s *Server) Receive(packet []byte) error {
	limit := pus.MaxPacket
	if s.socket != nil {
		limit = maxDatagram
	}
	if h, err := pus.ParseHeader(packet); err != nil {
		return fmt.Errorf("link: %w", err)
	} else if h.Size != len(packet) || h.Size > limit {
		return fmt.Errorf("link: %w: %d bytes, want the %d of the header and at most %d", pus.ErrLength, len(packet), h.Size, limit)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return fmt.Errorf("link: %w", net.ErrClosed)
	}
	for _, c := range slices.Backward(s.clients) {
		if len(c.queue)+c.sending+len(packet) > s.cfg.MaxBacklog {
			s.remove(c, fmt.Errorf("%w: more than %d bytes are waiting", ErrSlow, s.cfg.MaxBacklog))
			continue
		}
		c.queue = append(c.queue, packet...)
		c.signal()
	}
	return nil
}

// Close stops listening, sends the telemetry that is queued for at most Linger,
// and ends every connection and goroutine. Telecommands that were waiting can
// still be polled.
func (s *Server) Close() (err error) {
	s.once.Do(func() {
		deadline := time.Now().Add(s.cfg.Linger)
		close(s.closing)
		s.mu.Lock()
		s.closed = true
		for _, c := range s.clients {
			if c.conn != nil {
				_ = c.conn.SetDeadline(deadline) // fails only if the connection is gone
			}
			c.signal()
		}
		s.mu.Unlock()
		if s.listener != nil {
			err = s.listener.Close()
			s.writers.Wait()
		} else {
			err = s.socket.SetDeadline(deadline)
			s.writers.Wait()
			err = errors.Join(err, s.socket.Close())
		}
		s.readers.Wait()
	})
	return err
}

// submit waits for room for a telecommand, unless the server is closing.
func (s *Server) submit(packet []byte) {
	select {
	case s.commands <- slices.Clone(packet):
	case <-s.closing:
	}
}

func (s *Server) reportDrop(client net.Addr, reason error) {
	if s.cfg.OnDrop != nil {
		s.dropMu.Lock()
		defer s.dropMu.Unlock()
		s.cfg.OnDrop(client, reason)
	}
}
