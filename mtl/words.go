package mtl

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts a telecommand of service 11 in words, as a [pus.Describer]. It
// gives time tags in UTC.
func (t *Timeline) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := parse(t.cfg.Profile, tc)
	if err != nil {
		return "", false
	}
	host := cmp.Or(t.cfg.APID, tc.APID)
	switch r.verb {
	case verbEnable:
		return r.describeSwitch("enable", "start", names), true
	case verbDisable:
		return r.describeSwitch("disable", "stop", names), true
	case verbClear:
		return "clear the timeline", true
	case verbStatus:
		return "report the status of the timeline", true
	case verbInsert:
		return "schedule " + phrase.List(phrase.Each(r.insertions, func(i insertion) string {
			what := "a damaged command"
			if i.err == nil {
				what = `"` + names.Command(i.tc.To(cmp.Or(i.tc.APID, host))) + `"`
			}
			return fmt.Sprintf("%s at %s in subschedule %d", what, date(i.at), i.subschedule)
		}), "no command"), true
	case verbShift:
		return fmt.Sprintf("shift %s by %v", r.describeCommands(host, names), r.offset), true
	case verbDelete:
		return "delete " + r.describeCommands(host, names), true
	case verbList:
		return "report " + r.describeCommands(host, names), true
	}
	return "summarise " + r.describeCommands(host, names), true
}

func date(t pus.Time) string { return t.UTC().Round(1e6).Format("2006-01-02 15:04:05.999") }

func (r request) describeSwitch(verb, whole string, names pus.Names) string {
	s := r.selection
	text := verb + " " + phrase.Numbered("subschedule", s.Subschedules)
	switch all := len(s.Subschedules) == 0 || slices.Equal(s.Subschedules, []uint16{0}); {
	case r.aim == bySubschedules && len(s.Subschedules) == 0:
		return verb + " every subschedule"
	case r.aim == bySubschedules || !all:
	case len(s.APIDs) == 0:
		return whole + " the timeline"
	default:
		text = verb + " the timeline"
	}
	if len(s.APIDs) > 0 {
		text += " for " + phrase.List(phrase.Each(s.APIDs, names.APID), "")
	}
	return text
}

func (r request) describeCommands(host pus.APID, names pus.Names) string {
	switch r.aim {
	case bySeries:
		return fmt.Sprintf("%s to %s from %s in subschedule %d",
			phrase.Count(r.n, "stored command"), names.APID(cmp.Or(r.first.Ref.APID(), host)), date(r.first.At), r.first.Subschedule)
	case byIDs:
		return phrase.List(phrase.Each(r.ids, func(id RequestID) string {
			return fmt.Sprintf("stored command %d to %s", id.Count, names.APID(cmp.Or(id.APID, host)))
		}), "no stored command")
	}
	text, f := "all stored commands", r.filter
	if f.from > 0 {
		text += " from " + date(f.from)
	}
	if f.to < pus.MaxTime {
		text += " up to " + date(f.to)
	}
	if len(f.subschedules) > 0 {
		text += " in " + phrase.Numbered("subschedule", f.subschedules)
	}
	return text
}

// DescribeEvent puts one of the timeline's events in words, as a [pus.Describer].
func (t *Timeline) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	ids := t.cfg.Events
	i := slices.Index([]uint16{ids.Skipped, ids.Overdue, ids.Corrupt, ids.Refused}, e.ID)
	notice, err := ParseNotice(e)
	if i < 0 || err != nil {
		return "", false
	}
	fate := "goes out late"
	if notice.Discarded {
		fate = "is discarded"
	}
	return fmt.Sprintf("a command to %s in subschedule %d is %s, and %s", names.APID(notice.Entry.Ref.APID()),
		notice.Entry.Subschedule, [...]string{"disabled", "overdue", "corrupt", "refused"}[i], fate), true
}
