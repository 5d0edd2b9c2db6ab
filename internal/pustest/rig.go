package pustest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

// PUSC returns the profile with the headers and our default bodies of PUS-C.
func PUSC() pus.Profile {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	return p
}

// RigAPID is the address of a [Rig].
const RigAPID pus.APID = 0x65

// Rig is an application that is commanded through encoded packets.
type Rig struct {
	*pus.App
	Profile pus.Profile
	// Ack and Source go in every command.
	Ack    pus.Ack
	Source pus.Source
	// TMs holds what [Rig.Heard] last returned.
	TMs []pus.TM

	t       testing.TB
	unheard []pus.TM
}

// NewRig returns an application without handlers.
func NewRig(t testing.TB, profile pus.Profile) *Rig {
	r := &Rig{Profile: profile, t: t}
	var err error
	r.App, err = pus.NewApp(pus.AppConfig{Profile: profile, APID: RigAPID, Out: r.Sink()})
	require.NoError(t, err)
	return r
}

// Sink takes telemetry for [Rig.Heard].
func (r *Rig) Sink() pus.Receiver {
	return pus.ReceiverFunc(func(packet []byte) error {
		tm, err := r.Profile.DecodeTM(packet)
		require.NoError(r.t, err)
		r.unheard = append(r.unheard, tm.Clone())
		return nil
	})
}

// Do sends a command, and returns what is then heard.
func (r *Rig) Do(tc pus.TC) string {
	r.t.Helper()
	tc.Ack, tc.Source = r.Ack, r.Source
	packet, err := r.Profile.AppendTC(nil, tc.To(RigAPID))
	require.NoError(r.t, err)
	require.NoError(r.t, r.Receive(packet))
	return r.Heard()
}

// Ask is [Rig.Do] for data written in hexadecimal.
func (r *Rig) Ask(service, subtype uint8, digits string) string {
	r.t.Helper()
	return r.Do(pus.TC{Service: service, Subtype: subtype, Data: testenv.Hex(r.t, digits)})
}

// Heard gives the telemetry since the last call, as in "1,4 00820002; 17,2". It leaves
// the request ID out of a verification report, and all but the ID out of an event.
func (r *Rig) Heard() string {
	r.TMs, r.unheard = r.unheard, nil
	var texts []string
	for _, tm := range r.TMs {
		if tm.IsVerification() {
			tm.Data = tm.Data[4:]
		} else if e, err := pus.ParseEvent(tm); err == nil {
			tm.Data = pus.AppendWords(nil, e.ID)
		}
		texts = append(texts, strings.TrimSpace(fmt.Sprintf("%d,%d %x", tm.Service, tm.Subtype, tm.Data)))
	}
	return strings.Join(texts, "; ")
}

// Wire gives the subtype and data that a command has under a profile, as in "5 0102".
func Wire(t testing.TB, profile pus.Profile, tc pus.TC) string {
	t.Helper()
	packet, err := profile.AppendTC(nil, tc)
	require.NoError(t, err)
	tc, err = profile.DecodeTC(packet)
	require.NoError(t, err)
	return strings.TrimSpace(fmt.Sprintf("%d %x", tc.Subtype, tc.Data))
}

// Spaced removes the spaces from the data in a text that [Wire] or [Rig.Heard] is to match.
func Spaced(text string) string {
	parts := strings.Split(text, "; ")
	for i, part := range parts {
		kind, data, _ := strings.Cut(part, " ")
		parts[i] = strings.TrimSpace(kind + " " + strings.ReplaceAll(data, " ", ""))
	}
	return strings.Join(parts, "; ")
}

// Step is a request, and what it must cause.
type Step struct {
	Subtype    uint8
	Data, Want string
}

// Play asks each step of a service in turn.
func (r *Rig) Play(service uint8, steps ...Step) {
	r.t.Helper()
	for i, s := range steps {
		require.Equal(r.t, Spaced(s.Want), r.Ask(service, s.Subtype, s.Data), "step %d: TC(%d,%d) %s", i+1, service, s.Subtype, s.Data)
	}
}

// S returns a [Step].
func S(subtype uint8, data, want string) Step { return Step{subtype, data, want} }

// Must returns v, and panics on an error.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Words returns the words of a command to [RigAPID], which must have some.
func Words(t testing.TB, d pus.Describer, tc pus.TC, names pus.Names) string {
	t.Helper()
	text, ok := d.DescribeTC(tc.To(RigAPID), names)
	require.True(t, ok, "no words for %v", tc)
	return text
}

// Names calls APID 0x20 the camera, and its event 7 overheated.
func Names() pus.Names {
	return pus.Names{
		OfAPID: func(apid pus.APID) string { return map[pus.APID]string{0x20: "camera", RigAPID: "computer"}[apid] },
		OfEvent: func(apid pus.APID, id uint16) string {
			return map[bool]string{true: "overheated"}[apid == 0x20 && id == 7]
		},
	}
}

// BothBodies runs a test under Herschel and Planck's bodies, and under those of PUS-C.
func BothBodies(t *testing.T, test func(t *testing.T, profile pus.Profile)) {
	t.Run("Herschel-Planck", func(t *testing.T) { test(t, pus.HerschelPlanck()) })
	t.Run("PUS-C", func(t *testing.T) { test(t, PUSC()) })
}
