package pus_test

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

func ExampleNames() {
	var none pus.Names
	fmt.Println(none.Event(0x20, 7), "|", none.Param(2), "|", none.Procedure(0x101), "|", none.Command(pus.Ping().To(0x20)))

	units := map[pus.APID]string{0x20: "camera"}
	names := pus.Names{OfAPID: func(apid pus.APID) string { return units[apid] }}
	fmt.Println(names.Event(0x20, 0x1234), "|", names.APID(0x30), "|", names.Command(pus.Function(1, 2).To(0x20)))
	// Output:
	// 0x020 event 7 | parameter 2 | procedure 0x0101 | TC(17,1) to 0x020
	// camera event 0x1234 | 0x030 | TC(8,4,1,2) to camera
}
