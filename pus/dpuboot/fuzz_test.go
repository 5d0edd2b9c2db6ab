package dpuboot_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

func FuzzExecutable(f *testing.F) {
	f.Add(testenv.Hex(f, linked))
	f.Fuzz(func(t *testing.T, file []byte) {
		p, err := dpuboot.ReadExecutable(bytes.NewReader(file))
		if err != nil {
			require.ErrorIs(t, err, dpuboot.ErrExecutable)
			return
		}
		require.Equal(t, p, must(dpuboot.ReadExecutable(bytes.NewReader(must(p.Executable())))))
		if im, err := dpuboot.Pack(p); err == nil {
			require.True(t, p.Equal(must(im.Program())))
		}
	})
}

func FuzzReport(f *testing.F) {
	for _, r := range []dpuboot.Report{
		dpuboot.Ready{}, performed(), failure(dpuboot.DataMemory, 0x0C00), failure(dpuboot.EEPROM, 0x1400),
		dpuboot.MemoryTest{Memory: dpuboot.DataMemory, Pages: []int{1, 600}}, dpuboot.Refusal{Reason: dpuboot.DataChecksum},
	} {
		f.Add(uint8(r.Event().Severity), r.Event().Append(nil))
	}
	f.Fuzz(func(t *testing.T, subtype uint8, data []byte) {
		tm := pus.TM{APID: pacs, Service: 5, Subtype: subtype, Data: data}
		r, err := dpuboot.ParseReport(tm)
		if err != nil {
			return
		}
		again := r.Event().Append(nil)
		copy(again[4:14], data[4:]) // the reserved parameter and the counter
		require.Equal(t, data, again)
		require.NotEmpty(t, r.String())

		p := newPass(t, dpuboot.UploaderConfig{}, dpuboot.Faults{})
		require.NoError(t, p.uploader.Start(flight()))
		p.uploader.Tick(0)
		p.uploader.Observe(tm)
		p.uploader.Tick(1)
		require.False(t, p.uploader.Progress().Started)
	})
}

// FuzzROM sends a packet as it is and with good checksums, after an upload of
// which one header byte is changed. Whatever starts must be a whole program.
func FuzzROM(f *testing.F) {
	f.Add(encode(dpuboot.ForceBootSecondary.TC()), uint8(0), uint8(0))
	f.Add(encode(dpuboot.LoadAndWait.TC()), uint8(28+5), uint8(1))
	f.Add(encode(must(dpuboot.Write{Address: 5, Data: []byte{1, 2, 3, 4}}.TC())), uint8(10), uint8(4))
	small := dpuboot.Program{{Code: code{1, 2, 3}}, {Address: 0x100, Code: code{4}}}
	image := must(dpuboot.Pack(small))
	f.Fuzz(func(t *testing.T, packet []byte, at, value uint8) {
		u := tested(t, dpuboot.Faults{})
		pages := []dpuboot.Page{image[0], image[1]}
		pages[at/28%2] = edited(pages[at/28%2], int(at%28), value)
		u.upload(pages...)
		packets := [][]byte{packet}
		if n := len(packet) - 2; n >= 10 {
			packets = append(packets, append(bytes.Clone(packet[:n]), crc(packet[:n])...))
			tc := pus.TC{Service: packet[7], Subtype: packet[8], Data: packet[10:n]}
			if c, err := dpuboot.ParseCommand(tc); err == nil {
				require.Equal(t, tc, c.TC())
			}
			if w, err := dpuboot.ParseWrite(tc); err == nil {
				again := must(w.TC())
				again.Data[4] = tc.Data[4] // spare
				require.Equal(t, tc, again)
			}
		}
		for _, packet := range append(packets, encode(dpuboot.LoadAndBoot.TC())) {
			if u.out.Packets = nil; u.Receive(packet) == nil {
				require.NotEmpty(t, u.reports())
			}
		}
		if u.Origin() == dpuboot.Upload && at%28 > 2 { // the first bytes would move the code
			require.True(t, u.Program().Equal(small))
		}
	})
}
