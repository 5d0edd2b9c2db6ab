package mil1553_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	. "github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pus"
)

func TestCommandsInWords(t *testing.T) {
	var d pus.Describer = newRig(t).Controller
	for want, tc := range map[string]pus.TC{
		"declare the redundant HFI terminal on, Sick_TM":                            Configure(hfi+1, On, WellTM),
		"set the retries of the nominal HFI terminal to 3":                          SetRetries(hfi, 3),
		"move the traffic to bus B":                                                 SelectSide(SideB),
		"declare bus A unhealthy":                                                   SetHealth(SideA, false),
		"select bus profile 1":                                                      SelectProfile(1),
		"set the bus recovery: suspend for 3 s, hold off for 4 s, allow 5 glitches": SetRecovery(Recovery{Suspend: 3 * time.Second, HoldOff: 4 * time.Second, Glitches: 5}),
		"expect 7 packets every 6 s from terminal 30":                               SetTMCheck(30, 6*time.Second, 7),
		"set the wrap-around delay of the nominal LFI terminal to 8 slots":          SetWrapDelay(lfi, 8),
		"": pus.Function(Function, 5, 1, 1, 1),
	} {
		got, _ := d.DescribeTC(tc, pus.Names{})
		assert.Equal(t, want, got)
		tc.Data = append(tc.Data, 0)
		_, ok := d.DescribeTC(tc, pus.Names{})
		assert.False(t, ok, "%s, with a byte too many", want)
	}
}
