package pus

// GapDetector finds missing packets by their sequence counts. Telemetry counts
// run per APID and wrap at 16,384. Telecommands count apart from telemetry and,
// if the profile has SourceInCount, per source, wrapping at 2,048. Idle packets
// are not counted. It is not safe for concurrent use.
type GapDetector struct {
	sourceInCount bool
	// next holds the expected count plus one, or zero before the first packet.
	// Row 0 is telemetry; the others are telecommands, by source.
	next [2 + SourceACC][IdleAPID + 1]uint16
}

// NewGapDetector returns a detector that has seen no packets.
func NewGapDetector(p Profile) *GapDetector {
	return &GapDetector{sourceInCount: p.SourceInCount || p == Profile{}}
}

// Missing notes a packet and returns how many counts were passed over since the
// one before it: zero if it follows, or is the first. A count that repeats or
// goes back reads as a gap of nearly a whole turn; a [Sequence] tells those apart.
func (g *GapDetector) Missing(h Header) int {
	if h.APID >= IdleAPID {
		return 0
	}
	row, mask := countStream(h.Telecommand, g.sourceInCount, h.Count)
	next := g.next[row][h.APID]
	g.next[row][h.APID] = (h.Count+1)&mask + 1
	if next == 0 {
		return 0
	}
	return int((h.Count - (next - 1)) & mask)
}

// countStream returns which of an APID's streams a count belongs to, and its bits that count.
func countStream(telecommand, sourceInCount bool, count uint16) (row, mask uint16) {
	switch {
	case !telecommand:
		return 0, countMask
	case sourceInCount:
		return 1 + count&countMask>>sourceShift, 1<<sourceShift - 1
	}
	return 1, countMask
}
