package dpuboot_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func TestCommandsOfSection9(t *testing.T) {
	for c, digits := range map[dpuboot.Command]string{
		dpuboot.LoadAndBoot:        "0009 00080400 70 02 0000",
		dpuboot.ForceBoot:          "0009 00080400 70 03 0000",
		dpuboot.ForceBootPrimary:   "000B 00080400 70 03 0001 0001",
		dpuboot.ForceBootSecondary: "000B 00080400 70 03 0001 0002",
		dpuboot.LoadAndWait:        "0009 00080400 70 01 0000",
		dpuboot.LoadAndWaitBoot:    "0009 00080400 70 04 0000",
	} {
		assert.Equal(t, sealed(t, "1C80 C000"+digits), encode(c.TC()), c)
		assert.Equal(t, c, must(dpuboot.ParseCommand(c.TC())))
	}
	w := dpuboot.Write{Address: 0x7FFFF, Data: []byte{0xAB, 0xCD, 0xEF, 0x01}}
	assert.Equal(t, sealed(t, "1C80 C000 0011 00060200 11 07FFFF 00 01 ABCDEF01 04A2"), encode(must(w.TC())))
	assert.Equal(t, w, must(dpuboot.ParseWrite(must(w.TC()))))
	_, err := dpuboot.Write{Data: make([]byte, 58*4)}.TC()
	assert.ErrorIs(t, err, pus.ErrData)
}

// Each report is provoked, and compared whole with its table in CGS-001.
func TestEveryReportOfSections7And8(t *testing.T) {
	const na = " AAAA AAAA AAAA AAAAAAAA"
	send := func(digits ...string) func(*unit) {
		return func(u *unit) {
			for _, d := range digits {
				require.NoError(t, u.Receive(sealed(t, d)))
			}
		}
	}
	const forceBoot, primary = "1C80 C007 0009 00080400 7003 0000", "1C80 C007 000B 00080400 7003 0001 0001"
	const loadAndBoot, word = "1C80 C007 0009 00080400 7002 0000", "1C80 C007 0011 00060200 11 000C01 0001 ABCDEF01 04A2"
	upload := func(change func(dpuboot.Image)) func(*unit) {
		return func(u *unit) {
			im := must(dpuboot.Pack(patch()))
			change(im)
			u.upload(im...)
			send(loadAndBoot)(u)
		}
	}
	type faults = dpuboot.Faults
	for _, c := range []struct {
		section string
		faults  faults
		provoke func(*unit)
		subtype int
		id      string // and SID
		body    string
		words   string
	}{
		{"7.1", faults{ProgramPages: []int{511, 7}}, nil, 4, "8001 00FF", "ABAB CDCD AAAA 4002 0007 01FF", "program memory test failed: page 7, page 511"},
		{"7.2", faults{DataPages: []int{3}}, nil, 4, "8002 00FF", "ABAB CDCD AAAA 8001 0003", "data memory test failed: page 3"},
		{"7.3", faults{EEPROMPages: []int{1, 99}}, nil, 4, "8003 00FF", "ABAB CDCD AAAA C002 0001 0063", "EEPROM test failed"},
		{"7.3 pointer", faults{Primary: dpuboot.DamagePointer}, nil, 4, "8003 00FF", "ABAB CDCD AAAA C001 0101", "pointer"},
		{"7.3 index", faults{Secondary: dpuboot.DamageIndex}, nil, 4, "8003 00FF", "ABAB CDCD AAAA C001 0102", "index"},
		{"7.4 total", faults{Primary: dpuboot.DamageProgram}, send(primary), 4, "8005 0001", "ABAB CDCD AAAA C001 0800", "whole program"},
		{"7.4 page", faults{Primary: dpuboot.DamageCode}, send(primary), 4, "8005 0001", "ABAB CDCD AAAA C001 0C00", "of a page"},
		{"7.4 test", faults{Primary: dpuboot.DamagePage}, send(primary), 4, "8005 0001", "ABAB CDCD AAAA C001 1400", "failed its test"},
		{"7.4 overlap", faults{Primary: dpuboot.DamageOverlap}, send(primary), 4, "8005 0001", "ABAB CDCD AAAA C001 1800", "overlap"},
		{"7.5 page", faults{DataPages: []int{2}}, upload(func(dpuboot.Image) {}), 4, "8006 0001", "ABAB CDCD 0054 AAAA 8001 0C00", "data memory"},
		{"7.5 overlap", faults{}, upload(func(im dpuboot.Image) { im[2] = edited(im[2], 0, 0) }), 4, "8006 0001", "ABAB CDCD 0054 AAAA 8001 1800", "overlap"},
		{"7.6", faults{}, upload(func(im dpuboot.Image) {
			for i := range im {
				im[i] = edited(im[i], 27, ^im[i].Data[27])
			}
		}), 4, "8007 0001", "ABAB CDCD AAAA 4001 0800", "whole program"},
		{"7.7", faults{}, nil, 1, "8008 0003", "ABAB CDCD AAAA", "ready"},
		{"8.1 in progress", faults{}, send(word), 1, "8111 0003", "1C80 C007 BBBB", "in progress"},
		{"8.1 performed", faults{}, send(forceBoot), 1, "8111 0003", "1C80 C007 CCCC", "performed"},
		{"8.2", faults{}, func(u *unit) { require.NoError(t, u.Receive(testenv.Hex(t, forceBoot+"1234"))) },
			4, "8004 0009", fmt.Sprintf("1C80 C007 AAAA AAAA 0008 %X 1234 0002 AAAAAAAA", crc(testenv.Hex(t, forceBoot))), "checksum 0x1234"},
		{"8.3", faults{}, send("1D00 C007 0009 00080400 7003 0000"), 4, "8004 0009", "1D00 C007 AAAA 0500 000C" + na, "APID, 0x500"},
		{"8.4", faults{}, send("1C80 C007 0009 00080400 6403 0000"), 4, "8004 0009", "1C80 C007 AAAA 0064 0010" + na, "function"},
		{"8.5", faults{}, send("1C80 C007 0009 00080400 7005 0000"), 4, "8004 0009", "1C80 C007 AAAA 0005 0011" + na, "activity"},
		{"8.5 partition", faults{}, send("1C80 C007 000B 00080400 7003 0001 0003"), 4, "8004 0009", "1C80 C007 AAAA 0003 0011" + na, "parameters"},
		{"8.6", faults{}, send("1C80 C007 0005 00110100"), 4, "8004 0009", "1C80 C007 AAAA 1101 000E" + na, "TC(17,1)"},
		{"8.7", faults{}, send("1C80 C007 0005 00060500"), 4, "8004 0009", "1C80 C007 AAAA 0605 000B" + na, "TC(6,5)"},
		{"8.8", faults{}, func(u *unit) {
			send(word, "1C80 C008 0011 00060200 11 001000 0001 ABCDEF01 04A2")(u)
			u.out.Packets = u.out.Packets[:len(u.out.Packets)-1] // the write's own acknowledgement
		}, 4, "8004 0009", "1C80 C008 AAAA 0011 0009 AAAA AAAA AAAA 00000C00", "page 3"},
		{"8.9", faults{}, send("1C80 C007 0011 00060200 11 000C01 0001 ABCDEF01 1234"),
			4, "8004 0009", "1C80 C007 AAAA 0011 0008 04A2 1234 0001 00000C00", "want 0x04A2"},
		{"8.10 memory", faults{}, send("1C80 C007 0011 00060200 12 000C01 0001 ABCDEF01 04A2"),
			4, "8004 0009", "1C80 C007 AAAA 0012 0007 AAAA AAAA AAAA 00000C00", "format"},
		{"8.10 length", faults{}, send("1C80 C007 0011 00060200 11 000C01 0002 ABCDEF01 04A2"),
			4, "8004 0009", "1C80 C007 AAAA 0011 0007 AAAA AAAA AAAA 00000C00", "format"},
		{"8.10 address", faults{}, send("1C80 C007 0011 00060200 11 080000 0001 ABCDEF01 04A2"),
			4, "8004 0009", "1C80 C007 AAAA 0011 0007 AAAA AAAA AAAA 00080000", "format"},
	} {
		t.Run(c.section, func(t *testing.T) {
			u := tested(t, c.faults)
			if c.provoke != nil {
				c.provoke(u)
			}
			counter := 0
			for _, packet := range u.out.Packets {
				if int(packet[8]) == c.subtype {
					counter++
				}
			}
			count := len(u.out.Packets) - 1
			want := fmt.Sprintf("0C80 %04X %04X 00 05 %02X 00 8000 0000 0000 %s 0000000000000000 %04X %s",
				0xC000+count, 25+len(testenv.Hex(t, c.body)), c.subtype, c.id, counter, c.body)
			assert.Equal(t, sealed(t, want), u.out.Packets[count])
			assert.Contains(t, u.reports()[count].String(), c.words)
			assert.Equal(t, c.section == "8.1 performed", u.State() == dpuboot.Running)
		})
	}
}

func TestOtherEventsAreNotReports(t *testing.T) {
	for _, e := range []pus.Event{{ID: 4}, {ID: 0x8008, SID: 3}, {ID: 0x8004, SID: 9, Extra: make([]byte, 20)}} {
		_, err := dpuboot.ParseReport(pus.TM{Service: 5, Subtype: 1, Data: e.Append(nil)})
		assert.ErrorIs(t, err, pus.ErrData)
	}
}
