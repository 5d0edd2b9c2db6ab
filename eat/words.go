package eat

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus"
)

// DescribeTC puts a telecommand of service 19 in words, as a [pus.Describer].
func (t *Table) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := parse(t.cfg.Profile, tc)
	if err != nil {
		return "", false
	}
	switch r.subtype {
	case subtypeAdd:
		return "add " + phrase.List(phrase.Each(r.additions, func(a addition) string {
			action := "a damaged command"
			if a.err == nil {
				action = names.Command(a.Action.To(cmp.Or(a.Action.APID, tc.APID)))
			}
			return fmt.Sprintf("the action of %s (%s)", names.Event(a.Key.APID, a.Key.Event), action)
		}), "no action"), true
	case subtypeDelete:
		return "delete the actions of " + describeKeys(r.keys, names), true
	case subtypeEnable:
		return "enable the actions of " + describeKeys(r.keys, names), true
	case subtypeDisable:
		return "disable the actions of " + describeKeys(r.keys, names), true
	case subtypeClear:
		return "clear the event/action table", true
	case subtypeStart:
		return "start the event/action table", true
	case subtypeStop:
		return "stop the event/action table", true
	}
	if len(r.keys) > 0 {
		return "report the actions of " + describeKeys(r.keys, names), true
	}
	return "report the event/action table", true
}

// describeKeys gives each name once, and groups the events that have none by their
// application, whose two sides may share a name.
func describeKeys(keys []Key, names pus.Names) string {
	var order []string
	numbers := map[string][]string{}
	for _, k := range keys {
		name, number := names.Event(k.APID, k.Event), ""
		if rest, unnamed := strings.CutPrefix(name, names.APID(k.APID)+" event "); unnamed {
			name, number = names.APID(k.APID), rest
		}
		if !slices.Contains(order, name) {
			order = append(order, name)
		}
		if number != "" && !slices.Contains(numbers[name], number) {
			numbers[name] = append(numbers[name], number)
		}
	}
	for i, name := range order {
		if len(numbers[name]) > 0 {
			order[i] += " " + phrase.Numbered("event", numbers[name])
		}
	}
	return cmp.Or(strings.Join(order, " and "), "no event")
}

// DescribeEvent puts one of the table's events in words, as a [pus.Describer].
func (t *Table) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	lost := "the event/action table loses the action of " + names.Event(pus.APID(e.Params>>48), uint16(e.Params>>32))
	switch detail := uint32(e.Params); {
	case e.ID == t.cfg.Events.Refused:
		return fmt.Sprintf("%s (%v)", lost, pus.FailureCode(detail)), true
	case e.ID != t.cfg.Events.Overflow:
		return "", false
	case detail > 1:
		return fmt.Sprintf("%s and %d more (its queue is full)", lost, detail-1), true
	}
	return lost + " (its queue is full)", true
}
