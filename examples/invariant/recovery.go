package invariant

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// documented returns the table of a procedure that is still the mission's own.
func (c *Checker) documented(id obcp.ID) (table, bool) {
	t, ok := tables[c.s.Mission()][id]
	return t, ok && !c.replaced[id] && !slices.ContainsFunc(c.s.Config().Procedures, func(p obcp.Procedure) bool { return p.ID == id })
}

// checkEntries holds the table at the start against the documents.
func (c *Checker) checkEntries() {
	for _, u := range c.units {
		for _, event := range slices.Sorted(maps.Keys(entries[u.Name])) {
			id, handling, apids := entries[u.Name][event], eat.Always, []pus.APID{spacecraft.CDMS}
			if !slices.Contains(u.busEvents[:], event) {
				handling, apids = eat.AFOOnly, []pus.APID{u.APIDs[0], u.APIDs[0] + 1}
			}
			for side, apid := range apids {
				key := eat.Key{APID: apid, Event: event}
				if side == 1 && u.Name == "LFI" || slices.ContainsFunc(c.s.Config().Entries, func(e eat.Entry) bool { return e.Key == key }) {
					continue
				}
				t := tables[c.s.Mission()][id]
				values := slices.Clone(t.defaults)
				if t.side > 0 {
					values[t.side-1] = uint64(side)
				}
				e, _ := c.s.Actions.Entry(key)
				starts := same(e.Action, obcp.Start(id, obcp.Args(values...)...)) || side == 0 && same(e.Action, obcp.Start(id)) || t.side == 0 && same(e.Action, obcp.Start(id))
				if !starts || e.Disabled || e.Handling != handling {
					c.fail(Recovery, "entry", "the entry for %s is not that of TN-1072", c.eventName(key))
				}
			}
		}
	}
}

// follow keeps the steps of a documented procedure, and holds them against its table at the end.
func (c *Checker) follow(r *watch.Run, step obcp.Step) {
	t, ok := c.documented(r.ID)
	switch steps, kept := c.steps[r]; {
	case step.Kind == obcp.StepStart && ok && !strings.HasPrefix(r.Name, "procedure ") && c.watch.Executing() != nil:
		c.steps[r] = nil // one that was uploaded has no name, and one started from Go no known arguments
	case !kept:
	case step.Kind != obcp.StepEnd:
		if word := c.word(step); word != "" {
			c.checkBranch(r, t, steps, word)
			c.steps[r] = append(steps, word)
		}
	default:
		delete(c.steps, r)
		if !ok || step.Err == obcp.ErrStopped {
			return
		}
		if c.checkBranch(r, t, steps, ""); step.Err != nil {
			c.fail(Recovery, r.Name, "%s fails: %v", r.Name, step.Err)
		} else if pattern := t.pattern(r.Args); pattern != nil && !pattern.MatchString(strings.Join(append(steps, ""), " ")) {
			c.fail(Recovery, r.Name, "%s does not keep to its table in TN-1072; its steps were: %s", r.Name, strings.Join(steps, " "))
		}
	}
}

// checkBranch wants a step that a table makes optional to be taken if, and only if, its
// condition holds. next follows steps, and is empty at the end.
func (c *Checker) checkBranch(r *watch.Run, t table, steps []string, next string) {
	if r.ID == modeProcedure && t.steps != "" && len(steps) == 0 && (next == "") != (c.s.FDIR.Mode() == fdir.Survival) {
		c.fail(Recovery, "branch", "%s takes the wrong branch for %v mode", r.Name, c.s.FDIR.Mode())
	}
	// A procedure that would undo this one is stopped before the entries are disabled, and again before the hold.
	_, rest, guarded := strings.Cut(t.steps, "( stop:")
	if !guarded {
		return
	}
	rival, _, _ := strings.Cut(rest, " ")
	runs := slices.ContainsFunc(c.watch.Runs(), func(o *watch.Run) bool { return !o.Ended && fmt.Sprintf("%X", uint16(o.ID)) == rival })
	stop := "stop:" + rival
	passed := (strings.HasPrefix(next, "disarm:") || strings.HasPrefix(next, "hold:")) && (len(steps) == 0 || steps[len(steps)-1] != stop)
	if next == stop && !runs || passed && runs {
		c.fail(Recovery, "branch", "%s %s", r.Name, phrase.Either(runs, "does not stop the procedure that would undo it", "stops a procedure that is not running"))
	}
}

// hearLFI notes an event of LFI among the steps of the procedure that awaits one.
func (c *Checker) hearLFI() {
	for r, steps := range c.steps {
		if r.ID == checkLFI && len(steps) > 0 && strings.HasPrefix(steps[len(steps)-1], "await:") {
			c.steps[r] = append(steps, "heard")
		}
	}
}

// patterns keeps the expressions for default arguments, which are costly to compile.
var patterns sync.Map

var bySide = regexp.MustCompile(`<(\w+)\|(\w+)>`)

// pattern returns nil for a count that an expression cannot hold.
func (t table) pattern(args []obcp.Arg) *regexp.Regexp {
	values := slices.Clone(t.defaults)
	for _, a := range args {
		values[a.Param-1] = a.Value // the engine has accepted them
	}
	key := fmt.Sprint(values, t.steps)
	if known, ok := patterns.Load(key); ok {
		return known.(*regexp.Regexp)
	}
	if slices.Equal(values[min(2, len(values)):], []uint64{0}) {
		return nil // no attempt at all
	}
	steps := bySide.ReplaceAllString(t.steps, phrase.Either(t.side > 0 && values[t.side-1] == 1, "$2", "$1"))
	for i, v := range values {
		steps = strings.ReplaceAll(steps, fmt.Sprint("$", i+1), fmt.Sprint(v))
	}
	text := "^"
	for word := range strings.FieldsSeq(steps) {
		switch word[0] {
		case '(', '|', ')':
			text += word
		default:
			text += regexp.QuoteMeta(word) + " "
		}
	}
	pattern, _ := regexp.Compile(text + "$")
	if slices.Equal(values, t.defaults) {
		patterns.Store(key, pattern)
	}
	return pattern
}

// word gives a step as the tables have it, or "" for one that they leave out.
func (c *Checker) word(step obcp.Step) string {
	switch step.Kind {
	case obcp.StepWait:
		return fmt.Sprint("wait:", step.Duration.Seconds())
	case obcp.StepAwait:
		return fmt.Sprint("await:", step.Duration.Seconds())
	case obcp.StepRaise:
		return fmt.Sprintf("raise:%X", step.Event.ID)
	case obcp.StepSend:
		if step.TC.APID == spacecraft.CDMS {
			return c.centralWord(step.TC)
		}
		f, a, b := step.TC.Fields(), step.TC.Service, uint16(step.TC.Subtype)
		if a == serviceFunction {
			a, b = f.U8(), uint16(f.U8())
		} else if a == serviceProcedures {
			b = f.U16()
		}
		return fmt.Sprintf("%s:%d.%d", c.s.NameOf(step.TC.APID), a, b)
	}
	return ""
}

func (c *Checker) centralWord(tc pus.TC) string {
	f := tc.Fields()
	switch {
	case tc.Is(serviceProcedures, 3):
		return fmt.Sprintf("start:%X", f.U16())
	case tc.Is(serviceProcedures, 4):
		return fmt.Sprintf("stop:%X", f.U16())
	case tc.Is(serviceActions, 4), tc.Is(serviceActions, 5):
		return phrase.Either(tc.Subtype == 4, "arm:", "disarm:") + c.keyWords(&f)
	case tc.Is(serviceTimeline, 1), tc.Is(serviceTimeline, 2):
		var numbers []string
		for range f.Count(2) {
			numbers = append(numbers, fmt.Sprint(f.U16()))
		}
		return phrase.Either(tc.Subtype == 1, "release:", "hold:") + strings.Join(numbers, ",") + phrase.Either(f.U16() == 0, "", "/APIDs")
	}
	function, activity, f, _ := tc.Activity()
	switch first := f.U16(); {
	case function == functionPower && (activity == 3 || activity == 5):
		return fmt.Sprint(phrase.Either(activity == 3, "off:", "on:"), first)
	case function == functionMarks:
		return fmt.Sprintf("%s:%X", phrase.Either(activity == activityMarkOn, "warm", "cold"), first)
	case function == functionBus && activity == 1:
		rt, values, mask := readConfigure(tc)
		return fmt.Sprint("rt", uint8(rt), phrase.Either(!mask.Has(mil1553.On), "", phrase.Either(values.Has(mil1553.On), "+", "-")))
	case function == functionBus && activity == 5 && pus.Source(f.U16()) == pus.SourceGround && f.U16() == 0:
		return "bar:" + c.s.NameOf(pus.APID(first))
	}
	return tc.String()
}

// keyWords lists events in order, with a star for one that is named on both sides.
func (c *Checker) keyWords(f *pus.Fields) string {
	sides := map[uint16]int{}
	for range f.Count(4) {
		side, event := f.U16()&1, f.U16()
		sides[event] |= 1 << side
	}
	var words []string
	for _, event := range slices.Sorted(maps.Keys(sides)) {
		words = append(words, fmt.Sprintf("%X%s", event, [...]string{2: " redundant", 3: "*"}[sides[event]]))
	}
	return strings.Join(words, ",")
}
