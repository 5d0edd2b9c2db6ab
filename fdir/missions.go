package fdir

// Detections of [Herschel] and [Planck] that other components deal with. Such a
// component asks [Manager.Permits] before it recovers.
const (
	BusFailure    DetectionID = 1 // the data link layer of the 1553 bus
	HeaterFailure DetectionID = 2 // a heater loop; event 114 of APID 0x010 reports it
)

// SP-0209 names the units and the kinds of failure. The numbers, the thresholds
// and the modes in which each unit is off are our choice.
const (
	groundOutage DetectionID = iota + 3
	cdmuMemory
	accMemory
	radioChain
	powerChain
	attitudeChain
	firstUnitFailure DetectionID = 0x100 // plus the unit's ID
)

const (
	transponder UnitID = iota + 1
	amplifier
	powerInterface
	camera
	starTracker
	sunSensor
	rateSensor
	thrusters
	wheels
	cryostatControl
)

// Herschel returns the configuration of the three-axis stabilised observatory.
// Complete it with Reports, Actions and, to skip the launch, Start.
func Herschel() Config {
	return mission("herschel", LGAPlusZ, LGAMinusZ,
		Unit{ID: rateSensor, Name: "gyroscope", Computer: ACC, OffIn: []Mode{Launch}},
		Unit{ID: wheels, Name: "reaction wheels", Computer: ACC, OffIn: []Mode{Launch, SunAcquisition, Survival}},
		Unit{ID: cryostatControl, Name: "cryostat control unit", OffIn: []Mode{Survival}})
}

// Planck returns the configuration of the spinning surveyor, to be completed
// like that of [Herschel].
func Planck() Config {
	c := mission("planck", LGAMinusX, LGABothZ,
		Unit{ID: rateSensor, Name: "rate sensor", Computer: ACC, OffIn: []Mode{Launch}})
	c.MomentumCorrection = true
	return c
}

func mission(name string, main, rear Antenna, own ...Unit) Config {
	const (
		always = InAFS | InLaunch | InSurvival
		radio  = ChainID(iota)
		power
		attitude
	)
	c := Config{
		Name: name,
		Units: append([]Unit{
			{ID: transponder, Name: "transponder"},
			{ID: amplifier, Name: "transmit amplifier", OffIn: []Mode{Launch}},
			{ID: powerInterface, Name: "power unit interface"},
			{ID: camera, Name: "monitoring camera", Single: true, AtSeparation: true,
				OffIn: []Mode{Launch, SunAcquisition, Nominal, EarthAcquisition, Survival}},
			{ID: starTracker, Name: "star tracker", Computer: ACC, OffIn: []Mode{Launch, SunAcquisition, Survival}},
			{ID: sunSensor, Name: "sun sensor", Computer: ACC, OffIn: []Mode{Launch}},
			{ID: thrusters, Name: "thrusters", Computer: ACC, OffIn: []Mode{Launch}},
		}, own...),
		Detections: []Detection{
			{ID: BusFailure, Name: "bus failure", Level: Level1b, Also: always},
			{ID: HeaterFailure, Name: "heater failure", Level: Level1a, Also: always, APID: 0x010, Event: 114},
			{ID: groundOutage, Name: "ground outage", Level: Level2, Also: InAFS | InSurvival},
			{ID: cdmuMemory, Name: "CDMU memory error", Threshold: 10, Also: always, Recovery: Recovery{Alarm: CDMUFault}},
			{ID: accMemory, Name: "ACC memory error", Computer: ACC, Threshold: 10, Also: always, Recovery: Recovery{Alarm: ACCFault}},
			{ID: radioChain, Name: "radio anomaly", Level: Level2, Recovery: Recovery{Chain: radio}},
			{ID: powerChain, Name: "power supply anomaly", Level: Level2, Recovery: Recovery{Chain: power}},
			{ID: attitudeChain, Name: "pointing anomaly", Level: Level2, Computer: ACC,
				Modes: []Mode{SunAcquisition, Nominal, EarthAcquisition, Survival}, Recovery: Recovery{Chain: attitude, Alarm: ACCFault}},
		},
		Outage: Outage{Detection: groundOutage, Units: []UnitID{transponder, amplifier}},
	}
	c.Modes, c.SeparationLink = entrySettings(main, rear)
	var attitudeUnits []UnitID
	for _, u := range c.Units {
		if u.Single {
			continue
		}
		d := Detection{
			ID: firstUnitFailure + DetectionID(u.ID), Name: u.Name + " failure",
			Level: Level1a, Computer: u.Computer, Recovery: Recovery{Unit: u.ID},
		}
		if u.Computer == ACC {
			attitudeUnits, d.Recovery.Escalate = append(attitudeUnits, u.ID), attitudeChain
		}
		c.Detections = append(c.Detections, d)
	}
	c.Chains = []Chain{
		{ID: radio, Name: "radio", Units: []UnitID{transponder, amplifier}},
		{ID: power, Name: "power supply", Units: []UnitID{powerInterface}},
		{ID: attitude, Name: "positioning", Units: attitudeUnits},
	}
	return c
}

// entrySettings follows SP-0209 Figures 2.3.3, 2.3.4 and 3.3.5. The two
// spacecraft differ only in their low-gain antennas.
func entrySettings(main, rear Antenna) (modes map[Mode]Settings, separation Link) {
	const (
		tcLow, tcNominal         = 125, 4000
		tmLow1, tmLow2, tmMedium = 500, 5000, 150_000
	)
	earth := Link{MGA, main, MGA, tcNominal, tmMedium}
	return map[Mode]Settings{
		Launch:           {Link: Link{main, MGA, main, tcLow, 0}, ACMS: ACMSStandby},
		SunAcquisition:   {Link: Link{main, MGA, main, tcLow, tmLow1}, ACMS: ACMSSunAcquisition, Autonomy: AFS, Payload: true},
		Nominal:          {Link: earth, ACMS: ACMSNormal, Autonomy: AFO, Timeline: true},
		EarthAcquisition: {Link: earth, ACMS: ACMSNormal, Autonomy: AFS, Payload: true},
		Survival:         {Link: Link{main, rear, main, tcLow, tmLow1}, ACMS: ACMSSunAcquisition, Autonomy: AFS, Payload: true},
	}, Link{main, rear, main, tcNominal, tmLow2}
}
