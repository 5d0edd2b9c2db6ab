package scenario

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/database"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func coolerCommands() []bench.Command {
	plain := func(tc pus.TC) func(*bench.Args) pus.TC { return func(*bench.Args) pus.TC { return tc } }
	bed := func(a *bench.Args) int { return int(a.Next().Number(sce.Beds - 1)) }
	all := []bench.Command{
		command("cooler STATE", "go to boot, init, health-monitor, health-check, regeneration, startup, defrost, normal or shutdown",
			func(a *bench.Args) pus.TC { return sce.GoTo(named(a.Next(), "cooler state", sce.Boot, sce.Shutdown)) }),
		command("cooler-transfer", "copy the application software to RAM", plain(sce.TransferSoftware())),
		command("cooler-test program-ram|data-ram|prom|eeprom", "test a memory", func(a *bench.Args) pus.TC {
			return sce.TestMemory(sce.MemoryTest(pick(a.Next(), "memory", "program-ram", "data-ram", "prom", "eeprom")))
		}),
		command("cooler-stop", "abandon a software transfer or a dump", plain(sce.StopProcess())),
		command("cooler-dump ADDRESS WORDS", "dump memory; the table is 261 words from 0x80040100", func(a *bench.Args) pus.TC {
			tc, err := sce.MemoryLayout().Dump(memory.Range{Address: uint32(a.Next().Number(math.MaxUint32)), Words: uint32(word(a.Next()))})
			a.Node.Check(err)
			return tc
		}),
		command("cooler-bed BED bad|normal-only|good", "take bed 0 to 5 out of the cycle, or put it back", func(a *bench.Args) pus.TC {
			return sce.SetBedState(bed(a), sce.BedState(pick(a.Next(), "bed state", "bad", "normal-only", "good")))
		}),
		command("cooler-first-bed BED", "choose the first bed to heat", func(a *bench.Args) pus.TC { return sce.SetInitialBed(bed(a)) }),
		command("cooler-reset-beds", "put all six beds in the cycle", plain(sce.ResetBeds())),
		command("cooler-device DEVICE bad|good", "mark a heater, sensor or converter", func(a *bench.Args) pus.TC {
			device, err := sce.ParseDevice(a.Next().Text())
			if a.Node.Check(err); a.Next().Choice("health", "bad", "good") == "bad" {
				return sce.MarkBad(device)
			}
			return sce.MarkGood(device)
		}),
	}
	for i, c := range all {
		all[i].Build = func(a *bench.Args) pus.TC { return c.Build(a).To(sce.APID) }
	}
	return append(all, bench.Command{
		Usage: "SC010530 [NAME=VALUE...]", Effect: "or any other command of the cooler's database", Match: isDatabaseName, Build: databaseCommand,
	})
}

// isDatabaseName recognises the cooler's names, such as SC010530.
func isDatabaseName(name string) bool {
	return len(name) == 8 && strings.EqualFold(name[:2], "SC") && name[2] >= '0' && name[2] <= '9'
}

// coolerDatabase is built once: a timeline may name 100,000 commands. It is only read.
var coolerDatabase = sync.OnceValues(database.New)

func databaseCommand(a *bench.Args) (tc pus.TC) {
	name := a.Next().Text()
	var args []mib.Arg
	for a.More() {
		name, value := a.Assignment()
		args = append(args, mib.Arg{Name: name.Text(), Value: value.Text()})
	}
	db, err := coolerDatabase()
	if a.Node.Check(err) {
		tc, err = db.Build(name, args...)
		a.Node.Check(err)
	}
	return tc
}

// tableEdit changes a lookup table, and returns the words it set.
type tableEdit func(*lut.Table) ([]lut.Word, error)

func (s *subject) table(n bench.Node) func() error {
	m := n.Mapping()
	if len(m.Keys()) == 0 {
		n.Failf("want words of the lookup table with their values, or csv with a file")
	}
	var edits []tableEdit
	var texts []string
	for _, name := range m.Keys() {
		value := m.Need(name).Text()
		edit, text := func(t *lut.Table) ([]lut.Word, error) { return t.Assign(name, value) }, name+" = "+value
		if strings.EqualFold(name, "csv") {
			text, edit = tableFile(m.Get(name))
		}
		if n.Checking() && n.OK() {
			_, err := edit(new(lut.Flight(sensor.Nominal)))
			m.Get(name).Check(err)
		}
		edits, texts = append(edits, edit), append(texts, text)
	}
	return func() error {
		// Ground keeps its own copy: a word on its way up is not yet in the cooler's.
		side := s.craft.Cooler.Side()
		if s.tables[side] == nil {
			s.tables[side] = new(s.cooler().Controller().Table())
		}
		var words []lut.Word
		for _, edit := range edits {
			set, err := edit(s.tables[side])
			if err != nil {
				return err
			}
			words = append(words, set...)
		}
		slices.Sort(words)
		tcs := s.tables[side].Load(lut.DefaultAddress, slices.Compact(words)...)
		for i := range tcs {
			tcs[i].APID = sce.APID
		}
		return s.run.Send("patch the cooler's table: "+strings.Join(texts, ", "), tcs...)
	}
}

func tableFile(n bench.Node) (string, tableEdit) {
	name, text := n.File()
	var tables [2]lut.Table
	var words []lut.Word
	for side := 0; side < len(tables) && n.OK(); side++ {
		var err error
		tables[side] = lut.Flight(sensor.Side(side))
		if words, err = tables[side].ReadCSV(bytes.NewReader(text)); err != nil {
			n.Check(fmt.Errorf("%s: %w", name, err))
		}
	}
	return name, func(t *lut.Table) ([]lut.Word, error) {
		for _, w := range words {
			t.Words[w] = tables[t.Side].Words[w]
		}
		return words, nil
	}
}
