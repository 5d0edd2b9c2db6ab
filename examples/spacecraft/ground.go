package spacecraft

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// maxUplink limits the packets that wait on the ground for room on board.
const maxUplink = 1 << 20

// ground is the station's side of the uplink.
type ground struct {
	s       *Spacecraft
	counts  map[route.Path]uint16
	waiting [][]byte
}

func (g *ground) Tick(pus.Time) {
	for len(g.waiting) > 0 && g.s.Router.Receive(g.waiting[0]) == nil {
		g.waiting[0] = nil
		g.waiting = g.waiting[1:]
	}
}

// Receive sends a packet from ground, valid or not. It arrives at the next tick,
// or as soon after as the spacecraft has room.
func (s *Spacecraft) Receive(packet []byte) error {
	if s.dark {
		return errNoPower
	}
	if s.Link != nil && !s.Link.Contact() {
		return errNoContact
	}
	if len(s.ground.waiting) >= maxUplink {
		return fmt.Errorf("spacecraft: %w: %d packets wait for the uplink", pus.ErrFull, maxUplink)
	}
	s.ground.waiting = append(s.ground.waiting, slices.Clone(packet))
	s.FDIR.Heard()
	for _, w := range s.watchers {
		if w.Uplink != nil {
			w.Uplink(packet)
		}
	}
	return nil
}

// Backlog returns how many packets from ground are still on their way in.
func (s *Spacecraft) Backlog() int { return len(s.ground.waiting) }

// Stamp gives tc a source and the next count that ground has for that source and
// APID, as a command bound for the timeline needs. APID zero becomes [CDMS].
func (s *Spacecraft) Stamp(source pus.Source, tc pus.TC) pus.TC {
	path := route.Path{APID: cmp.Or(tc.APID, CDMS), Source: source}
	tc.APID, tc.Source, tc.Count = path.APID, source, s.ground.counts[path]
	s.ground.counts[path] = profile.NextTCCount(tc.Count)
	return tc
}

// Send stamps a telecommand and sends it from ground at low priority.
func (s *Spacecraft) Send(tc pus.TC) (pus.Ref, error) { return s.SendAs(pus.SourceGround, tc) }

// SendAs is [Spacecraft.Send] with another source, such as [pus.SourceGroundHigh].
func (s *Spacecraft) SendAs(source pus.Source, tc pus.TC) (pus.Ref, error) {
	packet, err := profile.AppendTC(nil, s.Stamp(source, tc))
	if err != nil {
		return pus.Ref{}, err
	}
	return pus.RefOf(packet), s.Receive(packet)
}
