package dpuboot_test

import (
	"bytes"
	"fmt"
	"log"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// PACS has a bad page of data memory and a corrupt primary partition. Ground
// uploads a new program round the bad page.
func Example() {
	const pacs = 0x480
	profile := pus.HerschelPlanck()
	old, patched := dpuboot.SampleProgram(1, 100), dpuboot.SampleProgram(2, 1000)

	hub := must(pus.NewHub(pus.HubConfig{}))
	rom := must(dpuboot.New(dpuboot.Config{APID: pacs, Out: hub, Primary: old, Secondary: old}))
	if err := rom.SetFaults(dpuboot.Faults{DataPages: []int{1}, Primary: dpuboot.DamagePage}); err != nil {
		log.Fatal(err)
	}

	var count uint16
	uplink := pus.CommanderFunc(func(tc pus.TC) (pus.Ref, error) {
		count = profile.NextTCCount(count)
		tc.Count = count
		return profile.Ref(tc), rom.Receive(must(profile.AppendTC(nil, tc)))
	})
	uploader := must(dpuboot.NewUploader(dpuboot.UploaderConfig{APID: pacs, Commands: uplink}))
	hub.Subscribe(uploader, pus.ObserverFunc(func(tm pus.TM) {
		if report, _ := dpuboot.ParseReport(tm); tm.Subtype == uint8(pus.Alarm) {
			fmt.Println(report)
		}
	}))

	rom.SetPower(true)
	for now := pus.Time(0); now < 100*pus.Second; now += pus.Second {
		if now == 10*pus.Second {
			if err := uploader.Start(patched); err != nil {
				log.Fatal(err)
			}
		}
		rom.Tick(now)
		uploader.Tick(now)
	}
	fmt.Println(uploader.Progress().Acknowledged, "telecommands acknowledged")
	fmt.Println(rom.State(), "from", rom.Origin(), rom.Program().Equal(patched))
	// Output:
	// data memory test failed: page 1
	// EEPROM test failed: page 0
	// 73 telecommands acknowledged
	// running from an upload true
}

// Force Boot falls back to the secondary partition.
func ExampleROM() {
	program := dpuboot.SampleProgram(1, 100)
	rom := must(dpuboot.New(dpuboot.Config{
		APID: 0x500, Primary: program, Secondary: program,
		Out: pus.ReceiverFunc(func(packet []byte) error {
			fmt.Println(must(dpuboot.ParseReport(must(pus.HerschelPlanck().DecodeTM(packet)))))
			return nil
		}),
	}))
	if err := rom.SetFaults(dpuboot.Faults{Primary: dpuboot.DamageProgram}); err != nil {
		log.Fatal(err)
	}
	rom.SetPower(true)
	rom.Tick(0)
	rom.Tick(5 * pus.Second)
	for _, c := range []dpuboot.Command{dpuboot.ForceBootPrimary, dpuboot.ForceBoot} {
		rom.Receive(must(pus.HerschelPlanck().AppendTC(nil, c.TC().To(0x500))))
	}
	fmt.Println(rom.State(), "from", rom.Origin())
	// Output:
	// memory tests passed; ready for telecommands
	// no boot from EEPROM: wrong checksum of the whole program
	// telecommand performed
	// running from the secondary partition
}

// From an executable to pages, leaving out page 1.
func ExamplePack() {
	file := must(dpuboot.SampleProgram(1, 1000).Executable())

	program := must(dpuboot.ReadExecutable(bytes.NewReader(file)))
	program = must(program.Select("seg_rth", "seg_pmco"))
	for _, page := range must(dpuboot.Pack(program, 1)) {
		h := page.Header()
		fmt.Printf("page %d: %d of %d, %d instructions for 0x%04X, %d writes\n",
			page.Number, h.Index, h.Total, h.Length, h.Address, len(page.Writes()))
	}
	// Output:
	// page 0: 1 of 3, 256 instructions for 0x0000, 18 writes
	// page 2: 2 of 3, 678 instructions for 0x4000, 18 writes
	// page 3: 3 of 3, 322 instructions for 0x42A6, 18 writes
}
