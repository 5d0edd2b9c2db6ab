package monitor

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// Describe is [Table.DescribeEvent] with numbers for names and symbols for comparisons.
func (t *Table) Describe(e pus.Event) (string, bool) { return t.describeEvent(e, pus.Names{}, symbols) }

// DescribeEvent puts an event of one of the table's checks in words, as a [pus.Describer].
func (t *Table) DescribeEvent(e pus.Event, names pus.Names) (string, bool) {
	return t.describeEvent(e, names, relations)
}

var relations = map[Comparison]string{
	Equal: "equal to", Above: "above", Below: "below", NotEqual: "other than", AtLeast: "at least", AtMost: "at most",
}

func (t *Table) describeEvent(e pus.Event, names pus.Names, relation map[Comparison]string) (string, bool) {
	c, err := t.check(uint16(e.Params >> 48))
	if err != nil || e.ID == 0 || e.Bare {
		return "", false
	}
	sample, value := fmt.Sprint(int32(e.Params)), math.Float32frombits(uint32(e.Params))
	if e.SID == sidReal {
		sample = sampleWords(value, c)
	}
	switch {
	case e.Severity == pus.Exception && (e.ID == c.Event || e.ID == c.HighEvent):
		if c.When == Outside && value >= float32(c.High) {
			c.When = AboveHigh
		} else if c.When == Outside {
			c.When = BelowLow
		}
		return fmt.Sprintf("check %d trips: %s is %s, %s", c.ID, names.Param(c.Param), sample, c.criterion(relation)), true
	case e.Severity == pus.Info && e.ID == c.Return:
		return fmt.Sprintf("check %d is normal again: %s is %s", c.ID, names.Param(c.Param), sample), true
	}
	return "", false
}

// sampleWords rounds a sample, but not so far that it reads as a limit.
func sampleWords(value float32, c Check) string {
	if value == float32(math.Trunc(float64(value))) && math.Abs(float64(value)) < 1e9 {
		return fmt.Sprintf("%.0f", value)
	}
	short := fmt.Sprintf("%.4g", value)
	if short == fmt.Sprintf("%.4g", c.Low) || short == fmt.Sprintf("%.4g", c.High) || strings.Contains(short, "e+") {
		return fmt.Sprint(value)
	}
	return short
}

// criterion says when the check trips.
func (c Check) criterion(relation map[Comparison]string) string {
	switch c.When {
	case BelowLow:
		return fmt.Sprint(relation[Below], " ", c.Low)
	case AboveHigh:
		return fmt.Sprint(relation[Above], " ", c.High)
	case Outside:
		return fmt.Sprintf("outside %v to %v", c.Low, c.High)
	case Unexpected:
		return fmt.Sprint(relation[NotEqual], " ", c.Expected)
	}
	if relation[c.When] == "" {
		return "in a relation that is not supported"
	}
	return fmt.Sprint(relation[c.When], " ", c.Value)
}

// DescribeTC puts a telecommand of [Service] in words, as a [pus.Describer].
func (t *Table) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	if tc.Service != Service {
		return "", false
	}
	r, err := t.decode(tc)
	if err != nil {
		return "", false
	}
	var items []string
	for _, id := range r.ids {
		item := fmt.Sprint("check ", id)
		if c, err := t.check(id); err == nil {
			item += " on " + names.Param(c.Param)
		}
		items = append(items, item)
	}
	for _, c := range r.checks {
		items = append(items, fmt.Sprintf("check %d for %s %s", c.ID, names.Param(c.Param), c.criterion(relations)))
	}
	const most = 4
	switch {
	case len(items) == 0 && r.subtype == subAskList:
		return "report the checks", true
	case len(items) == 0:
		items = []string{"no check"}
	case len(items) > most:
		items = append(slices.Clip(items[:most-1]), fmt.Sprint(len(items)-most+1, " more"))
	}
	if verb, ok := verbs[r.subtype]; ok {
		return verb + " " + strings.Join(items, ", "), true
	}
	return wholeTable[r.subtype], true
}

var (
	verbs = map[uint8]string{
		subEnable: "enable", subDisable: "disable", subDelete: "delete", subAdd: "add", subModify: "modify", subAskList: "report",
	}
	wholeTable = map[uint8]string{
		subStart: "start monitoring", subStop: "stop monitoring", subClear: "delete every check", subAskStatus: "report which checks are enabled",
		subAskViolations: "report the checks that have tripped",
	}
)
