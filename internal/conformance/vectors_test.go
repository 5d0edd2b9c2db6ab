package conformance

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/mtl"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/hk"
)

// vectors returns packets and time codes that spacepackets (sp), tmtccmd (tt) and
// puslib (pl) made, by name.
func vectors(t *testing.T) map[string][]byte {
	text, err := os.ReadFile(testenv.Shared(t, "data/packets/pus-c-vectors.tsv"))
	require.NoError(t, err)
	all := map[string][]byte{}
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		all[cells[0]] = testenv.Hex(t, cells[2])
	}
	require.Len(t, all, 52)
	return all
}

func profileOf(name string) pus.Profile {
	switch {
	case name == "pl_tc17_1_default":
		return pus.PUSA()
	case strings.HasPrefix(name, "pl"):
		return Puslib()
	}
	p := pustest.PUSC()
	p.TMTime = pus.TimeCode{CDS: true, PField: true}
	p.Bodies.Time, p.Bodies.Step, p.CRC = p.TMTime, 1, !strings.HasSuffix(name, "nocrc")
	return p
}

func TestEveryVectorDecodesAndEncodesBack(t *testing.T) {
	for name, vector := range vectors(t) {
		t.Run(name, func(t *testing.T) {
			p := profileOf(name)
			switch name[3:5] {
			case "tc":
				tc := pustest.Must(p.DecodeTC(vector))
				assert.Equal(t, vector, pustest.Must(p.AppendTC(nil, tc)))
			case "tm":
				tm := pustest.Must(p.DecodeTM(vector))
				if tm.IsVerification() {
					tm.Data = pustest.Must(pus.ParseVerification(tm)).Append(nil)
				} else if tm.IsEvent() {
					tm.Data = pustest.Must(pus.ParseEvent(tm)).Append(nil)
				}
				assert.Equal(t, vector, pustest.Must(p.AppendTM(nil, tm)))
			default:
				code := pustest.Must(pus.ParseTimeCode(map[string]string{
					"sp_cds": "p-cds", "sp_cds_1970": "p-cds", "pl_cuc_4_2": "p-cuc4+2", "pl_cuc_4_0": "p-cuc4+0",
					"pl_cuc_4_2_bare": "cuc4+2", "pl_cuc_5_4": "p-cuc5+4", "pl_cuc_4_3_agency": "p-cuc4+3@1960-01-01",
				}[name]))
				assert.Equal(t, vector, pustest.Must(code.Append(nil, pustest.Must(code.Decode(vector)))))
			}
		})
	}
}

func TestReportsMeanWhatTheirMakersSay(t *testing.T) {
	all := vectors(t)
	tm := func(name string) pus.TM { return pustest.Must(profileOf(name).DecodeTM(all[name])) }
	v := pustest.Must(pus.ParseVerification(tm("sp_tm1_6")))
	assert.Equal(t, pus.Verification{
		Stage: pus.StepFailed, Ref: pus.RefOf(all["sp_tc17_1"]), Step: 3, Code: 0x0105, Data: "\xde\xad", Widths: v.Widths,
	}, v)
	assert.EqualValues(t, 30, pustest.Must(pus.ParseVerification(tm("pl_tm1_2_dup"))).Code)
	e := pustest.Must(pus.ParseEvent(tm("pl_tm5_3")))
	assert.Equal(t, pus.Event{Severity: pus.Medium, ID: 0x103, Bare: true, Extra: []byte{0xFF, 0xFE}, Widths: e.Widths}, e)

	p, pool := Puslib(), NewComputer(t, Puslib()).Pool
	d := hk.Definition{SID: 7, PacketID: 7, Interval: 10 * time.Second, Params: []pus.ParamID{1, 2, 3}}
	assert.Equal(t, []hk.Definition{d}, pustest.Must(hk.ParseDefinitions(p, tm("pl_tm3_10"))))
	assert.Equal(t, []hk.Definition{{SID: 7, PacketID: 7, Interval: 20 * time.Second}}, pustest.Must(hk.ParseDefinitions(p, tm("pl_tm3_35"))))
	assert.Equal(t, []hk.Reading{{ID: 1, Value: 0x12, Real: 0x12}, {ID: 2, Value: -2, Real: -2}, {ID: 3, Value: 2, Real: 1.5}},
		pustest.Must(hk.ParseReadings(p, tm("pl_tm3_25"), d, pool)))
	assert.Equal(t, []hk.Reading{{ID: 1, Value: 0x34, Real: 0x34}, {ID: 3, Value: 3, Real: 2.5}}, pustest.Must(hk.ParseValues(p, tm("pl_tm20_2"), pool)))
	assert.Equal(t, []uint16{0x101, 0x103}, pustest.Must(pus.ParseDisabledEvents(p, tm("pl_tm5_8"))))
}

func TestWeBuildPuslibsRequestsAndAnswerAsItDid(t *testing.T) {
	all, p, must := vectors(t), Puslib(), pustest.Must[pus.TC]
	c := NewComputer(t, p)
	define := hk.Definition{SID: 7, Interval: 10 * time.Second, Params: []pus.ParamID{1, 2, 3}, Disabled: true}
	for _, step := range []struct {
		request string
		built   pus.TC
		answer  string
	}{
		{"pl_tc17_1", pus.Ping(), "pl_tm17_2"},
		{"pl_tc3_1", pustest.Must(hk.Define(p, define))[0], ""},
		{"pl_tc3_9", hk.ReportList(hk.Housekeeping, 7), "pl_tm3_10"},
		{"pl_tc3_27", must(hk.SendOnce(p, hk.Housekeeping, 7)), "pl_tm3_25"},
		{"pl_tc3_5", must(hk.Enable(p, hk.Housekeeping, 7)), ""},
		{"pl_tc3_31", must(hk.SetInterval(p, hk.Housekeeping, 7, 20*time.Second)), ""},
		{"pl_tc3_33", must(hk.ReportIntervals(p, hk.Housekeeping, 7)), "pl_tm3_35"},
		{"pl_tc3_6", must(hk.Disable(p, hk.Housekeeping, 7)), ""},
		{"pl_tc3_3", hk.Clear(hk.Housekeeping, 7), ""},
		{"pl_tc5_6", must(pus.DisableEvents(p, 0x101, 0x103)), ""},
		{"pl_tc5_7", pus.ReportDisabledEvents(), "pl_tm5_8"},
		{"pl_tc5_5", must(pus.EnableEvents(p, 0x101)), ""},
		{"pl_tc20_3", must(hk.SetValues(p, c.Pool, hk.Reading{ID: 1, Value: 0x34}, hk.Reading{ID: 3, Real: 2.5})), ""},
		{"pl_tc20_1", must(hk.ReportValues(p, 1, 3)), "pl_tm20_2"},
	} {
		theirs := must(p.DecodeTC(all[step.request]))
		assert.Equal(t, pustest.Wire(t, p, theirs), pustest.Wire(t, p, step.built), step.request)
		if heard := c.Do(theirs); step.answer == "" {
			assert.Empty(t, heard, step.request)
			continue
		}
		require.Len(t, c.TMs, 1, step.request)
		ours, want := c.TMs[0], pustest.Must(p.DecodeTM(all[step.answer]))
		ours.Count, ours.Time = want.Count, want.Time
		assert.Equal(t, all[step.answer], pustest.Must(p.AppendTM(nil, ours)), step.answer)
	}
	assert.Empty(t, c.Sampler.Definitions())
}

func TestTmtccmdsRequests(t *testing.T) {
	all, p := vectors(t), profileOf("tt")
	c := NewComputer(t, p)
	require.NoError(t, c.Receive(all["tt_tc11_1"]))
	assert.Equal(t, "1,1; 1,3; 1,7", c.Heard())
	assert.True(t, c.Timeline.Running())
	assert.Equal(t, "1", pustest.Wire(t, p, mtl.Start()))
	require.NoError(t, c.Receive(all["tt_tc11_4"]))
	assert.Equal(t, "1,2 0005", c.Heard(), "it leaves out N, which is not the standard's layout")
}
