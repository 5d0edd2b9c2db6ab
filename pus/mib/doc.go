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
// [Database.Problems] with its table and line, and the rest works.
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
