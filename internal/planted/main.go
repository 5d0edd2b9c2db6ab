// Planted measures the campaigns. It plants each of a list of small bugs with
// "go build -overlay", and tells how many of them seeds 1 to 400 alone find.
//
//	go run ./internal/planted                     all; fails if it finds under 90 %
//	go run ./internal/planted mtl-early kit-...   those named; fails if it misses any
//
// A bug whose name begins with "kit-" is looked for by "smallsat campaign", and any
// other by "campaign". The files in the checkout do not change.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/internal/suggest"
)

const (
	lastSeed = 400
	// wanted is the share of all the bugs that must be found, in per cent.
	wanted = 90
	// patience bounds one range of seeds, since a bug may keep a run from ending.
	patience = 30 * time.Minute
)

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "planted:", err)
		os.Exit(1)
	}
}

func choose(names []string) (chosen []bug, err error) {
	var known []string
	for _, b := range bugs {
		known = append(known, b.name)
	}
	for _, name := range names {
		i := slices.Index(known, name)
		if i < 0 {
			return nil, suggest.Unknown("bug", name, known)
		}
		chosen = append(chosen, bugs[i])
	}
	if len(names) == 0 {
		return bugs, nil
	}
	return chosen, nil
}

func run(names []string, out io.Writer) error {
	chosen, err := choose(names)
	if err != nil {
		return err
	}
	module, err := exec.Command("go", "env", "GOMOD").Output()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "planted")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if err := build(filepath.Dir(strings.TrimSpace(string(module))), dir, chosen); err != nil {
		return err
	}
	found := 0
	for _, b := range chosen {
		how, err := hunt(dir, b, len(chosen) > 1)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		if how != "" {
			found++
		}
		fmt.Fprintf(out, "%-30s %s\n", b.name, cmp.Or(how, "MISSED: "+b.effect))
	}
	fmt.Fprintf(out, "Seeds 1:%d find %d of %d planted bugs, %d %%.\n", lastSeed, found, len(chosen), 100*found/len(chosen))
	if found < len(chosen) && (len(names) > 0 || 100*found < wanted*len(chosen)) {
		return errors.New("too many are missed")
	}
	return nil
}

// hunt tries ever longer ranges of seeds, and says how the first violation came, if any did.
// With control, that seed must pass when the bug is switched off.
func hunt(dir string, b bug, control bool) (string, error) {
	for first, last := 1, 2; first <= lastSeed; first, last = last+1, min(2*last, last+50, lastSeed) {
		failures, err := campaignOf(dir, b, b.name, first, last)
		if err != nil {
			return "", err
		}
		if len(failures) == 0 {
			continue
		}
		f := failures[0]
		if seed := int(f.Seeds[0]); control {
			if clean, err := campaignOf(dir, b, "", seed, seed); err != nil || len(clean) > 0 {
				return "", cmp.Or(err, fmt.Errorf("seed %d fails without the bug", seed))
			}
		}
		return fmt.Sprintf("seed %3d  %s: %.100s", f.Seeds[0], f.Invariant, f.Text), nil
	}
	return "", nil
}

func campaignOf(dir string, b bug, switchedOn string, first, last int) ([]*campaign.Failure, error) {
	args := []string{"campaign", "-json", "-shrink=false", "-seeds", fmt.Sprintf("%d:%d", first, last)}
	if strings.HasPrefix(b.name, "kit-") {
		args = slices.Insert(args, 0, "smallsat")
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, filepath.Join(dir, args[0]), args[1:]...)
	cmd.Env = append(os.Environ(), switchVariable+"="+switchedOn)
	text, err := cmd.Output()
	var result campaign.Result
	if bad := json.Unmarshal(text, &result); bad != nil {
		return nil, fmt.Errorf("%v gives no result: %w", args, cmp.Or(err, bad))
	}
	return result.Failures, nil
}
