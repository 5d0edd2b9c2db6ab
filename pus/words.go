package pus

import (
	"fmt"
	"strings"
)

// Names gives a mission's own names to the components that put packets in
// words. Every function is optional, and returns "" for what it has no name
// for. The methods fall back to numbers, so the zero Names is ready to use.
type Names struct {
	// OfAPID names an application: "camera".
	OfAPID func(apid APID) string
	// OfEvent names an event of an application: "low-battery".
	OfEvent func(apid APID, id uint16) string
	// OfParam names a parameter of the data pool: "battery_V".
	OfParam func(id ParamID) string
	// OfProcedure names an on-board procedure: "GO_SAFE".
	OfProcedure func(id uint16) string
	// OfCommand puts in words a telecommand that another one carries, as the
	// timeline's and the event/action table's do: "switch off camera".
	OfCommand func(tc TC) string
}

// APID returns the name of an application, or its number, as in "0x020".
func (n Names) APID(apid APID) string {
	if n.OfAPID != nil {
		if name := n.OfAPID(apid); name != "" {
			return name
		}
	}
	return apid.String()
}

// Event returns the name of an application's event, or its origin and number,
// as in "camera event 7". An ID from 256 up is in hexadecimal.
func (n Names) Event(apid APID, id uint16) string {
	if n.OfEvent != nil {
		if name := n.OfEvent(apid, id); name != "" {
			return name
		}
	}
	if id < 256 {
		return fmt.Sprintf("%s event %d", n.APID(apid), id)
	}
	return fmt.Sprintf("%s event 0x%04X", n.APID(apid), id)
}

// Param returns the name of a parameter, or its number, as in "parameter 2".
func (n Names) Param(id ParamID) string {
	if n.OfParam != nil {
		if name := n.OfParam(id); name != "" {
			return name
		}
	}
	return fmt.Sprint("parameter ", uint16(id))
}

// Procedure returns the name of a procedure, or its number, as in "procedure 0x0101".
func (n Names) Procedure(id uint16) string {
	if n.OfProcedure != nil {
		if name := n.OfProcedure(id); name != "" {
			return name
		}
	}
	return fmt.Sprintf("procedure 0x%04X", id)
}

// Command returns the words of a telecommand, or its type and address, as in
// "TC(8,4,1,2) to camera".
func (n Names) Command(tc TC) string {
	if n.OfCommand != nil {
		if words := n.OfCommand(tc); words != "" {
			return words
		}
	}
	kind, _, _ := strings.Cut(tc.String(), " ")
	return kind + " to " + n.APID(tc.APID)
}

// A Describer is a component that puts its own packets in words, for a log or
// a story. It changes nothing, and returns false for a packet that is not its
// own or that it cannot read. It does not look at the APID: ask only the
// components of the application that the packet is to or from.
//
// The words are a phrase in lower case with no full stop. A command is in the
// imperative ("switch off camera"), and an event in the present tense
// ("over-current trips camera").
type Describer interface {
	DescribeTC(tc TC, names Names) (string, bool)
	DescribeEvent(e Event, names Names) (string, bool)
}

// A RealPool is a [Pool] of which some parameters are real numbers. A component
// that can use fractions looks for this interface in its pool.
type RealPool interface {
	Pool
	// Real gives the value of any parameter, whole or real, or false if the
	// parameter is unknown or stale.
	Real(id ParamID) (value float64, ok bool)
}

// A ListedPool is a [Pool] that can tell an unknown parameter from a stale one,
// so that a component can refuse a definition that names one.
type ListedPool interface {
	Pool
	// Has reports whether the parameter exists.
	Has(id ParamID) bool
}
