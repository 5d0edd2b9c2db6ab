// Tcgen turns an ADSP-21020 executable into the telecommands that upload it to a
// Herschel digital processing unit (DPU), with the flags of the original tool
// (HERS-GEN-MA-CGS-001 §6). Run it with -h for an example.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/lagrange/lagrange/internal/plain"
	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dpuboot"
)

const usage = `Usage: tcgen -i SEGMENTS [-p PAGES] -f PROGRAM.EXE -a APID -o BASE [-m 0]
       tcgen -sample FOLDER

Turns an ADSP-21020 executable into the telecommands that upload it to a Herschel DPU.
It writes, in place of the outputs of any earlier run with the same BASE:

  BASE00000.dm ...      one TC(6,2) each, to be sent in order and followed by Load and Boot
  BASE_page000.bin ...  the pages, by their numbers in data memory
  BASE_vectors.c        the interrupt vector table

Example:
  tcgen -sample demo
  tcgen -i demo/segfile.txt -p demo/pagfile.txt -f demo/SAMPLE.EXE -a 0x480 -o demo/out/DmPage -m 0
`

func main() { program.Main("tcgen", run) }

type options struct {
	segments, pages, executable, base, sample string
	apid                                      pus.APID
}

func run(args []string, stdout, stderr io.Writer) error {
	o, err := parseOptions(args, stdout)
	if err != nil {
		return err
	}
	if o.sample != "" {
		return writeSample(o.sample, stdout)
	}
	whole, selected, err := readProgram(o)
	if err != nil {
		return err
	}
	skip, err := readPages(o.pages)
	if err != nil {
		return err
	}
	image, err := dpuboot.Pack(selected, skip...)
	if err != nil {
		return fmt.Errorf("%s: %w", o.executable, err)
	}
	files, err := telecommands(image, o.apid)
	if err != nil {
		return err
	}
	commands := len(files)
	for i := range image {
		files = append(files, file{fmt.Sprintf("_page%03d.bin", image[i].Number), image[i].Data[:]})
	}
	vectors, found := vectorTable(whole)
	if found {
		files = append(files, vectors)
	}
	// One interrupt must not leave half the files replaced, so it is sat out.
	_, stop := program.Interruptible(stdout)
	defer stop()
	if err := publish(o.base, files, o.segments, o.pages, o.executable); err != nil {
		return err
	}

	for _, s := range selected {
		fmt.Fprintf(stdout, "%-8s %6d instructions at 0x%05X\n", plain.Line(s.Name), len(s.Code), s.Address)
	}
	last := image[len(image)-1].Number
	fmt.Fprintf(stdout, "pages: %d, in data memory from page %d to %d, with %d skipped\n", len(image), image[0].Number, last, last+1-len(image))
	fmt.Fprintf(stdout, "telecommands: %d for APID %v, %s00000.dm to %[3]s%05d.dm\n", commands, o.apid, plain.Line(o.base), commands-1)
	if !found {
		fmt.Fprintf(stderr, "tcgen: no vector table written: %s has no seg_rth, and nothing at address 0\n", plain.Line(o.executable))
	}
	if o.apid != 0x400 && o.apid != 0x480 && o.apid != 0x500 {
		fmt.Fprintf(stderr, "tcgen: APID %v is none of HIFI's 0x400, PACS's 0x480 and SPIRE's 0x500\n", o.apid)
	}
	return nil
}

func parseOptions(args []string, stdout io.Writer) (o options, err error) {
	flags := flag.NewFlagSet("tcgen", flag.ContinueOnError)
	flags.StringVar(&o.segments, "i", "", "text `file` that names the segments to upload, one a line")
	flags.StringVar(&o.pages, "p", "", "text `file` of the data memory pages to skip, 0 to 511, one a line")
	flags.StringVar(&o.executable, "f", "", "the executable `file`")
	flags.StringVar(&o.base, "o", "", "`base` name of the output files; its folder is created")
	flags.StringVar(&o.sample, "sample", "", "write a sample executable and its two text files to this `folder`")
	apid := flags.String("a", "", "the `APID`: 0x400 for HIFI, 0x480 for PACS, 0x500 for SPIRE")
	mode := flags.Int("m", 0, "the `mode`, which must be 0")
	rest, err := program.Parse(flags, args, usage, stdout)
	switch {
	case err != nil:
		return o, err
	case len(rest) > 0:
		return o, fmt.Errorf("unexpected argument %q (-h shows the usage)", rest[0])
	case o.sample != "" && flags.NFlag() > 1:
		return o, errors.New("-sample takes no other flag")
	case o.sample != "":
		return o, nil
	case *mode != 0:
		return o, fmt.Errorf("-m %d: the only mode is 0", *mode)
	}
	for _, required := range [][2]string{{"-i", o.segments}, {"-f", o.executable}, {"-a", *apid}, {"-o", o.base}} {
		if required[1] == "" {
			return o, fmt.Errorf("%s is missing (-h shows the usage)", required[0])
		}
	}
	if _, name := filepath.Split(o.base); name == "" || name == "." || name == ".." {
		return o, fmt.Errorf("-o %s is a folder; add the start of the file names, as in %s", o.base, filepath.Join(o.base, "DmPage"))
	}
	n, ok := parseNumber(*apid)
	if !ok || n == 0 || n >= int(pus.IdleAPID) {
		return o, fmt.Errorf("-a %s: want an APID from 0x001 to 0x7FE, such as 0x480", *apid)
	}
	o.apid = pus.APID(n)
	return o, nil
}

// readProgram returns the executable, and the part that the segment file names.
func readProgram(o options) (whole, selected dpuboot.Program, err error) {
	f, err := os.Open(o.executable)
	if err != nil {
		return nil, nil, err
	}
	defer f.Close()
	if whole, err = dpuboot.ReadExecutable(f); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", o.executable, err)
	}
	names, err := readSegments(o.segments, whole)
	if err != nil {
		return nil, nil, err
	}
	selected, err = whole.Select(names...)
	return whole, selected, err
}
