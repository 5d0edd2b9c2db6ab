package cli

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/fdir/bench/internal/findings"
	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/internal/phrase"
)

var junitKind = output.Containing("a JUnit report", "<testsuite")

// suite is a JUnit report. It has no times, so that it is the same on every run.
type suite struct {
	XMLName  xml.Name   `xml:"testsuite"`
	Name     string     `xml:"name,attr"`
	Tests    int        `xml:"tests,attr"`
	Failures int        `xml:"failures,attr"`
	Cases    []testCase `xml:"testcase"`
}

type testCase struct {
	Name    string   `xml:"name,attr"`
	Class   string   `xml:"classname,attr"`
	Line    int      `xml:"line,attr,omitempty"`
	Failure *failure `xml:"failure"`
}

type failure struct {
	Message string `xml:"message,attr"`
	Detail  string `xml:",chardata"`
}

// add takes an empty message for a pass.
func (s *suite) add(name string, line int, message, detail string) {
	c := testCase{Name: name, Class: s.Name, Line: line}
	if message != "" {
		c.Failure = &failure{message, detail}
		s.Failures++
	}
	s.Tests, s.Cases = s.Tests+1, append(s.Cases, c)
}

func (s *suite) write(w io.Writer) error {
	text, err := xml.MarshalIndent(struct {
		XMLName  xml.Name `xml:"testsuites"`
		Tests    int      `xml:"tests,attr"`
		Failures int      `xml:"failures,attr"`
		Suite    *suite
	}{Tests: s.Tests, Failures: s.Failures, Suite: s}, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func scenarioSuite(r *bench.Run) *suite {
	s := &suite{Name: r.Scenario().Name}
	for _, result := range r.Results() {
		name := fmt.Sprintf("%s is %s", result.What, result.Want)
		if result.Line > 0 {
			name = fmt.Sprintf("line %d: %s", result.Line, name)
		}
		s.add(name, result.Line, phrase.Either(result.Met, "", "at "+phrase.Clock(result.At)+" "+result.String()), "")
	}
	for _, f := range findings.Beyond(r) {
		s.add("the invariant "+f.Invariant+" is kept", 0, findings.Words(f), "")
	}
	for _, line := range r.Undecided() {
		s.add(fmt.Sprint("line ", line), line, "the run was interrupted before this expectation", "")
	}
	return s
}

func campaignSuite(r *campaign.Result) *suite {
	s, names := &suite{Name: strings.TrimSpace("campaign " + r.Seeds + phrase.Either(r.Sweep > 0, fmt.Sprint("sweep ", r.Sweep), "") + " " + r.Shard)}, slices.Clone(r.Invariants)
	for _, f := range r.Failures {
		if !slices.Contains(names, f.Invariant) {
			names = append(names, f.Invariant)
		}
	}
	for _, name := range names {
		var texts []string
		var detail string
		for _, f := range r.Failures {
			if f.Invariant == name {
				texts, detail = append(texts, f.Text), detail+f.String()
			}
		}
		s.add(name, 0, strings.Join(texts, "; "), detail)
	}
	return s
}
