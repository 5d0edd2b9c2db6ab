package downlink

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
	"github.com/lagrange/lagrange/pus/store"
)

// The usual virtual channels. They are Herschel and Planck's, second-hand from
// SCI-PT-ICD-7527.
const (
	Essential     uint8 = 0 // time, reports, events and essential housekeeping
	Science       uint8 = 1
	Stored        uint8 = 2 // dumps of all but science
	StoredScience uint8 = 3
	Routine       uint8 = 4 // other housekeeping, and packets that do not decode
)

// The names of the stores that [Stores] defines.
const (
	EventStore        = "events"
	HousekeepingStore = "housekeeping"
	ScienceStore      = "science"
)

// ScienceService is the service of science packets, as on Herschel and Planck.
const ScienceService = 21

// Stores defines three circular stores of these sizes, in bytes, which between
// them take every packet once. The first has the events and verification reports.
func Stores(events, housekeeping, science int64) []store.Definition {
	first, last := []store.Kind{{Service: 1}, {Service: 5}}, []store.Kind{{Service: ScienceService}}
	return []store.Definition{
		{Name: EventStore, Size: events, Channel: Stored, Select: first},
		{Name: HousekeepingStore, Size: housekeeping, Channel: Stored, Except: slices.Concat(first, last)},
		{Name: ScienceStore, Size: science, Channel: StoredScience, Select: last},
	}
}

// Plan says what the link carries from one rate up to that of the next plan.
type Plan struct {
	// From is in bits a second.
	From uint32
	// Live are the channels on which packets go as they are made.
	Live []uint8
	// Thin, if above 1, sends live only one in so many of each housekeeping report.
	Thin int
	// Dump names the stores that are dumped.
	Dump []string
	// DumpRate, if set, limits all dumps together, in bits a second.
	DumpRate uint32
}

// Config configures a [Link].
type Config struct {
	// Profile is the layout of the packets. The default is [pus.HerschelPlanck].
	Profile pus.Profile
	// Format is that of the frames, by default [frame.HerschelPlanck], and
	// Spacecraft the identifier in them.
	Format     frame.Format
	Spacecraft uint16

	// Rate gives the bits a second of whole frames, and zero while the transmitter
	// is off. It is required, and read at each tick.
	Rate func() uint32
	// Plans rise by rate; below the first, nothing new is sent. By default every rate
	// carries everything.
	Plans []Plan
	// Channel gives the live channel of a packet. By default science has [Science],
	// diagnostic reports [Routine] and the rest [Essential].
	Channel func(tm pus.TM) uint8
	// Priority lists the channels that are sent, the most urgent first. The default
	// is 0, 4, 2, 1, 3, 5, 6.
	Priority []uint8

	// Memory, if set, stores the packets. Tick and reset it yourself.
	Memory *store.Memory
	// Ground, if set, takes each packet as the frame in which it ends arrives.
	Ground pus.Receiver
	// Frames, if set, takes each frame as it arrives, idle ones too.
	Frames pus.Receiver
	// Reports takes the reports of service 14. Without it they are refused.
	Reports pus.Reporter
}

// HerschelPlanck returns the plans and channels of Herschel and Planck, for a
// memory of [Stores]. Complete it with Spacecraft, Rate, Memory and the outputs.
//
//	bit/s      Live                          Dumped (SP-0209 §2.3.2.3.1)
//	500        essential, a quarter of it    events
//	5,000      essential                     events and housekeeping, at 1,000 bit/s
//	150,000    all                           all, science last
//
// The quarter is our choice. So are the events at 500 bit/s, where the document
// dumps nothing: without them ground would not learn why it finds Survival. Its
// table dumps science only at 1.5 Mbit/s, but Nominal starts at 150 kbit/s (CDF-003)
// and is to dump science throughout a pass (GEF-028). To follow the table, take
// [ScienceStore] out of the last plan, and add a plan for that rate.
func HerschelPlanck() Config {
	essential, all := []uint8{Essential}, []uint8{Essential, Routine, Science}
	return Config{
		Plans: []Plan{
			{Live: essential, Thin: 4, Dump: []string{EventStore}},
			{From: 5000, Live: essential, Dump: []string{EventStore, HousekeepingStore}, DumpRate: 1000},
			{From: 150_000, Live: all, Dump: []string{EventStore, HousekeepingStore, ScienceStore}},
		},
		Channel: func(tm pus.TM) uint8 {
			// Routine housekeeping comes from a unit's APID plus 2, or 3 on its redundant side.
			if tm.Service == 3 && tm.APID&2 != 0 {
				return Routine
			}
			return usualChannel(tm)
		},
	}
}

func usualChannel(tm pus.TM) uint8 {
	switch {
	case tm.Service == ScienceService:
		return Science
	case tm.Is(3, 26):
		return Routine
	}
	return Essential
}

// plan is a Plan, ready for use.
type plan struct {
	Plan
	live   [frame.Channels]bool
	stores []*store.Store
}

func (c *Config) complete() ([]plan, error) {
	c.Profile, c.Format = cmp.Or(c.Profile, pus.HerschelPlanck()), cmp.Or(c.Format, frame.HerschelPlanck())
	if c.Channel == nil {
		c.Channel = usualChannel
	}
	if c.Priority = slices.Clone(c.Priority); len(c.Priority) == 0 {
		c.Priority = []uint8{Essential, Routine, Stored, Science, StoredScience, 5, 6}
	}
	var stores []*store.Store
	if c.Memory != nil {
		stores = c.Memory.Stores()
	}
	if len(c.Plans) == 0 {
		c.Plans = []Plan{{Live: c.Priority}}
		for _, s := range stores {
			c.Plans[0].Dump = append(c.Plans[0].Dump, s.Name())
		}
	}
	switch {
	case c.Rate == nil:
		return nil, fmt.Errorf("no Rate")
	case slices.Max(c.Priority) >= frame.IdleChannel:
		return nil, fmt.Errorf("channel %d in Priority, want 0 to %d", slices.Max(c.Priority), frame.IdleChannel-1)
	}
	plans := make([]plan, len(c.Plans))
	for i, p := range c.Plans {
		if i > 0 && p.From <= c.Plans[i-1].From {
			return nil, fmt.Errorf("the plan from %d bit/s follows that from %d, but they must rise", p.From, c.Plans[i-1].From)
		}
		var err error
		if plans[i], err = c.resolve(p, stores); err != nil {
			return nil, fmt.Errorf("the plan from %d bit/s: %w", p.From, err)
		}
	}
	return plans, nil
}

func (c *Config) resolve(p Plan, stores []*store.Store) (plan, error) {
	ready, channels := plan{Plan: p}, slices.Clone(p.Live)
	for _, name := range p.Dump {
		if !slices.ContainsFunc(stores, func(s *store.Store) bool { return s.Name() == name }) {
			return ready, fmt.Errorf("no store %q in Memory", name)
		}
	}
	for _, s := range stores {
		if slices.Contains(p.Dump, s.Name()) {
			ready.stores, channels = append(ready.stores, s), append(channels, s.Channel())
		}
	}
	for i, channel := range channels {
		if !slices.Contains(c.Priority, channel) {
			return ready, fmt.Errorf("channel %d is not in Priority", channel)
		}
		ready.live[channel] = ready.live[channel] || i < len(p.Live)
	}
	return ready, nil
}
