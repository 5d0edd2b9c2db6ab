package spacecraft

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

// Unit finds a unit on the bus, or the CDMS, by name in either case. "cooler"
// stands for SCE and "ACMS" for ACC.
func (s *Spacecraft) Unit(name string) (mil1553.Unit, error) {
	want := strings.ToUpper(name)
	if alias, ok := map[string]string{"COOLER": "SCE", "ACMS": "ACC", "CDMU": "CDMS"}[want]; ok {
		want = alias
	}
	var names []string
	for _, u := range append(s.Units(), mil1553.Unit{Name: "CDMS", APIDs: []pus.APID{CDMS}}) {
		if names = append(names, u.Name); u.Name == want {
			return u, nil
		}
	}
	return mil1553.Unit{}, fmt.Errorf("%w (%s has %s)", suggest.Unknown("unit", name, names), s.cfg.Mission, strings.Join(names, ", "))
}

// NameOf returns the unit that sends from or listens at an APID, or the number.
func (s *Spacecraft) NameOf(apid pus.APID) string {
	if apid&^3 == CDMS {
		return "CDMS"
	}
	for _, u := range s.Units() {
		if len(u.APIDs) > 0 && u.APIDs[0] == apid&^7 && apid&7 <= scienceAPID+1 {
			return u.Name
		}
	}
	return "APID " + apid.String()
}

// Instrument finds a stand-in by name, or returns nil.
func (s *Spacecraft) Instrument(name string) *Instrument {
	u, _ := s.Unit(name)
	for _, in := range s.Instruments {
		if in.Name() == u.Name {
			return in
		}
	}
	return nil
}

// Raise has a unit send an event from its side in use. If the unit's software is
// not running, the error wraps [pus.ErrState].
func (s *Spacecraft) Raise(unit string, event pus.Event) error {
	u, err := s.Unit(unit)
	switch {
	case err != nil:
		return err
	case len(u.APIDs) == 0:
		return fmt.Errorf("%s sends no packets", u.Name)
	case u.APIDs[0] == CDMS:
		s.forced(u.Name, event)
		s.app.Raise(event)
		return nil
	case s.Instrument(unit) != nil:
		err = s.Instrument(unit).raise(event)
	default:
		err = s.Cooler.raise(event)
	}
	if err == nil {
		s.forced(u.Name, event) // the event waits in its terminal
	}
	return err
}

// EventName returns what the mission documents call an event of an instrument or
// a procedure, if they name it.
func (s *Spacecraft) EventName(apid pus.APID, id uint16) (string, bool) {
	name, ok := s.design.events[eat.Key{APID: apid &^ 1, Event: id}]
	return name, ok
}
