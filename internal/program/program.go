// Package program gives the programs the same flags, help and exit codes.
package program

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"golang.org/x/term"

	"github.com/lagrange/lagrange/internal/plain"
)

// Func is the body of a program. It takes its arguments and streams, so that
// tests can call it.
type Func func(args []string, stdout, stderr io.Writer) error

type failure struct{ error }

func (f failure) Unwrap() error { return f.error }

// Failure marks err as a failed expectation or damaged data, which exits with
// 1. Any other error is bad usage or input, and exits with 2.
func Failure(err error) error {
	if err == nil {
		return nil
	}
	return failure{err}
}

// Main runs the program and exits.
func Main(name string, body Func) {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then a failed write, and not sudden death
	os.Exit(Run(name, body, os.Args[1:], os.Stdout, os.Stderr))
}

// Run runs the program, prints its error without control characters and returns
// its exit code. That is 2 if a write to stdout failed, whatever body returns.
func Run(name string, body Func, args []string, stdout, stderr io.Writer) int {
	out := watch(stdout)
	err := body(args, out, stderr)
	if errors.Is(err, flag.ErrHelp) {
		err = nil
	}
	if failed := WriteError(out); failed != nil {
		err = failed
	}
	if err == nil {
		return 0
	}
	fmt.Fprintf(stderr, "%s: %s\n", name, plain.Lines(err.Error()))
	if _, ok := errors.AsType[failure](err); ok {
		return 1
	}
	return 2
}

// Parse reads flags wherever they stand among args, and returns the other
// arguments. For -h it prints usage and the flags, and returns flag.ErrHelp.
func Parse(flags *flag.FlagSet, args []string, usage string, stdout io.Writer) ([]string, error) {
	flags.Init(flags.Name(), flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	var rest []string
	for {
		err := flags.Parse(args)
		if errors.Is(err, flag.ErrHelp) {
			fmt.Fprintf(stdout, "%s\nFlags:\n", usage)
			flags.SetOutput(stdout)
			flags.PrintDefaults()
			return nil, err
		}
		if err != nil {
			return nil, fmt.Errorf("%w (-h shows the usage)", err)
		}
		taken := len(args) - flags.NArg()
		if flags.NArg() == 0 || taken > 0 && args[taken-1] == "--" {
			return append(rest, flags.Args()...), nil
		}
		rest, args = append(rest, flags.Arg(0)), flags.Args()[1:]
	}
}

// IsTerminal reports whether w is a terminal, where progress may be shown.
func IsTerminal(w io.Writer) bool {
	if out, ok := w.(*watched); ok {
		w = out.Writer
	}
	f, ok := w.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}
