package spacecraft_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/scenario"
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

func TestEveryPacketOfTheBuiltInScenariosIsInTheDictionary(t *testing.T) {
	checks := map[spacecraft.Mission]*dicttest.Checker{}
	for _, mission := range []spacecraft.Mission{spacecraft.Herschel, spacecraft.Planck} {
		_, _, checks[mission] = describe(t, mission)
	}
	for _, name := range scenario.Builtins() {
		s, err := scenario.Load(name)
		require.NoError(t, err)
		// Of the millions, one of each APID, size, service, subtype and first word.
		seen := map[[2]uint64]bool{}
		run, err := s.Start(scenario.Options{Downlink: pus.ReceiverFunc(func(p []byte) error {
			kind := [2]uint64{uint64(binary.BigEndian.Uint16(p)), uint64(len(p))}
			if len(p) >= 20 {
				kind[0] |= uint64(binary.BigEndian.Uint16(p[7:]))<<16 | uint64(binary.BigEndian.Uint16(p[16:]))<<32
			} else {
				kind[0] |= uint64(binary.BigEndian.Uint16(p[7:])) << 16
			}
			if seen[kind] {
				return nil
			}
			seen[kind] = true
			return checks[s.Spacecraft].Receive(p)
		})})
		require.NoError(t, err)
		run.Advance(min(s.Duration, 4*time.Hour)) // the longer ones only go on cooling
		run.Close()
	}
	assert.True(t, checks[spacecraft.Planck].Seen["SCE HSK2 R"] && checks[spacecraft.Herschel].Seen["PACS_alarm"])
}

func functions(s *spacecraft.Spacecraft) func(pus.TC) bool {
	return func(tc pus.TC) bool {
		return slices.ContainsFunc([]pus.Describer{s.FDIR, s.Thermal, s.Bus, s.Power, s.Router}, func(part pus.Describer) bool {
			_, ok := part.DescribeTC(tc, pus.Names{})
			return ok
		})
	}
}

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
