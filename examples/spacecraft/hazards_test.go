package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// These outcomes are unwelcome, but they are what TN-1072's tables lead to.
// docs/herschel-planck/hazards.md lists them.
func TestHazardsOfTheDocumentedProcedures(t *testing.T) {
	holds := func(b *bench, modifications string) {
		facts := b.facts()
		assert.Equal(b.t, modified(b.t, facts, modifications), facts)
	}
	hazard := func(name string, mission spacecraft.Mission, steps ...func(*bench)) {
		t.Run(name, func(t *testing.T) { inOrder(steps...)(newBench(t, spacecraft.Config{Mission: mission})) })
	}
	const herschel, planck = spacecraft.Herschel, spacecraft.Planck

	hazard("a mute HIFI is reset for ever", herschel, failing("rt-mute", "HIFI"), after(10*time.Minute), func(b *bench) {
		assert.GreaterOrEqual(b.t, len(b.events(spacecraft.CDMS, 0x3001, 0x3001)), 4)
		assert.Empty(b.t, b.events(spacecraft.CDMS, 0x3000, 0x3000))
	})
	hazard("a dead redundant HIFI passes for well", herschel,
		onRedundantSide("HIFI", 64, 68), failing("rt-dead", "HIFI"), after(5*time.Minute),
		func(b *bench) { holds(b, "valid HIFI_B = no; lcl 68 = yes; subschedule 70 = yes") })
	hazard("a silent redundant HFI gets both DPUs powered", planck,
		onRedundantSide("HFI", 29, 30), failing("hang", "HFI"), after(6*time.Minute),
		func(b *bench) { holds(b, "lcl 29 30 = yes") })
	hazard("a change of mode ends a power cycle", herschel,
		raising("PACS", 6), after(2*time.Minute), sending(fdir.SetMode(fdir.SunAcquisition)), after(10*time.Minute),
		func(b *bench) {
			assert.ErrorIs(b.t, b.Procedures.Err(0x120A), obcp.ErrStopped)
			holds(b, pacsIsOff)
		})
	hazard("a power cycle does not notice a failed boot", herschel, func(b *bench) {
		b.inject(spacecraft.Fault{Kind: "dpu-memory", Unit: "PACS", Memory: dpuboot.Faults{Primary: dpuboot.DamagePage, Secondary: dpuboot.DamagePage}})
	}, raising("PACS", 6), after(15*time.Minute), func(b *bench) {
		assert.NoError(b.t, b.Procedures.Err(0x120A))
		assert.Equal(b.t, "booting", b.Instrument("PACS").Status())
		holds(b, "lcl 27 35 41 65 = yes; well_tm PACS_A = yes")
	})
	hazard("a bus failure during PACS_SAFE is lost", herschel,
		raising("PACS", 4), after(7*time.Second), failing("rt-dead", "PACS"), after(5*time.Minute),
		func(b *bench) { holds(b, "valid PACS_A = no; lcl 27 35 41 65 = yes") })
	hazard("a reset leaves a procedure's entries disabled", planck, failing("rt-dead", "HFI"), after(time.Minute), func(b *bench) {
		b.inject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
	}, after(5*time.Minute), func(b *bench) { holds(b, "entry 010/009A 010/00BB = no; lcl 29 = yes") })
	hazard("Ready straight after Init leaves the compressor off", planck,
		raising("SCE", 2), raising("SCE", 3), after(time.Minute), func(b *bench) { holds(b, "lcl 67 = no") })
}
