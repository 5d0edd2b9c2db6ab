package scenario

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func coolerCommands() []Command {
	all := []Command{
		{"cooler STATE", "go to boot, init, health-monitor, health-check, regeneration, startup, defrost, normal or shutdown",
			func(a *args) pus.TC { return sce.GoTo(a.p.coolerState(a.node, a.next(), sce.Boot)) }},
		{"cooler-transfer", "copy the application software to RAM", plain(sce.TransferSoftware())},
		{"cooler-test program-ram|data-ram|prom|eeprom", "test a memory", func(a *args) pus.TC {
			return sce.TestMemory(sce.MemoryTest(a.pick("memory", "program-ram", "data-ram", "prom", "eeprom")))
		}},
		{"cooler-stop", "abandon a software transfer or a dump", plain(sce.StopProcess())},
		{"cooler-dump ADDRESS WORDS", "dump memory; the table is 261 words from 0x80040100", func(a *args) pus.TC {
			tc, err := sce.MemoryLayout().Dump(memory.Range{Address: uint32(a.number(math.MaxUint32)), Words: uint32(a.word())})
			a.check(err)
			return tc
		}},
		{"cooler-bed BED bad|normal-only|good", "take bed 0 to 5 out of the cycle, or put it back", func(a *args) pus.TC {
			return sce.SetBedState(int(a.number(sce.Beds-1)), sce.BedState(a.pick("bed state", "bad", "normal-only", "good")))
		}},
		{"cooler-first-bed BED", "choose the first bed to heat", func(a *args) pus.TC { return sce.SetInitialBed(int(a.number(sce.Beds - 1))) }},
		{"cooler-reset-beds", "put all six beds in the cycle", plain(sce.ResetBeds())},
		{"cooler-device DEVICE bad|good", "mark a heater, sensor or converter", func(a *args) pus.TC {
			device, err := sce.ParseDevice(a.next())
			if a.check(err); a.pick("health", "bad", "good") == 0 {
				return sce.MarkBad(device)
			}
			return sce.MarkGood(device)
		}},
	}
	for i, c := range all {
		all[i].build = func(a *args) pus.TC { a.p.needCooler(a.node); return c.build(a).To(sce.APID) }
	}
	return all
}

// tableEdit changes a lookup table, and returns the words it set.
type tableEdit func(*lut.Table) ([]lut.Word, error)

func (p *parser) needCooler(n *yaml.Node) bool {
	if p.model.Cooler == nil {
		p.failf(n, "%s has no sorption cooler", p.model.Mission())
	}
	return p.err == nil
}

func (p *parser) table(n *yaml.Node) func(*Run) error {
	m := p.mapping(n)
	if p.needCooler(n) && len(m.keys) == 0 {
		p.failf(n, "want words of the lookup table with their values, or csv with a file")
	}
	var edits []tableEdit
	var texts []string
	for _, name := range m.keys {
		value := p.text(m.need(name))
		edit, text := func(t *lut.Table) ([]lut.Word, error) { return t.Assign(name, value) }, name+" = "+value
		if strings.EqualFold(name, "csv") {
			edit, text = p.tableFile(m.get(name)), filepath.Base(value)
		}
		if trial := lut.Flight(sensor.Nominal); p.err == nil {
			_, err := edit(&trial)
			p.check(m.values[name], err)
		}
		edits, texts = append(edits, edit), append(texts, text)
	}
	return func(r *Run) error {
		// Ground keeps its own copy: a word on its way up is not yet in the cooler's.
		side := r.Spacecraft.Cooler.Side()
		if r.tables[side] == nil {
			r.tables[side] = new(r.Spacecraft.Cooler.Plant(side).Controller().Table())
		}
		var words []lut.Word
		for _, edit := range edits {
			set, err := edit(r.tables[side])
			if err != nil {
				return err
			}
			words = append(words, set...)
		}
		slices.Sort(words)
		tcs := r.tables[side].Load(lut.DefaultAddress, slices.Compact(words)...)
		for i := range tcs {
			tcs[i].APID = sce.APID
		}
		return r.send(pus.SourceGround, "patch the cooler's table: "+strings.Join(texts, ", "), tcs...)
	}
}

// tableFile reads the file once, so that every run sees the same words.
func (p *parser) tableFile(n *yaml.Node) tableEdit {
	path := p.path(n)
	var tables [2]lut.Table
	var words []lut.Word
	for side := range tables {
		f, err := os.Open(path)
		if !p.check(n, err) {
			return nil
		}
		tables[side] = lut.Flight(sensor.Side(side))
		if words, err = tables[side].ReadCSV(f); err != nil {
			p.check(n, fmt.Errorf("%s: %w", filepath.Base(path), err))
		}
		f.Close()
	}
	return func(t *lut.Table) ([]lut.Word, error) {
		for _, w := range words {
			t.Words[w] = tables[t.Side].Words[w]
		}
		return words, nil
	}
}
