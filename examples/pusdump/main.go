// Pusdump lists the packets in a file or a stream, and reads on past damage.
package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/lagrange/lagrange/internal/program"
	"github.com/lagrange/lagrange/pus"
)

func main() { program.Main("pusdump", run) }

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
	if sameFile(file, os.Stdout) {
		return fmt.Errorf("%s is both the input and the output; send the output to another file", name)
	}
	return dump(o, name, file, stdout, stderr)
}

func sameFile(in, out *os.File) bool {
	a, errA := in.Stat()
	b, errB := out.Stat()
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

func dump(o options, name string, src io.Reader, stdout, stderr io.Writer) error {
	out := bufio.NewWriterSize(stdout, 64<<10)
	in, tell := &input{src: src, out: out}, messages{name, afterOutput{out, stderr}}
	database, err := o.mib.open(o.reader.Profile, tell)
	if err != nil {
		return err
	}
	if database != nil {
		o.reader.CRCs = database
	}
	source, err := newSource(in, o, tell)
	if err != nil {
		return err
	}
	list, err := newListing(out, o, database, tell)
	if err != nil {
		return err
	}
	total := newSummary(o.reader)
	if err := readAll(source, total, list, &o); err != io.EOF {
		return err
	}
	if o.summary {
		total.print(out, source, o.json)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	damage, misfits := source.finish(), list.finish()
	if advice := hint(in.sample, o, damage != nil); advice != "" {
		tell.say("hint: %s", advice)
	}
	return program.Failure(cmp.Or(damage, misfits))
}

// readAll counts and lists packets until an error, which is io.EOF at the end.
func readAll(from *source, total *summary, list *listing, o *options) (err error) {
	all := o.filter.apids == nil && o.filter.services == nil
	for err == nil {
		var p pus.Packet
		if from.frames == nil {
			p, err = from.reader.Next()
		} else {
			p, err = from.nextInFrames()
		}
		if err != nil {
			err = from.passOver(err)
			continue
		}
		from.packets++
		order, missing := total.sequence.Note(p.Bytes)
		shown := all || o.filter.shows(&p)
		if shown {
			total.add(&p)
		}
		if !o.summary {
			err = list.print(&p, order, missing, shown)
		}
	}
	return err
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

// afterOutput keeps each message in its place among the lines of the output.
type afterOutput struct {
	out    *bufio.Writer
	stderr io.Writer
}

func (a afterOutput) Write(b []byte) (int, error) {
	_ = a.out.Flush() // out keeps the error for its next use
	return a.stderr.Write(b)
}
