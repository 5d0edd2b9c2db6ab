package sce

import (
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
)

const (
	serviceVerification = 1
	serviceHousekeeping = 3
	serviceEvent        = 5
	serviceMemory       = 6
	serviceFunction     = 8
	serviceTime         = 9
	serviceFilter       = 14
	serviceTest         = 17
)

// The cooler's own failure codes (MA-002 Table 10-3). A command in the wrong
// state is refused with [pus.ErrData].
var (
	ErrMemoryLoad     = pus.NewError(16, "bad memory load")
	ErrMemoryDump     = pus.NewError(17, "bad memory dump")
	ErrNotTransferred = pus.NewError(19, "application software not transferred")
	ErrHeader         = pus.NewError(20, "incorrect packet header")
	ErrTransferLayer  = pus.NewError(21, "transfer layer error")
	ErrBusy           = pus.NewError(22, "must wait for the previous telecommand")
)

// function builds TC(8,4). An argument too large for its field becomes the
// field's highest value, which the cooler refuses, and not some other bed.
func function(c *layout.Command, arguments ...uint) pus.TC {
	data := pus.AppendWords([]byte{c.Function, c.Activity}, c.SID())
	if len(arguments) > 0 {
		data = pus.AppendWords(data, 0)
	}
	for i, value := range arguments {
		f := &c.Arguments[i]
		f.Put(data[4:], uint16(min(value, 1<<f.Width-1)))
	}
	return pus.TC{Service: serviceFunction, Subtype: 4, Data: data}
}

// activity builds the nth of a run of commands that differ only in their activity.
func activity(run []*layout.Command, n uint8) pus.TC {
	c := *run[0]
	c.Activity = n
	return function(&c)
}

// GoTo returns the command to enter a state. Like every builder here it
// leaves the APID zero: address it with To([APID]).
func GoTo(s State) pus.TC { return activity(layout.GoTo, uint8(s-Boot)) }

// TransferSoftware returns the command that copies the application software
// from EEPROM to RAM, which Boot must do before Init. One housekeeping packet
// shows that it began; 50 s of silence follow, and then a [BootDiagnostic].
func TransferSoftware() pus.TC { return function(layout.Transfer) }

// MemoryTest names a memory that can be tested by command.
type MemoryTest uint8

// The tests. Those of RAM run only in Boot, and undo the software transfer.
const (
	ProgramRAM MemoryTest = iota // write and read back
	DataRAM                      // write and read back
	PROM                         // checksum of the boot software
	EEPROM                       // checksum of each block
)

// TestMemory returns the command that starts a test. The result is a
// [BootDiagnostic] in Boot and an [AppDiagnostic] in Init.
func TestMemory(test MemoryTest) pus.TC { return activity(layout.Tests, uint8(test)) }

// SetInitialBed returns the command that chooses the first bed to heat up.
func SetInitialBed(bed int) pus.TC { return function(layout.SetInitialBed, uint(bed)) }

// ResetBeds returns the command that puts all six beds in the cycle, with bed 0
// heating up.
func ResetBeds() pus.TC { return function(layout.ResetBeds) }

// BedState says when a bed takes part in the cycle.
type BedState uint8

// The bed states.
const (
	BedBad        BedState = iota // never
	BedNormalOnly                 // in Normal, which does not need its sensors
	BedGood                       // always
)

// SetBedState returns the command that takes a bed out of the cycle or puts it
// back. The cooler refuses to go below four beds.
func SetBedState(bed int, state BedState) pus.TC {
	if state > BedGood {
		bed = -1 // the field has no invalid state to send
	}
	return function(layout.SetBedState, uint(bed), uint(state))
}

// MarkBad returns the command that tells the software not to rely on a device.
// The software finds some bad heaters and converters itself, but no bad sensor.
func MarkBad(d Device) pus.TC { return function(layout.SetDeviceState, uint(d), 1) }

// MarkGood returns the command that undoes [MarkBad]. It does not bring back a
// bed that the device took out.
func MarkGood(d Device) pus.TC { return function(layout.SetDeviceState, uint(d), 0) }

// StopProcess returns the command that abandons a software transfer or a dump.
func StopProcess() pus.TC { return function(layout.StopProcess) }
