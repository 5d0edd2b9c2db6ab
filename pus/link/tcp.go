package link

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"time"

	"github.com/lagrange/lagrange/pus"
)

const (
	// acceptPause lets a shortage of file descriptors pass.
	acceptPause = 50 * time.Millisecond
	// parting is how long a closing connection waits for the client's last bytes.
	// To close with any unread would reset it, and lose telemetry on its way.
	parting = 50 * time.Millisecond
	// oversize is how long a telecommand may be and still be passed on for the
	// spacecraft to refuse, if the profile allows less.
	oversize = 2048
)

func (s *Server) listenTCP(address string) (err error) {
	if s.listener, err = net.Listen("tcp", address); err != nil {
		return err
	}
	s.readers.Go(func() {
		for {
			conn, err := s.listener.Accept()
			if errors.Is(err, net.ErrClosed) {
				return
			} else if err != nil {
				time.Sleep(acceptPause)
				continue
			}
			s.serveTCP(conn.(*net.TCPConn))
		}
	})
	return nil
}

func (s *Server) serveTCP(conn *net.TCPConn) {
	c := &client{addr: conn.RemoteAddr(), conn: conn}
	read := make(chan struct{})
	write := func(b []byte) error {
		_, err := conn.Write(b)
		if err != nil && !errors.Is(err, os.ErrDeadlineExceeded) {
			// The client has left, but the telecommands it sent first still count.
			select {
			case <-read:
			case <-s.closing:
			}
		}
		return err
	}
	finish := func() {
		if conn.CloseWrite() == nil {
			select {
			case <-read:
			case <-time.After(parting):
			}
		}
		conn.Close()
	}
	if !s.add(c, write, finish) {
		conn.Close()
		select {
		case <-s.closing:
		default:
			s.reportDrop(c.addr, fmt.Errorf("%w: the limit is %d", ErrBusy, s.cfg.MaxClients))
		}
		return
	}
	s.readers.Go(func() {
		defer close(read)
		s.readTCP(c)
	})
}

func (s *Server) readTCP(c *client) {
	switch err := s.split(c, c.conn, s.submit); {
	case err == io.EOF:
		// The client has no more to say, but may well be listening.
		s.mu.Lock()
		c.quietSince = time.Now()
		s.mu.Unlock()
	case errors.Is(err, ErrNoisy):
		s.drop(c, err)
	case !errors.Is(err, os.ErrDeadlineExceeded):
		s.drop(c, nil)
	}
}

// split cuts a stream into telecommands. Unlike a [pus.Reader] it passes on a
// faulty one, provided that it begins where one is due, and never looks inside
// it: what it carries for the timeline must not be executed now.
func (s *Server) split(c *client, src io.Reader, submit func([]byte)) error {
	limit := max(s.cfg.Profile.MaxTC, oversize)
	in := bufio.NewReaderSize(src, 2*limit)
	for inStep := true; ; {
		if err := s.noisy(c); err != nil {
			return err
		}
		b, err := in.Peek(pus.HeaderSize)
		if err != nil {
			return err
		}
		if size, ok := s.commandSize(b, inStep); ok {
			packet, err := in.Peek(size)
			if err != nil {
				return err
			}
			if inStep = s.hear(c, packet) || inStep; inStep {
				submit(packet)
			}
			_, _ = in.Discard(size) // it was peeked
			continue
		}
		_, _ = in.Discard(1)
		c.noise++
		inStep = false
	}
}

// commandSize returns the size of the telecommand that b may begin.
func (s *Server) commandSize(b []byte, inStep bool) (int, bool) {
	h, err := pus.ParseHeader(b)
	if err != nil || !h.Telecommand {
		return 0, false
	}
	limit := s.cfg.Profile.MaxTC
	if inStep {
		return h.Size, h.Size <= max(limit, oversize)
	}
	// After noise a false header must seldom keep the true one waiting.
	usual := h.Grouping == pus.Standalone && (h.Secondary || s.cfg.Profile.Standard == pus.StandardCCSDS)
	return h.Size, usual && h.Size <= min(limit, oversize)
}
