package mil1553

import (
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/internal/enum"
	"github.com/lagrange/lagrange/pus"
)

// FaultKind says what a [Fault] does.
type FaultKind uint8

// The faults of a [SimBus]. The first two concern a whole side and ignore RT.
const (
	DeadMedium          FaultKind = iota + 1 // the medium carries nothing
	FailedLoopBack                           // the controller's transmitter fails, and its self-test says so
	DeadTerminal                             // the terminal hears and answers nothing
	CorruptWord                              // word number Word of a message to RT has bad parity
	RaisedFlags                              // the terminal's status carries Flags; Busy and MessageError also stop its data
	DeafTerminal                             // the terminal answers, but takes and confirms no telecommand
	MuteTerminal                             // the terminal answers, but offers no telemetry
	WrongTCConfirmation                      // the terminal takes a telecommand, but confirms another count
	WrongTMConfirmation                      // the terminal is sent a confirmation with another count
)

// String returns the kind in words.
func (k FaultKind) String() string {
	return enum.Name([]string{1: "dead medium", "failed loop-back", "dead terminal", "corrupt word", "raised flags",
		"deaf terminal", "mute terminal", "wrong TC confirmation", "wrong TM confirmation"}, "fault kind", int(k))
}

// Fault is a failure to inject into a [SimBus].
type Fault struct {
	Kind       FaultKind
	Side       Side    // zero for both
	RT         Address // CorruptWord also takes Broadcast
	Subaddress int     // if not zero, only messages to this subaddress suffer
	Word       int     // for CorruptWord: 0 is the command word; shorter messages escape
	Flags      Status  // for RaisedFlags
	Messages   int     // if not zero, the fault ends by itself after spoiling so many messages
}

type injected struct {
	Fault
	spoilt int
}

const maxFaults = 1024

// Inject starts a fault. Faults may overlap, and one injected twice lasts until
// it has been cleared twice. At most 1,024 are active at once.
func (b *SimBus) Inject(f Fault) error {
	var problem string
	switch {
	case f.Kind < DeadMedium || f.Kind > WrongTMConfirmation:
		problem = "unknown kind"
	case f.Side > SideB:
		problem = fmt.Sprintf("%v, want A, B or zero for both", f.Side)
	case f.RT > Broadcast || f.RT == Broadcast && f.Kind != CorruptWord:
		problem = fmt.Sprintf("address %d, want 0 to 30", f.RT)
	case f.Subaddress < 0 || f.Subaddress > 31:
		problem = fmt.Sprintf("subaddress %d, want 0 to 31", f.Subaddress)
	case f.Word < 0 || f.Word > MaxWords+3:
		problem = fmt.Sprintf("word %d, want 0 to 35", f.Word)
	case f.Flags > statusFlags || f.Kind == RaisedFlags && f.Flags == 0:
		problem = fmt.Sprintf("flags %#x, want some of the low 11 bits", uint16(f.Flags))
	case f.Messages < 0:
		problem = fmt.Sprintf("%d messages, want 0 or more", f.Messages)
	case len(b.faults) == maxFaults:
		return fmt.Errorf("mil1553: %w: %d faults are active", pus.ErrFull, maxFaults)
	default:
		b.faults = append(b.faults, injected{Fault: f})
		b.note(&f)
		return nil
	}
	return fmt.Errorf("mil1553: %w: %v: %s", pus.ErrConfig, f.Kind, problem)
}

// Clear ends one injection of f, and reports whether there was one.
func (b *SimBus) Clear(f Fault) bool {
	i := slices.IndexFunc(b.faults, func(in injected) bool { return in.Fault == f })
	if i >= 0 {
		b.faults = slices.Delete(b.faults, i, i+1)
		b.survey()
	}
	return i >= 0
}

// note records whom f concerns, so that other messages need not look at it. A
// DeadTerminal limited to a subaddress or a number of messages spares broadcasts.
func (b *SimBus) note(f *Fault) {
	for side := SideA; side <= SideB; side++ {
		switch {
		case f.Side == side.other():
		case f.Kind <= FailedLoopBack:
			b.troubled[side] = everyone
		case f.Kind == DeadTerminal && f.Messages == 0 && f.Subaddress == 0:
			b.cut[side] |= only(f.RT)
			fallthrough
		default:
			b.troubled[side] |= only(f.RT)
		}
	}
}

func (b *SimBus) survey() {
	clear(b.troubled[:])
	clear(b.cut[:])
	for i := range b.faults {
		b.note(&b.faults[i].Fault)
	}
}

func (f *Fault) covers(cmd Command, side Side) bool {
	return (f.Side == 0 || f.Side == side) &&
		(f.Kind <= FailedLoopBack || f.RT == cmd.Address()) &&
		(f.Subaddress == 0 || f.Subaddress == cmd.Subaddress())
}

// strike offers each fault to spoils, and retires those that are used up.
func (b *SimBus) strike(spoils func(*Fault) bool) {
	before := len(b.faults)
	for i := 0; i < len(b.faults); i++ {
		f := &b.faults[i]
		if !spoils(&f.Fault) || f.Messages == 0 {
			continue
		}
		if f.spoilt++; f.spoilt == f.Messages {
			b.faults = slices.Delete(b.faults, i, i+1)
			i--
		}
	}
	if len(b.faults) < before {
		b.survey()
	}
}

// wireFaults returns whether m is lost on the medium, and the position of its
// first corrupt word or -1.
func (b *SimBus) wireFaults(m *Message) (dead bool, bad int) {
	length := 1 + m.Command.Count()
	if m.Command.Address() != Broadcast {
		length++
	}
	if m.Source != 0 {
		length += 2
	}
	bad = -1
	b.strike(func(f *Fault) bool {
		switch {
		case !f.covers(m.Command, m.Side) && (m.Source == 0 || !f.covers(m.Source, m.Side)):
			return false
		case f.Kind == DeadMedium:
			dead = true
		case f.Kind == FailedLoopBack:
			dead = true
			m.Errors |= LoopBackFailed
		case f.Kind == CorruptWord && f.Word < length:
			m.Errors |= InvalidWord
			if bad < 0 || f.Word < bad {
				bad = f.Word
			}
		default:
			return false
		}
		return true
	})
	return dead, bad
}

// executeFaulty is port.execute under the terminal's faults. It reports whether
// the terminal heard the command.
func (b *SimBus) executeFaulty(p *port, cmd Command, data []uint16, side Side) bool {
	var dead, deaf, mute, miscount bool
	var flags Status
	sa, out := cmd.Subaddress(), cmd.Transmit()
	b.strike(func(f *Fault) bool {
		switch {
		case !f.covers(cmd, side):
			return false
		case f.Kind == DeadTerminal:
			dead = true
		case f.Kind == RaisedFlags:
			flags |= f.Flags
		case f.Kind == DeafTerminal && sa == saTCControl && !out:
			deaf = true
		case f.Kind == MuteTerminal && sa == saTMControl && out:
			mute = true
		case f.Kind == WrongTCConfirmation && sa == saTCControl && out,
			f.Kind == WrongTMConfirmation && sa == saTMControl && !out:
			miscount = true
		default:
			return false
		}
		return true
	})
	if dead {
		return false
	}
	if deaf || mute || flags&noData != 0 {
		if mute {
			clear(data)
		}
		p.last, p.flags = cmd, flags
		return true
	}
	if miscount && !out {
		data[len(data)-1] ^= countMask
	}
	p.execute(cmd, data, side)
	if miscount && out {
		data[len(data)-1] ^= countMask
	}
	p.flags |= flags
	return true
}
