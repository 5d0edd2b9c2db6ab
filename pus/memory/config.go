package memory

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// The refusals of a [Server]. [Codes] can give them other failure codes.
var (
	ErrRange    = pus.NewError(pus.CodeData, "no such memory range")
	ErrReadOnly = pus.NewError(pus.CodeData, "memory is read-only")
	ErrBusy     = pus.NewError(22, "a dump is still running")
)

// Area is a run of addresses that ground may reach. Areas may share an ID, but
// one telecommand stays inside one area.
type Area struct {
	Range
	WordSize int // in bytes, 1 to 16
	ReadOnly bool
	Memory   Memory
}

func (a Area) end() uint64 { return uint64(a.Address) + uint64(a.Words) }

func (a Area) offset(address uint32) int64 { return int64(address-a.Address) * int64(a.WordSize) }

// Codes are the failure codes of a [Server]. The defaults are those of MA-002
// Table 10-3.
type Codes struct {
	Invalid pus.FailureCode // a bad range, length or data checksum; 5
	Load    pus.FailureCode // the memory failed in a load; 16
	Dump    pus.FailureCode // the memory failed in a dump, or the dump was stopped; 17
	Check   pus.FailureCode // the memory failed in a check; 18
	Busy    pus.FailureCode // a dump is still running; 22
}

// Config configures a [Server].
type Config struct {
	// Profile sets the size of a dump packet.
	Profile pus.Profile
	Layout  Layout
	Areas   []Area
	Codes   Codes
	// MaxLoad limits a load, in words. Zero leaves that to the packet size.
	MaxLoad uint32
	// Reports takes TM(6,6) and TM(6,10). It is required.
	Reports pus.Reporter
	// DumpInterval is the time between the packets of a long dump. With zero,
	// all are sent at once.
	DumpInterval time.Duration
	// Complete, if set, ends the telecommand of a dump that took several
	// intervals: give it [pus.App.Complete]. DumpInterval needs it.
	Complete func(tc pus.TC, err error)
}

// resolve fills in the defaults and checks the result.
func (c Config) resolve() (_ Config, err error) {
	c.Profile, c.Areas = cmp.Or(c.Profile, pus.HerschelPlanck()), slices.Clone(c.Areas)
	c.Codes = Codes{
		Invalid: cmp.Or(c.Codes.Invalid, pus.CodeData), Busy: cmp.Or(c.Codes.Busy, pus.CodeOf(ErrBusy)),
		Load: cmp.Or(c.Codes.Load, 16), Dump: cmp.Or(c.Codes.Dump, 17), Check: cmp.Or(c.Codes.Check, 18),
	}
	c.Layout, err = c.Layout.resolve()
	switch err = cmp.Or(err, c.Profile.Validate()); {
	case err != nil:
		return c, err
	case c.Reports == nil:
		return c, fmt.Errorf("memory: %w: Reports is nil", pus.ErrConfig)
	case c.DumpInterval < 0:
		return c, fmt.Errorf("memory: %w: DumpInterval %v, want 0 or more", pus.ErrConfig, c.DumpInterval)
	case c.DumpInterval > 0 && c.Complete == nil:
		return c, fmt.Errorf("memory: %w: DumpInterval needs Complete", pus.ErrConfig)
	}
	for i, a := range c.Areas {
		if fault := c.fault(a, c.Areas[:i]); fault != "" {
			return c, fmt.Errorf("memory: %w: the area of %v %s", pus.ErrConfig, a.Range, fault)
		}
	}
	return c, nil
}

func (c *Config) fault(a Area, earlier []Area) string {
	switch {
	case a.Memory == nil:
		return "has no Memory"
	case a.Words == 0:
		return "is empty"
	case a.WordSize < 1 || a.WordSize > 16:
		return fmt.Sprintf("has words of %d bytes, want 1 to 16", a.WordSize)
	case uint32(a.ID) > largest(c.Layout.ID) || a.end()-1 > uint64(largest(c.Layout.Address)):
		return "does not fit the fields of the layout"
	case c.dumpWords(a) == 0:
		return "has words that do not fit a packet"
	case c.Profile.WholeWords && (a.WordSize%2 != 0 || c.overhead()%2 != 0):
		return "would give packets of odd length, which the profile forbids"
	}
	for _, b := range earlier {
		if a.ID == b.ID && uint64(a.Address) < b.end() && uint64(b.Address) < a.end() {
			return fmt.Sprintf("overlaps that of %v", b.Range)
		}
	}
	return ""
}

// overhead is the size of a dump report without its words.
func (c *Config) overhead() int { return int(c.Layout.ID+c.Layout.Address+c.Layout.Length) + crcSize }

// dumpWords is how many words of a fit one dump report.
func (c *Config) dumpWords(a Area) uint32 {
	return min(uint32(max(c.Profile.MaxTMData()-c.overhead(), 0)/a.WordSize), largest(c.Layout.Length))
}
