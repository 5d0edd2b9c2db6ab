package pus

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/phrase"
)

// DescribeTC puts in words the telecommands that an App answers itself, as a
// [Describer]: those of service 17, and of service 14 or, in PUS-C, 5.
func (a *App) DescribeTC(tc TC, names Names) (string, bool) {
	switch tailored := a.cfg.Profile.Tailored(); {
	case tc.Service == serviceTest && parseTest(tc) == nil:
		return "connection test to " + names.APID(tc.APID), true
	case tc.Service == serviceEvent && tailored:
		return a.describeEvents(tc, names)
	case tc.Service == serviceFilter && !tailored:
		return a.describeFilter(tc, names)
	}
	return "", false
}

// DescribeEvent returns false, as an App has no events of its own. It completes [Describer].
func (a *App) DescribeEvent(Event, Names) (string, bool) { return "", false }

func (a *App) describeEvents(tc TC, names Names) (string, bool) {
	ids, err := a.parseEventRequest(tc)
	events := phrase.List(phrase.Each(ids, func(id uint16) string { return names.Event(a.cfg.APID, id) }), "no event")
	switch {
	case err != nil:
		return "", false
	case tc.Subtype == subtypeEnableEvents:
		return "enable the reports of " + events, true
	case tc.Subtype == subtypeDisableEvents:
		return "disable the reports of " + events, true
	}
	return "list the disabled events of " + names.APID(a.cfg.APID), true
}

func (a *App) describeFilter(tc TC, names Names) (string, bool) {
	kinds, err := parseFilterRequest(tc)
	packets := phrase.List(phrase.Each(kinds, func(k PacketKind) string {
		switch {
		case k.ID == 0:
			return fmt.Sprintf("every TM(%d,%d) of %s", k.Service, k.Subtype, names.APID(a.cfg.APID))
		case k.Service == serviceEvent:
			return "the reports of " + names.Event(a.cfg.APID, k.ID)
		}
		return fmt.Sprintf("TM(%d,%d) of %s with ID %d", k.Service, k.Subtype, names.APID(a.cfg.APID), k.ID)
	}), "no packet")
	switch {
	case err != nil:
		return "", false
	case tc.Subtype == 1:
		return "enable " + packets, true
	case tc.Subtype == 2:
		return "disable " + packets, true
	}
	return "list the enabled packets of " + names.APID(a.cfg.APID), true
}
