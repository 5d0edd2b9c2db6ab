package cli

import (
	"context"
	"time"

	"github.com/lagrange/lagrange/internal/reason"
)

const (
	// turn is how long the simulation runs, or sleeps, before it next sees to its
	// links and files.
	turn = 20 * time.Millisecond
	// patience is how long a run goes on before it shows its progress.
	patience = 2 * time.Second
	// stride is the most virtual time between looks at the wall clock.
	stride = time.Minute
	// maxHeld ends a turn early, so that one cannot flood a client.
	maxHeld = 256 << 10
	// maxBacklog stops the polling while the spacecraft is behind, which makes
	// clients wait.
	maxBacklog = 1024
)

// drive runs the scenario to its end, or until ctx is done.
func (b *session) drive(ctx context.Context, duration time.Duration) error {
	began := time.Now()
	defer b.story.finish()
	stride := stride
	if b.limited && len(b.links) > 0 {
		stride = time.Second // a minute of a dump would flood a client
	}
	for b.run.Advance(0); !b.run.Done() && ctx.Err() == nil; {
		if err := b.poll(); err != nil {
			return err
		}
		target := duration
		if due := float64(time.Since(began)) * b.speed; b.speed > 0 && due < float64(duration) {
			target = time.Duration(due)
		}
		for end := time.Now().Add(turn); b.run.Elapsed() < target && !b.run.Done() && len(b.held)+len(b.heard) < maxHeld && time.Now().Before(end); {
			b.run.Advance(min(target, b.run.Elapsed()+stride))
		}
		if err := b.release(); err != nil {
			return err
		}
		if b.speed > 0 { // someone may be following the files
			if err := b.outputs.Flush(); err != nil {
				return err
			}
		}
		b.story.reach(b.run.Elapsed())
		// A listener's standard error is for the news of its links.
		if len(b.links) == 0 && time.Since(began) > patience {
			b.story.showProgress(b.stderr, b.run.Elapsed(), duration)
		}
		if b.run.Elapsed() >= target && !b.run.Done() {
			time.Sleep(turn)
		}
	}
	if err := b.release(); err != nil {
		return err
	}
	return b.save()
}

func (b *session) poll() error {
	for _, l := range b.links {
		for backlog := b.run.Catalogue().Hooks.Backlog; backlog == nil || backlog() < maxBacklog; {
			packet, ok := l.Poll()
			if !ok {
				break
			}
			if err := b.run.Receive(packet); err != nil {
				b.warn("a packet from ground is not taken: " + reason.Of(err))
			}
		}
	}
	return nil
}
