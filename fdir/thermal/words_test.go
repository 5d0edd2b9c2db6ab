package thermal

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
)

func TestCommandsInWords(t *testing.T) {
	var d pus.Describer = newRig(t, false).Controller
	for want, tc := range map[string]pus.TC{
		"mark unit 0x0309 off":                                            MarkOff(0x309),
		"mark unit 0x0309 on":                                             MarkOn(0x309),
		"stop the heater control of panel":                                EnableLoop(1, false),
		"use the redundant heater of loop 2":                              SelectHeater(2, true),
		"enter survival heater control":                                   SetSurvival(true),
		"keep panel at 10 to 14.5 °C when on, and -15 to -11 °C when off": SetBands(1, Band{10, 14.5}, Band{-15, -11}),
		"": Commands{}.build(activitySetSurvival, 2),
	} {
		got, _ := d.DescribeTC(tc, pus.Names{})
		assert.Equal(t, want, got)
		tc.Data = append(tc.Data, 0)
		_, ok := d.DescribeTC(tc, pus.Names{})
		assert.False(t, ok, "%s, with a byte too many", want)
	}
}
