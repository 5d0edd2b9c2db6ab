package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// reports says how to word events and verification reports.
type reports struct {
	widths pus.Widths // zero unless -widths was given
	ours   bool       // the failure codes mean what Lagrange's do
}

// set reads the value of -widths.
func (r *reports) set(list string) error {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	fields := map[string]*uint8{"event": &p.Bodies.Event, "code": &p.Bodies.Code, "step": &p.Bodies.Step}
	r.ours = false
	for item := range strings.SplitSeq(strings.ToLower(list), ",") {
		name, value, _ := strings.Cut(item, "=")
		if name = strings.TrimSpace(name); name == "lagrange" && value == "" {
			r.ours = true
			continue
		}
		if fields[name] == nil {
			return suggest.Unknown("width", name, []string{"event", "code", "step", "lagrange"})
		}
		width, err := strconv.ParseUint(strings.TrimSpace(value), 10, 8)
		if *fields[name] = uint8(width); err != nil || p.Validate() != nil {
			return fmt.Errorf("%q, want 1 to 4 bytes as in %s=2; a step may have 0", item, name)
		}
	}
	r.widths = p.Widths()
	return nil
}

// words puts tm in words, if it is an event or a verification report.
func (r reports) words(p pus.Profile, tm pus.TM) string {
	herschel := p.Standard == pus.StandardPUS0
	if !herschel && r.widths == 0 { // other missions give their own widths to codes and IDs
		return ""
	}
	if tm.Widths = r.widths; tm.IsEvent() {
		event, _ := pus.ParseEvent(tm)
		return fmt.Sprintf("event 0x%04X", event.ID)
	}
	if !tm.IsVerification() {
		return ""
	}
	v, err := pus.ParseVerification(tm)
	switch {
	case err != nil:
		return ""
	case v.Stage == pus.Released && herschel:
		if tc, err := p.DecodeTC(tm.Data); err == nil {
			return fmt.Sprintf("released %v from %v", tc, tc.Source)
		}
		return ""
	case (v.Stage < pus.Accepted || v.Stage > pus.Failed) && (v.Stage != pus.RoutingFailed || p.Standard != pus.StandardPUSC):
		return ""
	case v.IsFailure() && !herschel && !r.ours:
		return fmt.Sprintf("%scode %d", strings.TrimSuffix(v.String(), v.Code.String()), v.Code)
	}
	return v.String()
}
