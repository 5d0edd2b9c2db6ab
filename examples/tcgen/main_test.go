package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/pustest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

const example = "-i segfile.txt -p pagfile.txt -f SAMPLE.EXE -a 0x480 -o out/Dm -m 0"

func tcgen(line string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = program.Run("tcgen", run, strings.Fields(line), &out, &errs)
	return code, out.String(), errs.String()
}

func mustRun(t *testing.T, line string) string {
	t.Helper()
	code, stdout, stderr := tcgen(line)
	require.Zero(t, code, stderr)
	return stdout
}

// inSample moves to a new folder that holds the sample inputs.
func inSample(t *testing.T) {
	t.Chdir(t.TempDir())
	mustRun(t, "-sample .")
}

func write(t *testing.T, path, data string) {
	require.NoError(t, os.WriteFile(path, []byte(data), 0o666))
}

func executable(t *testing.T, p dpuboot.Program) string {
	file, err := p.Executable()
	require.NoError(t, err)
	return string(file)
}

// tree returns everything under a folder, by relative path.
func tree(t *testing.T, folder string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, d fs.DirEntry, err error) error {
		var data []byte
		if err == nil && !d.IsDir() {
			data, err = os.ReadFile(filepath.Join(folder, path))
		}
		files[path] = string(data)
		return err
	}))
	delete(files, ".")
	return files
}

func TestOutputsBootAUnitWithTheSkippedPageBad(t *testing.T) {
	inSample(t)
	assert.Contains(t, mustRun(t, example), "to 5, with 1 skipped\ntelecommands: 90 for APID 0x480, out/Dm00000.dm to out/Dm00089.dm")
	files := tree(t, "out")
	require.Len(t, files, 5*18+5+1)
	assert.Equal(t, "\x1C\x80\xC0\x00\x00\xF1\x00\x06\x02\x00\x11\x00\x00\x00\x00\x39", files["Dm00000.dm"][:16])
	assert.Equal(t, "\x1C\x80\xC0\x36\x00\xF1\x00\x06\x02\x00\x11\x00\x10\x00\x00\x39", files["Dm00054.dm"][:16], "page 4 follows page 2")
	assert.NotContains(t, files, "Dm_page003.bin")
	assert.Len(t, files["Dm_page004.bin"], 4096)
	assert.Equal(t, files["Dm00054.dm"][16:244], files["Dm_page004.bin"][:228])

	rom, err := dpuboot.New(dpuboot.Config{APID: 0x480, Out: new(pustest.Recorder)})
	require.NoError(t, err)
	require.NoError(t, rom.SetFaults(dpuboot.Faults{DataPages: []int{3}}))
	rom.SetPower(true)
	rom.Tick(0)
	rom.Tick(5 * pus.Second)
	for i := range 90 {
		require.NoError(t, rom.Receive([]byte(files[fmt.Sprintf("Dm%05d.dm", i)])))
	}
	boot, err := pus.HerschelPlanck().AppendTC(nil, dpuboot.LoadAndBoot.TC().To(0x480))
	require.NoError(t, err)
	require.NoError(t, rom.Receive(boot))
	assert.Equal(t, dpuboot.Running, rom.State())
	assert.True(t, rom.Program().Equal(dpuboot.SampleProgram(1, 2000)))
}

func TestVectorTable(t *testing.T) {
	inSample(t)
	write(t, "segfile.txt", "seg_pmco")
	code := dpuboot.Section{Name: "seg_pmco", Address: 0x4000, Code: []dpuboot.Instruction{1}}
	write(t, "SAMPLE.EXE", executable(t, dpuboot.Program{code, {Name: "seg_rth", Code: []dpuboot.Instruction{0x063E00004000, 0xFF}}}))
	mustRun(t, example)
	assert.Contains(t, tree(t, "out")["Dm_vectors.c"],
		"interrupt_vectors[2][6] = {\n    {0x06, 0x3E, 0x00, 0x00, 0x40, 0x00},\n    {0x00, 0x00, 0x00, 0x00, 0x00, 0xFF},\n};\n")

	write(t, "SAMPLE.EXE", executable(t, dpuboot.Program{code}))
	_, _, stderr := tcgen(example + " -a 480")
	assert.Contains(t, stderr, "no vector table")
	assert.Contains(t, stderr, "APID 0x1E0 is none of")
	assert.NotContains(t, tree(t, "out"), "Dm_vectors.c")
}

func TestCountWrapsWithoutChangingTheSource(t *testing.T) {
	image, err := dpuboot.Pack(dpuboot.SampleProgram(1, 112*678))
	require.NoError(t, err)
	files, err := telecommands(image, 0x500)
	require.NoError(t, err)
	assert.Equal(t, []byte{0xC7, 0xFF}, files[2047].data[2:4])
	assert.Equal(t, []byte{0xC0, 0x00}, files[2048].data[2:4])
	assert.Equal(t, "02048.dm", files[2048].suffix)
}

func TestListsFromWindows(t *testing.T) {
	inSample(t)
	mustRun(t, example)
	want := tree(t, "out")
	utf16 := func(s string) string { return "\xFF\xFE" + strings.Join(strings.Split(s, ""), "\x00") + "\x00" }
	for _, lists := range [][2]string{
		{"\uFEFFseg_rth\r\nseg_init \r\n\r\nseg_pmco", "\uFEFF003\r\n\x1A"},
		{utf16("seg_rth\r\nseg_init\r\nseg_pmco\r\n"), utf16("3")},
		{"# caf\xE9\n\"seg_pmco\";seg_rth,seg_init,seg_rth", "0x3 # bad since May\n3"},
	} {
		write(t, "segfile.txt", lists[0])
		write(t, "pagfile.txt", lists[1])
		mustRun(t, example)
		assert.Equal(t, want, tree(t, "out"))
	}
}

func TestBadInputIsNamedAndLeavesNothing(t *testing.T) {
	good := dpuboot.SampleProgram(1, 10)
	with := func(change func(p dpuboot.Program)) string {
		p := slices.Clone(good)
		change(p)
		return executable(t, p)
	}
	var nearlyAll strings.Builder
	for n := range 508 {
		fmt.Fprintln(&nearlyAll, n)
	}
	for _, c := range []struct{ flags, file, data, want string }{
		{"", "SAMPLE.EXE", executable(t, good)[:1000], `SAMPLE.EXE: dpuboot: bad ADSP-21020 executable: it is cut short`},
		{"", "SAMPLE.EXE", "MZ\x90\x00", "like a Windows program"},
		{"", "SAMPLE.EXE", with(func(p dpuboot.Program) { p[1].Address = 0xFF }), `overlap: "seg_rth" (0x0 to 0xFF) and "seg_init"`},
		{"", "SAMPLE.EXE", with(func(p dpuboot.Program) { p[2].Address = 0x3FFFF }), "ends past program memory"},
		{"", "SAMPLE.EXE", with(func(p dpuboot.Program) { p[1].DataMemory = true }), `"seg_init" lies in data memory`},
		{"", "segfile.txt", "seg_rth\nseg_pmoco", `segfile.txt:2: dpuboot: bad section: unknown segment "seg_pmoco"; the nearest is "seg_pmco"`},
		{"", "segfile.txt", "\n", "no segment is named"},
		{"", "segfile.txt", strings.Repeat(" ", maxList+1), "too large"},
		{"", "pagfile.txt", "1\n512", `pagfile.txt:2: "512" is not a page number`},
		{"", "pagfile.txt", "-1", "not a page number"},
		{"", "pagfile.txt", nearlyAll.String(), "it needs 5 pages of data memory, and 4 are usable"},
		{"-p absent", "", "", "absent"},
		{"-a 0x800", "", "", "want an APID"},
		{"-m 1", "", "", "the only mode is 0"},
		{"-o=", "", "", "-o is missing"},
		{"-o out/", "", "", "is a folder"},
		{"extra", "", "", "unexpected argument"},
		{"-p Dm00000.dm -o Dm", "Dm00000.dm", "3", "is an input"},
	} {
		t.Run(c.want, func(t *testing.T) {
			inSample(t)
			if c.file != "" {
				write(t, c.file, c.data)
			}
			before := tree(t, ".")
			code, stdout, stderr := tcgen(example + " " + c.flags)
			assert.Equal(t, 2, code)
			assert.Empty(t, stdout)
			assert.Contains(t, stderr, c.want)
			assert.Equal(t, before, tree(t, "."))
		})
	}
}

func TestEarlierOutputsAreReplacedWholeOrNotAtAll(t *testing.T) {
	inSample(t)
	mustRun(t, example)
	write(t, "out/Dm100000.dm", "of the base Dm1")
	write(t, "short.txt", "seg_rth")
	mustRun(t, example+" -i short.txt")
	assert.Len(t, tree(t, "out"), 18+1+1+1)

	require.NoError(t, os.Mkdir("out/Dm00050.dm", 0o777))
	before := tree(t, "out")
	code, _, stderr := tcgen(example)
	assert.Equal(t, 2, code)
	assert.Contains(t, stderr, "Dm00050.dm")
	assert.Equal(t, before, tree(t, "out"))
}

func TestAFileOfAnotherKindIsNotTakenForAnEarlierOutput(t *testing.T) {
	inSample(t)
	mustRun(t, example)
	for _, path := range []string{"out/Dm_vectors.c", "out/Dm_page400.bin", "out/Dm00001.dm"} {
		write(t, path, "int main(void) {}")
		before := tree(t, "out")
		code, _, stderr := tcgen(example)
		assert.Equal(t, 2, code)
		assert.Contains(t, stderr, filepath.FromSlash(path)+" exists and is not")
		assert.Equal(t, before, tree(t, "out"))
		require.NoError(t, os.Remove(path))
	}
}

func TestAFailedWriteToStandardOutputIsExit2(t *testing.T) {
	inSample(t)
	readOnly, err := os.Open("segfile.txt")
	require.NoError(t, err)
	defer readOnly.Close()
	var stderr strings.Builder
	assert.Equal(t, 2, program.Run("tcgen", run, strings.Fields(example), readOnly, &stderr))
	assert.Contains(t, stderr.String(), "standard output")
}

func TestSampleReplacesNoFile(t *testing.T) {
	inSample(t)
	write(t, "pagfile.txt", "7")
	code, _, _ := tcgen("-sample .")
	assert.Equal(t, 2, code)
	assert.Equal(t, "7", tree(t, ".")["pagfile.txt"])
}

func FuzzList(f *testing.F) {
	f.Add("seg_rth\n\"0x1F\"; 010 # note")
	f.Fuzz(func(t *testing.T, text string) {
		for _, e := range splitList(text) {
			require.Contains(t, strings.Split(text, "\n")[e.line-1], e.text)
			require.Equal(t, []entry{{1, e.text}}, splitList(e.text))
			if n, ok := parseNumber(e.text); ok {
				again, _ := parseNumber(fmt.Sprint(n))
				require.Equal(t, n, again)
			}
		}
	})
}
