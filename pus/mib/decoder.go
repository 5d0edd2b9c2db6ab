package mib

import (
	"fmt"

	"github.com/lagrange/lagrange/pus"
)

// Sample is one occurrence of a parameter.
type Sample struct {
	Parameter *Parameter
	Raw       Value
	// Value is the engineering value. It is Raw if the parameter has no
	// calibration, and of kind [None] if no calibration covers Raw.
	Value Value
	// Valid is false while the parameter's validity condition does not hold: its
	// unit is off, say. The values are then given, but mean nothing.
	Valid bool
	Limit Limit

	resolved bool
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
	bytes  []byte   // the strings of its samples
	inputs []Sample // a stack of the inputs of synthetic parameters
	absent []*Parameter
	budget int
	lastID Value
}

// memory is what a decoder knows of one parameter.
type memory struct {
	latest           Sample
	bytes            []byte // the string in latest
	serial           uint64 // of the last packet that had the parameter
	at               int    // its last place among that packet's samples
	softRun, hardRun int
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
// A packet that pid.dat does not list gives [ErrUnknownPacket]. One that ends
// before a valid parameter gives [ErrLayout], together with what it does hold.
func (d *Decoder) Decode(packet []byte) (*Packet, error) {
	tm, err := d.db.profile.DecodeTM(packet)
	if err != nil {
		return nil, err
	}
	if d.body = packet; d.db.profile.CRC {
		d.body = packet[:len(packet)-2]
	}
	l, err := d.identify(tm)
	if err != nil {
		return nil, err
	}
	d.serial++
	d.packet = Packet{tm, l.spid, l.name, l.description, d.packet.Samples[:0]}
	d.bytes, d.absent, d.budget, d.lastID = d.bytes[:0], d.absent[:0], maxSamples, Value{}

	err = d.extract(l)
	d.addSynthetic()
	samples := d.packet.Samples
	for i := range samples {
		d.resolve(&samples[i])
	}
	for i := range samples {
		samples[i].Limit = d.monitor(&samples[i])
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

func (d *Decoder) identify(tm pus.TM) (*packetLayout, error) {
	key := packetKey{packetType: packetType{tm.Service, tm.Subtype, int32(tm.APID)}}
	where, ok := d.db.identifiers[key.packetType]
	if !ok {
		where = d.db.identifiers[packetType{tm.Service, tm.Subtype, anyAPID}]
	}
	for i, f := range where {
		if f.at+f.bits > 8*len(d.body) {
			return nil, ErrUnknownPacket
		}
		key.id[i] = uint32(readBits(d.body, f.at, f.bits))
	}
	if l := d.db.packets[key]; l != nil {
		return l, nil
	}
	// Unwrapped, because a stream may be full of these.
	return nil, ErrUnknownPacket
}

// Latest returns the last sample of a parameter, or false if there has been
// none. A string in it is good until the next [Decoder.Decode].
func (d *Decoder) Latest(name string) (Sample, bool) {
	p := d.db.byName[name]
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
	d.remember(&Sample{Parameter: p, Raw: raw, Value: d.calibrate(p, raw), Valid: true, resolved: true})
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
	return s.Valid && s.Raw.Float() == float64(c.value)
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
	s.Valid = s.Raw.kind != None && d.holds(p.validity)
	s.Value = d.calibrate(p, s.Raw)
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
