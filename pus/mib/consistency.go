package mib

import (
	"bytes"
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// effect is a parameter that a command may change, and for how long.
type effect struct {
	parameter *Parameter
	window    time.Duration
}

// effects reads which parameters each command's verification stages name.
func (c *compiler) effects() {
	windows, parameters := map[string]time.Duration{}, map[string][]*Parameter{}
	for _, r := range c.Tables.rows("cvs") {
		windows[r.text("ID")] = time.Duration(c.lenient(r, "START", 1<<30, 0)+c.lenient(r, "INTERVAL", 1<<30, 0)) * time.Second
	}
	for _, r := range c.Tables.rows("cve") {
		if p := c.db.byName[r.text("PARNAM")]; p != nil && p.steady && r.flag("CHECK") != "V" {
			parameters[r.text("CVSID")] = append(parameters[r.text("CVSID")], p)
		}
	}
	for _, r := range c.Tables.rows("cvp") {
		if cmd, stage := c.db.commandByName[r.text("TASK")], r.text("CVSID"); cmd != nil && r.flag("TYPE") != "S" {
			for _, p := range parameters[stage] {
				cmd.effects = append(cmd.effects, effect{p, windows[stage]})
			}
		}
	}
}

// steadiness is what the status-consistency check knows of a parameter.
type steadiness struct {
	expected  Value    // None until there has been a valid sample
	freeUntil pus.Time // up to which a command explains any change
}

// Commanded tells the status-consistency check that a command was sent at an
// on-board time. The parameters that its verification stages name in cve.dat may
// change until those stages end. The error wraps [ErrName].
func (d *Decoder) Commanded(command string, at pus.Time) error {
	cmd, err := d.db.Command(command)
	if err != nil {
		return err
	}
	for _, e := range cmd.effects {
		s := &d.memory[e.parameter.index].steadiness
		s.freeUntil = max(s.freeUntil, at.Add(e.window))
	}
	return nil
}

// Acknowledge ends a parameter's status-consistency alarm: its latest value is
// the one expected from now on. The error wraps [ErrName].
func (d *Decoder) Acknowledge(parameter string) error {
	p, err := d.db.Parameter(parameter)
	if err != nil {
		return err
	}
	if !p.steady {
		return fmt.Errorf("mib: %w: %s has no status-consistency check", ErrName, parameter)
	}
	if m := &d.memory[p.index]; m.latest.rawValid {
		m.expected = m.latest.Raw.Clone()
	}
	return nil
}

// changed reports whether raw differs from what is expected, with no command to
// explain it.
func (s *steadiness) changed(raw Value, now pus.Time) bool {
	if s.expected.kind == raw.kind && s.expected.bits == raw.bits && bytes.Equal(s.expected.data, raw.data) {
		return false
	}
	if s.expected.kind != None && (s.freeUntil == 0 || now > s.freeUntil) {
		return true
	}
	s.expected = raw.Clone()
	return false
}
