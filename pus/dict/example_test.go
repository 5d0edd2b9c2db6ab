package dict_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

func Example() {
	d := dict.Dictionary{
		Name: "kestrel", Profile: pus.PUSC(),
		Packets: []dict.Packet{{Name: "power", APID: 1, Service: 3, Subtype: 25, Fields: []dict.Field{
			dict.Fixed("SID", 16, 1),
			{Name: "battery_V", Unit: "V", Type: dict.Uint(16), Curves: dict.Linear(0, 0.125), Limits: []dict.Limit{{Low: 6.8, High: 8.4}}},
		}}},
		Commands: []dict.Command{{Name: "heater", APID: 1, Service: 8, Subtype: 1, Ack: pus.AckCompletion, Fields: []dict.Field{
			{Name: "state", Type: dict.Uint(8), States: dict.States("OFF", "ON")},
		}}},
	}
	// For other tools: cfg, err := d.Config() and cfg.Tables.Write(dir), or xtce.Write(file, &d).
	db, err := d.Database()
	if err != nil {
		log.Fatal(err)
	}
	bytes, _ := pus.PUSC().AppendTM(nil, pus.TM{APID: 1, Service: 3, Subtype: 25, Data: []byte{0, 1, 0, 52}})
	packet, err := db.NewDecoder().Decode(bytes)
	if err != nil {
		log.Fatal(err)
	}
	s := packet.Samples[1]
	fmt.Println(s.Parameter.Name, s.Value, s.Limit)
	tc, err := db.Build("heater", mib.Arg{Name: "state", Value: "ON"})
	fmt.Println(tc, tc.Data, err)
	// Output:
	// battery_V 6.5 soft
	// TC(8,1) to 0x001 [1] <nil>
}
