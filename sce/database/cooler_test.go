package database_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce/database"
	"github.com/lagrange/lagrange/sce/plant"
	"github.com/lagrange/lagrange/sce/sensor"
)

// The simulated cooler is flown from power-on to Normal through the database alone.
func TestACoolerIsCommandedAndReadByName(t *testing.T) {
	db := open(t)
	d, layouts, now := db.NewDecoder(), map[string]bool{}, pus.Time(0)
	commands, sent := database.Dictionary().Commands, now
	var awaited []dict.Stage
	var unverified []string
	cooler, err := plant.New(plant.Config{Side: sensor.Redundant, Out: pus.ReceiverFunc(func(packet []byte) error {
		p, err := d.Decode(packet)
		if err != nil {
			t.Fatalf("%v: % X", err, packet)
		}
		layouts[p.Name] = true
		awaited = slices.DeleteFunc(awaited, func(s dict.Stage) bool {
			return now.Sub(sent) <= s.Within && (s.When.Parameter == "" && p.TM.Is(1, uint8(s.Stage)) ||
				slices.ContainsFunc(p.Samples, func(got mib.Sample) bool {
					return got.Parameter.Name == s.When.Parameter && got.Raw.Int() == s.When.Raw
				}))
		})
		return nil
	})})
	require.NoError(t, err)
	wait := func(seconds pus.Time) {
		now += seconds * pus.Second
		cooler.Tick(now)
	}
	send := func(seconds pus.Time, name string, given ...string) {
		tc, err := db.Build(name, args(given...)...)
		require.NoError(t, err)
		packet, err := pus.HerschelPlanck().AppendTC(nil, tc)
		require.NoError(t, err)
		awaited, sent = commands[slices.IndexFunc(commands, func(c dict.Command) bool { return c.Name == name })].Verification(), now
		require.NoError(t, cooler.Receive(packet))
		for range seconds {
			wait(1)
		}
		for _, s := range awaited {
			unverified = append(unverified, fmt.Sprint(name, " ", s.Stage))
		}
	}
	latest := func(name string) mib.Sample {
		s, ok := d.Latest(name)
		require.True(t, ok && s.Valid, name)
		return s
	}
	wait(0)
	cooler.SetElectronicsPower(true)
	wait(120)
	assert.Equal(t, "BOOT", latest("SM702530").Value.String())
	send(80, "SC000530")
	assert.Equal(t, "NO ERROR", latest("SM291530").Value.String())
	send(120, "SC006530")
	send(2, "SC010530")
	assert.Equal(t, "BAD APPLIC DATA", latest("SM683530").Value.String(), "Startup cannot follow Init")
	for _, name := range []string{"SC171530", "SC197530", "SC143530", "SC500530", "SC602559"} {
		send(3, name)
	}
	assert.InDelta(t, 940, latest("SM226540").Value.Float(), 0, "TIME_CYCLE_NORMAL")
	send(3, "SC169530", "Memory ID", "DM EEPROM 5", "Start Address", "0x100", "Length", "261")
	send(3, "SC169530", "Memory ID", "DM FPGA 2", "Start Address", "0x100", "Length", "1")
	cooler.SetCompressorPower(true)
	for _, procedure := range []string{"SC008530", "SC009530", "SC010530"} {
		send(2, "SC007530")
		send(3, procedure)
	}
	wait(3 * 3600)

	assert.Equal(t, "NORMAL", latest("SM502530").Value.String())
	assert.InDelta(t, 18, latest("SD028540").Value.Float(), 1.5)
	for _, p := range db.Parameters() {
		s, _ := d.Latest(p.Name)
		assert.Less(t, s.Limit, mib.HardLimit, "%s %s is %v", p.Name, p.Description, s.Value)
	}
	assert.Equal(t, []string{"SC010530 accepted", "SC010530 completed", "SC169530 started", "SC169530 completed"}, unverified,
		"Figure A3-82 holds for all but the two that are refused")
	assert.Len(t, layouts, 18, "all but the exception and error reports: %v", layouts)
}
