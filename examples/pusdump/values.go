package main

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lagrange/lagrange/internal/textfile"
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
	if !utf8.ValidString(text) || strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}

// printSamples puts the valid values under their packet's line.
func printSamples(out *bufio.Writer, p *mib.Packet) {
	for _, s := range p.Samples {
		if !s.Valid {
			continue
		}
		value := printable(engineering(s, shownDigits))
		if s.Value.Kind() == mib.None {
			value += " (raw " + printable(s.Raw.String()) + ")"
		} else if s.Parameter.Unit != "" {
			value += " " + printable(s.Parameter.Unit)
		}
		if s.Limit >= mib.SoftLimit {
			value += "  [" + s.Limit.String() + " limit]"
		}
		fmt.Fprintf(out, "%11s%-8s  %-24s  %s\n", "", printable(s.Parameter.Name), printable(s.Parameter.Description), value)
	}
}

// parameters is what -mib adds to a packet's JSON.
type parameters struct {
	SPID    *uint32                    `json:"spid,omitempty"`
	Packet  string                     `json:"packet,omitempty"`
	Params  map[string]json.RawMessage `json:"params,omitzero"`  // a repeated parameter is an array
	Limits  map[string]string          `json:"limits,omitempty"` // soft or hard
	Invalid []string                   `json:"invalid,omitempty"`
}

func jsonParameters(p *mib.Packet) parameters {
	r := parameters{Params: map[string]json.RawMessage{}, Limits: map[string]string{}}
	if p == nil {
		return r
	}
	r.SPID, r.Packet = &p.SPID, packetName(p)
	values := make(map[string][]string, len(p.Samples))
	for _, s := range p.Samples {
		name := s.Parameter.Name
		if values[name] = append(values[name], jsonValue(s)); !s.Valid && len(values[name]) == 1 {
			r.Invalid = append(r.Invalid, name)
		}
		if s.Limit >= mib.SoftLimit && r.Limits[name] != mib.HardLimit.String() {
			r.Limits[name] = s.Limit.String()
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

// sheet writes CSV: a row for each sample, or a column for each chosen parameter.
type sheet struct {
	out     *csv.Writer
	columns []*mib.Parameter
}

// newSheet writes the headings. The CSV writer shares the buffer of out.
func newSheet(out *bufio.Writer, columns []*mib.Parameter) (*sheet, error) {
	headings := []string{"time", "apid", "count"}
	for _, p := range columns {
		headings = append(headings, textfile.Cell(p.Name))
	}
	if columns == nil {
		headings = append(headings, "packet", "name", "description", "raw", "value", "unit", "valid", "limit")
	}
	s := &sheet{csv.NewWriter(out), columns}
	return s, s.out.Write(headings)
}

func (t *sheet) print(r *record, p *mib.Packet) error {
	if p == nil || len(p.Samples) == 0 {
		return nil
	}
	start := []string{string(r.Time), strconv.Itoa(int(r.APID)), strconv.Itoa(int(r.Count))}
	if t.columns != nil {
		return t.printColumns(start, p)
	}
	for _, s := range p.Samples {
		err := t.out.Write(append(start, textfile.Cell(packetName(p)), textfile.Cell(s.Parameter.Name), textfile.Cell(s.Parameter.Description),
			cell(s.Raw, s.Raw.String()), cell(s.Value, engineering(s, keptDigits)), textfile.Cell(s.Parameter.Unit),
			strconv.FormatBool(s.Valid), s.Limit.String()))
		if err != nil {
			return err
		}
	}
	return nil
}

// printColumns writes the valid values; a repeated parameter goes on in further rows.
func (t *sheet) printColumns(start []string, p *mib.Packet) error {
	var rows [][]string
	for i, column := range t.columns {
		n := 0
		for _, s := range p.Samples {
			if s.Parameter != column || !s.Valid {
				continue
			}
			if n == len(rows) {
				rows = append(rows, append(start, make([]string, len(t.columns))...))
			}
			rows[n][len(start)+i] = cell(s.Value, engineering(s, keptDigits))
			n++
		}
	}
	for _, row := range rows {
		if err := t.out.Write(row); err != nil {
			return err
		}
	}
	return nil
}

// cell keeps a spreadsheet from taking text for a formula, or bytes for a number.
func cell(v mib.Value, text string) string {
	switch v.Kind() {
	case mib.None:
		return ""
	case mib.Bytes:
		return "0x" + text
	case mib.Text:
		return textfile.Cell(strings.ToValidUTF8(text, "\uFFFD"))
	}
	return strings.TrimPrefix(text, "+") // of an infinity
}
