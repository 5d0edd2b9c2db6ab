package database

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"github.com/lagrange/lagrange/pus/mib"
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
			k.description = "Delta " + k.description
			k.points = [][2]float64{{0, 0}, {sensor.FullScale, k.points[1][1] - k.points[0][1]}}
		}
		return k
	}
	low, high := 0.0, float64(math.MaxUint32)
	if f.Encoding == lut.Signed {
		low, high = math.MinInt32, math.MaxInt32
	}
	return curve{"Steps of " + ftoa(1/f.Steps), f.Unit, [][2]float64{{low, low / f.Steps}, {high, high / f.Steps}}}
}

func pageAddress(page lut.Page) uint32 { return lut.DefaultAddress + uint32(page.Words()[0]) }

// lookupTable lays every page over the data of a memory dump; the address says
// which of them is valid (MA-002 §A5.1.3).
func (g *generator) lookupTable() {
	for page := range lut.Page(lut.NumPages) {
		p, address, length := pages[page], int64(pageAddress(page)), int64(len(page.Words()))
		g.synthetic(parameter(p.valid, "Validity "+page.String(), 1), func(in []mib.Sample) float64 {
			return truth(in[0].Raw.Int()<<16|in[1].Raw.Int() == address && in[2].Raw.Int() >= length)
		}, memoryID, memoryAddress, memoryLength)
		for i, it := range items(page) {
			r := parameter(name("SM", p.monitor+i, p.element), it.name, it.bits)
			r["VALID"], r["VALPAR"], r["UNIT"] = p.valid, "1", it.format.Unit
			if it.format.Encoding == lut.Signed {
				r["PTC"] = "4"
			}
			switch {
			case it.format.Steps == 0:
				g.bySide(r, memoryAPID, func(s sensor.Side) curve { return wordCurve(s, it.format) })
			case it.format.Steps != 1:
				g.linear(r, it.format.Unit, 0, 1/it.format.Steps)
			}
			g.place(dumpSPID, dataBit+48+it.bit, r)
		}
	}
}

func (g *generator) lookupTableCommands() {
	m := g.memoryArguments()
	for page := range lut.Page(lut.NumPages) {
		p, length := pages[page], itoa(len(page.Words()))
		id, address := m.id.byDefault(itoa(pageAddress(page)>>16)), m.address.byDefault(fmt.Sprintf("%X", uint16(pageAddress(page))))
		for side, name := range []string{p.load, p.loadRedundant} {
			if name != "" {
				g.command(command{name: name, description: "Load " + page.String() + [...]string{"", " R"}[side], service: 6, subtype: 2},
					slices.Concat([]element{id, address, m.spare, m.loadLength.fixedAt(length)},
						g.pageArguments(page, sides[side]), []element{m.checksum})...)
			}
		}
		g.command(command{name: p.dump, description: "Dump " + page.String(), service: 6, subtype: 5}, id, address, m.dumpLength.fixedAt(length))
	}
}

func (g *generator) pageArguments(page lut.Page, side sensor.Side) (elements []element) {
	p, list := pages[page], items(page)
	for i, it := range list {
		number := p.argument + i
		if it.format.Steps == 0 && side == sensor.Redundant {
			number += redundantArguments
		}
		e := argument(name("SP", number, p.element), it.name, it.bits).with(mib.Row{"UNIT": it.format.Unit})
		if it.format.Encoding == lut.Signed {
			e = e.with(mib.Row{"PTC": "4"})
		}
		if it.format.Steps != 1 {
			e = e.with(mib.Row{"CATEG": "C", "DISPFMT": "R", "CCAREF": g.curve("cca", wordCurve(side, it.format))})
		}
		// The bits of the first word go most significant first.
		if it.bits == 1 {
			elements = slices.Insert(elements, 0, e)
		} else {
			elements = append(elements, e)
		}
	}
	if page == lut.Software {
		elements = slices.Insert(elements, 0, element{bits: bits.LeadingZeros32(uint32(lut.OpenLoopControl))})
	}
	return elements
}
