package suggest

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestDistance(t *testing.T) {
	for pair, want := range map[[2]string]int{
		{"", ""}: 0, {"", "abc"}: 3, {"kitten", "sitting"}: 3, {"spire", "sprie"}: 1, {"ca", "abc"}: 3, {"flaw", "lawn"}: 2,
	} {
		require.Equal(t, want, distance(pair[0], pair[1]), pair)
		require.Equal(t, want, distance(pair[1], pair[0]), pair)
	}
}

func TestNearest(t *testing.T) {
	units := []string{"HIFI", "HFI", "LFI", "SPIRE"}
	for name, want := range map[string]string{"sprie": "SPIRE", "hfi": "HFI", "XFI": "HFI", "hiffi": "HIFI"} {
		require.Equal(t, want, Nearest(name, units))
	}
	require.Empty(t, Nearest("HFI", nil))
}

func TestUnknown(t *testing.T) {
	require.EqualError(t, Unknown("unit", "SPRIE", []string{"PACS", "SPIRE"}), `unknown unit "SPRIE"; the nearest is "SPIRE"`)
	require.EqualError(t, Unknown("unit", "a\nb", nil), `unknown unit "a\nb"; there are none`)
	require.EqualError(t, Unknown("fault", "short-circuit", []string{"lcl-short", "rt-miscount"}),
		`unknown fault "short-circuit"; want one of lcl-short, rt-miscount`)
	require.EqualError(t, Unknown("bus", "C", []string{"A", "B"}), `unknown bus "C"; want one of A, B`)
}

func TestAbsurdNamesAreCutShort(t *testing.T) {
	for _, letter := range []string{"x", "\xFF", "Ⱥ"} {
		name := strings.Repeat(letter, 1<<20)
		require.Less(t, len(Unknown("unit", name, []string{"HFI"}).Error()), 500)
		require.True(t, Nearest(name, []string{"HFI", name}) == name)
	}
}

func TestFindIgnoresCaseAndGaps(t *testing.T) {
	i, err := Find("state", "BOOT", "off", "", "boot")
	require.NoError(t, err)
	require.Equal(t, 2, i)
	_, err = Find("state", "", "off", "", "boot")
	require.EqualError(t, err, `unknown state ""; want one of off, boot`)
}
