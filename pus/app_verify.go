package pus

import "errors"

// conclude reports how the handler of tc ended.
func (a *App) conclude(tc TC, err error) {
	items, listed := errors.AsType[*itemsError](err)
	tailored := a.cfg.Profile.Bodies.tailored()
	switch {
	case tailored && listed:
		started := !a.accept()
		for _, item := range items.bad {
			v := a.reportOn(tc, StartFailed)
			v.Data = string(AppendWords(nil, uint16(item.place)))
			a.fail(v, item.err)
		}
		if len(items.bad) < items.total {
			if !started {
				a.succeed(tc, AckStart, Started, 0)
			}
			a.Complete(tc, nil)
		}
	case a.unacknowledged && isRejection(err):
		a.unacknowledged = false
		a.fail(a.reportOn(tc, Rejected), err)
	case tailored && a.unacknowledged && CodeOf(err) != CodeFailed:
		a.accept()
		a.fail(a.reportOn(tc, StartFailed), err)
	default:
		a.acknowledge()
		if !errors.Is(err, ErrPending) {
			a.Complete(tc, err)
		}
	}
}

// accept reports the acceptance of the current telecommand, if that is still due.
func (a *App) accept() bool {
	due := a.unacknowledged
	if due {
		a.unacknowledged = false
		a.succeed(a.current, AckAcceptance, Accepted, 0)
	}
	return due
}

// acknowledge reports its start too.
func (a *App) acknowledge() {
	if a.unacknowledged && a.accept() {
		a.succeed(a.current, AckStart, Started, 0)
	}
}

// Progress reports a step of a telecommand, if it asked for that.
func (a *App) Progress(tc TC, step uint16) { a.succeed(tc, AckProgress, Progressed, step) }

// Complete ends a telecommand whose handler returned [ErrPending]: it failed if
// err is not nil. It does not read tc.Data.
func (a *App) Complete(tc TC, err error) {
	if err != nil {
		a.fail(a.reportOn(tc, Failed), err)
		return
	}
	a.succeed(tc, AckCompletion, Completed, 0)
}

func (a *App) reportOn(tc TC, stage Stage) Verification {
	return Verification{Stage: stage, Ref: a.cfg.Profile.Ref(tc), Source: tc.Source}
}

func (a *App) succeed(tc TC, flag Ack, stage Stage, step uint16) {
	if tc.Ack&flag != 0 {
		v := a.reportOn(tc, stage)
		v.Step = step
		a.verify(a.cfg.APID, v)
	}
}

func (a *App) fail(v Verification, err error) {
	if a.cfg.OnFailure != nil {
		a.cfg.OnFailure(v.Ref, err)
	}
	v.Code = CodeOf(err)
	a.verify(a.cfg.APID, v)
}

func (a *App) verify(from APID, v Verification) {
	a.acknowledge() // first, because it shares the buffer
	v.Widths = a.cfg.Profile.Bodies.widths()
	a.send(from, v.Source, serviceVerification, uint8(v.Stage), v.Append(a.report[:0]))
}
