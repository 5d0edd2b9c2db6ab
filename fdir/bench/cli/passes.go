package cli

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/journal"
	"github.com/lagrange/lagrange/pus"
)

const (
	groundFile = "ground.bin"
	storesFile = "stores.log" // in the -state folder, under the lock of the state file
)

// passes is what a session keeps for a scenario that has them.
type passes struct {
	limited bool
	ground  io.Writer
	heard   []byte // what ground has received since the last release
}

// openPasses completes the options for a scenario with passes.
func (b *session) openPasses(opts *bench.Options) {
	if !b.limited {
		return
	}
	opts.Ground = pus.ReceiverFunc(func(packet []byte) error {
		b.heard = append(b.heard, packet...)
		return nil
	})
	if b.out != "" {
		b.ground = b.writer(b.out, groundFile)
	}
	if path := filepath.Join(b.state, storesFile); b.state != "" {
		opts.MassMemory = &journal.File{Path: path, OnTorn: func(bytes int) {
			b.warn(fmt.Sprintf("%s: the last save was cut short, and its %d bytes are left out", path, bytes))
		}}
	}
}

// forLinks returns the packets that the links are to carry now, and writes them to
// ground's file if they are not simply all the telemetry.
func (b *session) forLinks() (packets []byte, err error) {
	if !b.limited {
		return b.held, nil
	}
	if packets, b.heard = b.heard, b.heard[:0]; b.ground != nil {
		_, err = b.ground.Write(packets)
	}
	return packets, err
}
