package watch

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// transit is how long a command may take once it has left the router: a bus may
// hold four for each unit, and try each twice.
const transit = 10 * time.Second

// Cause is the root of a command. It passes from an event to its action, from a
// command to the procedure that it starts, and on to that procedure's commands.
type Cause struct {
	Ground bool // or the timeline, which holds ground's commands
	// Event is set if the event/action table acted.
	Event *eat.Key
	// It accounts for the loss of these lines, or of any.
	Lines   []uint16
	AnyLine bool
	Doubt   string // why it accounts for no more
	Hazard  string // the known one behind that doubt
	Run     *Run   // the procedure that sent it, if one did
}

// Command is one packet, from its issue to its outcome.
type Command struct {
	TC    pus.TC // zero if the packet is not valid
	Cause Cause
	// Failed says that the computer has reported a failure in executing it.
	Failed bool

	lane
	packet []byte
	valid  bool
	ref    pus.Ref
	number int // in order of issue
	at     time.Duration
	// lost says that it was reported undelivered. It may yet arrive once, if only its
	// confirmation was lost.
	lost   bool
	lostAt time.Duration
	// twin shares its reference with another. Reports cannot tell the two apart, so
	// their order is not judged.
	twin bool

	subschedule uint16 // that released it
	applied     bool   // as the timeline released it
	withdrawn   bool   // its release was disabled while it waited in the router
	full        bool   // it failed for lack of room
	acks        pus.Ack
	answers     []pus.TM // of its own service
}

// lane is a queue within which commands keep their order.
type lane struct {
	ground bool
	route.Path
}

// ledger follows each command from its issue to its delivery or its report.
type ledger struct {
	open map[pus.Ref][]*Command
	// unconfirmed holds those to a unit that were reported lost long ago. A terminal
	// keeps a command until its next sync, however long the bus is dead.
	unconfirmed map[pus.Ref]*Command
	issued      int
	latest      map[lane]int          // the number of the last one delivered
	counted     map[route.Path]uint16 // the sequence count of the last one from on board
	barred      map[route.Path]int    // how many had been issued when the path was switched off
	backlog     time.Duration         // when ground's packets last had to wait for the router
	elsewhere   bool                  // a unit is executing a command
	swept       time.Duration
	current     *Command // being executed by the computer
	released    *Command // the last from on board
}

func (w *Watch) startLedger() {
	w.open, w.latest, w.barred, w.backlog = map[pus.Ref][]*Command{}, map[lane]int{}, map[route.Path]int{}, -transit
	w.counted, w.unconfirmed = map[route.Path]uint16{}, map[pus.Ref]*Command{}
}

// Executing returns the command that the computer is executing, or nil.
func (w *Watch) Executing() *Command { return w.current }

func (w *Watch) describe(cmd *Command) string {
	return fmt.Sprintf("TC(%d,%d) to %s, issued at %v,", cmd.TC.Service, cmd.TC.Subtype, w.cfg.Names.APID(cmd.APID), cmd.at)
}

func (w *Watch) read(packet []byte, source pus.Source) *Command {
	w.issued++
	cmd := &Command{packet: slices.Clone(packet), ref: pus.RefOf(packet), number: w.issued, at: w.now()}
	cmd.Path = route.Path{APID: cmd.ref.APID(), Source: source}
	if tc, err := w.cfg.Profile.DecodeTC(cmd.packet); err == nil {
		cmd.TC, cmd.valid = tc, true
	}
	return cmd
}

func (w *Watch) issue(cmd *Command) {
	if others := w.open[cmd.ref]; len(others) > 0 {
		cmd.twin, others[len(others)-1].twin = true, true
	}
	w.open[cmd.ref] = append(w.open[cmd.ref], cmd)
}

// Uplink takes each packet that ground sends.
func (w *Watch) Uplink(packet []byte) {
	cmd := w.read(packet, pus.SourceGround)
	if cmd.ground, cmd.Cause = true, (Cause{Ground: true, AnyLine: true}); cmd.valid {
		cmd.Source = cmd.TC.Source
	}
	w.issue(cmd)
}

// Released takes each command that arises on board, as the router queues it.
func (w *Watch) Released(source pus.Source, packet []byte) *Command {
	cmd := w.read(packet, source)
	cmd.Cause = Cause{AnyLine: w.cfg.Judge == nil, Doubt: "no event asked for it"}
	w.issue(cmd)
	w.checkCount(cmd)
	w.released, w.stirred = cmd, w.now()
	switch {
	case source == pus.SourceTimeline:
		cmd.Cause = Cause{Ground: true, AnyLine: true}
		w.timelineReleases(cmd)
	case source == pus.SourceProcedure: // its step follows
	case w.modeSends(cmd):
	case w.current == nil:
		w.tableSends(cmd)
	}
	return cmd
}

// checkCount: reports tell commands apart by their counts. The timeline's come from ground.
func (w *Watch) checkCount(cmd *Command) {
	if !cmd.valid || cmd.Source == pus.SourceTimeline {
		return
	}
	if last, ok := w.counted[cmd.Path]; ok && cmd.TC.Count != w.cfg.Profile.NextTCCount(last) {
		w.fail(Commands, "count", "%s has sequence count %d, after %d", w.describe(cmd), cmd.TC.Count, last)
	}
	w.counted[cmd.Path] = cmd.TC.Count
}

func unreported(cmd *Command) bool { return !cmd.lost }

func (w *Watch) reported(tm pus.TM) {
	if cmd := w.current; cmd != nil && tm.Service == cmd.TC.Service {
		cmd.answers = append(cmd.answers, tm.Clone())
	}
	if !tm.IsVerification() || tm.Subtype == uint8(pus.Released) {
		return
	}
	v, err := pus.ParseVerification(tm)
	switch cmd := w.current; {
	case err != nil:
	case cmd != nil && cmd.ref == v.Ref && v.IsFailure():
		cmd.Failed, cmd.full = true, cmd.full || v.Code == pus.CodeFull
	case cmd != nil && cmd.ref == v.Ref:
		cmd.acks |= pus.AckAcceptance << (v.Stage / 2) // stages 1, 3, 5 and 7
	case v.IsFailure():
		if i := slices.IndexFunc(w.open[v.Ref], unreported); i >= 0 {
			w.open[v.Ref][i].lost, w.open[v.Ref][i].lostAt = true, w.now()
		}
	}
}

// Delivered takes each packet that a unit has taken, or that the computer is about
// to execute. In that case [Watch.Executed] must follow.
func (w *Watch) Delivered(packet []byte) *Command {
	cmd := w.arrive(packet)
	w.checkShare(cmd)
	if w.busy = true; cmd.APID == w.computer {
		w.followTimeline()
		w.adoptTrip(cmd.TC)
		w.current = cmd
	}
	return cmd
}

// Deliver hands a packet to a receiver that executes it at once.
func (w *Watch) Deliver(to pus.Receiver, packet []byte) error {
	if pus.RefOf(packet).APID() == w.computer {
		w.Delivered(packet)
		defer w.Executed()
		return to.Receive(packet)
	}
	w.elsewhere = true
	err := to.Receive(packet)
	if w.elsewhere = false; err == nil {
		w.Delivered(packet)
		w.adopt()
	}
	return err
}

func (w *Watch) arrive(packet []byte) *Command {
	ref := pus.RefOf(packet)
	waiting := w.open[ref]
	if cmd := w.unconfirmed[ref]; len(waiting) == 0 && cmd != nil && bytes.HasPrefix(packet, cmd.packet) {
		delete(w.unconfirmed, ref)
		return cmd
	}
	if len(waiting) == 0 {
		cmd := w.read(packet, pus.SourceGround)
		w.fail(Commands, "twice", "%s executes TC(%d,%d) once more than it was sent", w.cfg.Names.APID(cmd.APID), cmd.TC.Service, cmd.TC.Subtype)
		return cmd
	}
	// A bus may add a byte to a packet, to make whole words of it.
	same := func(cmd *Command) bool { return bytes.HasPrefix(packet, cmd.packet) }
	i := slices.IndexFunc(waiting, func(cmd *Command) bool { return !cmd.lost && same(cmd) })
	if i < 0 {
		i = max(slices.IndexFunc(waiting, same), 0)
		if j := slices.IndexFunc(waiting, unreported); j >= 0 && waiting[i].lost && same(waiting[i]) {
			waiting[j].lost, waiting[j].lostAt = true, waiting[i].lostAt // the report was its twin's
		}
	}
	cmd := waiting[i]
	w.keep(ref, slices.Delete(waiting, i, i+1))
	since, off := w.barred[cmd.Path]
	switch {
	case cmd.valid && !same(cmd):
		w.fail(Commands, "altered", "%s arrives with other bytes", w.describe(cmd))
	case off && cmd.number > since && !cmd.twin && !w.cfg.Router.Enabled(cmd.Path):
		w.fail(Commands, "barred", "%s is delivered by a path that is switched off", w.describe(cmd))
	case cmd.twin:
	case cmd.withdrawn:
		w.fail(Timeline, "withdrawn", "%s is delivered, though its release was disabled while it waited", w.describe(cmd))
	case cmd.number < w.latest[cmd.lane]:
		w.fail(Commands, "order", "%s runs after a later command from the same source", w.describe(cmd))
	default:
		w.latest[cmd.lane] = cmd.number
		w.checkPriority(cmd)
	}
	return cmd
}

func (w *Watch) keep(ref pus.Ref, waiting []*Command) {
	if w.open[ref] = waiting; len(waiting) == 0 {
		delete(w.open, ref)
	}
}

// priority follows SP-0209 GEF-140.
func (l lane) priority() int {
	switch {
	case l.Source == pus.SourceGroundHigh:
		return 0
	case l.ground || l.Source == pus.SourceGround:
		return 3
	case l.Source == pus.SourceFDIR || l.Source == pus.SourceACCFDIR:
		return 1
	case l.Source == pus.SourceTimeline:
		return 2
	case l.Source == pus.SourceProcedure:
		return 5
	}
	return 4
}

// checkPriority looks for a command that the router had first, and should have served first.
func (w *Watch) checkPriority(cmd *Command) {
	const most = 64 // to look through
	if len(w.open) > most || w.now()-w.backlog < transit {
		return
	}
	// One that has waited may have been given its share.
	starved := w.now()-cmd.at >= time.Second
	for _, waiting := range w.open {
		for _, o := range waiting {
			before := o.number < cmd.number || o.ground && cmd.ground && o.at == cmd.at
			if before && o.APID == cmd.APID && !o.lost && !o.twin && o.priority() < cmd.priority() && (!starved || o.priority() < 2) {
				w.fail(Commands, "priority", "%s goes ahead of a command of higher priority", w.describe(cmd))
			}
		}
	}
}

func (w *Watch) tickLedger() {
	if len(w.open) == 0 {
		return
	}
	now := w.now()
	if w.cfg.Backlog != nil && w.cfg.Backlog() > 0 {
		w.backlog = now
	}
	if now-max(w.held, w.backlog) <= transit || now-w.swept < time.Second {
		return
	}
	w.swept = now
	var first *Command
	for ref, waiting := range w.open {
		w.keep(ref, slices.DeleteFunc(waiting, func(cmd *Command) bool {
			stale := now-cmd.at > transit && (!cmd.lost || now-cmd.lostAt > time.Second)
			if stale && cmd.lost && cmd.APID != w.computer {
				w.unconfirmed[ref] = cmd
			}
			if stale && !cmd.lost && (first == nil || cmd.number < first.number) {
				first = cmd
			}
			return stale
		}))
	}
	if first != nil {
		w.fail(Commands, "vanished", "%s is neither delivered nor reported", w.describe(first))
	}
}

func (w *Watch) resetLedger() {
	for path := range w.barred {
		if !w.cfg.Router.Enabled(path) {
			w.fail(Reset, "path", "a reset leaves a path of the router switched off")
		}
	}
	clear(w.barred)
	if n := w.cfg.Router.Pending(); n > 0 {
		w.fail(Reset, "router", "a reset leaves %d commands in the router", n)
	}
}
