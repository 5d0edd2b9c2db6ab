package dpuboot

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Config configures a [ROM].
type Config struct {
	// APID is the origin of the reports: 0x400 for HIFI, 0x480 for PACS and
	// 0x500 for SPIRE.
	APID pus.APID
	// CommandAPID is the address of the telecommands, if that is not APID.
	CommandAPID pus.APID
	// Out takes the encoded reports. It is required. After [pus.ErrFull], up to 8
	// wait for a tick.
	Out pus.Receiver
	// Primary and Secondary are the programs in EEPROM; an empty one leaves its
	// partition blank. They have 256 pages between them, except that two copies
	// of one program may share pages.
	Primary, Secondary Program
	// TestTime is how long the memory tests take. The default is 5 s.
	TestTime time.Duration
	// Running makes a unit that has already booted from its primary partition.
	// Otherwise it is off.
	Running bool
}

// State is what a [ROM] is doing.
type State uint8

// The states.
const (
	Off     State = iota
	Testing       // the memory tests are under way
	Waiting       // for telecommands
	Running       // the application has started, and the ROM is silent
)

// String names the state.
func (s State) String() string {
	if s > Running {
		return fmt.Sprintf("state %d", uint8(s))
	}
	return [...]string{"off", "testing", "waiting", "running"}[s]
}

const (
	repeatInterval = 10 * pus.Second
	// unsetTime stamps every report: the boot software has no clock.
	unsetTime  = 0x8000_0000 * pus.Second
	maxWaiting = 8
)

// ROM is the boot software of one DPU, with its memories, which take room only
// once they are used. It is not safe for concurrent use.
type ROM struct {
	cfg                Config
	primary, secondary []chunk
	faults             Faults
	eeprom             *eeprom // built when first read
	now                pus.Time
	dropped            uint64
	volatile
}

// volatile is what a reset clears.
type volatile struct {
	state     State
	origin    Origin
	timing    bool     // the tests have seen their first tick
	due       pus.Time // of the end of the tests, or of the next repeat
	condemned [Secondary + 1]bool
	staged    staging
	loaded    loader

	last    Report
	count   uint16
	events  [pus.Alarm + 1]uint16
	waiting [][]byte
}

// New returns a ROM with healthy memories.
func New(cfg Config) (*ROM, error) {
	cfg.CommandAPID = cmp.Or(cfg.CommandAPID, cfg.APID)
	cfg.TestTime = cmp.Or(cfg.TestTime, 5*time.Second)
	switch err := checkAPIDs(cfg.APID, cfg.CommandAPID); {
	case err != nil:
		return nil, err
	case cfg.Out == nil:
		return nil, fmt.Errorf("dpuboot: %w: Out is nil", pus.ErrConfig)
	case cfg.TestTime < 0:
		return nil, fmt.Errorf("dpuboot: %w: TestTime %v, want 0 or more", pus.ErrConfig, cfg.TestTime)
	case cfg.Running && len(cfg.Primary) == 0:
		return nil, fmt.Errorf("dpuboot: %w: Running needs a Primary program", pus.ErrConfig)
	}
	primary, primaryErr := cutPartition(cfg.Primary)
	secondary, secondaryErr := cutPartition(cfg.Secondary)
	if err := cmp.Or(primaryErr, secondaryErr, checkFit(primary, secondary)); err != nil {
		return nil, fmt.Errorf("%w (%w)", err, pus.ErrConfig)
	}
	cfg.Primary, cfg.Secondary = nil, nil
	r := &ROM{cfg: cfg, primary: primary, secondary: secondary}
	if cfg.Running {
		r.start(Primary, loader{chunks: primary})
	}
	return r, nil
}

func cutPartition(p Program) ([]chunk, error) {
	if len(p) == 0 {
		return nil, nil
	}
	return p.cut()
}

func checkAPIDs(reports, commands pus.APID) error {
	if reports == pus.TimeAPID || max(reports, commands) >= pus.IdleAPID {
		return fmt.Errorf("dpuboot: %w: APID %v and CommandAPID %v, want 0x001 to 0x7FE", pus.ErrConfig, reports, commands)
	}
	return nil
}

// SetPower switches the unit. Switching on starts the tests at the next tick.
// Switching off loses everything but the EEPROM and the faults.
func (r *ROM) SetPower(on bool) {
	if !on {
		r.volatile = volatile{}
	} else if r.state == Off {
		r.state = Testing
	}
}

// Reset restarts a unit that is on, as switching it off and on would.
func (r *ROM) Reset() {
	if r.state != Off {
		r.volatile = volatile{state: Testing}
	}
}

// SetFaults replaces the faults. The tests find them at the next start, and a
// load meets them at once. An error wraps [pus.ErrConfig] and changes nothing.
func (r *ROM) SetFaults(f Faults) error {
	if err := f.check(len(r.primary), len(r.secondary)); err != nil {
		return err
	}
	r.faults, r.eeprom = f.clone(), nil
	return nil
}

// State says what the ROM is doing.
func (r *ROM) State() State { return r.state }

// Origin says where the running application came from, and is 0 if none runs.
func (r *ROM) Origin() Origin { return r.origin }

// Program returns a copy of what has been loaded into program memory, as one
// nameless section for each unbroken run. Compare it with [Program.Equal].
func (r *ROM) Program() Program { return join(r.loaded.chunks) }

// Dropped counts the reports that Out would not take.
func (r *ROM) Dropped() uint64 { return r.dropped }

// Tick ends the tests, and repeats the last report after 10 s with no
// telecommand. However late it comes, it repeats only once.
func (r *ROM) Tick(now pus.Time) {
	r.now = now
	if len(r.waiting) > 0 {
		r.flush()
	}
	if r.state == Testing && !r.timing {
		r.timing, r.due = true, now.Add(r.cfg.TestTime)
	}
	switch {
	case now < r.due:
	case r.state == Testing:
		r.test()
	case r.state == Waiting:
		late := (now - r.due) % repeatInterval
		r.send(r.last)
		r.due -= late
	}
}

func (r *ROM) test() {
	r.state = Waiting
	var inEEPROM []int
	inEEPROM, r.condemned = r.readEEPROM().test()
	for _, t := range []MemoryTest{{ProgramMemory, r.faults.ProgramPages}, {DataMemory, r.faults.DataPages}, {EEPROM, inEEPROM}} {
		for pages := range slices.Chunk(t.Pages, maxListed) {
			r.send(MemoryTest{t.Memory, pages})
		}
	}
	if r.last == nil {
		r.send(Ready{})
	}
}

func (r *ROM) readEEPROM() *eeprom {
	if r.eeprom == nil {
		r.eeprom = newEEPROM(r.primary, r.secondary, &r.faults)
	}
	return r.eeprom
}

func (r *ROM) send(report Report) {
	r.last, r.due = report, r.now+repeatInterval
	e := report.Event()
	r.events[e.Severity]++
	e.Counter = r.events[e.Severity]
	packet, err := pus.HerschelPlanck().AppendTM(nil, pus.TM{
		APID: r.cfg.APID, Count: r.count % (1 << 14), Service: 5, Subtype: uint8(e.Severity), Time: unsetTime, Data: e.Append(nil),
	})
	r.count++
	if err != nil || len(r.waiting) == maxWaiting {
		r.dropped++
		return
	}
	r.waiting = append(r.waiting, packet)
	r.flush()
}

func (r *ROM) flush() {
	for len(r.waiting) > 0 {
		// The packet leaves the queue first, in case Out switches the unit off.
		packet := r.waiting[0]
		r.waiting = r.waiting[1:]
		if err := r.cfg.Out.Receive(packet); errors.Is(err, pus.ErrFull) {
			r.waiting = slices.Insert(r.waiting, 0, packet)
			return
		} else if err != nil {
			r.dropped++
		}
	}
}
