// Pusdump lists the packets in a file or a stream, and reads on past damage.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

const usage = `Usage: pusdump [flags] FILE|-

Lists the telecommands and telemetry in a file of packets, or in standard input,
one line a packet. It reads on past damage, says on standard error where that
was, and then exits with 1. With -mib it adds the engineering values and limit
states of the telemetry.

Examples:
  pusdump out/tm.bin
  pusdump -profile pus-a -crc=false -summary -json pass.bin
  pusdump -mib sce -csv -params SM050540,SD028540 out/tm.bin > cooler.csv
  pusdump -mib sce -write-mib tables
`

// profileNames and profiles run in step, the most specific first.
var (
	profileNames = []string{"herschel-planck", "pus-a", "pus-c", "ccsds"}
	profiles     = []pus.Profile{pus.HerschelPlanck(), pus.PUSA(), pus.PUSC(), pus.CCSDS()}
)

// maxDamageLines keeps a hopeless file from flooding the terminal.
const maxDamageLines = 1000

type options struct {
	file          string
	reader        pus.ReaderConfig
	summary, json bool
	mib           mibOptions
}

func main() { program.Main("pusdump", run) }

func parse(args []string, stdout io.Writer) (o options, err error) {
	var flags flag.FlagSet
	profile := flags.String("profile", profileNames[0], "the packet headers, by `name`: "+strings.Join(profileNames, ", "))
	crc := flags.Bool("crc", true, "packets end in a checksum; if not, say -crc=false")
	flags.IntVar(&o.reader.Prefix, "prefix", 0, "skip `N` bytes before each packet")
	flags.BoolVar(&o.summary, "summary", false, "print only the packets and gaps of each APID")
	flags.BoolVar(&o.json, "json", false, "print JSON, one object a line")
	o.mib.register(&flags)
	files, err := program.Parse(&flags, args, usage, stdout)
	if err != nil {
		return o, err
	}
	if err := o.checkMIB(); err != nil {
		return o, err
	}
	if o.mib.writeTo != "" {
		if len(files) > 0 {
			return o, fmt.Errorf("-write-mib reads no packets, but %q was given", files[0])
		}
		return o, nil
	}
	if len(files) == 2 && (files[0] == "false" || files[0] == "true") {
		return o, fmt.Errorf("%q stands alone: join it to its flag, as in -crc=false", files[0])
	}
	if len(files) != 1 {
		return o, fmt.Errorf("want one file, or - for standard input, but got %d (-h shows the usage)", len(files))
	}
	o.file = files[0]
	for i, name := range profileNames {
		if strings.EqualFold(name, *profile) {
			o.reader.Profile = profiles[i]
			o.reader.Profile.CRC = *crc
			return o, nil
		}
	}
	return o, suggest.Unknown("profile", *profile, profileNames)
}

func run(args []string, stdout, stderr io.Writer) error {
	o, err := parse(args, stdout)
	if err != nil {
		return err
	}
	if o.mib.writeTo != "" {
		return o.mib.write()
	}
	file, name := os.Stdin, "standard input"
	if o.file != "-" {
		if file, err = os.Open(o.file); err != nil {
			return err
		}
		defer file.Close()
		name = o.file
	}
	return dump(o, name, file, stdout, stderr)
}

func dump(o options, name string, src io.Reader, stdout, stderr io.Writer) error {
	out := bufio.NewWriterSize(stdout, 64<<10)
	in := &input{src: src, out: out}
	reader, err := pus.NewReader(in, o.reader)
	if err != nil {
		return err
	}
	list := listing{out: out, profile: o.reader.Profile, json: o.json}
	if list.database, err = o.mib.open(o.reader.Profile, name, stderr); err != nil {
		return err
	}
	if o.mib.csv {
		if list.sheet, err = newSheet(out, list.database.chosen); err != nil {
			return err
		}
	}
	gaps, total := pus.NewGapDetector(o.reader.Profile), new(summary)
	for {
		packet, err := reader.Next()
		if err == nil {
			missing := gaps.Missing(packet.Header)
			total.add(packet.Header, missing)
			if !o.summary {
				if err := list.print(packet, missing); err != nil {
					return err
				}
			}
			continue
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if err == io.EOF {
			break
		}
		damage, ok := errors.AsType[*pus.DamageError](err)
		if !ok {
			return err
		}
		total.skipped += damage.Size
		if total.damaged++; total.damaged <= maxDamageLines {
			fmt.Fprintf(stderr, "%s: %v\n", name, damage)
		} else if total.damaged == maxDamageLines+1 {
			fmt.Fprintf(stderr, "%s: further damage is counted but not listed\n", name)
		}
	}
	if o.summary {
		total.print(out, o.json)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	if advice := hint(in.sample, o.reader, total.damaged > 0); advice != "" {
		fmt.Fprintf(stderr, "%s: hint: %s\n", name, advice)
	}
	misfits := list.database.finish()
	if total.damaged > 0 {
		return program.Failure(fmt.Errorf("%s is damaged: packets read %d, bytes skipped %d, places %d",
			name, total.packets, total.skipped, total.damaged))
	}
	return misfits
}

// input keeps the start of the stream for hint. It flushes the output before
// each read, so that the lines of a live stream appear as its packets do.
type input struct {
	src    io.Reader
	out    *bufio.Writer
	sample []byte
}

func (in *input) Read(b []byte) (int, error) {
	if err := in.out.Flush(); err != nil {
		return 0, err
	}
	n, err := in.src.Read(b)
	in.sample = append(in.sample, b[:min(n, sampleSize-len(in.sample))]...)
	return n, err
}
