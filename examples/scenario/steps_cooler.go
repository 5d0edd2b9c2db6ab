package scenario

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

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
