// Package battery models a spacecraft's solar array and battery: what feeds the
// power conditioning and distribution unit (PCDU) of package pcdu.
//
// The array serves the load first. A surplus charges the battery, and once that
// is full is shunted; a shortfall, as in eclipse, comes from the battery. Its
// voltage follows its charge and sags under load, and an under-voltage output
// tells when to shed loads:
//
//	cell, err := battery.New(battery.Config{
//		Wh:   20,
//		Sun:  battery.Orbit(90*time.Minute, 0.6, 11),
//		Load: pcdu.DrawFunc(power.Power),
//	})
//	cell.Tick(now)
//
// Energy is conserved, and [Battery.Energy] accounts for all of it. The model
// has no temperature, ageing or self-discharge, and the converters between
// array, battery and load are ideal: count their losses in the load.
package battery
