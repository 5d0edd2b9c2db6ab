package obcp

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// verb is what a request does. The two sets of bodies give some subtypes quite
// different verbs, so nothing but their codecs looks at a subtype.
type verb uint8

const (
	verbLoad verb = iota + 1
	verbDelete
	verbStart
	verbStop
	verbSuspend
	verbResume
	verbSetParams
	verbList
	verbListActive
	verbStatus
	verbDump
	verbStartService
	verbStopService
	verbAbort
	verbAbortAll
	verbStopAndDelete
)

// request is a telecommand of service 18, read from either set of bodies.
type request struct {
	verb    verb
	id      ID
	args    []Arg
	segment uint8
	code    []byte
}

func (e *Engine) parse(tc pus.TC) (r request, err error) {
	if tc.Service != Service {
		return r, fmt.Errorf("obcp: %w: %v, want service 18", pus.ErrService, tc)
	}
	if p := e.cfg.Profile; !p.Tailored() {
		r, err = readRequest(tc)
	} else if tc, err = p.Tailor(tc); err == nil {
		r, err = readTailored(&p.Bodies, tc, e.named)
	}
	if err != nil {
		return r, fmt.Errorf("obcp: %v: %w", tc, err)
	}
	return r, nil
}

func (e *Engine) named(name string) (ID, bool) {
	for _, id := range e.ids() {
		if name != "" && e.stored[id].Name == name {
			return id, true
		}
	}
	return 0, false
}
