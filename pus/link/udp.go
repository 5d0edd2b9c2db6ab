package link

import (
	"encoding/binary"
	"errors"
	"net"
	"net/netip"
	"os"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// maxDatagram is the most that UDP carries over IPv4.
const maxDatagram = 65507

func (s *Server) listenUDP(address string) error {
	socket, err := net.ListenPacket("udp", address)
	if err != nil {
		return err
	}
	s.socket = socket.(*net.UDPConn)
	s.readers.Go(s.readUDP)
	return nil
}

// readUDP makes a client of whoever sends a telecommand, or an empty datagram
// just to listen. Noise from anyone else gets no telemetry in return.
func (s *Server) readUDP() {
	buf := make([]byte, pus.MaxPacket)
	for {
		n, peer, err := s.socket.ReadFromUDPAddrPort(buf)
		if errors.Is(err, net.ErrClosed) || errors.Is(err, os.ErrDeadlineExceeded) {
			return
		} else if err != nil {
			continue // some systems report here that an earlier datagram found nobody
		}
		packet := buf[:n]
		h, err := pus.ParseHeader(packet)
		command := err == nil && h.Telecommand
		c := s.udpClient(peer, command || n == 0)
		if c == nil || n == 0 {
			continue
		}
		if command {
			s.submit(packet)
		}
		if !s.hear(c, packet) {
			if err := s.noisy(c); err != nil {
				s.drop(c, err)
			}
		}
	}
}

// udpClient returns the client at peer. If there is none it adds one, or with
// join false returns nil.
func (s *Server) udpClient(peer netip.AddrPort, join bool) *client {
	s.mu.Lock()
	for _, c := range s.clients {
		if c.peer == peer {
			c.quietSince = time.Now()
			s.mu.Unlock()
			return c
		}
	}
	s.mu.Unlock()
	if !join {
		return nil
	}
	c := &client{addr: net.UDPAddrFromAddrPort(peer), peer: peer, quietSince: time.Now()}
	if !s.add(c, func(batch []byte) error { return s.writeUDP(peer, batch) }, func() {}) {
		return nil
	}
	return c
}

func (s *Server) writeUDP(peer netip.AddrPort, batch []byte) error {
	for len(batch) > 0 {
		size := int(binary.BigEndian.Uint16(batch[4:])) + pus.HeaderSize + 1
		if _, err := s.socket.WriteToUDPAddrPort(batch[:size], peer); err != nil {
			return err
		}
		batch = batch[size:]
	}
	return nil
}
