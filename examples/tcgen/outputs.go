package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

// A file is one output. Its name is the base name and the suffix.
type file struct {
	suffix string
	data   []byte
}

// telecommands returns one file for each write, counted from 0.
func telecommands(image dpuboot.Image, apid pus.APID) (files []file, err error) {
	profile, count := pus.HerschelPlanck(), uint16(0)
	for i := range image {
		for _, w := range image[i].Writes() {
			tc, err := w.TC()
			if err != nil {
				return nil, err
			}
			tc.APID, tc.Count, count = apid, count, profile.NextTCCount(count)
			packet, err := profile.AppendTC(nil, tc)
			if err != nil {
				return nil, err
			}
			files = append(files, file{fmt.Sprintf("%05d.dm", len(files)), packet})
		}
	}
	return files, nil
}

// vectorTable returns seg_rth as C or, failing that, what lies at address 0.
func vectorTable(p dpuboot.Program) (file, bool) {
	const tableSize = 256
	i := slices.IndexFunc(p, func(s dpuboot.Section) bool { return s.Name == "seg_rth" && len(s.Code) > 0 })
	if i < 0 {
		i = slices.IndexFunc(p, func(s dpuboot.Section) bool { return s.Address == 0 && len(s.Code) > 0 })
	}
	if i < 0 {
		return file{}, false
	}
	code := p[i].Code[:min(len(p[i].Code), tableSize)]
	text := fmt.Appendf(nil, "/* The interrupt vector table, written by tcgen. Each row is one 48-bit\n"+
		"   instruction, most significant byte first. */\nconst unsigned char interrupt_vectors[%d][6] = {\n", len(code))
	for _, in := range code {
		text = fmt.Appendf(text, "    {0x%02X, 0x%02X, 0x%02X, 0x%02X, 0x%02X, 0x%02X},\n",
			byte(in>>40), byte(in>>32), byte(in>>24), byte(in>>16), byte(in>>8), byte(in))
	}
	return file{"_vectors.c", append(text, "};\n"...)}, true
}

// writeSample writes inputs to try tcgen on. It replaces no file.
func writeSample(folder string, stdout io.Writer) error {
	executable, err := dpuboot.SampleProgram(1, 2000).Executable()
	if err != nil {
		return err
	}
	files := []file{{"SAMPLE.EXE", executable}, {"segfile.txt", []byte("seg_rth\nseg_init\nseg_pmco\n")}, {"pagfile.txt", []byte("3\n")}}
	var targets []output.Target
	for _, f := range files {
		path := filepath.Join(folder, f.suffix)
		targets = append(targets, output.Target{Path: path, Kind: output.Starting("the sample", string(f.data))})
		if old, err := os.ReadFile(path); !errors.Is(err, fs.ErrNotExist) && !slices.Equal(old, f.data) {
			return fmt.Errorf("%s is in the way; choose another folder", path)
		}
	}
	set, err := output.Create(nil, targets...)
	if err != nil {
		return err
	}
	for i, t := range targets {
		_, _ = set.Writer(t.Path).Write(files[i].data) // Commit reports a failure
	}
	if err := set.Commit(); err != nil {
		return err
	}
	for _, t := range targets {
		fmt.Fprintln(stdout, plain.Line(t.Path))
	}
	return nil
}
