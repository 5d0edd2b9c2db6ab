package spacecraft_test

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
	"github.com/lagrange/lagrange/examples/internal/instrument"
	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
	"github.com/lagrange/lagrange/pus/route"
)

// A table is one path through a procedure of TN-1072, typed from the document
// without the packages' builders.
type table struct {
	name string
	// before prepares the spacecraft, and trigger is the event or the fault.
	before, trigger func(*bench)
	lasts           time.Duration // the default is a minute
	// log has a step a line: "APID type,subtype data", "event ID" or "wait seconds".
	// "at once" comes before the first step of a procedure that another has started.
	log string
	// modifications lists all that changes, as in [bench.facts]: "what items... = value".
	modifications string
}

func (c table) run(t *testing.T, mission spacecraft.Mission) {
	t.Run(c.name, func(t *testing.T) {
		b := newBench(t, spacecraft.Config{Mission: mission})
		if c.before != nil {
			c.before(b)
		}
		want := modified(t, b.facts(), c.modifications)
		b.tm = nil
		c.trigger(b)
		b.Run(cmp.Or(c.lasts, time.Minute))
		assert.Equal(t, timed(t, c.log), b.procedureLog())
		assert.Equal(t, want, b.facts())
		assert.Empty(t, b.Procedures.Active())
		assert.Empty(t, b.events(spacecraft.CDMS, 0x133, 0x134), "run-time errors and time-outs")
	})
}

// timed dates the steps: a command takes a second (§7.2), during which a wait runs.
func timed(t *testing.T, log string) (lines []string) {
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

// procedureLog returns what ground sees of the procedures: their TM(1,9) and their events.
func (b *bench) procedureLog() (lines []string) {
	var first pus.Time
	add := func(tm pus.TM, text string) {
		if len(lines) == 0 {
			first = tm.Time
		}
		lines = append(lines, fmt.Sprintf("%.0f s: %s", tm.Time.Sub(first).Seconds(), text))
	}
	for _, tm := range b.tm {
		if tm.Is(1, 9) {
			tc, err := pus.HerschelPlanck().DecodeTC(tm.Data)
			require.NoError(b.t, err)
			if tc.Source == pus.SourceProcedure {
				_, named := instrument.Command(tc)
				_, notBoot := dpuboot.ParseCommand(tc)
				assert.Equal(b.t, tc.APID != spacecraft.CDMS && notBoot != nil, named, "%v % X has a name", tc, tc.Data)
				add(tm, fmt.Sprintf("%03X %d,%d %X", uint16(tc.APID), tc.Service, tc.Subtype, tc.Data))
			}
		} else if e, err := pus.ParseEvent(tm); err == nil && tm.APID == spacecraft.CDMS && e.ID >= 0x1000 && tm.Is(5, 4) {
			assert.Zero(b.t, e.SID)
			assert.Empty(b.t, e.Extra)
			add(tm, fmt.Sprintf("event %04X %.0X", e.ID, e.Params))
		}
	}
	return lines
}

// facts returns all that the "Modifications due to" tables speak of.
func (b *bench) facts() map[string]bool {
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

func modified(t *testing.T, before map[string]bool, modifications string) map[string]bool {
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

// each gives a line of the log for each value.
func each(format string, values ...int) (log string) {
	for _, v := range values {
		log += fmt.Sprintf(format, v) + "\n"
	}
	return log
}

func lclsOff(lcls ...int) string   { return each("010 8,4 7003 0000 %04X", lcls...) }
func lclsOn(lcls ...int) string    { return each("010 8,4 7005 0000 %04X", lcls...) }
func marksOff(units ...int) string { return each("010 8,4 7419 0000 %04X", units...) }

// terminals gives TC(8,4,10,1) for each address. Bit n is Fn and Mn, and CNT is 01b.
func terminals(flagsAndMask string, rts ...int) string {
	return each("010 8,4 0A01 0000 %04X "+flagsAndMask+" 0001", rts...)
}

func raising(unit string, event uint16) func(*bench) {
	return func(b *bench) {
		require.NoError(b.t, b.Raise(unit, pus.Event{Severity: pus.Exception, ID: event}))
	}
}

func failing(kind, unit string) func(*bench) {
	return func(b *bench) { b.inject(spacecraft.Fault{Kind: kind, Unit: unit}) }
}

// deafTo makes a terminal deaf, which shows only when it is sent a command.
func deafTo(unit string, apid pus.APID) func(*bench) {
	return func(b *bench) {
		failing("rt-deaf", unit)(b)
		b.send(pus.Ping().To(apid))
	}
}

func inOrder(steps ...func(*bench)) func(*bench) {
	return func(b *bench) {
		for _, step := range steps {
			step(b)
		}
	}
}

func after(d time.Duration) func(*bench) { return func(b *bench) { b.Run(d) } }

func sending(tcs ...pus.TC) func(*bench) { return func(b *bench) { b.send(tcs...) } }

// untilEvent runs until the CDMS reports an event.
func untilEvent(id uint16) func(*bench) {
	return func(b *bench) {
		for start := b.Elapsed(); len(b.events(spacecraft.CDMS, id, id)) == 0; b.Run(time.Second) {
			require.Less(b.t, b.Elapsed()-start, 4*time.Minute, "no event %d", id)
		}
	}
}

// mendedAfter injects a fault, and mends it some time after the bus has reported it.
func mendedAfter(kind, unit string, event uint16, d time.Duration) func(*bench) {
	return func(b *bench) {
		mend := b.inject(spacecraft.Fault{Kind: kind, Unit: unit})
		untilEvent(event)(b)
		b.Run(d)
		mend()
	}
}

// replacing gives one of the CDMS's events another action.
func replacing(event uint16, action pus.TC) func(*bench) {
	return func(b *bench) {
		key := eat.Key{APID: spacecraft.CDMS, Event: event}
		require.NoError(b.t, b.Actions.Disable(key))
		require.NoError(b.t, b.Actions.Add(eat.Entry{Key: key, Action: action}))
	}
}

// onRedundantSide changes side as ground would. The LCLs come in pairs, nominal first.
func onRedundantSide(unit string, lcls ...uint16) func(*bench) {
	return func(b *bench) {
		u, err := b.Unit(unit)
		require.NoError(b.t, err)
		b.send(mil1553.Configure(u.Addresses[0], 0, mil1553.On))
		for i := 0; i < len(lcls); i += 2 {
			b.send(pcdu.Off(lcls[i]), pcdu.On(lcls[i+1]))
		}
		b.Run(15 * time.Second)
		b.send(mil1553.Configure(u.Addresses[1], mil1553.On, 0))
		if b.Mission() == spacecraft.Herschel {
			b.send(dpuboot.ForceBoot.TC().To(u.APIDs[0]))
		}
		b.Run(2 * time.Second)
		if in := b.Instrument(unit); in != nil {
			require.Equal(b.t, fdir.RedundantSide, in.Side())
			require.Equal(b.t, "running", in.Status())
		}
	}
}
