package missiontest

import (
	"cmp"
	"fmt"
	"maps"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/internal/instrument"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
)

// A Table is one path through a procedure of TN-1072, typed from the document
// without the packages' builders.
type Table struct {
	Name string
	// Before prepares the spacecraft, and Trigger is the event or the fault.
	Before, Trigger func(*Rig)
	Lasts           time.Duration // the default is a minute
	// Log has a step a line: "APID type,subtype data", "event ID" or "wait seconds".
	// "at once" comes before the first step of a procedure that another has started.
	Log string
	// Modifications lists all that changes, as in [Rig.Facts]: "what items... = value".
	Modifications string
}

// Run follows the path on a fresh spacecraft, as a subtest.
func (c Table) Run(t *testing.T, mission spacecraft.Mission) {
	t.Run(c.Name, func(t *testing.T) {
		b := NewRig(t, spacecraft.Config{Mission: mission})
		if c.Before != nil {
			c.Before(b)
		}
		want := Modified(t, b.Facts(), c.Modifications)
		b.TM = nil
		c.Trigger(b)
		b.Run(cmp.Or(c.Lasts, time.Minute))
		assert.Equal(t, Timed(t, c.Log), b.ProcedureLog())
		assert.Equal(t, want, b.Facts())
		assert.Empty(t, b.Procedures.Active())
		assert.Empty(t, b.EventIDs(spacecraft.CDMS, 0x133, 0x134), "run-time errors and time-outs")
	})
}

// Timed dates the steps: a command takes a second (§7.2), during which a wait runs.
func Timed(t *testing.T, log string) (lines []string) {
	var now, free int
	for line := range strings.Lines(log) {
		switch f := strings.Fields(line); {
		case len(f) == 0:
		case f[0] == "at":
			free = now
		case f[0] == "wait":
			seconds, err := strconv.Atoi(f[1])
			require.NoError(t, err)
			now += seconds
		default:
			now = max(now, free)
			lines = append(lines, fmt.Sprint(now, " s: ", f[0], " ", f[1], " ", strings.Join(f[2:], "")))
			if f[0] != "event" {
				free = now + 1
			}
		}
	}
	return lines
}

// ProcedureLog returns what ground sees of the procedures: their TM(1,9) and their events.
func (b *Rig) ProcedureLog() (lines []string) {
	var first pus.Time
	add := func(tm pus.TM, text string) {
		if len(lines) == 0 {
			first = tm.Time
		}
		lines = append(lines, fmt.Sprintf("%.0f s: %s", tm.Time.Sub(first).Seconds(), text))
	}
	for _, tm := range b.TM {
		if tm.Is(1, 9) {
			tc, err := pus.HerschelPlanck().DecodeTC(tm.Data)
			require.NoError(b.T, err)
			if tc.Source == pus.SourceProcedure {
				_, named := instrument.Command(tc)
				_, notBoot := dpuboot.ParseCommand(tc)
				assert.Equal(b.T, tc.APID != spacecraft.CDMS && notBoot != nil, named, "%v % X has a name", tc, tc.Data)
				add(tm, fmt.Sprintf("%03X %d,%d %X", uint16(tc.APID), tc.Service, tc.Subtype, tc.Data))
			}
		} else if e, err := pus.ParseEvent(tm); err == nil && tm.APID == spacecraft.CDMS && e.ID >= 0x1000 && tm.Is(5, 4) {
			assert.Zero(b.T, e.SID)
			assert.Empty(b.T, e.Extra)
			add(tm, fmt.Sprintf("event %04X %.0X", e.ID, e.Params))
		}
	}
	return lines
}

// Facts returns all that the "Modifications due to" tables speak of.
func (b *Rig) Facts() map[string]bool {
	facts := map[string]bool{}
	for _, lcl := range b.Power.List() {
		facts[fmt.Sprint("lcl ", lcl.ID)] = lcl.On
	}
	for _, e := range b.Actions.Entries() {
		facts[fmt.Sprintf("entry %03X/%04X", uint16(e.Key.APID), e.Key.Event)] = !e.Disabled
	}
	for _, n := range []uint16{70, 80, 90, 100, 370} {
		facts[fmt.Sprint("subschedule ", n)] = b.Timeline.SubscheduleEnabled(n)
	}
	for _, loop := range b.HeaterLoops() {
		facts[fmt.Sprintf("mark %04X", loop.ID)], _ = b.Thermal.Marked(loop.ID)
	}
	for _, u := range b.Units() {
		for _, apid := range u.APIDs {
			facts["routing "+u.Name] = b.Router.Enabled(route.Path{APID: apid, Source: pus.SourceGround})
		}
		for side, rt := range u.Addresses {
			for name, bit := range map[string]int{"on": 0, "well_tc": 2, "well_tm": 3, "valid": 4, "fdir": 11} {
				facts[fmt.Sprintf("%s %s_%c", name, u.Name, 'A'+side)] = b.Bus.Flags(rt)>>bit&1 == 1
			}
		}
	}
	return facts
}

// Modified returns the facts with the modifications made.
func Modified(t *testing.T, before map[string]bool, modifications string) map[string]bool {
	facts := maps.Clone(before)
	for _, line := range strings.FieldsFunc(modifications, func(r rune) bool { return r == ';' || r == '\n' }) {
		left, value, _ := strings.Cut(line, " = ")
		require.Contains(t, []string{"yes", "no"}, value, line)
		words := strings.Fields(left)
		for _, item := range words[1:] {
			require.Contains(t, facts, words[0]+" "+item)
			facts[words[0]+" "+item] = value == "yes"
		}
	}
	return facts
}

// Each gives a line of the log for each value.
func Each(format string, values ...int) (log string) {
	for _, v := range values {
		log += fmt.Sprintf(format, v) + "\n"
	}
	return log
}

// LCLsOff gives TC(8,4,112,3) for each LCL.
func LCLsOff(lcls ...int) string { return Each("010 8,4 7003 0000 %04X", lcls...) }

// LCLsOn gives TC(8,4,112,5) for each LCL.
func LCLsOn(lcls ...int) string { return Each("010 8,4 7005 0000 %04X", lcls...) }

// MarksOff gives TC(8,4,116,25) for each unit.
func MarksOff(units ...int) string { return Each("010 8,4 7419 0000 %04X", units...) }

// Terminals gives TC(8,4,10,1) for each address. Bit n is Fn and Mn, and CNT is 01b.
func Terminals(flagsAndMask string, rts ...int) string {
	return Each("010 8,4 0A01 0000 %04X "+flagsAndMask+" 0001", rts...)
}

// Holds checks that the modifications have been made.
func (b *Rig) Holds(modifications string) {
	b.T.Helper()
	facts := b.Facts()
	assert.Equal(b.T, Modified(b.T, facts, modifications), facts)
}

// HasEntries checks the whole event/action table. Each row has the APIDs, the events,
// the action handling ID, and the data of TC(18,3).
func (b *Rig) HasEntries(size int, rows []string) {
	b.T.Helper()
	var want, got []string
	for _, row := range rows {
		f := strings.Fields(row)
		for apid := range strings.SplitSeq(f[0], ",") {
			for event := range strings.SplitSeq(f[1], ",") {
				want = append(want, fmt.Sprint(apid, " ", event, " ", f[2], " TC(18,3) to 0x010 ", strings.Join(f[3:], ""), "0000"))
			}
		}
	}
	for _, e := range b.Actions.Entries() {
		handling := map[eat.Handling]string{eat.AFOOnly: "01", eat.Always: "11"}[e.Handling]
		got = append(got, fmt.Sprintf("%X %X %s %v %X", uint16(e.Key.APID), e.Key.Event, handling, e.Action, e.Action.Data))
		assert.False(b.T, e.Disabled || e.PassParams, e.Key)
	}
	assert.Len(b.T, got, size)
	assert.ElementsMatch(b.T, want, got)
}
