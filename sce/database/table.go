package database

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

// pages holds the names of each page of the lookup table (MA-002 Figures A3-24,
// A3-85, A3-87 and A3-89).
var pages = [lut.NumPages]struct {
	element, monitor, argument int    // where its runs of SM and SP names start
	valid                      string // 1 while the latest dump is of this page
	load, dump                 string
	loadRedundant              string // if the page holds counts, which differ by cooler
}{
	{software, 325, 101, "SD102530", "SC501530", "SC601530", ""},
	{electronics, 201, 1, "SD104540", "SC502559", "SC602559", ""},
	{electronics, 239, 39, "SD105540", "SC503559", "SC603559", "SC510559"},
	{electronics, 255, 56, "SD106540", "SC504559", "SC604559", "SC511559"},
	{electronics, 280, 81, "SD107540", "SC505559", "SC605559", "SC512559"},
	{electronics, 309, 110, "SD108540", "SC506559", "SC606559", "SC513559"},
	{electronics, 321, 122, "SD109540", "SC507559", "SC607559", ""},
	{software, 385, 169, "SD103530", "SC508530", "SC608530", ""},
	{software, 415, 200, "SD104530", "SC509530", "SC609530", ""},
}

// redundantArguments is added to the number of a count for the redundant cooler.
const redundantArguments = 400

// item is a word of a page, or one bit of the first word.
type item struct {
	name      string
	format    lut.Format
	bit, bits int // from the start of the page
}

// items lists the parts of a page in the order of their names.
func items(page lut.Page) (list []item) {
	for i, w := range page.Words() {
		if w != lut.AutoFunctions {
			list = append(list, item{w.String(), w.Format(), 32 * i, 32})
			continue
		}
		for f := lut.AutoTransfer; f <= lut.OpenLoopControl; f <<= 1 {
			list = append(list, item{f.String(), lut.Format{Steps: 1}, bits.LeadingZeros32(uint32(f)), 1})
		}
	}
	return list
}

// wordCurve is the calibration of a word on one cooler.
func wordCurve(side sensor.Side, f lut.Format) curve {
	if f.Steps == 0 {
		k := sensorCurve(side, f.Channel)
		if f.Encoding == lut.CountDelta {
			k.Description = "Delta " + k.Description
			k.Points = [][2]float64{{0, 0}, {sensor.FullScale, k.Points[1][1] - k.Points[0][1]}}
		}
		return k
	}
	low, high := 0.0, float64(math.MaxUint32)
	if f.Encoding == lut.Signed {
		low, high = math.MinInt32, math.MaxInt32
	}
	return curve{dict.Curve{Description: fmt.Sprint("Steps of ", 1/f.Steps), Points: [][2]float64{{low, low / f.Steps}, {high, high / f.Steps}}}, f.Unit}
}

func pageAddress(page lut.Page) uint32 { return lut.DefaultAddress + uint32(page.Words()[0]) }

func (it item) field(name string) dict.Field {
	f := dict.Field{Name: name, Description: it.name, Unit: it.format.Unit, Type: dict.Uint(it.bits)}
	if it.format.Encoding == lut.Signed {
		f.Type = dict.Int(it.bits)
	}
	return f
}

func (g *generator) pageValidities() {
	for page := range lut.Page(lut.NumPages) {
		g.synthetic(field(pages[page].valid, "Validity "+page.String(), 1), truth("(%s.raw == %d) land (%s.raw == %d) land (%s.raw >= %d)",
			memoryID, pageAddress(page)>>16, memoryAddress, uint16(pageAddress(page)), memoryLength, len(page.Words())))
	}
}

// lookupTable lays every page over the data of a memory dump, which starts at a
// bit; the address says which of them is valid (MA-002 §A5.1.3).
func lookupTable(start int) (overlays []dict.Overlay) {
	for page := range lut.Page(lut.NumPages) {
		p := pages[page]
		for i, it := range items(page) {
			f := it.field(name("SM", p.monitor+i, p.element))
			f.Valid = dict.Condition{Parameter: p.valid, Raw: 1}
			switch {
			case it.format.Steps == 0:
				f = bySide(f, memoryAPID, func(s sensor.Side) curve { return wordCurve(s, it.format) })
			case it.format.Steps != 1:
				f.Curves = dict.Linear(0, 1/it.format.Steps)
			}
			overlays = append(overlays, dict.Overlay{Bit: start + it.bit, Field: f})
		}
	}
	return overlays
}

func (g *generator) lookupTableCommands() {
	m := newMemoryArguments()
	for page := range lut.Page(lut.NumPages) {
		p, length := pages[page], len(page.Words())
		id, address := m.id, m.address
		id.Value, address.Value = itoa(pageAddress(page)>>16), itoa(uint16(pageAddress(page)))
		for side, name := range []string{p.load, p.loadRedundant} {
			if name != "" {
				g.command(name, "Load "+page.String()+[...]string{"", " R"}[side], 6, 2, slices.Concat(
					[]dict.Field{id, address, m.spare, fixedAt(m.loadLength, length)}, pageArguments(page, sides[side]), []dict.Field{m.checksum})...)
			}
		}
		g.command(p.dump, "Dump "+page.String(), 6, 5, id, address, fixedAt(m.dumpLength, length))
	}
}

func pageArguments(page lut.Page, side sensor.Side) (fields []dict.Field) {
	p := pages[page]
	for i, it := range items(page) {
		number := p.argument + i
		if it.format.Steps == 0 && side == sensor.Redundant {
			number += redundantArguments
		}
		f := it.field(name("SP", number, p.element))
		if it.format.Steps != 1 {
			f.Curves = []dict.Curve{wordCurve(side, it.format).Curve}
		}
		// The bits of the first word go most significant first.
		if it.bits == 1 {
			fields = slices.Insert(fields, 0, f)
		} else {
			fields = append(fields, f)
		}
	}
	if page == lut.Software {
		fields = slices.Insert(fields, 0, field("", "", bits.LeadingZeros32(uint32(lut.OpenLoopControl))))
	}
	return fields
}
