package spacecraft

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/fdir/thermal"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// Mission names a spacecraft.
type Mission string

// The two spacecraft.
const (
	Herschel Mission = "herschel"
	Planck   Mission = "planck"
)

// design is all that differs between the two spacecraft.
type design struct {
	lines        []line
	gangs        [][]uint16
	instruments  []instrumentDesign
	cooler       *mil1553.Unit
	subschedules []uint16           // the instruments'
	events       map[eat.Key]string // under the nominal APID
	fdir         fdir.Config
	thermal      thermal.Config
	procedures   []obcp.Procedure
	entries      []eat.Entry
	// params gives the data pool parameters that the procedures read.
	params func(*Spacecraft) []hk.Param
}

// line is one LCL. The numbers are TN-1072's where it has them; the watts are
// round figures of our own.
type line struct {
	lcl   uint16
	name  string
	watts float64
	use   use
}

// pair returns the lines of a unit's two sides.
func pair(name string, nominalLCL, redundantLCL uint16, watts float64, nominalUse use) []line {
	return []line{{nominalLCL, name + " nominal", watts, nominalUse}, {redundantLCL, name + " redundant", watts, spare}}
}

// bank returns n lines with consecutive numbers.
func bank(name string, first, n uint16, watts float64, u use) (lines []line) {
	for i := range n {
		lines = append(lines, line{first + i, fmt.Sprint(name, " ", i+1), watts, u})
	}
	return lines
}

// use says when a line starts on.
type use uint8

const (
	spare     use = iota // never
	nominal              // unless at launch
	launch               // at launch too
	essential            // always, and it is never shed
)

type instrumentDesign struct {
	bus     mil1553.Unit // its name, addresses and events; APIDs[0] takes its commands
	lcls    [2]uint16    // of its processor, by side
	oneAPID bool         // the redundant side reports from the same APIDs
	bootROM bool         // it starts through the Herschel DPU boot software
	countID pus.ParamID  // of its packet count, if science monitoring watches it
	standby bool         // both sides have power, and only the one on the bus runs
	reset   []byte       // the function and activity of the TC(8,4) that restarts its software
	startUp bool         // a hang ends in its start-up software
}

func designOf(m Mission) (design, bool) {
	var d design
	switch m {
	case Herschel:
		d = herschelDesign()
	case Planck:
		d = planckDesign()
	default:
		return design{}, false
	}
	d.lines = append(d.lines, line{1, "ACC nominal", 25, essential}, line{2, "ACC redundant", 10, essential})
	d.instruments = append([]instrumentDesign{{
		bus:  mil1553.Unit{Name: "ACC", Addresses: []mil1553.Address{1, 2}, APIDs: []pus.APID{0x200}, Vital: true},
		lcls: [2]uint16{1, 2}, standby: true,
	}}, d.instruments...)
	d.events[eat.Key{APID: 0x200, Event: EventSignal}] = "the CDMU signals that it is reconfiguring"
	return d, true
}

var powerTerminals = [2]mil1553.Address{3, 4}

// powerInterface is the power unit's terminal. Only the ACC is vital (REQ-0150).
func powerInterface() mil1553.Unit {
	return mil1553.Unit{Name: "PCDU", Addresses: slices.Clone(powerTerminals[:]), Plain: true}
}

// isPayload reports whether a unit is off at launch and after load shedding.
func isPayload(u mil1553.Unit) bool { return !u.Vital && !u.Plain }
