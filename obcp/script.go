package obcp

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Script is the simplest procedure that can be uploaded: telecommands with a
// wait before each. Its code holds times in milliseconds:
//
//	time-out 32 | N 16 | N × (wait 32 | length 16 | TC packet)
type Script struct {
	Timeout  time.Duration // zero means never
	Commands []TimedCommand
}

// TimedCommand is one line of a [Script].
type TimedCommand struct {
	Wait time.Duration
	TC   pus.TC
}

// Code returns the script's code, for [Load]. The zero profile is Herschel/Planck's.
func (s Script) Code(profile pus.Profile) ([]byte, error) {
	profile = cmp.Or(profile, pus.HerschelPlanck())
	if len(s.Commands) > math.MaxUint16 {
		return nil, fmt.Errorf("obcp: %w: %d commands, want at most %d", pus.ErrData, len(s.Commands), math.MaxUint16)
	}
	code, err := appendMillis(nil, s.Timeout)
	if err != nil {
		return nil, fmt.Errorf("obcp: time-out: %w", err)
	}
	code = pus.AppendWords(code, uint16(len(s.Commands)))
	for i, c := range s.Commands {
		packet, err := profile.AppendTC(nil, c.TC)
		if err == nil {
			code, err = appendMillis(code, c.Wait)
		}
		if err != nil {
			return nil, fmt.Errorf("obcp: command %d: %w", i+1, err)
		}
		code = append(pus.AppendWords(code, uint16(len(packet))), packet...)
	}
	if len(code) > maxCode {
		return nil, fmt.Errorf("obcp: %w: %d bytes of code, want at most %d", pus.ErrData, len(code), maxCode)
	}
	return code, nil
}

func appendMillis(dst []byte, d time.Duration) ([]byte, error) {
	if d < 0 || d%time.Millisecond != 0 || d.Milliseconds() > math.MaxUint32 {
		return nil, fmt.Errorf("%w: %v, want whole milliseconds from 0 to 49 days", pus.ErrData, d)
	}
	return binary.BigEndian.AppendUint32(dst, uint32(d.Milliseconds())), nil
}

// ParseScript undoes [Script.Code]. The commands' data aliases code.
func ParseScript(profile pus.Profile, code []byte) (Script, error) {
	profile = cmp.Or(profile, pus.HerschelPlanck())
	f := pus.NewFields(code)
	s := Script{Timeout: time.Duration(f.U32()) * time.Millisecond}
	for i := range f.Count(6) {
		wait := time.Duration(f.U32()) * time.Millisecond
		tc, err := profile.DecodeTC(f.Bytes(int(f.U16())))
		if err != nil {
			return Script{}, fmt.Errorf("command %d of the script: %w", i+1, err)
		}
		s.Commands = append(s.Commands, TimedCommand{wait, tc})
	}
	if err := f.End(); err != nil {
		return Script{}, fmt.Errorf("script: %w", err)
	}
	return s, nil
}

type scriptLoader struct{ profile pus.Profile }

func (l scriptLoader) Load(id ID, code []byte) (Procedure, error) {
	s, err := ParseScript(l.profile, code)
	return Procedure{ID: id, Timeout: s.Timeout, Run: func(p *Proc) {
		for _, c := range s.Commands {
			if c.Wait > 0 {
				p.Wait(c.Wait)
			}
			p.Send(c.TC)
		}
	}}, err
}
