package planck

import (
	"fmt"
	"slices"
	"time"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/obcp/internal/payload"
	"github.com/lagrange/lagrange/pus"
)

var (
	lfiCommands = payload.Subschedule("LFI_SUBS_ID_CMD", 90)
	lfiMeta     = payload.Subschedule("LFI_SUBS_ID_META", 80)

	lfiDAELost = payload.From(APIDLFI, EventLFIDAELost)
	lfiSickTM  = payload.From(APIDCDMS, LFI().Events.SickTM)
)

// Tables 5.2.1-2 and 5.2.1-4
func lfiEntries() []eat.Entry {
	return slices.Concat(
		payload.Internal(lfiDAELost, payload.Start(LFIRAAOff, lfiCommands.Default, lfiMeta.Default)),
		payload.Bus(lfiSickTM, payload.Start(LFICheckREBATM, lfiCommands.Default, lfiMeta.Default)),
	)
}

// §5.2.3.2.1
func lfiRAAOff(p payload.Proc) {
	p.DisableActions(lfiDAELost)
	p.DisableRelease(lfiCommands, lfiMeta)
	p.SwitchOff(LCLLFIDAENominal, LCLLFIDAERedundant)
	p.EnableActions(lfiDAELost)
}

// §5.2.3.2.2
func lfiCheckREBATM(p payload.Proc) {
	p.DisableActions(lfiSickTM)
	p.DisableRelease(lfiCommands, lfiMeta)
	watchREBA(p)
	p.SwitchOff(LCLLFIDAENominal, LCLLFIDAERedundant)
	p.EnableActions(lfiSickTM)
}

// watchREBA is the table's loop. A stream of events is the sign that the REBA, which
// is LFI's computer, has fallen back to its start-up software.
func watchREBA(p payload.Proc) {
	const checks = 10
	fromLFI := func(tm pus.TM) bool { return tm.APID == APIDLFI && tm.IsEvent() }
	for check := 1; check <= checks; check++ {
		p.DeclareBoth(LFI(), mil1553.WellTM, 0)
		p.Wait(58 * time.Second)
		before := p.Value(ParamLFIPackets)
		p.Wait(2 * time.Second)
		if p.Value(ParamLFIPackets) == before {
			p.Note("LFI sends no telemetry")
			p.DeclareOff(LFI())
			p.Issue(EventLFIOff)
			return
		}
		if _, ok := p.Await(5*time.Second, fromLFI); !ok {
			p.Note("LFI sends telemetry, but no events")
			p.Issue(EventLFIStandby)
			return
		}
		p.Note(fmt.Sprintf("LFI sends telemetry and events (check %d of %d)", check, checks))
	}
	p.Raise(pus.Event{Severity: pus.Alarm, ID: EventLFIStandby, Params: 0xFFFF})
}
