package campaign

import (
	"cmp"
	_ "embed" // the page
	"encoding/csv"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/internal/textfile"
)

// WriteCSV writes a sweep's failure modes, in the order of spacecraft, fault and
// base, so that a diff of two files shows what a changed table does.
func (r *Result) WriteCSV(w io.Writer) error {
	rows := [][]string{{
		"fault", "base", "detected_by", "detected_after_s", "recovery", "lost", "final_mode", "scenario", "spacecraft", "verdict", "symptoms", "remarks", "words",
	}}
	list := func(items []string) string { return strings.Join(items, " | ") }
	for _, m := range r.Modes {
		row := []string{
			m.Fault, m.Base, m.DetectedBy, phrase.Either(m.DetectedBy == "", "", seconds(m.DetectedAfter)), list(m.Recovery), list(m.Lost),
			m.FinalMode, m.File, m.Spacecraft, string(m.Verdict), list(m.Symptoms), list(m.Remarks), m.Words,
		}
		for i := range row {
			row[i] = textfile.Cell(row[i])
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func seconds(s float64) string { return strconv.FormatFloat(s, 'f', -1, 64) }

//go:embed fmea.html
var fmeaPage string

var fmeaTemplate = template.Must(template.New("fmea").Funcs(template.FuncMap{"count": phrase.Count, "seconds": seconds}).Parse(fmeaPage))

// maxRows bounds each table of the page.
const maxRows = 1000

// section is the failure modes that have one verdict.
type section struct {
	Verdict Verdict
	Meaning string
	Count   int
	Rows    []row
	Omitted int
}

// row is a failure mode, and the bases in which it ends in the same way.
type row struct {
	FailureMode
	Bases []FailureMode
}

// likeness is faults that ground cannot tell apart by their reports.
type likeness struct {
	Spacecraft string
	Symptoms   []string
	Faults     []string
}

// WriteHTML writes a sweep's failure modes as one page that works offline: first
// those that go undetected or never come to rest, then those that look alike from
// ground, then the rest. It links to each FailureMode.File.
func (r *Result) WriteHTML(w io.Writer) error {
	page := struct {
		*Result
		Grave, Rest []section
		Alike       []likeness
	}{Result: r, Alike: r.alike()}
	for _, s := range r.sections() {
		if s.Verdict.gravity() < Detected.gravity() {
			page.Grave = append(page.Grave, s)
		} else {
			page.Rest = append(page.Rest, s)
		}
	}
	return fmeaTemplate.Execute(plain.Page(w), page)
}

func (r *Result) sections() []section {
	all := []section{
		{Verdict: Violation, Meaning: "An invariant is broken, and no known hazard accounts for it."},
		{Verdict: Undetected, Meaning: "No event or failure report shows the fault. It may lie in a spare, or show only in housekeeping."},
		{Verdict: Restless, Meaning: "Detections or recoveries still come in the last three minutes of the run."},
		{Verdict: Undone, Meaning: "One recovery undoes what the other leaves, which it does not when they come one after the other."},
		{Verdict: Lost, Meaning: "The second fault is detected and its recovery never starts, which it does once the first has ended."},
		{Verdict: Detected, Meaning: "The fault shows, and nothing on board acts on it."},
		{Verdict: Recovered, Meaning: "The fault shows, and something on board acts on it."},
		{Verdict: NoEffect, Meaning: "The fault cannot strike here, as in a unit that is off."},
	}
	places := map[string]int{}
	for _, m := range r.Modes {
		s, key := &all[m.Verdict.gravity()], fmt.Sprint(m.Spacecraft, m.Fault, m.Verdict, m.DetectedBy, m.Recovery, m.Lost, m.FinalMode, m.Remarks)
		s.Count++
		if i, ok := places[key]; ok {
			s.Rows[i].Bases = append(s.Rows[i].Bases, m)
		} else if len(s.Rows) < maxRows {
			places[key], s.Rows = len(s.Rows), append(s.Rows, row{m, []FailureMode{m}})
		} else {
			s.Omitted++
		}
	}
	return slices.DeleteFunc(all, func(s section) bool { return s.Count == 0 })
}

// alike groups the single faults that give the same reports in one base.
func (r *Result) alike() (groups []likeness) {
	places := map[string]int{}
	for _, m := range r.Modes {
		if len(m.Symptoms) == 0 || r.Sweep != 1 {
			continue
		}
		key := fmt.Sprint(m.Spacecraft, m.Base, m.Symptoms)
		if _, ok := places[key]; !ok {
			places[key], groups = len(groups), append(groups, likeness{m.Spacecraft, m.Symptoms, nil})
		}
		groups[places[key]].Faults = append(groups[places[key]].Faults, m.Fault)
	}
	groups = slices.DeleteFunc(groups, func(g likeness) bool { return len(g.Faults) < 2 })
	slices.SortStableFunc(groups, func(a, b likeness) int {
		return cmp.Or(cmp.Compare(len(b.Faults), len(a.Faults)), cmp.Compare(a.Spacecraft, b.Spacecraft), slices.Compare(a.Faults, b.Faults))
	})
	return slices.CompactFunc(groups, func(a, b likeness) bool { return a.Spacecraft == b.Spacecraft && slices.Equal(a.Faults, b.Faults) })
}

// tally gives the count of each verdict.
func (r *Result) tally() string {
	var counts []string
	for _, s := range r.sections() {
		counts = append(counts, fmt.Sprint(s.Count, " ", s.Verdict))
	}
	return phrase.Count(len(r.Modes), "failure mode") + phrase.Either(counts == nil, "", ": ") + strings.Join(counts, ", ")
}
