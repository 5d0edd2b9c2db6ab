package spacecraft

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// bootTime is how long an instrument without a boot ROM takes to start.
const bootTime = 10 * pus.Second

// EventStartUp is the TM(5,1) that the stand-in for LFI sends every 4 s while it is
// in its start-up software. The number and the period are ours.
const EventStartUp uint16 = 1

// Instrument stands in for a science instrument or the ACC. It has none of the
// real one's behaviour beyond this: each side follows its processor's LCL, boots,
// sends housekeeping every second, acknowledges any command of services 6, 8 and
// 18, raises the events it is told to, and sends science in a mode that
// [SetInstrumentMode] has set. Herschel's three boot through
// [dpuboot.ROM], and so wait after switch-on for a Force Boot or an upload.
//
// A power cycle ends a hang, and so do HIFI's reset command and a reset of the ACC.
// When LFI's hang ends
// by itself, LFI repeats [EventStartUp] until it executes a command.
type Instrument struct {
	s      *Spacecraft
	design instrumentDesign
	sides  [2]*processor
	// Faults in force.
	rejecting, ignoring int
}

// processor is one side of an instrument.
type processor struct {
	*Instrument
	rt       mil1553.Address
	terminal *mil1553.Terminal
	rom      *dpuboot.ROM // nil without one
	app      *pus.App
	routine  pus.Reporter
	clock    clock.Unit

	powered, running bool
	hung             bool // until it restarts
	startingUp       bool // until a command
	bootAt, next     pus.Time
	wake             pus.Time // ticks before this would only tell the application the time
	busTime          pus.Time
	hears            bool
	seconds, taken   uint16
	report           [6]byte

	observing observation
	science   pus.Reporter
	samples   []byte
}

func newInstrument(s *Spacecraft, d instrumentDesign) (*Instrument, error) {
	in := &Instrument{s: s, design: d}
	for side := range in.sides {
		p := &processor{Instrument: in, rt: d.bus.Addresses[side], powered: s.Power.IsOn(d.lcls[side])}
		in.sides[side] = p
		if err := p.build(fdir.Side(side)); err != nil {
			return nil, err
		}
	}
	return in, nil
}

func (p *processor) build(side fdir.Side) (err error) {
	s, apid := p.s, p.ReportAPID(side)
	if p.terminal, err = s.terminal(p.rt, p.Name(), pus.ReceiverFunc(p.receive)); err != nil {
		return err
	}
	p.app, err = pus.NewApp(pus.AppConfig{APID: apid, CommandAPID: p.APID(), Out: p.terminal, Clock: &p.clock, OnFailure: s.failed})
	if err != nil {
		return err
	}
	p.routine = p.app.From(apid + 2)
	for _, service := range []uint8{6, 8, 18} {
		p.app.HandleService(service, pus.HandlerFunc(p.execute))
	}
	p.clock.Connect(p.app)
	p.app.HandleService(clock.Service, &p.clock)
	if p.design.bootROM {
		program := dpuboot.SampleProgram(uint64(p.APID()), 64)
		p.rom, err = dpuboot.New(dpuboot.Config{
			APID: apid, CommandAPID: p.APID(), Out: p.terminal, Primary: program, Secondary: program, Running: p.powered,
		})
		if err != nil {
			return err
		}
	}
	p.running = p.powered
	p.terminal.SetPower(p.powered)
	p.app.Tick(s.now)
	return s.Power.Connect(p.design.lcls[side], pcdu.LoadFunc(p.setPower), nil)
}

// Name returns a name such as "PACS".
func (in *Instrument) Name() string { return in.design.bus.Name }

// APID returns the address of the instrument's telecommands.
func (in *Instrument) APID() pus.APID { return in.design.bus.APIDs[0] }

// ReportAPID returns the origin of one side's reports and events.
func (in *Instrument) ReportAPID(side fdir.Side) pus.APID {
	if in.design.oneAPID {
		return in.APID()
	}
	return in.APID() + pus.APID(side&1)
}

// LCL returns the line that powers one side's processor.
func (in *Instrument) LCL(side fdir.Side) uint16 { return in.design.lcls[side&1] }

// ROM returns one side's boot software, or nil if it has none.
func (in *Instrument) ROM(side fdir.Side) *dpuboot.ROM { return in.sides[side&1].rom }

// Side returns the side in use: the one that the bus speaks to, or else one with
// power, or else the nominal one.
func (in *Instrument) Side() fdir.Side {
	return in.s.sideInUse(in.design.bus, in.sides[0].powered, in.sides[1].powered)
}

func (s *Spacecraft) sideInUse(u mil1553.Unit, nominalPowered, redundantPowered bool) fdir.Side {
	if rt, ok := s.Bus.Active(u.Addresses[0]); ok && rt == u.Addresses[1] || !ok && redundantPowered && !nominalPowered {
		return 1
	}
	return 0
}

// Status returns "off", "booting", "running" or "hung", for the side in use.
func (in *Instrument) Status() string {
	switch p := in.sides[in.Side()]; {
	case !p.powered:
		return "off"
	case !p.running:
		return "booting"
	case p.hung:
		return "hung"
	}
	return "running"
}

func (in *Instrument) raise(event pus.Event) error {
	if status := in.Status(); status != "running" {
		return fmt.Errorf("spacecraft: %w: %s is %s", pus.ErrState, in.Name(), status)
	}
	in.sides[in.Side()].awake().Raise(event)
	return nil
}

func (p *processor) setPower(on bool) {
	if on == p.powered {
		return
	}
	p.restart()
	p.powered, p.running, p.hears, p.bootAt = on, false, false, p.s.now+bootTime
	p.wake, p.s.unitsWake = 0, 0
	p.terminal.SetPower(on)
	p.app.Reset()
	if p.rom != nil {
		p.rom.SetPower(on)
	}
}

func (p *processor) restart() {
	p.hung, p.startingUp, p.seconds, p.taken, p.observing = false, false, 0, 0, observation{}
}

// endHang does what the instrument's own watchdog would.
func (p *processor) endHang() {
	if p.hung {
		p.restart()
		p.startingUp = p.design.startUp
	}
}

func (p *processor) receive(packet []byte) error {
	switch {
	case !p.running && p.rom != nil && p.rom.State() == dpuboot.Waiting:
		return p.rom.Receive(packet)
	case !p.running:
		return pus.ErrFull // left unconfirmed, so that the bus reports it
	case p.ignoring > 0:
		return nil
	}
	return p.awake().Receive(packet)
}

func (p *processor) awake() *pus.App {
	p.app.Tick(p.s.unitsAt)
	return p.app
}

var errRejecting = errors.New("the instrument was set to reject commands")

func (p *processor) execute(tc pus.TC) error {
	if p.rejecting > 0 {
		return fmt.Errorf("%w: %w", pus.ErrData, errRejecting)
	}
	if err := p.observe(tc); err != nil {
		return err
	}
	p.taken, p.startingUp = p.taken+1, false
	if p.design.reset != nil && tc.Is(8, 4) && bytes.HasPrefix(tc.Data, p.design.reset) {
		p.restart()
	}
	return nil
}

func (s *Spacecraft) tickProcessors(now pus.Time) {
	s.unitsWake = pus.MaxTime
	for _, p := range s.processors {
		if !p.powered {
			continue
		}
		if now >= p.wake {
			p.tick(now)
		}
		s.unitsWake = min(s.unitsWake, p.wake)
	}
}

func (p *processor) tick(now pus.Time) {
	p.app.Tick(now)
	p.clock.Tick(now)
	if p.rom != nil {
		p.rom.Tick(now)
		p.running = p.rom.State() == dpuboot.Running
	} else if now >= p.bootAt {
		p.running = true
	}
	due := now >= p.next
	if due {
		p.next = now + pus.Second
	}
	if p.running && p.rom == nil { // a ROM is open to the user, so it needs every tick
		p.wake = min(p.next, now-now%pus.Second+pus.Second) // the clock's pulse
	}
	if !due {
		return
	}

	// The bus is ticked last, so the time it gave is that of the tick before.
	busTime, ok := p.terminal.Time()
	if p.hears = ok && busTime != p.busTime; p.hears {
		p.clock.Set(now.Add(-Step), busTime)
	}
	p.busTime = busTime
	if p.design.standby {
		if rt, _ := p.s.Bus.Active(p.rt); rt != p.rt {
			return
		}
	}
	if p.running && !p.hung {
		p.housekeeping()
		p.sendScience()
	}
}

// housekeeping sends TM(3,25): SID, seconds since the start, commands executed.
func (p *processor) housekeeping() {
	p.routine.Report(3, 25, pus.AppendWords(p.report[:0], routineSID, p.seconds, p.taken))
	if p.seconds%10 == 0 {
		p.app.Report(3, 25, pus.AppendWords(p.report[:0], essentialSID, p.seconds, p.taken))
	}
	if p.startingUp && p.seconds%4 == 0 {
		p.app.Raise(pus.Event{Severity: pus.Info, ID: EventStartUp})
	}
	p.seconds++
}
