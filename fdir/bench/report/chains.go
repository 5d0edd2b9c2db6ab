package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
)

const (
	maxFaults     = 100
	maxOthers     = 20
	maxChainLines = 200
	// chainBudget is in bytes of HTML, for all the chains' lines.
	chainBudget   = 500 << 10
	maxStageItems = 3
	maxProcedures = 6 // in one stage
	maxStageText  = 160
)

// chain is the lines of one thread of the story.
type chain struct {
	Number  int // of the fault, from 1; 0 if an event began it
	Lines   []line
	Omitted int
	Stages  [4]stage
	End     time.Duration
	// Ground says when ground learned of the fault, in a scenario with passes.
	Ground string
}

// stage sums up one link of a chain by its first few items.
type stage struct {
	Title string
	Kind  bench.Kind
	Items []item
	More  int
}

type item struct {
	After time.Duration // since the chain began
	Text  string
	Bad   bool
	// Steps counts a procedure's steps, and Gist gives the first that act on a unit.
	Steps int
	Gist  string
}

func (it *item) extend(text string) {
	for _, routine := range []string{"wait", "disable the actions", "enable the actions", "declare ", "mark ", "stop "} {
		if strings.HasPrefix(text, routine) {
			return
		}
	}
	switch {
	case it.Gist == "":
		it.Gist = clip(text, maxStageText)
	case len(it.Gist)+len(text) < maxStageText*3/4 && !strings.HasSuffix(it.Gist, "…"):
		it.Gist += "; " + text
	case !strings.HasSuffix(it.Gist, "…"):
		it.Gist += "; …"
	}
}

type chains struct {
	Faults, Others               []*chain
	OmittedFaults, OmittedOthers int
	byThread                     map[int]*chain
	newest                       int // threads begin in the order of their numbers
	cost                         int
	passes                       bool
}

// add returns the number of the fault that the line is tied to, or 0.
func (cs *chains) add(l line) int {
	if l.thread > cs.newest {
		cs.newest = l.thread
		cs.begin(l)
	}
	c := cs.byThread[l.thread]
	if c == nil {
		return 0
	}
	if len(c.Lines) == 0 || len(c.Lines) < maxChainLines && cs.cost < chainBudget {
		c.Lines, cs.cost = append(c.Lines, l), cs.cost+l.cost()
	} else {
		c.Omitted++
	}
	c.sum(l)
	return c.Number
}

func (cs *chains) begin(l line) {
	c := &chain{Stages: [4]stage{
		{Title: "Detection", Kind: bench.Detection}, {Title: "Action", Kind: bench.Action},
		{Title: "Procedure", Kind: bench.Procedure}, {Title: "Outcome", Kind: bench.Outcome},
	}}
	switch {
	case l.Kind == bench.Injected && len(cs.Faults) == maxFaults:
		cs.OmittedFaults++
		return
	case l.Kind == bench.Injected:
		cs.Faults, c.Number = append(cs.Faults, c), len(cs.Faults)+1
		if cs.passes {
			c.Ground = "ground has no report of it"
		}
	case len(cs.Others) == maxOthers:
		cs.OmittedOthers++
		return
	default:
		cs.Others, c.Stages[0].Title = append(cs.Others, c), "Event"
	}
	if cs.byThread == nil {
		cs.byThread = map[int]*chain{}
	}
	cs.byThread[l.thread] = c
}

func (c *chain) sum(l line) {
	it := item{After: l.At - c.Lines[0].At, Text: clip(l.Text, maxStageText), Bad: l.Kind == bench.Failure}
	detection, action, procedure, outcome := &c.Stages[0], &c.Stages[1], &c.Stages[2], &c.Stages[3]
	switch {
	case l.Kind == bench.Injected:
		c.End = l.At
		return
	case l.Kind == bench.Mend:
		return
	case l.Kind == bench.Learned:
		c.Ground = fmt.Sprintf("ground learned of it at %s, after %s", phrase.Clock(l.At), span(it.After))
		return
	case l.Kind == bench.Detection, detection.Items == nil:
		detection.add(it) // whatever shows first is how the fault became known
		if l.Kind == bench.Action {
			action.add(it) // a watchdog detects and acts in one
		}
	case l.Kind == bench.Action:
		action.add(it)
	case l.Kind == bench.Procedure:
		procedure.addStep(l)
	default:
		if strings.HasSuffix(l.Who, ":") {
			procedure.addStep(l) // a finding is a step too
		}
		outcome.addOutcome(it)
	}
	c.End = l.At
}

func (s *stage) add(it item) {
	if len(s.Items) < maxStageItems {
		s.Items = append(s.Items, it)
	} else {
		s.More++
	}
}

// addOutcome makes room by dropping the latest item that is none of these: the first
// failure, the last outcome that is no failure, and the last of all.
func (s *stage) addOutcome(it item) {
	if s.Items = append(s.Items, it); len(s.Items) <= maxStageItems {
		return
	}
	firstBad, lastGood := slices.IndexFunc(s.Items, func(it item) bool { return it.Bad }), -1
	for i, it := range s.Items {
		if !it.Bad {
			lastGood = i
		}
	}
	drop := maxStageItems - 1
	for drop == firstBad || drop == lastGood {
		drop--
	}
	s.Items, s.More = slices.Delete(s.Items, drop, drop+1), s.More+1
}

// addStep keeps one item for each procedure.
func (s *stage) addStep(l line) {
	name := clip(strings.TrimSuffix(l.Who, ":"), maxStageText)
	i := slices.IndexFunc(s.Items, func(it item) bool { return it.Text == name })
	if i < 0 && len(s.Items) == maxProcedures {
		s.More++
		return
	}
	if i < 0 {
		i, s.Items = len(s.Items), append(s.Items, item{Text: name})
	}
	if s.Items[i].Steps++; l.Kind == bench.Procedure {
		s.Items[i].extend(strings.TrimPrefix(l.Text, l.Who+" "))
	}
}

// Summary says how soon a fault showed, and how long its consequences went on.
func (c *chain) Summary() string {
	found := c.Stages[0].Items
	if found == nil {
		return "no report is tied to it"
	}
	text := "detected at once"
	if found[0].After > 0 {
		text = "detected after " + span(found[0].After)
	}
	if took := c.End - c.Lines[0].At; took-found[0].After >= time.Second {
		text += fmt.Sprint(", last step after ", span(took))
	}
	return text
}
