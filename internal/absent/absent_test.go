package absent_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/pcdu"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/route"
)

// Each place where a component is handed a partner after it was made.
func TestNoComponentPanicsLaterOnANilPartner(t *testing.T) {
	hub, err := pus.NewHub(pus.HubConfig{})
	require.NoError(t, err)
	var refusals int
	hub.Subscribe(nil, pus.ObserverFunc(nil), (*eat.Table)(nil), pus.ObserverFunc(func(tm pus.TM) {
		if tm.Is(1, 2) || tm.Is(1, 8) {
			refusals++
		}
	}))

	app, err := pus.NewApp(pus.AppConfig{APID: 1, Out: hub})
	require.NoError(t, err)
	app.HandleService(8, (*eat.Table)(nil))
	app.HandleFunction(1, pus.HandlerFunc(nil))
	app.HandleActivity(1, 2, pus.HandlerFunc(nil))
	router, err := route.New(route.Config{APID: 1, Reports: app})
	require.NoError(t, err)
	router.Attach(1, app)
	router.Attach(2, pus.ReceiverFunc(nil))
	for _, apid := range []pus.APID{1, 2} {
		_, err := router.Port(pus.SourceGround).Send(pus.TC{APID: apid, Service: 8, Subtype: 4, Data: []byte{1, 2, 0, 0}})
		require.NoError(t, err)
	}
	router.Tick(0)
	router.Tick(pus.Second)
	assert.Equal(t, 2, refusals)

	var bus mil1553.SimBus
	assert.ErrorIs(t, bus.Attach(1, (*mil1553.Terminal)(nil)), pus.ErrConfig)
	bus.Tap(mil1553.MonitorFunc(nil))
	bus.Transfer(&mil1553.Message{Command: 0x0C21})

	power, err := pcdu.New(pcdu.Config{Reports: new(pustest.Recorder), LCLs: []pcdu.LCL{{ID: 1, Limit: 1, On: true}}})
	require.NoError(t, err)
	require.NoError(t, power.Connect(1, pcdu.LoadFunc(nil), pcdu.DrawFunc(nil)))
	power.Tick(pus.Second)
	_, err = pcdu.New(pcdu.Config{Reports: new(pustest.Recorder), LCLs: []pcdu.LCL{{ID: 1, Limit: 1, Loads: []pcdu.Load{pcdu.LoadFunc(nil)}}}})
	assert.ErrorIs(t, err, pus.ErrConfig)
}
