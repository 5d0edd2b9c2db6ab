package mib

import (
	"maps"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
)

const anyAPID = -1

type packetType struct {
	service, subtype uint8
	apid             int32
}

// packetKey is the first five columns of pid.dat.
type packetKey struct {
	packetType
	id [2]uint32
}

// identifier says where the two further identification fields are.
type identifier [2]struct{ at, bits int }

type packetLayout struct {
	spid              uint32
	name, description string
	fields            []field
	steps             []step
	start             int  // bit at which steps begin
	size              int  // from tpcf.dat; 0 if it gives none
	crc               bool // it is to be checked
}

// field is a row of plf.dat.
type field struct {
	parameter      *Parameter
	at, times, gap int
	offset, period time.Duration // of the samples' times
}

// step is a row of vpd.dat.
type step struct {
	parameter *Parameter
	offset    int
	group     int // how many of the following steps repeat
	times     int // a fixed count, or untilEnd; 0 if the parameter is the count
	choice    bool
	isID      bool
}

const untilEnd = -1

// maxMillis keeps the time of the last of 9,999 occurrences within a Duration.
const maxMillis = 900_000_000

func (c *compiler) packetType(r row, apid int64) packetType {
	return packetType{uint8(c.integer(r, "TYPE", 0, 255)), uint8(c.integer(r, "STYPE", 0, 255)), int32(apid)}
}

func (c *compiler) identifiers() {
	c.db.identifiers = map[packetType]identifier{}
	for _, r := range c.Tables.rows("pic") {
		var id identifier
		for i, prefix := range [...]string{"PI1", "PI2"} {
			if at := c.optional(r, prefix+"_OFF", -1, pus.MaxPacket, -1); at >= 0 {
				id[i].at, id[i].bits = 8*int(at), int(c.integer(r, prefix+"_WID", 0, 32))
			}
		}
		apid := c.optional(r, "APID", 0, 99999, anyAPID)
		if apid > int64(pus.IdleAPID) { // some tools write 99999 for "any"
			apid = anyAPID
		}
		c.db.identifiers[c.packetType(r, apid)] = id
	}
}

func (c *compiler) packets() {
	c.identifiers()
	c.structures()
	spids := map[int64]bool{}
	for _, r := range c.Tables.rows("pid") {
		spids[c.integer(r, "SPID", 0, maxID)] = true
	}
	fields, names, sizes := c.fields(spids), map[int64]string{}, map[int64]int{}
	for _, r := range c.definitions("tpcf") {
		spid := c.integer(r, "SPID", 0, maxID)
		sizes[spid] = int(c.lenient(r, "SIZE", 1<<30, 0))
		if names[spid] = r.text("NAME"); !spids[spid] {
			c.dangling(r, "SPID", "pid.dat", "this row is ignored")
		}
	}
	c.db.packets, c.db.withdrawn, c.db.keyed = map[packetKey]*packetLayout{}, map[packetKey]bool{}, map[packetType]bool{}
	for _, r := range c.Tables.rows("pid") {
		key := packetKey{c.packetType(r, c.integer(r, "APID", 0, 65535)),
			[2]uint32{uint32(c.optional(r, "PI1_VAL", 0, maxID, 0)), uint32(c.optional(r, "PI2_VAL", 0, maxID, 0))}}
		if r.flag("VALID") == "N" {
			c.db.withdrawn[key] = true
			continue
		}
		if key.id != [2]uint32{} {
			c.db.keyed[key.packetType] = true
		}
		if other := c.db.packets[key]; other != nil {
			c.report(r, "these packets are already identified as SPID %d; this row is ignored", other.spid)
			continue
		}
		spid := c.integer(r, "SPID", 0, maxID)
		l := &packetLayout{spid: uint32(spid), name: names[spid], description: r.text("DESCR"), fields: fields[spid]}
		l.size, l.crc = sizes[spid], c.Profile.CRC
		if check := c.lenient(r, "CHECK", 1, -1); check >= 0 && (check == 1) != l.crc {
			l.crc, c.db.ownCRC = check == 1, true
		}
		c.db.packets[key] = l
		if tpsd := c.optional(r, "TPSD", -1, maxID, -1); tpsd >= 0 {
			l.steps, l.start = c.db.structures[uint64(tpsd)], 8*int(c.optional(r, "DFHSIZE", 0, pus.MaxPacket, 0))
			if l.steps == nil {
				c.dangling(r, "TPSD", "vpd.dat", "only fixed parameters are decoded")
			}
		}
	}
}

func (c *compiler) fields(spids map[int64]bool) map[int64][]field {
	fields, samples := map[int64][]field{}, map[int64]int{}
	for _, r := range c.Tables.rows("plf") {
		spid := c.integer(r, "SPID", 0, maxID)
		f := field{
			parameter: c.db.byName[r.text("NAME")],
			at:        int(8*c.integer(r, "OFFBY", 0, pus.MaxPacket) + c.optional(r, "OFFBI", 0, 63, 0)),
			times:     int(max(1, c.optional(r, "NBOCC", 0, 9999, 1))),
			gap:       int(c.optional(r, "LGOCC", 0, maxBit, 0)),
			offset:    time.Duration(c.lenient(r, "TIME", maxMillis, 0)) * time.Millisecond,
			period:    time.Duration(c.lenient(r, "TDOCC", maxMillis, 1)) * time.Millisecond,
		}
		switch {
		case f.parameter == nil:
			c.dangling(r, "NAME", "pcf.dat", "this row is ignored")
		case !spids[spid]:
			c.dangling(r, "SPID", "pid.dat", "this row is ignored")
		default:
			if f.gap == 0 {
				f.gap = f.parameter.encoding.bits
			}
			fields[spid] = append(fields[spid], f)
			samples[spid] = min(samples[spid]+f.times, maxSamples)
			c.db.mostSamples = max(c.db.mostSamples, samples[spid])
		}
	}
	// Samples come in the order of the packet, whatever the order of the table.
	for _, list := range fields {
		slices.SortStableFunc(list, func(a, b field) int { return a.at - b.at })
	}
	return fields
}

func (c *compiler) structures() {
	rows := map[uint64][]row{}
	for _, r := range c.Tables.rows("vpd") {
		tpsd := uint64(c.integer(r, "TPSD", 0, maxID))
		rows[tpsd] = append(rows[tpsd], r)
	}
	c.db.structures = map[uint64][]step{}
	for _, tpsd := range slices.Sorted(maps.Keys(rows)) {
		var steps []step
		var groups nesting
		for i, r := range c.ordered(rows[tpsd], "POS") {
			s := step{
				parameter: c.db.byName[r.text("NAME")],
				offset:    int(c.optional(r, "OFFSET", -maxBit, maxBit, 0)),
				group:     int(c.optional(r, "GRPSIZE", 0, maxBit, 0)),
				times:     int(c.optional(r, "FIXREP", untilEnd, maxBit, 0)),
				choice:    r.flag("CHOICE") == "Y",
				isID:      r.flag("PIDREF") == "Y",
			}
			const outcome = "decoding stops here"
			switch {
			case s.parameter == nil:
				c.dangling(r, "NAME", "pcf.dat", outcome)
			case !groups.admits(i, s.group, len(rows[tpsd])):
				c.report(r, "a group of %d %s; %s", s.group, badGroup, outcome)
				s = step{}
			}
			steps = append(steps, s)
		}
		c.db.structures[tpsd] = steps
	}
}

// nesting holds the ends of the repeated groups that are open.
type nesting []int

const (
	maxDepth = 32
	badGroup = "overruns the rows around it or is nested too deeply"
)

// admits reports whether a group of size rows may follow row i of total.
func (n *nesting) admits(i, size, total int) bool {
	for len(*n) > 0 && (*n)[len(*n)-1] <= i {
		*n = (*n)[:len(*n)-1]
	}
	if size == 0 {
		return true
	}
	if len(*n) > 0 {
		total = (*n)[len(*n)-1]
	}
	if i+1+size > total || len(*n) == maxDepth {
		return false
	}
	*n = append(*n, i+1+size)
	return true
}
