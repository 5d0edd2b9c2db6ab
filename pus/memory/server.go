package memory

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Server is the on-board side of service 6. It is not safe for concurrent use.
type Server struct {
	cfg    Config
	now    pus.Time
	buffer []byte

	// A dump is running while rest has words.
	rest Range
	area Area
	tc   pus.TC
	next pus.Time
}

// New returns a server of the configured areas.
func New(cfg Config) (*Server, error) {
	cfg, err := cfg.resolve()
	if err != nil {
		return nil, err
	}
	return &Server{cfg: cfg}, nil
}

// Load writes a block. A refused block changes nothing.
func (s *Server) Load(b Block) error {
	a, err := s.find(b.Range)
	switch {
	case err != nil:
		return err
	case a.ReadOnly:
		return s.invalid(fmt.Errorf("memory: %w: %v", ErrReadOnly, b.Range))
	case s.cfg.MaxLoad > 0 && b.Words > s.cfg.MaxLoad:
		return s.invalid(fmt.Errorf("memory: %w: a load of %d words, want at most %d", pus.ErrData, b.Words, s.cfg.MaxLoad))
	case int64(len(b.Data)) != int64(b.Words)*int64(a.WordSize):
		return s.invalid(fmt.Errorf("memory: %w: %d bytes for %v, want %d a word", pus.ErrData, len(b.Data), b.Range, a.WordSize))
	}
	if _, err := a.Memory.WriteAt(b.Data, a.offset(b.Address)); err != nil {
		return withCode(s.cfg.Codes.Load, fmt.Errorf("memory: loading %v: %w", b.Range, err))
	}
	return nil
}

// Dump returns the contents of r. It sends no report.
func (s *Server) Dump(r Range) (Block, error) {
	b := Block{Range: r}
	err := s.read(r, s.cfg.Codes.Dump, func(data []byte) { b.Data = append(b.Data, data...) })
	if err != nil {
		return Block{}, err
	}
	return b, nil
}

// Check returns the [pus.CRC] of r. It sends no report.
func (s *Server) Check(r Range) (uint16, error) {
	crc := pus.CRC(nil)
	if err := s.read(r, s.cfg.Codes.Check, func(data []byte) { crc = pus.UpdateCRC(crc, data) }); err != nil {
		return 0, err
	}
	return crc, nil
}

// HandleTC executes a load, a dump or a check. For a dump that goes on at later
// ticks it returns [pus.ErrPending], and until that ends, [ErrBusy].
func (s *Server) HandleTC(tc pus.TC) error {
	subtype, err := s.subtypeOf(tc)
	if err != nil {
		return err
	}
	if s.Busy() {
		return withCode(s.cfg.Codes.Busy, fmt.Errorf("memory: %w: %v to go", ErrBusy, s.rest))
	}
	b, err := s.parse(tc, subtype)
	switch {
	case err != nil:
		return s.invalid(err)
	case subtype == subtypeLoad:
		return s.Load(b)
	case subtype == subtypeDump:
		return s.startDump(tc, b.Range)
	}
	crc, err := s.Check(b.Range)
	if err == nil {
		s.report(subtypeCheckReport, pus.AppendWords(s.cfg.Layout.appendRange(nil, b.Range), crc))
	}
	return err
}

// Tick sends the packets of a running dump that are due.
func (s *Server) Tick(now pus.Time) {
	s.now = now
	if s.Busy() {
		if err := s.continueDump(); !errors.Is(err, pus.ErrPending) {
			s.cfg.Complete(s.tc, err)
		}
	}
}

// Busy reports whether a dump is running.
func (s *Server) Busy() bool { return s.rest.Words > 0 }

// Stop breaks off a running dump, whose telecommand then fails.
func (s *Server) Stop() {
	if rest := s.rest; s.Busy() {
		s.Reset()
		s.cfg.Complete(s.tc, withCode(s.cfg.Codes.Dump, fmt.Errorf("memory: dump stopped with %v to go", rest)))
	}
}

// Reset forgets a running dump without a report. It leaves the memories alone.
func (s *Server) Reset() { s.rest = Range{} }

func (s *Server) startDump(tc pus.TC, r Range) error {
	a, err := s.find(r)
	if err != nil {
		return err
	}
	tc.Data = nil
	s.rest, s.area, s.tc, s.next = r, a, tc, s.now
	return s.continueDump()
}

func (s *Server) continueDump() error {
	for ; s.Busy(); s.next = s.next.Add(s.cfg.DumpInterval) {
		if s.now < s.next {
			return pus.ErrPending
		}
		part := Range{s.rest.ID, s.rest.Address, min(s.rest.Words, s.cfg.dumpWords(s.area))}
		report := s.cfg.Layout.appendRange(s.buffer[:0], part)
		header := len(report)
		report, err := appendWords(report, s.area, part)
		if err != nil {
			s.Reset()
			return withCode(s.cfg.Codes.Dump, err)
		}
		s.buffer = pus.AppendWords(report, pus.CRC(report[header:]))
		s.rest.Address, s.rest.Words = s.rest.Address+part.Words, s.rest.Words-part.Words
		s.report(subtypeDumpReport, s.buffer)
	}
	return nil
}

// read shows r to visit in pieces, so that a long check needs no long buffer.
func (s *Server) read(r Range, code pus.FailureCode, visit func(data []byte)) error {
	a, err := s.find(r)
	if err != nil {
		return err
	}
	for r.Words > 0 {
		part := Range{r.ID, r.Address, min(r.Words, 256)}
		if s.buffer, err = appendWords(s.buffer[:0], a, part); err != nil {
			return withCode(code, err)
		}
		visit(s.buffer)
		r.Address, r.Words = r.Address+part.Words, r.Words-part.Words
	}
	return nil
}

func appendWords(dst []byte, a Area, r Range) ([]byte, error) {
	start, size := len(dst), int(r.Words)*a.WordSize
	dst = slices.Grow(dst, size+crcSize)[:start+size]
	// A file may report its end together with its last byte.
	if n, err := a.Memory.ReadAt(dst[start:], a.offset(r.Address)); err != nil && (n < size || err != io.EOF) {
		return nil, fmt.Errorf("memory: reading %v: %w", r, err)
	}
	return dst, nil
}

func (s *Server) find(r Range) (Area, error) {
	hint := "no area has that ID"
	for _, a := range s.cfg.Areas {
		if a.ID != r.ID {
			continue
		}
		hint = "no area has that address"
		if r.Address < a.Address || uint64(r.Address) >= a.end() {
			continue
		}
		if room := a.end() - uint64(r.Address); r.Words == 0 || uint64(r.Words) > room {
			hint = fmt.Sprintf("want 1 to %d words", room)
			break
		}
		return a, nil
	}
	return Area{}, s.invalid(fmt.Errorf("memory: %w: %v; %s", ErrRange, r, hint))
}

func (s *Server) invalid(err error) error {
	if pus.CodeOf(err) != pus.CodeData {
		return err
	}
	return withCode(s.cfg.Codes.Invalid, err)
}

// coded is an error with a failure code that overrides any of its own.
type coded struct {
	error
	code error
}

func (c coded) Unwrap() []error { return []error{c.code, c.error} }

func withCode(code pus.FailureCode, err error) error { return coded{err, pus.NewError(code, "")} }
