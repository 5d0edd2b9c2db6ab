package eat

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// Key names an entry: an event, and the application that reports it.
type Key struct {
	APID  pus.APID
	Event uint16
}

// String gives the key as in "event 0xC000 from 0x500".
func (k Key) String() string { return fmt.Sprintf("event 0x%04X from %v", k.Event, k.APID) }

func (k Key) word() uint32 { return uint32(k.APID)<<16 | uint32(k.Event) }

func compareKey(e Entry, k Key) int { return cmp.Compare(e.Key.word(), k.word()) }

// Autonomy is how far the spacecraft may recover by itself (SP-0209 §3.3.5).
type Autonomy uint8

// The autonomy modes. They have the numbers of those in package fdir, so one
// converts to the other.
const (
	AFS Autonomy = iota + 1 // Autonomous Fail Safe
	AFO                     // Autonomous Fail Operational
)

// String returns AFS or AFO.
func (a Autonomy) String() string {
	if a != AFS && a != AFO {
		return fmt.Sprintf("unknown (%d)", uint8(a))
	}
	return [...]string{AFS: "AFS", AFO: "AFO"}[a]
}

// Handling says in which autonomy modes an entry acts.
type Handling uint8

// The handlings. On the wire their two bits are inverted, so that the zero
// value here is the one that always acts.
const (
	Always  Handling = iota // 11b
	AFSOnly                 // 10b
	AFOOnly                 // 01b
	Never                   // 00b
)

func (h Handling) acts(mode Autonomy) bool {
	return h == Always || h == AFSOnly && mode == AFS || h == AFOOnly && mode == AFO
}

// Entry ties an action to an event, whatever the event's severity.
type Entry struct {
	Key      Key
	Action   pus.TC
	Handling Handling
	// PassParams puts the event's Params in the last 8 bytes of Action.Data.
	PassParams bool
	// Disabled keeps the entry from acting until it is enabled.
	Disabled bool
}

const paramsSize = 8

func (e Entry) check() error {
	switch {
	case e.Key.APID >= pus.IdleAPID:
		return fmt.Errorf("%w: %v, want an APID below %v", pus.ErrData, e.Key, pus.IdleAPID)
	case e.Handling > Never:
		return fmt.Errorf("%w: %v has an unknown handling", pus.ErrData, e.Key)
	case e.PassParams && len(e.Action.Data) < paramsSize:
		return fmt.Errorf("%w: %v passes parameters, but its action has %d bytes of data, want at least %d",
			pus.ErrData, e.Key, len(e.Action.Data), paramsSize)
	}
	return nil
}

// appendEntry appends all of an entry but its status, as TC(19,1) carries it.
func appendEntry(dst []byte, profile pus.Profile, e Entry) ([]byte, error) {
	if err := e.check(); err != nil {
		return nil, err
	}
	dst = append(pus.AppendWords(dst, uint16(e.Key.APID), e.Key.Event), byte(e.Handling^Never), byte(enum.Flag(e.PassParams)))
	dst, err := profile.AppendTC(dst, e.Action)
	if err != nil {
		return nil, fmt.Errorf("%w: action of %v: %v", pus.ErrData, e.Key, err)
	}
	return dst, nil
}

// readEntry reads the rest of f as [appendEntry] wrote it.
func readEntry(f *pus.Fields, profile pus.Profile) (Entry, error) {
	e := Entry{Key: Key{pus.APID(f.U16()), f.U16()}, Handling: Handling(f.U8()) ^ Never, Disabled: true}
	passing, packet := f.U8(), f.Rest()
	err := f.End()
	if err != nil {
		return Entry{}, err
	}
	if passing > 1 {
		return Entry{}, fmt.Errorf("%w: parameter passing %d, want 0 or 1", pus.ErrData, passing)
	}
	e.PassParams = passing == 1
	if e.Action, err = decodeAction(profile, e.Key, packet); err != nil {
		return Entry{}, err
	}
	return e, e.check()
}

func decodeAction(profile pus.Profile, key Key, packet []byte) (pus.TC, error) {
	tc, err := profile.DecodeTC(packet)
	if err != nil {
		// The cause is not wrapped: its code would blame the enclosing packet.
		return tc, fmt.Errorf("%w: action of %v: %v", pus.ErrData, key, err)
	}
	return tc, nil
}

// appendListed appends an entry with its status, for reports and saved state.
// The table has checked that its entries encode.
func appendListed(dst []byte, profile pus.Profile, e Entry) []byte {
	dst, _ = appendEntry(pus.AppendWords(dst, enum.Flag(!e.Disabled)), profile, e)
	return dst
}

func readListed(f *pus.Fields, profile pus.Profile) (Entry, error) {
	status := f.U16()
	e, err := readEntry(f, profile)
	if err == nil && status > 1 {
		err = fmt.Errorf("%w: action status %d, want 0 or 1", pus.ErrData, status)
	}
	e.Disabled = status == 0
	return e, err
}
