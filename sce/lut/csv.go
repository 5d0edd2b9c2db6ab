package lut

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/textfile"
)

// maxCSV is the size limit of a CSV file; a whole table takes about 10 kB.
const maxCSV = 1 << 20

// ErrCSV is wrapped by a refusal of a file's form, as against its names and values.
var ErrCSV = errors.New("bad CSV")

// WriteCSV writes every word, in engineering units, under the headings
// position, name, value and unit. [Table.ReadCSV] gives the same words back.
func (t *Table) WriteCSV(w io.Writer) error {
	rows := [][]string{{"position", "name", "value", "unit"}}
	for word := range Word(Size) {
		rows = append(rows, []string{fmt.Sprintf("0x%02X", uint16(word)), word.String(), t.text(word), word.Format().Unit})
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// ReadCSV sets the words that a file lists, leaves the others as they are, and
// returns those it set, in order, for [Table.Load]. After an error, which names
// the line, nothing has changed.
//
// The file needs columns headed "name" and "value", which take what
// [Table.Assign] takes. A column "unit" is checked, and others are ignored. It
// may be as a spreadsheet saves it: UTF-8, UTF-16 or Latin-1; commas, semicolons
// or tabs; decimal points or commas; a title above the headings; blank rows.
// Rows that start with # are comments. The limit is 1 MiB.
func (t *Table) ReadCSV(r io.Reader) ([]Word, error) {
	text, err := textfile.Read(r, maxCSV)
	if err != nil {
		return nil, fmt.Errorf("lut: %w: %w", ErrCSV, err)
	}
	entries, decimal, err := readEntries(text)
	if err != nil {
		return nil, fmt.Errorf("lut: %w: %w", ErrCSV, err)
	}
	changed, seen := *t, map[string]entry{}
	var words []Word
	for _, e := range entries {
		to, err := find(e.name)
		if first, twice := seen[to.name]; err == nil && twice && first.value != e.value {
			err = fmt.Errorf("%w: %s is %.40q here but %.40q on line %d", ErrValue, to.name, e.value, first.value, first.line)
		}
		if err == nil {
			err = changed.assign(to, e.value, e.unit, decimal)
		}
		if err != nil {
			return nil, fmt.Errorf("lut: line %d: %w", e.line, err)
		}
		seen[to.name], words = e, append(words, to.words...)
	}
	*t = changed
	slices.Sort(words)
	return slices.Compact(words), nil
}

type entry struct {
	line              int
	name, value, unit string
}

// columns is where the headings are; unit is -1 if there is none.
type columns struct{ name, value, unit, count int }

func findColumns(cells []string) (columns, bool) {
	index := func(headings ...string) int {
		return slices.IndexFunc(cells, func(cell string) bool { return slices.Contains(headings, strings.ToLower(cell)) })
	}
	c := columns{index("name", "parameter", "parameter name"), index("value"), index("unit", "units"), len(cells)}
	return c, c.name >= 0 && c.value >= 0
}

// readEntries takes the separator under which a row of headings appears.
func readEntries(text string) ([]entry, marks, error) {
	// A comment may hold a stray quote, so it goes before the CSV reader sees it.
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if strings.HasPrefix(line, "#") && !strings.Contains(strings.ToLower(line), "value") {
			lines[i] = ""
		}
	}
	for _, separator := range ",;\t|" {
		r := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
		r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
		for cells := nextRow(r); cells != nil; cells = nextRow(r) {
			if c, ok := findColumns(cells); ok {
				return c.entries(r)
			}
		}
	}
	return nil, 0, errors.New(`no row has the headings "name" and "value"`)
}

// nextRow returns the next row that is not blank, trimmed, or nil at the end.
func nextRow(r *csv.Reader) []string {
	for {
		cells, err := r.Read() // with lazy quotes the only error is the end
		if err != nil {
			return nil
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			return cells
		}
	}
}

func (c columns) entries(r *csv.Reader) (entries []entry, decimal marks, err error) {
	for cells := nextRow(r); cells != nil; cells = nextRow(r) {
		line, _ := r.FieldPos(0)
		if _, heading := findColumns(cells); heading || strings.HasPrefix(cells[0], "#") {
			continue
		}
		if len(cells) > c.count {
			return nil, 0, fmt.Errorf("line %d: %d cells under %d headings; a decimal comma needs quotes or semicolons", line, len(cells), c.count)
		}
		if slices.ContainsFunc(cells, func(cell string) bool { return swallowsRow(cell, r.Comma) }) {
			return nil, 0, fmt.Errorf("line %d: a quote is not closed", line)
		}
		cells = append(cells, make([]string, c.count-len(cells))...)
		e := entry{line: line, name: cells[c.name], value: cells[c.value]}
		if c.unit >= 0 {
			e.unit = cells[c.unit]
		}
		if parts := quantity.FindStringSubmatch(typography.Replace(e.value)); parts != nil {
			if m := marksOf(parts[1]); m != decimalPoint|decimalComma {
				decimal |= m
			}
		}
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		return nil, 0, errors.New("no rows under the headings")
	}
	if decimal == 0 && r.Comma == ',' && !slices.ContainsFunc(entries, func(e entry) bool { return strings.Contains(e.value, ",") }) {
		decimal = decimalPoint
	}
	return entries, decimal, nil
}

// swallowsRow reports whether a cell runs on over a later row of the table, as
// one does whose quote is never closed.
func swallowsRow(cell string, separator rune) bool {
	_, rest, _ := strings.Cut(cell, "\n")
	rest = strings.ToUpper(rest)
	return rest != "" && slices.ContainsFunc(targets, func(to target) bool { return strings.Contains(rest, to.name+string(separator)) })
}
