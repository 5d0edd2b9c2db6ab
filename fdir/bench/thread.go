package bench

import (
	"math"
	"slices"
	"strings"
	"time"
)

const (
	// Promptly is how long a command or an instant fault may take to show its effect.
	Promptly = 5 * time.Second
	// afterwards is how long a fault that is over may still be noticed, as by a
	// count over 90 s.
	afterwards = 2 * time.Minute
	forever    = time.Duration(math.MaxInt64)
	maxLeads   = 256 // for each sign
)

// A Sign is something that a later line of the story may be about. The story ties
// lines into threads by signs: a cause leaves one, and its effect follows it.
//
// Any text will do, as long as both agree. The bench itself follows
// SignOf("event", NAME) for an event that has a name, SignOf("refusal", UNIT) for
// a failure report, and SignOf("unit", UNIT) for a detection that a unit reports.
type Sign string

// SignOf joins words into a sign, in either case.
func SignOf(words ...string) Sign { return Sign(strings.ToLower(strings.Join(words, " "))) }

// anySign is left by a fault that declares none.
const anySign Sign = "*"

// lead says that a sign, if it shows, belongs to a thread.
type lead struct {
	thread int
	until  time.Duration
	once   bool // it accounts for one line; otherwise it is a fault in force
}

type threads struct {
	leads map[Sign][]lead
	last  int
}

// Begin returns the number of a new thread.
func (r *Run) Begin() int {
	r.last++
	return r.last
}

// Foresee says that the next time that each sign shows, within a span from now, it
// belongs to the thread.
func (r *Run) Foresee(thread int, within time.Duration, signs ...Sign) {
	r.leave(lead{thread, within, true}, signs)
}

// Explain says that a thread accounts for the signs as often as they show, for a
// span from now and two minutes more.
func (r *Run) Explain(thread int, span time.Duration, signs ...Sign) {
	r.leave(lead{thread, span, false}, signs)
}

func (r *Run) leave(l lead, signs []Sign) {
	if !r.Telling() {
		return
	}
	if r.leads == nil {
		r.leads = map[Sign][]lead{}
	}
	now := r.Elapsed()
	l.until = now + min(l.until, forever-now-afterwards)
	for _, s := range signs {
		leads := r.liveLeads(s)
		r.leads[s] = append(leads[max(0, len(leads)-maxLeads):], l)
	}
}

func (r *Run) liveLeads(s Sign) []lead {
	now := r.Elapsed()
	return slices.DeleteFunc(r.leads[s], func(l lead) bool { return now > l.until && (l.once || now > l.until+afterwards) })
}

// Follow returns the thread of the first sign that has been foreseen or explained.
// It returns 0, and true, rather than choose between two faults that could both
// account for it.
func (r *Run) Follow(signs ...Sign) (thread int, found bool) {
	for _, s := range signs {
		leads := r.liveLeads(s)
		if len(leads) == 0 {
			delete(r.leads, s)
			continue
		}
		if first := leads[0]; first.once {
			r.leads[s] = leads[1:]
			return first.thread, true
		}
		r.leads[s] = leads
		inForce := slices.DeleteFunc(slices.Clone(leads), func(l lead) bool { return l.until < r.Elapsed() })
		if len(inForce) > 0 {
			leads = inForce
		}
		if slices.ContainsFunc(leads, func(l lead) bool { return l.thread != leads[0].thread }) {
			return 0, true
		}
		return leads[0].thread, true
	}
	return 0, false
}
