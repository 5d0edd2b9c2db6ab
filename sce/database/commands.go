package database

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

// element is a row of cdf.dat with its parameter, a row of cpc.dat. Without a
// parameter it is a run of zero bits.
type element struct {
	parameter mib.Row
	bits      int
	value     string // raw default, in the parameter's radix
	fixed     bool
	group     int
}

func argument(name, description string, bits int) element {
	r := mib.Row{"PNAME": name, "DESCR": description, "DISPFMT": "U", "RADIX": "D", "CATEG": "N"}
	return element{parameter: typed(r, bits), bits: bits}
}

func (e element) with(columns mib.Row) element {
	e.parameter = maps.Clone(e.parameter)
	maps.Copy(e.parameter, columns)
	return e
}

func (e element) byDefault(value string) element {
	e.value = value
	return e
}

func (e element) fixedAt(value string) element {
	e.value, e.fixed = value, true
	return e
}

// named gives an argument the names of its values; later sets add synonyms.
func (g *generator) named(e element, sets ...states) element {
	return e.with(mib.Row{"CATEG": "T", "DISPFMT": "A", "PAFREF": g.once(fmt.Sprint("paf", sets), func(number string) {
		count := 0
		for _, s := range sets {
			for _, raw := range s.raws() {
				g.add("pas", mib.Row{"NUMBR": number, "ALTXT": s[raw], "ALVAL": itoa(raw)})
			}
			count += len(s)
		}
		g.add("paf", mib.Row{"NUMBR": number, "DESCR": e.parameter["DESCR"], "RAWFMT": "U", "NALIAS": itoa(count)})
	})})
}

type command struct {
	name, description string
	service, subtype  uint8
	critical          bool
	boot              bool // mostly sent to the boot software, which reads the flags reversed
}

func (g *generator) command(c command, elements ...element) {
	r := mib.Row{
		"CNAME": c.name, "DESCR": c.description, "DESCR2": fmt.Sprintf("TC %d_%d - %s", c.service, c.subtype, c.description),
		"CRITICAL": "N", "PKTID": "PUS", "TYPE": itoa(c.service), "STYPE": itoa(c.subtype), "APID": itoa(sce.APID),
		"NPARS": itoa(len(elements)), "ILSCOPE": "L", "ILSTAGE": "A", "SUBSYS": "19", "ACK": itoa(pus.AckAcceptance),
	}
	// Figures A3-68 to A3-70.
	switch {
	case c.service == 6:
		r["ACK"], r["ILSTAGE"] = itoa(pus.AckStart|pus.AckCompletion), "C"
	case c.boot:
		r["ACK"] = itoa(pus.AckCompletion)
	case c.critical:
		r["CRITICAL"] = "Y"
	}
	g.add("ccf", r)
	at := 0
	for _, e := range elements {
		name := e.parameter["PNAME"]
		r := mib.Row{"CNAME": c.name, "ELTYPE": "E", "ELLEN": itoa(e.bits), "BIT": itoa(at), "GRPSIZE": itoa(e.group), "PNAME": name, "INTER": "R", "VALUE": e.value}
		if name == "" {
			r["ELTYPE"], r["VALUE"] = "A", "0"
		} else {
			g.once("cpc"+name, func(string) { g.add("cpc", e.parameter) })
		}
		if e.fixed {
			r["ELTYPE"] = "F"
		}
		g.add("cdf", r)
		at += e.bits
	}
}

func (g *generator) commands() {
	g.functions()
	kinds := []element{argument("SP000530", "N", 16).byDefault("1"),
		argument("SP001530", "Type", 8), argument("SP002530", "Sub Type", 8), argument("SP003530", "Packet ID", 16)}
	kinds[0].group = 3
	g.command(command{name: "SC141530", description: "Enable packets", service: 14, subtype: 1}, kinds...)
	g.command(command{name: "SC142530", description: "Disable packets", service: 14, subtype: 2}, kinds...)
	g.command(command{name: "SC143530", description: "Report enabled packets", service: 14, subtype: 3})
	g.memoryCommands()
	g.command(command{name: "SC171530", description: "Connection test", service: 17, subtype: 1})
	g.command(command{name: "SC194530", description: "Enable time sync", service: 9, subtype: 4})
	g.command(command{name: "SC195530", description: "Time code", service: 9, subtype: 5},
		argument("SP040530", "Time", 48).with(mib.Row{"PTC": "9", "PFC": "17", "DISPFMT": "T"}))
	g.command(command{name: "SC197530", description: "Verify time", service: 9, subtype: 7})
	g.lookupTableCommands()
}

// printedStates are the names in MA-002 Figure A3-76, where the layout's are shorter.
var printedStates = map[string]states{
	layout.BedState.Name:    listed("BAD BED", "NORMAL MODE ONLY", "GOOD BED"),
	layout.DeviceState.Name: listed("GOOD DEVICE", "BAD DEVICE"),
}

func (g *generator) functions() {
	g.add("prf", mib.Row{"NUMBR": "1", "DESCR": "Bed Position", "INTER": "R", "DSPFMT": "U", "RADIX": "D", "NRANGE": "1"})
	g.add("prv", mib.Row{"NUMBR": "1", "MINVAL": "0", "MAXVAL": itoa(sce.Beds - 1)})
	toBoot := []*layout.Command{layout.Transfer, layout.Tests[sce.ProgramRAM], layout.Tests[sce.DataRAM], layout.GoTo[sce.Init-1]}
	for _, c := range layout.Commands {
		elements := []element{
			argument("SP030530", "Function ID", 8).fixedAt(itoa(c.Function)),
			argument("SP031530", "Activity ID", 8).fixedAt(itoa(c.Activity)),
			argument("SP032530", "SID", 16).fixedAt(itoa(c.SID())),
		}
		top := 16 // the highest argument takes the unused bits of the word too
		for _, f := range slices.SortedFunc(slices.Values(c.Arguments), func(a, b layout.Field) int { return b.Shift - a.Shift }) {
			e := argument(f.Name, f.Description, top-f.Shift)
			if f.Kind == layout.Text {
				e = g.named(e, printedStates[f.Name], listed(f.States...))
			} else {
				e = e.with(mib.Row{"PRFREF": "1"})
			}
			elements, top = append(elements, e), f.Shift
		}
		g.command(command{c.Name, c.Description, 8, 4, c.Critical, slices.Contains(toBoot, c)}, elements...)
	}
}

// memoryArguments are the parameters of service 6.
type memoryArguments struct{ id, address, spare, loadLength, dumpLength, checksum element }

func (g *generator) memoryArguments() memoryArguments {
	return memoryArguments{
		id:         g.named(argument("SP010530", "Memory ID", 16), memories),
		address:    argument("SP011530", "Start Address", 16).with(mib.Row{"RADIX": "H"}),
		spare:      argument("SP020530", "Spare", 8).fixedAt("0"),
		loadLength: argument("SP021530", "Length", 8),
		dumpLength: argument("SP012530", "Length", 16),
		checksum:   argument("SP024530", "Checksum", 16),
	}
}

func (g *generator) memoryCommands() {
	m := g.memoryArguments()
	const header = 6 // ID, address, spare and length come before the data
	g.Computed = map[string]func([]byte) uint64{
		m.checksum.parameter["PNAME"]: func(before []byte) uint64 { return uint64(pus.CRC(before[min(header, len(before)):])) },
	}
	octets := mib.Row{"PTC": "7", "PFC": "0", "DISPFMT": "R"}
	g.command(command{name: "SC162530", description: "Load memory", service: 6, subtype: 2},
		m.id, m.address, m.spare, m.loadLength, argument("SP022530", "Data and checksum", 0).with(octets))
	g.command(command{name: "SC163530", description: "Load memory for OBSM", service: 6, subtype: 2},
		m.id, m.address, m.spare, m.loadLength, argument("SP023530", "Data", 0).with(octets), m.checksum)
	g.command(command{name: "SC165530", description: "Dump memory", service: 6, subtype: 5}, m.id, m.address, m.dumpLength)
	g.command(command{name: "SC169530", description: "Check memory", service: 6, subtype: 9}, m.id, m.address, m.dumpLength)
	g.command(command{name: "SC500530", description: "Get LUT address", service: 6, subtype: 5},
		m.id.fixedAt(itoa(0x8007)), m.address.fixedAt("FFFA"), m.dumpLength.fixedAt("5"))
}
