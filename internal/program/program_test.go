package program

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestExitCodes(t *testing.T) {
	for _, c := range []struct {
		err  error
		code int
		text string
	}{
		{Failure(nil), 0, ""},
		{flag.ErrHelp, 0, ""},
		{fmt.Errorf("step 2: %w", Failure(errors.New("not met"))), 1, "tool: step 2: not met\n"},
		{errors.New("no such file"), 2, "tool: no such file\n"},
		{errors.New("open \x1b[2J:\nno"), 2, "tool: open \\x1b[2J:\nno\n"},
	} {
		var stderr strings.Builder
		require.Equal(t, c.code, Run("tool", func([]string, io.Writer, io.Writer) error { return c.err }, nil, io.Discard, &stderr))
		require.Equal(t, c.text, stderr.String())
	}
}

func parse(line string) (result, stdout string, err error) {
	var flags flag.FlagSet
	var out strings.Builder
	n, json := flags.Int("n", 0, "how many"), flags.Bool("json", false, "")
	rest, err := Parse(&flags, strings.Fields(line), "Usage: tool\n", &out)
	return fmt.Sprint(*n, *json, rest), out.String(), err
}

func TestFlagsMayStandAnywhere(t *testing.T) {
	for line, want := range map[string]string{
		"":                  "0 false []",
		"a -n 3 b --json":   "3 true [a b]",
		"- -json":           "0 true [-]",
		"a -- -json -n b c": "0 false [a -json -n b c]",
	} {
		got, _, err := parse(line)
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}

func TestHelpAndMistakes(t *testing.T) {
	_, stdout, err := parse("a -h")
	require.ErrorIs(t, err, flag.ErrHelp)
	require.Regexp(t, `(?s)^Usage: tool\n.*how many`, stdout)
	_, stdout, err = parse("-x")
	require.ErrorContains(t, err, "-x (-h shows the usage)")
	require.Empty(t, stdout)
	require.False(t, IsTerminal(io.Discard))
}
