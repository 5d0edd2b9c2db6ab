package pus_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/pus"
)

func ExampleJoiner() {
	joiner, _ := pus.NewJoiner(pus.JoinerConfig{})
	joiner.Add(pus.TM{APID: 100, Count: 7, Grouping: pus.FirstSegment, Data: []byte("seg")})
	message, n := joiner.Add(pus.TM{APID: 100, Count: 8, Grouping: pus.LastSegment, Data: []byte("ments")})
	fmt.Println(n, string(message.Data))
	// Output: 2 segments
}

// joinAll feeds packets written as grouping, count and data, such as "F7a", and tells what came of them.
func joinAll(t require.TestingT, maxBytes int, packets []string) (told []string) {
	j, err := pus.NewJoiner(pus.JoinerConfig{MaxBytes: maxBytes, OnDrop: func(segments []pus.TM, reason error) {
		told = append(told, fmt.Sprintf("dropped %d (%v)", len(segments), reason))
	}})
	require.NoError(t, err)
	for _, text := range packets {
		tm := pus.TM{APID: 1, Grouping: pus.Grouping(strings.IndexByte("SLFM", text[0]))}
		_, err := fmt.Sscanf(text[1:], "%d%s", &tm.Count, &tm.Data)
		require.NoError(t, err)
		if message, n := j.Add(tm); n > 0 {
			require.Equal(t, pus.Standalone, message.Grouping)
			told = append(told, string(message.Data))
		}
		clear(tm.Data) // as a reader reuses its buffer
	}
	j.Flush()
	return told
}

func TestJoiner(t *testing.T) {
	lacks := func(n, count int) string {
		return fmt.Sprintf("dropped %d (not found: the segment with count %d)", n, count)
	}
	for packets, want := range map[string][]string{
		"S0x F1a M2b L3c S4y":     {"x", "abc", "y"},
		"F16383a M0b M0b L1c":     {"abc"},
		"F0a L2c F3d L4e":         {"de", lacks(1, 1), lacks(1, 1)},
		"F0a M1b F0x M1y L2z":     {lacks(2, 2), "xyz"},
		"F0a S100x L1b":           {lacks(1, 1), "x", lacks(1, 0)},
		"F0a M1b F2c L3d M4e L5f": {"cd", lacks(2, 2), lacks(2, 3)},
	} {
		require.Equal(t, want, joinAll(t, 0, strings.Fields(packets)), packets)
	}
	require.Equal(t, []string{"ab", "dropped 3 (no room: unfinished messages take more than 130 bytes)", "fg"},
		joinAll(t, 130, strings.Fields("F0a L1b F2c M3d L4e F5f L6g")))
}

func TestJoinerTakesAnyNearOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		packets := rapid.Permutation(strings.Fields("F16381a M16382b M16383c L0d S1x F2e L3f F4g M5h L6i")).Draw(t, "packets")
		require.ElementsMatch(t, []string{"abcd", "x", "ef", "ghi"}, joinAll(t, 0, packets))
	})
}
