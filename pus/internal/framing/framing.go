// Package framing says what a profile puts around the data of a packet, for the
// writers of ground databases.
package framing

import (
	"cmp"

	"github.com/lagrange/lagrange/pus"
)

// Profile returns p, or for the zero one Herschel/Planck's.
func Profile(p pus.Profile) pus.Profile { return cmp.Or(p, pus.HerschelPlanck()) }

// DataBit returns where the data of a telemetry packet starts, in bits from its
// first. Service 0 is a packet without the profile's header.
func DataBit(p pus.Profile, service uint8) int {
	if service == 0 {
		return 8 * pus.HeaderSize
	}
	p = Profile(p)
	p.CRC = false
	return 8 * (p.MaxTM - p.MaxTMData())
}

// Padding returns the bits that fill a packet which has so many.
func Padding(p pus.Profile, bits int) int {
	unit := 8
	if Profile(p).WholeWords {
		unit = 16
	}
	return (unit - bits%unit) % unit
}

// The names of the parts that differ from command to command.
const (
	APID    = "TC_APID"
	Count   = "TC_COUNT"
	Length  = "TC_LEN"
	Ack     = "TC_ACK"
	Service = "TC_TYPE"
	Subtype = "TC_STYPE"
)

// Part is a field of a command's headers.
type Part struct {
	Name  string
	Bits  int
	Fixed bool
	Value uint64
}

// CommandHeader returns the parts that come before a command's data.
func CommandHeader(p pus.Profile) []Part {
	p = Profile(p)
	fixed := func(name string, bits int, value uint64) Part { return Part{name, bits, true, value} }
	varies := func(name string, bits int) Part { return Part{Name: name, Bits: bits} }
	secondary := uint64(0)
	if p.Standard != pus.StandardCCSDS {
		secondary = 1
	}
	header := []Part{
		fixed("version", 3, 0), fixed("telecommand", 1, 1), fixed("secondary header", 1, secondary), varies(APID, 11), fixed("grouping", 2, 3),
	}
	if p.SourceInCount {
		header = append(header, fixed("source", 3, uint64(pus.SourceGround)), varies(Count, 11))
	} else {
		header = append(header, varies(Count, 14))
	}
	if header = append(header, varies(Length, 16)); secondary == 0 {
		return header
	}
	header = append(header, fixed("PUS version", 4, uint64(p.Standard-pus.StandardPUS0)), varies(Ack, 4), varies(Service, 8), varies(Subtype, 8))
	if p.TCSource > 0 {
		header = append(header, fixed("source", 8*int(p.TCSource), 0))
	}
	if p.TCSpare > 0 {
		header = append(header, fixed("spare", 8*int(p.TCSpare), 0))
	}
	return header
}

// CommandPadding returns the bits that follow a command's data, which has so many.
func CommandPadding(p pus.Profile, bits int) int {
	for _, part := range CommandHeader(p) {
		bits += part.Bits
	}
	return Padding(p, bits)
}
