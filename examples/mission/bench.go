package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/lagrange/lagrange/examples/internal/report"
	"github.com/lagrange/lagrange/examples/scenario"
	"github.com/lagrange/lagrange/fdir/sgm/disk"
	"github.com/lagrange/lagrange/mil1553/ch10"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/link"
)

// stateFile is the one file in the -state folder.
const stateFile = "state.db"

// bench is a run with its files and links.
type bench struct {
	options
	story      *teller
	stderr     io.Writer
	stderrLock sync.Mutex // the links report from their own goroutines

	run     *scenario.Run
	report  *report.Recorder // nil without -out
	links   []*link.Server
	tm      io.Writer
	held    []byte // telemetry that waits for the state to be saved
	closers []func() error
}

func (b *bench) open(s *scenario.Scenario) (err error) {
	opts := scenario.Options{Downlink: pus.ReceiverFunc(b.hold)}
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
	if b.run, err = s.Start(opts); err != nil {
		if b.state != "" {
			return fmt.Errorf("%s: %w", filepath.Join(b.state, stateFile), err)
		}
		return err
	}
	b.closers = append(b.closers, func() error { b.run.Close(); return nil })
	if err := b.listen(); err != nil {
		return err
	}
	if b.out != "" {
		if err := b.createOutputs(s); err != nil {
			return err
		}
	}
	if b.bus != "" {
		file, err := b.create(b.bus)
		if err != nil {
			return err
		}
		recording := ch10.NewWriter(file)
		b.run.Spacecraft.Medium.Tap(recording)
		b.closers = append(b.closers, recording.Close)
	}
	return nil
}

// createOutputs makes all the files at the start, so that a bad folder shows at once.
func (b *bench) createOutputs(s *scenario.Scenario) (err error) {
	var series, story, page io.Writer
	for _, f := range []struct {
		name string
		to   *io.Writer
	}{{"tm.bin", &b.tm}, {report.SeriesFile, &series}, {report.StoryFile, &story}, {report.PageFile, &page}} {
		if *f.to, err = b.create(filepath.Join(b.out, f.name)); err != nil {
			return err
		}
	}
	b.report = report.New(s, b.run, series, story)
	b.closers = append(b.closers, func() error { return b.report.Finish(page) })
	return nil
}

func (b *bench) listen() error {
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

func (b *bench) warn(line string) {
	b.stderrLock.Lock()
	defer b.stderrLock.Unlock()
	fmt.Fprintln(b.stderr, line)
}

func (b *bench) create(path string) (io.Writer, error) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewWriterSize(file, 1<<16)
	b.closers = append(b.closers, file.Close, buffered.Flush)
	return buffered, nil
}

func (b *bench) tell(e scenario.Entry) {
	if b.story.tell(e); b.report != nil {
		b.report.Tell(e)
	}
}

func (b *bench) hold(packet []byte) error {
	b.held = append(b.held, packet...)
	return nil
}

// release saves first, so that nothing reported can be undone by a crash.
func (b *bench) release() error {
	if len(b.held) == 0 {
		return nil
	}
	if err := b.run.Spacecraft.Save(); err != nil {
		return err
	}
	for rest := b.held; len(rest) > 0 && len(b.links) > 0; {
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
	_, err := b.tm.Write(held)
	return err
}

func (b *bench) close() (err error) {
	for _, closer := range slices.Backward(b.closers) {
		err = errors.Join(err, closer())
	}
	return err
}
