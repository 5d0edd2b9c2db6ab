package pus

// A Receiver takes encoded packets: a link, a bus, an application. It copies
// what it keeps and never calls back into the sender. [ErrFull] means that
// the sender may try the same packet later; any other error is final.
type Receiver interface {
	Receive(packet []byte) error
}

// ReceiverFunc makes a function a [Receiver].
type ReceiverFunc func(packet []byte) error

// Receive calls f.
func (f ReceiverFunc) Receive(packet []byte) error { return f(packet) }

// A Handler executes telecommands. It copies what it keeps of tc.Data. Its
// error becomes a failure report with the code that [CodeOf] gives.
type Handler interface {
	HandleTC(tc TC) error
}

// HandlerFunc makes a function a [Handler].
type HandlerFunc func(tc TC) error

// HandleTC calls f.
func (f HandlerFunc) HandleTC(tc TC) error { return f(tc) }

// A Commander queues telecommands that arise on board, and returns the
// reference that their verification reports will carry. It copies tc.Data.
// [ErrFull] means that the sender may try again later.
type Commander interface {
	Send(tc TC) (Ref, error)
}

// CommanderFunc makes a function a [Commander].
type CommanderFunc func(tc TC) (Ref, error)

// Send calls f.
func (f CommanderFunc) Send(tc TC) (Ref, error) { return f(tc) }

// A Reporter sends a component's telemetry. It supplies the APID, count and
// time, and copies the data. [App] is one.
type Reporter interface {
	Report(service, subtype uint8, data []byte)
	Raise(event Event)
}

// An Observer watches telemetry go by. It copies what it keeps of tm.Data,
// and leaves any reaction to its next tick.
type Observer interface {
	Observe(tm TM)
}

// ObserverFunc makes a function an [Observer].
type ObserverFunc func(tm TM)

// Observe calls f.
func (f ObserverFunc) Observe(tm TM) { f(tm) }

// A Ticker is a component that advances with steady time.
type Ticker interface {
	Tick(now Time)
}

// A Clock gives the on-board time, which ground can set, at a steady time.
// Where a Clock is optional, nil means that the two are equal.
type Clock interface {
	OnBoard(now Time) Time
}

// ParamID names a parameter of the on-board data pool.
type ParamID uint16

// A Pool gives the raw value of a parameter, or false if the parameter is
// unknown or stale.
type Pool interface {
	Param(id ParamID) (value int64, ok bool)
}
