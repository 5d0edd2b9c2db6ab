package link

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"os"
	"slices"
	"time"
)

// maxNoise is how many bytes a client may send in a row that hold no sound telecommand.
const maxNoise = 4096

type client struct {
	addr net.Addr
	conn *net.TCPConn   // for TCP
	peer netip.AddrPort // for UDP
	wake chan struct{}

	queue   []byte // whole packets, back to back
	sending int    // bytes taken from queue and not yet written
	// quietSince is set if the client may have left without our knowing: a UDP
	// client at any time, a TCP client once it has closed its sending half.
	quietSince time.Time
	gone       bool
	reason     error
	noise      int // the reading goroutine's alone
}

func (c *client) signal() {
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

// add starts serving c, with write sending its telemetry and finish run at the
// end. At the limit it takes the place of the client that has been quiet longest.
func (s *Server) add(c *client, write func([]byte) error, finish func()) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return false
	}
	if len(s.clients) >= s.cfg.MaxClients {
		var oldest *client
		for _, other := range s.clients {
			if !other.quietSince.IsZero() && (oldest == nil || other.quietSince.Before(oldest.quietSince)) {
				oldest = other
			}
		}
		if oldest == nil {
			return false
		}
		s.remove(oldest, fmt.Errorf("%w: the limit is %d, and this one was quiet longest", ErrBusy, s.cfg.MaxClients))
	}
	c.wake = make(chan struct{}, 1)
	s.clients = append(s.clients, c)
	s.writers.Go(func() {
		reason := s.drop(c, s.send(c, write))
		finish()
		if reason != nil {
			s.reportDrop(c.addr, reason)
		}
	})
	return true
}

// send writes the telemetry of c until it is gone or the server has closed. A
// client that merely left gives no error.
func (s *Server) send(c *client, write func([]byte) error) error {
	var batch []byte
	for {
		s.mu.Lock()
		batch, c.queue = c.queue, batch[:0]
		c.sending = len(batch)
		gone, closed := c.gone, s.closed
		s.mu.Unlock()
		switch {
		case gone || closed && len(batch) == 0:
			return nil
		case len(batch) == 0:
			<-c.wake
		default:
			if err := write(batch); errors.Is(err, os.ErrDeadlineExceeded) {
				return fmt.Errorf("%w: some was unsent %v after closing", ErrSlow, s.cfg.Linger)
			} else if err != nil {
				return nil
			}
		}
	}
}

// drop removes c, and returns the reason that was given first.
func (s *Server) drop(c *client, reason error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.remove(c, reason)
	return c.reason
}

// remove needs s.mu. It never waits: the client's writer does the closing.
func (s *Server) remove(c *client, reason error) {
	if c.gone {
		return
	}
	c.gone, c.reason, c.queue = true, reason, nil
	i := slices.Index(s.clients, c)
	s.clients = slices.Delete(s.clients, i, i+1)
	if c.conn != nil && reason != nil {
		_ = c.conn.SetDeadline(time.Unix(1, 0)) // ends a blocked read or write
	}
	c.signal()
}

// hear counts a packet from c as noise or as a sound telecommand.
func (s *Server) hear(c *client, packet []byte) (sound bool) {
	if _, err := s.cfg.Profile.DecodeTC(packet); err != nil {
		c.noise += len(packet)
		return false
	}
	c.noise = 0
	return true
}

func (s *Server) noiseLimit() int { return max(maxNoise, 2*s.cfg.Profile.MaxTC) }

func (s *Server) noisy(c *client) error {
	if c.noise <= s.noiseLimit() {
		return nil
	}
	return fmt.Errorf("%w: more than %d bytes without a sound one", ErrNoisy, s.noiseLimit())
}
