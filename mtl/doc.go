// Package mtl is the mission timeline (MTL): a store of telecommands, each
// released when the on-board time reaches its time tag. It is how a spacecraft
// follows its plan between contacts with ground, which maintains it through
// service 11 of the Packet Utilisation Standard (PUS).
//
//	timeline, err := mtl.New(mtl.Config{Commands: commands, Reports: app})
//	app.HandleService(mtl.Service, timeline)
//	err = timeline.Insert(at, 1, tc)
//	timeline.Start()
//	timeline.Tick(now)
//
// Commands with the same tag go out in the order they were inserted.
//
// # Subschedules
//
// Each command belongs to a numbered subschedule, so that a recovery can hold
// back one instrument's commands and leave the rest. Those below 256 are
// permanent, and enabled whenever the timeline starts. The others are transient:
// they start disabled, and one missed command disables them again, so that an
// instrument never gets the tail of a sequence without its head (SP-0209
// §2.2.2.2). Release can also be disabled by destination, that is by
// application process identifier (APID).
//
// A stopped timeline keeps all its commands. In a running one, a command that
// falls due meets the first of these that applies:
//
//	The command             Event          Permanent      Transient
//	is disabled             EventSkipped   discarded      discarded
//	is corrupt              EventCorrupt   discarded      discarded; subschedule disabled
//	has an unknown APID     EventRefused   discarded      discarded; subschedule disabled
//	is more than 1 s late   EventOverdue   sent late      discarded; subschedule disabled
//	finds Commands full     none           kept, and those behind it wait
//	is refused for good     EventRefused   discarded      discarded; subschedule disabled
//
// # Up to delivery
//
// A released command may still wait for its destination. If Config.Commands is a
// [pus.EscortCommander], as a router's port is, the rules above hold until it is
// taken. One that is disabled or stopped while it waits is withdrawn, with
// EventSkipped and the router's failure report; one that grows late or is refused
// meets the same fate as in store. A stored command that disables or stops
// withdraws none that was released before it.
//
// # PUS-C
//
// If the profile has [pus.Bodies], service 11 is that of ECSS-E-ST-70-41C. The same
// builders serve, and a [Target] names commands as the standard does. Its rules differ:
//
//   - Every subschedule starts disabled, also after [Clear], and starting the
//     timeline changes none.
//   - A command that falls due while the timeline is stopped is discarded, with
//     EventSkipped.
//   - A request may not put a time tag before the last tick plus Config.Margin.
//   - A released command keeps its source.
//   - A list runs item by item.
//
// # Time
//
// Tags are on-board time. Setting the clock forwards makes the commands that it
// passes overdue, as does a tag that was already past when it was inserted.
// Setting it back delays those that remain, and repeats none. Tick at least once
// a second, or at the time that [Timeline.Next] gives.
package mtl
