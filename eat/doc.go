// Package eat is the event/action table: it sends a telecommand whenever a
// given application reports a given event. It is how a spacecraft reacts to a
// failure while nobody on the ground is listening, typically by starting a
// recovery procedure. Ground maintains the table through service 19 of the
// Packet Utilisation Standard (PUS).
//
// Wire a [Table] in three places, and tick it:
//
//	table, err := eat.New(eat.Config{Commands: commands, Reports: app, Entries: entries})
//	hub.Subscribe(table)                  // it watches the telemetry
//	app.HandleService(eat.Service, table) // it obeys service 19
//	table.Tick(now)                       // it sends the actions
//
// # Autonomy
//
// Herschel and Planck run either Autonomous Fail Operational ([AFO]), where the
// mission carries on if it can, or Autonomous Fail Safe ([AFS]), where most
// recoveries are left to ground. An entry's [Handling] says in which it acts. A
// mission without that distinction can ignore both.
//
// # Parameter passing
//
// With [Entry.PassParams], the 64 bits of the event's Params replace the last
// eight bytes of the action's data, so the action must end in a placeholder. In
// TC(18,3), which starts a procedure, those bytes are the value of the last
// 64-bit parameter.
//
// # PUS-C
//
// If the profile has [pus.Bodies], service 19 is that of ECSS-E-ST-70-41C, and the
// same builders serve. A list then runs item by item, an enabled entry cannot be
// deleted, and [Clear] also stops the table, until [Start].
package eat
