// Package dicttest holds a dictionary against the code that makes and takes its
// packets.
package dicttest

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/mib"
)

// Date is the value of every time in a sample command.
const Date = "2030-01-01T00:00:00Z"

func profile(d *dict.Dictionary) pus.Profile { return cmp.Or(d.Profile, pus.HerschelPlanck()) }

// Value returns a value that an argument may take, as an operator would type it.
// given overrides it by the argument's name.
func Value(d *dict.Dictionary, f dict.Field, given map[string]string) string {
	switch {
	case given[f.Name] != "" && (len(f.States) == 0 && f.Type.Kind != dict.KindText || f.Name == "store"):
		return given[f.Name]
	case len(f.States) > 0:
		return f.States[min(1, len(f.States)-1)].Name
	case len(f.Curves) > 0:
		return strconv.FormatFloat(f.Points()[len(f.Points())/2][1], 'g', -1, 64)
	case f.Type.Kind == dict.KindTime:
		return Date
	case f.Type.Kind == dict.KindText:
		return "0001"
	case f.Type.Kind == dict.KindPacket:
		ping := pus.Ping().To(d.Commands[0].APID)
		if profile(d).SourceInCount {
			ping.Source = pus.SourceTimeline
		}
		packet, _ := profile(d).AppendTC(nil, ping) // a ping fits any profile
		return fmt.Sprintf("%x", packet)
	case f.Type.Kind == dict.KindBytes:
		return fmt.Sprintf("%0*x", cmp.Or(f.Type.Bits/4, 4), 1)
	case f.Name == "length" || f.Name == "Length":
		return "2"
	}
	return strconv.FormatFloat(max(f.Min, min(1, cmp.Or(f.Max, 1))), 'g', -1, 64)
}

// Args returns a value for each argument of a command, with one item in each list.
func Args(d *dict.Dictionary, fields []dict.Field, given map[string]string) (args []mib.Arg) {
	for _, f := range fields {
		if f.Name != "" && !f.Fixed {
			args = append(args, mib.Arg{Name: f.Name, Value: Value(d, f, given)})
		}
		args = append(args, Args(d, f.Each, given)...)
	}
	return args
}

// Checker is a [pus.Receiver] that wants every packet to be in a dictionary, and
// to end where its layout does.
type Checker struct {
	// Seen holds the names of the packets so far.
	Seen map[string]bool
	DB   *mib.Database

	t       testing.TB
	decoder *mib.Decoder
	fields  map[string][]dict.Field
	start   int // of the data, in bytes
}

// NewChecker fails the test if the dictionary is not valid.
func NewChecker(t testing.TB, d *dict.Dictionary) *Checker {
	db, err := d.Database()
	require.NoError(t, err)
	require.Empty(t, db.Problems())
	c := &Checker{Seen: map[string]bool{}, DB: db, t: t, decoder: db.NewDecoder(), fields: map[string][]dict.Field{}}
	bare := profile(d)
	bare.CRC = false
	c.start = bare.MaxTM - bare.MaxTMData()
	for _, p := range d.Packets {
		c.fields[p.Name] = p.Fields
	}
	return c
}

// Receive checks one packet.
func (c *Checker) Receive(packet []byte) error {
	p, err := c.decoder.Decode(packet)
	if err == mib.ErrUnknownPacket {
		c.t.Fatal(c.decoder.WhyUnknown())
	} else if err != nil {
		c.t.Fatalf("%v: % X", err, packet)
	}
	c.Seen[p.Name] = true
	samples := p.Samples
	if spare := 8*len(p.TM.Data) - bits(c.fields[p.Name], &samples); spare < 0 || spare >= 16 {
		c.t.Fatalf("%s has %d bits more than its layout: % X", p.Name, spare, packet)
	}
	return nil
}

// Sampling returns a receiver for another test, and for millions of packets: it
// checks one of each APID, size, service, subtype and first word of data.
func (c *Checker) Sampling(t testing.TB) pus.Receiver {
	own := &Checker{Seen: map[string]bool{}, DB: c.DB, t: t, decoder: c.DB.NewDecoder(), fields: c.fields, start: c.start}
	seen := map[[8]byte]bool{}
	return pus.ReceiverFunc(func(p []byte) error {
		kind := [8]byte{p[0], p[1], p[4], p[5], p[7], p[8]}
		if len(p) >= c.start+4 {
			kind[6], kind[7] = p[c.start], p[c.start+1]
		}
		if seen[kind] {
			return nil
		}
		seen[kind] = true
		return own.Receive(p)
	})
}

// bits adds up the sizes of fields, taking those that vary from the samples.
func bits(fields []dict.Field, samples *[]mib.Sample) (total int) {
	for n, f := range fields {
		if len(f.Among) > 0 {
			i := slices.IndexFunc(*samples, func(s mib.Sample) bool { return s.Parameter.Name == fields[n-1].Name })
			id := pus.ParamID((*samples)[i].Raw.Int())
			*samples, total = (*samples)[i+2:], total+f.Among[slices.IndexFunc(f.Among, func(f dict.Field) bool { return f.ID == id })].Type.Bits
			continue
		}
		if total += f.Type.Bits; f.Type.Bits > 0 && len(f.Each) == 0 {
			continue
		}
		i := slices.IndexFunc(*samples, func(s mib.Sample) bool { return s.Parameter.Name == f.Name })
		raw := (*samples)[i].Raw
		*samples, total = (*samples)[i+1:], total+8*len(raw.Bytes())
		for range raw.Int() {
			total += bits(f.Each, samples)
		}
	}
	return total
}
