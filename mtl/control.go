package mtl

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// AllAPIDs stands in a [Rule] for every destination.
const AllAPIDs pus.APID = 0xFFFF

// gate is one switch on the way out. A command must pass three: that of its
// subschedule, that of its APID, and that of the two together.
type gate struct {
	subschedule uint16   // or 0 for all
	apid        pus.APID // or AllAPIDs
}

var everything = gate{0, AllAPIDs}

func (g gate) isPair() bool { return g.subschedule != 0 && g.apid != AllAPIDs }

// Selection says whose release to enable or disable. Subschedules alone, or
// APIDs alone, are switched as a whole; given both, each of the APIDs is
// switched within each of the subschedules. Subschedule 0 is the whole timeline,
// and so is an empty Selection.
type Selection struct {
	Subschedules []uint16
	APIDs        []pus.APID
}

// Status is the state of a timeline, apart from its commands.
type Status struct {
	Running bool
	Stored  int // the number of commands
	// Rules lists what differs from a new timeline, where only the transient
	// subschedules are disabled, or in PUS-C all. It is ordered by subschedule, then APID.
	Rules []Rule
}

// Rule says whether the commands of a subschedule to an APID are enabled.
type Rule struct {
	Subschedule uint16   // 0 for all
	APID        pus.APID // AllAPIDs for all
	Enabled     bool
}

func (t *Timeline) transient(subschedule uint16) bool { return subschedule >= t.cfg.FirstTransient }

// In PUS-C every subschedule starts disabled.
func (t *Timeline) startsOpen(g gate) bool {
	return g.apid != AllAPIDs || !t.transient(g.subschedule) && t.cfg.Profile.Bodies.Subschedule == 0
}

func (t *Timeline) isOpen(g gate) bool {
	_, flipped := t.flipped[g]
	return t.startsOpen(g) != flipped
}

// Start starts a stopped timeline, with the permanent subschedules enabled and
// the transient ones disabled. An APID that was disabled as a whole stays so. A
// running timeline is left as it is, and in PUS-C so are the subschedules.
func (t *Timeline) Start() { _ = t.Enable(Selection{}) } // starting adds no rule, so it cannot fail

// Stop stops the release of commands, and keeps those that are not yet released.
func (t *Timeline) Stop() {
	t.running = false
	t.hold(everything)
}

// Running reports whether the timeline has been started.
func (t *Timeline) Running() bool { return t.running }

// Enable enables release. Enabling a whole subschedule undoes what was disabled
// within it. If the selection starts the timeline, it does so first. After an
// error nothing has changed.
func (t *Timeline) Enable(s Selection) error { return t.switchTo(s, true) }

// Disable disables release: the commands selected are discarded as they fall
// due, unless the whole timeline is stopped. After an error nothing has changed.
func (t *Timeline) Disable(s Selection) error { return t.switchTo(s, false) }

func (t *Timeline) switchTo(s Selection, enabled bool) error {
	gates, err := t.gatesOf(s)
	if err != nil {
		return fmt.Errorf("mtl: %w", err)
	}
	running, flipped := t.running, maps.Clone(t.flipped)
	selection := slices.SortedFunc(maps.Keys(gates), func(a, b gate) int { return cmp.Compare(a.subschedule, b.subschedule) })
	if _, whole := gates[everything]; whole {
		delete(gates, everything)
		running = enabled
	}
	restart := running && !t.running && !t.cfg.Profile.Tailored()
	maps.DeleteFunc(flipped, func(g gate, _ struct{}) bool {
		_, selected := gates[gate{g.subschedule, AllAPIDs}]
		return restart && g.subschedule != 0 || enabled && selected && g.isPair()
	})
	for g := range gates {
		if enabled == t.startsOpen(g) {
			delete(flipped, g)
		} else {
			flipped[g] = struct{}{}
		}
	}
	if len(flipped) > t.cfg.MaxRules {
		return fmt.Errorf("mtl: %w: %d release rules, want at most %d", pus.ErrFull, len(flipped), t.cfg.MaxRules)
	}
	t.running, t.flipped = running, flipped
	t.revision++
	if !enabled {
		t.hold(selection...)
	}
	return nil
}

func (t *Timeline) gatesOf(s Selection) (map[gate]struct{}, error) {
	if i := slices.IndexFunc(s.APIDs, func(a pus.APID) bool { return a > pus.IdleAPID }); i >= 0 {
		return nil, fmt.Errorf("%w: APID %v, want at most %v", pus.ErrData, s.APIDs[i], pus.IdleAPID)
	}
	if len(s.Subschedules) == 0 {
		s.Subschedules = []uint16{0}
	}
	if len(s.APIDs) == 0 {
		s.APIDs = []pus.APID{AllAPIDs}
	}
	if highest := slices.Max(s.Subschedules); highest > t.cfg.MaxSubschedule {
		return nil, fmt.Errorf("%w: subschedule %d, want 0 to %d", pus.ErrData, highest, t.cfg.MaxSubschedule)
	}
	if n := int64(len(s.Subschedules)) * int64(len(s.APIDs)); n > int64(t.cfg.MaxRules) {
		return nil, fmt.Errorf("%w: a selection of %d rules, want at most %d", pus.ErrFull, n, t.cfg.MaxRules)
	}
	gates := map[gate]struct{}{}
	for _, subschedule := range s.Subschedules {
		for _, apid := range s.APIDs {
			gates[gate{subschedule, cmp.Or(apid, t.cfg.APID)}] = struct{}{}
		}
	}
	return gates, nil
}

// SubscheduleEnabled reports whether a subschedule is enabled as a whole.
func (t *Timeline) SubscheduleEnabled(subschedule uint16) bool {
	if subschedule == 0 {
		return t.running
	}
	return t.isOpen(gate{subschedule, AllAPIDs})
}

// APIDEnabled reports whether a destination is enabled as a whole.
func (t *Timeline) APIDEnabled(apid pus.APID) bool {
	return t.isOpen(gate{0, cmp.Or(apid, t.cfg.APID)})
}

// Enabled reports whether a running timeline releases the commands of this
// subschedule to this destination.
func (t *Timeline) Enabled(subschedule uint16, apid pus.APID) bool {
	return t.SubscheduleEnabled(subschedule) && t.APIDEnabled(apid) && t.isOpen(gate{subschedule, cmp.Or(apid, t.cfg.APID)})
}

// Status returns the state of the timeline.
func (t *Timeline) Status() Status {
	s := Status{Running: t.running, Stored: t.Len()}
	for g := range t.flipped {
		s.Rules = append(s.Rules, Rule{g.subschedule, g.apid, t.isOpen(g)})
	}
	slices.SortFunc(s.Rules, func(a, b Rule) int {
		return cmp.Or(cmp.Compare(a.Subschedule, b.Subschedule), cmp.Compare(a.APID, b.APID))
	})
	return s
}
