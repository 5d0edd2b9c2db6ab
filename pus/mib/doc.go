// Package mib reads, writes and applies a mission information base (MIB): the
// database in which ESA's control system SCOS-2000 describes a spacecraft's
// telemetry (TM) and telecommands (TC).
//
// A MIB is a folder of tab-separated tables with three-letter names. pid.dat
// says how to recognise a packet, plf.dat where its parameters lie, pcf.dat
// what they are, caf.dat how a raw count becomes an engineering value, ccf.dat
// which commands exist, and so on.
//
// [Tables] holds that text. [New] compiles it into a [Database], which builds
// commands by name and makes a [Decoder] for telemetry:
//
//	tables, err := mib.Read(os.DirFS("mib"))
//	db, err := mib.New(mib.Config{Tables: tables})
//	packet, err := db.NewDecoder().Decode(bytes)
//	tc, err := db.Build("SC015530", mib.Arg{Name: "Bed Number", Value: "3"})
//
// Real databases are seldom whole. What refers to a missing row, or asks for
// something that this package does not evaluate, is listed by
// [Database.Problems] with its table and line, and the rest works:
//
//	Missing                                  Result
//	a parameter or packet in a layout        the row is ignored; a variable layout stops there
//	a curve, or the part that a value needs  the value is invalid; a command takes raw values only
//	a validity parameter, or its formula     the parameter counts as valid
//	the parameter of a condition             that limit or curve never applies
//	a range set                              the range is not checked
//	a command's parameter                    the command cannot be built
//
// # Types
//
//	PTC                                      PFC
//	1 boolean, 2 enumeration, 6 bit string   1 to 64 bits
//	3 unsigned, 4 signed                     4 to 16, 24, 32, 48 and 64 bits
//	5 real                                   IEEE 754 and MIL-STD-1750A, both sizes
//	7 octets, 8 characters                   fixed or variable: see Config.LengthBytes
//	9 absolute time, 10 relative time        unsegmented, day-segmented (UTC), Unix, or with a P-field
//	11 deduced, 12 packet, 13 saved synthetic
//
// # Columns
//
// Every column that changes a value, its time or a command's bytes is acted on,
// or is among the problems wherever it is used: PID_TIME, PCF_SPTYPE, CAF_ENGFMT,
// CDF_TMID, CCF_DEFSET, the CORR and OBTID of times, ptv.dat, and a header in
// pcdf.dat whose length is not the profile's. The columns that change none of
// these are passed over: those for displays, planning, interlocks, routing and
// archives; PID_INTER, since values do not expire; and the counts of rows, such
// as CAF_NCURVE, since the rows are counted.
//
// Where tools differ, and MA-002 does not say, these are our readings:
//
//   - The padding up to PCF_WIDTH comes before the value.
//   - CAF_INTER decides on extrapolation if it is filled, and otherwise PCF_INTER.
//   - An empty PID_CHECK leaves the CRC to the profile.
//   - TPCF_SIZE may count the 76 bytes that SCOS-2000 puts before a packet.
//   - Each part of a little-endian time is swapped by itself.
//   - A deduced type (PTC 11) with a format above 0 has that many bits.
//   - CDF_BIT is an offset, unless elements would overlap: it is then a rank.
package mib

import (
	"errors"
	"fmt"
)

// Errors of this package, wrapped with what was found and what was expected.
var (
	ErrTable         = errors.New("bad table")
	ErrUnknownPacket = errors.New("packet is not in the database")
	ErrLayout        = errors.New("packet does not fit its layout")
	ErrName          = errors.New("no such name")
	ErrArgument      = errors.New("bad argument")
)

// Problem is a fault in one row of a table.
type Problem struct {
	File string // as named in the folder, such as "PCF.DAT"
	Line int    // from 1
	Text string
}

// Error gives the file, the line and the cause.
func (p Problem) Error() string { return fmt.Sprintf("%s line %d: %s", p.File, p.Line, p.Text) }
