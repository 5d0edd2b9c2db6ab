package modes

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts the machine's telecommand in words, as a [pus.Describer].
func (m *Machine) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	id, err := m.decode(tc)
	if err != nil {
		return "", false
	}
	return "enter mode " + m.name(id), true
}

// DescribeEvent puts one of the machine's events in words, as a [pus.Describer].
func (m *Machine) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) {
	a, b, c := uint16(e.Params>>48), uint16(e.Params>>32), uint16(e.Params>>16)
	switch e.ID {
	case m.cfg.Events.Entered:
		why := map[cause]string{byTime: ", as its time is up", byReset: " after a reset"}[cause(c)]
		if a == b {
			return fmt.Sprintf("mode %s is entered again%s", m.name(b), why), true
		}
		return fmt.Sprintf("mode changes from %s to %s%s", m.name(a), m.name(b), why), true
	case m.cfg.Events.Lost:
		return fmt.Sprintf("the entry to mode %s loses %d of its commands: %v", m.name(a), b, pus.FailureCode(c)), true
	}
	return "", false
}

func (m *Machine) name(id uint16) string {
	if found := m.byID(id); found != nil {
		return found.Name
	}
	return fmt.Sprint(id, " (unknown)")
}
