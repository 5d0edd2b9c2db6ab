package store

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// Service is the number of the storage and retrieval service.
const Service = 15

// The subtypes are PUS-C's, and PUS-A's for the two that go by packet.
const (
	subtypeEnable        = 1
	subtypeDisable       = 2
	subtypeSelect        = 3
	subtypeDeselect      = 4
	subtypeAskSelection  = 5
	subtypeSelection     = 6
	subtypeDumpPackets   = 7
	subtypeDump          = 9
	subtypeDeleteThrough = 10
	subtypeDelete        = 11
	subtypeAskCatalogue  = 12
	subtypeCatalogue     = 13
	subtypeSetStart      = 14
	subtypeResume        = 15
	subtypeSuspend       = 16
	subtypeAbort         = 17
	subtypeAskStatus     = 18
	subtypeStatus        = 19
	subtypeAskConfig     = 22
	subtypeConfig        = 23

	// ownShift moves those that PUS-A lacks into a mission's own range.
	ownShift = 128 - subtypeSetStart
)

// Commands builds the telecommands of service 15 under a profile, of which zero is
// Herschel/Planck's. A list of no stores means all. Each error wraps [pus.ErrData]
// for a value that does not fit, or [pus.ErrSubtype] for a request that PUS-C lacks.
//
//	PUS-C    H/P       Body
//	1, 2     1, 2      N × store
//	3, 4     3, 4      store | N × (APID | N × (service | N × subtype)); an inner N of 0 is all
//	5 → 6    5 → 6     store; the report is as 3
//	         7         store | range | 0 to 2 × (APID | count)
//	9                  N × (store | from | to)
//	         9         store | range | 0 to 2 times
//	         10        store | APID | count
//	11       11        time | N × store
//	12 → 13  12 → 13   N × store; for the reports see [ParseStatus]
//	14       128       time | N × store
//	15 to 17 129 to 131  N × store
//	18 → 19  132 → 133 empty
//	22 → 23  136 → 137 empty
//
// PUS-C's are known second-hand, and have the widths of [pus.Bodies], without
// priorities. APID 0 for all applications is our addition. Herschel and Planck's
// are ours, after PUS-A: a store is 16 characters, a time 48 bits and any other
// field 16. A range is 0 for all, 1 between, 2 up to and 3 from.
type Commands struct{ Profile pus.Profile }

// Enable returns TC(15,1), which switches storage on.
func (c Commands) Enable(stores ...string) (pus.TC, error) { return c.list(subtypeEnable, stores) }

// Disable returns TC(15,2), which switches storage off.
func (c Commands) Disable(stores ...string) (pus.TC, error) { return c.list(subtypeDisable, stores) }

// Select returns TC(15,3): see [Store.Select].
func (c Commands) Select(store string, kinds ...Kind) (pus.TC, error) {
	return c.build(request{subtype: subtypeSelect, items: []item{{store: store}}, kinds: kinds})
}

// Deselect returns TC(15,4): see [Store.Deselect]. With no kinds it removes all.
func (c Commands) Deselect(store string, kinds ...Kind) (pus.TC, error) {
	return c.build(request{subtype: subtypeDeselect, items: []item{{store: store}}, kinds: kinds})
}

// ReportSelection returns TC(15,5), which asks for what [ParseSelection] reads.
func (c Commands) ReportSelection(store string) (pus.TC, error) {
	return c.list(subtypeAskSelection, []string{store})
}

// DumpPackets returns TC(15,7), which PUS-C lacks: see [Store.DumpPackets].
func (c Commands) DumpPackets(store string, first, last PacketID) (pus.TC, error) {
	return c.build(request{subtype: subtypeDumpPackets, items: []item{{store: store}}, first: first, last: last})
}

// Dump returns TC(15,9): see [Store.Dump].
func (c Commands) Dump(store string, from, to pus.Time) (pus.TC, error) {
	return c.build(request{subtype: subtypeDump, items: []item{{store, from, to}}})
}

// DeleteThrough returns TC(15,10), which PUS-C lacks: see [Store.DeleteThrough].
func (c Commands) DeleteThrough(store string, id PacketID) (pus.TC, error) {
	return c.build(request{subtype: subtypeDeleteThrough, items: []item{{store: store}}, last: id})
}

// Delete returns TC(15,11): see [Store.Delete].
func (c Commands) Delete(upTo pus.Time, stores ...string) (pus.TC, error) {
	return c.build(request{subtype: subtypeDelete, time: upTo, items: itemsOf(stores)})
}

// ReportCatalogue returns TC(15,12), which asks what the stores hold: see [ParseStatus].
func (c Commands) ReportCatalogue(stores ...string) (pus.TC, error) {
	return c.list(subtypeAskCatalogue, stores)
}

// SetStart returns the telecommand for [Store.SetStart].
func (c Commands) SetStart(at pus.Time, stores ...string) (pus.TC, error) {
	return c.build(request{subtype: subtypeSetStart, time: at, items: itemsOf(stores)})
}

// Resume returns the telecommand that resumes open dumps.
func (c Commands) Resume(stores ...string) (pus.TC, error) { return c.list(subtypeResume, stores) }

// Suspend returns the telecommand that suspends open dumps.
func (c Commands) Suspend(stores ...string) (pus.TC, error) { return c.list(subtypeSuspend, stores) }

// Abort returns the telecommand that ends span dumps.
func (c Commands) Abort(stores ...string) (pus.TC, error) { return c.list(subtypeAbort, stores) }

// ReportStatus returns the telecommand that asks what the stores are doing: see
// [ParseStatus].
func (c Commands) ReportStatus() (pus.TC, error) { return c.list(subtypeAskStatus, nil) }

// ReportConfig returns the telecommand that asks for the stores' sizes, types and
// channels: see [ParseStatus].
func (c Commands) ReportConfig() (pus.TC, error) { return c.list(subtypeAskConfig, nil) }

func (c Commands) list(subtype uint8, stores []string) (pus.TC, error) {
	return c.build(request{subtype: subtype, items: itemsOf(stores)})
}

func (c Commands) build(r request) (pus.TC, error) {
	tc, err := codec{selection.WireOf(c.Profile)}.encode(r)
	if err != nil {
		return pus.TC{}, fmt.Errorf("store: %w", err)
	}
	return tc, nil
}

func itemsOf(stores []string) (items []item) {
	for _, name := range stores {
		items = append(items, item{store: name})
	}
	return items
}
