package thermal

// Herschel returns a loop for each unit that the procedures of TN-1072 mark on
// Herschel. A loop's ID is its unit's code. The documents give no temperatures,
// so the bands are our choice. Complete it with Reports, Temperature and Heater.
func Herschel() Config {
	return loopsFrom(0x0309, "PACS BOLC", "PACS DEC-MEC", "PACS DPU/SPU",
		"HIFI WOV", "HIFI HRV", "HIFI WEV", "HIFI WOH", "HIFI WEH", "HIFI HRH", "HIFI LCU", "HIFI IFV", "HIFI LSU", "HIFI FCU")
}

// Planck is as [Herschel], for Planck.
func Planck() Config {
	return loopsFrom(0x0304, "HFI DPU1", "HFI DPU2", "HFI REU", "HFI CCU/CEU", "HFI CAU", "HFI CRU", "HFI PAU")
}

func loopsFrom(first uint16, names ...string) (c Config) {
	for i, name := range names {
		unit := first + uint16(i)
		c.Loops = append(c.Loops, Loop{
			ID: unit, Name: name, Units: []uint16{unit},
			On: Band{10, 14}, Off: Band{-15, -11}, Thermostat: Band{-20, -16}, Safe: Band{-25, 45},
		})
	}
	return c
}
