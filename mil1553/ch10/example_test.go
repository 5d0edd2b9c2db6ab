package ch10_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"
	"time"

	"github.com/lagrange/lagrange/mil1553"
	"github.com/lagrange/lagrange/mil1553/ch10"
)

// Record a bus, cut the file short, and read what is left.
func Example() {
	var file bytes.Buffer
	var bus mil1553.SimBus
	w := ch10.NewWriter(&file)
	bus.Tap(w)
	sync, err := mil1553.ModeCommand(mil1553.Broadcast, mil1553.Synchronize)
	if err != nil {
		log.Fatal(err)
	}
	for i := range time.Duration(3) {
		bus.Transfer(&mil1553.Message{Time: i * time.Second, Command: sync})
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	file.Truncate(file.Len() - 10)

	for r := ch10.NewReader(&file); ; {
		p, err := r.Next()
		if err == nil && p.Type == ch10.Type1553 {
			var records []ch10.Record
			records, err = p.Messages()
			for _, m := range records {
				fmt.Println(m.Time, m.String())
			}
		}
		if damage, ok := errors.AsType[*ch10.DamageError](err); ok {
			fmt.Println(damage.Err) // damage.Offset says where
		} else if err == io.EOF {
			break
		} else if err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// 0s A 31-T-00-01 (synchronize)
	// 1s A 31-T-00-01 (synchronize)
	// packet cut short: 38 bytes, want 48
}
