package fdir

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/pus"
)

// Manager runs the modes and the failure management of one spacecraft. It is
// not safe for concurrent use.
type Manager struct {
	cfg Config
	context

	now  pus.Time
	wake pus.Time // Tick has nothing to do before it

	started  bool
	restored bool
	repairs  uint64 // of the memory, as last reported
	lost     uint8  // a bit for each part of the memory reported lost

	raised   [alarmEnd]bool
	lines    [alarmEnd]line
	signals  [signalCount]timer
	pending  []uint16 // occurrences of each detection since the last tick
	counts   []uint16 // occurrences towards each threshold
	watchers []int    // the detections that an event triggers
	outbox   []outgoing
	selected [2]selection

	separating bool
	heard      bool
	accCutOff  bool
	armed      armedCommand

	separation, silence, accLink, arm timer
	timers                            []*timer
}

// New returns a manager. If cfg.Memory holds a context from an earlier run, the
// manager takes it up, and its first tick is a reset of the CDMU. If that context
// or the survival set is unreadable the error wraps [pus.ErrCorrupt].
func New(cfg Config) (*Manager, error) {
	cfg.setDefaults()
	if err := cfg.check(); err != nil {
		return nil, fmt.Errorf("fdir: %w: %v", pus.ErrConfig, err)
	}
	if cfg.Memory == nil {
		var err error
		if cfg.Memory, err = sgm.New(sgm.Config{}); err != nil {
			return nil, err
		}
	}
	m := &Manager{cfg: cfg, pending: make([]uint16, len(cfg.Detections)), counts: make([]uint16, len(cfg.Detections))}
	m.timers = []*timer{&m.separation, &m.silence, &m.accLink, &m.arm}
	for i := range m.signals {
		m.timers = append(m.timers, &m.signals[i])
	}
	for i := range m.lines {
		m.timers = append(m.timers, &m.lines[i].filter)
	}
	for i, d := range cfg.Detections {
		if d.APID != 0 || d.Event != 0 {
			m.watchers = append(m.watchers, i)
		}
	}
	if err := m.open(); err != nil {
		return nil, err
	}
	return m, nil
}

// Tick acts on the inputs since the last tick and on the timers. The first tick
// also applies the starting mode through [Actions], which starts or stops the
// timeline: tick once before enabling any subschedule.
func (m *Manager) Tick(now pus.Time) {
	m.now = now
	if now >= m.wake || m.cfg.Memory.Repairs() != m.repairs {
		m.work()
	}
}

func (m *Manager) work() {
	m.start()
	m.wake = pus.MaxTime // an input during the work lowers it again
	m.noteSeparation()
	m.noteGround()
	m.schedule()

	m.lowerSignals()
	if m.separation.expired(m.now) && m.mode == Launch {
		m.enter(SunAcquisition, bySeparation)
	}
	m.watchGround()
	m.watchACMS()
	m.filterLines()
	m.runDetections()
	m.runAlarms()
	m.runSelections()
	m.flush()

	m.save()
	if n := m.cfg.Memory.Repairs(); n != m.repairs {
		m.emit(EventMemoryRepaired, uint16(min(n-m.repairs, 0xFFFF)))
		m.repairs = n
	}
	m.wake = min(m.wake, m.schedule())
}

// start applies the starting mode, once.
func (m *Manager) start() {
	if m.started {
		return
	}
	m.started = true
	for i := range m.units {
		m.tellUnit(i)
	}
	if m.mode != Launch {
		m.silence.start(m.cfg.Outage.After)
	}
	if !m.restored {
		m.tellMode()
		return
	}
	if m.outage {
		m.silence.start(m.cfg.Outage.Every)
	}
	if m.separated && m.mode == Launch {
		m.separation.start(m.cfg.SeparationDelay)
	}
	m.restartCDMU(m.processors[CDMU].Side, byRestart)
}

// command runs a change that was checked already.
func (m *Manager) command(change func()) error {
	m.start()
	change()
	m.wake = 0
	return m.save()
}

// A timer counts from the tick at or after its start, so it never runs short.
type timer struct {
	span           time.Duration
	end            pus.Time
	fresh, running bool
}

func (t *timer) start(span time.Duration) { *t = timer{span: span, fresh: true, running: true} }
func (t *timer) stop()                    { *t = timer{} }

// expired is true once.
func (t *timer) expired(now pus.Time) bool {
	if !t.running || t.fresh || now < t.end {
		return false
	}
	t.stop()
	return true
}

// schedule dates the fresh timers and returns the first end.
func (m *Manager) schedule() pus.Time {
	first := pus.MaxTime
	for _, t := range m.timers {
		if t.fresh {
			t.end, t.fresh = m.now.Add(t.span), false
		}
		if t.running {
			first = min(first, t.end)
		}
	}
	return first
}

// Status is the state of the spacecraft as a whole.
type Status struct {
	Mode       Mode
	Autonomy   Autonomy
	Link       Link
	ACMS       ACMSMode
	Pointing   Pointing
	Processors [2]Processor // by [Computer]
	Signals    [3]bool      // by [Signal]
	Outage     bool         // ground has been silent for too long
}

// Mode returns the current mode.
func (m *Manager) Mode() Mode { return m.mode }

// Autonomy returns the current autonomy.
func (m *Manager) Autonomy() Autonomy { return m.autonomy }

// Status returns the current state. It does not allocate.
func (m *Manager) Status() Status {
	s := Status{
		Mode: m.mode, Autonomy: m.autonomy, Link: m.link, ACMS: m.acms, Pointing: m.pointing(),
		Processors: m.processors, Outage: m.outage,
	}
	for i, t := range m.signals {
		s.Signals[i] = t.running
	}
	return s
}
