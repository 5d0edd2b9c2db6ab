package dpuboot

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// Faults is what is wrong with the memories of a DPU. The zero value is a
// healthy one.
type Faults struct {
	// These pages fail their test, and spoil whatever is stored in them.
	ProgramPages, DataPages, EEPROMPages []int
	// Primary and Secondary damage the programs in EEPROM.
	Primary, Secondary Damage
}

// Damage is a way in which an EEPROM partition is corrupt, or "" for none.
type Damage string

// The test at switch-on finds the first three; the others show only in a boot.
const (
	DamagePage    Damage = "page"    // a bit has flipped in the first page
	DamagePointer Damage = "pointer" // the first page points outside the EEPROM
	DamageIndex   Damage = "index"   // the last page has the wrong index
	DamageCode    Damage = "code"    // the first page's instructions do not match their checksum
	DamageProgram Damage = "program" // the checksum of the whole program is wrong
	DamageOverlap Damage = "overlap" // the last page is aimed at the first one's addresses
)

func (f Faults) check(primaryPages, secondaryPages int) error {
	return cmp.Or(
		checkPages("program memory page", f.ProgramPages, ProgramPages),
		checkPages("data memory page", f.DataPages, DataPages),
		checkPages("EEPROM page", f.EEPROMPages, EEPROMPages),
		f.Primary.check(primaryPages), f.Secondary.check(secondaryPages))
}

func (f Faults) clone() Faults {
	f.ProgramPages, f.DataPages, f.EEPROMPages = pageSet(f.ProgramPages), pageSet(f.DataPages), pageSet(f.EEPROMPages)
	return f
}

func pageSet(pages []int) []int {
	pages = slices.Clone(pages)
	slices.Sort(pages)
	return slices.Compact(pages)
}

// spoil reports whether any of the chunks lies in a bad page of program memory.
func (f *Faults) spoil(chunks []chunk) bool {
	for _, n := range f.ProgramPages {
		start := uint32(n) * programPageSize
		if slices.ContainsFunc(chunks, func(c chunk) bool { return max(c.address, start) < min(c.end(), start+programPageSize) }) {
			return true
		}
	}
	return false
}

func (d Damage) check(pages int) error {
	if d == "" {
		return nil
	}
	var names []string
	for _, known := range []Damage{DamagePage, DamagePointer, DamageIndex, DamageCode, DamageProgram, DamageOverlap} {
		names = append(names, string(known))
	}
	switch {
	case !slices.Contains(names, string(d)):
		return fmt.Errorf("dpuboot: %w: %v", pus.ErrConfig, suggest.Unknown("damage", string(d), names))
	case pages == 0 || pages == 1 && d == DamageOverlap:
		return fmt.Errorf("dpuboot: %w: a partition of %d pages is too short for damage %q", pus.ErrConfig, pages, d)
	}
	return nil
}

// apply damages the pages of a partition.
func (d Damage) apply(pages []*Page) {
	if d == "" {
		return
	}
	edit := func(p *Page, change func(h *Header)) {
		h := p.Header()
		change(&h)
		p.seal(h)
	}
	first, last := pages[0], pages[len(pages)-1]
	switch d {
	case DamagePage:
		first.Data[headerSize] ^= 1
	case DamagePointer:
		edit(first, func(h *Header) { h.Next = pageAddress(EEPROMPages) })
	case DamageIndex:
		edit(last, func(h *Header) { h.Index++ })
	case DamageCode:
		edit(first, func(h *Header) { h.CodeCRC++ })
	case DamageProgram:
		wrong := first.Header().ProgramCRC + 1
		for _, p := range pages {
			edit(p, func(h *Header) { h.ProgramCRC = wrong })
		}
	case DamageOverlap:
		edit(last, func(h *Header) { h.Address = first.Header().Address })
	}
}

// misread returns what a bad page gives back for p.
func misread(p Page) *Page {
	p.Data[pageSize-1] ^= 1
	return &p
}
