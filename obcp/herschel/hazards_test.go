package herschel_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// These outcomes are unwelcome, but they are what TN-1072's tables lead to.
// docs/herschel-planck/hazards.md lists them.
func TestHazardsOfTheDocumentedProcedures(t *testing.T) {
	hazard := func(name string, steps ...func(*Rig)) {
		t.Run(name, func(t *testing.T) { InOrder(steps...)(NewRig(t, spacecraft.Config{Mission: spacecraft.Herschel})) })
	}
	hazard("a mute HIFI is reset for ever", Failing("rt-mute", "HIFI"), After(10*time.Minute), func(b *Rig) {
		assert.GreaterOrEqual(b.T, len(b.EventIDs(spacecraft.CDMS, 0x3001, 0x3001)), 4)
		assert.Empty(b.T, b.EventIDs(spacecraft.CDMS, 0x3000, 0x3000))
	})
	hazard("a dead redundant HIFI passes for well",
		OnRedundantSide("HIFI", 64, 68), Failing("rt-dead", "HIFI"), After(5*time.Minute),
		func(b *Rig) { b.Holds("valid HIFI_B = no; lcl 68 = yes; subschedule 70 = yes") })
	hazard("a change of mode ends a power cycle",
		Raising("PACS", 6), After(2*time.Minute), Sending(fdir.SetMode(fdir.SunAcquisition)), After(10*time.Minute),
		func(b *Rig) {
			assert.ErrorIs(b.T, b.Procedures.Err(0x120A), obcp.ErrStopped)
			b.Holds(pacsIsOff)
		})
	hazard("a power cycle does not notice a failed boot", func(b *Rig) {
		b.MustInject(spacecraft.Fault{Kind: "dpu-memory", Unit: "PACS", Memory: dpuboot.Faults{Primary: dpuboot.DamagePage, Secondary: dpuboot.DamagePage}})
	}, Raising("PACS", 6), After(15*time.Minute), func(b *Rig) {
		assert.NoError(b.T, b.Procedures.Err(0x120A))
		assert.Equal(b.T, "booting", b.Instrument("PACS").Status())
		b.Holds("lcl 27 35 41 65 = yes; well_tm PACS_A = yes")
	})
	hazard("a bus failure during PACS_SAFE is lost",
		Raising("PACS", 4), After(7*time.Second), Failing("rt-dead", "PACS"), After(5*time.Minute),
		func(b *Rig) { b.Holds("valid PACS_A = no; lcl 27 35 41 65 = yes") })
}
