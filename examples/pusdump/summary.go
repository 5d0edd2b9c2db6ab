package main

import (
	"bufio"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// summary counts the packets that pass the filter, and the losses of their whole APIDs.
type summary struct {
	sequence *pus.Sequence
	packets  int64
	apids    [pus.IdleAPID + 1]struct{ packets, bytes int64 }
}

func newSummary(cfg pus.ReaderConfig) *summary {
	// Copies can be told by their CRCs only if all packets have one.
	cfg.Profile.CRC = cfg.Profile.CRC && cfg.CRCs == nil
	return &summary{sequence: pus.NewSequence(cfg.Profile)}
}

func (s *summary) add(p *pus.Packet) {
	a := &s.apids[p.APID]
	s.packets++
	a.packets++
	a.bytes += int64(p.Size)
}

// print leaves any error in out, for its Flush to return.
func (s *summary) print(out *bufio.Writer, from *source, asJSON bool) {
	if asJSON {
		s.printJSON(out, from)
		return
	}
	fmt.Fprintln(out, "APID  decimal    packets        bytes     gaps     lost duplicates out-of-order restarts")
	for apid, a := range &s.apids {
		if a.packets > 0 {
			t := s.sequence.Tally(pus.APID(apid))
			fmt.Fprintf(out, "%v %7d %10d %12d %8d %8d %10d %12d %8d\n",
				pus.APID(apid), apid, a.packets, a.bytes, t.Gaps, t.Lost, t.Duplicates, t.OutOfOrder, t.Restarts)
		}
	}
	if from.frames != nil {
		c := from.frames.Counts()
		fmt.Fprintf(out, "%d frames, of which %d idle and %d repeated; %d damaged, %d lost; %d packets broken\n",
			c.Frames, c.IdleFrames, c.Repeated, c.Damaged, c.Lost, c.Broken)
	}
	fmt.Fprintf(out, "%d packets, %d bytes skipped\n", s.packets, from.skipped)
}

// printJSON does without encoding/json, which would sort the APIDs as text.
func (s *summary) printJSON(out *bufio.Writer, from *source) {
	fmt.Fprintf(out, `{"packets": %d, "skipped_bytes": %d, `, s.packets, from.skipped)
	if from.frames != nil {
		c := from.frames.Counts()
		fmt.Fprintf(out, `"frames": {"sound": %d, "idle": %d, "repeated": %d, "damaged": %d, "lost": %d, "broken_packets": %d}, `,
			c.Frames, c.IdleFrames, c.Repeated, c.Damaged, c.Lost, c.Broken)
	}
	fmt.Fprint(out, `"apids": {`)
	comma := ""
	for apid, a := range &s.apids {
		if a.packets == 0 {
			continue
		}
		t := s.sequence.Tally(pus.APID(apid))
		fmt.Fprintf(out, `%s"%d": {"packets": %d, "gaps": %d, "lost": %d, "duplicates": %d, "out_of_order": %d`,
			comma, apid, a.packets, t.Gaps, t.Lost, t.Duplicates, t.OutOfOrder)
		if t.Restarts > 0 {
			fmt.Fprintf(out, `, "restarts": %d`, t.Restarts)
		}
		fmt.Fprint(out, "}")
		comma = ", "
	}
	fmt.Fprintln(out, "}}")
}
