package lut

import (
	"fmt"
	"math/bits"
)

// Word is the position of one 32-bit word in the table. [Word.String] gives
// its name in the manual.
type Word uint16

// Size is the number of words in a table.
const Size = 261

// The words of page [Software]. A word marked "per bed" is the first of six;
// [Word.At] gives the others.
const (
	AutoFunctions      Word = 0x00 // one bit for each [Function]
	SoftwareAddress    Word = 0x01 // where the application software is in EEPROM
	Checksum1Address   Word = 0x02 // where the checksums of EEPROM 1 are
	ChecksumNAddress   Word = 0x03 // where the checksums of EEPROM N are
	TimerTestTime      Word = 0x04 // length of the test of the external timers
	FPGATimerTestTime  Word = 0x05 // length of the test of the FPGA's timer
	TemperatureSamples Word = 0x06 // readings averaged; first of 29, T1 to T30
	PressureSamples    Word = 0x23 // first of 8, P1 to P8
	ReferenceSamples   Word = 0x2B // first of 4
	DiscardedSamples   Word = 0x2F // first readings left out of a software average
)

// The words of page [PowersAndTimes].
const (
	HeatupPower        Word = 0x30 // in Normal, per bed
	DesorbPower        Word = 0x36 // in Normal, per bed
	StartupHeatupPower Word = 0x3C // per bed
	StartupDesorbPower Word = 0x42 // per bed
	StoragePower       Word = 0x48 // heater H7 of the storage bed
	CycleTime          Word = 0x49 // one phase in Normal
	GasGapOnDelay      Word = 0x4A // after cooldown begins, per bed
	GasGapOffLead      Word = 0x50 // before heat-up begins, per bed
)

// The words of page [HealthAndRegeneration]. Those marked "count" here and
// below hold an ADC count of the sensor named.
const (
	HealthPressureRise       Word = 0x56 + iota // difference of two P8 counts
	HealthTimeLimit                             // of each test
	HealthStorageTemperature                    // T17 count
	HealthMaxPower                              // of a bed's first test
	HealthMinPower                              // of its second
	HealthBedTemperature                        // ends a bed's test
	HealthBedPressure                           // P1 count
	HealthColdRise                              // ends a cold-end test
	HealthColdTimeLimit                         // of each cold-end test
	RegenPower                                  // on the bed being regenerated
	RegenTemperature                            // to hold
	RegenMaxPressure                            // P7 count
	RegenTime                                   // to hold it for
	RegenMaxTime                                // time-out
	RegenGasGapTemperature                      // below which the gas gap may close
	RegenBand                                   // half-width of the thermostat
)

// The words of page [RunMode].
const (
	StartupDesorbPressure    Word = 0x66 + iota // ends a phase; P1 count
	StartupDesorbTemperature                    // ends a phase
	StartupHeatupTemperature                    // ends a phase
	StartupFirstTimeout                         // ends the first phase
	StartupNextTimeout                          // ends later phases
	DefrostEnterPressure                        // P7 count
	DefrostEnterT7                              // count
	DefrostEnterT30                             // count
	DefrostEnterFlow                            // expected flow figure
	DefrostTimeout                              // longest defrost
	DefrostExitT7                               // count
	DefrostExitT30                              // count
	NormalEnterT7                               // count
	NormalEnterT30                              // count
	NormalEnterMinPressure                      // P7 count
	NormalEnterMaxPressure                      // P7 count
	NormalExitMinPressure                       // P7 count
	NormalExitMaxPressure                       // P7 count
	NormalExitBedTemperature                    // of the heat-up or desorbing bed
	NormalExitT7                                // count
	NormalExitT30                               // count
	StorageHighTemperature                      // switches H8 off; T18 count
	StorageLowTemperature                       // switches H8 on; T18 count
	StartupSharePressure                        // below it the two hot beds share their power; P7 count
	StorageBackupDuty                           // per cent of a phase that H8 stands in for a bad H7
)

// The words of page [Faults].
const (
	MaxBedTemperature       Word = 0x7F + iota // safety limit
	MaxBedPressure                             // safety limit; P1 count
	MaxStorageTemperature                      // safety limit; T17 count
	DefaultShellTemperature                    // for failed shell sensors; T15 count
	DefaultJTTemperature                       // for failed valve sensors; T30 count
	BadBedCoolTemperature                      // a cooled bed must be below it
	BadBedCoolPressure                         // likewise; P1 count
	BadBedHeatupTemperature                    // a heated bed must be above it
	BadBedHeatupPressure                       // likewise; P1 count
	BadBedMinPhase                             // shorter phases are not judged
	Default28V                                 // assumed when the reading is out of limits
	Max28V                                     // upper limit
	Min28V                                     // lower limit
	Max12V                                     // upper limit
	Min12V                                     // lower limit
	Bad12VTime                                 // for which the 12 V may be out of limits
	ElectronicsWarning                         // first temperature limit; TE1 count
	ElectronicsShutdown                        // second temperature limit; TE1 count
	ADCReference                               // count expected of VGain
	ADCTolerance                               // counts either side of it
	GasGapOnCurrent                            // least when on; IH21 count
	GasGapOffCurrent                           // most when off; IH21 count
	H7CurrentTolerance                         // between asked and measured
	H31CurrentTolerance                        // likewise, for H31 and H32
	H8StuckTemperature                         // T17 count
	JTHeaterStuckT7                            // count
	JTHeaterStuckT30                           // count
	JTHeaterRise                               // expected in a defrost
	JTHeaterRiseTime                           // within this time
)

// The words of page [PID], for the regulator of the stabilised stage.
const (
	SetpointT5         Word = 0x9C + iota // count
	SetpointT6                            // count
	PIDProportional                       // gain
	PIDIntegral                           // gain
	PIDDerivative                         // gain
	PIDPeriod                             // between samples
	PIDMaxVolts                           // on the heater
	PIDMinVolts                           // on the heater
	PIDStopT5                             // regulation stops above it; count
	PIDStopT6                             // count
	OpenLoopResistance                    // thermal, from the stage to LVHX2
	OpenLoopSamples                       // estimates of the load that are averaged
)

// The words of page [Heaters].
const (
	FixedHeaterOhms    Word = 0xA8 // rb, per bed
	FixedLineOhms      Word = 0xAE // rbl: the heater with its harness, per bed
	VariableHeaterOhms Word = 0xB4 // rv, per bed
	VariableLineOhms   Word = 0xBA // rvl: the heater with its harness, per bed
	H7Ohms             Word = 0xC0 // storage bed
	H31Ohms            Word = 0xC1 // stabilised stage
	H32Ohms            Word = 0xC2 // its spare
)

// The words of pages [Calibrations1] and [Calibrations2], which
// [Table.Reading] applies.
const (
	CountsPerVolt31    Word = 0xC3  // of channel V31
	CountsPerVolt28    Word = 0xC4  // of channel V28
	CountsPerVolt12    Word = 0xC5  // of channel V12
	H7Gain             Word = 0xC6  // amperes at full scale
	H7Offset           Word = 0xC7  // amperes at count 0
	H31Gain            Word = 0xC8  // amperes at full scale
	H31Offset          Word = 0xC9  // amperes at count 0
	H32Gain            Word = 0xCA  // amperes at full scale
	H32Offset          Word = 0xCB  // amperes at count 0
	T3Coefficients     Word = 0xCC  // first of R0, R1, ZL, ZU, A0 to A5
	T4Coefficients     Word = 0xD6  // first of R0, R1, ZL, ZU, A0 to A6
	T5Coefficients     Word = 0xE1  // first of R0, R1, ZL, ZU, A0 to A7
	T6Coefficients     Word = 0xED  // first of R0, R1, ZL, ZU, A0 to A6
	T7Coefficients     Word = 0xF8  // first of R0, R1, A, B
	T30Coefficients    Word = 0xFC  // first of R0, R1, A, B
	ThermocoupleSpan   Word = 0x100 // millivolts over the scale
	ThermocoupleOffset Word = 0x101 // millivolts below zero at count 0
	ShellFullOhms      Word = 0x102 // of a shell thermometer at full scale
	ShellZeroOhms      Word = 0x103 // at count 0
	PowerAdjustPeriod  Word = 0x104 // sensor sweeps between corrections of bed power
)

// At returns the word i places further on: that of bed i, counted from 0, when
// w is the first of six.
func (w Word) At(i int) Word { return w + Word(i) }

// Function is a bit of [AutoFunctions]: something that the software may do by
// itself (MA-002 Table A1-2).
type Function uint32

// The autonomous functions.
const (
	AutoTransfer     Function = 1 << iota // copy the application software to RAM at boot
	BootTests                             // test the hardware on entering Boot
	InitTests                             // test the hardware on entering Init
	CheckCooler                           // watch the cooler's safety limits
	CheckElectronics                      // watch supplies and electronics temperatures
	CheckHeaters                          // detect bad heaters
	CheckADC                              // detect a bad reading chain
	CheckSensors                          // act on sensors that are marked bad
	AutoStartup                           // fall back from Normal to Startup
	AutoDefrost                           // defrost a plugged valve
	AutoRemoveBed                         // take a bad bed out of the cycle
	PIDControl                            // regulate the stabilised stage by feedback
	OpenLoopControl                       // regulate it by feed-forward
)

// functionNames follow "SW_AUTO_FUNCTIONS_". MA-002 §8.3.34 names all but the
// first three.
var functionNames = [...]string{
	"TRANSFER_ASW", "BOOT_TESTS", "ASW_TESTS", "DIAG_RUN_COOLER", "DIAG_RUN_ELEC",
	"DETECT_BAD_HTR", "DETECT_BAD_ADC", "DETECT_BAD_SENSOR",
	"GOTO_STARTUP", "GOTO_DEFROST", "GOTO_OFFNORMAL", "PID", "OPEN_LOOP",
}

// String returns the name of one function, as [Table.Assign] takes it, or a set
// of them in hexadecimal.
func (f Function) String() string {
	if bits.OnesCount32(uint32(f)) != 1 || f > OpenLoopControl {
		return fmt.Sprintf("0x%04X", uint32(f))
	}
	return "SW_AUTO_FUNCTIONS_" + functionNames[bits.TrailingZeros32(uint32(f))]
}
