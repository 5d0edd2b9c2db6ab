package sce

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/sce/internal/layout"
	"github.com/lagrange/lagrange/sce/lut"
)

// Silent periods (MA-002 Table 9-2 and §9.1.2, which says only "more than 30 s"
// of the last).
const (
	bootTime     = 10 * time.Second
	transferTime = 50 * time.Second
	initTime     = 32 * time.Second
	// testTime, for a test by command, is our choice.
	testTime = 2 * time.Second
)

// The watchdog's two levels (MA-002 §8.3.35.4).
const (
	watchdogFirst  = 63900 * time.Microsecond
	watchdogSecond = 64 * time.Millisecond
)

// restart is a reset of the processor that is under way.
type restart struct {
	into     State
	end      pus.Time
	watchdog bool
}

// job is a test or transfer that is under way.
type job struct {
	finish func()
	end    pus.Time
	mute   bool
}

// SetPower switches the electronics' power line. Boot begins 10 s after
// power-on. Only the EEPROM outlasts a power-off.
func (c *Controller) SetPower(on bool) {
	if on == c.powered {
		return
	}
	c.powered = on
	c.store.forget()
	c.packets.app.Reset()
	c.restartClock()
	c.reset(Boot)
}

// Reset resets the processor, as the command to go to Boot does.
func (c *Controller) Reset() { c.reset(Boot) }

// Stall tells the watchdog that the software was stuck for d. From 63.9 ms
// that is flagged; above 64 ms the processor is reset.
func (c *Controller) Stall(d time.Duration) {
	switch {
	case c.hk.State == Off:
	case d > watchdogSecond:
		c.reset(Boot)
		c.restart.watchdog = true
	case d >= watchdogFirst:
		c.hk.Faults |= FaultWatchdog1
	}
}

// CorruptBedNumber makes the next bed number that a health check, a regeneration
// or Run's check of the sensors asks for a wrong one, as an upset in the RAM
// would. The software sets [FaultInternal], and fails or skips that step.
func (c *Controller) CorruptBedNumber() { c.wrongBed = c.hk.State > Boot }

func (c *Controller) bedNumberIsWrong() (wrong bool) {
	if wrong, c.wrongBed = c.wrongBed, false; wrong {
		c.hk.Faults |= FaultInternal
	}
	return wrong
}

func (c *Controller) reset(into State) {
	wait := bootTime
	if into == Init {
		wait = initTime
	}
	c.drive(Heaters{})
	c.hk = Housekeeping{Side: c.cfg.Side}
	c.restart = restart{into: into, end: c.now.Add(wait)}
	c.job, c.packets.deaf, c.wrongBed, c.scan.whole = job{}, false, false, false
	c.store.reset()
}

func (c *Controller) tickRestart() {
	if c.hk.State != Off || !c.powered || c.now < c.restart.end {
		return
	}
	if c.restart.into == Init && !c.store.runnable {
		// A damaged program does not serve the watchdog.
		c.reset(Boot)
		c.restart.watchdog = true
		return
	}
	c.begin(c.restart.into)
	c.hk.Faults.set(FaultWatchdog2, c.restart.watchdog)
	if c.hk.State == Init {
		c.autoTestInit()
		return
	}
	if c.table.Enabled(lut.BootTests) {
		c.bootDiag.Terminal, c.bootDiag.FPGA = c.store.testTerminal(), c.store.testFPGA()
		c.hk.Faults.set(Fault1553, c.bootDiag.Terminal != 0)
		c.runTests(PROM, ProgramRAM, DataRAM, EEPROM)
	}
	c.autoTransfer()
}

// begin starts the boot or the application software with fresh variables.
func (c *Controller) begin(state State) {
	c.hk.State, c.hk.Transferred = state, state != Boot
	c.sweeps, c.packets.disabled = 0, 0
	c.bootDiag, c.appDiag = BootDiagnostic{}, AppDiagnostic{}
	c.loadTable()
	if state != Boot {
		c.resetBeds()
	}
}

func (c *Controller) start(p Process, length time.Duration, mute bool, finish func()) {
	c.hk.Process, c.job = p, job{finish, c.now.Add(length), mute}
}

func (c *Controller) tickJob() {
	if finish := c.job.finish; finish != nil && c.now >= c.job.end {
		c.hk.Process, c.job = Idle, job{}
		finish()
	}
}

// stopProcess abandons a transfer or a dump. A hardware test runs to its end.
func (c *Controller) stopProcess() {
	switch c.hk.Process {
	case Transferring:
		c.hk.Process, c.job = Idle, job{}
	case AccessingMemory:
		c.server().Stop()
		c.hk.Process = Idle
	}
}

func (c *Controller) autoTransfer() {
	if c.hk.State == Boot && !c.hk.Transferred && c.table.Enabled(lut.AutoTransfer) && c.hk.Faults&Fault1553 == 0 {
		c.startTransfer()
	}
}

func (c *Controller) startTransfer() {
	c.hk.Transferred = false
	c.start(Transferring, transferTime, true, func() {
		if !c.store.transfer(c.table.Words[lut.SoftwareAddress]) {
			// With wrong first words the transfer never ends (MA-002 §8.3.20).
			c.hk.Process, c.job.mute = Transferring, true
			return
		}
		c.hk.Transferred, c.bootDiag.Transfer = true, !c.store.runnable
		c.sendDiagnostic()
	})
	// Ground verifies the start by this packet (MA-002 Table 9-2, step 3).
	c.sendHousekeeping()
}

func (c *Controller) startTest(test MemoryTest) {
	c.start(TestingHardware, testTime, test == DataRAM, func() {
		c.runTests(test)
		c.autoTransfer()
	})
}

func (c *Controller) autoTestInit() {
	if c.table.Enabled(lut.InitTests) && c.hk.Process == Idle {
		c.start(TestingHardware, c.table.Duration(lut.TimerTestTime)+c.table.Duration(lut.FPGATimerTestTime), false, func() {
			c.appDiag.Timers = c.store.testTimers()
			c.runTests(PROM, EEPROM)
		})
	}
}

func (c *Controller) runTests(tests ...MemoryTest) {
	for _, test := range tests {
		switch test {
		case ProgramRAM:
			c.bootDiag.ProgramRAM, c.bootDiag.BadAddresses = c.store.testProgramRAM()
			c.hk.Transferred = false
		case DataRAM:
			c.bootDiag.DataRAM = c.store.testDataRAM()
			c.hk.Transferred = false
		case PROM:
			c.bootDiag.PROM = c.store.promChecksum() != c.store.prom.read(promChecksumAt)
			c.appDiag.PROM = c.bootDiag.PROM
		case EEPROM:
			c.bootDiag.EEPROM = c.store.testEEPROM()
			c.appDiag.EEPROM = c.bootDiag.EEPROM
		}
	}
	c.sendDiagnostic()
}

func (c *Controller) sendDiagnostic() {
	if c.hk.State == Boot {
		c.sendPacket(layout.BootDiagnostic, c.bootDiag.encode(c.buffer[:]))
	} else {
		c.sendPacket(layout.AppDiagnostic, c.appDiag.encode(c.buffer[:]))
	}
}

// goTo executes a mode command that the present state allows.
func (c *Controller) goTo(next State) error {
	switch {
	case next == Init && c.hk.State == Boot && !c.hk.Transferred:
		return pus.Reject(fmt.Errorf("sce: %w: send TransferSoftware and wait for its diagnostic", ErrNotTransferred))
	case next.Running() && c.bedsFor(next) < minBeds:
		return fmt.Errorf("sce: %w: %d beds for %v, want at least %d", pus.ErrData, c.bedsFor(next), next, minBeds)
	}
	c.acknowledge()
	if next == Boot || c.hk.State == Boot {
		c.reset(next)
	} else {
		c.enter(next)
	}
	return nil
}
