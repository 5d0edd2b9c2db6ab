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
//
// The order holds only as far as the router's own queues. A destination that has
// a queue too should answer [pus.ErrFull] until it can act, as a bus controller
// with a Window does.
package route

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/internal/absent"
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
	// PUS-C has no such report, so a profile with its bodies never sends it.
	NoReleaseLog bool
	// Rate limits deliveries, in commands a second. The default is 256.
	Rate int
	// MaxQueued limits the waiting commands of each priority, and the paths
	// that are switched off. The default is 256.
	MaxQueued int
	// MaxWait, if set, is the share that SP-0209 §2.2.2.5 gives to priorities 3 to 5.
	// A command that has been the next of its priority for its APID that long goes
	// ahead of all but priorities 0 and 1, so a backlog cannot starve a procedure.
	MaxWait time.Duration
	// OnRelease, if set, is told each on-board command as it is queued, with or
	// without the release log. It must not keep the packet.
	OnRelease func(source pus.Source, packet []byte)
	// OnReceive, if set, is told each packet from ground that the router takes. It must
	// not keep the packet.
	OnReceive func(packet []byte)
	// Deliver, if set, is called in place of a destination's Receive, so that a test can
	// see each command go in and what it does.
	Deliver func(to pus.Receiver, packet []byte) error
	// OnFailure, if set, is told the error behind each failure report.
	OnFailure func(ref pus.Ref, err error)
	// Function is the router's number in TC(8,4). The default is [Function].
	// [Commands] builds the telecommands for another.
	Function uint8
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
	escort pus.Escort // or nil
	since  pus.Time   // it has waited, or its queue last served its APID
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
	cfg.Profile, cfg.Function = cmp.Or(cfg.Profile, pus.HerschelPlanck()), cmp.Or(cfg.Function, Function)
	cfg.Rate, cfg.MaxQueued = cmp.Or(cfg.Rate, 256), cmp.Or(cfg.MaxQueued, 256)
	switch {
	case cfg.Reports == nil:
		return nil, fmt.Errorf("route: %w: Reports is required", pus.ErrConfig)
	case cfg.APID >= pus.IdleAPID:
		return nil, fmt.Errorf("route: %w: APID %v, want below %v", pus.ErrConfig, cfg.APID, pus.IdleAPID)
	case cfg.Rate < 0 || cfg.Rate > 1e9:
		return nil, fmt.Errorf("route: %w: Rate %d, want 1 to 1e9", pus.ErrConfig, cfg.Rate)
	case cfg.MaxWait < 0:
		return nil, fmt.Errorf("route: %w: MaxWait %v, want 0 or more", pus.ErrConfig, cfg.MaxWait)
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
func (r *Router) Attach(apid pus.APID, to pus.Receiver) { r.receivers[apid] = absent.Nil(to) }

// Receive queues a packet from ground, at high priority if its source says so.
// Only its address has to be readable: checking the rest is for its
// destination. The one error is [pus.ErrFull].
func (r *Router) Receive(packet []byte) error {
	if _, err := pus.ParseHeader(packet); err != nil {
		r.received(packet)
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
	err := r.enqueue(priority, command{Path: path, packet: slices.Clone(packet)})
	if err == nil {
		r.received(packet)
	}
	return err
}

func (r *Router) received(packet []byte) {
	if r.cfg.OnReceive != nil {
		r.cfg.OnReceive(packet)
	}
}

// Port returns the way in for one on-board source. It gives each command that
// source and the next count for its APID; only commands from the timeline keep
// what ground gave them. It is a [pus.EscortCommander].
func (r *Router) Port(source pus.Source) pus.Commander { return port{r, source} }

type port struct {
	router *Router
	source pus.Source
}

func (p port) Send(tc pus.TC) (pus.Ref, error) { return p.SendEscorted(tc, nil) }

func (p port) SendEscorted(tc pus.TC, escort pus.Escort) (pus.Ref, error) {
	r, source := p.router, p.source
	tc.APID = cmp.Or(tc.APID, r.cfg.APID)
	path := Path{tc.APID, source}
	if source != pus.SourceTimeline {
		tc.Source, tc.Count = source, r.counts[path]
	}
	packet, err := r.cfg.Profile.AppendTC(nil, tc)
	if err != nil {
		return pus.Ref{}, fmt.Errorf("route: %v: %w", tc, err)
	}
	if err := r.enqueue(priorityOf(source), command{Path: path, packet: packet, escort: escort}); err != nil {
		return pus.Ref{}, err
	}
	r.counts[path] = r.cfg.Profile.NextTCCount(tc.Count)
	if r.cfg.OnRelease != nil {
		r.cfg.OnRelease(source, packet)
	}
	if !r.cfg.NoReleaseLog && !r.cfg.Profile.Tailored() {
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
	c.since = pus.MaxTime // until the next tick dates it
	r.queues[priority] = append(r.queues[priority], c)
	r.pending++
	return nil
}

// Pending returns how many commands are waiting.
func (r *Router) Pending() int { return r.pending }
