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

// PUS-A and PUS-C units may also report a failure to start or to progress.
const (
	startFailed Stage = 4
	stepFailed  Stage = 6
)

// String names the stage, as in "completed".
func (s Stage) String() string {
	return enum.Name([]string{
		Accepted: "accepted", Rejected: "rejected", Started: "started", startFailed: "failed to start",
		Progressed: "in progress", stepFailed: "failed in a step", Completed: "completed", Failed: "failed", Released: "released",
	}, "stage", int(s))
}

// Verification is a report on the fate of a telecommand.
//
//	packet ID 16 | sequence control 16 | Step 16 (stages 5 and 6) | Code 16 (failures)
type Verification struct {
	Stage Stage
	Ref   Ref         // as [RefOf] or a [Commander] gave it
	Code  FailureCode // only if [Verification.IsFailure]: zero is a code too
	Step  uint16
}

// Failure returns the report of err: Rejected if it has a standard code or went
// through [Reject], else Failed.
func Failure(ref Ref, err error) Verification {
	if isRejection(err) {
		return Verification{Stage: Rejected, Ref: ref, Code: CodeOf(err)}
	}
	return Verification{Stage: Failed, Ref: ref, Code: CodeOf(err)}
}

// IsFailure reports whether the stage is Rejected or Failed, or one of the
// failures between them, TM(1,4) and TM(1,6), which an [App] never sends.
func (v Verification) IsFailure() bool {
	return v.Stage == Rejected || v.Stage == startFailed || v.Stage == stepFailed || v.Stage == Failed
}

// String gives the reference and the outcome, as in "TC 1810 C003 failed: no room".
func (v Verification) String() string {
	text := fmt.Sprintf("TC %04X %04X %v", v.Ref.PacketID, v.Ref.Sequence, v.Stage)
	if v.IsFailure() {
		text += ": " + v.Code.String()
	}
	return text
}

func (v Verification) hasStep() bool { return v.Stage == Progressed || v.Stage == stepFailed }

// Append appends the data of the report.
func (v Verification) Append(dst []byte) []byte {
	dst = v.Ref.append(dst)
	if v.hasStep() {
		dst = AppendWords(dst, v.Step)
	}
	if v.IsFailure() {
		dst = AppendWords(dst, uint16(v.Code))
	}
	return dst
}

// SendTo sends the report through r.
func (v Verification) SendTo(r Reporter) {
	r.Report(serviceVerification, uint8(v.Stage), v.Append(nil))
}

// IsVerification reports whether tm is of service 1, for [ParseVerification].
func (tm TM) IsVerification() bool { return tm.Service == serviceVerification }

// ParseVerification decodes a verification report. It ignores any parameters
// that a unit adds after the code or step.
func ParseVerification(tm TM) (Verification, error) {
	if !tm.IsVerification() {
		return Verification{}, fmt.Errorf("pus: %w: %v, want a verification report", ErrService, tm)
	}
	f := tm.Fields()
	v := Verification{Stage: Stage(tm.Subtype), Ref: Ref{f.U16(), f.U16()}}
	if v.hasStep() {
		v.Step = f.U16()
	}
	if v.IsFailure() {
		v.Code = FailureCode(f.U16())
	}
	f.Rest()
	if err := f.End(); err != nil {
		return Verification{}, fmt.Errorf("pus: %v: %w", tm, err)
	}
	return v, nil
}
