package xtce_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/xtce"
)

func Example() {
	d := &dict.Dictionary{Name: "kestrel", Profile: pus.PUSC(), Packets: []dict.Packet{{
		Name: "power", APID: 1, Service: 3, Subtype: 25,
		Fields: []dict.Field{{Name: "battery_V", Unit: "V", Type: dict.Uint(16), Curves: dict.Linear(0, 0.001)}},
	}}}
	var file strings.Builder
	if err := xtce.Write(&file, d); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(file.String()) {
		if strings.Contains(line, "battery_V") {
			fmt.Println(strings.TrimSpace(line))
		}
	}
	// Output:
	// <FloatParameterType name="battery_V_Type" sizeInBits="64">
	// <Parameter name="battery_V" parameterTypeRef="battery_V_Type"/>
	// <ParameterRefEntry parameterRef="battery_V"/>
}
