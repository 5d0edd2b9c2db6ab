package downlink

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/private"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
	"github.com/lagrange/lagrange/pus/store"
)

// Service is the number of the service that controls forwarding.
const Service = 14

// The two ways that a packet can take.
const (
	live = iota
	stored
)

const (
	subtypeAdd    = 1 // PUS-C's
	subtypeDelete = 2
	subtypeChoose = 5 // Herschel and Planck's
)

// asks returns the subtype that asks for the report, which has the next.
func asks(w selection.Wire) uint8 {
	if w.Standard {
		return 3
	}
	return 6
}

// Commands builds the link's telecommands under a profile, of which zero is
// Herschel/Planck's. Kinds are laid out as in TC(15,3): see [store.Commands].
//
//	PUS-C             1 add, 2 delete: kinds; 3, empty → 4: kinds
//	Herschel/Planck   5: way 16 | on 16 | kinds; 6, empty → 7: way 16 | kinds
//
// A way is 0 for live and 1 for stored. Herschel and Planck's subtypes are
// second-hand from SCI-PT-ICD-7527, and those layouts ours.
type Commands struct{ Profile pus.Profile }

// Live returns the telecommand for [Link.SetLive].
func (c Commands) Live(on bool, kinds ...store.Kind) (pus.TC, error) {
	return c.choose(live, on, kinds)
}

// Stored returns the telecommand for [Link.SetStored], which PUS-C lacks: there,
// the stores' own selections serve.
func (c Commands) Stored(on bool, kinds ...store.Kind) (pus.TC, error) {
	return c.choose(stored, on, kinds)
}

// ReportChoice returns the telecommand that asks for what [ParseChoice] reads.
func (c Commands) ReportChoice() pus.TC {
	return pus.TC{Service: Service, Subtype: asks(selection.WireOf(c.Profile))}
}

func (c Commands) choose(way uint64, on bool, kinds []store.Kind) (pus.TC, error) {
	wire := selection.WireOf(c.Profile)
	w, subtype, err := wire.NewWriter(), uint8(subtypeChoose), selection.Check(kinds)
	switch {
	case !wire.Standard:
		w.Uint("way", 2, way)
		w.Flag(on)
	case way == stored:
		err = private.NoPUSC(pus.TC{Service: Service, Subtype: subtypeChoose})
	case on:
		subtype = subtypeAdd
	default:
		subtype = subtypeDelete
	}
	if err != nil {
		return pus.TC{}, fmt.Errorf("downlink: %w", err)
	}
	wire.Write(w, orAll(kinds))
	return w.TC(Service, subtype)
}

func orAll(kinds []store.Kind) []store.Kind {
	if len(kinds) == 0 {
		return []store.Kind{{}}
	}
	return kinds
}

// SetLive lets packets of these kinds go live, as far as the plan does, or stops
// them. No kinds means all.
func (l *Link) SetLive(on bool, kinds ...store.Kind) error { return l.choose(choice{live, on, kinds}) }

// SetStored offers packets of these kinds to the stores, or stops doing so. No
// kinds means all.
func (l *Link) SetStored(on bool, kinds ...store.Kind) error {
	return l.choose(choice{stored, on, kinds})
}

type choice struct {
	way   uint16
	on    bool
	kinds []store.Kind
}

func (l *Link) choose(c choice) error {
	if err := selection.Check(c.kinds); err != nil {
		return fmt.Errorf("downlink: %w", err)
	}
	l.chosen[c.way].Put(c.on, orAll(c.kinds)...)
	return nil
}

// Attach has an application give service 15 to the link's memory, and the link its
// part of service 14. The application keeps the rest of that service.
func (l *Link) Attach(app *pus.App) {
	own := app.Handler(Service)
	app.HandleService(Service, pus.HandlerFunc(func(tc pus.TC) error {
		if own != nil && !l.serves(tc.Subtype) {
			return own.HandleTC(tc)
		}
		return l.HandleTC(tc)
	}))
	if l.cfg.Memory != nil {
		app.HandleService(store.Service, l.cfg.Memory)
	}
}

func (l *Link) serves(subtype uint8) bool {
	if l.wire.Standard {
		return subtype >= subtypeAdd && subtype <= asks(l.wire)
	}
	return subtype == subtypeChoose || subtype == asks(l.wire)
}

// decode returns nil for the request of a report.
func (l *Link) decode(tc pus.TC) (c *choice, err error) {
	f := tc.Fields()
	switch {
	case tc.Service != Service:
		return nil, fmt.Errorf("downlink: %w: %v, want service %d", pus.ErrService, tc, Service)
	case !l.serves(tc.Subtype):
		return nil, fmt.Errorf("downlink: %w: %v is not served", pus.ErrSubtype, tc)
	case tc.Subtype == asks(l.wire):
	case l.wire.Standard:
		c = &choice{live, tc.Subtype == subtypeAdd, l.wire.ReadRequest(&f)}
	default:
		c = &choice{readWay(&f), f.Flag(l.wire.Profile), l.wire.ReadRequest(&f)}
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("downlink: %v: %w", tc, err)
	}
	return c, nil
}

func readWay(f *pus.Fields) uint16 {
	way := f.U16()
	if way > stored {
		f.Refuse("way %d, want 0 or 1", way)
	}
	return way
}

// HandleTC executes the telecommands that [Commands] builds.
func (l *Link) HandleTC(tc pus.TC) error {
	c, err := l.decode(tc)
	switch {
	case err != nil:
		return err
	case c != nil:
		return l.choose(*c)
	case l.cfg.Reports == nil:
		return fmt.Errorf("downlink: %w: there is no way to report", pus.ErrState)
	case l.wire.Standard:
		return l.wire.Report(l.cfg.Reports, Service, tc.Subtype+1, nil, l.chosen[live])
	}
	for way, set := range l.chosen {
		if err := l.wire.Report(l.cfg.Reports, Service, tc.Subtype+1, pus.AppendWords(nil, uint16(way)), set); err != nil {
			return err
		}
	}
	return nil
}

// Choice is the report of what may go live, or of what is Stored. A long one takes
// several packets.
type Choice struct {
	Stored bool
	// Kinds and Nothing are as in [store.Selection].
	Kinds   []store.Kind
	Nothing []pus.APID
}

// ParseChoice decodes TM(14,7), or under PUS-C TM(14,4).
func ParseChoice(profile pus.Profile, tm pus.TM) (Choice, error) {
	wire, f := selection.WireOf(profile), tm.Fields()
	if !tm.Is(Service, asks(wire)+1) {
		return Choice{}, fmt.Errorf("downlink: %w: %v, want TM(14,%d)", pus.ErrSubtype, tm, asks(wire)+1)
	}
	c := Choice{Stored: !wire.Standard && readWay(&f) == stored}
	c.Kinds, c.Nothing = wire.Read(&f)
	if err := f.End(); err != nil {
		return Choice{}, fmt.Errorf("downlink: %v: %w", tm, err)
	}
	return c, nil
}

// DescribeTC puts the link's telecommands in words. See [pus.Describer].
func (l *Link) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	c, err := l.decode(tc)
	switch {
	case err != nil:
		return "", false
	case c == nil:
		return "report what goes live", true
	}
	format := [2]map[bool]string{
		live:   {true: "send %s live", false: "stop sending %s live"},
		stored: {true: "offer %s to the stores", false: "keep %s from the stores"},
	}[c.way][c.on]
	return fmt.Sprintf(format, selection.Words(orAll(c.kinds), names)), true
}

// DescribeEvent returns false: the link has no events.
func (l *Link) DescribeEvent(pus.Event, pus.Names) (string, bool) { return "", false }
