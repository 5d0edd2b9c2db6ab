package plain

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyWhatSteersIsSpeltOut(t *testing.T) {
	for text, want := range map[string]string{
		"":                            "",
		`20 °C, "é" \ 温度 ` + "\uFFFD": `20 °C, "é" \ 温度 ` + "\uFFFD",
		"\x1b[2Jgone\x00":             `\x1b[2Jgone\x00`,
		"a\r\n\tb\x7f":                `a\r\n\tb\x7f`,
		"\u009b1m\u202eexe":           `\u009b1m\u202eexe`,
		"caf\xe9":                     `caf\xe9`,
	} {
		assert.Equal(t, want, Line(text))
	}
	assert.Equal(t, "a\\r\n\tb\\a", Lines("a\r\n\tb\a"))
}

func TestAPageKeepsItsWhiteSpaceAndLosesWhatSteers(t *testing.T) {
	var page strings.Builder
	const text = "a\r\n\tb\x1b\u2066é"
	n, err := Page(&page).Write([]byte(text))
	assert.NoError(t, err)
	assert.Equal(t, len(text), n)
	assert.Equal(t, "a\r\n\tb\\x1b\\u2066é", page.String())
}
