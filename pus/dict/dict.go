// Package dict declares a spacecraft's dictionary: its telemetry packets and
// their parameters, calibrations and alarms, and its commands with their
// verification. One declaration gives all that ground needs:
//
//   - [Dictionary.Config], for package [mib] to decode packets and build commands;
//   - from its tables, the files of ESA's control system SCOS-2000;
//   - through package xtce, the XML that Yamcs and most other tools read.
//
// A [Unit] declares the packets of the standard services, so that only a
// mission's own are written out.
package dict

import (
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Dictionary is all the packets and commands of a spacecraft, or of one unit.
//
// Names may be any text, and must stay apart once [Identifier] has been applied.
// A parameter may be in many packets, and must be declared alike in each.
type Dictionary struct {
	Name, Description string
	// Profile gives the headers. The default is Herschel/Planck.
	Profile  pus.Profile
	Packets  []Packet
	Commands []Command
	// Derived are the parameters that are in no packet. Each has a Formula, or is
	// a constant with a Value.
	Derived []Field

	unknown []uint8 // services that AddUnit does not have
}

// Add appends the packets, commands and derived parameters of another dictionary.
func (d *Dictionary) Add(more *Dictionary) {
	d.Packets = append(d.Packets, more.Packets...)
	d.Commands = append(d.Commands, more.Commands...)
	d.Derived = append(d.Derived, more.Derived...)
	d.unknown = append(d.unknown, more.unknown...)
}

// Packet is one kind of telemetry packet from one APID.
//
// Packets that share APID, service and subtype differ in one or two [Fixed]
// fields, such as a structure ID, and must agree in all fields up to those.
type Packet struct {
	Name, Description string
	APID              pus.APID
	// Service 0 is a packet without the profile's header, such as the time packet.
	Service, Subtype uint8
	// Fields lie end to end from the start of the data. Padding at the end is implied.
	Fields []Field
	// Overlays are further parameters in the same bits: a status word as well as
	// its flags, say.
	Overlays []Overlay
	Interval time.Duration // of a periodic packet
	// SPID is the packet's number in SCOS-2000. By default it is made from the
	// APID, service, subtype and fixed fields.
	SPID uint32
}

// Overlay is a parameter of fixed size at a place in a packet.
type Overlay struct {
	Bit int // from the start of the data; negative in the headers
	Field
}

// Command is a telecommand.
type Command struct {
	Name, Description string
	APID              pus.APID
	Service, Subtype  uint8
	Ack               pus.Ack
	Critical          bool // an operator must confirm it
	// Fields lie end to end. Those that are not [Fixed] are the arguments.
	Fields []Field
	// Stages verify the command, at most one of each kind. Without any, each
	// report of acceptance, start and completion that Ack asks for is awaited.
	Stages []Stage
}

// Stage is one step in the verification of a command.
type Stage struct {
	Stage  pus.Stage     // pus.Accepted, pus.Started or pus.Completed
	Within time.Duration // of sending; 60 s by default
	// When, if set, takes the place of the report of service 1. The parameter may
	// be off by Tolerance.
	When      Condition
	Tolerance int64
}

// Verification returns the stages of c, with the defaults filled in.
func (c Command) Verification() (stages []Stage) {
	stages = append(stages, c.Stages...)
	for i, ack := range []pus.Ack{pus.AckAcceptance, pus.AckStart, pus.AckCompletion} {
		if len(c.Stages) == 0 && c.Ack&ack != 0 {
			stages = append(stages, Stage{Stage: []pus.Stage{pus.Accepted, pus.Started, pus.Completed}[i]})
		}
	}
	for i := range stages {
		if stages[i].Within == 0 {
			stages[i].Within = time.Minute
		}
	}
	return stages
}
