package fdir

import "fmt"

// Alarm is a failure of level 3 or 4, which hardware answers.
type Alarm uint8

// The alarms, from the least grave.
const (
	CDMUFault   Alarm = iota + 1 // level 3: a watchdog, a processor error or an unusable bus
	ACCFault                     // level 3: the same in the attitude computer
	RateAnomaly                  // level 4, ACC: the spacecraft turns too fast (RA)
	SunPointing                  // level 4, ACC: the Sun is outside its zone (SP)
	BatteryLow                   // level 4, CDMU: depth of discharge (DOD)
	alarmEnd
)

var alarmNames = []string{"", "CDMU fault", "ACC fault", "rate anomaly", "loss of Sun pointing", "battery discharge"}

// String returns words such as "rate anomaly".
func (a Alarm) String() string { return nameOf(alarmNames, a) }

func (a Alarm) level3() bool { return a == CDMUFault || a == ACCFault }

func (a Alarm) computer() Computer {
	if a == CDMUFault || a == BatteryLow {
		return CDMU
	}
	return ACC
}

// line is the input of a level 4 alarm.
type line struct {
	active bool
	glitch bool // it fell before it was confirmed
	filter timer
}

// Raise notes one confirmed alarm, for the next tick. Several of one kind
// between two ticks count as one.
func (m *Manager) Raise(a Alarm) error {
	if err := checkName("alarm", alarmNames, a); err != nil {
		return within("fdir", err)
	}
	m.raised[a], m.wake = true, 0
	return nil
}

// Sense notes the raw state of a level 4 alarm's line. The alarm is confirmed
// when the line has stayed active for [Config.Confirm], and again if it is still
// active that long after an inhibition ends.
func (m *Manager) Sense(a Alarm, active bool) error {
	if a < RateAnomaly || a >= alarmEnd {
		return fmt.Errorf("fdir: %w: alarm %v has no line, want one of level 4", errValue, a)
	}
	if l := &m.lines[a]; active != l.active {
		l.active, l.glitch, m.wake = active, l.glitch || l.filter.running, 0
		if l.filter.stop(); active {
			l.filter.start(m.cfg.Confirm)
		}
	}
	return nil
}

// EnableAlarm switches the recovery from an alarm on or off. A disabled alarm is
// reported as ignored.
func (m *Manager) EnableAlarm(a Alarm, on bool) error {
	if err := checkName("alarm", alarmNames, a); err != nil {
		return within("fdir", err)
	}
	return m.command(func() { m.alarmOff[a] = !on })
}

func (m *Manager) filterLines() {
	for a := RateAnomaly; a < alarmEnd; a++ {
		l := &m.lines[a]
		if l.glitch {
			l.glitch = false
			m.emit(EventAlarmIgnored, uint16(a), uint16(Level4), uint16(reasonTransient))
		}
		if l.filter.expired(m.now) {
			m.raised[a] = true
		} else if l.active && !l.filter.running && m.inhibited(a, Level4) == noReason {
			l.filter.start(m.cfg.Confirm)
		}
	}
}

// inhibited says why an alarm is not recovered (GEF-131, GEF-133, GEF-156, GEF-157).
func (m *Manager) inhibited(a Alarm, level Level) reason {
	c := a.computer()
	switch {
	case m.alarmOff[a]:
		return reasonDisabled
	case level == Level4 && m.mode == Launch:
		return reasonLaunch
	case level >= Level3b && m.mode == Survival && (c == CDMU || m.acms == ACMSSurvival):
		return reasonSurvival
	case level == Level4 && c == ACC && m.acms == ACMSSurvival:
		return reasonACMSSurvival
	}
	return noReason
}

func (m *Manager) runAlarms() {
	for a := alarmEnd - 1; a > 0; a-- {
		if m.raised[a] {
			m.raised[a] = false
			m.answer(a)
		}
	}
}

// answer follows Figures 3.4.4 to 3.4.6 of SP-0209.
func (m *Manager) answer(a Alarm) {
	c := a.computer()
	level := Level4
	if a.level3() {
		if level = Level3a; m.processors[c].Warned {
			level = Level3b
		}
	}
	if why := m.inhibited(a, level); why != noReason {
		m.emit(EventAlarmIgnored, uint16(a), uint16(level), uint16(why))
		return
	}
	m.emit(EventAlarmConfirmed, uint16(a), uint16(level))

	p := &m.processors[c]
	side := p.Side
	switch {
	case level == Level3a:
		p.Warned = true
	case p.Spare:
		side, p.Warned, p.Spare = side.other(), false, false
	default:
		m.emit(EventNoSpareProcessor, uint16(c))
	}

	switch {
	case c == ACC:
		m.restartACC(side, level > Level3a)
	case level < Level4:
		m.restartCDMU(side, byCDMULevel3)
	default:
		m.raiseSignal(SIR)
		if shed := m.cfg.Actions.Shed; shed != nil {
			shed()
		}
		m.emit(EventLoadsShed)
		m.restart(CDMU, side)
		m.enter(Survival, byCDMULevel4)
	}
}
