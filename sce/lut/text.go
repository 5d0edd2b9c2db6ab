package lut

import (
	"fmt"
	"strconv"
)

// text returns the shortest decimal that [Table.Set] turns back into the word.
func (t *Table) text(w Word) string {
	raw, value := t.Words[w], t.Value(w)
	switch w.Format().Encoding {
	case Hex:
		return fmt.Sprintf("0x%08X", raw)
	case Count, CountDelta:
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
