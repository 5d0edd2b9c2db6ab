package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"unicode"

	"github.com/lagrange/lagrange/internal/textfile"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

const maxList = 1 << 20

// An entry is one word of a list file.
type entry struct {
	line int
	text string
}

func readList(path string) ([]entry, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	text, err := textfile.Read(f, maxList)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return splitList(text), nil
}

// splitList takes words between spaces, commas, semicolons and quotes, as a
// spreadsheet may save them. A comment runs from # to the end of its line.
func splitList(text string) (entries []entry) {
	separator := func(r rune) bool {
		return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || strings.ContainsRune(`,;"'“”‘’`, r)
	}
	for i, line := range strings.Split(text, "\n") {
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsFuncSeq(line, separator) {
			entries = append(entries, entry{i + 1, word})
		}
	}
	return entries
}

// readSegments returns the names in the file, each checked against the program.
func readSegments(path string, program dpuboot.Program) (names []string, err error) {
	entries, err := readList(path)
	if err != nil {
		return nil, err
	}
	if len(entries) == 0 {
		return nil, fmt.Errorf("%s: no segment is named; list them one a line, such as seg_rth, seg_init and seg_pmco", path)
	}
	seen := map[string]bool{}
	for _, e := range entries {
		if seen[e.text] {
			continue
		}
		if len(names) == dpuboot.DataPages {
			return nil, fmt.Errorf("%s:%d: more than %d segments, and each needs a page of its own", path, e.line, dpuboot.DataPages)
		}
		if _, err := program.Select(e.text); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, e.line, err)
		}
		names, seen[e.text] = append(names, e.text), true
	}
	return names, nil
}

// readPages returns the page numbers in the file, if there is one.
func readPages(path string) (pages []int, err error) {
	if path == "" {
		return nil, nil
	}
	entries, err := readList(path)
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		n, ok := parseNumber(e.text)
		if !ok || n >= dpuboot.DataPages {
			return nil, fmt.Errorf("%s:%d: %.40q is not a page number; want a whole number from 0 to %d", path, e.line, e.text, dpuboot.DataPages-1)
		}
		pages = append(pages, n)
	}
	return pages, nil
}

// parseNumber reads decimal, or hexadecimal after 0x. A leading zero does not
// mean octal: page 010 is ten.
func parseNumber(text string) (int, bool) {
	base := 10
	digits, hex := strings.CutPrefix(strings.ToLower(text), "0x")
	if hex {
		base = 16
	}
	n, err := strconv.ParseUint(digits, base, 16)
	return int(n), err == nil
}
