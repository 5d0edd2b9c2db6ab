package route_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

func TestPUSCReportsARoutingFailureToItsSourceAndLogsNothing(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	router := pustest.Must(route.New(route.Config{Profile: r.Profile, Reports: r.App}))
	pustest.Must(router.Port(pus.SourceProcedure).Send(pus.Ping().To(0x20)))
	router.Tick(pus.Second)
	require.Equal(t, "1,10 0000", r.Heard())
	assert.EqualValues(t, pus.SourceProcedure, r.TMs[0].Destination)

	block := route.Disable(route.Path{APID: 0x20, Source: pus.SourceTimeline})
	assert.Equal(t, "block commands from timeline to camera", pustest.Words(t, router, block, pustest.Names()))
}
