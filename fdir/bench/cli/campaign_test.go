package cli

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/fdir/bench/campaign"
)

func FuzzSeeds(f *testing.F) {
	for _, text := range []string{"1:1000", "42", " 0 : 7 ", "18446744073709551615", "5:4", ":"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, last, err := parseSeeds(text)
		if err != nil {
			return
		}
		require.Less(t, last-first, uint64(campaign.MaxSeeds))
		again, end, err := parseSeeds(fmt.Sprint(first, ":", last))
		require.NoError(t, err)
		require.Equal(t, [2]uint64{first, last}, [2]uint64{again, end})
	})
}
