package pus

import (
	"cmp"
	"fmt"

	"github.com/lagrange/lagrange/internal/absent"
)

const (
	serviceVerification = 1
	serviceHousekeeping = 3
	serviceEvent        = 5
	serviceFunction     = 8
	serviceFilter       = 14
	serviceTest         = 17
)

// AppConfig configures an [App].
type AppConfig struct {
	// Profile is the layout of the packets. The default is [HerschelPlanck].
	Profile Profile
	// APID is the origin of the application's telemetry.
	APID APID
	// CommandAPID is the address of its telecommands, if that is not APID, as
	// on the redundant side of a Herschel or Planck instrument.
	CommandAPID APID
	// Out takes the encoded telemetry. It is required.
	Out Receiver
	// Clock, if set, gives the time stamps.
	Clock Clock
	// MaxDisabled limits how many packet kinds can be disabled, and how many events.
	// The default is 128.
	MaxDisabled int
	// HasEvent, if set, says which event IDs exist, so that a request to enable or
	// disable any other fails.
	HasEvent func(id uint16) bool
	// OnFailure, if set, is told the error behind each failure report, of which
	// the report holds only the code.
	OnFailure func(ref Ref, err error)
}

// App is the packet face of one application process. It checks the
// telecommands it receives, hands each to a [Handler], and reports the outcome
// (service 1). It numbers, stamps and encodes the telemetry and events (service
// 5) of the components behind it. It answers packet enable and disable (service
// 14) and the connection test (service 17) itself.
//
// Under the bodies of PUS-C ([Profile.Bodies]) it answers service 5 in place of 14,
// whose numbers mean something else there. A report that answers a telecommand
// has that command's source as its destination, and TM(1,9) is never sent.
//
// Tick it before the components that report through it. It is not safe for
// concurrent use.
type App struct {
	cfg       AppConfig
	now       Time
	services  map[uint8]Handler
	functions map[activityKey]Handler

	// current is the telecommand being handled, until it is acknowledged.
	current        TC
	unacknowledged bool
	requester      Source // of the telecommand being handled, or zero

	counts     []apidCount
	typeCounts map[typeKey]uint16
	events     [Alarm + 1]uint16
	disabled   []PacketKind
	silenced   []uint16 // the disabled events, in order
	known      []uint32 // the keys of the kinds met so far, in order
	lastKnown  uint32   // the latest, which is mostly the next too
	dropped    uint64
	packet     []byte
	event      []byte
	report     [16]byte
}

type activityKey struct {
	function, activity uint8
	all                bool
}

// NewApp returns an application with no handlers.
func NewApp(cfg AppConfig) (*App, error) {
	cfg.Profile = cmp.Or(cfg.Profile, HerschelPlanck())
	cfg.CommandAPID = cmp.Or(cfg.CommandAPID, cfg.APID)
	cfg.MaxDisabled = cmp.Or(cfg.MaxDisabled, 128)
	if err := cfg.Profile.Validate(); err != nil {
		return nil, err
	}
	switch {
	case !cfg.Profile.hasPUS():
		return nil, fmt.Errorf("pus: %w: an application needs a profile with PUS headers", ErrConfig)
	case cfg.Profile.MaxTMData() < eventFields+int(cfg.Profile.Widths().event()):
		return nil, fmt.Errorf("pus: %w: MaxTM %d leaves no room for an event", ErrConfig, cfg.Profile.MaxTM)
	case max(cfg.APID, cfg.CommandAPID) >= IdleAPID:
		return nil, fmt.Errorf("pus: %w: APID %v, want below %v", ErrConfig, max(cfg.APID, cfg.CommandAPID), IdleAPID)
	case cfg.Out == nil:
		return nil, fmt.Errorf("pus: %w: Out is nil", ErrConfig)
	case cfg.MaxDisabled < 0:
		return nil, fmt.Errorf("pus: %w: MaxDisabled %d, want 0 or more", ErrConfig, cfg.MaxDisabled)
	}
	a := &App{cfg: cfg, functions: map[activityKey]Handler{}, typeCounts: map[typeKey]uint16{}}
	a.services = map[uint8]Handler{serviceTest: HandlerFunc(a.handleTest)}
	if cfg.Profile.Tailored() {
		a.services[serviceEvent] = HandlerFunc(a.handleEvents)
	} else {
		a.services[serviceFilter] = HandlerFunc(a.handleFilter)
	}
	return a, nil
}

// HandleService gives h every telecommand of a service, in place of any
// earlier handler.
func (a *App) HandleService(service uint8, h Handler) { a.services[service] = absent.Nil(h) }

// HandleFunction gives h every TC(8,4) of a function, in preference to a
// handler of service 8.
func (a *App) HandleFunction(function uint8, h Handler) {
	a.functions[activityKey{function: function, all: true}] = absent.Nil(h)
}

// HandleActivity gives h one activity of a function, in preference to a handler
// of the whole function.
func (a *App) HandleActivity(function, activity uint8, h Handler) {
	a.functions[activityKey{function: function, activity: activity}] = absent.Nil(h)
}

// APID returns the origin of the application's telemetry.
func (a *App) APID() APID { return a.cfg.APID }

// Tick sets the time of the telemetry that follows.
func (a *App) Tick(now Time) { a.now = now }

// Reset does what a restart does: the counters return to zero and every packet
// kind and event is enabled. The handlers stay.
func (a *App) Reset() {
	a.counts, a.disabled, a.silenced = a.counts[:0], a.disabled[:0], nil
	clear(a.typeCounts)
	clear(a.events[:])
}

// Receive executes one telecommand. The outcome goes out as telemetry, so the
// error is always nil.
//
// An error from the handler is reported as [Failure] says. Acceptance and start
// are reported just before the handler's own first packet, or when it returns;
// a handler therefore checks its data before it sends anything.
//
// Under the bodies of PUS-C, an error with a code that comes before any packet is a
// failure to start, TM(1,4), as is each bad item of [EachItem].
func (a *App) Receive(packet []byte) error {
	tc, err := a.cfg.Profile.DecodeTC(packet)
	if err == nil && tc.APID != a.cfg.CommandAPID {
		err = fmt.Errorf("pus: %w: %v, want %v", ErrAPID, tc.APID, a.cfg.CommandAPID)
	}
	if err != nil {
		a.fail(Verification{Stage: Rejected, Ref: RefOf(packet), Source: a.cfg.Profile.sourceOf(packet)}, err)
		return nil
	}
	outer := a.requester
	a.current, a.unacknowledged, a.requester = tc, true, tc.Source
	a.conclude(tc, a.dispatch(tc))
	a.requester = outer
	return nil
}

func (a *App) dispatch(tc TC) error {
	function, activity := uint8(0), uint8(0)
	if tc.Is(serviceFunction, 4) && len(tc.Data) >= 2 {
		function, activity = tc.Data[0], tc.Data[1]
		if h := a.functions[activityKey{function: function, activity: activity}]; h != nil {
			return h.HandleTC(tc)
		}
		if h := a.functions[activityKey{function: function, all: true}]; h != nil {
			return h.HandleTC(tc)
		}
	}
	if h := a.services[tc.Service]; h != nil {
		return h.HandleTC(tc)
	}
	if tc.Service != serviceFunction || len(a.functions) == 0 {
		return fmt.Errorf("pus: %w: %v has no service %d", ErrService, tc.APID, tc.Service)
	}
	if _, _, _, err := tc.Activity(); err != nil {
		return err
	}
	return fmt.Errorf("pus: %w: %v has no function %d with activity %d", ErrData, tc.APID, function, activity)
}

func parseTest(tc TC) error {
	if tc.Subtype != 1 {
		return fmt.Errorf("pus: %w: TC(17,%d), want TC(17,1)", ErrSubtype, tc.Subtype)
	}
	f := tc.Fields()
	if err := f.End(); err != nil {
		return fmt.Errorf("pus: %v: %w", tc, err)
	}
	return nil
}

func (a *App) handleTest(tc TC) error {
	err := parseTest(tc)
	if err == nil {
		a.Report(serviceTest, 2, nil)
	}
	return err
}
