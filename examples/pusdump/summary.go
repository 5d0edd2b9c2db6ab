package main

import (
	"bufio"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

type summary struct {
	packets, skipped, damaged int64
	apids                     [pus.IdleAPID + 1]struct{ packets, bytes, gaps int64 }
}

func (s *summary) add(h pus.Header, missing int) {
	a := &s.apids[h.APID]
	s.packets++
	a.packets++
	a.bytes += int64(h.Size)
	if missing > 0 {
		a.gaps++
	}
}

// print leaves any error in out, for its Flush to return.
func (s *summary) print(out *bufio.Writer, asJSON bool) {
	if asJSON {
		s.printJSON(out)
		return
	}
	fmt.Fprintf(out, "%-5s %7s %10s %12s %8s\n", "APID", "decimal", "packets", "bytes", "gaps")
	for apid, a := range &s.apids {
		if a.packets > 0 {
			fmt.Fprintf(out, "%v %7d %10d %12d %8d\n", pus.APID(apid), apid, a.packets, a.bytes, a.gaps)
		}
	}
	fmt.Fprintf(out, "%d packets, %d bytes skipped\n", s.packets, s.skipped)
}

// printJSON does without encoding/json, which would sort the APIDs as text.
func (s *summary) printJSON(out *bufio.Writer) {
	fmt.Fprintf(out, `{"packets": %d, "skipped_bytes": %d, "apids": {`, s.packets, s.skipped)
	comma := ""
	for apid, a := range &s.apids {
		if a.packets > 0 {
			fmt.Fprintf(out, `%s"%d": {"packets": %d, "gaps": %d}`, comma, apid, a.packets, a.gaps)
			comma = ", "
		}
	}
	fmt.Fprintln(out, "}}")
}
