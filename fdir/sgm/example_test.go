package sgm_test

import (
	"fmt"
	"log"

	"github.com/lagrange/lagrange/fdir/sgm"
)

func Example() {
	memory, err := sgm.New(sgm.Config{})
	if err != nil {
		log.Fatal(err)
	}
	if err := memory.Write("orbit", []byte("L2")); err != nil {
		log.Fatal(err)
	}

	memory.Damage(sgm.A)
	orbit, err := memory.Read("orbit")
	fmt.Println(string(orbit), err, memory.Repairs())

	memory.Damage(sgm.A)
	memory.Damage(sgm.B)
	_, err = memory.Read("orbit")
	fmt.Println(err)
	// Output:
	// L2 <nil> 1
	// sgm: saved state is unreadable: record "orbit" fails its checksum in both areas
}
