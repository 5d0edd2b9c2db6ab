package store

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// Report is what one report says of one store. Fields that it does not carry are zero.
type Report struct {
	Status
	// Full and Lacking are the percentages of its size that are taken, and that
	// ground does not have, rounded up.
	Full, Lacking int
}

// ParseStatus decodes the three reports that list stores. A long list takes several.
//
//	catalogue  N × (store | Oldest | Newest | Start | Full | Lacking)
//	status     N × (store | Storing | Open | Dumping)
//	config     N × (store | Size | Bounded | Channel)
//
// In Herschel and Planck's catalogue each item goes on:
//
//	First 32 | Last 32 | Packets 32 | Unsent 32 | Overwritten 64 | Refused 64 | Lost 64
func ParseStatus(profile pus.Profile, tm pus.TM) ([]Report, error) {
	c := codec{selection.WireOf(profile)}
	subtype, f, b := c.fromWire(tm.Subtype), tm.Fields(), c.Bodies
	if tm.Service != Service || subtype != subtypeCatalogue && subtype != subtypeStatus && subtype != subtypeConfig {
		return nil, fmt.Errorf("store: %w: %v, want a list of stores", pus.ErrSubtype, tm)
	}
	reports := make([]Report, f.List(b.Counts.Stores, int(b.Store)))
	for i := range reports {
		r := &reports[i]
		r.Name = f.Text(b.Store)
		switch subtype {
		case subtypeStatus:
			r.Storing, r.Open, r.Dumping = f.Flag(c.Profile), f.Flag(c.Profile), f.Flag(c.Profile)
		case subtypeConfig:
			r.Size, r.Bounded, r.Channel = int64(f.Uint(b.StoreSize)), f.Flag(c.Profile), uint8(f.Uint(b.Enum))
		default:
			r.Oldest, r.Newest, r.Start = f.BodyTime(c.Profile), f.BodyTime(c.Profile), f.BodyTime(c.Profile)
			r.Full, r.Lacking = int(f.ID(b.Percent)), int(f.ID(b.Percent))
			if !c.Standard {
				r.First, r.Last, r.Packets, r.Unsent = readID(&f), readID(&f), int64(f.U32()), int64(f.U32())
				r.Overwritten, r.Refused, r.Lost = f.U64(), f.U64(), f.U64()
			}
		}
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("store: %v: %w", tm, err)
	}
	return reports, nil
}

func (c codec) report(to pus.Reporter, subtype uint8, all []Status) error {
	b := c.Bodies
	err := pus.ReportItems(c.Profile, to, Service, c.onWire(subtype), b.Counts.Stores, all, func(w *pus.Writer, s Status) {
		c.writeName(w, s.Name)
		switch subtype {
		case subtypeStatus:
			w.Flag(s.Storing)
			w.Flag(s.Open)
			w.Flag(s.Dumping)
		case subtypeConfig:
			w.Uint("size", b.StoreSize, uint64(s.Size))
			w.Flag(s.Bounded)
			w.Uint("channel", b.Enum, uint64(s.Channel))
		default:
			c.writeCatalogue(w, s)
		}
	})
	if err != nil {
		return fmt.Errorf("store: %w", err)
	}
	return nil
}

func (c codec) writeCatalogue(w *pus.Writer, s Status) {
	for _, t := range []pus.Time{s.Oldest, s.Newest, s.Start} {
		if s.Packets > 0 {
			w.Time(t)
		} else {
			w.Bytes(c.noTime())
		}
	}
	for _, bytes := range []int64{s.Bytes, s.UnsentBytes} {
		w.Uint("percentage", c.Bodies.Percent, uint64((100*bytes+s.Size-1)/s.Size))
	}
	if c.Standard {
		return
	}
	writeID(w, s.First)
	writeID(w, s.Last)
	w.Uint("packets", 4, uint64(s.Packets))
	w.Uint("packets", 4, uint64(s.Unsent))
	for _, n := range []uint64{s.Overwritten, s.Refused, s.Lost} {
		w.Uint("packets", 8, n)
	}
}

// noTime is the mission's epoch, since its time code may not reach back to 1958.
func (c codec) noTime() []byte {
	b, _ := c.Bodies.Time.AppendCount(nil, 0) // zero fits any code
	return b
}

// Selection is TM(15,6): what a store takes. A long one takes several packets.
type Selection struct {
	Store string
	// Kinds are selected. Here APID 0 stands for every APID that is not listed.
	Kinds []Kind
	// Nothing lists APIDs of which nothing is selected. On the wire each has service 0.
	Nothing []pus.APID
}

// ParseSelection decodes TM(15,6).
func ParseSelection(profile pus.Profile, tm pus.TM) (Selection, error) {
	if !tm.Is(Service, subtypeSelection) {
		return Selection{}, fmt.Errorf("store: %w: %v, want TM(15,6)", pus.ErrSubtype, tm)
	}
	c, f := selection.WireOf(profile), tm.Fields()
	s := Selection{Store: f.Text(c.Bodies.Store)}
	s.Kinds, s.Nothing = c.Read(&f)
	if err := f.End(); err != nil {
		return Selection{}, fmt.Errorf("store: %v: %w", tm, err)
	}
	return s, nil
}
