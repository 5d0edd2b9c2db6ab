package pus

import (
	"fmt"

	"github.com/lagrange/lagrange/internal/enum"
)

// Stage is the subtype of a verification report, service 1.
type Stage uint8

// The stages of a telecommand.
const (
	Accepted   Stage = 1
	Rejected   Stage = 2 // refused at acceptance
	Started    Stage = 3
	Progressed Stage = 5
	Completed  Stage = 7
	Failed     Stage = 8 // accepted, then failed
	// Released is the Herschel/Planck TM(1,9), which logs a telecommand that
	// arose on board. Its data is that whole packet: see [Profile.DecodeTC].
	Released Stage = 9
)

// The stages that Herschel and Planck do not have.
const (
	StartFailed   Stage = 4  // accepted, but it or one of its items could not start
	StepFailed    Stage = 6  // a step failed
	RoutingFailed Stage = 10 // PUS-C: it never reached its application
)

// String names the stage, as in "completed". RoutingFailed is "stage 10", which
// [Verification.String] words.
func (s Stage) String() string {
	return enum.Name([]string{
		Accepted: "accepted", Rejected: "rejected", Started: "started", StartFailed: "failed to start",
		Progressed: "in progress", StepFailed: "failed in a step", Completed: "completed", Failed: "failed", Released: "released",
	}, "stage", int(s))
}

// Verification is a report on the fate of a telecommand.
//
//	packet ID 16 | sequence control 16 | Step 16 (stages 5 and 6) | Code 16 (failures)
//
// Under the bodies of PUS-C, Step and Code have the mission's widths, and Data follows.
type Verification struct {
	Stage Stage
	Ref   Ref         // as [RefOf] or a [Commander] gave it
	Code  FailureCode // only if [Verification.IsFailure]: zero is a code too
	Step  uint16

	// Source is who sent the telecommand, and so the report's destination. It and
	// the fields that follow are zero except under the bodies of PUS-C.
	Source Source `json:",omitzero"`
	// Data holds the bytes that follow a failure's code.
	Data string `json:",omitzero"`
	// Widths gives the widths of Step and Code. An [App] uses its own.
	Widths Widths `json:"-"`
}

// Failure returns the report of err: Rejected if it has a standard code or went
// through [Reject], else Failed.
func Failure(ref Ref, err error) Verification {
	if isRejection(err) {
		return Verification{Stage: Rejected, Ref: ref, Code: CodeOf(err)}
	}
	return Verification{Stage: Failed, Ref: ref, Code: CodeOf(err)}
}

// Undelivered returns the report of a packet that could not be taken to its
// application: RoutingFailed under the bodies of PUS-C, and otherwise Rejected.
func (p Profile) Undelivered(packet []byte, err error) Verification {
	v := Verification{Stage: Rejected, Ref: RefOf(packet), Code: CodeOf(err)}
	if p.Tailored() {
		v.Stage, v.Source, v.Widths = RoutingFailed, p.sourceOf(packet), p.Widths()
	}
	return v
}

// sourceOf reads the source ID of a telecommand, valid or not.
func (p *Profile) sourceOf(packet []byte) Source {
	f := NewFields(packet)
	f.Bytes(HeaderSize + 3)
	return Source(f.Uint(p.TCSource))
}

// IsFailure reports whether the stage is Rejected, StartFailed, StepFailed, Failed
// or RoutingFailed.
func (v Verification) IsFailure() bool {
	return v.Stage == Rejected || v.Stage == StartFailed || v.Stage == StepFailed || v.Stage == Failed || v.Stage == RoutingFailed
}

// String gives the reference and the outcome, as in "TC 1810 C003 failed: no room".
func (v Verification) String() string {
	stage := v.Stage.String()
	if v.Stage == RoutingFailed {
		stage = "not delivered"
	}
	text := fmt.Sprintf("TC %04X %04X %s", v.Ref.PacketID, v.Ref.Sequence, stage)
	if v.IsFailure() {
		text += ": " + v.Code.String()
	}
	return text
}

func (v Verification) hasStep() bool { return v.Stage == Progressed || v.Stage == StepFailed }

// Append appends the data of the report.
func (v Verification) Append(dst []byte) []byte {
	dst = v.Ref.append(dst)
	if v.hasStep() {
		dst = appendUint(dst, uint64(v.Step), v.Widths.step())
	}
	if v.IsFailure() {
		code := v.Code
		if uint64(code) > enum.Max(v.Widths.code()) {
			code = CodeFailed // its low byte would name another failure
		}
		dst = append(appendUint(dst, uint64(code), v.Widths.code()), v.Data...)
	}
	return dst
}

// SendTo sends the report through r. Only an [App], or what [App.From] returns,
// can address it to its Source.
func (v Verification) SendTo(r Reporter) {
	switch r := r.(type) {
	case *App:
		r.verify(r.cfg.APID, v)
		return
	case origin:
		r.app.verify(r.apid, v)
		return
	}
	r.Report(serviceVerification, uint8(v.Stage), v.Append(nil))
}

// IsVerification reports whether tm is of service 1, for [ParseVerification].
func (tm TM) IsVerification() bool { return tm.Service == serviceVerification }

// ParseVerification decodes a verification report. It ignores any parameters
// that a unit adds after the code or step, except for PUS-C's failure data.
func ParseVerification(tm TM) (Verification, error) {
	if !tm.IsVerification() {
		return Verification{}, fmt.Errorf("pus: %w: %v, want a verification report", ErrService, tm)
	}
	f := tm.Fields()
	v := Verification{Stage: Stage(tm.Subtype), Ref: Ref{f.U16(), f.U16()}, Widths: tm.Widths}
	if v.hasStep() {
		v.Step = f.ID(tm.Widths.step())
	}
	if v.IsFailure() {
		v.Code = FailureCode(f.ID(tm.Widths.code()))
	}
	if rest := f.Rest(); tm.Widths != 0 {
		v.Source = Source(tm.Destination)
		if v.IsFailure() {
			v.Data = string(rest)
		}
	}
	if err := f.End(); err != nil {
		return Verification{}, fmt.Errorf("pus: %v: %w", tm, err)
	}
	return v, nil
}
