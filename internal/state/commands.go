package state

import (
	"errors"
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Encoded telecommands mean something else under other bodies: TC(18,12) asks for a
// status on Herschel, and aborts in PUS-C. So a state that holds any has version 1
// under Herschel and Planck's bodies, and under those of PUS-C version 2, which
// starts with what shapes a request. Each value is text, after its length:
//
//	N 8 | N × (length 8 | value) | the payload of version 1
const tailoredVersion = 2

type setting struct{ name, value string }

// settingsOf gives them in the order in which they are saved, so add at the end.
func settingsOf(b pus.Bodies) []setting {
	all := []setting{{"Time", b.Time.String()}, {"IntervalUnit", fmt.Sprint(int64(b.IntervalUnit), "ns")}}
	n := b.Counts
	for _, w := range []struct {
		name  string
		width uint8
	}{
		{"Counts.Structures", n.Structures}, {"Counts.Params", n.Params}, {"Counts.Events", n.Events},
		{"Counts.Schedule", n.Schedule}, {"Counts.Activities", n.Activities}, {"Counts.Checks", n.Checks},
		{"Counts.Stores", n.Stores}, {"Counts.Procedures", n.Procedures}, {"Counts.Actions", n.Actions}, {"Counts.Values", n.Values},
		{"Enum", b.Enum}, {"APID", b.APID}, {"Param", b.Param}, {"Step", b.Step}, {"Structure", b.Structure},
		{"Interval", b.Interval}, {"Event", b.Event}, {"Subschedule", b.Subschedule}, {"Source", b.Source},
		{"Sequence", b.Sequence}, {"Offset", b.Offset}, {"Check", b.Check}, {"Repetitions", b.Repetitions},
		{"Store", b.Store}, {"Procedure", b.Procedure}, {"Length", b.Length},
	} {
		all = append(all, setting{w.name, fmt.Sprint(w.width)})
	}
	return all
}

// SealCommands is [Seal] for a payload that holds telecommands encoded under p.
func SealCommands(kind string, p pus.Profile, payload []byte) []byte {
	if !p.Tailored() {
		return Seal(kind, 1, payload)
	}
	settings := settingsOf(p.Bodies)
	b := []byte{byte(len(settings))}
	for _, s := range settings {
		b = append(append(b, byte(len(s.value))), s.value...)
	}
	return Seal(kind, tailoredVersion, append(b, payload...))
}

// OpenCommands undoes [SealCommands], and refuses what was saved under other bodies.
func OpenCommands(kind string, p pus.Profile, data []byte) ([]byte, error) {
	payload, version, err := Open(kind, tailoredVersion, data)
	switch saved := version == tailoredVersion; {
	case err != nil:
		return nil, err
	case saved && !p.Tailored():
		return nil, Corrupt(kind, errors.New("its commands have the bodies of PUS-C, but the profile has no Bodies"))
	case !saved && p.Tailored():
		return nil, Corrupt(kind, errors.New("its commands have Herschel and Planck's bodies; open it under a profile without Bodies"))
	case !saved:
		return payload, nil
	}
	f, settings := pus.NewFields(payload), settingsOf(p.Bodies)
	if n := int(f.U8()); n != len(settings) {
		return nil, Corrupt(kind, fmt.Errorf("%d settings of the bodies, want %d", n, len(settings)))
	}
	for _, s := range settings {
		if saved := f.Bytes(int(f.U8())); string(saved) != s.value {
			return nil, Corrupt(kind, fmt.Errorf("its commands were encoded with Bodies.%s %q, but the profile has %q", s.name, saved, s.value))
		}
	}
	return f.Rest(), nil
}
