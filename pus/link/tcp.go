package link

import (
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"time"
)

const (
	// acceptPause lets a shortage of file descriptors pass.
	acceptPause = 50 * time.Millisecond
	// parting is how long a closing connection waits for the client's last bytes.
	// To close with any unread would reset it, and lose telemetry on its way.
	parting = 50 * time.Millisecond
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
