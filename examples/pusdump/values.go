package main

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/pus/mib"
)

// Significant digits of a calibrated number: enough to read, and all that
// arithmetic leaves sound.
const (
	shownDigits = 7
	keptDigits  = 15
)

// engineering returns a sample's value as text.
func engineering(s mib.Sample, digits int) string {
	if x := s.Value.Float(); s.Value.Kind() == mib.Real && (digits == shownDigits || x != s.Raw.Float()) {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	return s.Value.String()
}

// printable keeps text from a packet or a table from steering the terminal.
func printable(text string) string {
	if plain.Line(text) != text {
		return strconv.Quote(text)
	}
	return text
}

// printSamples puts under a packet's line its valid values, and those that no curve covers.
func (l *listing) printSamples(p *mib.Packet, at stamp) {
	for _, s := range p.Samples {
		if !s.Valid && (s.Value.Kind() != mib.None || s.Raw.Kind() == mib.None) {
			continue
		}
		value := printable(engineering(s, shownDigits))
		if s.Value.Kind() == mib.None {
			value += " (raw " + printable(s.Raw.String()) + ")"
		} else if s.Parameter.Unit != "" {
			value += " " + printable(s.Parameter.Unit)
		}
		if date := l.database.date(s, l.clock); date != "" {
			value += " (" + date + ")"
		}
		if s.Failed > mib.RangeCheck {
			value += "  [" + s.Limit.String() + " limit: " + s.Failed.String() + "]"
		} else if s.Limit >= mib.SoftLimit {
			value += "  [" + s.Limit.String() + " limit]"
		}
		if !s.Valid {
			value += "  [invalid]"
		}
		if s.Offset != 0 && at.known {
			value += "  at " + l.clock.words(at.add(s.Offset))
		}
		fmt.Fprintf(l.out, "%11s%-8s  %-24s  %s\n", "", printable(s.Parameter.Name), printable(s.Parameter.Description), value)
	}
}

// parameters is what -mib adds to a packet's JSON.
type parameters struct {
	SPID    *uint32                    `json:"spid,omitempty"`
	Packet  string                     `json:"packet,omitempty"`
	Params  map[string]json.RawMessage `json:"params,omitzero"`  // a repeated parameter is an array
	Limits  map[string]string          `json:"limits,omitempty"` // soft or hard
	Invalid []string                   `json:"invalid,omitempty"`
	Checks  map[string]string          `json:"checks,omitempty"` // the kind behind a limit, unless a range
	Dates   map[string][]string        `json:"dates,omitempty"`  // of absolute times, under -epoch
	// Times has those of each parameter that was not sampled at the packet's time.
	Times map[string][]json.Number `json:"times,omitempty"`
}

func (l *listing) jsonParameters(p *mib.Packet, at stamp) parameters {
	r := parameters{Params: map[string]json.RawMessage{}, Limits: map[string]string{}, Checks: map[string]string{},
		Dates: map[string][]string{}, Times: map[string][]json.Number{}}
	if p == nil {
		return r
	}
	r.SPID, r.Packet = &p.SPID, packetName(p)
	values := make(map[string][]string, len(p.Samples))
	invalid := map[string]bool{}
	for _, s := range p.Samples {
		name := s.Parameter.Name
		if values[name] = append(values[name], jsonValue(s)); !s.Valid && !invalid[name] {
			r.Invalid, invalid[name] = append(r.Invalid, name), true
		}
		if s.Failed > mib.RangeCheck {
			r.Checks[name] = s.Failed.String()
		}
		if date := l.database.date(s, l.clock); date != "" {
			r.Dates[name] = append(r.Dates[name], date)
		}
		if s.Offset != 0 && at.known {
			r.Times[name] = []json.Number{}
		}
		if s.Limit >= mib.SoftLimit && r.Limits[name] != mib.HardLimit.String() {
			r.Limits[name] = s.Limit.String()
		}
	}
	for _, s := range p.Samples {
		if times, ok := r.Times[s.Parameter.Name]; ok {
			r.Times[s.Parameter.Name] = append(times, l.clock.seconds(at.add(s.Offset)))
		}
	}
	for name, list := range values {
		text := list[0]
		if len(list) > 1 {
			text = "[" + strings.Join(list, ",") + "]"
		}
		r.Params[name] = json.RawMessage(text)
	}
	return r
}

func jsonValue(s mib.Sample) string {
	switch x := s.Value.Float(); {
	case s.Value.Kind() == mib.Text || s.Value.Kind() == mib.Bytes:
		text, _ := json.Marshal(s.Value.String()) // any string can be marshalled
		return string(text)
	case math.IsNaN(x) || math.IsInf(x, 0):
		return "null"
	}
	return engineering(s, keptDigits)
}

func packetName(p *mib.Packet) string {
	if p.Description != "" {
		return p.Description
	}
	return p.Name
}
