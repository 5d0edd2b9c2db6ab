package layout

import (
	"fmt"
	"slices"
)

// Command is one TC(8,4) of Table 10-26, with its conditions from Table 10-29.
type Command struct {
	Name, Description  string
	Function, Activity uint8
	// Arguments share one word after the SID, and their Offset counts from it.
	Arguments []Field
	// States has bit n set if the command is allowed in state n.
	States uint16
	// Idle says that no process may be running.
	Idle     bool
	Critical bool
}

// SID returns the command's structure ID: 1 if it has arguments.
func (c *Command) SID() uint16 { return uint16(min(len(c.Arguments), 1)) }

// Bits of Command.States.
const (
	inBoot uint16 = 2 << iota
	inInit
	inMonitor
	inCheck
	inRegeneration
	inStartup
	inDefrost
	inNormal
	inShutdown

	inReady       = inMonitor | inCheck | inRegeneration
	inRun         = inStartup | inDefrost | inNormal
	inApplication = inInit | inReady | inRun | inShutdown
)

// The arguments.
var (
	HeatupBed    = Field{Name: "SP033530", Description: "Heatup bed position", Width: 3}
	BedNumber    = Field{Name: "SP035530", Description: "Bed number", Width: 4}
	BedState     = Field{Name: "SP034530", Description: "Bed state", Shift: 4, Width: 2, Kind: Text, States: []string{"BAD", "NORMAL ONLY", "GOOD"}}
	DeviceNumber = Field{Name: "SP037530", Description: "Device number", Width: 12, Kind: Text, States: deviceStates()}
	DeviceState  = Field{Name: "SP036530", Description: "Device status", Shift: 12, Width: 4, Kind: Text, States: []string{"GOOD", "BAD"}}
)

func deviceStates() []string {
	states := make([]string, 0x200+len(DeviceNames[2]))
	for class, names := range DeviceNames {
		copy(states[class<<8:], names)
	}
	return states
}

// The commands.
var (
	Transfer = command(0, "Transfer application software", 0, 0, inBoot).idle()
	// Tests are by activity.
	Tests = []*Command{
		command(1, "Test PM RAM", 1, 0, inBoot).idle(),
		command(2, "Test DM RAM", 1, 1, inBoot).idle(),
		command(3, "Test PM PROM", 1, 2, inBoot|inInit).idle(),
		command(4, "Test DM EEPROM", 1, 3, inBoot|inInit).idle(),
	}
	// GoTo is by activity, which is the state less one.
	GoTo = []*Command{
		command(5, "Go to Boot", 2, 0, inBoot|inInit),
		command(6, "Go to Init", 2, 1, inBoot|inInit|inReady),
		command(7, "Go to Health Monitor", 2, 2, inApplication),
		command(8, "Go to Health Check", 2, 3, inMonitor),
		command(9, "Go to Regeneration", 2, 4, inMonitor),
		command(10, "Go to Startup", 2, 5, inMonitor|inRun),
		command(11, "Go to Defrost", 2, 6, inStartup),
		command(12, "Go to Normal", 2, 7, inStartup),
		command(13, "Go to Shutdown", 2, 8, inReady|inRun|inShutdown).critical(),
	}
	SetInitialBed  = command(14, "Set initial heatup bed", 3, 0, inApplication&^inRun, HeatupBed)
	SetBedState    = command(15, "Set bed state", 4, 0, inApplication, BedNumber, BedState).critical()
	SetDeviceState = command(16, "Set device state", 5, 0, inApplication, DeviceNumber, DeviceState).critical()
	ResetBeds      = command(17, "Return to initial bed states", 3, 1, inApplication&^inRun)
	StopProcess    = command(18, "Stop process", 6, 0, inBoot|inApplication).critical()

	// Commands lists them all, in the order of their names.
	Commands = slices.Concat([]*Command{Transfer}, Tests, GoTo, []*Command{SetInitialBed, SetBedState, SetDeviceState, ResetBeds, StopProcess})
)

func command(number int, description string, function, activity uint8, states uint16, arguments ...Field) *Command {
	return &Command{
		Name: fmt.Sprintf("SC%03d%d", number, software), Description: description,
		Function: function, Activity: activity, States: states, Arguments: arguments,
	}
}

func (c *Command) idle() *Command {
	c.Idle = true
	return c
}

func (c *Command) critical() *Command {
	c.Critical = true
	return c
}
