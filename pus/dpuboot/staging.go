package dpuboot

import (
	"math/bits"
	"slices"
)

// staging is the data memory during an upload. It holds only the pages written
// since the last copy to program memory, the latest last.
type staging []*stagedPage

type stagedPage struct {
	Page
	written [pageWords / 64]uint64 // a bit for each word
}

func (p *stagedPage) full() bool {
	words := 0
	for _, w := range p.written {
		words += bits.OnesCount64(w)
	}
	return words == pageWords
}

// write stores w. It returns its page, and the unfinished page, if any, that it
// turns away from.
func (s *staging) write(w Write) (page, lost *stagedPage) {
	number, at := int(w.Address/pageWords), w.Address%pageWords
	if n := len(*s); n > 0 && (*s)[n-1].Number != number && !(*s)[n-1].full() {
		lost = (*s)[n-1]
	}
	if i := s.index(number); i >= 0 {
		page = (*s)[i]
		*s = slices.Delete(*s, i, i+1)
	} else {
		page = &stagedPage{Page: Page{Number: number}}
	}
	*s = append(*s, page)
	if at == 0 && page.full() {
		clear(page.written[:]) // the page is being sent afresh
	}
	copy(page.Data[at*wordSize:], w.Data)
	for word := at; word < at+w.words(); word++ {
		page.written[word/64] |= 1 << (word % 64)
	}
	return page, lost
}

func (s staging) index(number int) int {
	return slices.IndexFunc(s, func(p *stagedPage) bool { return p.Number == number })
}

// read returns a page as the memory gives it back, or nil if it was not written.
func (s staging) read(address uint32, faults *Faults) *Page {
	number, ok := pageAt(address, DataPages)
	i := s.index(number)
	switch {
	case !ok || i < 0:
		return nil
	case slices.Contains(faults.DataPages, number):
		return misread(s[i].Page)
	}
	return &s[i].Page
}

// latest returns the page written last of those that l could take next.
func (s staging) latest(l *loader, faults *Faults) *Page {
	for _, p := range slices.Backward(s) {
		if l.wants(p.Header()) {
			return s.read(pageAddress(p.Number), faults)
		}
	}
	return nil
}

// copyTo adds the staged pages to what l has loaded, or starts again if they
// begin a program. If last is set, the program must then be whole. On failure
// the result is not to be kept.
func (s staging) copyTo(l loader, last bool, faults *Faults) (loader, error) {
	p := s.latest(&loader{}, faults)
	if p != nil {
		l = loader{}
	} else {
		p = s.latest(&l, faults)
	}
	before, tookLatest := len(l.chunks), len(s) == 0
	// An intact page that does not follow is where the next set will go.
	for ; p != nil && !l.complete() && (l.wants(p.Header()) || !p.intact()); p = s.read(p.Header().Next, faults) {
		if code := l.add(p); code != 0 {
			return l, LoadFailure{DataMemory, code}
		}
		tookLatest = tookLatest || p.Number == s[len(s)-1].Number
	}
	switch {
	case faults.spoil(l.chunks[before:]), len(s) > 0 && len(l.chunks) == before:
		return l, LoadFailure{DataMemory, LoadPageChecksum}
	case last && (l.verify() != 0 || faults.spoil(l.chunks)):
		return l, LoadFailure{ProgramMemory, LoadProgramChecksum}
	case !tookLatest:
		// The chain is an older upload's, and not what ground means to start.
		return l, LoadFailure{DataMemory, LoadPageChecksum}
	}
	return l, nil
}
