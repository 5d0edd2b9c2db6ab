package dict_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

func sound() *dict.Dictionary {
	return &dict.Dictionary{
		Name: "probe",
		Packets: []dict.Packet{{Name: "status", APID: 1, Service: 3, Subtype: 25, Fields: []dict.Field{
			dict.Fixed("SID", 8, 1),
			{Name: "heater_state", Type: dict.Uint(2), States: dict.States("OFF", "ON", "STUCK"), Limits: []dict.Limit{{Hard: true, High: 1}}},
			{Type: dict.Uint(6)},
			{
				Name: "tank_temperature", Type: dict.Int(16), Curves: dict.Linear(20, 0.5), Valid: dict.Condition{Parameter: "warm", Raw: 1},
				Limits: []dict.Limit{{Hard: true, Low: math.Inf(-1), High: 40}, {Low: 0, High: 30}},
			},
		}}},
		Derived: []dict.Field{{Name: "warm", Type: dict.Uint(1), Formula: "heater_state.raw > 0"}},
		Commands: []dict.Command{
			{Name: "heat", APID: 1, Service: 8, Subtype: 1, Fields: []dict.Field{{Name: "level", Type: dict.Uint(8), Curves: dict.Linear(0, 0.5), Max: 50}}},
			{Name: "cool", APID: 1, Service: 8, Subtype: 2, Fields: []dict.Field{{Name: "level", Type: dict.Uint(16)}}},
		},
	}
}

func TestADictionaryWorksAlikeFromItsWrittenTables(t *testing.T) {
	for _, db := range bothForms(t, sound()) {
		for data, want := range map[string]string{
			"\x01\x40\xFF\xFE": "ON ok 19 ok", "\x01\x40\x00\x15": "ON ok 30.5 soft", "\x01\x80\x00\x29": "STUCK hard 40.5 hard", "\x01\x00\x00\x29": "OFF ok 40.5 unchecked",
		} {
			s := must(db.NewDecoder().Decode(must(pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 1, Service: 3, Subtype: 25, Data: []byte(data)})))).Samples
			assert.Equal(t, want, s[1].Value.String()+" "+s[1].Limit.String()+" "+s[2].Value.String()+" "+s[2].Limit.String())
		}
		assert.Equal(t, []byte{21, 0}, must(db.Build("heat", mib.Arg{Name: "level", Value: "10.5"})).Data, "padded to a whole word")
		assert.Equal(t, []byte{1, 0}, must(db.Build("cool", mib.Arg{Name: "level", Value: "256"})).Data, "another argument of that name")
		_, err := db.Build("heat", mib.Arg{Name: "level", Value: "51"})
		assert.ErrorContains(t, err, "want 0 to 50")
	}
}

func TestMistakesNameTheirPlace(t *testing.T) {
	field := func(d *dict.Dictionary, i int) *dict.Field { return &d.Packets[0].Fields[i] }
	second := func(d *dict.Dictionary, fields ...dict.Field) {
		d.Packets = append(d.Packets, dict.Packet{Name: "more", APID: 1, Service: 3, Subtype: 25, Fields: fields})
	}
	listed := func(d *dict.Dictionary, each ...dict.Field) {
		second(d, dict.Fixed("SID", 8, 2), dict.Field{Name: "n", Type: dict.Uint(8), Each: each})
	}
	id := dict.Field{Name: "id", Type: dict.Uint(8)}
	among := func(bits int) dict.Field {
		return dict.Field{Name: "v", Among: []dict.Field{{Name: "a", ID: 5, Type: dict.Uint(bits)}}}
	}
	for want, spoil := range map[string]func(*dict.Dictionary){
		`packet status: field "tank_temperature": its type of 17 bits`: func(d *dict.Dictionary) { field(d, 3).Type = dict.Int(17) },
		`field "heater_state": its type of 0 bits`:                     func(d *dict.Dictionary) { field(d, 1).Type = dict.Type{} },
		`state 4, "X", does not fit 2 bits`:                            func(d *dict.Dictionary) { field(d, 1).States[2] = dict.State{Raw: 4, Name: "X"} },
		`its value "256" does not fit 8 bits`:                          func(d *dict.Dictionary) { field(d, 0).Value = "256" },
		"points in rising order":                                       func(d *dict.Dictionary) { field(d, 3).Curves = []dict.Curve{{Points: [][2]float64{{1, 0}, {1, 1}}}} },
		"no value lies within its limits of 50 to 30":                  func(d *dict.Dictionary) { field(d, 3).Limits[1].Low = 50 },
		`its condition is on "wram"`:                                   func(d *dict.Dictionary) { field(d, 3).Valid.Parameter = "wram" },
		"packet more: it cannot be told from others like status":       func(d *dict.Dictionary) { second(d, dict.Fixed("SID", 8, 1)) },
		`"heater state" differs from the "heater_state" declared`: func(d *dict.Dictionary) {
			second(d, dict.Fixed("SID", 8, 2), dict.Field{Name: "heater state", Type: dict.Uint(8)})
		},
		"takes the rest of the packet, but is not last": func(d *dict.Dictionary) { *field(d, 2) = dict.Field{Name: "x", Type: dict.Bytes(0)} },
		"the profile has room for 8048":                 func(d *dict.Dictionary) { field(d, 2).Type = dict.Bytes(1006) },
		`command heat: the name "heat" is empty or is`:  func(d *dict.Dictionary) { d.Commands[1].Name = "heat" },
		"command cool: APID 0x800":                      func(d *dict.Dictionary) { d.Commands[1].APID = 0x800 },
		`formula of warm`:                               func(d *dict.Dictionary) { d.Derived[0].Formula = "heater_state >" },
		`unknown parameter "heater"`:                    func(d *dict.Dictionary) { d.Derived[0].Formula = "heater.raw" },
		"AddUnit: it has no service 13":                 func(d *dict.Dictionary) { d.AddUnit(dict.Unit{Name: "u", APID: 2, Services: []uint8{13}}) },
		"need IDs and whole bytes":                      func(d *dict.Dictionary) { listed(d, id, among(12)) },
		"after a parameter that holds the ID":           func(d *dict.Dictionary) { listed(d, among(8)) },
		`"heater_state" has the ID of "a", 5`:           func(d *dict.Dictionary) { listed(d, id, among(8)); field(d, 1).ID = 5 },
		"Among is for parameters":                       func(d *dict.Dictionary) { d.Commands[0].Fields[0] = among(8) },
		"holds a tab":                                   func(d *dict.Dictionary) { field(d, 1).Description = "a\tb" },
	} {
		d := sound()
		spoil(d)
		assert.ErrorIs(t, d.Validate(), pus.ErrConfig, want)
		assert.ErrorContains(t, d.Validate(), want)
	}
}
