package yamcs_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/yamcs"
)

func kestrel(profile pus.Profile) *dict.Dictionary {
	d := &dict.Dictionary{Name: "kestrel", Profile: profile}
	d.AddUnit(dict.Unit{Name: "computer", APID: 1, Central: true, Services: []uint8{11}, Events: dict.States("", "low battery")})
	return d
}

func Example() {
	profile := pus.PUSC()
	profile.Bodies = pus.PUSCBodies()
	dir, err := os.MkdirTemp("", "kestrel")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	if err := yamcs.Write(dir, kestrel(profile)); err != nil {
		log.Fatal(err)
	}
	files, _ := os.ReadDir(filepath.Join(dir, "etc"))
	for _, f := range files {
		fmt.Println(f.Name())
	}
	// Output:
	// clock.json
	// events.json
	// processor.yaml
	// yamcs.kestrel.yaml
	// yamcs.yaml
}
