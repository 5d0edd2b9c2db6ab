// Package obcp runs on-board control procedures (OBCPs): command sequences that
// the spacecraft executes by itself, started by ground, by the timeline or by an
// event. It is service 18 of the Packet Utilisation Standard (PUS).
//
// A [Procedure] is straight-line Go that sends commands and waits, through a
// [Proc], in the engine's time:
//
//	func(p *obcp.Proc) {
//		p.Send(pcdu.Off(7))
//		p.Wait(10 * time.Second)
//		p.Send(pcdu.On(7))
//	}
//
// Procedures are coroutines. They run only inside [Engine.Tick], one at a time
// and in the order they were started, so a run is repeatable and needs no locks.
// The price is that one which never yields, by a wait or any other call of its
// Proc, hangs Tick.
//
// As SP-0209 GEF-167 requires, a procedure stops only when it reaches its end,
// stops itself, meets a run-time error (a panic, [Proc.Fail] or its time-out), is
// stopped alone or with the whole service, or the processor is reset. §3.4.2 adds
// one cause: the subschedule that started it is held ([Engine.StopOwned]).
//
// Ground can also upload a procedure, which a [Loader] turns into Go. The default
// form is a [Script] of timed commands.
//
// # PUS-C
//
// If the profile has [pus.Bodies], service 18 is that of ECSS-E-ST-70-41C, and the same
// builders serve. Its procedure ID is a fixed string, which we fill with the four
// hexadecimal digits of the [ID]. A request may give the procedure's name in their place,
// if [pus.Bodies].Procedure leaves room for it.
package obcp
