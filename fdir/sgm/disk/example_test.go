package disk_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/lagrange/lagrange/fdir/sgm"
	"github.com/lagrange/lagrange/fdir/sgm/disk"
	"github.com/lagrange/lagrange/pus"
)

// Each run finds what the one before committed.
func Example() {
	dir, err := os.MkdirTemp("", "state")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	run := func() error {
		file, err := disk.Open(filepath.Join(dir, "sgm.db"))
		if err != nil {
			return err
		}
		defer file.Close()
		memory, err := sgm.New(sgm.Config{Store: file})
		if err != nil {
			return err
		}
		boots, err := memory.Read("boots")
		if err != nil && !errors.Is(err, pus.ErrNotFound) {
			return err
		}
		fmt.Println("earlier boots:", len(boots))
		if err := memory.Write("boots", append(boots, 1)); err != nil {
			return err
		}
		return memory.Commit()
	}
	fmt.Println(errors.Join(run(), run()))
	// Output:
	// earlier boots: 0
	// earlier boots: 1
	// <nil>
}
