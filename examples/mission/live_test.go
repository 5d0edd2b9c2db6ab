package main

import (
	"bufio"
	"net"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/fdir"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
)

var profile = pus.HerschelPlanck()

// station is a control system connected to a mission process of its own.
type station struct {
	t        *testing.T
	process  *exec.Cmd
	conn     net.Conn
	packets  *pus.Reader
	sent     uint16
	now      pus.Time
	released []uint16 // the counts of timeline commands, from TM(1,9)
}

func connect(t *testing.T, state, file string) *station {
	s := &station{t: t, process: exec.Command(os.Args[0], "-listen", "0", "-speed", "200", "-state", state, file)}
	s.process.Env = append(os.Environ(), asMission+"=1")
	stderr, err := s.process.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, s.process.Start())
	t.Cleanup(s.kill)
	line, err := bufio.NewReader(stderr).ReadString('\n')
	require.NoError(t, err)
	address, ok := strings.CutPrefix(strings.TrimSpace(line), "listening on ")
	require.True(t, ok && strings.HasPrefix(address, "127.0.0.1:"), line)
	s.conn, err = net.Dial("tcp", address)
	require.NoError(t, err)
	t.Cleanup(func() { s.conn.Close() })
	require.NoError(t, s.conn.SetDeadline(time.Now().Add(time.Minute)))
	s.packets, err = pus.NewReader(s.conn, pus.ReaderConfig{Profile: profile})
	require.NoError(t, err)
	return s
}

func (s *station) kill() {
	_ = s.process.Process.Kill()
	_ = s.process.Wait()
}

// until reads telemetry up to the first packet for which done is true, or to the end.
func (s *station) until(done func(pus.TM) bool) bool {
	for {
		packet, err := s.packets.Next()
		if err != nil {
			return false
		}
		tm, err := profile.DecodeTM(packet.Bytes)
		require.NoError(s.t, err)
		if tm.APID == spacecraft.CDMS {
			s.now = tm.Time
		}
		if tc, err := profile.DecodeTC(tm.Data); err == nil && tm.Is(1, 9) && tc.Source == pus.SourceTimeline {
			s.released = append(s.released, tc.Count)
		}
		if done(tm) {
			return true
		}
	}
}

// execute sends the commands and waits for the completion of the last.
func (s *station) execute(tcs ...pus.TC) {
	var stream []byte
	var last pus.Ref
	for _, tc := range tcs {
		tc.APID, tc.Source, tc.Count, tc.Ack = spacecraft.CDMS, pus.SourceGround, s.sent, pus.AckCompletion
		var err error
		stream, err = profile.AppendTC(stream, tc)
		require.NoError(s.t, err)
		s.sent, last = s.sent+1, profile.Ref(tc)
	}
	_, err := s.conn.Write(stream)
	require.NoError(s.t, err)
	require.True(s.t, s.until(func(tm pus.TM) bool {
		v, err := pus.ParseVerification(tm)
		require.False(s.t, err == nil && v.IsFailure(), v)
		return tm.Is(1, 7) && v.Ref == last
	}))
}

func TestStateSurvivesAKill(t *testing.T) {
	const commands = 100
	state, file := t.TempDir(), write(t, "spacecraft: herschel\nduration: 5h")
	insert := func(at pus.Time, count uint16) pus.TC {
		tc, err := mtl.Insert(profile, at, 1, pus.TC{APID: spacecraft.CDMS, Count: count, Service: 17, Subtype: 1})
		require.NoError(t, err)
		return tc
	}

	// Killed just as the last completion is reported.
	s := connect(t, state, file)
	s.execute(mtl.Stop())
	var tcs []pus.TC
	for i := range uint16(commands) {
		tcs = append(tcs, insert(s.now+pus.Time(i)*4*pus.Second, i))
	}
	s.execute(tcs...)
	s.kill()

	// Killed again and again while the timeline runs.
	var released []uint16
	for round := range 4 {
		before := s.now
		s = connect(t, state, file)
		s.execute(mtl.ReportStatus())
		assert.GreaterOrEqual(t, s.now, before, "time goes on")
		assert.Empty(t, s.released, "the timeline starts stopped")
		if round == 0 {
			s.send(mtl.ReportStatus())
			require.True(t, s.until(func(tm pus.TM) bool {
				status, err := mtl.ParseStatus(tm)
				return err == nil && assert.Equal(t, commands, status.Stored)
			}))
		}
		s.execute(fdir.SetMode(fdir.Nominal), insert(s.now+20*pus.Second, commands+uint16(round)))
		require.True(t, s.until(func(pus.TM) bool { return len(s.released) > 0 }))
		s.kill()
		s.until(func(pus.TM) bool { return false })
		released = append(released, s.released...)
	}
	seen := map[uint16]bool{}
	for _, count := range released {
		assert.False(t, seen[count], "command %d was released twice", count)
		seen[count] = true
	}
}

func (s *station) send(tc pus.TC) {
	packet, err := profile.AppendTC(nil, tc.To(spacecraft.CDMS))
	require.NoError(s.t, err)
	_, err = s.conn.Write(packet)
	require.NoError(s.t, err)
}
