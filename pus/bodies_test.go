package pus_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
)

func TestBodiesAreOptIn(t *testing.T) {
	r := pustest.NewRig(t, pus.PUSC())
	r.Source = 9
	r.HandleService(200, pus.HandlerFunc(func(pus.TC) error { return pus.ErrState }))
	assert.Equal(t, "1,8 0083", r.Ask(200, 1, ""))
	assert.Zero(t, r.TMs[0].Destination)
	assert.Equal(t, "1,2 0003", r.Ask(5, 7, ""))
	assert.Equal(t, "", r.Do(pus.DisablePackets(pus.PacketKind{Service: 17, Subtype: 2})))
}

func TestBodiesAreValidated(t *testing.T) {
	for want, change := range map[string]func(*pus.Profile){
		"without its headers":    func(p *pus.Profile) { p.Standard = pus.StandardPUSA },
		"Bodies.Event is 5":      func(p *pus.Profile) { p.Bodies.Event = 5 },
		"Counts.Structures is":   func(p *pus.Profile) { p.Bodies = pus.Bodies{Event: 1} },
		"Bodies.IntervalUnit is": func(p *pus.Profile) { p.Bodies.IntervalUnit = 1 },
	} {
		p := pustest.PUSC()
		change(&p)
		assert.ErrorIs(t, p.Validate(), pus.ErrConfig)
		assert.ErrorContains(t, p.Validate(), want)
	}
}

func TestPUSCVerifiesByItsOwnRules(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	r.Ack, r.Source = 15, 0x0A0B
	outcomes := []error{nil, pus.ErrNotFound, pus.ErrData, errors.New("broke")}
	r.HandleService(200, pus.HandlerFunc(func(tc pus.TC) error {
		switch tc.Subtype {
		case 1:
			return outcomes[tc.Data[0]]
		case 2:
			r.Report(200, 9, nil)
		}
		if err := pus.EachItem(tc.Data, func(i byte) error { return outcomes[i] }); err != nil {
			return fmt.Errorf("wrapped: %w", err)
		}
		return nil
	}))
	for _, s := range []pustest.Step{
		pustest.S(1, "00", "1,1; 1,3; 1,7"),
		pustest.S(1, "01", "1,1; 1,4 0082"),
		pustest.S(1, "02", "1,2 0005"),
		pustest.S(1, "03", "1,1; 1,3; 1,8 0080"),
		pustest.S(3, "00 00", "1,1; 1,3; 1,7"),
		pustest.S(3, "01 00 02", "1,1; 1,4 0082 0001; 1,4 0005 0003; 1,3; 1,7"),
		pustest.S(3, "02", "1,1; 1,4 0005 0001"),
		pustest.S(2, "00 01", "1,1; 1,3; 200,9; 1,4 0082 0002; 1,7"),
	} {
		r.Play(200, s)
		for _, tm := range r.TMs {
			assert.EqualValues(t, 0x0A0B, tm.Destination, "%v", tm)
		}
	}
	r.Report(3, 25, nil)
	r.Report(1, uint8(pus.Released), []byte{1, 2, 3, 4})
	assert.Equal(t, "3,25", r.Heard(), "there is no TM(1,9)")
	assert.Zero(t, r.TMs[0].Destination, "nobody asked for it")
}

func TestALateCompletionGoesToItsRequester(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	var pending pus.TC
	r.HandleService(200, pus.HandlerFunc(func(tc pus.TC) error {
		pending = tc
		r.Raise(pus.Event{ID: 1})
		return pus.ErrPending
	}))
	r.Source = 7
	require.Equal(t, "5,1 0001", r.Ask(200, 1, ""))
	assert.Zero(t, r.TMs[0].Destination, "an event answers nobody")
	r.Complete(pending, pus.ErrState)
	require.Equal(t, "1,8 0083", r.Heard())
	assert.EqualValues(t, 7, r.TMs[0].Destination)
}

func TestARoutingFailureIsAFailure(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	packet := pustest.Must(r.Profile.AppendTC(nil, pus.TC{APID: 0x77, Source: 5, Count: 3, Service: 17, Subtype: 1}))
	r.Profile.Undelivered(packet, pus.ErrUnreachable).SendTo(r.App)
	require.Equal(t, "1,10 0084", r.Heard())
	v := pustest.Must(pus.ParseVerification(r.TMs[0]))
	assert.True(t, v.IsFailure())
	assert.EqualValues(t, 5, v.Source)
	assert.Equal(t, "TC 1877 C003 not delivered: destination unreachable", v.String())
	assert.Equal(t, pus.Rejected, pus.PUSC().Undelivered(packet, pus.ErrUnreachable).Stage)
}

func TestEventsKeepTheirParametersAtAnyWidth(t *testing.T) {
	for width, id := range map[uint8]string{1: "2a", 2: "002a", 4: "0000002a"} {
		p := pustest.PUSC()
		p.Bodies.Event, p.Bodies.Code = width, 1
		r := pustest.NewRig(t, p)
		r.Raise(pus.Event{Severity: pus.Medium, ID: 42, Params: 0x0102030405060708, Extra: []byte{9}})
		r.Raise(pus.Event{ID: 42, Bare: true, Extra: []byte{9}})
		require.Equal(t, "5,3 002a; 5,1 002a", r.Heard())
		assert.Equal(t, testenv.Hex(t, id+"0000 0102030405060708 0001 09"), r.TMs[0].Data)
		assert.Equal(t, testenv.Hex(t, id+"09"), r.TMs[1].Data)
		assert.Equal(t, uint64(0x0102030405060708), pustest.Must(pus.ParseEvent(r.TMs[0])).Params)

		r.Complete(pus.TC{}, pus.NewError(0x105, "too wide"))
		assert.Equal(t, "1,8 80", r.Heard(), "not code 5")
		r.Raise(pus.Event{ID: 0x12A})
		assert.Equal(t, width == 1, r.Heard() == "" && r.Dropped() == 1, "not sent as event 0x2A")
		assert.Equal(t, width == 1, p.CheckEvents(0x12A) != nil)
	}
}

func TestService5SilencesEvents(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	r.Play(5, pustest.S(6, "02 0009 0000", ""), pustest.S(7, "", "5,8 02 0000 0009"))
	assert.Equal(t, []uint16{0, 9}, pustest.Must(pus.ParseDisabledEvents(r.Profile, r.TMs[0])))
	for _, id := range []uint16{0, 8, 9} {
		r.Raise(pus.Event{Severity: pus.Alarm, ID: id})
	}
	assert.Equal(t, "5,4 0008", r.Heard())
	r.Play(5, pustest.S(5, "01 0009", ""), pustest.S(7, "", "5,8 01 0000"), pustest.S(5, "02 0009", "1,2 0005"), pustest.S(1, "", "1,2 0004"))
	r.Reset()
	r.Play(5, pustest.S(7, "", "5,8 00"))

	var out pustest.Recorder
	app := pustest.Must(pus.NewApp(pus.AppConfig{Profile: r.Profile, Out: &out, MaxDisabled: 1, HasEvent: func(id uint16) bool { return id < 3 }}))
	assert.ErrorIs(t, app.DisableEvent(3), pus.ErrNotFound)
	assert.NoError(t, app.DisableEvent(1))
	assert.ErrorIs(t, app.DisableEvent(2), pus.ErrFull)
}

func TestService14IsNotTakenInOurSense(t *testing.T) {
	r := pustest.NewRig(t, pustest.PUSC())
	r.Play(14, pustest.S(2, "0001 1102 0000", "1,2 0003"))
	_, err := r.Profile.AppendTC(nil, pus.ReportEnabled())
	assert.ErrorContains(t, err, "TC(14,3) has no equivalent in PUS-C")
	_, err = pus.ParseEnabled(pus.TM{Service: 14, Subtype: 4, Widths: r.Profile.Widths(), Data: []byte{0, 0}})
	assert.ErrorIs(t, err, pus.ErrSubtype)
}

func TestThePortableMarkDoesNotChangeEquality(t *testing.T) {
	assert.Equal(t, pus.TC{Service: 14, Subtype: 3}, pus.ReportEnabled())
	_, err := pustest.PUSC().Tailor(pus.ReportEnabled().Clone().To(1))
	assert.Error(t, err, "a copy keeps the mark")
	_, err = pustest.PUSC().Tailor(pus.TC{Service: 14, Subtype: 3})
	assert.NoError(t, err, "what is written by hand is sent as it is")
}

func TestWriterRefusesWhatDoesNotFit(t *testing.T) {
	for want, write := range map[string]func(*pus.Writer){
		"SID 256, want at most 255":         func(w *pus.Writer) { w.Uint("SID", 1, 256) },
		"shift -129, want -128 to 127":      func(w *pus.Writer) { w.Int("shift", 1, -129) },
		"a list of 256, want at most 255":   func(w *pus.Writer) { w.Count(1, 256) },
		`store "abc", want at most 2 bytes`: func(w *pus.Writer) { w.Text("store", 2, "abc") },
	} {
		w := pustest.PUSC().NewWriter()
		write(w)
		_, err := w.End()
		assert.ErrorIs(t, err, pus.ErrData)
		assert.ErrorContains(t, err, want)
	}
	_, err := pus.EnableEvents(pus.PUSC(), 1)
	assert.ErrorContains(t, err, "the profile has no Bodies")
}

func TestALongListIsSplitByItsCountAndByThePacket(t *testing.T) {
	p, write := pustest.PUSC(), func(w *pus.Writer, v byte) { w.Uint("item", 2, uint64(v)) }
	counts := func() (all []int) {
		var out pustest.Recorder
		require.NoError(t, pus.ReportItems(p, &out, 5, 8, 1, make([]byte, 300), write))
		for _, tm := range out.Reports {
			require.Len(t, tm.Data, 1+2*int(tm.Data[0]))
			all = append(all, int(tm.Data[0]))
		}
		return all
	}
	assert.Equal(t, []int{255, 45}, counts())
	p.MaxTM = 21 + 1 + 2*120
	assert.Equal(t, []int{120, 120, 60}, counts())
}

func TestAppWords(t *testing.T) {
	ours, standard, names := pustest.NewRig(t, pus.HerschelPlanck()), pustest.NewRig(t, pustest.PUSC()), pustest.Names()
	assert.Equal(t, "connection test to computer", pustest.Words(t, standard, pus.Ping(), names))
	assert.Equal(t, "disable the reports of computer event 3",
		pustest.Words(t, standard, pustest.Must(pus.DisableEvents(standard.Profile, 3)), names))
	off := pus.DisablePackets(pus.PacketKind{Service: 5, Subtype: 1, ID: 3}, pus.PacketKind{Service: 3, Subtype: 25})
	assert.Equal(t, "disable the reports of computer event 3, every TM(3,25) of computer", pustest.Words(t, ours, off, names))
	_, ok := standard.DescribeTC(off, names)
	assert.False(t, ok)
}
