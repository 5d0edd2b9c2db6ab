package pus_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
)

func ExampleSequence() {
	profile := pus.PUSC()
	sequence := pus.NewSequence(profile)
	for _, count := range []uint16{0, 2, 1, 2, 5} {
		packet, _ := profile.AppendTM(nil, pus.TM{APID: 100, Count: count})
		sequence.Note(packet)
	}
	fmt.Printf("%+v\n", sequence.Tally(100))
	// Output: {Gaps:3 Lost:2 Duplicates:1 OutOfOrder:1 Restarts:0}
}

// tallyOf sends packets by their numbers. Those a whole turn apart share a count, but not their data.
func tallyOf(t require.TestingT, crc bool, numbers []int) pus.Tally {
	p := pus.PUSC()
	p.CRC = crc
	s, gaps := pus.NewSequence(p), int64(0)
	for i, n := range numbers {
		if i > 0 && (n-numbers[i-1]-1)%16384 != 0 {
			gaps++
		}
		packet, err := p.AppendTM(nil, pus.TM{APID: 1, Count: uint16(n % 16384), Time: pus.Time(n), Data: []byte{0, 0}})
		require.NoError(t, err)
		s.Note(packet)
	}
	tally := s.Tally(1)
	require.Equal(t, gaps, tally.Gaps)
	tally.Gaps = 0
	return tally
}

func TestSequenceTellsTheKindsApart(t *testing.T) {
	const turn = 16384
	for name, c := range map[string]struct {
		numbers []int
		want    pus.Tally
	}{
		"wrap":                  {[]int{turn - 2, turn - 1, turn, turn + 1}, pus.Tally{}},
		"loss over the wrap":    {[]int{turn - 3, turn}, pus.Tally{Lost: 2}},
		"swap over the wrap":    {[]int{turn - 2, turn, turn - 1, turn + 1}, pus.Tally{OutOfOrder: 1}},
		"duplicate":             {[]int{0, 1, 2, 2, 3, 4}, pus.Tally{Duplicates: 1}},
		"replay":                {[]int{0, 1, 2, 0, 1, 2, 3}, pus.Tally{Duplicates: 3}},
		"late twice":            {[]int{0, 3, 1, 1}, pus.Tally{Lost: 1, Duplicates: 1, OutOfOrder: 1}},
		"before the first":      {[]int{2, 0, 3}, pus.Tally{Lost: 1, OutOfOrder: 1}},
		"reset":                 {[]int{0, 1, 2, turn, turn + 1, turn + 2, turn + 4}, pus.Tally{Lost: 1, Restarts: 1}},
		"reset from high up":    {[]int{12000, 12001, 0, 1}, pus.Tally{Restarts: 1}},
		"stray from long ago":   {[]int{500, 501, 7, 502}, pus.Tally{OutOfOrder: 1}},
		"old count used again":  {[]int{0, 1, 2, turn + 1, 3}, pus.Tally{Duplicates: 1}},
		"longest loss it knows": {[]int{1, 8193}, pus.Tally{Lost: 8191}},
	} {
		require.Equal(t, c.want, tallyOf(t, true, c.numbers), name)
		require.Equal(t, c.want, tallyOf(t, false, c.numbers), name)
	}
}

func TestSequenceAgreesWithASet(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first := rapid.IntRange(16000, 16500).Draw(t, "first")
		numbers := append([]int{first}, rapid.SliceOf(rapid.IntRange(first, first+60)).Draw(t, "numbers")...)
		var want pus.Tally
		seen, newest := map[int]bool{}, first
		for _, n := range numbers {
			if seen[n] {
				want.Duplicates++
			} else if n < newest {
				want.OutOfOrder++
			}
			seen[n], newest = true, max(newest, n)
		}
		want.Lost = int64(newest - first + 1 - len(seen))
		require.Equal(t, want, tallyOf(t, true, numbers))
	})
}

func TestSequenceKeepsSourcesApart(t *testing.T) {
	s := pus.NewSequence(pus.Profile{})
	for _, tc := range []pus.TC{{Source: pus.SourceGround, Count: 2047}, {Source: pus.SourceACC, Count: 9}, {Source: pus.SourceGround, Count: 1}} {
		packet, err := pus.HerschelPlanck().AppendTC(nil, tc)
		require.NoError(t, err)
		s.Note(packet)
	}
	require.Equal(t, pus.Tally{Gaps: 1, Lost: 1}, s.Tally(0))
}
