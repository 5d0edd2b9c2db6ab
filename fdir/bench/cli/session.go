package cli

import (
	"errors"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"slices"
	"sync"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/bench/report"
	"github.com/lagrange/lagrange/fdir/sgm/disk"
	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/link"
)

const (
	stateFile     = "state.db" // in the -state folder
	telemetryFile = "tm.bin"
)

// session is a run with its files and links.
type session struct {
	options
	passes
	story      *teller
	stderr     io.Writer
	stderrLock sync.Mutex // the links report from their own goroutines

	run     *bench.Run
	report  *report.Recorder // nil without -out
	links   []*link.Server
	outputs *output.Set
	tm      io.Writer
	held    []byte // telemetry that waits for the state to be saved
	// finishers complete the outputs, and closers release what the run holds.
	finishers, closers []func() error
}

// targets lists the files that the flags ask for.
func (b *session) targets() (all []output.Target) {
	add := func(flag, name string, kind output.Kind) {
		if flag != "" {
			all = append(all, output.Target{Path: filepath.Join(flag, name), Kind: kind})
		}
	}
	add(b.out, telemetryFile, output.Packets("a file of packets").Growing())
	if b.limited {
		add(b.out, groundFile, output.Packets("a file of packets").Growing())
	}
	add(b.out, report.SeriesFile, output.Starting("a series of samples", "time_s").Growing())
	add(b.out, report.StoryFile, output.Starting("a story", "time_s,kind,").Growing())
	add(b.out, report.PageFile, output.Containing("a report", `<section id="verdict"`))
	add(b.bus, "", output.Starting("a Chapter 10 recording", "\x25\xEB").Growing())
	add(b.junit, "", junitKind)
	return all
}

func (b *session) writer(flag, name string) io.Writer {
	return b.outputs.Writer(filepath.Join(flag, name))
}

// open checks all the paths first, so that a bad one shows at once and harms nothing.
func (b *session) open(s *bench.Scenario) (err error) {
	b.limited = s.HasPasses()
	inputs := append(s.Files(), s.Name)
	if b.state != "" {
		inputs = append(inputs, filepath.Join(b.state, stateFile), filepath.Join(b.state, storesFile))
	}
	if b.outputs, err = output.Create(inputs, b.targets()...); err != nil {
		return err
	}
	b.closers = append(b.closers, func() error { b.outputs.Discard(); return nil })
	if err := b.start(s); err != nil {
		return err
	}
	if err := writeDatabase(s, b.database); err != nil {
		return err
	}
	if b.out != "" {
		b.tm = b.writer(b.out, telemetryFile)
		b.report = report.New(b.run, b.writer(b.out, report.SeriesFile), b.writer(b.out, report.StoryFile))
		b.finishers = append(b.finishers, func() error { return b.report.Finish(b.writer(b.out, report.PageFile)) })
	}
	if b.bus != "" {
		b.finishers = append(b.finishers, b.run.Catalogue().Hooks.RecordBus(b.writer(b.bus, "")))
	}
	if b.junit != "" {
		b.finishers = append(b.finishers, func() error { return scenarioSuite(b.run).write(b.writer(b.junit, "")) })
	}
	if err := b.listen(); err != nil || len(b.links) == 0 {
		return err
	}
	// What a control system did cannot be run again.
	if beside := b.outputs.Keep(); len(beside) > 0 {
		b.warn(fmt.Sprintf("the earlier results stay until the run ends; to follow it, read %s.partial", beside[0]))
	}
	return nil
}

func (b *session) start(s *bench.Scenario) (err error) {
	opts := bench.Options{Downlink: pus.ReceiverFunc(b.hold), Checkers: b.invariants}
	if !b.json || b.out != "" { // otherwise nobody reads the story
		opts.Tell = b.tell
	}
	if b.state != "" {
		file, err := disk.Open(filepath.Join(b.state, stateFile))
		if err != nil {
			return err
		}
		opts.Store, b.closers = file, append(b.closers, file.Close)
	}
	b.openPasses(&opts)
	if b.run, err = s.Start(opts); err != nil {
		if b.state != "" {
			return fmt.Errorf("%s: %w", filepath.Join(b.state, stateFile), err)
		}
		return err
	}
	b.closers = append(b.closers, func() error { b.run.Close(); return nil })
	return nil
}

// finish puts the outputs in the place of the earlier ones.
func (b *session) finish() error {
	for _, finish := range b.finishers {
		if err := finish(); err != nil {
			return err
		}
	}
	return b.outputs.Commit()
}

func (b *session) save() error {
	hooks := b.run.Catalogue().Hooks
	// In this order a crash leaves no stored packet that is ahead of the saved time.
	for _, save := range []func() error{hooks.Save, hooks.SaveStores} {
		if save != nil && b.state != "" {
			if err := save(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *session) listen() error {
	for _, l := range []struct{ network, address, suffix string }{{"tcp", b.tcp, ""}, {"udp", b.udp, " (UDP)"}} {
		if l.address == "" {
			continue
		}
		server, err := link.Listen(link.Config{Network: l.network, Address: l.address, OnDrop: func(client net.Addr, reason error) {
			b.warn(fmt.Sprintf("dropped %v: %v", client, reason))
		}})
		if err != nil {
			return err
		}
		b.links, b.closers = append(b.links, server), append(b.closers, server.Close)
		b.warn(fmt.Sprintf("listening on %v%s", server.Addr(), l.suffix))
	}
	return nil
}

func (b *session) warn(line string) {
	b.stderrLock.Lock()
	defer b.stderrLock.Unlock()
	fmt.Fprintln(b.stderr, plain.Line(line))
}

func (b *session) tell(e bench.Entry) {
	if b.story.tell(e); b.report != nil {
		b.report.Tell(e)
	}
}

func (b *session) hold(packet []byte) error {
	b.held = append(b.held, packet...)
	return nil
}

// release saves first, so that nothing reported can be undone by a crash.
func (b *session) release() error {
	if len(b.held)+len(b.heard) == 0 {
		return nil
	}
	if err := b.save(); err != nil {
		return err
	}
	rest, err := b.forLinks()
	if err != nil {
		return err
	}
	for len(rest) > 0 && len(b.links) > 0 {
		header, err := pus.ParseHeader(rest)
		if err != nil {
			return err
		}
		for _, l := range b.links {
			if err := l.Receive(rest[:header.Size]); err != nil {
				return err
			}
		}
		rest = rest[header.Size:]
	}
	held := b.held
	if b.held = b.held[:0]; b.tm == nil {
		return nil
	}
	_, err = b.tm.Write(held)
	return err
}

func (b *session) close() (err error) {
	for _, closer := range slices.Backward(b.closers) {
		err = errors.Join(err, closer())
	}
	return err
}
