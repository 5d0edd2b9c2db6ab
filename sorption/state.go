package sorption

// State is a cooler at the end of a step. The names in brackets are MA-002's sensors.
type State struct {
	Beds [Beds]BedState // (T20 to T25, the shells' T15, T16, T26 to T29, and P1 to P6)

	HighPa      float64 // ballast tank (P7)
	TankK       float64 // (T13, T14)
	LowPa       float64 // return manifold and storage bed (P8)
	StorageK    float64 // (T17, T18)
	StorageFill float64

	// PrecoolerK is PC1, PC2, PC3A, PC3B and PC3C (T12 down to T8).
	PrecoolerK [5]float64
	// PrecoolerW is the heat that each of the three shields takes away.
	PrecoolerW [3]float64
	RadiatorW  float64 // heat that the radiator takes away
	RadiatorK  float64 // under the beds, which swings about the environment's

	FilterK   float64
	JTK       float64 // outlet side of the valve (T7, T30)
	LVHX1K    float64 // (T1, T2)
	LVHX2K    float64 // its wall (T3, T4)
	StageK    float64 // (T5, T6)
	ColdEndPa float64
	LiquidKg  [2]float64 // in LVHX1 and LVHX2

	FlowKgS  float64 // through the valve
	Plug     float64 // share of the valve that is blocked
	LeakedKg float64 // lost to space since the start
	// HeatLiftW is the load, heaters included, that would hold the cold end as it
	// is. Lift that the loads do not use makes liquid, which in the end spills.
	HeatLiftW float64
}

// State returns the cooler as the last step left it.
func (c *Cooler) State() (s State) {
	for i := range c.beds {
		c.beds[i].describe(&s.Beds[i])
	}
	pc, e := &c.env.PrecoolerK, &c.cold
	s.HighPa, s.TankK, s.LowPa = c.highPa, c.env.RadiatorK, c.lowPa
	s.StorageK, s.StorageFill = c.storage.tempK, c.storage.fill()
	s.PrecoolerW, s.RadiatorW = c.pipes.loadW, c.radiatorW
	w := s.PrecoolerW[2]
	s.PrecoolerK = [5]float64{pc[0], pc[1], pc[2] + pc3aKW*w, pc[2] + pc3bKW*w, pc[2]}
	s.FilterK, s.JTK, s.StageK = e.filter.tempK, e.jt.tempK, e.stage.tempK
	s.LVHX1K, s.LVHX2K, s.ColdEndPa = e.lvhx1.tempK, e.lvhx2.tempK+e.wallShare*(e.stage.tempK-e.lvhx2.tempK), e.pressurePa
	s.LiquidKg = [2]float64{e.lvhx1.liquidKg, e.lvhx2.liquidKg}
	s.FlowKgS, s.Plug, s.HeatLiftW = c.flowKgS, e.plug, e.liftW
	s.RadiatorK, s.LeakedKg = c.env.RadiatorK+c.panel.aboveK, c.leakedKg
	return s
}

// HydrogenKg adds up the hydrogen in every part. It stays at [Config.HydrogenKg],
// less [State.LeakedKg].
func (c *Cooler) HydrogenKg() float64 {
	kg := c.storage.heldKg() + c.tankKg + c.cold.vapourKg + c.cold.liquidKg()
	for i := range c.beds {
		kg += c.beds[i].heldKg()
	}
	return kg
}

// Energy is a cooler's books. Between any two readings, the heat put in less the
// heat rejected is the rise in StoredJ.
type Energy struct {
	InJ       float64 // from heaters and instruments since the start
	RejectedJ float64 // to the radiator and the shields, or with leaking gas, since the start
	StoredJ   float64 // in every part now, from an arbitrary zero
}

// Energy returns the books.
func (c *Cooler) Energy() Energy {
	// The warm parts count hydrogen's enthalpy as warmCp·T, the cold end as the table does.
	offset := warmCp*c.env.RadiatorK - c.pipes.returnJKg[0]
	stored := c.storage.energyJ() + c.tankKg*warmCp*c.env.RadiatorK +
		c.cold.energyJ() + offset*(c.cold.vapourKg+c.cold.liquidKg())
	for i := range c.beds {
		stored += c.beds[i].energyJ()
	}
	return Energy{c.inJ, c.rejectedJ, stored}
}
