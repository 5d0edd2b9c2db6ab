package pus_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// A telecommand goes to bytes and back.
func Example() {
	profile := pus.HerschelPlanck()
	packet, err := profile.AppendTC(nil, pus.Ping().To(0x680))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% X\n", packet[:len(packet)-2]) // the CRC follows
	fmt.Println(profile.DecodeTC(packet))

	packet[8] ^= 1
	_, err = profile.DecodeTC(packet)
	fmt.Println(errors.Is(err, pus.ErrCRC), pus.CodeOf(err) == pus.CodeCRC)
	// Output:
	// 1E 80 C0 00 00 05 00 11 01 00
	// TC(17,1) to 0x680 <nil>
	// true true
}

// A mission with PUS-C headers, no checksum and a three-byte time fraction.
func ExampleProfile() {
	profile := pus.PUSC()
	profile.CRC, profile.TMFraction = false, 3

	packet, err := profile.AppendTM(nil, pus.TM{APID: 0x42, Service: 17, Subtype: 2, Time: 5 * pus.Second / 2})
	fmt.Printf("% X %v\n", packet, err)
	// Output: 08 42 C0 00 00 0D 20 11 02 00 00 00 00 00 00 00 02 80 00 00 <nil>
}

// An application with one function of its own. The App checks each telecommand,
// and turns what the handler returns into verification reports.
func ExampleApp() {
	hub, _ := pus.NewHub(pus.HubConfig{})
	hub.Subscribe(pus.ObserverFunc(func(tm pus.TM) {
		if v, err := pus.ParseVerification(tm); err == nil && v.IsFailure() {
			fmt.Println(tm, v.Code)
		} else {
			fmt.Println(tm)
		}
	}))
	app, _ := pus.NewApp(pus.AppConfig{APID: 0x100, Out: hub})

	const heater, setPower = 7, 1
	app.HandleActivity(heater, setPower, pus.HandlerFunc(func(tc pus.TC) error {
		_, _, params, err := tc.Activity()
		watts := params.U16()
		if err := errors.Join(err, params.End()); err != nil {
			return err
		}
		if watts > 20 {
			return fmt.Errorf("%w: %d W, want at most 20", pus.ErrData, watts)
		}
		app.Raise(pus.Event{ID: 1, Params: uint64(watts)})
		return nil
	}))

	for _, watts := range []uint16{15, 99} {
		tc := pus.Function(heater, setPower, watts).To(0x100)
		tc.Ack = pus.AckAcceptance | pus.AckCompletion
		packet, _ := pus.HerschelPlanck().AppendTC(nil, tc)
		app.Receive(packet)
	}
	// Output:
	// TM(1,1) from 0x100
	// TM(5,1) from 0x100
	// TM(1,7) from 0x100
	// TM(1,2) from 0x100 illegal or inconsistent data
}

// A list is read whole, and checked once.
func ExampleFields() {
	f := pus.NewFields([]byte{0, 2, 0, 51, 0, 52})
	units := make([]uint16, f.Count(2))
	for i := range units {
		units[i] = f.U16()
	}
	fmt.Println(units, f.End())
	// Output: [51 52] <nil>
}

// The last leap second made this second two seconds long.
func ExampleFromUTC() {
	midnight := time.Date(2017, 1, 1, 0, 0, 0, 0, time.UTC)
	before, _ := pus.FromUTC(midnight.Add(-time.Second))
	after, _ := pus.FromUTC(midnight)
	fmt.Println(after.Sub(before), after.Add(90*time.Minute).UTC())
	// Output: 2s 2017-01-01 01:30:00 +0000 UTC
}

// A recording in which fill has taken the place of a packet.
func ExampleReader() {
	profile := pus.HerschelPlanck()
	recording, _ := profile.AppendTM(nil, pus.TM{APID: 0x682, Count: 16383, Service: 3, Subtype: 25})
	recording = append(recording, make([]byte, 18)...)
	recording, _ = profile.AppendTM(recording, pus.TM{APID: 0x682, Count: 1, Service: 3, Subtype: 25})

	reader, _ := pus.NewReader(bytes.NewReader(recording), pus.ReaderConfig{Profile: profile})
	gaps := pus.NewGapDetector(profile)
	for {
		packet, err := reader.Next()
		if damage, ok := errors.AsType[*pus.DamageError](err); ok {
			fmt.Println(damage)
			continue
		}
		if err != nil {
			break // io.EOF, or the source failed
		}
		fmt.Println(packet.APID, "count", packet.Count, "missing", gaps.Missing(packet.Header))
	}
	// Output:
	// 0x682 count 16383 missing 0
	// offset 18: skipped 18 bytes: not a packet: zero fill
	// 0x682 count 1 missing 1
}

// Under the bodies of PUS-C a list runs item by item, and each bad item gets a TM(1,4).
func ExampleBodies() {
	profile := pus.PUSC()
	profile.Bodies = pus.PUSCBodies()

	ground := pus.ReceiverFunc(func(packet []byte) error {
		tm, err := profile.DecodeTM(packet)
		if v, err := pus.ParseVerification(tm); err == nil {
			fmt.Println(v)
		} else if ids, err := pus.ParseDisabledEvents(profile, tm); err == nil {
			fmt.Println("disabled:", ids)
		}
		return err
	})
	app, _ := pus.NewApp(pus.AppConfig{Profile: profile, APID: 1, Out: ground, HasEvent: func(id uint16) bool { return id < 10 }})

	disable, _ := pus.DisableEvents(profile, 7, 99, 8)
	for _, tc := range []pus.TC{disable, pus.ReportDisabledEvents()} {
		packet, _ := profile.AppendTC(nil, tc.To(1))
		_ = app.Receive(packet)
	}
	// Output:
	// TC 1801 C000 failed to start: not found
	// disabled: [7 8]
}
