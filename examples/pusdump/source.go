package main

import (
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

// source gives the sound packets of a file of packets or of frames, and tells of the damage.
type source struct {
	cfg    pus.ReaderConfig
	reader *pus.Reader
	frames *frame.Reader // in place of reader
	in     *input
	tell   messages

	packets, skipped, places, frameLosses int64
}

func newSource(in *input, o options, tell messages) (s *source, err error) {
	s = &source{cfg: o.reader, in: in, tell: tell}
	if o.frames.Size == 0 {
		s.reader, err = pus.NewReader(in, o.reader)
		return s, err
	}
	s.frames, err = frame.NewReader(in, frame.ReaderConfig{Format: o.frames, OnLoss: func(l frame.Loss) {
		tell.list(&s.frameLosses, "losses of frames are", "offset %d: %v", l.Offset, l)
	}})
	return s, err
}

// passOver tells of damage. It returns any other error.
func (s *source) passOver(err error) error {
	damage, ok := errors.AsType[*pus.DamageError](err)
	if !ok {
		return err
	}
	s.skipped += damage.Size
	s.tell.list(&s.places, "damage is", "%v", damage)
	return nil
}

// nextInFrames checks a packet as a pus.Reader would.
func (s *source) nextInFrames() (pus.Packet, error) {
	found, err := s.frames.Next()
	if err != nil {
		return pus.Packet{}, err
	}
	p := pus.Packet{Offset: found.Offset, Bytes: found.Bytes}
	if p.Header, err = pus.ParseHeader(p.Bytes); err == nil {
		profile := s.cfg.Profile
		if profile.CRC && s.cfg.CRCs != nil && pus.CRC(p.Bytes) != 0 && s.cfg.CRCs.LacksCRC(p.Bytes) {
			profile.CRC, p.NoCRC = false, true
		}
		if p.Telecommand {
			_, err = profile.DecodeTC(p.Bytes)
		} else if _, err = profile.DecodeTM(p.Bytes); errors.Is(err, pus.ErrTimeCode) {
			err = nil // the listing tells of that
		}
	}
	if err != nil {
		return p, &pus.DamageError{Offset: p.Offset, Size: int64(len(p.Bytes)), Err: err}
	}
	return p, nil
}

// finish returns an error if the input was damaged. Frames that are merely
// missing are no damage, as missing packets are none.
func (s *source) finish() error {
	if s.frames != nil {
		switch c := s.frames.Counts(); {
		case c.Frames == 0 && len(s.in.sample) > 0:
			return fmt.Errorf("%s holds no sound frame of that size", s.tell.name)
		case c.Damaged+c.Broken > 0:
			return fmt.Errorf("%s is damaged: packets read %d, frames damaged %d, packets broken %d, packets skipped %d",
				s.tell.name, s.packets, c.Damaged, c.Broken, s.places)
		}
	}
	if s.places > 0 {
		return fmt.Errorf("%s is damaged: packets read %d, bytes skipped %d, places %d", s.tell.name, s.packets, s.skipped, s.places)
	}
	return nil
}
