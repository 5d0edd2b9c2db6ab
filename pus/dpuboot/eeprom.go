package dpuboot

import (
	"fmt"
	"slices"
)

// Origin says where a running application came from.
type Origin uint8

// The origins. The partitions have their numbers in Force Boot.
const (
	Primary   Origin = 1
	Secondary Origin = 2
	Upload    Origin = 3
)

// String names the origin.
func (o Origin) String() string {
	if o > Upload {
		return fmt.Sprintf("origin %d", uint8(o))
	}
	return [...]string{"nowhere", "the primary partition", "the secondary partition", "an upload"}[o]
}

// An eeprom holds each page by its number, or nil where it is blank. The primary
// partition runs up from the first page and the secondary down from the last.
type eeprom [EEPROMPages]*Page

func (o Origin) firstPage() int {
	if o == Secondary {
		return EEPROMPages - 1
	}
	return 0
}

// checkFit allows two copies of a program too long for half the EEPROM, because
// they can share pages (CGS-001 §4).
func checkFit(primary, secondary []chunk) error {
	canShare := len(primary) < EEPROMPages && slices.EqualFunc(primary, secondary, chunk.equal)
	// A pointer to page 0 would end the chain, so that page is the primary's alone.
	if max(len(primary), 1)+len(secondary) > EEPROMPages && !canShare {
		return fmt.Errorf("dpuboot: %w: the partitions need %d and %d pages, and the EEPROM has %d, page 0 being the primary's",
			ErrTooLarge, len(primary), len(secondary), EEPROMPages)
	}
	return nil
}

func newEEPROM(primary, secondary []chunk, faults *Faults) *eeprom {
	var e eeprom
	var up, down []int
	for i := range primary {
		up = append(up, i)
	}
	for i := range secondary {
		n := EEPROMPages - 1 - i
		if n < len(primary) {
			n = i // no room is left, so the chain joins the primary's
		}
		down = append(down, n)
	}
	first, second := e.store(chain(primary, up, uint8(Primary))), e.store(chain(secondary, down, uint8(Secondary)))
	faults.Primary.apply(first)
	faults.Secondary.apply(second)
	for _, n := range faults.EEPROMPages {
		e[n] = misread(*e.page(n))
	}
	return &e
}

// store writes the pages whose places are blank, and returns the whole chain.
func (e *eeprom) store(im Image) (pages []*Page) {
	for i := range im {
		n := im[i].Number
		if e[n] == nil {
			e[n] = &im[i]
		}
		pages = append(pages, e[n])
	}
	return pages
}

func (e *eeprom) page(n int) *Page {
	if e[n] == nil {
		return &Page{Number: n}
	}
	return e[n]
}

// test returns the list for the report, and which partitions it condemns.
func (e *eeprom) test() (list []int, failed [Secondary + 1]bool) {
	for n, p := range e {
		if p != nil && !p.intact() {
			list = append(list, n)
		}
	}
	for _, o := range []Origin{Primary, Secondary} {
		if e[o.firstPage()] == nil {
			continue
		}
		pages, broken := e.walk(o)
		if i := slices.IndexFunc(pages, func(p *Page) bool { return slices.Contains(list, p.Number) }); i >= 0 {
			failed[o] = true // and its pointer proves nothing
		} else if broken != 0 {
			failed[o], list = true, append(list, broken)
		}
	}
	return pageSet(list), failed
}

// walk follows a partition's chain, and says what ended it if not its last page.
func (e *eeprom) walk(o Origin) (pages []*Page, broken int) {
	for n := o.firstPage(); len(pages) < EEPROMPages; {
		pages = append(pages, e.page(n))
		h := pages[len(pages)-1].Header()
		if h.Next == 0 && h.Index == h.Total {
			return pages, 0
		}
		if h.Next == 0 {
			break
		}
		var ok bool
		if n, ok = pageAt(h.Next, EEPROMPages); !ok {
			return pages, BadPointer
		}
	}
	return pages, BadLastIndex
}

// load copies a partition and verifies it.
func (e *eeprom) load(o Origin, faults *Faults) (l loader, code LoadCode) {
	pages, broken := e.walk(o)
	for _, p := range pages {
		if code := l.add(p); code != 0 {
			return l, code
		}
	}
	if broken != 0 || faults.spoil(l.chunks) {
		return l, LoadPageChecksum
	}
	return l, l.verify()
}
