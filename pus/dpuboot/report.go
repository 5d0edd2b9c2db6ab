package dpuboot

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// A Report is anything the boot software sends: [Ready], [MemoryTest],
// [LoadFailure], [Ack] or [Refusal]. All are events, service 5.
type Report interface {
	// Event returns the report as it is sent, but for the counter.
	Event() pus.Event
	// String tells it in words.
	String() string
}

const (
	eventTest        = 0x8000 // plus the memory
	eventRefusal     = 0x8004
	eventLoadEEPROM  = 0x8005
	eventLoadData    = 0x8006
	eventLoadProgram = 0x8007
	eventReady       = 0x8008
	eventAck         = 0x8111

	// Reports that answer no telecommand echo these.
	echo1, echo2 = 0xABAB, 0xCDCD
	// filler is the idle state, and the value of a field that does not apply.
	filler          = 0xAAAA
	stateInProgress = 0xBBBB
	statePerformed  = 0xCCCC
	loadDataType    = 0x0054

	// maxListed pages fill a packet of 1,024 bytes.
	maxListed = 492
)

func event(severity pus.Severity, id, sid uint16, words ...uint16) pus.Event {
	return pus.Event{Severity: severity, ID: id, SID: sid, Extra: pus.AppendWords(nil, words...)}
}

// Memory names one of the three memories.
type Memory uint8

// The memories, as the reports number them.
const (
	ProgramMemory Memory = 1
	DataMemory    Memory = 2
	EEPROM        Memory = 3
)

// String names the memory.
func (m Memory) String() string {
	if m < ProgramMemory || m > EEPROM {
		return fmt.Sprintf("memory %d", uint8(m))
	}
	return [...]string{"program memory", "data memory", "EEPROM"}[m-1]
}

func (m Memory) with(count int) uint16 { return uint16(m)<<14 | uint16(count)&0x3FFF }

// Ready says that all three memory tests passed (CGS-001 §7.7).
type Ready struct{}

// Event returns TM(5,1), event 0x8008.
func (Ready) Event() pus.Event { return event(pus.Info, eventReady, 3, echo1, echo2, filler) }

// String tells the report in words.
func (Ready) String() string { return "memory tests passed; ready for telecommands" }

// MemoryTest lists the pages that failed a test (CGS-001 §7.1 to §7.3). A packet
// holds 492; more take a second report.
type MemoryTest struct {
	Memory Memory
	Pages  []int
}

// What an EEPROM test lists, in place of a page, when a chain is broken.
const (
	BadPointer   = 0x101 // a page points outside the EEPROM
	BadLastIndex = 0x102 // the last page's index is not the total
)

// Event returns TM(5,4), event 0x8001, 0x8002 or 0x8003.
func (t MemoryTest) Event() pus.Event {
	words := []uint16{echo1, echo2, filler, t.Memory.with(len(t.Pages))}
	for _, n := range t.Pages {
		words = append(words, uint16(n))
	}
	return event(pus.Alarm, eventTest+uint16(t.Memory), 0xFF, words...)
}

// String tells the report in words, with up to eight of the pages.
func (t MemoryTest) String() string {
	var parts []string
	for _, n := range t.Pages[:min(len(t.Pages), 8)] {
		switch {
		case t.Memory == EEPROM && n == BadPointer:
			parts = append(parts, "a pointer out of range")
		case t.Memory == EEPROM && n == BadLastIndex:
			parts = append(parts, "a wrong index in the last page")
		default:
			parts = append(parts, "page "+strconv.Itoa(n))
		}
	}
	if more := len(t.Pages) - len(parts); more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return fmt.Sprintf("%v test failed: %s", t.Memory, strings.Join(parts, ", "))
}

// LoadCode says why a program was not started.
type LoadCode uint16

// The error codes of CGS-001 §7.4.
const (
	LoadProgramChecksum LoadCode = 0x0800
	LoadPageChecksum    LoadCode = 0x0C00
	LoadTestFailed      LoadCode = 0x1400
	LoadOverlap         LoadCode = 0x1800
)

// String gives the meaning of the code.
func (c LoadCode) String() string {
	switch c {
	case LoadProgramChecksum:
		return "wrong checksum of the whole program"
	case LoadPageChecksum:
		return "wrong checksum of a page"
	case LoadTestFailed:
		return "the partition failed its test"
	case LoadOverlap:
		return "two pages overlap in program memory"
	}
	return fmt.Sprintf("error code 0x%04X", uint16(c))
}

// LoadFailure says that a program was not loaded (CGS-001 §7.4 to §7.6). It is
// also an error.
type LoadFailure struct {
	// Memory is EEPROM for a forced boot, DataMemory for the copying of an
	// upload, and ProgramMemory for the last check of an upload.
	Memory Memory
	Code   LoadCode
}

// Event returns TM(5,4), event 0x8005, 0x8006 or 0x8007.
func (l LoadFailure) Event() pus.Event {
	id, words := uint16(eventLoadProgram), []uint16{echo1, echo2}
	switch l.Memory {
	case EEPROM:
		id = eventLoadEEPROM
	case DataMemory:
		id, words = eventLoadData, append(words, loadDataType)
	}
	return event(pus.Alarm, id, 1, append(words, filler, l.Memory.with(1), uint16(l.Code))...)
}

// String tells the report in words.
func (l LoadFailure) String() string { return fmt.Sprintf("no boot from %v: %v", l.Memory, l.Code) }

// Error is the same as String.
func (l LoadFailure) Error() string { return l.String() }

// Ack says that a telecommand was executed (CGS-001 §8.1).
type Ack struct {
	Ref pus.Ref
	// InProgress answers a write whose page still lacks words.
	InProgress bool
}

// Event returns TM(5,1), event 0x8111.
func (a Ack) Event() pus.Event {
	state := uint16(statePerformed)
	if a.InProgress {
		state = stateInProgress
	}
	return event(pus.Info, eventAck, 3, a.Ref.PacketID, a.Ref.Sequence, state)
}

// String tells the report in words.
func (a Ack) String() string {
	if a.InProgress {
		return "telecommand taken; page in progress"
	}
	return "telecommand performed"
}

// ParseReport decodes a report. Any other packet, such as an application's own
// event with the same ID, gives an error that wraps [pus.ErrData].
func ParseReport(tm pus.TM) (Report, error) {
	e, err := pus.ParseEvent(tm)
	if err != nil {
		return nil, err
	}
	r := readReport(e.ID, pus.NewFields(e.Extra))
	if r == nil {
		return nil, fmt.Errorf("dpuboot: %w: event 0x%04X is no report of the boot software", pus.ErrData, e.ID)
	}
	// Encoding it again checks every constant, and the length.
	if want := r.Event(); e.Severity != want.Severity || e.SID != want.SID || !bytes.Equal(e.Extra, want.Extra) {
		return nil, fmt.Errorf("dpuboot: %w: event 0x%04X is TM(5,%d) with SID %d and parameters %.32X, want TM(5,%d), %d and %.32X",
			pus.ErrData, e.ID, e.Severity, e.SID, e.Extra, want.Severity, want.SID, want.Extra)
	}
	return r, nil
}

// readReport takes the fields that vary.
func readReport(id uint16, f pus.Fields) Report {
	ref, state := pus.Ref{PacketID: f.U16(), Sequence: f.U16()}, f.U16()
	switch id {
	case eventReady:
		return Ready{}
	case eventAck:
		return Ack{ref, state == stateInProgress}
	case eventRefusal:
		return readRefusal(ref, f)
	case eventLoadEEPROM:
		return LoadFailure{EEPROM, LoadCode(f.U32() & 0xFFFF)}
	case eventLoadData:
		f.U16() // the event type came first, so this is the state
		return LoadFailure{DataMemory, LoadCode(f.U32() & 0xFFFF)}
	case eventLoadProgram:
		return LoadFailure{ProgramMemory, LoadCode(f.U32() & 0xFFFF)}
	case eventTest + uint16(ProgramMemory), eventTest + uint16(DataMemory), eventTest + uint16(EEPROM):
		t := MemoryTest{Memory: Memory(id - eventTest)}
		for f.U16(); f.Len() > 0; {
			t.Pages = append(t.Pages, int(f.U16()))
		}
		return t
	}
	return nil
}
