package dpuboot_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func failure(m dpuboot.Memory, code dpuboot.LoadCode) dpuboot.Report {
	return dpuboot.LoadFailure{Memory: m, Code: code}
}

// TN-1072 waits 12 s and 3 s, then sends function 0x70, activity 3, SID 0.
func TestForceBootOfThePACSPowerCycle(t *testing.T) {
	u := newUnit(t, flight(), backup(), dpuboot.Faults{})
	u.wait(15)
	tc := pus.Function(0x70, 3)
	tc.Source, tc.Ack = pus.SourceProcedure, pus.AckAcceptance
	require.NoError(t, u.Receive(encode(tc)))
	u.requireRunning(dpuboot.Primary, flight())
	u.wait(100)
	assert.Equal(t, []dpuboot.Report{dpuboot.Ready{}, dpuboot.Ack{Ref: pus.Ref{PacketID: 0x1C80, Sequence: 0xD800}}}, u.reports())
	assert.ErrorIs(t, u.Receive(encode(tc)), pus.ErrState)
}

func TestLastReportRepeatsAfterTenSecondsOfSilence(t *testing.T) {
	u := tested(t, dpuboot.Faults{ProgramPages: []int{400}, DataPages: []int{9}})
	last := dpuboot.MemoryTest{Memory: dpuboot.DataMemory, Pages: []int{9}}
	assert.Equal(t, []dpuboot.Report{dpuboot.MemoryTest{Memory: dpuboot.ProgramMemory, Pages: []int{400}}, last}, u.reports())
	u.wait(9)
	assert.Empty(t, u.reports())
	u.wait(4) // late, which must not shift the next
	assert.Equal(t, []dpuboot.Report{last}, u.reports())
	u.wait(7)
	assert.Equal(t, []dpuboot.Report{last}, u.reports())
	u.wait(5)
	answer := u.do(dpuboot.LoadAndBoot)
	u.wait(9)
	assert.Empty(t, u.reports())
	u.wait(1)
	assert.Equal(t, []dpuboot.Report{answer}, u.reports())
}

func TestPowerAndReset(t *testing.T) {
	u := &unit{t: t}
	u.ROM = must(dpuboot.New(dpuboot.Config{APID: pacs + 1, CommandAPID: pacs, Out: &u.out, Primary: flight(), Running: true}))
	u.SetPower(true)
	u.wait(100)
	u.requireRunning(dpuboot.Primary, flight())
	assert.Zero(t, testing.AllocsPerRun(10, func() { u.wait(1) }))

	u.SetPower(false)
	u.Reset()
	u.wait(100)
	assert.Equal(t, dpuboot.Off, u.State())
	assert.Empty(t, u.Program())
	assert.Empty(t, u.reports())
	for _, restart := range []func(){func() { u.SetPower(true) }, u.Reset} {
		restart()
		u.wait(50)
		u.wait(4)
		assert.ErrorIs(t, u.Receive(encode(dpuboot.ForceBoot.TC())), pus.ErrState)
		u.wait(1)
		assert.Equal(t, []byte{0x0C, 0x81, 0xC0, 0x00}, u.out.Packets[0][:4])
		assert.Equal(t, failure(dpuboot.EEPROM, 0x0C00), u.do(dpuboot.ForceBootSecondary), "blank")
		assert.Equal(t, performed(), u.do(dpuboot.ForceBoot))
	}
}

func TestForceBootFallsBackOnlyByDefault(t *testing.T) {
	for _, d := range []dpuboot.Damage{
		dpuboot.DamagePage, dpuboot.DamagePointer, dpuboot.DamageIndex, dpuboot.DamageCode, dpuboot.DamageProgram, dpuboot.DamageOverlap,
	} {
		for _, afterTests := range []bool{false, true} {
			prepare := func(f dpuboot.Faults) *unit {
				if !afterTests {
					return tested(t, f)
				}
				u := tested(t, dpuboot.Faults{})
				require.NoError(t, u.SetFaults(f))
				return u
			}
			u := prepare(dpuboot.Faults{Primary: d})
			assert.IsType(t, dpuboot.LoadFailure{}, u.do(dpuboot.ForceBootPrimary), d)
			assert.Equal(t, performed(), u.do(dpuboot.ForceBoot), d)
			u.requireRunning(dpuboot.Secondary, backup())

			u = prepare(dpuboot.Faults{Secondary: d})
			assert.IsType(t, dpuboot.LoadFailure{}, u.do(dpuboot.ForceBootSecondary), d)
			u.do(dpuboot.ForceBoot)
			u.requireRunning(dpuboot.Primary, flight())

			u = prepare(dpuboot.Faults{Primary: d, Secondary: d})
			assert.IsType(t, dpuboot.LoadFailure{}, u.do(dpuboot.ForceBoot), d)
			assert.Equal(t, dpuboot.Waiting, u.State(), d)
		}
	}
}

func TestBadProgramPageStopsOnlyAProgramThatUsesIt(t *testing.T) {
	u := tested(t, dpuboot.Faults{ProgramPages: []int{0x4000 / 512}})
	assert.Equal(t, failure(dpuboot.EEPROM, 0x0C00), u.do(dpuboot.ForceBoot))
	u.upload(must(dpuboot.Pack(patch()))...)
	assert.Equal(t, failure(dpuboot.DataMemory, 0x0C00), u.do(dpuboot.LoadAndBoot))

	u = tested(t, dpuboot.Faults{ProgramPages: []int{0x4000/512 - 1, 0x4000/512 + 1}})
	u.do(dpuboot.ForceBoot)
	u.requireRunning(dpuboot.Primary, flight())
}

func TestLongProgramSharesPagesBetweenPartitions(t *testing.T) {
	long := dpuboot.SampleProgram(1, 128*678) // 130 pages, so the last 4 are shared
	u := newUnit(t, long, long, dpuboot.Faults{EEPROMPages: []int{125}})
	u.wait(5)
	u.do(dpuboot.ForceBoot)
	u.requireRunning(dpuboot.Secondary, long)

	u = newUnit(t, long, long, dpuboot.Faults{EEPROMPages: []int{126}})
	u.wait(5)
	assert.Equal(t, failure(dpuboot.EEPROM, 0x1400), u.do(dpuboot.ForceBoot))

	_, err := dpuboot.New(dpuboot.Config{APID: pacs, Out: &u.out, Primary: long, Secondary: dpuboot.SampleProgram(2, 128*678)})
	assert.ErrorIs(t, err, dpuboot.ErrTooLarge)
}

func TestLongListOfBadPagesTakesTwoReports(t *testing.T) {
	var all []int
	for n := range 512 {
		all = append(all, n)
	}
	u := tested(t, dpuboot.Faults{DataPages: all})
	assert.Len(t, u.out.Packets[0], 1024)
	assert.Equal(t, []dpuboot.Report{
		dpuboot.MemoryTest{Memory: dpuboot.DataMemory, Pages: all[:492]},
		dpuboot.MemoryTest{Memory: dpuboot.DataMemory, Pages: all[492:]},
	}, u.reports())
}

func TestLoadAndWaitBuildsAProgramInSets(t *testing.T) {
	u, im := tested(t, dpuboot.Faults{}), must(dpuboot.Pack(patch()))
	u.upload(im[:2]...)
	assert.Equal(t, performed(), u.do(dpuboot.LoadAndWait))
	assert.Equal(t, performed(), u.do(dpuboot.LoadAndWait), "a repeat does no harm")
	assert.True(t, u.Program().Equal(patch()[:2]))
	assert.Equal(t, failure(dpuboot.ProgramMemory, 0x0800), u.do(dpuboot.LoadAndWaitBoot))
	u.upload(must(dpuboot.Pack(backup()))[2])
	assert.Equal(t, failure(dpuboot.DataMemory, 0x0C00), u.do(dpuboot.LoadAndWaitBoot), "a page of another program")
	u.upload(im[2:]...)
	assert.Equal(t, performed(), u.do(dpuboot.LoadAndWaitBoot))
	u.requireRunning(dpuboot.Upload, patch())
}

func TestAnyLostWriteIsFoundAndCanBeMadeGood(t *testing.T) {
	full := dpuboot.Program{{Code: dpuboot.SampleProgram(1, 2*678)[2].Code}}
	im := must(dpuboot.Pack(full))
	writes := slices.Concat(im[0].Writes(), im[1].Writes())
	for i := range writes {
		u := tested(t, dpuboot.Faults{})
		u.write(slices.Concat(writes[:i], writes[i+1:])...)
		assert.Equal(t, i < 18, slices.ContainsFunc(u.reports(), func(r dpuboot.Report) bool {
			refusal, _ := r.(dpuboot.Refusal)
			return refusal.Reason == dpuboot.PageLost
		}))
		require.Equal(t, failure(dpuboot.DataMemory, 0x0C00), u.do(dpuboot.LoadAndBoot), i)
		u.write(writes[i])
		u.do(dpuboot.LoadAndBoot)
		u.requireRunning(dpuboot.Upload, full)
	}
}

func TestDamagedUploadDoesNotStartAnOlderOne(t *testing.T) {
	u := tested(t, dpuboot.Faults{})
	u.upload(must(dpuboot.Pack(backup()))...)
	u.upload(must(dpuboot.Pack(patch(), 0, 1, 2))[1:]...)
	assert.Equal(t, failure(dpuboot.DataMemory, 0x0C00), u.do(dpuboot.LoadAndBoot))
}

func TestReportsWaitWhileTheLinkIsFull(t *testing.T) {
	u := tested(t, dpuboot.Faults{})
	u.out = pustest.Recorder{Refuse: pus.ErrFull}
	u.write(must(dpuboot.Pack(patch()))[0].Writes()[:10]...)
	u.out.Refuse = nil
	u.wait(1)
	assert.Len(t, u.reports(), 8)
	assert.EqualValues(t, 2, u.Dropped())
}

func TestBadConfigurationsAndFaults(t *testing.T) {
	out := new(pustest.Recorder)
	for _, cfg := range []dpuboot.Config{
		{Out: out}, {APID: pacs}, {APID: 0x7FF, Out: out}, {APID: pacs, Out: out, TestTime: -1}, {APID: pacs, Out: out, Running: true},
		{APID: pacs, Out: out, Secondary: slices.Concat(flight(), flight())},
		{APID: pacs, Out: out, Secondary: dpuboot.SampleProgram(1, 254*678)},
	} {
		_, err := dpuboot.New(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
	u := newUnit(t, flight()[:1], nil, dpuboot.Faults{})
	for _, f := range []dpuboot.Faults{
		{DataPages: []int{-1}}, {ProgramPages: []int{512}}, {EEPROMPages: []int{256}},
		{Primary: "pgae"}, {Primary: dpuboot.DamageOverlap}, {Secondary: dpuboot.DamagePage},
	} {
		assert.ErrorIs(t, u.SetFaults(f), pus.ErrConfig)
	}
	u.wait(5)
	assert.Equal(t, []dpuboot.Report{dpuboot.Ready{}}, u.reports())
}
