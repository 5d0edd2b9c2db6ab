package scenario

import (
	"fmt"
	"os"
	"path/filepath"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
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

func (p *parser) memoryFaults(n *yaml.Node) dpuboot.Faults {
	m := p.mapping(n, "data_pages", "program_pages", "eeprom_pages", "primary", "secondary")
	pages := func(key string) (all []int) {
		for _, page := range p.list(m.get(key)) {
			all = append(all, int(p.word(page)))
		}
		return all
	}
	damage := func(key string) dpuboot.Damage {
		return dpuboot.Damage(p.choice(m.get(key), "damage", "page", "pointer", "index", "code", "program", "overlap"))
	}
	return dpuboot.Faults{
		DataPages: pages("data_pages"), ProgramPages: pages("program_pages"), EEPROMPages: pages("eeprom_pages"),
		Primary: damage("primary"), Secondary: damage("secondary"),
	}
}

// bootUnit reads the name of an instrument that has the DPU boot software.
func (p *parser) bootUnit(n *yaml.Node) string {
	unit := p.unit(n)
	if in := p.model.Instrument(unit); in == nil || in.ROM(0) == nil {
		p.failf(n, "%s does not start through the DPU boot software", unit)
	}
	return unit
}

func (p *parser) upload(n *yaml.Node) func(*Run) error {
	m := p.mapping(n, "unit", "file", "sample")
	unit := p.bootUnit(m.need("unit"))
	var program dpuboot.Program
	name := "a sample program"
	switch m.one("file", "sample") {
	case "file":
		path := p.path(m.need("file"))
		program, name = p.executable(m.get("file"), path), filepath.Base(path)
	case "sample":
		program = dpuboot.SampleProgram(1, int(p.word(m.need("sample"))))
	}
	if p.err == nil {
		_, err := dpuboot.Pack(program)
		p.check(n, err)
	}
	return func(r *Run) error {
		u := r.uploader(unit)
		r.tell(Entry{Kind: Ground, Text: fmt.Sprintf("upload %s to %s", name, unit)})
		err := u.Start(program)
		if err == nil {
			u.program, u.active = program, true
		}
		return err
	}
}

func (p *parser) executable(n *yaml.Node, path string) dpuboot.Program {
	f, err := os.Open(path)
	if !p.check(n, err) {
		return nil
	}
	defer f.Close()
	program, err := dpuboot.ReadExecutable(f)
	if err != nil {
		p.failf(n, "%s: %w", filepath.Base(path), err)
	}
	return program
}

// listenForBoots must come before any switch-on, when a unit names its bad pages.
func (r *Run) listenForBoots() error {
	commands := pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) { return r.sendQuietly(pus.SourceGround, tc) })
	for _, in := range r.Spacecraft.Instruments {
		for side := fdir.Side(0); side < 2 && in.ROM(side) != nil; side++ {
			u, err := dpuboot.NewUploader(dpuboot.UploaderConfig{APID: in.ReportAPID(side), CommandAPID: in.APID(), Commands: commands})
			if err != nil {
				return err
			}
			r.Spacecraft.Watch(spacecraft.Watcher{Telemetry: u.Observe})
			r.uploaders = append(r.uploaders, &uploader{Uploader: u, unit: in.Name(), side: side})
		}
	}
	return nil
}

// uploader returns that of the side in use, or nil if the scenario uploads nothing.
func (r *Run) uploader(unit string) *uploader {
	for _, u := range r.uploaders {
		if u.unit == unit && u.side == r.Spacecraft.Instrument(unit).Side() {
			return u
		}
	}
	return nil
}

func (r *Run) tickUploaders() {
	for _, u := range r.uploaders {
		u.Tick(pus.Time(0).Add(r.Spacecraft.Elapsed()))
		progress := u.Progress()
		if !u.active || progress.Active {
			continue
		}
		u.active = false
		if progress.Err != nil {
			r.tell(Entry{Kind: Failure, Text: fmt.Sprintf("the upload to %s failed: %v", u.unit, progress.Err)})
			continue
		}
		r.tell(Entry{Kind: Outcome, Who: u.unit, Text: fmt.Sprintf(
			"runs the uploaded program, after %d commands; pages avoided: %s", progress.Acknowledged, join(u.Avoided()))})
	}
}
