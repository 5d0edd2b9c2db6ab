package fdir

import (
	"fmt"
	"strings"
)

// Mode is the configuration of the whole spacecraft.
type Mode uint8

// The five modes. The numbers are those of telecommands and telemetry.
const (
	Launch           Mode = iota // waiting for separation from the launcher
	SunAcquisition               // pointing at the Sun, after separation or an attitude failure
	Nominal                      // running the mission from the timeline
	EarthAcquisition             // pointing at the Earth, after a failure of the central computer
	Survival                     // essential loads only, after a loss of power
	modeCount
)

var modeNames = []string{"launch", "sun-acquisition", "nominal", "earth-acquisition", "survival"}

// String returns launch, sun-acquisition, nominal, earth-acquisition or survival.
func (m Mode) String() string { return nameOf(modeNames, m) }

// ParseMode is the inverse of [Mode.String]. It ignores case, and takes a space
// or an underscore for the hyphen.
func ParseMode(s string) (Mode, error) { return parseName[Mode]("mode", modeNames, s) }

// MarshalText returns the mode's name.
func (m Mode) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name as [ParseMode] does.
func (m *Mode) UnmarshalText(text []byte) error { return unmarshalName(m, ParseMode, text) }

// Autonomy says how far the spacecraft goes in mending low-level failures.
type Autonomy uint8

// The two autonomy modes.
const (
	AFS Autonomy = iota + 1 // Autonomous Fail Safe: detect, but recover only the agreed cases
	AFO                     // Autonomous Fail Operational: recover, and go on with the mission
)

var autonomyNames = []string{AFS: "AFS", AFO: "AFO"}

// String returns AFS or AFO.
func (a Autonomy) String() string { return nameOf(autonomyNames, a) }

// ParseAutonomy is the inverse of [Autonomy.String]. It ignores case.
func ParseAutonomy(s string) (Autonomy, error) {
	return parseName[Autonomy]("autonomy", autonomyNames, s)
}

// MarshalText returns the autonomy's name.
func (a Autonomy) MarshalText() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalText reads a name as [ParseAutonomy] does.
func (a *Autonomy) UnmarshalText(text []byte) error { return unmarshalName(a, ParseAutonomy, text) }

// Settings are what entering a mode applies, also from the same mode.
// Telecommands may change each of them afterwards.
type Settings struct {
	Link     Link
	Timeline bool     // whether the mission timeline runs
	Autonomy Autonomy // zero keeps the current one
	ACMS     ACMSMode // a failure of the attitude control can overrule it
	Payload  bool     // whether the payload procedure starts; it never does out of Launch
}

// Link is the radio configuration.
type Link struct {
	Receive  Antenna
	Backup   Antenna // on the redundant receiver
	Transmit Antenna
	TCRate   uint32 // bits a second from ground
	TMRate   uint32 // bits a second to ground; zero with the transmitter off
}

func (l Link) check() error {
	for _, a := range []Antenna{l.Receive, l.Backup, l.Transmit} {
		if err := checkName("antenna", antennaNames, a); err != nil {
			return err
		}
	}
	if l.TCRate == 0 {
		return fmt.Errorf("%w: telecommand rate 0, but the receivers are always on", errValue)
	}
	return nil
}

// Antenna is the medium-gain antenna, or a low-gain one by the axis it faces.
type Antenna uint8

// The antennas.
const (
	MGA       Antenna = iota // medium gain, for the Earth-pointed spacecraft
	LGAPlusZ                 // Herschel's main low-gain antenna
	LGAMinusZ                // Herschel's rear one
	LGAMinusX                // Planck's main low-gain antenna
	LGABothZ                 // Planck's pair on +Z and -Z
)

var antennaNames = []string{"MGA", "LGA +Z", "LGA -Z", "LGA -X", "LGA +Z/-Z"}

// String returns a name such as "LGA +Z".
func (a Antenna) String() string { return nameOf(antennaNames, a) }

func nameOf[T ~uint8](names []string, v T) string {
	if int(v) < len(names) && names[v] != "" {
		return names[v]
	}
	return fmt.Sprintf("unknown (%d)", uint8(v))
}

func checkName[T ~uint8](what string, names []string, v T) error {
	first := 0
	if names[0] == "" {
		first = 1
	}
	if int(v) < first || int(v) >= len(names) {
		return fmt.Errorf("%w: %s %d, want %d to %d", errValue, what, uint8(v), first, len(names)-1)
	}
	return nil
}

func parseName[T ~uint8](what string, names []string, s string) (T, error) {
	typed := strings.NewReplacer(" ", "-", "_", "-").Replace(strings.TrimSpace(s))
	var valid []string
	for i, name := range names {
		if name == "" {
			continue
		}
		if strings.EqualFold(typed, name) {
			return T(i), nil
		}
		valid = append(valid, name)
	}
	return 0, fmt.Errorf("fdir: %w: %s %.40q, want one of %s", errValue, what, s, strings.Join(valid, ", "))
}

func unmarshalName[T ~uint8](into *T, parse func(string) (T, error), text []byte) error {
	v, err := parse(string(text))
	if err == nil {
		*into = v
	}
	return err
}
