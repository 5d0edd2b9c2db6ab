package lut

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/sce/sensor"
)

// text returns the shortest text that [Table.Assign] turns back into the word.
func (t *Table) text(w Word) string {
	raw, value, encoding := t.Words[w], t.Value(w), w.Format().Encoding
	switch counted := encoding == Count || encoding == CountDelta; {
	case encoding == Hex || counted && raw > sensor.FullScale:
		return fmt.Sprintf("0x%08X", raw)
	case counted:
		low, high := t.Range(w)
		for digits := range 12 {
			text := strconv.FormatFloat(value, 'f', digits, 64)
			if v, _ := strconv.ParseFloat(text, 64); low <= v && v <= high && t.encode(w, v) == raw {
				return text
			}
		}
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Lookup returns the word of a name in the manual, in either case. The error
// wraps [ErrName] and offers the nearest name.
func Lookup(name string) (Word, error) {
	to, err := find(name)
	if err == nil && (len(to.words) > 1 || to.function != 0) {
		err = fmt.Errorf("%w: %q is not one whole word", ErrName, name)
	}
	if err != nil {
		return 0, fmt.Errorf("lut: %w", err)
	}
	return to.words[0], nil
}

// target is what a name stands for: some words, or one bit of the first.
type target struct {
	name     string
	words    []Word
	function Function
}

// targets holds every name, in the order of the table.
var targets = func() (list []target) {
	for w := range Word(Size) {
		list = append(list, target{name: w.String(), words: []Word{w}})
		run := []Word{w}
		for w.At(len(run)).String() == w.String()+"+"+strconv.Itoa(len(run)) {
			run = append(run, w.At(len(run)))
		}
		if len(run) > 1 {
			list = append(list, target{name: w.String() + "+*", words: run})
		}
	}
	for f := AutoTransfer; f <= OpenLoopControl; f <<= 1 {
		list = append(list, target{f.String(), []Word{AutoFunctions}, f})
	}
	return list
}()

func find(name string) (target, error) {
	plain := strings.TrimSuffix(strings.ToUpper(strings.Join(strings.Fields(name), "")), "+0")
	if plain == "" {
		return target{}, fmt.Errorf("%w: the name is empty", ErrName)
	}
	if i := slices.IndexFunc(targets, func(to target) bool { return to.name == plain }); i >= 0 {
		return targets[i], nil
	}
	var valid []string
	for _, to := range targets {
		valid = append(valid, to.name)
	}
	return target{}, fmt.Errorf("%w: %w", ErrName, suggest.Unknown("name", name, valid))
}

// Assign sets words from text, as a scenario or a command line gives it, and
// returns those words, for [Table.Load]. After an error nothing has changed.
//
// The name, in either case, is one of:
//
//	TIME_CYCLE_NORMAL               a word
//	POWER_HEATUP_BEDS               bed 0 alone, as in the manual
//	POWER_HEATUP_BEDS+2             bed 2
//	POWER_HEATUP_BEDS+*             every bed
//	SW_AUTO_FUNCTIONS_GOTO_DEFROST  one bit of the first word
//
// The value is a number in the word's unit, which may follow it ("1.5 W"); or
// the raw word in hexadecimal ("0x96"); or, for a bit, on, off, true, false, yes,
// no, 1 or 0.
func (t *Table) Assign(name, value string) ([]Word, error) {
	to, err := find(name)
	decimal := decimalPoint
	if strings.Contains(value, ",") {
		decimal = 0 // "1,050" could be read either way
	}
	if err == nil {
		err = t.assign(to, value, "", decimal)
	}
	if err != nil {
		return nil, fmt.Errorf("lut: %w", err)
	}
	return slices.Clone(to.words), nil
}

// quantity splits a number from the unit after it.
var quantity = regexp.MustCompile(`^([-+]?[0-9.,' ]*[0-9.,](?:[eE][-+]?[0-9]+)?) *(.*)$`)

var typography = strings.NewReplacer("−", "-", "\u00A0", " ", "\u202F", " ", "\u2009", " ", "’", "'")

func (t *Table) assign(to target, value, unit string, decimal marks) error {
	value = strings.TrimSpace(typography.Replace(value))
	bad := func(want string) error {
		return fmt.Errorf("%w: %s is %.40q, want %s", ErrValue, to.name, value, want)
	}
	if to.function != 0 {
		i := slices.Index([]string{"off", "false", "no", "0", "on", "true", "yes", "1"}, strings.ToLower(value))
		if i < 0 {
			return bad("on or off")
		}
		t.Enable(to.function, i >= 4)
		return nil
	}
	if digits, ok := strings.CutPrefix(strings.ToLower(value), "0x"); ok {
		raw, err := strconv.ParseUint(digits, 16, 32)
		if err != nil {
			return bad("one to eight hexadecimal digits")
		}
		for _, w := range to.words {
			t.Words[w] = uint32(raw)
		}
		return nil
	}
	f, parts := to.words[0].Format(), quantity.FindStringSubmatch(value)
	if parts == nil {
		return bad("a number")
	}
	number, err := decimal.parse(parts[1])
	if err != nil {
		return bad(err.Error())
	}
	if f.Encoding == Hex && to.words[0] != AutoFunctions && number < 1<<31 {
		return bad("an address that starts with 0x")
	}
	for _, given := range [...]string{parts[2], unit} {
		if !sameUnit(given, f.Unit) {
			return fmt.Errorf("%w: %s is given in %.20q, want %s", ErrValue, to.name, given, unitName(f.Unit))
		}
	}
	for _, w := range to.words { // they share one format, so only the first can fail
		if err := t.set(w, number); err != nil {
			return err
		}
	}
	return nil
}

func unitName(unit string) string {
	if unit == "" {
		return "no unit"
	}
	return unit
}

func sameUnit(given, unit string) bool {
	switch given = strings.ToLower(strings.TrimSpace(given)); given {
	case "", "-", "none", "n/a", "decimal", "hex":
		return true
	case "ω", "ohms":
		return unit == "Ohm"
	}
	return strings.EqualFold(given, unit)
}

// marks is the set of decimal marks that a file is known to use.
type marks uint8

const (
	decimalPoint marks = 1 << iota
	decimalComma
)

var (
	// eitherWay could be a fraction or a whole number with its thousands marked.
	eitherWay      = regexp.MustCompile(`^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$`)
	writtenByPoint = regexp.MustCompile(`^[-+]?([0-9]*|[1-9][0-9]{0,2}([,' ][0-9]{3})+)(\.[0-9]*)?([eE][-+]?[0-9]+)?$`)
	swapMarks      = strings.NewReplacer(".", ",", ",", ".")
)

// marksOf returns the decimal marks under which text is a number.
func marksOf(text string) (m marks) {
	if writtenByPoint.MatchString(text) {
		m |= decimalPoint
	}
	if writtenByPoint.MatchString(swapMarks.Replace(text)) {
		m |= decimalComma
	}
	return m
}

// parse reads a number with either mark. It leans on the file's own only where
// the number could be read both ways.
func (m marks) parse(text string) (float64, error) {
	own := marksOf(text)
	if eitherWay.MatchString(text) {
		if own = m; m != decimalPoint && m != decimalComma {
			return 0, fmt.Errorf("a number that reads one way: drop the thousands mark, or add a decimal, as in %s0", text)
		}
	}
	if own == decimalComma {
		text = swapMarks.Replace(text)
	}
	x, err := strconv.ParseFloat(strings.NewReplacer(",", "", "'", "", " ", "").Replace(text), 64)
	if own == 0 || err != nil {
		return 0, fmt.Errorf("a number")
	}
	return x, nil
}
