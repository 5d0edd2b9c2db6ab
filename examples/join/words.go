package join

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

type (
	timelineWords  struct{}
	actionWords    struct{}
	procedureWords struct{}
)

func (timelineWords) DescribeTC(tc pus.TC, _ pus.Names) (string, bool) {
	if tc.Service != mtl.Service || tc.Subtype > 2 {
		return "", false
	}
	f := tc.Fields()
	subschedules := make([]uint16, f.Count(2))
	for i := range subschedules {
		subschedules[i] = f.U16()
	}
	if len(subschedules) == 0 || subschedules[0] == 0 {
		return phrase.Either(tc.Subtype == 1, "start", "stop") + " the timeline", true
	}
	return phrase.Either(tc.Subtype == 1, "enable", "disable") + " subschedule " + phrase.Numbers(subschedules), true
}

func (timelineWords) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	notice, _ := mtl.ParseNotice(e)
	why, ok := map[uint16]string{
		mtl.EventSkipped: "is disabled", mtl.EventOverdue: "is overdue", mtl.EventCorrupt: "is corrupt", mtl.EventRefused: "is refused",
	}[e.ID]
	return fmt.Sprintf("timeline: a command to %s in subschedule %d %s, and %s", names.APID(notice.Entry.Ref.APID()),
		notice.Entry.Subschedule, why, phrase.Either(notice.Discarded, "is discarded", "goes out late")), ok
}

func (actionWords) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	if !tc.Is(eat.Service, 4) && !tc.Is(eat.Service, 5) {
		return "", false
	}
	var events []string
	f := tc.Fields()
	for range f.Count(4) {
		if apid, id := pus.APID(f.U16()), f.U16(); apid&1 == 0 {
			events = append(events, names.Event(apid, id))
		}
	}
	return phrase.Either(tc.Subtype == 4, "enable", "disable") + " the actions of " + strings.Join(events, ", "), true
}

func (actionWords) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	return "event/action table: loses the action of " + names.Event(pus.APID(e.Params>>48), uint16(e.Params>>32)),
		e.ID == eat.EventRefused || e.ID == eat.EventOverflow
}

func (procedureWords) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	f := tc.Fields()
	return phrase.Either(tc.Subtype == 3, "start ", "stop ") + names.Procedure(f.U16()), tc.Is(obcp.Service, 3) || tc.Is(obcp.Service, 4)
}

func (procedureWords) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) {
	return "a procedure's event", e.ID >= obcp.EventStarted && e.ID <= obcp.EventTimedOut
}
