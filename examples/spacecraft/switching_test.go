package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	. "github.com/lagrange/lagrange/internal/missiontest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func cuttingOffThePowerUnit(b *Rig) { b.MustSend(mil1553.Configure(3, 0, mil1553.On)) }

func TestNoCommandOvertakesASwitching(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		var services []uint8
		b.Watch(spacecraft.Watcher{Delivery: func(_ string, packet []byte) {
			tc, _ := pus.HerschelPlanck().DecodeTC(packet)
			services = append(services, tc.Service)
		}})
		b.MustSend(pcdu.Off(51), pus.Ping())
		assert.Equal(b.T, []uint8{8, 17}, services)
	})
}

func TestGEF144ASwitchingThatIsLostDisablesItsTransientSubschedule(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		cuttingOffThePowerUnit(b)
		require.NoError(b.T, b.Timeline.Insert(b.Now().Add(time.Second), 370, pcdu.Off(51).To(cdms)))
		require.NoError(b.T, b.Timeline.Insert(b.Now().Add(time.Hour), 370, pus.Ping().To(cdms)))
		b.Run(3 * time.Second)
		assert.Equal(b.T, 1, b.Reported(mtl.EventRefused))
		assert.False(b.T, b.Timeline.SubscheduleEnabled(370))
	})
}

func TestATerminalThatIsExemptFromFDIRHasNoHealthCheck(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		InOrder(Sending(mil1553.Configure(3, 0, mil1553.FDIREnabled)), Failing("rt-busy", "PCDU"), After(10*time.Second))(b)
		assert.Empty(b.T, told(b, fdir.EventFailureDetected))
	})
}

func TestREQ0150NoSwitchOverGoesToADeadTerminal(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustSend(mil1553.Configure(4, 0, mil1553.Alive), fdir.SetMode(fdir.Survival))
		assert.EqualValues(b.T, 3, terminalOf(b, 3))
	})
}

func TestACD001TheRedundantACCHearsTheBusToo(t *testing.T) {
	onBoth(t, func(b *Rig, _ string, _ pus.APID) {
		b.MustInject(spacecraft.Fault{Kind: "lcl-short", LCL: 1})
		b.Run(2 * time.Minute)
		assert.Equal(b.T, fdir.AtTarget, b.FDIR.Status().Pointing)
	})
}
