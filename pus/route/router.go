// Package route delivers telecommands to their applications, by application
// process identifier (APID), at a limited rate and in order of priority.
//
// Commands from ground enter by [Router.Receive], and those that arise on board
// by a [Router.Port]. When they compete, they leave in the order of SP-0209
// GEF-140:
//
//  0. ground, high priority
//  1. failure detection, isolation and recovery (FDIR)
//  2. the mission timeline
//  3. ground
//  4. routine software
//  5. on-board control procedures
//
// Commands of one priority for one APID keep their order. A command that cannot
// be delivered gets a failure report, so none vanishes.
package route

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// Config configures a [Router].
type Config struct {
	// Profile is the layout of the commands.
	Profile pus.Profile
	// APID is the router's own application. An on-board command whose APID is
	// zero goes there, so builders such as eat.Disable need no address.
	APID pus.APID
	// Reports takes the failure reports and the log of released commands. It is
	// required.
	Reports pus.Reporter
	// NoReleaseLog leaves out the TM(1,9) that logs each on-board command.
	NoReleaseLog bool
	// Rate limits deliveries, in commands a second. The default is 256.
	Rate int
	// MaxQueued limits the waiting commands of each priority, and the paths
	// that are switched off. The default is 256.
	MaxQueued int
	// OnFailure, if set, is told the error behind each failure report.
	OnFailure func(ref pus.Ref, err error)
}

const (
	priorityGroundHigh = iota
	priorityFDIR
	priorityTimeline
	priorityGround
	priorityRoutine
	priorityProcedure
	priorities
)

// A Path is the traffic from one source to one APID.
type Path struct {
	APID   pus.APID
	Source pus.Source
}

type command struct {
	Path
	packet []byte
}

// Router queues telecommands and delivers them when ticked. It is not safe for
// concurrent use.
type Router struct {
	cfg       Config
	receivers map[pus.APID]pus.Receiver
	queues    [priorities][]command
	pending   int
	counts    map[Path]uint16
	off       []Path
	busy      []pus.APID // those that said "full" during this tick
	last      pus.Time
	credit    int64 // in commands × ticks a second
}

// New returns a router with no destinations.
func New(cfg Config) (*Router, error) {
	cfg.Profile = cmp.Or(cfg.Profile, pus.HerschelPlanck())
	cfg.Rate, cfg.MaxQueued = cmp.Or(cfg.Rate, 256), cmp.Or(cfg.MaxQueued, 256)
	switch {
	case cfg.Reports == nil:
		return nil, fmt.Errorf("route: %w: Reports is required", pus.ErrConfig)
	case cfg.APID >= pus.IdleAPID:
		return nil, fmt.Errorf("route: %w: APID %v, want below %v", pus.ErrConfig, cfg.APID, pus.IdleAPID)
	case cfg.Rate < 0 || cfg.Rate > 1e9:
		return nil, fmt.Errorf("route: %w: Rate %d, want 1 to 1e9", pus.ErrConfig, cfg.Rate)
	case cfg.MaxQueued < 0:
		return nil, fmt.Errorf("route: %w: MaxQueued %d, want 1 or more", pus.ErrConfig, cfg.MaxQueued)
	}
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	return &Router{cfg: cfg, receivers: map[pus.APID]pus.Receiver{}, counts: map[Path]uint16{}}, nil
}

// Attach sends the commands for apid to a receiver. If it answers
// [pus.ErrFull], they wait, and those for other APIDs go past them.
func (r *Router) Attach(apid pus.APID, to pus.Receiver) { r.receivers[apid] = to }

// Receive queues a packet from ground, at high priority if its source says so.
// Only its address has to be readable: checking the rest is for its
// destination. The one error is [pus.ErrFull].
func (r *Router) Receive(packet []byte) error {
	if _, err := pus.ParseHeader(packet); err != nil {
		r.refuse(packet, err)
		return nil
	}
	path, priority := Path{pus.RefOf(packet).APID(), pus.SourceGround}, priorityGround
	if tc, err := r.cfg.Profile.DecodeTC(packet); err == nil {
		path.Source = tc.Source
	}
	if path.Source == pus.SourceGroundHigh {
		priority = priorityGroundHigh
	}
	return r.enqueue(priority, command{path, slices.Clone(packet)})
}

// Port returns the way in for one on-board source. It gives each command that
// source and the next count for its APID; only commands from the timeline keep
// what ground gave them.
func (r *Router) Port(source pus.Source) pus.Commander {
	return pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) { return r.release(source, tc) })
}

func (r *Router) release(source pus.Source, tc pus.TC) (pus.Ref, error) {
	tc.APID = cmp.Or(tc.APID, r.cfg.APID)
	path := Path{tc.APID, source}
	if source != pus.SourceTimeline {
		tc.Source, tc.Count = source, r.counts[path]
	}
	packet, err := r.cfg.Profile.AppendTC(nil, tc)
	if err != nil {
		return pus.Ref{}, fmt.Errorf("route: %v: %w", tc, err)
	}
	if err := r.enqueue(priorityOf(source), command{path, packet}); err != nil {
		return pus.Ref{}, err
	}
	r.counts[path] = r.cfg.Profile.NextTCCount(tc.Count)
	if !r.cfg.NoReleaseLog {
		r.cfg.Reports.Report(1, uint8(pus.Released), packet)
	}
	return pus.RefOf(packet), nil
}

func priorityOf(source pus.Source) int {
	switch source {
	case pus.SourceGroundHigh:
		return priorityGroundHigh
	case pus.SourceFDIR, pus.SourceACCFDIR:
		return priorityFDIR
	case pus.SourceTimeline:
		return priorityTimeline
	case pus.SourceGround:
		return priorityGround
	case pus.SourceProcedure:
		return priorityProcedure
	}
	return priorityRoutine
}

func (r *Router) enqueue(priority int, c command) error {
	if len(r.queues[priority]) >= r.cfg.MaxQueued {
		return fmt.Errorf("route: %w: %d commands of priority %d are waiting", pus.ErrFull, r.cfg.MaxQueued, priority)
	}
	r.queues[priority] = append(r.queues[priority], c)
	r.pending++
	return nil
}

// Pending returns how many commands are waiting.
func (r *Router) Pending() int { return r.pending }

// Tick delivers what the rate allows for the time since the last tick, counting
// at most one second of it.
func (r *Router) Tick(now pus.Time) {
	const cost = int64(pus.Second)
	earned := int64(min(now-min(r.last, now), pus.Second)) * int64(r.cfg.Rate)
	// Idle time is not saved up, beyond what lets the next command go at once.
	r.last, r.credit = now, min(r.credit, cost-1)+earned
	r.busy = r.busy[:0]
	for r.pending > 0 && r.credit >= cost {
		priority, i := r.next()
		if i < 0 {
			return
		}
		// It leaves the queue first: its execution may reset the router.
		c := r.queues[priority][i]
		r.queues[priority] = slices.Delete(r.queues[priority], i, i+1)
		r.pending--
		err := r.deliver(c)
		if errors.Is(err, pus.ErrFull) {
			r.queues[priority] = slices.Insert(r.queues[priority], min(i, len(r.queues[priority])), c)
			r.pending++
			r.busy = append(r.busy, c.APID)
			continue
		}
		r.credit -= cost
		if err != nil {
			r.refuse(c.packet, err)
		}
	}
}

func (r *Router) next() (priority, index int) {
	for priority, queue := range r.queues {
		for i, c := range queue {
			if !slices.Contains(r.busy, c.APID) {
				return priority, i
			}
		}
	}
	return 0, -1
}

func (r *Router) deliver(c command) error {
	to := r.receivers[c.APID]
	switch {
	case to == nil:
		return fmt.Errorf("route: %w: nothing is attached at %v", pus.ErrAPID, c.APID)
	case !r.Enabled(c.Path):
		return fmt.Errorf("route: %w: routing from %v to %v is off", pus.ErrUnreachable, c.Source, c.APID)
	}
	return to.Receive(c.packet)
}

// refuse reports at acceptance, since the destination never saw the command.
func (r *Router) refuse(packet []byte, err error) {
	ref := pus.RefOf(packet)
	if r.cfg.OnFailure != nil {
		r.cfg.OnFailure(ref, err)
	}
	pus.Failure(ref, pus.Reject(err)).SendTo(r.cfg.Reports)
}

// Reset does what a processor reset does: each waiting command is lost, with a
// failure report, and every path is switched on.
func (r *Router) Reset() {
	lost := r.queues
	r.queues, r.pending, r.off = [priorities][]command{}, 0, nil
	for _, queue := range lost {
		for _, c := range queue {
			r.refuse(c.packet, fmt.Errorf("route: %w: lost in a reset", pus.ErrUnreachable))
		}
	}
}
