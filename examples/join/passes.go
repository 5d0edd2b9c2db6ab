package join

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

const (
	storesKey = "stores"
	maxPasses = 1000
)

// RadioSettings returns the keys that [ReadPasses] reads, for bench.Model.Settings.
func RadioSettings() []string { return []string{bench.PassesKey, storesKey} }

// ReadPasses reads a scenario's passes, in bench.Model.New, and returns a copy of
// the stores with the sizes that it gives them. If it has no passes, both are nil:
// build no downlink then.
func ReadPasses(run *bench.Run, stores []store.Definition) (downlink.Passes, []store.Definition) {
	if !run.Scenario().HasPasses() {
		if n := run.Setting(storesKey); n.Present() {
			n.Failf("stores need passes: without them, ground hears everything at once")
		}
		return nil, nil
	}
	passes, given := downlink.Passes{}, run.Setting(bench.PassesKey)
	if !given.Present() {
		given.Failf("want a list such as [{at: 21h, for: 3h, every: 24h}], or [] for no contact at all")
	}
	for i, item := range given.List() {
		m := item.Mapping("at", "for", "every")
		p := downlink.Pass{At: m.Need("at").Time(), For: m.Need("for").Span(), Every: m.Get("every").Span()}
		switch {
		case i == maxPasses:
			item.Failf("more than %d passes; repeat one with every", maxPasses)
		case p.For == 0:
			item.Failf("for must be above zero")
		case m.Has("every") && p.Every < p.For:
			item.Failf("a pass for %s every %s would overlap itself", phrase.Span(p.For), phrase.Span(p.Every))
		}
		passes = append(passes, p)
	}
	stores = slices.Clone(stores)
	sizes := run.Setting(storesKey).Mapping(namesOfStores(stores)...)
	for i := range stores {
		if sizes.Has(stores[i].Name) {
			if size := amount(sizes.Need(stores[i].Name), "B", "20 MB"); size > 0 {
				stores[i].Size = int64(size)
			} else {
				sizes.Get(stores[i].Name).Failf("a store needs a size above zero")
			}
		}
	}
	return passes, stores
}

func namesOfStores(stores []store.Definition) (names []string) {
	for _, d := range stores {
		names = append(names, d.Name)
	}
	return names
}

// BitRate reads bits a second, such as 500, 5 kbit/s or 1.5M.
func BitRate(n bench.Node) uint32 { return amount(n, "bit/s", "150 kbit/s") }

// amount reads a whole number, which may have k, M or G and its unit after it.
func amount(n bench.Node, unit, sample string) uint32 {
	text, scale := strings.TrimSuffix(strings.TrimSpace(n.Text()), unit), 1.0
	for prefix, factor := range map[string]float64{"k": 1e3, "M": 1e6, "G": 1e9} {
		if strings.HasSuffix(text, prefix) {
			scale = factor
		}
	}
	if scale > 1 {
		text = text[:len(text)-1]
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if v *= scale; err != nil || !(v >= 0 && v <= math.MaxUint32) || math.Abs(v-math.Round(v)) > 1e-3 {
		n.Failf("%.40q, want a whole number of %s up to 4.2 G%s, such as %s", n.Text(), unit, unit, sample)
		return 0
	}
	return uint32(math.Round(v))
}

// scaled is the inverse of amount, to three digits.
func scaled(v float64, unit string) string {
	prefix := ""
	for _, next := range []string{"k", "M", "G"} {
		if v >= 999.5 {
			v, prefix = v/1000, next
		}
	}
	return fmt.Sprintf("%.3g %s%s", v, prefix, unit)
}

// The states of contact.
const (
	noPass = "none"
	inPass = "pass"
	missed = "missed"
)

// station is the ground's side of the passes.
type station struct {
	Radio
	run *bench.Run

	state    string
	from, to time.Duration // of the pass under way, or the next
	rate     uint32        // as last told
	since    downlink.Counts

	passes, heard int  // those begun, and those with any contact
	wasHeard      bool // the one under way
	// The faults in force.
	down, skip int
	skipping   bool
	deadPaths  map[string]int
}

// never is when a pass begins that will not come.
const never = time.Duration(math.MaxInt64)

// watch runs after each tick, and after each change by a fault.
func (s *station) watch() {
	now := s.run.Elapsed()
	if now >= s.to || s.state == noPass && now >= s.from {
		s.turn(now)
	}
	if s.state == noPass {
		return
	}
	state, why := inPass, s.obstacle()
	if why != "" {
		state = missed
	}
	if state != s.state {
		s.Link.SetContact(state == inPass)
	}
	if rate := s.Link.Rate(); state != s.state || rate != s.rate {
		s.tellChange(state, why, rate)
		s.state, s.rate = state, rate
	}
	if state == inPass && !s.wasHeard {
		s.heard, s.wasHeard = s.heard+1, true
	}
}

// turn begins or ends a pass. Passes that touch are one.
func (s *station) turn(now time.Duration) {
	var more bool
	if s.from, s.to, more = s.Passes.Next(now); !more {
		s.from, s.to = never, never
	}
	switch due := s.from <= now; {
	case due && s.state == noPass:
		s.state, s.wasHeard, s.since = "", false, s.Link.Counts()
		if s.passes++; s.skip > 0 {
			s.skip, s.skipping = s.skip-1, true
		}
	case !due && s.state != noPass:
		s.Link.SetContact(false)
		if s.state, s.skipping = noPass, false; s.wasHeard {
			s.tell("pass %d ends: %s received%s", s.passes, phrase.Count(int(s.Link.Counts().Received-s.since.Received), "packet"), s.lacking("; ", ""))
		}
	}
}

func (s *station) path() (name string, works bool) {
	if s.Path == nil {
		return "the radio", true
	}
	return s.Path()
}

// obstacle says why there is no contact in a pass, if there is none.
func (s *station) obstacle() string {
	if s.down > 0 || s.skipping {
		return "the station is not listening"
	}
	if name, works := s.path(); !works || s.deadPaths[name] > 0 {
		return "nothing is heard from " + name
	}
	return ""
}

func (s *station) tellChange(state, why string, rate uint32) {
	sending := phrase.Either(rate == 0, "with the transmitter off", "at "+scaled(float64(rate), "bit/s"))
	switch {
	case state == missed:
		s.tell("pass %d %s: %s", s.passes, phrase.Either(s.wasHeard, "breaks off", "brings no contact"), why)
	case s.state == "":
		s.tell("pass %d begins, %s", s.passes, sending)
	case s.state == missed:
		s.tell("pass %d has contact after all, %s", s.passes, sending)
	default:
		s.tell("pass %d goes on %s", s.passes, sending)
	}
}

func (s *station) tell(format string, args ...any) {
	s.run.Tell(bench.Entry{Kind: bench.Contact, Text: fmt.Sprintf(format, args...)})
}

// lacking says what the stores hold that ground does not have, if anything.
func (s *station) lacking(before, after string) string {
	var parts []string
	for _, st := range s.Memory.Stores() {
		if status := st.Status(); status.Unsent > 0 {
			parts = append(parts, scaled(float64(status.UnsentBytes), "B")+" of "+status.Name)
		}
	}
	return phrase.Either(parts == nil, "", before+"still on board: "+strings.Join(parts, ", ")+after)
}

func (s *station) faults() []bench.Fault {
	return []bench.Fault{
		{Name: "missed-pass", Effect: "the station misses the present or the next pass; with for, all in that time", Plan: s.planMiss},
		{Name: "radio-path", Effect: "the radio path in use fails, unnoticed on board", Plan: s.planPath},
	}
}

// lossSign is that a store loses packets.
const lossSign bench.Sign = "store loss"

func (s *station) planMiss(m bench.Mapping) bench.Injection {
	if m.Has("for") {
		return bench.Injection{
			Begins: "the ground station is down", Ends: "the ground station is back", Signs: []bench.Sign{lossSign},
			Start: func() (func(), error) {
				s.down++
				s.watch()
				return func() { s.down--; s.watch() }, nil
			},
		}
	}
	return bench.Injection{
		Begins: "the ground station misses a pass", Signs: []bench.Sign{lossSign},
		Start: func() (func(), error) {
			if s.state == noPass || s.skipping {
				s.skip++
			} else {
				s.skipping = true
			}
			s.watch()
			return nil, nil
		},
	}
}

func (s *station) planPath(bench.Mapping) bench.Injection {
	name, _ := s.path()
	return bench.Injection{
		Begins: name + " fails, unnoticed on board", Ends: name + " works again", Signs: append([]bench.Sign{lossSign}, s.Signs...),
		Start: func() (func(), error) {
			s.deadPaths[name]++
			s.watch()
			return func() { s.deadPaths[name]--; s.watch() }, nil
		},
	}
}
