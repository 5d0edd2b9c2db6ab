package mtl

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// ParseActivities decodes the detailed report of PUS-C, TM(11,10), or its summary,
// TM(11,13). A long list takes several packets. The entries' packets alias tm.Data.
//
//	TM(11,10)  N | N × (subschedule | time | packet)
//	TM(11,13)  N | N × (subschedule | time | source | APID | count)
func ParseActivities(profile pus.Profile, tm pus.TM) ([]Entry, error) {
	if !profile.Tailored() || !tm.Is(Service, subtypeDetails) && !tm.Is(Service, subtypeSummary) {
		return nil, fmt.Errorf("mtl: %w: %v, want TM(11,10) or TM(11,13) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	b, f := &profile.Bodies, tm.Fields()
	entries := make([]Entry, f.List(b.Counts.Activities, b.Time.Size()+int(b.APID)))
	for i := range entries {
		e := Entry{Subschedule: readSubschedule(&f, b), At: f.BodyTime(profile)}
		if tm.Subtype == subtypeDetails {
			e.Packet = f.Packet()
			e.Ref, e.Source = pus.RefOf(e.Packet), sourceOf(&profile, e.Packet)
		} else {
			id := readID(&f, b)
			if id.APID > pus.IdleAPID || id.Count > maxCount {
				f.Refuse("%v cannot be", id)
			}
			e.Ref, e.Source = profile.Ref(pus.TC{APID: id.APID, Count: id.Count}), id.Source
		}
		entries[i] = e
	}
	if err := end(tm, f); err != nil {
		return nil, err
	}
	return entries, nil
}

func (t *Timeline) reportActivities(found []*stored, detailed bool) error {
	subtype, b := uint8(subtypeSummary), &t.cfg.Profile.Bodies
	if detailed {
		subtype = subtypeDetails
	}
	return pus.ReportItems(t.cfg.Profile, t.cfg.Reports, Service, subtype, b.Counts.Activities, found, func(w *pus.Writer, s *stored) {
		writeSubschedule(w, b, s.subschedule)
		if w.Time(s.at); detailed {
			w.Bytes(s.packet)
		} else {
			writeID(w, b, t.idOf(s))
		}
	})
}

// ParseSubschedules decodes TM(11,19) of PUS-C, which lists the subschedules that hold
// a command or are enabled. Many take several packets.
//
//	N | N × (subschedule | enabled)
func ParseSubschedules(profile pus.Profile, tm pus.TM) ([]Rule, error) {
	if !profile.Tailored() || !tm.Is(Service, subtypeStatus) {
		return nil, fmt.Errorf("mtl: %w: %v, want TM(11,19) under the bodies of PUS-C", pus.ErrSubtype, tm)
	}
	b, f := &profile.Bodies, tm.Fields()
	rules := make([]Rule, f.List(b.Counts.Subschedules, int(b.Subschedule+b.Enum)))
	for i := range rules {
		rules[i] = Rule{readSubschedule(&f, b), AllAPIDs, f.Flag(profile)}
	}
	if err := end(tm, f); err != nil {
		return nil, err
	}
	return rules, nil
}

func (t *Timeline) reportSubschedules() error {
	b := &t.cfg.Profile.Bodies
	return pus.ReportItems(t.cfg.Profile, t.cfg.Reports, Service, subtypeStatus, b.Counts.Subschedules, t.subschedules(),
		func(w *pus.Writer, subschedule uint16) {
			writeSubschedule(w, b, subschedule)
			w.Flag(t.SubscheduleEnabled(subschedule))
		})
}
