package mib

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// lookup is what was sought in pid.dat.
type lookup struct {
	key   packetKey
	where identifier
	short bool // the packet ends before an identification field
}

// identify returns the layout of a packet, or nil.
func (db *Database) identify(l *lookup, tm pus.TM, body []byte) *packetLayout {
	*l = lookup{key: packetKey{packetType: packetType{tm.Service, tm.Subtype, int32(tm.APID)}}}
	var ok bool
	if l.where, ok = db.identifiers[l.key.packetType]; !ok {
		l.where = db.identifiers[packetType{tm.Service, tm.Subtype, anyAPID}]
	}
	for i, f := range l.where {
		if l.short = f.at+f.bits > 8*len(body); l.short {
			return nil
		}
		l.key.id[i] = uint32(readBits(body, f.at, f.bits))
	}
	layout := db.packets[l.key]
	if layout == nil && tm.APID == pus.TimeAPID && tm.Form == pus.Bare {
		// A time packet has no service in it, but databases list it as TM(9,2).
		return db.packets[packetKey{packetType: packetType{9, 2, int32(pus.TimeAPID)}}]
	}
	return layout
}

// WhyUnknown names the packet that last gave [ErrUnknownPacket], with the
// reason. Packets of one kind get the same text.
func (d *Decoder) WhyUnknown() string {
	key := d.last.key
	name := fmt.Sprintf("APID %d TM(%d,%d)", key.apid, key.service, key.subtype)
	if d.last.short {
		return name + " ends before the identification field that pic.dat gives it"
	}
	for i, f := range d.last.where {
		if f.bits > 0 {
			name += fmt.Sprintf(" PI%d %d", i+1, key.id[i])
		}
	}
	switch {
	case d.db.withdrawn[key]:
		return name + " has a row in pid.dat, but its PID_VALID is N"
	case d.last.where == identifier{} && d.db.keyed[key.packetType]:
		return name + " has rows in pid.dat that differ by PI1 or PI2, but pic.dat does not say where those are"
	}
	return name + " has no row in pid.dat"
}

// CRC reports whether a packet, not yet checked, is to end in a checksum. For
// telemetry PID_CHECK decides, if it is filled, and otherwise the profile.
func (db *Database) CRC(packet []byte) bool {
	if db.ownCRC {
		bare := db.profile
		bare.CRC = false
		if tm, err := bare.DecodeTM(packet); err == nil {
			if l := db.identify(new(lookup), tm, packet); l != nil {
				return l.crc
			}
		}
	}
	return db.profile.CRC
}

// scosHeader is what SCOS-2000 puts before each packet. Real sets count it in
// TPCF_SIZE.
const scosHeader = 76

func (l *packetLayout) sizeWarning(size int) string {
	if size == 0 || l.size <= 0 || l.steps != nil || size == l.size || size+scosHeader == l.size {
		return ""
	}
	return fmt.Sprintf("SPID %d has %d bytes, where tpcf.dat says %d", l.spid, size, l.size)
}
