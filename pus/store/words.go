package store

import (
	"fmt"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/selection"
)

// DescribeTC puts a telecommand of service 15 in words. See [pus.Describer].
func (m *Memory) DescribeTC(tc pus.TC, names pus.Names) (string, bool) {
	r, err := codec{m.wire}.decode(tc)
	if err != nil {
		return "", false
	}
	stores := r.stores()
	switch r.subtype {
	case subtypeSelect:
		return fmt.Sprintf("keep %s in %s", selection.Words(r.kinds, names), stores), true
	case subtypeDeselect:
		return fmt.Sprintf("stop keeping %s in %s", selection.Words(r.kinds, names), stores), true
	case subtypeDumpPackets:
		return "dump " + stores + end(" from packet ", r.first, PacketID{}) + end(" up to packet ", r.last, PacketID{}), true
	case subtypeDump:
		if len(r.items) > 1 {
			return "dump spans of " + stores, true
		}
		return "dump " + stores + end(" from ", r.items[0].from, 0) + end(" up to ", r.items[0].to, pus.MaxTime), true
	case subtypeDeleteThrough:
		return fmt.Sprintf("delete from %s up to packet %v", stores, r.last), true
	case subtypeDelete:
		if r.time == pus.MaxTime {
			return "empty " + stores, true
		}
		return fmt.Sprintf("delete from %s up to %v", stores, r.time), true
	case subtypeSetStart:
		return fmt.Sprintf("move the open dump of %s to %v", stores, r.time), true
	}
	return map[uint8]string{
		subtypeEnable: "start storing in ", subtypeDisable: "stop storing in ",
		subtypeAskSelection: "report the selection of ", subtypeAskCatalogue: "report the catalogue of ",
		subtypeResume: "resume the open dump of ", subtypeSuspend: "suspend the open dump of ",
		subtypeAbort: "abort the span dump of ", subtypeAskStatus: "report the status of ",
		subtypeAskConfig: "report the configuration of ",
	}[r.subtype] + stores, true
}

func end[T comparable](words string, at, open T) string {
	if at == open {
		return ""
	}
	return fmt.Sprint(words, at)
}

func (r request) stores() string {
	var names []string
	for _, it := range r.items {
		names = append(names, it.store)
	}
	switch len(names) {
	case 0:
		return "all stores"
	case 1:
		return "store " + names[0]
	}
	return "stores " + strings.Join(names, ", ")
}

// DescribeEvent puts an event of the memory in words. See [pus.Describer].
func (m *Memory) DescribeEvent(e pus.Event, _ pus.Names) (string, bool) {
	l, err := ParseLoss(e)
	switch {
	case err != nil:
	case e.ID == m.cfg.Events.Full:
		return fmt.Sprintf("store %s is full, and loses packets that ground does not have", l.Store), true
	case e.ID == m.cfg.Events.Lost && l.Packets == 1:
		return fmt.Sprintf("store %s has room again, and has lost 1 packet, of %d s", l.Store, l.From.Seconds()), true
	case e.ID == m.cfg.Events.Lost:
		return fmt.Sprintf("store %s has room again, and has lost %d packets: the %v from %d s",
			l.Store, l.Packets, l.To.Sub(l.From).Round(time.Second), l.From.Seconds()), true
	}
	return "", false
}
