package fdir

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
)

func TestTheFunctionIsConfiguration(t *testing.T) {
	cfg := Herschel()
	cfg.Function = 7
	r := newRig(t, cfg, Nominal)
	own := r.Manager.Commands()
	assert.Equal(t, []byte{7, 1, 0, 0, 0, 1}, own.SetMode(SunAcquisition).Data)
	assert.ErrorIs(t, r.from(pus.SourceGround, SetMode(SunAcquisition)), pus.ErrData)

	r.ground(own.SetMode(SunAcquisition), own.ReportStatus(), own.ReportHistory())
	status, err := own.ParseStatus(r.Reports[0])
	require.NoError(t, err)
	assert.Equal(t, SunAcquisition, status.Mode)
	history, err := own.ParseHistory(r.Reports[1])
	require.NoError(t, err)
	assert.NotEmpty(t, history.Entries)
	_, err = ParseStatus(r.Reports[0])
	assert.ErrorIs(t, err, pus.ErrData)
}
