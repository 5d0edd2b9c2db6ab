package frame_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

// Five packets cross four frames, of which the second is lost on the way.
func Example() {
	profile, format := pus.PUSC(), frame.Format{Size: 128}
	w, err := frame.NewWriter(frame.WriterConfig{Format: format, Profile: profile, Spacecraft: 42})
	if err != nil {
		log.Fatal(err)
	}
	for count := range uint16(5) {
		packet, _ := profile.AppendTM(nil, pus.TM{APID: 0x20, Count: count, Service: 3, Subtype: 25, Data: make([]byte, 69)})
		if err := w.Queue(1, packet); err != nil {
			log.Fatal(err)
		}
	}
	var recording []byte
	for n := 0; w.Queued(1) > 0; n++ {
		if sent := w.AppendFrame([]byte(frame.Marker), 1); n != 1 {
			recording = append(recording, sent...)
		}
	}

	r, err := frame.NewReader(bytes.NewReader(recording), frame.ReaderConfig{
		Format: format,
		OnLoss: func(l frame.Loss) { fmt.Println(l) },
	})
	if err != nil {
		log.Fatal(err)
	}
	for p, err := r.Next(); err == nil; p, err = r.Next() {
		tm, _ := profile.DecodeTM(p.Bytes)
		fmt.Println(tm, "number", tm.Count)
	}
	// Output:
	// TM(3,25) from 0x020 number 0
	// 1 frame lost on channel 1, with the end of a packet
	// TM(3,25) from 0x020 number 3
	// TM(3,25) from 0x020 number 4
}
