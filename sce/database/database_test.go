package database_test

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/clock"
	"github.com/lagrange/lagrange/pus/memory"
	"github.com/lagrange/lagrange/pus/mib"
	"github.com/lagrange/lagrange/sce"
	"github.com/lagrange/lagrange/sce/database"
	"github.com/lagrange/lagrange/sce/lut"
	"github.com/lagrange/lagrange/sce/sensor"
)

func Example() {
	db, err := database.New()
	if err != nil {
		log.Fatal(err)
	}
	tc, err := db.Build("SC015530", mib.Arg{Name: "Bed number", Value: "3"}, mib.Arg{Name: "Bed state", Value: "GOOD BED"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: % X\n", tc, tc.Data)
	_, err = db.Build("Set initial heatup bed", mib.Arg{Name: "SP033530", Value: "6"})
	fmt.Println(err)
	// Output:
	// TC(8,4,4,0) to 0x680: 04 00 00 01 00 23
	// mib: bad argument: SC014530: SP033530 (Heatup bed position): found 6, want 0 to 5
}

var (
	compiled = sync.OnceValues(database.New)
	sides    = []sensor.Side{sensor.Nominal, sensor.Redundant}
)

func open(t testing.TB) *mib.Database {
	db, err := compiled()
	require.NoError(t, err)
	return db
}

func encode(t testing.TB, tm pus.TM) []byte {
	packet, err := pus.HerschelPlanck().AppendTM(nil, tm)
	require.NoError(t, err)
	return packet
}

// decode returns the samples of a packet by name.
func decode(t *testing.T, d *mib.Decoder, tm pus.TM) map[string]mib.Sample {
	p, err := d.Decode(encode(t, tm))
	require.NoError(t, err)
	samples := map[string]mib.Sample{}
	for _, s := range p.Samples {
		samples[s.Parameter.Name] = s
	}
	return samples
}

func noise(r *rand.Rand, sid uint16, size int) []byte {
	data := pus.AppendWords(nil, sid)
	for len(data) < size {
		data = append(data, byte(r.Uint32()))
	}
	return data
}

// housekeeping lays out Table 10-4 by hand: a state, and words by byte offset.
func housekeeping(side sensor.Side, state sce.State, words map[int]uint16) pus.TM {
	all := make([]uint16, 77)
	all[0], all[1] = 2, uint16(state)
	for offset, w := range words {
		all[offset/2] = w
	}
	return pus.TM{APID: sce.RoutineAPID(side), Service: 3, Subtype: 25, Data: pus.AppendWords(nil, all...)}
}

// Names from MA-002 Table A2-2.
var sensorNames = map[string]sensor.Channel{
	"SD028540": sensor.T1, "SD029540": sensor.T3, "SD030540": sensor.T5, "SD031540": sensor.T7,
	"SM022540": sensor.T8, "SM026540": sensor.T12, "SM029540": sensor.T15, "SM032540": sensor.T18, "SM034540": sensor.T20,
	"SM043540": sensor.T29, "SM044540": sensor.P1, "SM050540": sensor.P7, "SM051540": sensor.P8, "SM052540": sensor.V28,
	"SM056540": sensor.VMinus15, "SM101540": sensor.V31, "SM058540": sensor.IH7, "SM064540": sensor.IH26,
	"SM066540": sensor.IH32, "SM067540": sensor.VGain, "SM070540": sensor.Cal2, "SM073540": sensor.TE3,
}

func TestHousekeepingAgreesWithTheTypedDecoder(t *testing.T) {
	d, r := open(t).NewDecoder(), rand.New(rand.NewPCG(1, 2))
	for round := range 100 {
		tm := pus.TM{APID: sce.RoutineAPID(sides[round%2]), Service: 3, Subtype: 25, Data: noise(r, 2, 154)}
		if round%4 > 1 {
			tm.APID, tm.Data[1] = sce.ReportAPID(sides[round%2]), 3
		}
		tm.Data[2], tm.Data[3] = 0, byte(sce.Normal)
		for offset := 26; offset < 44; offset += 2 {
			tm.Data[offset] &= 0x0F // a drive has 12 bits
		}
		h, err := sce.ParseHousekeeping(tm)
		require.NoError(t, err)
		got := decode(t, d, tm)
		for name, c := range sensorNames {
			want := h.Value(c)
			if got[name].Parameter.Unit == "mA" {
				want *= 1000
			}
			require.InDelta(t, want, got[name].Value.Float(), 1e-9, name)
		}
		for i := range 9 {
			require.InDelta(t, h.Heaters.Volts(sce.H11+sce.Device(i)), got[fmt.Sprintf("SM%03d540", 4+i)].Value.Float(), 1e-9)
		}
		for _, s := range got {
			subject, aspect, _ := strings.Cut(s.Parameter.Description, " ")
			if device, err := sce.ParseDevice(subject); err == nil && aspect == "status" {
				require.Equal(t, h.Bad.Has(device), s.Value.String() == "ERROR", subject)
				require.Equal(t, h.Bad.Has(device), s.Limit == mib.HardLimit, subject)
			} else if err == nil && aspect == "activity" {
				require.Equal(t, h.Heaters.On(device), s.Value.String() == "ON", subject)
			}
		}
		for bed, phase := range h.Phases {
			require.EqualValues(t, phase, got[fmt.Sprintf("SM%d540", 870+bed)].Raw.Int())
		}
		require.EqualValues(t, h.Faults&0x3FFFFF, got["SM731530"].Raw.Int()|got["SM000540"].Raw.Int()&63<<16)
		require.Equal(t, "NORMAL", got["SM502530"].Value.String())
		require.Equal(t, strings.ToUpper(h.Side.String()), got["SD099540"].Value.String())
	}
}

func TestDiagnosticsAgreeWithTheTypedDecoders(t *testing.T) {
	d, r := open(t).NewDecoder(), rand.New(rand.NewPCG(3, 4))
	diagnostic := func(sid uint16, size int) pus.TM {
		return pus.TM{APID: 0x683, Service: 3, Subtype: 26, Data: noise(r, sid, size)}
	}
	tm := diagnostic(1, 588)
	boot, err := sce.ParseBootDiagnostic(tm)
	require.NoError(t, err)
	got := decode(t, d, tm)
	assert.EqualValues(t, len(boot.ProgramRAM.Blocks()), got["SD000530"].Raw.Int())
	assert.EqualValues(t, len(boot.EEPROM.Blocks()), got["SD001530"].Raw.Int())
	assert.EqualValues(t, boot.FPGA, got["SM297530"].Raw.Int())
	assert.Equal(t, boot.Transfer, got["SM291530"].Raw.Int() == 1)

	tm = diagnostic(2, 262)
	app, err := sce.ParseAppDiagnostic(tm)
	require.NoError(t, err)
	got = decode(t, d, tm)
	assert.EqualValues(t, len(app.EEPROM.Blocks()), got["SD002530"].Raw.Int())
	assert.Equal(t, app.PROM, got["SM799530"].Raw.Int() == 1)

	tm = diagnostic(4, 8)
	tm.Data[2], tm.Data[3] = 0, 7
	progress, err := sce.ParseProgress(tm)
	require.NoError(t, err)
	got = decode(t, d, tm)
	assert.Equal(t, "BED2 GAS GAP", got["SM318530"].Value.String())
	for step := range 31 {
		assert.EqualValues(t, progress.Failures>>step&1, got[fmt.Sprintf("SM%d530", 615+step)].Raw.Int())
	}
}

func TestStandardReports(t *testing.T) {
	d := open(t).NewDecoder()
	for _, c := range []struct {
		service, subtype uint8
		data, name, want string
	}{
		{1, 1, "1E80 C005", "SM665530", "REDUNDANT"},
		{1, 8, "1E80 C005 0016", "SM683530", "WAIT COMPLETION"},
		{5, 1, "0008 0000 00000000 00000000 0001", "SM311530", "NORMAL"},
		{5, 4, "000B 0000 00000000 00000000 0001", "SM311530", "SWITCH OFF"},
		{3, 25, "0001 0441 0000", "SM705530", "TRANSFER ASW"},
		{6, 6, "0001 0010 0001 DEADBEEF 4097", "SM685530", "deadbeef4097"},
		{6, 10, "8004 0100 0001 1234", "SM321530", "DM EEPROM 5"},
		{9, 9, "00000064 8000", "SM684530", "100.5"},
		{14, 4, "0002 0319 0002 0501 0009", "SM310530", "9"},
		{17, 2, "", "SM653530", "4354"},
	} {
		got := decode(t, d, pus.TM{APID: 0x681, Service: c.service, Subtype: c.subtype, Data: testenv.Hex(t, c.data)})
		assert.Equal(t, c.want, got[c.name].Value.String(), c.name)
	}
}

func TestFigureA339LimitsFollowTheState(t *testing.T) {
	d, n := open(t).NewDecoder(), sensor.Nominal
	words := map[int]uint16{44: n.Count(sensor.T1, 60), 74: n.Count(sensor.T20, 300), 106: n.Count(sensor.P7, 54)}
	limits := func(state sce.State) string {
		got := decode(t, d, housekeeping(n, state, words))
		return fmt.Sprint(got["SD028540"].Limit, got["SM034540"].Limit, got["SM050540"].Limit, got["SM050540"].Valid)
	}
	assert.Equal(t, "soft hard soft true", limits(sce.Normal))
	assert.Equal(t, "unchecked hard soft true", limits(sce.Startup))
	assert.Equal(t, "soft ok soft true", limits(sce.Regeneration))
	assert.Equal(t, "unchecked unchecked unchecked false", limits(sce.Init))
	require.NoError(t, d.Set(database.Cryogenic, 0))
	assert.Equal(t, "unchecked hard hard true", limits(sce.Normal))

	for amperes, want := range map[float64]mib.Limit{0.05: mib.InLimits, 0.15: mib.SoftLimit, 0.3: mib.HardLimit, 0.6: mib.InLimits} {
		assert.Equal(t, want, decode(t, d, housekeeping(n, sce.Normal, map[int]uint16{124: n.Count(sensor.IH21, amperes)}))["SD051540"].Limit)
	}
}

func args(pairs ...string) (list []mib.Arg) {
	for i := 0; i < len(pairs); i += 2 {
		list = append(list, mib.Arg{Name: pairs[i], Value: pairs[i+1]})
	}
	return list
}

func sameCommand(t *testing.T, want pus.TC, name string, given ...mib.Arg) pus.TC {
	got, err := open(t).Build(name, given...)
	require.NoError(t, err)
	want.APID, want.Ack = sce.APID, got.Ack
	wantBytes, err := pus.HerschelPlanck().AppendTC(nil, want)
	require.NoError(t, err)
	gotBytes, err := pus.HerschelPlanck().AppendTC(nil, got)
	require.NoError(t, err)
	assert.Equal(t, wantBytes, gotBytes, name)
	return got
}

func TestCommandsEqualTheConstructors(t *testing.T) {
	for name, want := range map[string]pus.TC{
		"SC000530": sce.TransferSoftware(), "SC001530": sce.TestMemory(sce.ProgramRAM), "SC002530": sce.TestMemory(sce.DataRAM),
		"SC003530": sce.TestMemory(sce.PROM), "SC004530": sce.TestMemory(sce.EEPROM), "SC017530": sce.ResetBeds(),
		"SC018530": sce.StopProcess(), "SC143530": pus.ReportEnabled(), "SC171530": pus.Ping(),
		"SC194530": clock.Arm(), "SC197530": clock.ReportTime(),
	} {
		sameCommand(t, want, name)
	}
	for state := sce.Boot; state <= sce.Shutdown; state++ {
		ack := sameCommand(t, sce.GoTo(state), fmt.Sprintf("SC%03d530", 4+int(state))).Ack
		assert.Equal(t, state == sce.Init, ack == 8, "Figure A3-70")
	}
	sameCommand(t, sce.SetInitialBed(5), "SC014530", args("SP033530", "5")...)
	sameCommand(t, sce.SetBedState(4, sce.BedNormalOnly), "SC015530", args("SP034530", "NORMAL MODE ONLY", "SP035530", "4")...)
	sameCommand(t, sce.MarkBad(sce.Sensor(sensor.T30)), "SC016530", args("SP036530", "Bad Device", "SP037530", "T30")...)
	sameCommand(t, sce.MarkGood(sce.H31), "SC016530", args("SP036530", "GOOD", "SP037530", "H31")...)
	sameCommand(t, clock.TimeCode(1000*pus.Second+0x4000), "SC195530", args("SP040530", "1000.25")...)
	sameCommand(t, pus.DisablePackets(pus.PacketKind{Service: 3, Subtype: 25, ID: 2}, pus.PacketKind{Service: 5, Subtype: 1}), "SC142530",
		args("Type", "3", "Sub Type", "25", "Packet ID", "2", "Type", "5", "Sub Type", "1", "Packet ID", "0")...)

	where, at := memory.Range{ID: 0x8004, Address: 0x149, Words: 1}, args("SP010530", "DM EEPROM 5", "SP011530", "0x149", "Length", "1")
	load, err := memory.Layout{}.Load(memory.Block{Range: where, Data: []byte{0, 0, 7, 0x58}})
	require.NoError(t, err)
	assert.EqualValues(t, 10, sameCommand(t, load, "SC163530", append(args("SP023530", "0000 0758"), at...)...).Ack)
	check, err := memory.Layout{}.Check(where)
	require.NoError(t, err)
	sameCommand(t, check, "SC169530", at...)
}

func TestLookupTablePages(t *testing.T) {
	db := open(t)
	for _, side := range sides {
		table := lut.Flight(side)
		value := func(name string) float64 {
			for f := lut.AutoTransfer; f <= lut.OpenLoopControl; f <<= 1 {
				if f.String() == name {
					return float64(min(table.Words[lut.AutoFunctions]&uint32(f), 1))
				}
			}
			w, err := lut.Lookup(name)
			require.NoError(t, err)
			return table.Value(w)
		}
		for page := range lut.Page(lut.NumPages) {
			sameCommand(t, lut.Dump(lut.DefaultAddress, page.Words()...)[0], "Dump "+page.String())
			cmd, err := db.Command("Load " + page.String() + " R")
			if err != nil || side == sensor.Nominal {
				cmd, err = db.Command("Load " + page.String())
			}
			require.NoError(t, err)
			var given []mib.Arg
			for _, a := range cmd.Arguments[2 : len(cmd.Arguments)-1] {
				given = append(given, mib.Arg{Name: a.Name, Value: strconv.FormatFloat(value(a.Description), 'f', -1, 64)})
			}
			load := sameCommand(t, table.Load(lut.DefaultAddress, page.Words()...)[0], cmd.Name, given...)

			valid := 0
			for _, s := range decode(t, db.NewDecoder(), pus.TM{APID: sce.ReportAPID(side), Service: 6, Subtype: 6, Data: load.Data}) {
				if s.Valid && strings.Contains(s.Parameter.Description, "_") {
					assert.InDelta(t, value(s.Parameter.Description), s.Value.Float(), 1e-9, s.Parameter.Description)
					valid++
				}
			}
			assert.Len(t, given, valid, page)
		}
	}
}

func TestEveryNameOfAppendix2AndChapter9Exists(t *testing.T) {
	db, found := open(t), 0
	for _, file := range []string{"a2-devices.txt", "09-procedures.txt"} {
		text, err := os.ReadFile(testenv.Shared(t, "documents/cooler-manual/"+file))
		require.NoError(t, err)
		for _, name := range regexp.MustCompile(`\bS[MC]\d{6}\b`).FindAllString(string(text), -1) {
			if found++; name[1] == 'M' {
				_, err = db.Parameter(name)
			} else if name < "SC514" || name > "SC522" { // those are for the spare electronics
				_, err = db.Command(name)
			}
			assert.NoError(t, err)
		}
	}
	assert.Greater(t, found, 100)
}

func TestWrittenTablesDecodeAlike(t *testing.T) {
	cfg, err := database.Config()
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, cfg.Tables.Write(dir))
	tables, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	whole, err := mib.New(mib.Config{Tables: tables, Strict: true}) // with no Go function
	require.NoError(t, err)
	tm := housekeeping(sensor.Redundant, sce.Normal, map[int]uint16{48: 10000, 106: 30000})
	want := decode(t, open(t).NewDecoder(), tm)
	assert.InDelta(t, 18.4955, want["SM020540"].Value.Float(), 1e-3, "the series of appendix 1, summed apart from this code")
	got := decode(t, whole.NewDecoder(), tm)
	require.Len(t, got, len(want))
	for name, s := range want {
		assert.Equal(t, fmt.Sprint(s.Raw.Kind(), s.Valid, s.Limit), fmt.Sprint(got[name].Raw.Kind(), got[name].Valid, got[name].Limit), name)
		if s.Value.Kind() == mib.Real {
			assert.InDelta(t, s.Value.Float(), got[name].Value.Float(), 1e-9, "%s, from numbers of 14 characters", name)
		} else if len(s.Value.Bytes()) <= 14 {
			assert.Equal(t, s.Value.String(), got[name].Value.String(), name)
		}
	}
}

func TestAHeaterThatIsOffReadsZeroFromWrittenTables(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, database.Dictionary().WriteTables(dir))
	tables, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: tables})
	require.NoError(t, err)
	got := decode(t, db.NewDecoder(), housekeeping(sensor.Nominal, sce.Normal, map[int]uint16{26: sensor.DACOff, 28: 0}))
	assert.Equal(t, "0 28.1", fmt.Sprint(got["SM004540"].Value, got["SM005540"].Value))
}

// MA-002 §8.3.21: the line is off until Ready mode.
func TestThe28VLineMayBeOffOutsideReadyAndRun(t *testing.T) {
	const off, low, usual, high = 0, 52425, 61162, 65000 // 0, 24, 28 and 29.8 V
	for state, want := range map[sce.State]string{
		sce.Init: "ok ok ok soft", sce.Shutdown: "ok ok ok soft", sce.HealthMonitor: "hard soft ok soft", sce.Normal: "hard soft ok soft",
	} {
		var got []string
		for _, count := range []uint16{off, low, usual, high} {
			got = append(got, decode(t, open(t).NewDecoder(), housekeeping(sensor.Nominal, state, map[int]uint16{110: count}))["SM052540"].Limit.String())
		}
		assert.Equal(t, want, strings.Join(got, " "), state)
	}
}

func TestDecodingAllocatesNothing(t *testing.T) {
	d, packet := open(t).NewDecoder(), encode(t, housekeeping(sensor.Nominal, sce.Normal, nil))
	assert.Zero(t, testing.AllocsPerRun(10, func() { _, _ = d.Decode(packet) }))
}

func BenchmarkHousekeeping(b *testing.B) {
	tm := housekeeping(sensor.Nominal, sce.Normal, nil)
	d, packet := open(b).NewDecoder(), encode(b, tm)
	b.Run("database", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			_, _ = d.Decode(packet)
		}
	})
	b.Run("typed", func(b *testing.B) {
		for b.Loop() {
			h, _ := sce.ParseHousekeeping(tm)
			for c := range sensor.Channel(sensor.NumChannels) {
				h.Value(c)
			}
		}
	})
}

func BenchmarkNew(b *testing.B) {
	for b.Loop() {
		_, _ = database.New()
	}
}
