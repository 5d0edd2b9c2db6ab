package eat

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// request is a telecommand of service 19, read from either set of bodies. They
// agree on the subtypes that both have.
type request struct {
	subtype   uint8
	keys      []Key
	additions []addition
}

// addition is an entry to add, or why its action could not be read.
type addition struct {
	Entry
	err error
}

func parse(p pus.Profile, tc pus.TC) (request, error) {
	if tc.Service != Service {
		return request{}, fmt.Errorf("eat: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	read := readRequest
	if p.Tailored() {
		read = readTailored
	}
	tc, err := p.Tailor(tc)
	var r request
	if err == nil {
		r, err = read(p, tc)
	}
	if err != nil {
		return request{}, fmt.Errorf("eat: %v: %w", tc, err)
	}
	return r, nil
}

// HandleTC executes a telecommand of service 19.
func (t *Table) HandleTC(tc pus.TC) error {
	r, err := parse(t.cfg.Profile, tc)
	if err != nil {
		return err
	}
	if t.cfg.Profile.Tailored() {
		return t.executeTailored(r)
	}
	switch r.subtype {
	case subtypeAdd:
		return t.Add(r.additions[0].Entry)
	case subtypeDelete:
		return t.Delete(r.keys...)
	case subtypeEnable:
		return t.Enable(r.keys...)
	case subtypeDisable:
		return t.Disable(r.keys...)
	case subtypeClear:
		t.Clear()
	case subtypeList:
		t.list()
	}
	return nil
}

// executeTailored follows the rules of PUS-C.
func (t *Table) executeTailored(r request) error {
	switch r.subtype {
	case subtypeAdd:
		return pus.EachItem(r.additions, func(a addition) error {
			if a.err != nil {
				return fmt.Errorf("eat: %w", a.err)
			}
			return t.Add(a.Entry)
		})
	case subtypeDelete:
		return pus.EachItem(r.keys, func(k Key) error {
			if e, found := t.Entry(k); found && !e.Disabled {
				return fmt.Errorf("eat: %w: disable %v before deleting it", ErrEnabled, k)
			}
			return t.Delete(k)
		})
	case subtypeEnable:
		return pus.EachItem(r.keys, func(k Key) error { return t.Enable(k) })
	case subtypeDisable:
		return pus.EachItem(r.keys, func(k Key) error { return t.Disable(k) })
	case subtypeClear:
		t.Stop()
		t.Clear()
	case subtypeStart:
		t.Start()
	case subtypeStop:
		t.Stop()
	case subtypeList:
		return t.reportEntries(subtypeListing, t.entries)
	case subtypeDetail:
		return t.detail(r.keys)
	}
	return nil
}

func (t *Table) detail(keys []Key) error {
	if len(keys) == 0 {
		return t.reportEntries(subtypeDetails, t.entries)
	}
	var entries []Entry
	bad := pus.EachItem(keys, func(k Key) error {
		e, found := t.Entry(k)
		if !found {
			return fmt.Errorf("eat: %w: %v", ErrNoEntry, k)
		}
		entries = append(entries, e)
		return nil
	})
	if len(entries) > 0 {
		if err := t.reportEntries(subtypeDetails, entries); err != nil {
			return err
		}
	}
	return bad
}
