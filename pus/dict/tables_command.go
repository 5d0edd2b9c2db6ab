package dict

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/internal/framing"
	"github.com/lagrange/lagrange/pus/mib"
)

var stageLetters = map[pus.Stage]string{pus.Accepted: "A", pus.Started: "S", pus.Completed: "C"}

const headerName = "PUS"

func hexadecimal(f Field) string {
	n, _ := strconv.ParseUint(f.Value, 10, 64) // zero for a spare
	return fmt.Sprintf("%0*X", (min(f.Type.Bits, 40)+7)/8*2, n)
}

func (w *tables) commands() {
	w.add("tcp", mib.Row{"ID": headerName, "DESC": "Packet headers"})
	letters := map[string]string{framing.APID: "A", framing.Service: "T", framing.Subtype: "S", framing.Ack: "K", framing.Count: "P", framing.Length: "P"}
	at := 0
	for _, part := range framing.CommandHeader(w.Profile) {
		f := Fixed(part.Name, part.Bits, part.Value)
		r := mib.Row{"TCNAME": headerName, "DESC": f.Name, "TYPE": "F", "LEN": itoa(f.Type.Bits), "BIT": itoa(at), "VALUE": hexadecimal(f), "RADIX": "H"}
		if !part.Fixed {
			r["TYPE"], r["PNAME"] = letters[f.Name], f.Name
			w.add("pcpc", mib.Row{"PNAME": f.Name, "DESC": f.Name, "CODE": "U"})
		}
		w.add("pcdf", r)
		at += f.Type.Bits
	}
	for _, c := range w.Commands {
		w.command(c)
	}
}

func (w *tables) command(c Command) {
	fields, description := c.Fields, cmp.Or(c.Description, c.Name)
	if bits, fixed := size(fields); fixed {
		if padding := framing.CommandPadding(w.Profile, bits); padding > 0 {
			fields = append(slices.Clip(fields), Field{Type: Uint(padding)})
		}
	}
	r := mib.Row{
		"CNAME": c.Name, "DESCR": description, "DESCR2": fmt.Sprintf("TC %d_%d - %s", c.Service, c.Subtype, description),
		"CRITICAL": pick(c.Critical, "Y", "N"), "PKTID": headerName, "TYPE": itoa(c.Service), "STYPE": itoa(c.Subtype),
		"APID": itoa(c.APID), "NPARS": itoa(count(fields)), "ACK": itoa(c.Ack),
	}
	for _, s := range c.Verification() {
		// An interlock waits for completion if that is verified, and else for acceptance.
		if letter := stageLetters[s.Stage]; letter != "S" && r["ILSTAGE"] != "C" {
			r["ILSCOPE"], r["ILSTAGE"] = "L", letter
		}
		w.add("cvp", mib.Row{"TASK": c.Name, "TYPE": "C", "CVSID": w.stage(s)})
	}
	w.add("ccf", r)
	at := 0
	walk(fields, func(f Field) {
		r := mib.Row{"CNAME": c.Name, "ELTYPE": "A", "ELLEN": itoa(f.Type.Bits), "BIT": itoa(at), "GRPSIZE": itoa(count(f.Each)), "INTER": "R", "VALUE": hexadecimal(f)}
		if f.Name != "" {
			r["ELTYPE"], r["PNAME"], r["VALUE"] = pick(f.Fixed, "F", "E"), w.argument(f), f.Value
		}
		w.add("cdf", r)
		at += f.Type.Bits
	})
}

func (w *tables) stage(s Stage) string {
	return w.once(fmt.Sprint("cvs", s), func(number string) {
		w.add("cvs", mib.Row{
			"ID": number, "TYPE": stageLetters[s.Stage], "SOURCE": pick(s.When == Condition{}, "R", "V"),
			"START": "0", "INTERVAL": ftoa(math.Ceil(s.Within.Seconds())),
		})
		if s.When != (Condition{}) {
			w.add("cve", mib.Row{"CVSID": number, "PARNAM": s.When.Parameter, "INTER": "R", "VAL": itoa(s.When.Raw), "TOL": itoa(s.Tolerance), "CHECK": "B"})
		}
	})
}

// bounds returns Min and Max as values of the argument's own type. prv.dat has no
// open end: a row without its maximum allows the minimum alone.
func (f Field) bounds() (low, high float64) {
	if !f.Type.isInteger() || len(f.Curves) > 0 {
		const huge = 1e308
		return max(f.Min, -huge), min(f.Max, huge)
	}
	low, high = f.Type.Range()
	if high > 1<<53 {
		high = math.Nextafter(high, 0) // it was rounded up
	}
	return max(math.Ceil(f.Min), low), min(math.Floor(f.Max), high)
}

// argument defines an argument once, and returns its name in cpc.dat. That has
// one set of names for all commands, so a second meaning of a name gets a
// number, and the name as its description.
func (w *tables) argument(f Field) string {
	r := typed(mib.Row{"PNAME": f.Name, "DESCR": f.Description, "UNIT": f.Unit, "DISPFMT": f.Type.format(), "RADIX": "D", "CATEG": "N"}, f.Type)
	for n := 2; ; n++ {
		earlier, taken := w.arguments[r["PNAME"]]
		if !taken {
			break
		}
		if reflect.DeepEqual(earlier, f.definition()) {
			return r["PNAME"]
		}
		r["PNAME"], r["DESCR"], r["DESCR2"] = f.Name+"_"+itoa(n), f.Name, f.Description
	}
	w.arguments[r["PNAME"]] = f.definition()
	switch description := cmp.Or(f.Description, f.Name); {
	case f.Type.Kind == KindTime:
		r["DISPFMT"] = "T"
	case f.Type.Kind == KindText:
		r["DISPFMT"] = "A"
	case f.Type.Kind == KindPacket:
		r["PTC"], r["PFC"], r["CATEG"] = "7", "0", "A"
	case len(f.Curves) > 0:
		r["CATEG"], r["DISPFMT"], r["CCAREF"] = "C", "R", w.points("cca", f, cmp.Or(f.Curves[0].Description, description), f.Points())
	case len(f.States) > 0:
		r["CATEG"], r["DISPFMT"], r["PAFREF"] = "T", "A", w.once(fmt.Sprint("paf", f.Type.format(), f.States), func(number string) {
			w.add("paf", mib.Row{"NUMBR": number, "DESCR": description, "RAWFMT": f.Type.format(), "NALIAS": itoa(len(f.States))})
			for _, s := range f.States {
				w.add("pas", mib.Row{"NUMBR": number, "ALTXT": s.Name, "ALVAL": itoa(s.Raw)})
			}
		})
	}
	if (f.Min != 0 || f.Max != 0) && len(f.States) == 0 {
		low, high := f.bounds()
		r["PRFREF"] = w.once(fmt.Sprint("prf", r["DISPFMT"], r["CATEG"], low, high), func(number string) {
			w.add("prf", mib.Row{"NUMBR": number, "DESCR": r["DESCR"], "INTER": pick(r["CATEG"] == "C", "E", "R"), "DSPFMT": r["DISPFMT"], "RADIX": "D", "NRANGE": "1"})
			w.add("prv", mib.Row{"NUMBR": number, "MINVAL": ftoa(low), "MAXVAL": ftoa(high)})
		})
	}
	if f.Computed != nil {
		w.cfg.Computed[r["PNAME"]] = f.Computed
	}
	w.add("cpc", r)
	return r["PNAME"]
}
