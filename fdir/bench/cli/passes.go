package cli

import (
	"io"
	"path/filepath"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/fdir/sgm/disk"
	"github.com/lagrange/lagrange/pus"
)

const (
	groundFile = "ground.bin"
	storesFile = "stores.db" // in the -state folder
)

// passes is what a session keeps for a scenario that has them.
type passes struct {
	limited bool
	ground  io.Writer
	heard   []byte // what ground has received since the last release
}

// openPasses completes the options for a scenario with passes.
func (b *session) openPasses(opts *bench.Options) error {
	if !b.limited {
		return nil
	}
	opts.Ground = pus.ReceiverFunc(func(packet []byte) error {
		b.heard = append(b.heard, packet...)
		return nil
	})
	if b.out != "" {
		b.ground = b.writer(b.out, groundFile)
	}
	if b.state == "" {
		return nil
	}
	file, err := disk.Open(filepath.Join(b.state, storesFile))
	if err == nil {
		opts.MassMemory, b.closers = file, append(b.closers, file.Close)
	}
	return err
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

// saveStores is for the end of a run: the stores are too large to save at each turn.
func (b *session) saveStores() error {
	if save := b.run.Catalogue().Hooks.SaveStores; save != nil {
		return save()
	}
	return nil
}
