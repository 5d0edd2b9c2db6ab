package dpuboot

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/memory"
)

// Function is the function ID of every [Command].
const Function = 0x70

const (
	serviceFunction = 8
	subtypeFunction = 4
	subtypeWrite    = 2

	dataMemoryID  = 0x11
	maxWriteWords = 57
	writesPerPage = (pageWords + maxWriteWords - 1) / maxWriteWords
)

// Command is one of the boot software's activities, TC(8,4) (CGS-001 §9.1 to §9.5).
//
//	function 8 | activity 8 | number of parameters 16 | partition 16, if there is one
type Command uint8

// The commands.
const (
	ForceBoot          Command = iota + 1 // from the primary partition or, failing that, the secondary
	ForceBootPrimary                      // from the primary partition only
	ForceBootSecondary                    // from the secondary partition only
	LoadAndBoot                           // copy the uploaded pages to program memory and start them
	LoadAndWait                           // copy them, and wait for more
	LoadAndWaitBoot                       // copy the last set, and start the whole
)

func (c Command) definition() (name string, data []byte) {
	switch c {
	case ForceBoot:
		return "Force Boot", []byte{Function, 3, 0, 0}
	case ForceBootPrimary:
		return "Force Boot Primary", []byte{Function, 3, 0, 1, 0, 1}
	case ForceBootSecondary:
		return "Force Boot Secondary", []byte{Function, 3, 0, 1, 0, 2}
	case LoadAndBoot:
		return "Load and Boot", []byte{Function, 2, 0, 0}
	case LoadAndWait:
		return "Load and Wait", []byte{Function, 1, 0, 0}
	case LoadAndWaitBoot:
		return "Load and Wait Boot", []byte{Function, 4, 0, 0}
	}
	return fmt.Sprintf("command %d", uint8(c)), []byte{Function, 0, 0, 0}
}

// String gives the name that CGS-001 uses.
func (c Command) String() string {
	name, _ := c.definition()
	return name
}

// TC returns the telecommand, with APID zero.
func (c Command) TC() pus.TC {
	_, data := c.definition()
	return pus.TC{Service: serviceFunction, Subtype: subtypeFunction, Data: data}
}

// ParseCommand decodes a command. The error is the [Refusal] that the boot
// software answers with.
func ParseCommand(tc pus.TC) (Command, error) {
	if err := checkType(tc, serviceFunction, subtypeFunction); err != nil {
		return 0, err
	}
	for c := ForceBoot; c <= LoadAndWaitBoot; c++ {
		if _, data := c.definition(); bytes.Equal(tc.Data, data) {
			return c, nil
		}
	}
	f := tc.Fields()
	if function := f.U8(); function != Function {
		return 0, Refusal{Ref: refOf(tc), Reason: WrongFunction, Value: uint16(function)}
	}
	return 0, Refusal{Ref: refOf(tc), Reason: WrongActivity, Value: uint16(f.U8())}
}

// Write puts 1 to 57 words into one page of data memory: the memory management
// telecommand, TC(6,2) (CGS-001 §9.6). The Data of a parsed one aliases the packet.
//
//	memory ID 8 (0x11) | Address 24 | spare 8 | words 8 | Data | CRC of Data 16
type Write struct {
	Address uint32 // in 32-bit words
	Data    []byte
}

func writeLayout() memory.Layout { return memory.Layout{ID: 1, Address: 3, Length: 2, LoadSpare: 1} }

func (w Write) words() uint32 { return uint32(len(w.Data) / wordSize) }

func (w Write) valid() bool {
	return len(w.Data) > 0 && len(w.Data) <= maxWriteWords*wordSize && len(w.Data)%wordSize == 0 &&
		w.Address < DataPages*pageWords && w.Address%pageWords+w.words() <= pageWords
}

// TC returns the telecommand, with APID zero.
func (w Write) TC() (pus.TC, error) {
	if !w.valid() {
		return pus.TC{}, fmt.Errorf("dpuboot: %w: %d bytes at 0x%X, want 1 to %d words of %d bytes inside one page of data memory",
			pus.ErrData, len(w.Data), w.Address, maxWriteWords, wordSize)
	}
	return writeLayout().Load(memory.Block{Range: memory.Range{ID: dataMemoryID, Address: w.Address, Words: w.words()}, Data: w.Data})
}

// ParseWrite decodes a write. The error is the [Refusal] that the boot software
// answers with.
func ParseWrite(tc pus.TC) (Write, error) {
	if err := checkType(tc, memory.Service, subtypeWrite); err != nil {
		return Write{}, err
	}
	b, err := writeLayout().ParseLoad(tc)
	w := Write{b.Address, b.Data}
	refusal := Refusal{Ref: refOf(tc), Reason: WrongFormat, Value: uint16(b.ID), Address: b.Address - b.Address%pageWords}
	if b.ID != dataMemoryID || b.Words != w.words() || !w.valid() {
		return Write{}, refusal
	}
	if sum, ok := errors.AsType[memory.ChecksumError](err); ok {
		refusal.Reason, refusal.Computed, refusal.Read = DataChecksum, sum.Computed, sum.Read
	}
	if err != nil {
		return Write{}, refusal
	}
	return w, nil
}

func checkType(tc pus.TC, service, subtype uint8) error {
	if tc.Is(service, subtype) {
		return nil
	}
	refusal := Refusal{Ref: refOf(tc), Reason: WrongSubtype, Value: uint16(tc.Service)<<8 | uint16(tc.Subtype)}
	if tc.Service != service {
		refusal.Reason = WrongType
	}
	return refusal
}

func refOf(tc pus.TC) pus.Ref { return pus.HerschelPlanck().Ref(tc) }
