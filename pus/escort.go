package pus

// An Escort stays with one telecommand while it waits in a queue, so that its
// sender's rules hold until it is delivered.
type Escort interface {
	// Check is asked at each tick while the command waits, and just before each
	// attempt to deliver it. An error withdraws the command, with a failure report.
	Check(now Time) error
	// Deliver calls attempt, and returns its result: nil if the destination took
	// the command, [ErrFull] if it waits on, and otherwise why it is given up.
	Deliver(attempt func() error) error
}

// An EscortCommander is a [Commander] that takes an [Escort] with a command. The
// ports of package route are such, and the timeline and the procedures make use
// of that unasked. A Commander that wraps one should pass this method on.
type EscortCommander interface {
	Commander
	SendEscorted(tc TC, escort Escort) (Ref, error)
}
