package pus

import (
	"fmt"
	"slices"
)

// PacketKind selects telemetry for service 14. ID is the first 16 bits of the
// data, which is the structure ID of housekeeping and the ID of an event; 0
// selects every packet of the subtype.
type PacketKind struct {
	Service, Subtype uint8
	ID               uint16
}

func (k PacketKind) covers(other PacketKind) bool {
	return k.Service == other.Service && k.Subtype == other.Subtype && (k.ID == 0 || k.ID == other.ID)
}

// maxKnownKinds bounds what an [App] remembers for TM(14,4).
const maxKnownKinds = 1024

// key orders kinds by service, subtype and ID.
func (k PacketKind) key() uint32 {
	return uint32(k.Service)<<24 | uint32(k.Subtype)<<16 | uint32(k.ID)
}

// EnablePackets returns TC(14,1). Service 14 is another thing in PUS-C, so a profile
// with its bodies refuses to encode these telecommands.
//
//	N 16 | N × (service 8 | subtype 8 | ID 16)
func EnablePackets(kinds ...PacketKind) TC {
	return TC{Service: serviceFilter, Subtype: 1, Data: appendKinds(kinds)}.Portable()
}

// DisablePackets returns TC(14,2), laid out as [EnablePackets].
func DisablePackets(kinds ...PacketKind) TC {
	return TC{Service: serviceFilter, Subtype: 2, Data: appendKinds(kinds)}.Portable()
}

// ReportEnabled returns TC(14,3), which asks for TM(14,4): see [ParseEnabled].
func ReportEnabled() TC { return TC{Service: serviceFilter, Subtype: 3}.Portable() }

// ParseEnabled returns the enabled kinds that TM(14,4) lists, laid out as
// [EnablePackets]. A long list takes several packets.
//
// An [App] has no catalogue of its telemetry. It lists the enabled ones among
// the first 1,024 kinds that it has produced or been told to enable or disable.
func ParseEnabled(tm TM) ([]PacketKind, error) {
	if !tm.Is(serviceFilter, 4) || tm.Widths != 0 {
		return nil, fmt.Errorf("pus: %w: %v, want Herschel and Planck's TM(14,4)", ErrSubtype, tm)
	}
	return parseKinds(tm.Fields())
}

func appendKinds(kinds []PacketKind) []byte {
	data := AppendWords(nil, uint16(len(kinds)))
	for _, k := range kinds {
		data = AppendWords(append(data, k.Service, k.Subtype), k.ID)
	}
	return data
}

func parseKinds(f Fields) ([]PacketKind, error) {
	kinds := make([]PacketKind, f.Count(4))
	for i := range kinds {
		kinds[i] = PacketKind{f.U8(), f.U8(), f.U16()}
	}
	if err := f.End(); err != nil {
		return nil, fmt.Errorf("pus: list of packet kinds: %w", err)
	}
	return kinds, nil
}

// Enabled reports whether packets of this kind are sent.
func (a *App) Enabled(kind PacketKind) bool {
	return !slices.ContainsFunc(a.disabled, func(k PacketKind) bool { return k.covers(kind) })
}

// Enable undoes [App.Disable]. It refuses to enable one ID of a subtype that is
// disabled as a whole, and then changes nothing.
func (a *App) Enable(kinds ...PacketKind) error {
	rest := slices.DeleteFunc(slices.Clone(a.disabled), func(d PacketKind) bool {
		return slices.ContainsFunc(kinds, func(k PacketKind) bool { return k.covers(d) })
	})
	for _, k := range kinds {
		if slices.Contains(rest, PacketKind{k.Service, k.Subtype, 0}) {
			return fmt.Errorf("pus: %w: all of TM(%d,%d) is disabled; enable ID 0", ErrState, k.Service, k.Subtype)
		}
	}
	a.disabled = rest
	a.learn(kinds...)
	return nil
}

// Disable stops packets of these kinds at their source, so a disabled event
// starts no action on board. Failure reports cannot be disabled. After an
// error nothing has changed.
func (a *App) Disable(kinds ...PacketKind) error {
	all := slices.Clone(a.disabled)
	for _, k := range kinds {
		if k.Service == serviceVerification && (Verification{Stage: Stage(k.Subtype)}).IsFailure() {
			return fmt.Errorf("pus: %w: failure report TM(1,%d) cannot be disabled", ErrData, k.Subtype)
		}
		if !slices.Contains(all, k) {
			all = append(all, k)
		}
		if len(all) > a.cfg.MaxDisabled {
			return fmt.Errorf("pus: %w: more than %d disabled packet kinds", ErrFull, a.cfg.MaxDisabled)
		}
	}
	a.disabled = all
	a.learn(kinds...)
	return nil
}

// admit learns the kind of a packet, and reports whether it is to be sent.
func (a *App) admit(kind PacketKind) bool {
	enabled := a.Enabled(kind)
	if periodic := kind.Service == serviceHousekeeping && kind.Subtype >= 25; !periodic && kind.Service != serviceEvent {
		kind.ID = 0 // the first word is data, not a name
	}
	if key := kind.key(); key != a.lastKnown || len(a.known) == 0 {
		a.learn(kind)
		a.lastKnown = key
	}
	return enabled
}

func (a *App) learn(kinds ...PacketKind) {
	for _, k := range kinds {
		if i, found := slices.BinarySearch(a.known, k.key()); !found && len(a.known) < maxKnownKinds {
			a.known = slices.Insert(a.known, i, k.key())
		}
	}
}

// enabledKinds lists the known kinds of which no part is disabled.
func (a *App) enabledKinds() (kinds []PacketKind) {
	for _, key := range a.known {
		k := PacketKind{uint8(key >> 24), uint8(key >> 16), uint16(key)}
		if a.Enabled(k) && !slices.ContainsFunc(a.disabled, k.covers) {
			kinds = append(kinds, k)
		}
	}
	return kinds
}

// parseFilterRequest returns the kinds that a request of service 14 names.
func parseFilterRequest(tc TC) ([]PacketKind, error) {
	f := tc.Fields()
	switch tc.Subtype {
	case 1, 2:
		return parseKinds(f)
	case 3:
		if err := f.End(); err != nil {
			return nil, fmt.Errorf("pus: %v: %w", tc, err)
		}
		return nil, nil
	}
	return nil, fmt.Errorf("pus: %w: TC(14,%d), want 1 to 3", ErrSubtype, tc.Subtype)
}

func (a *App) handleFilter(tc TC) error {
	kinds, err := parseFilterRequest(tc)
	switch {
	case err != nil:
		return err
	case tc.Subtype == 1:
		return a.Enable(kinds...)
	case tc.Subtype == 2:
		return a.Disable(kinds...)
	}
	a.learn(PacketKind{Service: serviceFilter, Subtype: 4}) // so the list is never empty
	for part := range slices.Chunk(a.enabledKinds(), (a.cfg.Profile.MaxTMData()-2)/4) {
		a.Report(serviceFilter, 4, appendKinds(part))
	}
	return nil
}
