package mib

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/lagrange/lagrange/pus/internal/ol"
)

const nameLength, descriptionLength = 8, 24

// nameColumns hold the name of a parameter, a command or an argument.
var nameColumns = strings.Fields("PCF_NAME PCF_VALID PCF_RELATED PLF_NAME VPD_NAME CUR_PNAME CUR_RLCHK OCF_NAME OCP_NAME OCP_RLCHK " +
	"CCF_CNAME CDF_CNAME CDF_PNAME CDF_TMID CPC_PNAME PTV_CNAME PTV_PARNAM CVE_PARNAM CVP_TASK")

// labelColumns hold texts that must stay apart, as states and packets' names must.
var labelColumns = strings.Fields("TXP_ALTXT PAS_ALTXT TPCF_NAME PCF_DESCR CCF_DESCR CPC_DESCR")

// exactColumns hold whole numbers that would mean something else if rounded.
var exactColumns = strings.Fields("TXP_FROM TXP_TO PCF_PARVAL PAS_ALVAL PRV_MINVAL PRV_MAXVAL CVE_VAL")

// fitter shortens texts, each always alike and no two to the same.
type fitter struct {
	short map[fitKey]string
	taken map[fitKey]bool
}

type fitKey struct {
	length int
	text   string
}

// fitted returns a copy of t that keeps to the format: see [Tables.FitOnWrite].
func (t *Tables) fitted() *Tables {
	f := fitter{map[fitKey]string{}, map[fitKey]bool{}}
	// What fits as it is has the first claim to its text.
	for _, tb := range t.tables {
		for _, r := range tb.rows {
			for i, cell := range r.cells[:min(len(r.cells), len(tb.columns))] {
				f.taken[fitKey{fieldLengths[tb.name][i], cell}] = true
			}
		}
	}
	out := &Tables{tables: maps.Clone(t.tables), expressions: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(schema)) {
		delete(out.tables, name)
		tb := out.open(name, name+".dat")
		for _, r := range t.rows(name) {
			tb.rows = append(tb.rows, row{tb, r.line, f.row(r)})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(t.expressions)) {
		out.expressions[f.name(name)] = ol.Rename(t.expressions[name], f.name)
	}
	return out
}

func (f fitter) row(r row) []string {
	columns := r.table.columns
	cells := append(slices.Clone(r.cells), make([]string, max(len(columns)-len(r.cells), 0))...)
	// A name that gives way to a code becomes the description, so it can still be found.
	if table := r.table.name; (table == "pcf" || table == "ccf" || table == "cpc") && f.name(cells[0]) != cells[0] {
		if i := slices.Index(columns, "DESCR2"); i >= 0 {
			cells[i] = cmp.Or(cells[i], cells[1])
		}
		cells[1] = cells[0]
	}
	for i, column := range columns {
		heading, length, text := r.heading(column), fieldLengths[r.table.name][i], cells[i]
		x, notNumber := strconv.ParseFloat(text, 64)
		switch {
		case slices.Contains(nameColumns, heading):
			cells[i] = f.name(text)
		case heading == "CDF_VALUE" || heading == "CPC_DEFVAL":
			if r.flag("INTER") == "E" && notNumber != nil { // a state
				cells[i] = f.label(text, fieldLengths["pas"][1])
			}
		case length == 0 || len(text) <= length:
		case slices.Contains(labelColumns, heading) || heading == "OCP_LVALU" && notNumber != nil:
			cells[i] = f.label(text, length)
		case slices.Contains(exactColumns, heading) && strings.Trim(text, "-0123456789") == "":
		case notNumber == nil:
			for digits := length; len(cells[i]) > length && digits > 0; digits-- {
				cells[i] = strconv.FormatFloat(x, 'g', digits, 64)
			}
		default:
			cells[i] = abridge(text, length)
		}
	}
	return cells
}

// unique returns the first candidate that no other text has.
func (f fitter) unique(text string, length int, candidate func(try int) string) string {
	key := fitKey{length, text}
	for try := 0; f.short[key] == ""; try++ {
		if short := (fitKey{length, candidate(try)}); !f.taken[short] {
			f.short[key], f.taken[short] = short.text, true
		}
	}
	return f.short[key]
}

// name returns a name that fits, or else a code: its first letters and a hash,
// which does not depend on what else the tables hold.
func (f fitter) name(name string) string {
	if name == "" || len(name) <= nameLength && plainName.MatchString(name) {
		return name
	}
	return f.unique(name, nameLength, func(try int) string { return codeOf(name, try) })
}

func codeOf(name string, try int) string {
	hash := fnv.New32a()
	fmt.Fprint(hash, name, try)
	letters := strings.Map(func(r rune) rune {
		if r = unicode.ToUpper(r); r < 'A' || r > 'Z' {
			return -1
		}
		return r
	}, name)
	const values = 36 * 36 * 36 * 36
	return (letters + "XXXX")[:4] + strings.ToUpper(strconv.FormatUint(uint64(values+hash.Sum32()%values), 36))[1:]
}

// standsFor reports whether a code and its description are what a name became
// when its tables were fitted.
func standsFor(code, description, name string) bool {
	if len(code) != nameLength || name == "" || description == "" || description[0] != name[0] {
		return false
	}
	return code == codeOf(name, 0) && (description == abridge(name, descriptionLength) || strings.HasPrefix(description, abridge(name, descriptionLength-2)+"."))
}

func (f fitter) label(text string, length int) string {
	if len(text) <= length {
		return text
	}
	return f.unique(text, length, func(try int) string {
		if try == 0 {
			return abridge(text, length)
		}
		mark := "." + strconv.Itoa(try+1)
		return abridge(text, length-len(mark)) + mark
	})
}

// abridge shortens text to a number of bytes. It drops vowels inside words from
// the end backwards, then the last letters of the longest words, and only then
// the end, which often holds the number that tells one name from the next.
func abridge(text string, length int) string {
	r := []rune(text[:min(len(text), 4*length)])
	long := func() bool { return len(string(r)) > length }
	inWord := func(i int) bool { return unicode.IsLetter(r[i]) && unicode.IsLetter(r[i-1]) }
	for i := len(r) - 2; i > 0 && long(); i-- {
		if inWord(i) && unicode.IsLetter(r[i+1]) && strings.ContainsRune("aeiouAEIOU", r[i]) {
			r = slices.Delete(r, i, i+1)
		}
	}
	for long() {
		drop, longest, letters := len(r)-1, 2, 1
		for i := 1; i < len(r); i++ {
			if letters++; !inWord(i) {
				letters = 1
			} else if letters > longest {
				drop, longest = i, letters
			}
		}
		r = slices.Delete(r, drop, drop+1)
	}
	return strings.TrimSpace(string(r))
}
