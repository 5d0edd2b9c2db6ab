package mib

import (
	"fmt"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// Sample is one occurrence of a parameter.
type Sample struct {
	Parameter *Parameter
	Raw       Value
	// Value is the engineering value. It is Raw if the parameter has no
	// calibration, and of kind [None] if no calibration covers Raw.
	Value Value
	// Valid is false if there is no engineering value (MA-002 §A3.2.1.9), and
	// while the parameter's validity condition does not hold: its unit is off,
	// say. The values are then given, but mean nothing.
	Valid bool
	Limit Limit
	// Failed is the kind of check behind a Limit of [SoftLimit] or [HardLimit].
	Failed Check

	resolved bool
	rawValid bool // Valid, but for the calibration

	// Offset is the time of the sample less that of its packet, from PLF_TIME and
	// PLF_TDOCC.
	Offset time.Duration
}

// Packet is a decoded telemetry packet.
type Packet struct {
	TM          pus.TM
	SPID        uint32 // the number of its layout
	Name        string // from tpcf.dat
	Description string
	// Samples are in the order of the packet, with synthetic ones last. A
	// repeated parameter has one for each occurrence.
	Samples []Sample
	// Warning, if not empty, says that the packet is not of the size in tpcf.dat.
	Warning string
}

// Decoder decodes one stream of telemetry. It remembers the latest sample of
// each parameter, because the validity, calibration and limits of one may depend
// on another that came in an earlier packet. It is not safe for concurrent use.
type Decoder struct {
	db     *Database
	packet Packet
	memory []memory // by Parameter.index
	serial uint64   // of the packet being decoded
	body   []byte   // that packet, without its checksum
	end    int      // of the data in body, before a checksum that is not checked
	joined []byte   // holds body for DecodeTM
	last   lookup
	bytes  []byte   // the strings of its samples
	inputs []Sample // a stack of the inputs of synthetic parameters
	absent []*Parameter
	budget int
	lastID Value
}

// memory is what a decoder knows of one parameter.
type memory struct {
	latest Sample
	bytes  []byte // the string in latest
	serial uint64 // of the last packet that had the parameter
	at     int    // its last place among that packet's samples
	history
}

// NewDecoder returns a decoder that knows only the database's constants.
func (db *Database) NewDecoder() *Decoder {
	d := &Decoder{db: db, memory: make([]memory, len(db.parameters)), serial: 1}
	d.packet.Samples = make([]Sample, 0, db.mostSamples)
	for _, p := range db.parameters {
		d.memory[p.index].latest.Parameter = p
	}
	for _, p := range db.parameters {
		if p.constant.kind != None {
			d.assume(p, p.constant)
		}
	}
	return d
}

// Decode checks and decodes one whole telemetry packet. The result is good
// until the next call; [Value.Clone] keeps a string for longer. Decode allocates
// only for an error, or for a packet with more in it than any before.
//
// A packet that pid.dat does not list gives [ErrUnknownPacket]: see
// [Decoder.WhyUnknown]. One that ends before a valid parameter gives [ErrLayout],
// together with what it does hold. Join segments first, for [Decoder.DecodeTM].
func (d *Decoder) Decode(packet []byte) (*Packet, error) {
	profile := &d.db.profile
	if d.db.ownCRC {
		own := *profile
		own.CRC = d.db.CRC(packet)
		profile = &own
	}
	tm, err := profile.DecodeTM(packet)
	if err != nil {
		return nil, err
	}
	d.body, d.end = packet, len(packet)
	switch {
	case profile.CRC:
		d.body, d.end = packet[:len(packet)-2], len(packet)-2
	case d.db.profile.CRC && pus.CRC(packet) == 0:
		d.end -= 2 // PID_CHECK says not to check it, but it is there
	}
	return d.decode(tm, len(packet))
}

// DecodeTM is [Decoder.Decode] for a message that is decoded already, such as
// one joined from segments. Its data may be longer than any packet's.
func (d *Decoder) DecodeTM(tm pus.TM) (*Packet, error) {
	profile, head := d.db.profile, tm
	profile.CRC, profile.WholeWords, head.Data = true, false, nil
	packet, err := profile.AppendTM(d.joined[:0], head)
	if err != nil {
		return nil, err
	}
	d.joined = append(packet[:len(packet)-2], tm.Data...)
	d.body, d.end = d.joined, len(d.joined)
	return d.decode(tm, 0)
}

// decode reads d.body, which came in a packet of a size, or in several.
func (d *Decoder) decode(tm pus.TM, size int) (*Packet, error) {
	l := d.db.identify(&d.last, tm, d.body)
	if l == nil {
		return nil, ErrUnknownPacket // unwrapped, because a stream may be full of these
	}
	d.serial++
	d.packet = Packet{tm, l.spid, l.name, l.description, d.packet.Samples[:0], l.sizeWarning(size)}
	d.bytes, d.absent, d.budget, d.lastID = d.bytes[:0], d.absent[:0], maxSamples, Value{}

	err := d.extract(l)
	d.addSynthetic()
	samples := d.packet.Samples
	for i := range samples {
		d.resolve(&samples[i])
	}
	for i := range samples {
		d.monitor(&samples[i])
		d.remember(&samples[i])
	}
	for _, p := range d.absent {
		if err == nil && d.holds(p.validity) {
			err = d.tooShort(p)
		}
	}
	d.serial++
	if err != nil {
		err = fmt.Errorf("mib: %w: SPID %d: %w", ErrLayout, l.spid, err)
	}
	return &d.packet, err
}

// Latest returns the last sample of a parameter, or false if there has been
// none. A string in it is good until the next [Decoder.Decode].
func (d *Decoder) Latest(name string) (Sample, bool) {
	p := d.db.find(name)
	if p == nil {
		return Sample{}, false
	}
	s := d.memory[p.index].latest
	return s, s.resolved
}

// Set gives a numeric parameter a raw value, as an operator sets a constant. It
// holds until a packet brings another.
func (d *Decoder) Set(name string, raw float64) error {
	p, err := d.db.Parameter(name)
	if err != nil {
		return err
	}
	v, ok := p.encoding.number(raw)
	if ok = ok && p.encoding.isNumber(); ok {
		_, ok = p.encoding.pack(v)
	}
	if !ok {
		return fmt.Errorf("mib: %w: %s cannot hold %v", ErrArgument, name, raw)
	}
	d.assume(p, v)
	return nil
}

func (d *Decoder) assume(p *Parameter, raw Value) {
	d.remember(&Sample{Parameter: p, Raw: raw, Value: d.calibrate(p, raw), Valid: true, rawValid: true, resolved: true})
}

func (d *Decoder) add(p *Parameter, raw Value) {
	m := &d.memory[p.index]
	m.serial, m.at = d.serial, len(d.packet.Samples)
	d.packet.Samples = append(d.packet.Samples, Sample{Parameter: p, Raw: raw})
}

// addSynthetic adds a sample, still without a value, for each synthetic
// parameter that depends on this packet, however indirectly.
func (d *Decoder) addSynthetic() {
	for i := 0; i < len(d.packet.Samples); i++ {
		for _, p := range d.packet.Samples[i].Parameter.dependants {
			if d.memory[p.index].serial != d.serial {
				d.add(p, Value{})
			}
		}
	}
}

// newest returns a parameter's last sample, in this packet or before it.
func (d *Decoder) newest(p *Parameter) *Sample {
	m := &d.memory[p.index]
	if m.serial == d.serial {
		return &d.packet.Samples[m.at]
	}
	return &m.latest
}

// current is newest, with validity and value worked out.
func (d *Decoder) current(p *Parameter) *Sample {
	s := d.newest(p)
	if d.memory[p.index].serial == d.serial {
		d.resolve(s)
	}
	return s
}

func (d *Decoder) holds(c condition) bool {
	if c.on == nil {
		return true
	}
	s := d.current(c.on)
	return s.rawValid && s.Raw.Float() == float64(c.value)
}

// resolve works out a sample after those it depends on. Marking it first ends
// any circle of dependencies, whose members are then not valid.
func (d *Decoder) resolve(s *Sample) {
	if s.resolved {
		return
	}
	s.resolved = true
	p := s.Parameter
	if p.compute != nil && s.Raw.kind == None {
		s.Raw = d.synthesise(p)
	}
	s.rawValid = s.Raw.kind != None && d.holds(p.validity)
	s.Value = d.calibrate(p, s.Raw)
	s.Valid = s.rawValid && s.Value.kind != None
}

func (d *Decoder) synthesise(p *Parameter) Value {
	base := len(d.inputs)
	for _, input := range p.inputs {
		s := d.current(input)
		d.inputs = append(d.inputs, *s)
	}
	x, ok := p.compute(d.inputs[base:])
	d.inputs = d.inputs[:base]
	if v, fits := p.encoding.number(x); ok && fits {
		return v
	}
	return Value{}
}

func (d *Decoder) calibrate(p *Parameter, raw Value) Value {
	for _, s := range p.curves {
		if !d.holds(s.when) {
			continue
		}
		if s.curve == nil {
			return Value{}
		}
		return s.curve.apply(raw.Float())
	}
	return raw
}

func (d *Decoder) remember(s *Sample) {
	m := &d.memory[s.Parameter.index]
	m.latest = *s
	if s.Raw.data != nil {
		m.bytes = append(m.bytes[:0], s.Raw.data...)
		m.latest.Raw.data = m.bytes
		if s.Parameter.curves == nil {
			m.latest.Value.data = m.bytes
		}
	}
}
