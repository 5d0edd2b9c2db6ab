package program

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/lagrange/lagrange/internal/output"
)

// watched is a standard output that remembers its first failure, so that no
// caller of Fprintf has to.
type watched struct {
	io.Writer
	failed context.Context
	fail   context.CancelCauseFunc
}

func watch(stdout io.Writer) *watched {
	w := &watched{Writer: stdout}
	w.failed, w.fail = context.WithCancelCause(context.Background())
	return w
}

func (w *watched) Write(p []byte) (int, error) {
	if w.failed.Err() != nil {
		return 0, context.Cause(w.failed)
	}
	n, err := w.Writer.Write(p)
	if err != nil {
		w.fail(fmt.Errorf("standard output: %w", err))
	}
	return n, context.Cause(w.failed)
}

// WriteError returns the error of the first write that failed on the stdout that
// [Run] handed to a program. A run that it cut short must not replace its outputs.
func WriteError(stdout io.Writer) error {
	if w, ok := stdout.(*watched); ok {
		return context.Cause(w.failed)
	}
	return nil
}

// Interruptible returns a context that ends at the first interrupt, or when a
// write to stdout fails. A second interrupt ends the process, whatever it is
// waiting for, and leaves the earlier outputs as they were. Call stop after the
// outputs are closed.
func Interruptible(stdout io.Writer) (ctx context.Context, stop func()) {
	ctx = context.Background()
	if w, ok := stdout.(*watched); ok {
		ctx = w.failed
	}
	ctx, cancel := context.WithCancel(ctx)
	signals, done := make(chan os.Signal, 2), make(chan struct{})
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for first := true; ; first = false {
			select {
			case <-done:
				return
			case s := <-signals:
				if cancel(); !first {
					output.Abandon()
					os.Exit(128 + int(s.(syscall.Signal))) // as a shell reports a signal
				}
			}
		}
	}()
	return ctx, func() { signal.Stop(signals); close(done); cancel() }
}
