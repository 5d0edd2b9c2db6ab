// Package hk is housekeeping (HK): the periodic reports of voltages,
// temperatures and states by which ground follows a spacecraft's health. It is
// service 3 of the Packet Utilisation Standard (PUS).
//
// A [Pool] holds the parameters, which procedures and monitors read too. A
// [Sampler] sends one report for each [Definition], which lists parameters and
// an interval, and is known by its structure identifier (SID).
//
//	pool, err := hk.NewPool(hk.Param{ID: 1, Name: "bus voltage", Read: millivolts})
//	sampler, err := hk.New(hk.Config{Pool: pool, Reports: app, Definitions: []hk.Definition{
//		{SID: 1, Interval: 10 * time.Second, Params: []pus.ParamID{1}},
//	}})
//	app.HandleService(hk.Service, sampler)
//	sampler.Tick(now)
//
// Ground silences a report without losing its definition through service 14:
// see [pus.DisablePackets].
//
// # PUS-C
//
// If the profile has [pus.Bodies], service 3 is that of ECSS-E-ST-70-41C. A list
// then runs item by item, and ground can also [Enable] and [Disable] a report, ask
// for it once, append to it and change its interval. The sampler also serves
// parameter management, service 20, in which ground reads any parameter and sets
// those that are Settable:
//
//	app.HandleService(hk.ParamService, sampler)
package hk
