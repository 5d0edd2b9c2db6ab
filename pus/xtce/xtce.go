// Package xtce writes a spacecraft's dictionary in XTCE 1.2, the XML Telemetric
// and Command Exchange format: packets, calibrations, alarms, commands and their
// verification. It does not read XTCE.
//
// Tools read different parts of the format, and some misread the rest in
// silence. So the file has two levels:
//
//   - The top SpaceSystem has every parameter and command, and lays each packet
//     out end to end, checksum included, under the root container CCSDSPacket. What
//     follows the count of a list is one run of bytes there.
//   - The SpaceSystem "detail" within it places the overlays and the members of
//     lists, and computes derived parameters. Yamcs reads it, and
//     space_packet_parser passes over it.
//
// Three things are for Yamcs in particular: formulas are in JavaScript, the
// reports of service 1 are matched by its Pus1Verifier, and a command's length,
// count and checksum are left to its postprocessor.
//
// Names are spelt as [dict.Identifier] does. Those that start with PUS_, and
// those of the primary header such as PKT_APID, are this package's. A packet
// within a list is the three parameters NAME_request, NAME_length and NAME_data, and a
// field with Among is the parameter that its ID names. A command's list is an
// array, named after its one member or else COUNT_list. XTCE has no
// day-segmented time, so that is given as bytes.
package xtce

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
)

// Write writes d as one XML document. If d is not valid it writes nothing, and
// the error wraps [pus.ErrConfig].
func Write(w io.Writer, d *dict.Dictionary) error {
	if err := d.Validate(); err != nil {
		return err
	}
	t := newTelemetry(d)
	commands := t.commands()
	if t.err != nil {
		return fmt.Errorf("xtce: %w: %w", pus.ErrConfig, t.err)
	}
	system := el("SpaceSystem", "xmlns", "http://www.omg.org/spec/XTCE/20180204", "name", dict.Identifier(d.Name), "shortDescription", d.Description).add(
		el("TelemetryMetaData").add(t.types, t.parameters, t.containers),
		commands,
		el("SpaceSystem", "name", "detail").add(el("TelemetryMetaData").add(t.details.unlessEmpty(), t.algorithms.unlessEmpty())),
	)
	var text bytes.Buffer
	text.WriteString(xml.Header)
	system.write(&text, 0)
	_, err := w.Write(text.Bytes())
	return err
}

type element struct {
	name       string
	attributes []string // names and values; an empty value is left out
	children   []*element
	text       string
}

func el(name string, attributes ...string) *element {
	return &element{name: name, attributes: attributes}
}

func textEl(name, text string, attributes ...string) *element {
	return &element{name: name, attributes: attributes, text: text}
}

// add appends the children that are not nil.
func (e *element) add(children ...*element) *element {
	for _, c := range children {
		if c != nil {
			e.children = append(e.children, c)
		}
	}
	return e
}

func (e *element) unlessEmpty() *element {
	if len(e.children) == 0 {
		return nil
	}
	return e
}

func (e *element) write(b *bytes.Buffer, depth int) {
	indent := strings.Repeat("\t", depth)
	b.WriteString(indent + "<" + e.name)
	for i := 0; i < len(e.attributes); i += 2 {
		if value := e.attributes[i+1]; value != "" {
			b.WriteString(" " + e.attributes[i] + `="`)
			_ = xml.EscapeText(b, []byte(value)) // a Buffer does not fail
			b.WriteByte('"')
		}
	}
	switch {
	case e.text != "":
		b.WriteByte('>')
		_ = xml.EscapeText(b, []byte(e.text))
	case len(e.children) == 0:
		b.WriteString("/>\n")
		return
	default:
		b.WriteString(">\n")
		for _, c := range e.children {
			c.write(b, depth+1)
		}
		b.WriteString(indent)
	}
	b.WriteString("</" + e.name + ">\n")
}

func itoa[T ~int | ~int64 | ~uint8 | ~uint16](n T) string { return strconv.FormatInt(int64(n), 10) }

// ftoa gives an infinite limit as no attribute.
func ftoa(x float64) string {
	switch {
	case math.IsInf(x, 0):
		return ""
	case x == math.Trunc(x) && math.Abs(x) <= 1<<64:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

func fixedValue(parent string, n int, attributes ...string) *element {
	return el(parent, attributes...).add(textEl("FixedValue", itoa(n)))
}

// compare is of a parameter's raw value. The default operator is ==.
func compare(parameter, operator, value string) *element {
	return el("Comparison", "parameterRef", parameter, "comparisonOperator", operator, "value", value, "useCalibratedValue", "false")
}

func equals(parameter, value string) *element { return compare(parameter, "", value) }

// all returns one comparison, a list of several, or nil for none.
func all(comparisons ...*element) *element {
	list := el("ComparisonList").add(comparisons...)
	if len(list.children) == 1 {
		return list.children[0]
	}
	return list.unlessEmpty()
}
