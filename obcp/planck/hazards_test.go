package planck_test

import (
	"testing"
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	. "github.com/lagrange/lagrange/internal/missiontest"
)

// These outcomes are unwelcome, but they are what TN-1072's tables lead to.
// docs/herschel-planck/hazards.md lists them.
func TestHazardsOfTheDocumentedProcedures(t *testing.T) {
	hazard := func(name string, steps ...func(*Rig)) {
		t.Run(name, func(t *testing.T) { InOrder(steps...)(NewRig(t, spacecraft.Config{Mission: spacecraft.Planck})) })
	}
	hazard("a silent redundant HFI gets both DPUs powered",
		OnRedundantSide("HFI", 29, 30), Failing("hang", "HFI"), After(6*time.Minute),
		func(b *Rig) { b.Holds("lcl 29 30 = yes") })
	hazard("a reset leaves a procedure's entries disabled", Failing("rt-dead", "HFI"), After(time.Minute), func(b *Rig) {
		b.MustInject(spacecraft.Fault{Kind: "alarm", Computer: "cdmu", Level: 3})
	}, After(5*time.Minute), func(b *Rig) { b.Holds("entry 010/009A 010/00BB = no; lcl 29 = yes") })
	hazard("Ready straight after Init leaves the compressor off",
		Raising("SCE", 2), Raising("SCE", 3), After(time.Minute), func(b *Rig) { b.Holds("lcl 67 = no") })
}
