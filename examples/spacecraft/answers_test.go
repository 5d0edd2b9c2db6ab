package spacecraft_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
	"github.com/lagrange/lagrange/pus"
)

func TestHFIIsRestartedAsOftenAsItsParameterSays(t *testing.T) {
	for _, attempts := range []int{1, 3} {
		b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck})
		switchedOn := 0
		b.Watch(spacecraft.Watcher{Power: func(lcl uint16, on bool) {
			if lcl == 29 && on {
				switchedOn++
			}
		}})
		inOrder(failing("rt-mute", "HFI"), sending(obcp.Start(0x2103, obcp.Args(70, 0, uint64(attempts))...)), after(12*time.Minute))(b)
		assert.Equal(t, attempts, switchedOn)
	}
}

func TestPACSSafeHeedsOnlyItsOwnCommandsReport(t *testing.T) {
	completes := pus.Function(1, 1).To(0x400)
	completes.Ack = pus.AckCompletion
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
	inOrder(failing("ignore", "PACS"), raising("PACS", 4), after(6*time.Second), sending(completes), after(time.Minute))(b)
	assert.Equal(t, 1, b.count(0x400, 1, 7))
	assert.False(t, b.Power.IsOn(41), "HIFI's completion is not PACS's")

	b = newBench(t, spacecraft.Config{Mission: spacecraft.Herschel})
	inOrder(raising("PACS", 4), after(6*time.Second), sending(pus.Ping().To(0x123)), after(time.Minute))(b)
	assert.Equal(t, 1, b.failures())
	assert.True(t, b.Power.IsOn(41), "another command's failure is not PACS's")
}

func TestLFIsCheckHeedsOnlyLFIsEvents(t *testing.T) {
	b := newBench(t, spacecraft.Config{Mission: spacecraft.Planck})
	b.send(obcp.Start(0x2205))
	for range 80 {
		inOrder(raising("HFI", 128), after(time.Second))(b)
	}
	assert.Equal(t, 1, b.reported(0x2000))
	assert.Empty(t, b.Procedures.Active(), "one check was enough")
}
