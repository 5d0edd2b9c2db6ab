package database

import (
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

func fixedAt[T ~int | ~uint8 | ~uint16](f dict.Field, value T) dict.Field {
	f.Value, f.Fixed = itoa(value), true
	return f
}

// command adds one, with the flags of MA-002 Figures A3-68 to A3-70 and the
// reports of Figure A3-80. The result is good until the next is added.
func (g *generator) command(name, description string, service, subtype uint8, fields ...dict.Field) *dict.Command {
	c := dict.Command{
		Name: name, Description: description, APID: sce.APID, Service: service, Subtype: subtype, Fields: fields,
		Ack: pus.AckAcceptance, Stages: []dict.Stage{{Stage: pus.Accepted, Within: 20 * time.Second}},
	}
	if service == 6 {
		c.Ack = pus.AckStart | pus.AckCompletion
		c.Stages = []dict.Stage{{Stage: pus.Started, Within: 20 * time.Second}, {Stage: pus.Completed, Within: 40 * time.Second}}
	}
	g.Commands = append(g.Commands, c)
	return &g.Commands[len(g.Commands)-1]
}

// shown is a stage that a parameter's value verifies (Figures A3-80 to A3-82).
func shown(stage pus.Stage, seconds time.Duration, parameter string, raw int) dict.Stage {
	return dict.Stage{Stage: stage, Within: seconds * time.Second, When: dict.Condition{Parameter: parameter, Raw: int64(raw)}}
}

func (g *generator) commands() {
	g.functions()
	answered := func(c *dict.Command, parameter string, service, subtype int) {
		c.Stages = append(c.Stages, shown(pus.Completed, 40, parameter, service<<8|subtype))
	}
	kinds := field("SP000530", "N", 16)
	kinds.Value = "1"
	kinds.Each = []dict.Field{field("SP001530", "Type", 8), field("SP002530", "Sub Type", 8), field("SP003530", "Packet ID", 16)}
	g.command("SC141530", "Enable packets", 14, 1, kinds)
	g.command("SC142530", "Disable packets", 14, 2, kinds)
	answered(g.command("SC143530", "Report enabled packets", 14, 3), "SM652530", 14, 4)
	g.memoryCommands()
	answered(g.command("SC171530", "Connection test", 17, 1), "SM653530", 17, 2)
	g.command("SC194530", "Enable time sync", 9, 4)
	g.command("SC195530", "Time code", 9, 5, dict.Field{Name: "SP040530", Description: "Time", Type: dict.Time(pus.TimeCode{})})
	answered(g.command("SC197530", "Verify time", 9, 7), "SM651530", 9, 9)
	g.lookupTableCommands()
}

// printedStates are the names in MA-002 Figure A3-76, where the layout's are shorter.
var printedStates = map[string][]dict.State{
	layout.BedState.Name:    dict.States("BAD BED", "NORMAL MODE ONLY", "GOOD BED"),
	layout.DeviceState.Name: dict.States("GOOD DEVICE", "BAD DEVICE"),
}

func (g *generator) functions() {
	// These go mostly to the boot software, which reads the flags reversed.
	toBoot := []*layout.Command{layout.Transfer, layout.Tests[sce.ProgramRAM], layout.Tests[sce.DataRAM], layout.GoTo[sce.Init-1]}
	for _, c := range layout.Commands {
		fields := []dict.Field{
			fixedAt(field("SP030530", "Function ID", 8), c.Function),
			fixedAt(field("SP031530", "Activity ID", 8), c.Activity),
			fixedAt(field("SP032530", "SID", 16), c.SID()),
		}
		top := 16 // the highest argument takes the unused bits of the word too
		for _, a := range slices.SortedFunc(slices.Values(c.Arguments), func(a, b layout.Field) int { return b.Shift - a.Shift }) {
			f := field(a.Name, a.Description, top-a.Shift)
			if a.Kind == layout.Text {
				f.States = slices.Concat(printedStates[a.Name], dict.States(a.States...))
			} else {
				f.Max = sce.Beds - 1
			}
			fields, top = append(fields, f), a.Shift
		}
		added := g.command(c.Name, c.Description, 8, 4, fields...)
		added.Critical, added.Stages = c.Critical, append(added.Stages, effects(c)...)
		if slices.Contains(toBoot, c) {
			added.Ack = pus.AckCompletion
		}
	}
}

func effects(c *layout.Command) []dict.Stage {
	const transferring, testing = 1, 2 // processes
	tested := shown(pus.Completed, 120, anyPROM, 0)
	tested.Tolerance = 1 // any diagnostic report will do
	switch {
	case c == layout.Transfer:
		return []dict.Stage{shown(pus.Started, 20, anyProcess, transferring), shown(pus.Completed, 80, layout.BootTransfer.Name, 0)}
	case c == layout.Tests[sce.DataRAM]:
		return []dict.Stage{tested}
	case slices.Contains(layout.Tests, c):
		return []dict.Stage{shown(pus.Started, 20, anyProcess, testing), tested}
	case slices.Contains(layout.GoTo, c):
		return []dict.Stage{shown(pus.Completed, 40, anyState, int(c.Activity)+1)}
	}
	return nil
}

// memoryArguments are the parameters of service 6.
type memoryArguments struct{ id, address, spare, loadLength, dumpLength, checksum dict.Field }

func newMemoryArguments() memoryArguments {
	m := memoryArguments{
		id:         status("SP010530", "Memory ID", 16, dict.StatesOf(memories)),
		address:    field("SP011530", "Start Address", 16),
		spare:      fixedAt(field("SP020530", "Spare", 8), 0),
		loadLength: field("SP021530", "Length", 8),
		dumpLength: field("SP012530", "Length", 16),
		checksum:   field("SP024530", "Checksum", 16),
	}
	const header = 6 // ID, address, spare and length come before the data
	m.checksum.Computed = func(before []byte) uint64 { return uint64(pus.CRC(before[min(header, len(before)):])) }
	return m
}

func (g *generator) memoryCommands() {
	m := newMemoryArguments()
	octets := func(name, description string) dict.Field {
		return dict.Field{Name: name, Description: description, Type: dict.Bytes(0)}
	}
	g.command("SC162530", "Load memory", 6, 2, m.id, m.address, m.spare, m.loadLength, octets("SP022530", "Data and checksum"))
	g.command("SC163530", "Load memory for OBSM", 6, 2, m.id, m.address, m.spare, m.loadLength, octets("SP023530", "Data"), m.checksum)
	g.command("SC165530", "Dump memory", 6, 5, m.id, m.address, m.dumpLength)
	g.command("SC169530", "Check memory", 6, 9, m.id, m.address, m.dumpLength)
	g.command("SC500530", "Get LUT address", 6, 5, fixedAt(m.id, 0x8007), fixedAt(m.address, 0xFFFA), fixedAt(m.dumpLength, 5))
}
