// Package join joins the timeline, the event/action table, the procedures, the
// power unit and the data pool to the bench. From those that a spacecraft has, it
// fills a [bench.Catalogue] with their commands, steps, faults, expectations,
// values and lanes, and with their part in the story. A power line is an LCL, a
// latching current limiter.
//
// The kit and both assembled spacecraft use it. To use it with your own wiring,
// make a [Joint] first, give its methods to the components as their hooks, and
// call [Joint.Fill] when they are built. examples/cubesat-ops does so.
package join

import (
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/internal/watch"
	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// Parts are the components of the spacecraft's computer. Any may be nil.
type Parts struct {
	Timeline   *mtl.Timeline
	Actions    *eat.Table
	Procedures *obcp.Engine
	Power      *pcdu.Unit
	Pool       *hk.Pool

	// ProcedurePrefixes may stand before a procedure's name in a scenario.
	ProcedurePrefixes []string
	// Recovery, if set, gives the story's thread for a command of [pus.SourceFDIR]
	// that is not the event/action table's.
	Recovery func() (thread int)
	// EntryFor, if set, gives the key of the entry of Actions that answers an event,
	// where that may not be the event's own.
	EntryFor func(event eat.Key) eat.Key
	// Checked, if set, adds the invariants of the components to campaigns.
	Checked *Checked
	// MayLose, if set, is told which lines the step "action" lets an entry cost, or nil
	// if it does not say. It is for a subject that has a checker of its own.
	MayLose func(entry eat.Key, lcls []uint16)
}

// Joint joins one subject to its run. It is not safe for concurrent use.
type Joint struct {
	run     *bench.Run
	profile pus.Profile
	parts   Parts
	watch   *watch.Watch  // nil unless the run has checkers
	radio   *watch.Radio  // likewise, and passes
	maxWait time.Duration // the router's

	added     map[eat.Key]bool // by the step "action"
	started   map[obcp.ID]bool
	reachStep func(name string) // nil unless coverage is measured
	running   map[obcp.ID]*procedureRun
}

// New makes the joint for a run, in bench.Model.New.
func New(run *bench.Run) *Joint {
	return &Joint{
		run: run, profile: run.Scenario().Model().Profile,
		added: map[eat.Key]bool{}, started: map[obcp.ID]bool{}, running: map[obcp.ID]*procedureRun{},
	}
}

// Fill adds all that follows from the parts to a catalogue. Its narrators come
// before those that the catalogue has, so that a subject has the last word.
func (j *Joint) Fill(c *bench.Catalogue, parts Parts) {
	j.parts = parts
	own := c.Narrators
	c.Narrators = nil
	if parts.Timeline != nil {
		j.addTimeline(c)
	}
	if parts.Actions != nil {
		j.addActions(c)
	}
	if parts.Procedures != nil {
		j.addProcedures(c)
	}
	if parts.Power != nil {
		j.addPower(c)
	}
	if parts.Pool != nil {
		j.addPool(c)
	}
	j.addCoverage(c)
	if parts.Checked != nil {
		j.addChecker(c)
	}
	c.Narrators = append(c.Narrators, own...)
}

// Released is for route.Config.OnRelease. It tells each command that arises on board.
func (j *Joint) Released(source pus.Source, packet []byte) {
	tc, err := j.profile.DecodeTC(packet)
	if err != nil || source == pus.SourceProcedure { // which Step tells
		return
	}
	var line bench.Entry
	switch {
	case !j.run.Telling():
	case source == pus.SourceTimeline:
		line.Kind = bench.Timeline
	case source == pus.SourceFDIR:
		var tabled bool
		line.Kind, line.Who = bench.Action, "event/action table:"
		if line.Thread, tabled = j.run.Follow(j.actionSign(tc)); !tabled {
			if line.Who = "FDIR:"; j.parts.Recovery != nil {
				line.Thread = j.parts.Recovery()
			}
		}
	}
	if j.run.Sent(pus.RefOf(packet), tc, line.Thread); line.Kind != "" {
		line.Text = j.run.Names().Command(tc)
		j.run.Tell(line)
	}
}

func (j *Joint) addPool(c *bench.Catalogue) {
	pool, names := j.parts.Pool, map[pus.ParamID]string{}
	read := func(id pus.ParamID) (float64, bool) {
		v, ok := pool.Param(id)
		return float64(v), ok
	}
	if real, ok := pus.Pool(pool).(pus.RealPool); ok {
		read = real.Real
	}
	given := len(c.Values)
	for _, param := range pool.Params() {
		if param.Name == "" {
			continue
		}
		v := bench.Value{Name: strings.ReplaceAll(param.Name, " ", "_"), Read: func() (float64, bool) { return read(param.ID) }}
		names[param.ID] = v.Name
		if slices.ContainsFunc(c.Values[:given], func(own bench.Value) bool { return strings.EqualFold(own.Name, v.Name) }) {
			if v.Name == param.Name {
				continue
			}
			v.Name, v.Hidden = param.Name, true
		}
		c.Values = append(c.Values, v)
	}
	if c.Names.OfParam == nil {
		c.Names.OfParam = func(id pus.ParamID) string { return names[id] }
	}
}

func (j *Joint) computer() pus.APID {
	if units := j.run.Catalogue().Units; len(units) > 0 {
		return units[0].APID
	}
	return 0
}

// owns reports whether an event is one of a component of the computer.
func (j *Joint) owns(d pus.Describer, report bench.Report) bool {
	if report.Forced || j.run.UnitAt(report.TM.APID).APID != j.computer() {
		return false
	}
	_, ok := d.DescribeEvent(report.Event, pus.Names{})
	return ok
}

func plain(tc pus.TC) func(*bench.Args) pus.TC { return func(*bench.Args) pus.TC { return tc } }

// each makes an expectation of a list.
func each(key, effect string, checks func(item bench.Node) []bench.Check) bench.Expectation {
	return bench.Expectation{Key: key, Effect: effect, Read: func(n bench.Node) (all []bench.Check) {
		for _, item := range n.List() {
			all = append(all, checks(item)...)
		}
		return all
	}}
}

// listed is a remark on some items, or none.
func listed(title string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return title + ": " + strings.Join(items, ", ") + "."
}
