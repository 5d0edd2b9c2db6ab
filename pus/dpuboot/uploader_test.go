package dpuboot_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// A pass joins an uploader to a unit by a link that takes a second each way.
type pass struct {
	*unit
	uploader *dpuboot.Uploader
	sent     []pus.TC
	uplink   [][]byte
	// up may spoil or drop telecommand n, and down may drop a report.
	up   func(n int, packet []byte) []byte
	down func() bool
}

func newPass(t testing.TB, cfg dpuboot.UploaderConfig, faults dpuboot.Faults) *pass {
	p := &pass{unit: newUnit(t, flight(), backup(), faults)}
	p.up, p.down = func(_ int, packet []byte) []byte { return packet }, func() bool { return true }
	cfg.APID, cfg.Commands = pacs, p
	p.uploader = must(dpuboot.NewUploader(cfg))
	return p
}

func (p *pass) Send(tc pus.TC) (pus.Ref, error) {
	tc.Count = uint16(len(p.sent))
	if packet := p.up(len(p.sent), encode(tc)); packet != nil {
		p.uplink = append(p.uplink, packet)
	}
	p.sent = append(p.sent, tc)
	return pus.HerschelPlanck().Ref(tc), nil
}

func (p *pass) second() {
	for _, packet := range p.out.Packets {
		if p.down() {
			p.uploader.Observe(must(pus.HerschelPlanck().DecodeTM(packet)))
		}
	}
	p.out.Packets = nil
	p.wait(1)
	for _, packet := range p.uplink {
		_ = p.Receive(packet) // a unit that is not listening loses it
	}
	p.uplink = nil
	p.uploader.Tick(p.now)
}

func (p *pass) run(program dpuboot.Program) dpuboot.Progress {
	require.NoError(p.t, p.uploader.Start(program))
	for p.uploader.Progress().Active {
		require.Less(p.t, p.now, 5000*pus.Second)
		p.second()
	}
	return p.uploader.Progress()
}

func (p *pass) settle() *pass {
	for range 30 {
		p.second()
	}
	return p
}

func (p *pass) commands() (commands []dpuboot.Command) {
	for _, tc := range p.sent {
		if c, err := dpuboot.ParseCommand(tc); err == nil {
			commands = append(commands, c)
		}
	}
	return commands
}

func TestUploadRoundABadPageWithThePrimaryCorrupt(t *testing.T) {
	file := must(patch().Executable())
	p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{DataPages: []int{0, 2}, Primary: dpuboot.DamagePage}).settle()
	assert.Equal(t, failure(dpuboot.EEPROM, 0x1400), p.do(dpuboot.ForceBootPrimary))

	progress := p.run(must(dpuboot.ReadExecutable(bytes.NewReader(file))))
	assert.Equal(t, dpuboot.Progress{Started: true, Acknowledged: 4*18 + 1, Total: 4*18 + 1}, progress)
	assert.Equal(t, []int{0, 2}, p.uploader.Avoided())
	assert.Equal(t, []dpuboot.Command{dpuboot.LoadAndBoot}, p.commands())
	p.requireRunning(dpuboot.Upload, patch())
	// The file ends with its three sections, back to back.
	var memory []byte
	for _, run := range p.Program() {
		for _, in := range run.Code {
			memory = pus.AppendWords(memory, uint16(in>>32), uint16(in>>16), uint16(in))
		}
	}
	assert.Equal(t, file[20+3*40:], memory)
}

func TestUploadBegunBeforeTheTestsEndIsPlannedAgain(t *testing.T) {
	p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{DataPages: []int{1}})
	require.NoError(t, p.run(patch()).Err)
	p.requireRunning(dpuboot.Upload, patch())
}

func TestFewUsablePagesAreReusedWithLoadAndWait(t *testing.T) {
	var bad []int
	for n := range 511 {
		bad = append(bad, n)
	}
	p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{DataPages: bad}).settle()
	require.NoError(t, p.run(flight()).Err)
	assert.Equal(t, []dpuboot.Command{dpuboot.LoadAndWait, dpuboot.LoadAndWait, dpuboot.LoadAndWaitBoot}, p.commands())
	p.requireRunning(dpuboot.Upload, flight())

	p = newPass(t, dpuboot.UploaderConfig{Skip: []int{511}}, dpuboot.Faults{DataPages: bad}).settle()
	assert.ErrorIs(t, p.uploader.Start(flight()), dpuboot.ErrTooLarge)
}

func TestUploadSurvivesLossDamageAndAReset(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		cfg := dpuboot.UploaderConfig{Batch: rapid.IntRange(0, 3).Draw(rt, "batch"), Attempts: 5}
		p := newPass(t, cfg, dpuboot.Faults{DataPages: rapid.SliceOf(rapid.IntRange(0, 5)).Draw(rt, "bad")}).settle()
		at := func(what string) int { return rapid.IntRange(0, 70).Draw(rt, what) }
		lose, spoil, reset, deaf, reports := at("lose"), at("spoil"), at("reset"), at("deaf"), 0
		p.up = func(n int, packet []byte) []byte {
			switch n {
			case reset:
				p.Reset()
			case lose:
				return nil
			case spoil:
				packet[12] ^= 4
			}
			return packet
		}
		// The report of the restart is never the one lost.
		p.down = func() bool { reports++; return reports != deaf || len(p.sent) > reset }
		require.NoError(rt, p.run(patch()).Err)
		require.True(rt, p.Program().Equal(patch()))
	})
}

func TestUnseenRestartShowsInTheAcknowledgement(t *testing.T) {
	p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{}).settle()
	p.up = func(n int, packet []byte) []byte {
		if n == 25 {
			p.Reset()
		}
		return packet
	}
	p.down = func() bool { return len(p.sent) != 26 }
	progress := p.run(patch())
	require.NoError(t, progress.Err)
	assert.Equal(t, 1, progress.Resent)
	p.requireRunning(dpuboot.Upload, patch())
}

func TestUploadFailures(t *testing.T) {
	for name, c := range map[string]struct {
		up   func(p *pass, packet []byte) []byte
		want string
		sent int
	}{
		"silence": {func(*pass, []byte) []byte { return nil }, "telecommand 1 of 73, TC(6,2) to 0x480: no acknowledgement after 4 attempts", 4},
		"noise":   {func(_ *pass, b []byte) []byte { b[20] ^= 1; return b }, "wrong packet checksum", 4},
		"new fault": {func(p *pass, b []byte) []byte {
			require.NoError(t, p.SetFaults(dpuboot.Faults{DataPages: []int{1}}))
			return b
		}, "no boot from data memory: wrong checksum of a page", 73},
		"restarts": {func(p *pass, b []byte) []byte {
			if len(p.sent)%2 == 1 {
				p.Reset()
			}
			return b
		}, dpuboot.ErrRestarted.Error(), 8},
	} {
		p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{}).settle()
		p.up = func(_ int, packet []byte) []byte { return c.up(p, packet) }
		progress := p.run(patch())
		assert.ErrorContains(t, progress.Err, c.want, name)
		assert.False(t, progress.Started, name)
		assert.Len(t, p.sent, c.sent, name)
		assert.NotEqual(t, dpuboot.Running, p.State(), name)
	}
}

func TestUploaderWaitsForRoomAndForItsOwnAcknowledgement(t *testing.T) {
	link := &pustest.Recorder{Refuse: pus.ErrFull}
	u := must(dpuboot.NewUploader(dpuboot.UploaderConfig{APID: pacs, Commands: link}))
	assert.Zero(t, testing.AllocsPerRun(10, func() { u.Tick(0) }))
	require.NoError(t, u.Start(patch()))
	assert.ErrorIs(t, u.Start(patch()), pus.ErrState)
	u.Tick(0)
	link.Refuse = nil
	u.Tick(1)
	ack := func(from pus.APID, sequence uint16) int {
		e := dpuboot.Ack{Ref: pus.Ref{PacketID: 0x1C80, Sequence: sequence}, InProgress: true}.Event()
		u.Observe(pus.TM{APID: from, Service: 5, Subtype: 1, Data: e.Append(nil)})
		u.Tick(2)
		return len(link.Commands)
	}
	assert.Equal(t, []int{1, 1, 2, 2}, []int{ack(0x500, 0), ack(pacs, 9), ack(pacs, 0), ack(pacs, 0)})
	u.Stop()
	assert.ErrorIs(t, u.Progress().Err, dpuboot.ErrStopped)

	link.Refuse = pus.ErrUnreachable
	require.NoError(t, u.Start(patch()))
	u.Tick(3)
	assert.ErrorIs(t, u.Progress().Err, pus.ErrUnreachable)

	for _, cfg := range []dpuboot.UploaderConfig{{APID: pacs}, {APID: pacs, Commands: link, Batch: -1}, {APID: pacs, Commands: link, Skip: []int{512}}} {
		_, err := dpuboot.NewUploader(cfg)
		assert.ErrorIs(t, err, pus.ErrConfig)
	}
}
