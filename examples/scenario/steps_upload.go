package scenario

import (
	"bytes"
	"fmt"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/reason"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// uploader is ground's program upload to one side of an instrument.
type uploader struct {
	*dpuboot.Uploader
	unit    string
	side    fdir.Side
	program dpuboot.Program
	active  bool
}

// bootUnit reads the name of an instrument that has the DPU boot software.
func (s *subject) bootUnit(n bench.Node) string {
	unit := n.Unit().Name
	if in := s.craft.Instrument(unit); in == nil || in.ROM(0) == nil {
		n.Failf("%s does not start through the DPU boot software", unit)
	}
	return unit
}

// instructionSize is what one instruction takes in memory, as read and as packed.
const instructionSize = 16

func (s *subject) upload(n bench.Node) func() error {
	m := n.Mapping("unit", "file", "sample")
	unit := s.bootUnit(m.Need("unit"))
	var program dpuboot.Program
	name := "a sample program"
	switch m.One("file", "sample") {
	case "file":
		var data []byte
		var err error
		if name, data = m.Need("file").File(); n.Charge(2 * len(data)) {
			if program, err = dpuboot.ReadExecutable(bytes.NewReader(data)); err != nil {
				m.Get("file").Failf("%s: %w", name, err)
			}
		}
	case "sample":
		if size := int(word(m.Need("sample"))); n.Charge(size * instructionSize) {
			program = dpuboot.SampleProgram(1, size)
		}
	}
	if n.Checking() && n.OK() {
		_, err := dpuboot.Pack(program)
		n.Check(err)
	}
	if s.uploaders == nil {
		n.Check(s.listenForBoots())
	}
	return func() error {
		u := s.uploader(unit)
		s.run.Tell(bench.Entry{Kind: bench.Ground, Text: fmt.Sprintf("upload %s to %s", name, unit)})
		err := u.Start(program)
		if err == nil {
			u.program, u.active = program, true
		}
		return err
	}
}

func (s *subject) uploaded(n bench.Node) (checks []bench.Check) {
	for _, item := range n.List() {
		unit := s.bootUnit(item)
		checks = append(checks, bench.Truth("the program memory of "+unit, true, "equal to the upload", "different", func() bool {
			u := s.uploader(unit)
			return u != nil && u.program != nil && s.craft.Instrument(unit).ROM(u.side).Program().Equal(u.program)
		}))
	}
	return checks
}

// listenForBoots must come before any switch-on, when a unit names its bad pages.
func (s *subject) listenForBoots() error {
	for _, in := range s.craft.Instruments {
		for side := fdir.Side(0); side < 2 && in.ROM(side) != nil; side++ {
			u, err := dpuboot.NewUploader(dpuboot.UploaderConfig{APID: in.ReportAPID(side), CommandAPID: in.APID(), Commands: s.run.Commander()})
			if err != nil {
				return err
			}
			s.craft.Watch(spacecraft.Watcher{Telemetry: u.Observe})
			s.uploaders = append(s.uploaders, &uploader{Uploader: u, unit: in.Name(), side: side})
		}
	}
	return nil
}

// uploader returns that of the side in use, or nil if the scenario uploads nothing.
func (s *subject) uploader(unit string) *uploader {
	for _, u := range s.uploaders {
		if u.unit == unit && u.side == s.craft.Instrument(unit).Side() {
			return u
		}
	}
	return nil
}

func (s *subject) tickUploaders() {
	for _, u := range s.uploaders {
		u.Tick(pus.Time(0).Add(s.craft.Elapsed()))
		progress := u.Progress()
		if !u.active || progress.Active {
			continue
		}
		u.active = false
		if progress.Err != nil {
			s.run.Tell(bench.Entry{Kind: bench.Failure, Text: fmt.Sprintf("the upload to %s failed: %s", u.unit, reason.Of(progress.Err))})
			continue
		}
		s.run.Tell(bench.Entry{Kind: bench.Outcome, Who: u.unit, Text: fmt.Sprintf(
			"runs the uploaded program, after %d commands; pages avoided: %s", progress.Acknowledged, phrase.Numbers(u.Avoided()))})
	}
}
