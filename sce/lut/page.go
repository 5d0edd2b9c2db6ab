package lut

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

// Page is one of the nine parts in which ground loads and dumps the table
// (MA-002 Figure A3-89).
type Page uint8

// The pages.
const (
	Software Page = iota
	PowersAndTimes
	HealthAndRegeneration
	RunMode
	Faults
	PID
	Heaters
	Calibrations1
	Calibrations2

	// NumPages is the number of pages.
	NumPages = iota
)

var pageStarts = [NumPages + 1]Word{
	AutoFunctions, HeatupPower, HealthPressureRise, StartupDesorbPressure, MaxBedTemperature,
	SetpointT5, FixedHeaterOhms, CountsPerVolt31, T5Coefficients, Size,
}

var pageNames = [NumPages]string{
	"SOFTWARE", "POWERS TIMES", "HC REGEN", "RUN MODE", "FAULTS", "PID", "HEATERS", "CALIBRATIONS 1", "CALIBRATIONS 2",
}

// String returns the page's mnemonic in the manual.
func (p Page) String() string {
	if p >= NumPages {
		return fmt.Sprintf("page %d", uint8(p))
	}
	return pageNames[p]
}

// Words returns the words of the page, in order.
func (p Page) Words() (words []Word) {
	if p < NumPages {
		for w := pageStarts[p]; w < pageStarts[p+1]; w++ {
			words = append(words, w)
		}
	}
	return words
}

// MaxLoad is the most words that the cooler takes in one telecommand. It leaves
// a longer one on the bus (MA-002 §8.2.1).
const MaxLoad = 50

// flat treats the memory ID as the top half of the address, as the cooler does.
var flat = memory.Layout{Address: 4, Length: 2, LoadSpare: 1}

// runs cuts words into ranges of memory, each inside one page. With sound ranges
// the builders of package memory cannot fail.
func runs(address uint32, words []Word) (ranges []memory.Range) {
	words = slices.Compact(slices.Sorted(slices.Values(words)))
	for i, w := range words {
		switch {
		case w >= Size:
		case i > 0 && w == words[i-1]+1 && !slices.Contains(pageStarts[:], w) && address+uint32(w) != 0:
			ranges[len(ranges)-1].Words++
		default:
			ranges = append(ranges, memory.Range{Address: address + uint32(w), Words: 1})
		}
	}
	return ranges
}

// Load returns the telecommands, TC(6,2), that write words to a table at an
// address, usually [DefaultAddress]. Neighbours in a page share a command, so
// the words of [Page.Words] make one. Words past the end of the table are left
// out. Send one command a second at most.
func (t *Table) Load(address uint32, words ...Word) (commands []pus.TC) {
	for _, r := range runs(address, words) {
		var data []byte
		for _, raw := range t.Words[r.Address-address:][:r.Words] {
			data = binary.BigEndian.AppendUint32(data, raw)
		}
		tc, _ := flat.Load(memory.Block{Range: r, Data: data})
		commands = append(commands, tc)
	}
	return commands
}

// Dump returns the telecommands, TC(6,5), that read words of a table at an
// address. They are grouped as by [Table.Load], and [Table.ReadDump] takes the
// answers.
func Dump(address uint32, words ...Word) (commands []pus.TC) {
	for _, r := range runs(address, words) {
		tc, _ := flat.Dump(r)
		commands = append(commands, tc)
	}
	return commands
}

// All returns every word of the table, to load or dump it whole.
func All() []Word {
	words := make([]Word, Size)
	for i := range words {
		words[i] = Word(i)
	}
	return words
}

// Diff returns the words in which t differs from another table.
func (t *Table) Diff(other *Table) []Word {
	return slices.DeleteFunc(All(), func(w Word) bool { return t.Words[w] == other.Words[w] })
}

// ReadDump copies in the part of a memory dump, TM(6,6), that falls inside a
// table at an address, and returns those words: none for a dump of other memory.
func (t *Table) ReadDump(address uint32, tm pus.TM) ([]Word, error) {
	block, err := flat.ParseDump(tm)
	if err != nil {
		return nil, fmt.Errorf("lut: %w", err)
	}
	if uint64(len(block.Data)) != 4*uint64(block.Words) {
		return nil, nil // program memory, whose words are longer
	}
	var words []Word
	for i := range block.Words {
		if w := block.Address + i - address; w < Size {
			t.Words[w], words = binary.BigEndian.Uint32(block.Data[4*i:]), append(words, Word(w))
		}
	}
	return words, nil
}
