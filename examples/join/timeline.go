package join

import (
	"fmt"
	"math"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

const corruptSign bench.Sign = "corrupt command"

func word(n bench.Node) uint16 { return uint16(n.Number(math.MaxUint16)) }

func (j *Joint) addTimeline(c *bench.Catalogue) {
	t := j.parts.Timeline
	c.Describers = append(c.Describers, t)
	c.Commands = append(c.Commands,
		bench.Command{Usage: "timeline-start", Effect: "start the timeline", Build: plain(mtl.Start())},
		bench.Command{Usage: "timeline-stop", Effect: "stop the timeline", Build: plain(mtl.Stop())},
		bench.Command{Usage: "timeline-clear", Effect: "empty and stop the timeline", Build: plain(mtl.Clear())},
		bench.Command{Usage: "subschedule-enable NUMBER...", Effect: "enable subschedules", Build: func(a *bench.Args) pus.TC {
			return mtl.EnableSubschedules(word(a.Next()), a.Words()...)
		}},
		bench.Command{Usage: "subschedule-disable NUMBER...", Effect: "disable subschedules", Build: func(a *bench.Args) pus.TC {
			return mtl.DisableSubschedules(word(a.Next()), a.Words()...)
		}},
	)
	c.Verbs = append(c.Verbs, bench.Verb{Key: "timeline", Effect: "insert in the timeline: {due, subschedule, command or send}", Read: j.schedule})
	c.Faults = append(c.Faults, bench.Fault{
		Name: "mtl-corrupt", Effect: "the timeline's next command is damaged in store", Instant: true, Plan: j.corrupt,
	})
	subschedules := func(key string, want bool) bench.Expectation {
		return each(key, "numbers", func(n bench.Node) []bench.Check {
			id := word(n)
			return []bench.Check{bench.Truth(fmt.Sprint("subschedule ", id), want, "enabled", "disabled", func() bool { return t.SubscheduleEnabled(id) })}
		})
	}
	c.Expectations = append(c.Expectations,
		bench.Expectation{Key: "timeline_running", Effect: "true or false", Read: func(n bench.Node) []bench.Check {
			return []bench.Check{bench.Truth("the timeline", n.Flag(), "running", "stopped", t.Running)}
		}},
		bench.Expectation{Key: "timeline_pending", Effect: "a count, or [LOW, HIGH]", Read: func(n bench.Node) []bench.Check {
			return []bench.Check{n.Range("the count of pending commands", func() (float64, bool) { return float64(t.Len()), true })}
		}},
		subschedules("subschedules_enabled", true), subschedules("subschedules_disabled", false),
	)
	c.States = append(c.States, bench.State{Name: "timeline", Read: func() string { return phrase.Either(t.Running(), "running", "stopped") }})
	c.Remarks = append(c.Remarks, j.heldSubschedules, func() string {
		return phrase.Either(t.Len() > 0, "The timeline still holds "+phrase.Count(t.Len(), "command")+".", "")
	})
	c.Narrators = append(c.Narrators, bench.Narrator{Event: func(line *bench.Entry, report bench.Report) {
		if j.owns(t, report) {
			if line.Kind, line.Text = bench.Detection, "timeline: "+line.Text; report.Event.ID == mtl.EventCorrupt {
				line.Thread, _ = j.run.Follow(corruptSign)
			}
		}
	}})
}

func (j *Joint) schedule(n bench.Node) func() error {
	m := n.Mapping("due", "subschedule", "command", "send")
	due, subschedule, tc := m.Need("due").Time(), uint16(1), m.Command()
	if m.Has("subschedule") {
		subschedule = word(m.Need("subschedule"))
	}
	if n.Checking() && n.OK() && n.Check(j.parts.Timeline.Insert(j.run.Origin().Add(due), subschedule, tc)) {
		j.parts.Timeline.Clear()
		_, err := mtl.Insert(j.profile, 0, subschedule, tc)
		n.Check(err)
	}
	return func() error {
		insert, err := mtl.Insert(j.profile, j.run.Origin().Add(due), subschedule, j.run.Stamp(pus.SourceTimeline, tc))
		if err != nil {
			return err
		}
		line := ""
		if j.run.Telling() {
			line = fmt.Sprintf("schedule for %s, in subschedule %d: %s", phrase.Clock(due), subschedule, j.run.Names().Command(tc))
		}
		return j.run.Send(line, insert)
	}
}

func (j *Joint) corrupt(bench.Mapping) bench.Injection {
	t := j.parts.Timeline
	in := bench.Injection{Signs: []bench.Sign{corruptSign}, Latent: t.Len() > 0}
	in.Start = func() (func(), error) {
		at, ok := t.Next()
		if !ok {
			return nil, fmt.Errorf("%w: the timeline is empty", pus.ErrState)
		}
		return nil, t.Corrupt(t.Between(at, at)[0])
	}
	return in
}

func (j *Joint) heldSubschedules() string {
	return listed("Permanent subschedules disabled", j.disabledSubschedules())
}

func (j *Joint) disabledSubschedules() (numbers []string) {
	for _, rule := range j.parts.Timeline.Status().Rules {
		if !rule.Enabled && rule.Subschedule != 0 {
			numbers = append(numbers, fmt.Sprint(rule.Subschedule))
		}
	}
	return numbers
}
