package route

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lagrange/lagrange/pus"
)

// The router handles TC(8,4,10,5), unless Config.Function replaces the 10: wire it
// with [pus.App.HandleActivity].
const (
	Function = 10
	Activity = 5
)

// Enable returns the telecommand that switches a path on.
//
//	APID 16 | source 16 | enabled 16
func Enable(path Path) pus.TC { return Commands{}.Enable(path) }

// Disable returns the telecommand that switches a path off, laid out as [Enable].
func Disable(path Path) pus.TC { return Commands{}.Disable(path) }

// Commands builds the telecommands of a router that has its own Config.Function.
type Commands struct {
	// Function is the router's number in TC(8,4). The default is [Function].
	Function uint8
}

// Commands returns the builder of the router's own telecommands.
func (r *Router) Commands() Commands { return Commands{Function: r.cfg.Function} }

// Enable is [Enable] for this function.
func (c Commands) Enable(path Path) pus.TC { return c.build(path, 1) }

// Disable is [Disable] for this function.
func (c Commands) Disable(path Path) pus.TC { return c.build(path, 0) }

func (c Commands) build(path Path, enabled uint16) pus.TC {
	return pus.Function(cmp.Or(c.Function, Function), Activity, uint16(path.APID), uint16(path.Source), enabled)
}

// Enabled reports whether commands on this path are delivered.
func (r *Router) Enabled(path Path) bool { return !slices.Contains(r.off, path) }

// Enable switches a path on, as all are at first.
func (r *Router) Enable(path Path) error {
	if err := r.check(path); err != nil {
		return err
	}
	r.off = slices.DeleteFunc(r.off, func(p Path) bool { return p == path })
	return nil
}

// Disable switches a path off: its commands are refused with a report. The path
// from high-priority ground to Config.APID stays on, or nothing could undo this.
func (r *Router) Disable(path Path) error {
	switch err := r.check(path); {
	case err != nil || !r.Enabled(path):
		return err
	case path == Path{r.cfg.APID, pus.SourceGroundHigh}:
		return fmt.Errorf("route: %w: high-priority ground commands to %v cannot be switched off", pus.ErrData, path.APID)
	case len(r.off) >= r.cfg.MaxQueued:
		return fmt.Errorf("route: %w: %d paths are off", pus.ErrFull, len(r.off))
	}
	r.off = append(r.off, path)
	return nil
}

func (r *Router) check(path Path) error {
	if r.receivers[path.APID] == nil {
		return fmt.Errorf("route: %w: nothing is attached at %v", pus.ErrData, path.APID)
	}
	if r.cfg.Profile.SourceInCount && path.Source > pus.SourceACC {
		return fmt.Errorf("route: %w: source %d, want 0 to 7", pus.ErrData, uint16(path.Source))
	}
	return nil
}

// HandleTC executes [Enable] and [Disable].
func (r *Router) HandleTC(tc pus.TC) error {
	path, enabled, err := r.parseSwitch(tc)
	switch {
	case err != nil:
		return err
	case enabled:
		return r.Enable(path)
	}
	return r.Disable(path)
}

func (r *Router) parseSwitch(tc pus.TC) (path Path, enabled bool, err error) {
	function, activity, f, err := tc.Activity()
	if err != nil {
		return path, false, err
	}
	if function != r.cfg.Function || activity != Activity {
		return path, false, fmt.Errorf("route: %w: %v, want function %d with activity %d", pus.ErrData, tc, r.cfg.Function, Activity)
	}
	path, flag := Path{pus.APID(f.U16()), pus.Source(f.U16())}, f.U16()
	if flag > 1 {
		f.Refuse("enabled is %d, want 0 or 1", flag)
	}
	if err := f.End(); err != nil {
		return path, false, fmt.Errorf("route: %v: %w", tc, err)
	}
	return path, flag == 1, nil
}
