package invariant

import (
	"bytes"
	"time"

	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

// The facts here repeat those on board on purpose: a mistake in one is not in both.

const (
	serviceVerification = 1
	serviceEvent        = 5
	serviceMemory       = 6
	serviceFunction     = 8
	serviceTime         = 9
	serviceTimeline     = 11
	serviceFilter       = 14
	serviceProcedures   = 18
	serviceActions      = 19

	functionBus     = 10
	functionManager = 100
	functionPower   = 112
	functionHeaters = 114
	functionMarks   = 116
	activityMarkOn  = 26
	activityProfile = 4
	activityTMCheck = 7
)

// Events of the central computer.
const (
	eventHeater      = 114
	eventMedium      = 150 // the first of the bus's
	eventGlitch      = 190
	eventUnconfirmed = 191
	eventTooLittleTM = 192
	eventInvalid     = 193
	eventRedundant   = 196
	eventLevel3      = 197
	eventUnrecovered = 198 // the last of the bus's
)

// Events of the cooler (MA-002 Table 7-14). Those from 3 to 8 say that a state of
// Ready or Run was entered, and ask for no line to be cut.
const (
	coolerBoot      = 1
	coolerInit      = 2
	coolerReady     = 3
	coolerNormal    = 8
	coolerShutdown  = 9
	coolerSwitchOff = 11
)

// tmPeriod is that of the count of each terminal's packets (TN-1072 §3.1.2.2). A
// silence may take two of them to show.
const (
	tmPeriod    = 90 * time.Second
	silenceTime = 2*tmPeriod + 5*time.Second
)

const cooler = "SCE"

const apidLFI pus.APID = 0x600

// modeProcedure makes the instruments safe on entry to a mode (TN-1072 §3.2).
const modeProcedure obcp.ID = 1

// payload is what TN-1072 says of one instrument.
type payload struct {
	// busEvents report its terminal as invalid, Sick_TC and Sick_TM.
	busEvents [3]uint16
	lines     []uint16
	// cuts gives the lines that the recovery from each event switches off. An
	// event that is not listed cuts none.
	cuts map[uint16][]uint16
}

var compressors = [2][]uint16{{67, 68, 69, 70}, {63, 64, 65, 66}}

func payloadOf(name string) payload {
	switch name {
	case "SPIRE":
		all := []uint16{11, 12, 51, 52}
		return payload{[3]uint16{152, 171, 185}, all, map[uint16][]uint16{0xC000: {51, 52}, 0xC010: all, 152: all, 171: all, 185: all}}
	case "PACS":
		all := []uint16{27, 28, 35, 36, 41, 42, 65, 69}
		return payload{[3]uint16{153, 172, 186}, all, map[uint16][]uint16{5: {27, 28}, 6: all, 13: all, 25: all, 153: all, 172: all, 186: all}}
	case "HIFI":
		all := []uint16{43, 44, 53, 54, 63, 64, 67, 68}
		return payload{[3]uint16{151, 170, 184}, all, map[uint16][]uint16{151: all, 170: all, 184: all}}
	case "HFI":
		all := []uint16{11, 12, 29, 30, 36, 37, 38, 39, 40, 41, 42, 43, 44, 59, 60, 61, 62}
		return payload{[3]uint16{154, 173, 187}, all, map[uint16][]uint16{154: all, 187: {29, 30}}}
	case "LFI":
		return payload{[3]uint16{155, 174, 188}, []uint16{27, 28, 51, 52}, map[uint16][]uint16{0x5105: {51, 52}, 188: {51, 52}}}
	case cooler:
		all := []uint16{63, 64, 65, 66, 67, 68, 69, 70, 53, 54}
		return payload{[3]uint16{156, 175, 189}, all, map[uint16][]uint16{
			coolerBoot: all[:8], coolerInit: all[:8], coolerShutdown: all[:8], coolerSwitchOff: all, 156: all, 175: all, 189: all,
		}}
	case "ACC":
		return payload{lines: []uint16{1, 2}}
	}
	return payload{}
}

// word is one of the four that make an event's parameters, from 0.
func word(e pus.Event, i int) uint16 { return uint16(e.Params >> (48 - 16*i)) }

func isReset(e pus.Event) bool {
	return (e.ID == fdir.EventProcessorReset || e.ID == fdir.EventProcessorSwitched) && fdir.Computer(word(e, 0)) == fdir.CDMU
}

func isBusEvent(e pus.Event) bool { return e.ID >= eventMedium && e.ID <= eventUnrecovered }

func isFunction(tc pus.TC, function uint8) bool {
	return tc.Is(serviceFunction, 4) && len(tc.Data) > 0 && tc.Data[0] == function
}

// same compares what two commands ask for, whoever sent them.
func same(a, b pus.TC) bool { return a.Is(b.Service, b.Subtype) && bytes.Equal(a.Data, b.Data) }
