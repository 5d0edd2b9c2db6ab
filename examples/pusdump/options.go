package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/frame"
)

const usage = `Usage: pusdump [flags] FILE|-

Lists the telecommands and telemetry in a file of packets or frames, or in
standard input, one line a packet. It reads on past damage, says on standard
error where that was, and then exits with 1. With -mib it adds the engineering
values and limit states of the telemetry.

Examples:
  pusdump out/tm.bin
  pusdump -profile pus-a -crc=false -summary -json pass.bin
  pusdump -profile pus-c -time p-cuc4+3 -epoch 2000-01-01 -service 5,3/25 pass.bin
  pusdump -frames 1115 -apid 0x682 downlink.raw
  pusdump -mib sce -csv -params SM050540,SD028540 out/tm.bin > cooler.csv
  pusdump -mib sce -write-mib tables
`

// profileNames and profiles run in step, the most specific first.
var (
	profileNames = []string{"herschel-planck", "pus-a", "pus-c", "ccsds"}
	profiles     = []pus.Profile{pus.HerschelPlanck(), pus.PUSA(), pus.PUSC(), pus.CCSDS()}
)

type options struct {
	file                string
	reader              pus.ReaderConfig
	frames              frame.Format // zero for a file of packets
	hasEpoch            bool
	filter              filter
	reports             reports
	summary, json, join bool
	mib                 mibOptions
}

func parse(args []string, stdout io.Writer) (o options, err error) {
	var flags flag.FlagSet
	profile := flags.String("profile", profileNames[0], "the packet headers, by `name`: "+strings.Join(profileNames, ", "))
	crc := flags.Bool("crc", true, "packets end in a checksum; if not, say -crc=false")
	flags.IntVar(&o.reader.Prefix, "prefix", 0, "skip `N` bytes before each packet")
	code := flags.String("time", "", "the `FORMAT` of the time in the headers: cuc4+2 (the default), cuc2+0, cds and so on; p-cuc4+3 or p-cds with a P-field")
	epoch := flags.String("epoch", "", "show UTC, for a clock that counts from `DATE`: such as 2000-01-01, or tai (1958), gps, j2000, unix;\n"+
		"add ,noleap if it leaves out leap seconds as Unix time does")
	flags.IntVar(&o.frames.Size, "frames", 0, "the file holds TM transfer frames of `SIZE` bytes, not counting any sync marker")
	frameCRC := flags.Bool("frame-crc", true, "frames end in a checksum; if not, say -frame-crc=false")
	flags.Func("widths", "word the events and verification reports of pus-a or pus-c, given a `list` of widths in bytes such as\n"+
		"event=1,code=4,step=0 (each 2 if left out); lagrange is ours, as in smallsat, with the meanings of its codes", o.reports.set)
	flags.Func("apid", "show only these APIDs: a `list` such as 100,0x682", o.filter.addAPIDs)
	flags.Func("service", "show only these services or subtypes: a `list` such as 5,3/25", o.filter.addServices)
	flags.BoolVar(&o.join, "join", true, "join segments into messages; to decode each alone, say -join=false")
	flags.BoolVar(&o.summary, "summary", false, "print only the packets, losses and duplicates of each APID")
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
	i := slices.IndexFunc(profileNames, func(name string) bool { return strings.EqualFold(name, *profile) })
	if i < 0 {
		return o, suggest.Unknown("profile", *profile, profileNames)
	}
	o.file, o.reader.Profile, o.reader.PlainIdle = files[0], profiles[i], true
	o.reader.Profile.CRC, o.frames.NoCRC = *crc, !*frameCRC
	if err := o.setTime(*code, *epoch); err != nil {
		return o, err
	}
	switch {
	case o.frames.NoCRC && o.frames.Size == 0:
		return o, errors.New("-frame-crc needs -frames SIZE")
	case o.frames.NoCRC && o.reader.Prefix != 0:
		return o, errors.New("-prefix does not go with -frame-crc=false: such frames must lie end to end, or each follow a sync marker")
	case o.reports.widths != 0 && o.reader.Profile.Standard < pus.StandardPUSA:
		return o, errors.New("-widths needs -profile pus-a or pus-c")
	case o.filter.services != nil && o.reader.Profile.Standard == pus.StandardCCSDS:
		return o, errors.New("-service does not go with -profile ccsds, whose packets name none")
	}
	return o, nil
}

func (o *options) setTime(code, epoch string) (err error) {
	t := &o.reader.Profile.TMTime
	if code != "" {
		if *t, err = pus.ParseTimeCode(code); err != nil {
			return fmt.Errorf("-time: %w", err)
		}
	}
	if epoch != "" {
		if t.Epoch, err = pus.ParseEpoch(epoch); err != nil {
			return fmt.Errorf("-epoch: %w", err)
		}
	}
	o.hasEpoch = epoch != "" || strings.Contains(code, "@")
	return nil
}
