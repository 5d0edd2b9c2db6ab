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

// EnablePackets returns TC(14,1).
//
//	N 16 | N × (service 8 | subtype 8 | ID 16)
func EnablePackets(kinds ...PacketKind) TC {
	return TC{Service: serviceFilter, Subtype: 1, Data: appendKinds(kinds)}
}

// DisablePackets returns TC(14,2), laid out as [EnablePackets].
func DisablePackets(kinds ...PacketKind) TC {
	return TC{Service: serviceFilter, Subtype: 2, Data: appendKinds(kinds)}
}

// ReportDisabled returns TC(14,3), which asks for TM(14,4): see [ParseDisabled].
func ReportDisabled() TC { return TC{Service: serviceFilter, Subtype: 3} }

// ParseDisabled returns the disabled kinds that TM(14,4) lists, laid out as
// [EnablePackets]. A long list takes several packets.
func ParseDisabled(tm TM) ([]PacketKind, error) {
	if !tm.Is(serviceFilter, 4) {
		return nil, fmt.Errorf("pus: %w: %v, want TM(14,4)", ErrSubtype, tm)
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
	return nil
}

func (a *App) handleFilter(tc TC) error {
	switch tc.Subtype {
	case 1, 2:
		kinds, err := parseKinds(tc.Fields())
		if err != nil {
			return err
		}
		if tc.Subtype == 1 {
			return a.Enable(kinds...)
		}
		return a.Disable(kinds...)
	case 3:
		f := tc.Fields()
		if err := f.End(); err != nil {
			return fmt.Errorf("pus: %v: %w", tc, err)
		}
		if len(a.disabled) == 0 {
			a.Report(serviceFilter, 4, appendKinds(nil))
		}
		for part := range slices.Chunk(a.disabled, (a.cfg.Profile.MaxTMData()-2)/4) {
			a.Report(serviceFilter, 4, appendKinds(part))
		}
		return nil
	}
	return fmt.Errorf("pus: %w: TC(14,%d), want 1 to 3", ErrSubtype, tc.Subtype)
}
