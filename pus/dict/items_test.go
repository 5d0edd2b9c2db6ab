package dict_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/eat"
	"github.com/lagrange/lagrange/fdir/monitor"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/hk"
	"github.com/lagrange/lagrange/pus/mib"
)

// reader returns an application of one service, and a function that gives the valid
// numbers in its reports since the last call. The written tables must read them alike.
func reader(t *testing.T, p pus.Profile, service uint8, pool ...dict.Field) (*pus.App, func() string) {
	d := &dict.Dictionary{Name: "one", Profile: p}
	d.AddUnit(dict.Unit{Name: "computer", APID: 1, Central: true, Services: []uint8{service}, Pool: pool})
	forms := bothForms(t, d)
	ours, written := forms[0].NewDecoder(), forms[1].NewDecoder()
	var words []string
	app := must(pus.NewApp(pus.AppConfig{Profile: p, APID: 1, Out: pus.ReceiverFunc(func(packet []byte) error {
		got, again := must(ours.Decode(packet)), must(written.Decode(packet))
		require.Len(t, again.Samples, len(got.Samples))
		for i, s := range got.Samples {
			require.Equal(t, fmt.Sprint(s.Value, s.Valid), fmt.Sprint(again.Samples[i].Value, again.Samples[i].Valid))
			if _, name, _ := strings.Cut(s.Parameter.Name, "_"); got.TM.Service == service && s.Valid && s.Value.Kind() != mib.Bytes {
				words = append(words, name+"="+s.Value.String())
			}
		}
		return nil
	})}))
	return app, func() string {
		defer func() { words = nil }()
		return strings.Join(words, " ")
	}
}

func TestReportedValuesTakeTheirParametersTypes(t *testing.T) {
	params := []hk.Param{{ID: 7, Name: "small", Bits: 8, Signed: true}, {ID: 2, Name: "wide", Bits: 64, Real: true}, {ID: 300, Name: "narrow", Real: true}}
	for name, p := range profiles(t) {
		if !p.Tailored() {
			continue
		}
		pool := must(hk.NewPool(params...))
		require.NoError(t, pool.Set(7, -3))
		require.NoError(t, pool.SetReal(2, 0.1))
		require.NoError(t, pool.SetReal(300, 1.5))
		app, read := reader(t, p, 20, dict.PoolField(params[0]), dict.PoolField(params[1]), dict.PoolField(params[2]))
		require.NoError(t, must(hk.New(hk.Config{Profile: p, Pool: pool, Reports: app})).HandleTC(must(hk.ReportValues(p, 300, 7, 2))))
		assert.Equal(t, "parameters=3 parameter=300 value=1.5 parameter=7 value=-3 parameter=2 value=0.1", read(), name)
	}

	// Twelve bits take two bytes there, which a deduced type would misread.
	p, odd := pustest.PUSC(), hk.Param{ID: 1, Name: "odd", Bits: 12}
	pool := must(hk.NewPool(odd))
	require.NoError(t, pool.Set(1, 5))
	app, read := reader(t, p, 20, dict.PoolField(odd))
	require.NoError(t, must(hk.New(hk.Config{Profile: p, Pool: pool, Reports: app})).HandleTC(must(hk.ReportValues(p, 1))))
	assert.Equal(t, "parameters=1", read())
}

func TestATransitionIsReadByItsType(t *testing.T) {
	for name, p := range profiles(t) {
		if !p.Tailored() {
			continue
		}
		pool := must(hk.NewPool(hk.Param{ID: 4, Signed: true}))
		require.NoError(t, pool.Set(4, -6))
		app, read := reader(t, p, 12)
		must(monitor.New(monitor.Config{Profile: p, Pool: pool, Reports: app, ReportTransitions: true, Checks: []monitor.Check{
			{ID: 8, Param: 4, Repetitions: 1, When: monitor.AboveHigh, High: -7.5},
			{ID: 9, Param: 4, Repetitions: 1, When: monitor.Unexpected, Expected: 3, Bits: 0x0F},
		}})).Tick(1000 * pus.Second)
		assert.Equal(t, "checks=1 check=8 parameter=4 type=1 value=-6 limit=-7.5 from=unchecked to=high time=1000 "+
			"checks=1 check=9 parameter=4 type=0 mask=15 raw=-6 expected=3 from=unchecked to=low or other time=1000", read(), name)
	}
}

func TestAListedActionIsReadUnlessTheTableIsEmpty(t *testing.T) {
	app, read := reader(t, pus.HerschelPlanck(), 19)
	table := must(eat.New(eat.Config{Commands: new(pustest.Recorder), Reports: app}))
	require.NoError(t, table.HandleTC(eat.ReportList()))
	assert.Equal(t, "index=0 total=0 listed=0", read())

	require.NoError(t, table.Add(eat.Entry{Key: eat.Key{APID: 0x480, Event: 77}, Handling: eat.AFSOnly, Action: pus.Ping().To(0x500)}))
	require.NoError(t, table.HandleTC(eat.ReportList()))
	assert.Equal(t, "index=1 total=1 enabled=yes APID=1152 event=77 handling=2 pass_parameters=0 action_APID=1280 action_service=17 action_subtype=1 listed=1", read())
}
