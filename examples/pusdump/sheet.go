package main

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/internal/textfile"
	"github.com/lagrange/lagrange/pus/mib"
)

// sheet writes CSV: a row for each sample, or a column for each chosen parameter.
type sheet struct {
	out     *csv.Writer
	columns []*mib.Parameter
	clock   clock
}

// newSheet writes the headings. The CSV writer shares the buffer of out.
func newSheet(out *bufio.Writer, columns []*mib.Parameter, c clock) (*sheet, error) {
	headings := []string{"time", "apid", "count"}
	for _, p := range columns {
		headings = append(headings, textfile.Cell(p.Name))
	}
	if columns == nil {
		headings = append(headings, "packet", "name", "description", "raw", "value", "unit", "valid", "limit")
	}
	if c.mayDate() {
		headings = append(headings, "utc")
	}
	s := &sheet{csv.NewWriter(out), columns, c}
	return s, s.out.Write(headings)
}

// row writes the cells of a sample that was taken some time from its message.
func (t *sheet) row(m message, offset time.Duration, cells ...string) error {
	at := m.at.add(offset)
	row := append([]string{string(t.clock.seconds(at)), strconv.Itoa(int(m.APID)), strconv.Itoa(int(m.Count))}, cells...)
	if t.clock.mayDate() {
		row = append(row, t.clock.utc(at))
	}
	return t.out.Write(row)
}

func (t *sheet) print(m message, p *mib.Packet) error {
	if p == nil {
		return nil
	}
	if t.columns != nil {
		return t.printColumns(m, p)
	}
	for _, s := range p.Samples {
		err := t.row(m, s.Offset, textfile.Cell(packetName(p)), textfile.Cell(s.Parameter.Name), textfile.Cell(s.Parameter.Description),
			cell(s.Raw, s.Raw.String()), cell(s.Value, engineering(s, keptDigits)), textfile.Cell(s.Parameter.Unit),
			strconv.FormatBool(s.Valid), s.Limit.String())
		if err != nil {
			return err
		}
	}
	return nil
}

// printColumns writes the valid values, a row for each time at which some were
// taken. A parameter that repeats at one time goes on in further rows.
func (t *sheet) printColumns(m message, p *mib.Packet) error {
	type slot struct {
		offset time.Duration
		n      int
	}
	var slots []slot
	rows := map[slot][]string{}
	for i, column := range t.columns {
		repeats := map[time.Duration]int{}
		for _, s := range p.Samples {
			if s.Parameter != column || !s.Valid {
				continue
			}
			at := slot{s.Offset, repeats[s.Offset]}
			if repeats[s.Offset]++; rows[at] == nil {
				rows[at], slots = make([]string, len(t.columns)), append(slots, at)
			}
			rows[at][i] = cell(s.Value, engineering(s, keptDigits))
		}
	}
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.offset, b.offset) })
	for _, at := range slots {
		if err := t.row(m, at.offset, rows[at]...); err != nil {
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
