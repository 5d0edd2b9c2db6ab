package dict

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/framing"
	"github.com/lagrange/lagrange/pus/mib"
)

// Config returns the dictionary as fresh SCOS-2000 tables, for [mib.New]. They
// keep its names and texts whole, and [mib.Tables.Write] fits those to the
// format's field lengths. An error wraps [pus.ErrConfig].
func (d *Dictionary) Config() (mib.Config, error) {
	if err := d.check(d.headers()); err != nil {
		return mib.Config{}, err
	}
	w := tables{Dictionary: d, numbers: map[string]string{}, arguments: map[string]Field{}, cfg: mib.Config{
		Tables: &mib.Tables{FitOnWrite: true}, Profile: d.headers(), Strict: true,
		Synthetic: map[string]mib.Synthetic{}, Computed: map[string]func([]byte) uint64{},
	}}
	w.add("vdf", mib.Row{"NAME": d.Name, "COMMENT": d.Description, "DOMAINID": "0", "RELEASE": "1", "ISSUE": "0"})
	w.parameters()
	w.packets()
	w.commands()
	if w.err != nil {
		return mib.Config{}, fmt.Errorf("dict: %w: %w", pus.ErrConfig, w.err)
	}
	return w.cfg, nil
}

// WriteTables saves the tables in a folder that has none: see [mib.Tables.Write].
func (d *Dictionary) WriteTables(dir string) error {
	cfg, err := d.Config()
	if err != nil {
		return err
	}
	return cfg.Tables.Write(dir)
}

// Database returns the dictionary compiled, to decode packets and build commands.
func (d *Dictionary) Database() (*mib.Database, error) {
	cfg, err := d.Config()
	if err != nil {
		return nil, err
	}
	return mib.New(cfg)
}

// tables writes a dictionary's rows.
type tables struct {
	*Dictionary
	cfg       mib.Config
	err       error
	numbers   map[string]string // of what has been defined, by a key that describes it
	arguments map[string]Field  // by their names in cpc.dat
}

func (w *tables) add(table string, r mib.Row) { w.err = cmp.Or(w.err, w.cfg.Tables.Add(table, r)) }

// once gives each key a number, and calls define with it the first time.
func (w *tables) once(key string, define func(number string)) string {
	if w.numbers[key] == "" {
		w.numbers[key] = itoa(len(w.numbers) + 1)
		define(w.numbers[key])
	}
	return w.numbers[key]
}

func itoa[T ~int | ~int64 | ~uint8 | ~uint16 | ~uint32](n T) string {
	return strconv.FormatInt(int64(n), 10)
}

func ftoa(x float64) string {
	switch {
	case math.IsInf(x, 0):
		return ""
	case x == 0:
		return "0" // never -0, which is no unsigned number
	case x == math.Trunc(x) && math.Abs(x) <= 1<<64:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 15, 64)
}

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// codes returns the type and format codes of SCOS-2000, PTC and PFC.
func (t Type) codes() (ptc, pfc int, ok bool) {
	wide := slices.Index([]int{24, 32, 48, 64}, t.Bits)
	switch coarse, fine := t.Code.Widths(); {
	case t.isInteger() && 4 <= t.Bits && t.Bits <= 16:
		return 3 + int(t.Kind-KindUint), t.Bits - 4, true
	case t.isInteger() && wide >= 0:
		return 3 + int(t.Kind-KindUint), 13 + wide, true
	case t.Kind == KindUint:
		return 2, t.Bits, 1 <= t.Bits && t.Bits <= 64
	case t.Kind == KindFloat:
		return 5, t.Bits / 32, t.Bits == 32 || t.Bits == 64
	case t.Kind == KindBytes || t.Kind == KindText:
		return 7 + int(t.Kind-KindBytes), t.Bits / 8, t.Bits%8 == 0 && (t.Bits > 0 || t == Bytes(0))
	case t.Kind == KindPacket:
		return 12, 1, t.Bits == 0
	case t != Time(t.Code) || t.Code.Validate() != nil:
		return 0, 0, false
	case t.Code.PField:
		return 9, 0, true
	case t.Code.CDS:
		return 9, 1 + fine/2, coarse == 2 && fine <= 2
	default:
		return 9, 4*coarse + fine - 1, coarse <= 4 && fine <= 3
	}
}

// format is the letter for a raw value: unsigned, integer or real.
func (t Type) format() string {
	return pick(t.Kind == KindUint, "U", pick(t.Kind == KindInt, "I", "R"))
}

func typed(r mib.Row, t Type) mib.Row {
	ptc, pfc, _ := t.codes()
	r["PTC"], r["PFC"] = itoa(ptc), itoa(pfc)
	return r
}

func (w *tables) parameters() {
	derived := map[string]Field{}
	for _, f := range w.Derived {
		derived[f.Name] = f
	}
	related := w.related()
	for _, f := range w.Parameters() {
		r := typed(mib.Row{"NAME": f.Name, "DESCR": f.Description, "UNIT": f.Unit, "CATEG": "N", "NATUR": "R", "USCON": "N"}, f.Type)
		if f.ID != 0 {
			r["PID"] = itoa(f.ID)
		}
		if len(f.Among) > 0 {
			r["PTC"], r["PFC"], r["RELATED"] = "11", "0", related[f.Name]
		}
		if f.Valid != (Condition{}) {
			r["VALID"], r["VALPAR"] = f.Valid.Parameter, itoa(f.Valid.Raw)
		}
		if _, ok := derived[f.Name]; ok {
			w.derive(r, f)
		}
		w.calibrate(r, f)
		w.add("pcf", r)
		w.limits(f)
	}
}

// related returns, for each parameter of a deduced type, the one that holds its ID.
func (w *tables) related() map[string]string {
	related := map[string]string{}
	for _, p := range w.Packets {
		before := ""
		walk(p.Fields, func(f Field) {
			if len(f.Among) > 0 {
				if cmp.Or(related[f.Name], before) != before {
					w.err = cmp.Or(w.err, fmt.Errorf("packet %s: %q follows %q elsewhere", p.Name, f.Name, related[f.Name]))
				}
				related[f.Name] = before
			}
			before = f.Name
		})
	}
	return related
}

func (w *tables) derive(r mib.Row, f Field) {
	if f.Formula == "" {
		r["NATUR"], r["PARVAL"] = "C", f.Value
		return
	}
	r["NATUR"] = "D"
	s, err := mib.Expression(f.Formula)
	if err == nil {
		err = w.cfg.Tables.AddExpression(f.Name, f.Formula+"\n")
	}
	if err != nil {
		w.err = cmp.Or(w.err, fmt.Errorf("formula of %s: %w", f.Name, err))
	}
	w.cfg.Synthetic[f.Name] = s
}

func (w *tables) calibrate(r mib.Row, f Field) {
	switch {
	case f.Type.Kind == KindText:
		r["CATEG"] = "T"
	case len(f.States) > 0:
		r["CATEG"] = "S"
		r["CURTX"] = w.once(fmt.Sprint("txf", f.Type.format(), f.States), func(number string) {
			w.add("txf", mib.Row{"NUMBR": number, "DESCR": cmp.Or(f.Description, f.Name), "RAWFMT": f.Type.format(), "NALIAS": itoa(len(f.States))})
			for _, s := range f.States {
				w.add("txp", mib.Row{"NUMBR": number, "FROM": itoa(s.Raw), "TO": itoa(s.Raw), "ALTXT": s.Name})
			}
		})
	}
	for i, k := range f.Curves {
		number := w.curve(f, k)
		if r["INTER"] = "F"; k.When == (Condition{}) {
			r["CURTX"] = number
			break
		}
		w.add("cur", mib.Row{"PNAME": f.Name, "POS": itoa(i + 1), "RLCHK": k.When.Parameter, "VALPAR": itoa(k.When.Raw), "SELECT": number})
	}
}

func (w *tables) curve(f Field, k Curve) string {
	description := cmp.Or(k.Description, f.Description, f.Name)
	if k.Points == nil {
		return w.once(fmt.Sprint("mcf", k.Polynomial), func(number string) {
			r := mib.Row{"IDENT": number, "DESCR": description}
			for i, a := range append(slices.Clone(k.Polynomial), 0, 0, 0, 0, 0)[:5] {
				r["POL"+itoa(i+1)] = ftoa(a)
			}
			w.add("mcf", r)
		})
	}
	return w.points("caf", f, description, k.Points)
}

// points defines a curve once, in caf.dat and cap.dat or in cca.dat and ccs.dat.
func (w *tables) points(table string, f Field, description string, points [][2]float64) string {
	format := f.Type.format()
	if slices.ContainsFunc(points, func(p [2]float64) bool { return p[0] != math.Trunc(p[0]) || p[0] < 0 && format == "U" }) {
		format = "R"
	}
	key := []byte(table + format + f.Unit + "\t")
	for _, p := range points {
		key = binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(key, math.Float64bits(p[0])), math.Float64bits(p[1]))
	}
	return w.once(string(key), func(number string) {
		w.add(table, mib.Row{
			"NUMBR": number, "DESCR": description, "ENGFMT": "R", "RAWFMT": format, "RADIX": "D", "UNIT": f.Unit, "NCURVE": itoa(len(points)),
		})
		for _, p := range points {
			if table == "caf" {
				w.add("cap", mib.Row{"NUMBR": number, "XVALS": ftoa(p[0]), "YVALS": ftoa(p[1])})
			} else {
				w.add("ccs", mib.Row{"NUMBR": number, "XVALS": ftoa(p[1]), "YVALS": ftoa(p[0])})
			}
		}
	})
}

func (w *tables) limits(f Field) {
	if len(f.Limits) == 0 {
		return
	}
	// MA-002 §A3.5.1: the checks of one condition follow each other, soft before hard.
	limits := slices.Clone(f.Limits)
	rank := func(l Limit) int { return slices.IndexFunc(f.Limits, func(o Limit) bool { return o.When == l.When }) }
	slices.SortStableFunc(limits, func(a, b Limit) int {
		return cmp.Or(rank(a)-rank(b), strings.Compare(pick(a.Hard, "1", "0"), pick(b.Hard, "1", "0")))
	})
	checks, whole := 0, f.Type.isInteger() && len(f.Curves) == 0
	check := func(l Limit) {
		checks++
		whole = whole && l.Low == math.Trunc(l.Low) && l.High == math.Trunc(l.High)
		w.add("ocp", mib.Row{
			"NAME": f.Name, "POS": itoa(checks), "TYPE": pick(l.Hard, "H", "S"), "LVALU": ftoa(l.Low), "HVALU": ftoa(l.High),
			"RLCHK": l.When.Parameter, "VALPAR": pick(l.When == Condition{}, "1", itoa(l.When.Raw)),
		})
	}
	for _, l := range limits {
		if len(f.States) == 0 {
			check(l)
		}
		for _, s := range f.States {
			if raw := float64(s.Raw); l.Low <= raw && raw <= l.High {
				check(Limit{l.When, l.Hard, raw, raw})
			}
		}
	}
	w.add("ocf", mib.Row{"NAME": f.Name, "NBCHCK": "1", "NBOOL": itoa(checks), "INTER": pick(len(f.Curves) > 0, "C", "U"), "CODIN": pick(whole, "I", "R")})
}

func (w *tables) packets() {
	taken := map[uint32]bool{0: true}
	for _, p := range w.Packets {
		taken[p.SPID] = true
	}
	for _, p := range w.Packets {
		// A hash, so that a packet keeps its number when others come and go.
		for hash := fnv.New32a(); p.SPID == 0; {
			fmt.Fprint(hash, uint16(p.APID), p.Service, p.Subtype, p.keys())
			if spid := hash.Sum32() % 1e9; !taken[spid] {
				p.SPID, taken[spid] = spid, true
			}
		}
		w.packet(p)
	}
}

func (w *tables) packet(p Packet) {
	spid, start := itoa(p.SPID), framing.DataBit(w.Profile, p.Service)
	id := mib.Row{
		"TYPE": itoa(p.Service), "STYPE": itoa(p.Subtype), "APID": itoa(p.APID), "PI1_VAL": "0", "PI2_VAL": "0", "SPID": spid,
		"DESCR": cmp.Or(p.Description, p.Name), "TPSD": "-1", "DFHSIZE": itoa(start / 8), "TIME": pick(p.Service != 0, "Y", ""),
		"VALID": "Y", "CHECK": pick(w.cfg.Profile.CRC, "1", "0"), "EVENT": "N",
	}
	where := mib.Row{"TYPE": id["TYPE"], "STYPE": id["STYPE"], "APID": id["APID"], "PI1_OFF": "-1", "PI1_WID": "0", "PI2_OFF": "-1", "PI2_WID": "0"}
	for i, k := range p.keys() {
		pi := "PI" + itoa(i+1)
		id[pi+"_VAL"], where[pi+"_OFF"], where[pi+"_WID"] = k.value, itoa((start+k.bit)/8), itoa(k.bits)
	}
	w.once(fmt.Sprint("pic", kind{p.APID, p.Service, p.Subtype}), func(string) { w.add("pic", where) })
	if p.Interval > 0 {
		id["INTER"] = itoa(p.Interval.Milliseconds())
	}
	w.add("tpcf", mib.Row{"SPID": spid, "NAME": p.Name})

	place := func(bit int, f Field) {
		if bit += start; f.Name != "" {
			w.add("plf", mib.Row{"NAME": f.Name, "SPID": spid, "OFFBY": itoa(bit / 8), "OFFBI": itoa(bit % 8), "NBOCC": "1"})
		}
	}
	// A last field of varying size still has a fixed place.
	if _, fixed := size(p.Fields[:max(len(p.Fields)-1, 0)]); fixed && !slices.ContainsFunc(p.Fields, func(f Field) bool { return len(f.Each) > 0 }) {
		at := 0
		for _, f := range p.Fields {
			place(at, f)
			at += f.Type.Bits
		}
	} else {
		id["TPSD"] = spid
		w.structure(spid, p.Fields)
	}
	for _, o := range p.Overlays {
		place(o.Bit, o.Field)
	}
	w.add("pid", id)
}

func count(fields []Field) (n int) {
	walk(fields, func(Field) { n++ })
	return n
}

// structure writes a variable layout, in which even a spare needs a name.
func (w *tables) structure(tpsd string, fields []Field) {
	var all []Field
	walk(fields, func(f Field) { all = append(all, f) })
	for i, f := range all {
		shown := "10"
		if f.Name == "" {
			f.Name, shown = "SPARE"+itoa(f.Type.Bits), "0"
			w.once("pcf"+f.Name, func(string) {
				w.add("pcf", typed(mib.Row{"NAME": f.Name, "DESCR": "Spare", "CATEG": "N", "NATUR": "R", "USCON": "N"}, f.Type))
			})
		}
		holdsID := pick(i+1 < len(all) && len(all[i+1].Among) > 0, "Y", "")
		w.add("vpd", mib.Row{"TPSD": tpsd, "POS": itoa(i + 1), "NAME": f.Name, "GRPSIZE": itoa(count(f.Each)), "PIDREF": holdsID, "WIDTH": shown})
	}
}
