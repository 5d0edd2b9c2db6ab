package yamcs_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/yamcs"
)

// internal/interop runs Yamcs itself on the configuration.

func written(t *testing.T, profile pus.Profile, file string) string {
	dir := t.TempDir()
	require.NoError(t, yamcs.Write(dir, kestrel(profile)))
	text, err := os.ReadFile(filepath.Join(dir, "etc", file))
	require.NoError(t, err)
	return string(text)
}

func TestYamcsStaysOnLoopback(t *testing.T) {
	assert.Contains(t, written(t, pus.Profile{}, "yamcs.yaml"), "\n      address: 127.0.0.1\n")
	instance := written(t, pus.Profile{}, "yamcs.kestrel.yaml")
	assert.Contains(t, instance, "TcpTcTmDataLink\n    host: 127.0.0.1\n")
	assert.NotContains(t, instance, "tctm.Udp")
}

func TestTheTimeCodeFollowsTheProfile(t *testing.T) {
	for code, want := range map[string]string{
		"cuc4+2":       "pktTimeOffset: 13\n      timeEncoding: {type: CUC, epoch: TAI, implicitPField: 0x2E}",
		"p-cuc4+3@gps": `{type: CUC, epoch: CUSTOM, epochUTC: "1980-01-06T00:00:00Z", timeIncludesLeapSeconds: true}`,
		"cuc4+0@unix":  "timeIncludesLeapSeconds: false, implicitPField: 0x2C}",
		"cds":          "useLocalGenerationTime: true",
	} {
		p := pus.PUSC()
		require.NoError(t, p.TMTime.UnmarshalText([]byte(code)))
		assert.Contains(t, written(t, p, "yamcs.kestrel.yaml"), want)
	}
}

func TestNothingIsOverwritten(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "xtce.xml"), []byte("mine"), 0o600))
	assert.ErrorIs(t, yamcs.Write(dir, kestrel(pus.Profile{})), fs.ErrExist)
	assert.NoDirExists(t, filepath.Join(dir, "etc"))
}

func TestSchedulingIsOfferedOnlyInYamcssOwnLayout(t *testing.T) {
	p := pus.PUSC()
	p.Bodies = pus.PUSCBodies()
	assert.Contains(t, written(t, p, "yamcs.kestrel.yaml"), "pus11Apid: 1\n")
	count, subschedule := p, p
	count.Bodies.Counts.Schedule, subschedule.Bodies.Subschedule = 2, 2
	for _, other := range []pus.Profile{count, subschedule, pus.HerschelPlanck()} {
		assert.NotContains(t, written(t, other, "yamcs.kestrel.yaml"), "pus11Apid")
	}
}
