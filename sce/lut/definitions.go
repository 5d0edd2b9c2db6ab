package lut

import (
	"strconv"

	"github.com/lagrange/lagrange/sce/internal/cernox"
	"github.com/lagrange/lagrange/sce/sensor"
)

// Encoding says how a word holds its value.
type Encoding uint8

// The encodings.
const (
	Unsigned   Encoding = iota // a number of steps
	Signed                     // a number of steps, in two's complement
	Hex                        // an address or a set of bits
	Count                      // an ADC count of a sensor
	CountDelta                 // the difference of two such counts
)

// Format says what a word means.
type Format struct {
	Encoding Encoding
	Unit     string         // of the engineering value; empty for a pure number
	Steps    float64        // steps to the unit; 0 for Count and CountDelta
	Channel  sensor.Channel // the sensor, for Count and CountDelta
}

type definition struct {
	name string
	Format
	flight [2]float64 // nominal, redundant
}

var (
	number   = steps(1, "")
	hex      = Format{Encoding: Hex, Steps: 1}
	watts    = steps(10, "W")
	seconds  = steps(2, "s")
	kelvin   = steps(1, "K")
	volts    = steps(10, "V")
	ohms     = steps(100, "Ohm")
	milliamp = steps(1e3, "A")
	gain     = steps(1e4, "A")
)

func steps(n float64, unit string) Format { return Format{Unit: unit, Steps: n} }

func count(c sensor.Channel) Format { return Format{Encoding: Count, Unit: c.Unit(), Channel: c} }

type definitionList [Size]definition

// one defines a word with the same flight value on both coolers.
func (l *definitionList) one(w Word, name string, f Format, both float64) {
	l.sides(w, name, f, both, both)
}

func (l *definitionList) sides(w Word, name string, f Format, nominal, redundant float64) {
	l[w] = definition{name, f, [2]float64{nominal, redundant}}
}

// run defines n words, named NAME, NAME+1 and so on.
func (l *definitionList) run(w Word, n int, name string, f Format, nominal, redundant float64) {
	l.sides(w, name, f, nominal, redundant)
	for i := 1; i < n; i++ {
		l.sides(w.At(i), name+"+"+strconv.Itoa(i), f, nominal, redundant)
	}
}

// definitions holds MA-002 Table A1-1 and the flight values of §A1.2.
var definitions = func() *definitionList {
	l := new(definitionList)
	l.software()
	l.powersAndTimes()
	l.healthAndRegeneration()
	l.runMode()
	l.faults()
	l.pid()
	l.heaters()
	l.calibrations()
	return l
}()

func (l *definitionList) software() {
	const on = BootTests | InitTests | CheckCooler | CheckElectronics | CheckHeaters |
		CheckADC | CheckSensors | AutoStartup | AutoRemoveBed
	l.one(AutoFunctions, "SW_AUTO_FUNCTIONS", hex, float64(on))
	l.one(SoftwareAddress, "SW_ASW_ADR", hex, 0x80050000)
	l.one(Checksum1Address, "SW_CHECKSUM_1_ADR", hex, 0x80030000)
	l.one(ChecksumNAddress, "SW_CHECKSUM_N_ADR", hex, 0x80070000)
	l.one(TimerTestTime, "SW_TEST_EXT_TIMER_LENGTH", seconds, 1)
	l.one(FPGATimerTestTime, "SW_TEST_FPGA_TIMER_LENGTH", steps(2, "ns"), 62.5)
	l.run(TemperatureSamples, 29, "SENSORS_MEAN_T", number, 30, 30)
	l.run(PressureSamples, 8, "SENSORS_MEAN_P", number, 30, 30)
	l.run(ReferenceSamples, 4, "SENSORS_MEAN_TEST", number, 30, 30)
	l.one(DiscardedSamples, "SENSORS_TRESEHOLD", number, 5)
}

func (l *definitionList) powersAndTimes() {
	l.run(HeatupPower, 6, "POWER_HEATUP_BEDS", watts, 100, 134)
	l.run(DesorbPower, 6, "POWER_DESORB_BED", watts, 160, 130)
	l.run(StartupHeatupPower, 6, "POWER_HEATUP_BEDS_STARTUP", watts, 100, 134)
	l.run(StartupDesorbPower, 6, "POWER_DESORB_BEDS_STARTUP", watts, 160, 130)
	l.one(StoragePower, "POWER_LPSB", steps(100, "W"), 1.35)
	l.sides(CycleTime, "TIME_CYCLE_NORMAL", seconds, 1050, 940)
	l.run(GasGapOnDelay, 6, "TIME_GASGAP_ON_BEDS", seconds, 0, 0)
	l.run(GasGapOffLead, 6, "TIME_GASGAP_OFF_BEDS", seconds, 60, 60)
}

func (l *definitionList) healthAndRegeneration() {
	l.one(HealthPressureRise, "HEALTHCHECK_DELTA_P_LP", Format{Encoding: CountDelta, Unit: "bar", Channel: sensor.P8}, 0.001)
	l.one(HealthTimeLimit, "HEALTHCHECK_TIME_LIMIT", seconds, 120)
	// Ground sets this word before each health check; 310 K is from Table 8-29.
	l.one(HealthStorageTemperature, "HEALTHCHECK_TLPSB", count(sensor.T17), 310)
	l.one(HealthMaxPower, "HEALTHCHECK_MAX_POWER", watts, 130)
	l.one(HealthMinPower, "HEALTHCHECK_MIN_POWER", watts, 5)
	l.one(HealthBedTemperature, "HEALTHCHECK_TBED_LIMIT", kelvin, 305)
	l.one(HealthBedPressure, "HEALTHCHECK_PBED_LIMIT", count(sensor.P1), 1.38)
	l.one(HealthColdRise, "HEALTHCHECK_DELTAT_COLD", steps(10, "K"), 0.5)
	l.one(HealthColdTimeLimit, "HEALTHCHECK_TIME_LIMIT_COLD", seconds, 2)
	l.one(RegenPower, "REGENERATION_POWER", watts, 150)
	l.one(RegenTemperature, "REGENERATION_TEMPERATURE", kelvin, 350)
	l.one(RegenMaxPressure, "REGENERATION_MAX_PRESSURE", count(sensor.P7), 5)
	l.one(RegenTime, "REGENERATION_TIME", seconds, 180)
	l.one(RegenMaxTime, "REGENERATION_MAX_TIME", seconds, 72000)
	l.one(RegenGasGapTemperature, "REGENERATION_GGON_TEMPERATURE", kelvin, 320)
	l.one(RegenBand, "REGENERATION_DELTAT", kelvin, 2)
}

func (l *definitionList) runMode() {
	p7, t7, t30 := count(sensor.P7), count(sensor.T7), count(sensor.T30)
	l.one(StartupDesorbPressure, "STARTUP_TIME_ADJUST_MDP", count(sensor.P1), 34.5)
	l.one(StartupDesorbTemperature, "STARTUP_TIME_ADJUST_MDT", kelvin, 460)
	l.one(StartupHeatupTemperature, "STARTUP_TIME_ADJUST_MHT", kelvin, 420)
	l.one(StartupFirstTimeout, "STARTUP_TIME_ADJUST_MCTFIRST", seconds, 390)
	l.one(StartupNextTimeout, "STARTUP_TIME_ADJUST_MCTNEXT", seconds, 1200)
	l.one(DefrostEnterPressure, "STARTUP_ENTER_DEFROST_MTP", p7, 54)
	l.one(DefrostEnterT7, "STARTUP_ENTER_DEFROST_MJT_T7", t7, 100)
	l.one(DefrostEnterT30, "STARTUP_ENTER_DEFROST_MJT_T30", t30, 100)
	l.one(DefrostEnterFlow, "STARTUP_ENTER_DEFROST_FLOW", number, 65535)
	l.one(DefrostTimeout, "STARTUP_EXIT_DEFROST_TIME", seconds, 1000)
	l.one(DefrostExitT7, "STARTUP_EXIT_DEFROST_MJT_T7", t7, 80)
	l.one(DefrostExitT30, "STARTUP_EXIT_DEFROST_MJT_T30", t30, 80)
	l.one(NormalEnterT7, "STARTUP_ENTER_NORMAL_MCONJT_T7", t7, 22)
	l.one(NormalEnterT30, "STARTUP_ENTER_NORMAL_MCONJT_T30", t30, 22)
	l.sides(NormalEnterMinPressure, "STARTUP_ENTER_NORMAL_MINCONJT", p7, 27.3, 28.3)
	l.sides(NormalEnterMaxPressure, "STARTUP_ENTER_NORMAL_MAXCONJT", p7, 35.5, 36.5)
	l.sides(NormalExitMinPressure, "NORMAL_ENTER_STARTUP_MINNTP", p7, 25.5, 26.5)
	l.sides(NormalExitMaxPressure, "NORMAL_ENTER_STARTUP_MAXNTP", p7, 36.2, 37.2)
	l.one(NormalExitBedTemperature, "NORMAL_ENTER_STARTUP_MNCET", kelvin, 480)
	l.one(NormalExitT7, "NORMAL_ENTER_STARTUP_MNJT_T7", t7, 23)
	l.one(NormalExitT30, "NORMAL_ENTER_STARTUP_MNJT_T30", t30, 23)
	l.one(StorageHighTemperature, "STARTUP_LPSB_HIGH_TEMPERATURE_LIMIT", count(sensor.T18), 296)
	l.one(StorageLowTemperature, "STARTUP_LPSB_LOW_TEMPERATURE_LIMIT", count(sensor.T18), 295)
	l.one(StartupSharePressure, "STARTUP_HPST_PRESSURE_LIMIT", p7, 28)
	l.one(StorageBackupDuty, "NORMAL_H8_RATE_IF_H7_BAD", steps(1, "%"), 5)
}

func (l *definitionList) faults() {
	l.one(MaxBedTemperature, "FAULT_COND_BED_TEMPERATURE_LIMIT", kelvin, 525)
	l.one(MaxBedPressure, "FAULT_COND_BED_PRESSURE_LIMIT", count(sensor.P1), 54.1)
	l.one(MaxStorageTemperature, "FAULT_COND_LPSB_TEMPERATURE_LIMIT", count(sensor.T17), 350)
	l.one(DefaultShellTemperature, "FAULT_COND_PRT_TEMPERATURE_DEFAULT", count(sensor.T15), 270)
	l.one(DefaultJTTemperature, "FAULT_COND_JT_TEMPERATURE_DEFAULT", count(sensor.T30), 23)
	l.one(BadBedCoolTemperature, "BAD_BED_DETECT_COOL_TEMP_LIMIT", kelvin, 330)
	l.one(BadBedCoolPressure, "BAD_BED_DETECT_COOL_PRESSURE_LIMIT", count(sensor.P1), 7.58)
	l.one(BadBedHeatupTemperature, "BAD_BED_DETECT_HEATUP_TEMP_LIMIT", kelvin, 330)
	l.one(BadBedHeatupPressure, "BAD_BED_DETECT_HEATUP_PRESSURE_LIMIT", count(sensor.P1), 7.58)
	l.one(BadBedMinPhase, "BAD_BED_DETECT_CYCLE_PERIOD", seconds, 390)
	l.one(Default28V, "FAULT_ELECTRONIC_28V_DEFAULT", volts, 27.5)
	l.one(Max28V, "FAULT_ELECTRONIC_28V_UP_LIMIT", volts, 32)
	l.one(Min28V, "FAULT_ELECTRONIC_28V_LOW_LIMIT", volts, 25)
	l.one(Max12V, "FAULT_ELECTRONIC_12V_UP_LIMIT", volts, 13)
	l.one(Min12V, "FAULT_ELECTRONIC_12V_LOW_LIMIT", volts, 11)
	l.one(Bad12VTime, "FAULT_ELECTRONIC_12V_TIME", seconds, 120)
	l.one(ElectronicsWarning, "FAULT_ELECTRONIC_TEMP_FIRST", count(sensor.TE1), 333)
	l.one(ElectronicsShutdown, "FAULT_ELECTRONIC_TEMP_SECOND", count(sensor.TE1), 353)
	l.one(ADCReference, "FAULT_ELECTRONIC_ADC_REF", number, 60800)
	l.one(ADCTolerance, "FAULT_ELECTRONIC_ADC_DELTA", number, 250)
	l.one(GasGapOnCurrent, "FAULT_HEATERS_H2I_ON", count(sensor.IH21), 0.5)
	l.one(GasGapOffCurrent, "FAULT_HEATERS_H2I_OFF", count(sensor.IH21), 0.1)
	l.one(H7CurrentTolerance, "FAULT_HEATERS_H7", milliamp, 0.1)
	l.one(H31CurrentTolerance, "FAULT_HEATERS_H31", milliamp, 0.1)
	l.one(H8StuckTemperature, "FAULT_HEATERS_H8", count(sensor.T17), 320)
	l.one(JTHeaterStuckT7, "FAULT_HEATERS_H34_H35_T_UP_T7", count(sensor.T7), 110)
	l.one(JTHeaterStuckT30, "FAULT_HEATERS_H34_H35_T_UP_T30", count(sensor.T30), 110)
	l.one(JTHeaterRise, "FAULT_HEATERS_H34_H35_DELTA_T", kelvin, 25)
	l.one(JTHeaterRiseTime, "FAULT_HEATERS_H34_H35_RISE_TIME", seconds, 180)
}

func (l *definitionList) pid() {
	l.one(SetpointT5, "PID_SETPOINT_T5", count(sensor.T5), 18.05)
	l.one(SetpointT6, "PID_SETPOINT_T6", count(sensor.T6), 18.05)
	l.one(PIDProportional, "PID_P", steps(10, ""), 500)
	l.one(PIDIntegral, "PID_I", steps(100, ""), 15)
	l.one(PIDDerivative, "PID_D", steps(10, ""), 0)
	l.one(PIDPeriod, "PID_RATE", seconds, 1)
	l.one(PIDMaxVolts, "PID_UPPER_LIMIT", steps(1, "V"), 22)
	l.one(PIDMinVolts, "PID_LOWER_LIMIT", steps(1, "V"), 0)
	l.one(PIDStopT5, "PID_TEMPERATURE_LIMIT_T5", count(sensor.T5), 22)
	l.one(PIDStopT6, "PID_TEMPERATURE_LIMIT_T6", count(sensor.T6), 22)
	l.one(OpenLoopResistance, "OPEN_LOOP_R1", steps(100, "K/W"), 1.63)
	l.one(OpenLoopSamples, "OPEN_LOOP_N", number, 60)
}

func (l *definitionList) heaters() {
	beds := func(w Word, name string, nominal, redundant [6]float64) {
		l.run(w, 6, name, ohms, 0, 0)
		for i := range 6 {
			l[w.At(i)].flight = [2]float64{nominal[i], redundant[i]}
		}
	}
	beds(FixedHeaterOhms, "HW_HEATERS_RB", [6]float64{5.01, 4.99, 4.98, 5.10, 4.94, 5.04}, [6]float64{5, 5, 5.1, 5, 5, 4.9})
	beds(FixedLineOhms, "HW_HEATERS_RBL", [6]float64{5.11, 5.09, 5.08, 5.20, 5.04, 5.14}, [6]float64{5.1, 5.1, 5.2, 5.1, 5.1, 5})
	beds(VariableHeaterOhms, "HW_HEATERS_RV", [6]float64{5.38, 5.30, 5.37, 5.43, 5.30, 5.43}, [6]float64{5.4, 5.4, 5.4, 5.2, 5.4, 5.3})
	beds(VariableLineOhms, "HW_HEATERS_RVL", [6]float64{5.48, 5.40, 5.47, 5.53, 5.40, 5.53}, [6]float64{5.5, 5.5, 5.5, 5.3, 5.5, 5.4})
	l.one(H7Ohms, "HW_HEATERS_RH7", ohms, 32.6)
	l.one(H31Ohms, "HW_HEATERS_RH31", ohms, 488)
	l.one(H32Ohms, "HW_HEATERS_RH32", ohms, 488)
}

// thermometers lists the Cernox sensors whose coefficients are in the table,
// in the order of cernox.Flight.
var thermometers = [...]struct {
	channel sensor.Channel
	first   Word
}{
	{sensor.T3, T3Coefficients}, {sensor.T4, T4Coefficients}, {sensor.T5, T5Coefficients},
	{sensor.T6, T6Coefficients}, {sensor.T7, T7Coefficients}, {sensor.T30, T30Coefficients},
}

func (l *definitionList) calibrations() {
	l.one(CountsPerVolt31, "HW_CAL_ADC_V31", steps(100, ""), 1310.7)
	l.one(CountsPerVolt28, "HW_CAL_ADC_V28", steps(100, ""), 2184.5)
	l.one(CountsPerVolt12, "HW_CAL_ADC_V12", steps(100, ""), 3276.75)
	l.one(H7Gain, "HW_CAL_GAIN_H7", gain, 0.9736)
	l.one(H7Offset, "HW_CAL_OFFSET_H7", gain, 0)
	l.one(H31Gain, "HW_CAL_GAIN_H31", gain, 0.0812)
	l.one(H31Offset, "HW_CAL_OFFSET_H31", gain, 0)
	l.one(H32Gain, "HW_CAL_GAIN_H32", gain, 0.0812)
	l.one(H32Offset, "HW_CAL_OFFSET_H32", gain, 0)
	for n, th := range thermometers {
		nominal, redundant := cernox.Flight[0][n], cernox.Flight[1][n]
		for i := range nominal {
			suffix, f := coefficient(i, len(nominal) > 4)
			l.sides(th.first.At(i), "HW_CAL_"+th.channel.String()+"_"+suffix, f, nominal[i], redundant[i])
		}
	}
	l.one(ThermocoupleSpan, "HW_CAL_TBED_UVA", number, 20)
	l.one(ThermocoupleOffset, "HW_CAL_TBED_UVB", steps(1e4, ""), 1.3954)
	l.one(ShellFullOhms, "HW_CAL_TBED_TRA", number, 139)
	l.one(ShellZeroOhms, "HW_CAL_TBED_TRB", steps(10, ""), 78.8)
	l.one(PowerAdjustPeriod, "RATE_BED_POWER_ADJUST", number, 3)
}

// coefficient names the i-th word of a thermometer and gives its format.
func coefficient(i int, chebyshev bool) (string, Format) {
	switch {
	case !chebyshev:
		return [...]string{"R0", "R1", "A", "B"}[i], steps([...]float64{1e3, 1e3, 1e4, 1e4}[i], "")
	case i < 4:
		return [...]string{"R0", "R1", "ZL", "ZU"}[i], Format{Encoding: Signed, Steps: [...]float64{1e3, 1e3, 1e8, 1e8}[i]}
	}
	return "A" + strconv.Itoa(i-4), Format{Encoding: Signed, Steps: 1e6}
}
