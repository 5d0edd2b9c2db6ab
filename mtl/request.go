package mtl

import (
	"cmp"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// verb is what a request does, whichever subtype says so.
type verb uint8

const (
	verbEnable verb = iota + 1
	verbDisable
	verbClear
	verbInsert
	verbDelete
	verbShift
	verbList
	verbSummarise
	verbStatus
)

// aim is how a request names its commands, or what it enables.
type aim uint8

const (
	bySelection    aim = iota // also for the verbs that name nothing
	bySubschedules            // PUS-C: selection.Subschedules one by one, or all
	bySeries
	byIDs
	byFilter
	byAll
)

// request is a telecommand of service 11, read from either set of bodies.
type request struct {
	verb       verb
	aim        aim
	selection  Selection
	insertions []insertion
	first      Entry // of a series
	n          int
	ids        []RequestID
	filter     filter
	offset     time.Duration
}

// insertion is a command to insert, or why it could not be read.
type insertion struct {
	at          pus.Time
	subschedule uint16
	tc          pus.TC
	err         error
}

func readInsertion(p pus.Profile, at pus.Time, subschedule uint16, packet []byte) insertion {
	tc, err := p.DecodeTC(packet)
	if err != nil {
		// The cause is not wrapped: its code would blame the enclosing packet.
		err = fmt.Errorf("%w: the command to insert: %v", pus.ErrData, err)
	}
	return insertion{at, subschedule, tc, err}
}

func parse(p pus.Profile, tc pus.TC) (r request, err error) {
	if tc.Service != Service {
		return r, fmt.Errorf("mtl: %w: %v, want service %d", pus.ErrService, tc, Service)
	}
	if !p.Tailored() {
		r, err = readRequest(p, tc)
	} else if tc, err = p.Tailor(tc); err == nil {
		r, err = readTailored(p, tc)
	}
	if f := r.filter; err == nil && f.from > f.to {
		err = fmt.Errorf("%w: the span from %v to %v runs backwards", pus.ErrData, f.from, f.to)
	}
	if err != nil {
		return r, fmt.Errorf("mtl: %v: %w", tc, err)
	}
	return r, nil
}

// changes reports whether requests of this subtype change the timeline.
func changes(p *pus.Profile, subtype uint8) bool {
	if form, ok := forms[subtype]; ok && p.Tailored() {
		return form.verb <= verbShift
	}
	return subtype >= subtypeEnable && subtype <= subtypeDeleteBetween
}

// HandleTC executes a telecommand of service 11.
func (t *Timeline) HandleTC(tc pus.TC) error {
	if tc.Service == Service {
		if e := t.takeEcho(tc); e.executed {
			return e.outcome
		}
	}
	return t.execute(tc)
}

func (t *Timeline) execute(tc pus.TC) error {
	r, err := parse(t.cfg.Profile, tc)
	if err != nil {
		return err
	}
	switch tailored := t.cfg.Profile.Tailored(); {
	case r.aim == bySubschedules:
		return t.switchEach(r.selection.Subschedules, r.verb == verbEnable)
	case r.verb == verbEnable || r.verb == verbDisable:
		return t.switchTo(r.selection, r.verb == verbEnable)
	case r.verb == verbClear:
		t.Clear()
		return nil
	case r.verb == verbInsert && tailored:
		return pus.EachItem(r.insertions, t.insertAhead)
	case r.verb == verbInsert:
		return t.Insert(r.insertions[0].at, r.insertions[0].subschedule, r.insertions[0].tc)
	case r.verb == verbStatus && tailored:
		return t.reportSubschedules()
	case r.verb == verbStatus:
		t.reportStatus()
		return nil
	}
	return t.actOnCommands(r)
}

// actOnCommands deletes, shifts or reports the commands that r names.
func (t *Timeline) actOnCommands(r request) error {
	var found []*stored
	var bad error
	switch r.aim {
	case bySeries:
		r.first.Ref.PacketID = uint16(cmp.Or(r.first.Ref.APID(), t.cfg.APID))
		if r.verb == verbDelete {
			return t.Delete(r.first, r.n)
		}
		found, bad = t.series(r.first, r.n)
	case byIDs:
		found, bad = t.identify(r)
	default:
		found = t.queue.selectFunc(r.filter.matches)
	}
	var err error
	switch {
	case bad != nil && len(found) == 0:
	case r.verb == verbDelete:
		t.take(found)
	case r.verb == verbShift:
		err = t.shift(found, r.offset)
	case t.cfg.Profile.Tailored():
		err = t.reportActivities(found, r.verb == verbList)
	default:
		t.report(found, r.verb == verbList)
	}
	return cmp.Or(err, bad)
}
