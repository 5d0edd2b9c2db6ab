package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
)

func cuttingOffThePowerUnit(b *bench) { b.send(mil1553.Configure(3, 0, mil1553.On)) }

func TestNoCommandOvertakesASwitching(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		var services []uint8
		b.Watch(spacecraft.Watcher{Delivery: func(_ string, packet []byte) {
			tc, _ := pus.HerschelPlanck().DecodeTC(packet)
			services = append(services, tc.Service)
		}})
		b.send(pcdu.Off(51), pus.Ping())
		assert.Equal(b.t, []uint8{8, 17}, services)
	})
}

func TestGEF144ASwitchingThatIsLostDisablesItsTransientSubschedule(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		cuttingOffThePowerUnit(b)
		require.NoError(b.t, b.Timeline.Insert(b.Now().Add(time.Second), 370, pcdu.Off(51).To(cdms)))
		require.NoError(b.t, b.Timeline.Insert(b.Now().Add(time.Hour), 370, pus.Ping().To(cdms)))
		b.Run(3 * time.Second)
		assert.Equal(b.t, 1, b.reported(mtl.EventRefused))
		assert.False(b.t, b.Timeline.SubscheduleEnabled(370))
	})
}

func TestATerminalThatIsExemptFromFDIRHasNoHealthCheck(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		inOrder(sending(mil1553.Configure(3, 0, mil1553.FDIREnabled)), failing("rt-busy", "PCDU"), after(10*time.Second))(b)
		assert.Empty(b.t, b.told(fdir.EventFailureDetected))
	})
}

func TestREQ0150NoSwitchOverGoesToADeadTerminal(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		b.send(mil1553.Configure(4, 0, mil1553.Alive), fdir.SetMode(fdir.Survival))
		assert.EqualValues(b.t, 3, b.terminalOf(3))
	})
}

func TestACD001TheRedundantACCHearsTheBusToo(t *testing.T) {
	onBoth(t, func(b *bench, _ string, _ pus.APID) {
		b.inject(spacecraft.Fault{Kind: "lcl-short", LCL: 1})
		b.Run(2 * time.Minute)
		assert.Equal(b.t, fdir.AtTarget, b.FDIR.Status().Pointing)
	})
}
