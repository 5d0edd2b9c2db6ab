package memory

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
)

// PUS-C gives our subtypes other bodies.
func init() { private.RegisterTailor(Service, private.Tailor) }

// subtypeOf returns the subtype as Herschel and Planck number it.
func (s *Server) subtypeOf(tc pus.TC) (uint8, error) {
	tc, err := s.cfg.Profile.Tailor(tc)
	up := private.Shift(s.cfg.Profile.Tailored())
	subtype := tc.Subtype - up
	if err != nil || subtype != subtypeLoad && subtype != subtypeDump && subtype != subtypeCheck {
		return 0, fmt.Errorf("memory: %w: %d, want %d, %d or %d", pus.ErrSubtype, tc.Subtype, up+subtypeLoad, up+subtypeDump, up+subtypeCheck)
	}
	return subtype, nil
}

// parse reads a request, which has Data only if it is a load.
func (s *Server) parse(tc pus.TC, subtype uint8) (Block, error) {
	if subtype == subtypeLoad {
		return s.cfg.Layout.parseBlock(tc.Service, subtype, subtype, tc.Data)
	}
	r, f, err := s.cfg.Layout.parseRange(tc.Service, subtype, subtype, tc.Data)
	if err == nil {
		err = end(&f)
	}
	return Block{Range: r}, err
}

func (s *Server) report(subtype uint8, data []byte) {
	s.cfg.Reports.Report(Service, subtype+private.Shift(s.cfg.Profile.Tailored()), data)
}

// DescribeTC puts a load, a dump or a check in words, as a [pus.Describer].
func (s *Server) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	subtype, err := s.subtypeOf(tc)
	if err != nil {
		return "", false
	}
	b, err := s.parse(tc, subtype)
	if err != nil {
		return "", false
	}
	return fmt.Sprint(map[uint8]string{subtypeLoad: "load ", subtypeDump: "dump ", subtypeCheck: "check "}[subtype], b.Range), true
}

// DescribeEvent returns false, as a server has no events. It completes [pus.Describer].
func (s *Server) DescribeEvent(pus.Event, pus.Names) (string, bool) { return "", false }
