package spacecraft_test

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/dicttest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
)

func describe(t *testing.T, mission spacecraft.Mission) (*spacecraft.Spacecraft, *dict.Dictionary, *dicttest.Checker) {
	var check *dicttest.Checker
	s, err := spacecraft.New(spacecraft.Config{Mission: mission, Downlink: pus.ReceiverFunc(func(packet []byte) error {
		if check == nil {
			return nil
		}
		return check.Receive(packet)
	})})
	require.NoError(t, err)
	t.Cleanup(s.Close)
	d := s.Dictionary()
	check = dicttest.NewChecker(t, d)
	return s, d, check
}

func functions(s *spacecraft.Spacecraft) func(pus.TC) bool {
	return func(tc pus.TC) bool {
		return slices.ContainsFunc([]pus.Describer{s.FDIR, s.Thermal, s.Bus, s.Power, s.Router}, func(part pus.Describer) bool {
			_, ok := part.DescribeTC(tc, pus.Names{})
			return ok
		})
	}
}

// The tests of package scenario hold every built-in scenario against the dictionary.
func TestTheDictionaryHasEachFunctionOfTheCDMSAndEveryAnswer(t *testing.T) {
	for _, mission := range []spacecraft.Mission{spacecraft.Herschel, spacecraft.Planck} {
		s, d, check := describe(t, mission)
		reads := functions(s)
		var declared [][]byte
		// Backwards, so that the units are asked before the CDMS's commands switch them off.
		for _, c := range slices.Backward(d.Commands) {
			tc, err := check.DB.Build(c.Name, dicttest.Args(d, c.Fields, map[string]string{"mask": "0", "on_high": "9", "off_high": "9"})...)
			require.NoError(t, err)
			if c.APID == spacecraft.CDMS && c.Service == 8 {
				assert.True(t, reads(tc), "no component reads %s: % X", c.Name, tc.Data)
				declared = append(declared, tc.Data[:2])
			}
			if c.Subtype > 2 || c.Service != 3 { // a report that ground defines is not in the dictionary
				_, err = s.Send(tc)
				require.NoError(t, err)
			}
			s.Run(2 * time.Second)
		}
		assert.True(t, check.Seen["CDMS_fdir_status"] && check.Seen["CDMS_fdir_history"] && check.Seen["ACC_time"] && check.Seen["ACC_packets"])

		for id := range 128 << 5 {
			for words := range 7 {
				tc := pus.Function(uint8(id>>5), uint8(id&31), slices.Repeat([]uint16{1}, words)...)
				if reads(tc) {
					assert.True(t, slices.ContainsFunc(declared, func(b []byte) bool { return bytes.HasPrefix(tc.Data, b) }), "%v is not declared", tc)
				}
			}
		}
	}
}
