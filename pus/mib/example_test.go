package mib_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

func Example() {
	// With real files: mib.Read(os.DirFS("mib")).
	tables, err := mib.Read(fstest.MapFS{
		"pid.dat": {Data: []byte("3\t25\t16\t0\t0\t1\tPower housekeeping\n")},
		"plf.dat": {Data: []byte("VBUS\t1\t16\t0\n")},
		"pcf.dat": {Data: []byte("VBUS\tBus voltage\t\tV\t3\t12\t\t\t\tN\tR\t1\n")},
		"mcf.dat": {Data: []byte("1\tVolts\t0\t0.125\n")},
		"ocf.dat": {Data: []byte("VBUS\t1\t1\tC\tR\n")},
		"ocp.dat": {Data: []byte("VBUS\t1\tS\t26\t29\n")},
	})
	if err != nil {
		log.Fatal(err)
	}
	db, err := mib.New(mib.Config{Tables: tables, Strict: true})
	if err != nil {
		log.Fatal(err)
	}
	bytes, _ := pus.HerschelPlanck().AppendTM(nil, pus.TM{APID: 16, Service: 3, Subtype: 25, Data: []byte{0, 204}})

	packet, err := db.NewDecoder().Decode(bytes)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range packet.Samples {
		fmt.Println(packet.Description, "-", s.Parameter.Description, s.Value, s.Parameter.Unit, s.Limit)
	}
	// Output: Power housekeeping - Bus voltage 25.5 V soft
}

func ExampleDatabase_Build() {
	var tables mib.Tables
	_ = tables.Add("ccf", mib.Row{"CNAME": "LINES_ON", "TYPE": "2", "STYPE": "1", "APID": "16"})
	_ = tables.Add("cdf", mib.Row{"CNAME": "LINES_ON", "ELTYPE": "E", "BIT": "0", "PNAME": "N", "GRPSIZE": "1"})
	_ = tables.Add("cdf", mib.Row{"CNAME": "LINES_ON", "ELTYPE": "E", "BIT": "16", "PNAME": "LINE"})
	_ = tables.Add("cpc", mib.Row{"PNAME": "N", "PTC": "3", "PFC": "12"})
	_ = tables.Add("cpc", mib.Row{"PNAME": "LINE", "PTC": "3", "PFC": "12"})
	db, err := mib.New(mib.Config{Tables: &tables})
	if err != nil {
		log.Fatal(err)
	}
	tc, err := db.Build("LINES_ON", mib.Arg{Name: "LINE", Value: "53"}, mib.Arg{Name: "LINE", Value: "54"})
	fmt.Printf("%v: % X %v\n", tc, tc.Data, err)
	// Output: TC(2,1) to 0x010: 00 02 00 35 00 36 <nil>
}
