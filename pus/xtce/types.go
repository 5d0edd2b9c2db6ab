package xtce

import (
	"math"
	"slices"
	"time"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
)

// dataType returns the type of a parameter or an argument, as role says, and its
// encoding, to which the caller adds any calibrator. Bytes of varying size have
// the size given.
func dataType(role, name string, f dict.Field, size *element) (typ, encoding *element) {
	bits := itoa(f.Type.Bits)
	kind, units := "Integer", el("UnitSet")
	if f.Unit != "" {
		units.add(textEl("Unit", f.Unit))
	}
	attributes := []string{"name", name}
	encoding = el("IntegerDataEncoding", "sizeInBits", bits, "encoding", "unsigned")
	switch f.Type.Kind {
	case dict.KindInt:
		encoding = el("IntegerDataEncoding", "sizeInBits", bits, "encoding", "twosComplement")
	case dict.KindFloat:
		encoding = el("FloatDataEncoding", "sizeInBits", bits, "encoding", "IEEE754_1985")
	case dict.KindText:
		kind, encoding = "String", el("StringDataEncoding", "encoding", "UTF-8").add(el("SizeInBits").add(fixedValue("Fixed", f.Type.Bits)))
	case dict.KindTime:
		if code := f.Type.Code; !code.CDS && !code.PField {
			return timeType(role, name, code, encoding), encoding
		}
		fallthrough
	case dict.KindBytes, dict.KindPacket:
		if f.Type.Bits > 0 {
			size = fixedValue("SizeInBits", f.Type.Bits)
		}
		kind, encoding = "Binary", el("BinaryDataEncoding").add(size)
	}
	var states *element
	switch {
	case len(f.States) > 0:
		kind, states = "Enumerated", el("EnumerationList")
		for _, s := range f.States {
			states.add(el("Enumeration", "value", itoa(s.Raw), "label", s.Name))
		}
	case len(f.Curves) > 0 || f.Type.Kind == dict.KindFloat:
		kind, attributes = "Float", append(attributes, "sizeInBits", "64")
	case kind == "Integer":
		attributes = append(attributes, "signed", map[bool]string{false: "false", true: "true"}[f.Type.Kind == dict.KindInt],
			"sizeInBits", itoa((f.Type.Bits+31)/32*32))
	}
	return el(kind+role+"Type", attributes...).add(units, encoding, states), encoding
}

// timeType counts from one of XTCE's own epochs, since it does not say whether a
// date's clock has leap seconds.
func timeType(role, name string, code pus.TimeCode, encoding *element) *element {
	_, fine := code.Widths()
	epoch, offset := "TAI", time.Duration(0)
	switch {
	case !code.Epoch.CountsLeaps():
		epoch, offset = "UNIX", code.Epoch.Date().Sub(time.Unix(0, 0))
	case code.Epoch != pus.Epoch{}:
		offset = pus.TimeCode{}.Count(code.Epoch.Date())
	}
	return el("AbsoluteTime"+role+"Type", "name", name).add(
		el("Encoding", "units", "seconds", "scale", ftoa(math.Ldexp(1, -8*fine)), "offset", ftoa(offset.Seconds())).add(encoding),
		el("ReferenceTime").add(textEl("Epoch", epoch)))
}

// withoutPField returns the size in bits and the value of a time's P-field, and
// the field that follows it. XTCE knows no P-field, so it is a field apart.
func withoutPField(f dict.Field) (bits int, value []byte, rest dict.Field) {
	code := f.Type.Code
	if f.Type.Kind != dict.KindTime || !code.PField || code.CDS {
		return 0, nil, f
	}
	whole, _ := code.AppendCount(nil, 0) // the code is valid
	code.PField = false
	f.Type = dict.Time(code)
	value = whole[:len(whole)-code.Size()]
	return 8 * len(value), value, f
}

func calibrator(parent string, c dict.Curve) *element {
	if c.Points == nil {
		terms := el("PolynomialCalibrator")
		for i, a := range c.Polynomial {
			terms.add(el("Term", "coefficient", ftoa(a), "exponent", itoa(i)))
		}
		return el(parent).add(terms)
	}
	// A reader that may not extrapolate gives up the whole packet, so ValidRange
	// marks a value that is off the curve.
	spline := el("SplineCalibrator", "order", "1", "extrapolate", "true")
	for _, p := range c.Points {
		spline.add(el("SplinePoint", "raw", ftoa(p[0]), "calibrated", ftoa(p[1])))
	}
	return el(parent).add(spline)
}

// parameterType returns the type of a parameter, with its curves and alarms.
func (t *telemetry) parameterType(name string, f dict.Field, size *element) *element {
	typ, encoding := dataType("Parameter", name, f, size)
	if t.derived[f.Name] && f.Formula == "" {
		typ.attributes = append(typ.attributes, "initialValue", engineering(f))
	}
	contexts, low, high := el("ContextCalibratorList"), math.Inf(1), math.Inf(-1)
	for _, c := range f.Curves {
		if c.Points == nil {
			low, high = math.Inf(-1), math.Inf(1)
		} else {
			low, high = min(low, c.Points[0][0]), max(high, c.Points[len(c.Points)-1][0])
		}
		if c.When == (dict.Condition{}) {
			encoding.add(calibrator("DefaultCalibrator", c))
			break
		}
		contexts.add(el("ContextCalibrator").add(el("ContextMatch").add(t.condition(c.When)), calibrator("Calibrator", c)))
	}
	encoding.add(contexts.unlessEmpty())
	if len(f.Curves) > 0 && !math.IsInf(low, 0) {
		typ.add(el("ValidRange", "minInclusive", ftoa(low), "maxInclusive", ftoa(high), "validRangeAppliesToCalibrated", "false"))
	}
	return typ.add(t.alarms(f)...)
}

// alarms returns the default alarm and the list of those with a context. A
// parameter's validity is part of each context, since tools check it regardless.
func (t *telemetry) alarms(f dict.Field) []*element {
	contexts := el("ContextAlarmList")
	var conditions []dict.Condition
	for _, l := range f.Limits {
		if !slices.Contains(conditions, l.When) {
			conditions = append(conditions, l.When)
		}
	}
	for _, when := range conditions {
		body := el("StaticAlarmRanges")
		for _, hard := range []bool{false, true} {
			if i := slices.IndexFunc(f.Limits, func(l dict.Limit) bool { return l.When == when && l.Hard == hard }); i >= 0 {
				body.add(el(map[bool]string{false: "WarningRange", true: "CriticalRange"}[hard], "minInclusive", ftoa(f.Limits[i].Low), "maxInclusive", ftoa(f.Limits[i].High)))
			}
		}
		if len(f.States) > 0 {
			body = stateAlarms(f, when)
		}
		match := all(t.condition(f.Valid), t.condition(when))
		if match == nil {
			return []*element{el("DefaultAlarm").add(body), contexts.unlessEmpty()}
		}
		contexts.add(el("ContextAlarm").add(body, el("ContextMatch").add(match)))
	}
	return []*element{contexts.unlessEmpty()}
}

// stateAlarms gives each state its level under a condition.
func stateAlarms(f dict.Field, when dict.Condition) *element {
	list := el("EnumerationAlarmList")
	for _, s := range f.States {
		level := "normal"
		for _, hard := range []bool{false, true} {
			limited, expected := false, false
			for _, l := range f.Limits {
				if l.When == when && l.Hard == hard {
					limited, expected = true, expected || l.Low <= float64(s.Raw) && float64(s.Raw) <= l.High
				}
			}
			if limited && !expected {
				level = map[bool]string{false: "warning", true: "critical"}[hard]
			}
		}
		list.add(el("EnumerationAlarm", "alarmLevel", level, "enumerationLabel", s.Name))
	}
	return list
}
