package mib

import (
	"maps"
	"slices"
)

// ignoredColumns are those that would change a value, its time or a command's
// bytes, and that this package does not act on. The package comment lists the
// ones that would change none of these.
var ignoredColumns = []struct {
	table, column string
	matters       func(r row) bool // of a row in which the column is filled
	instead       string
}{
	{"pid", "TIME", func(r row) bool { return r.flag("TIME") == "N" && r.text("APID") != "0" }, "samples take the time in the header"},
	{"pcf", "CORR", func(r row) bool { return r.flag("CORR") == "Y" && r.text("PTC") == "9" }, uncorrelated},
	{"pcf", "OBTID", func(r row) bool { return r.text("OBTID") != "0" && r.text("PTC") == "9" }, uncorrelated},
	{"pcf", "SPTYPE", func(r row) bool { return r.flag("SPTYPE") == "E" && r.text("PTC") == savedType }, "a saved value is taken as raw"},
	{"pcf", "WIDTH", func(r row) bool { return r.text("WIDTH") != "0" && r.text("PFC") == "0" && varies[r.text("PTC")] }, "a value of variable length is not padded"},
	{"caf", "ENGFMT", func(r row) bool { return r.flag("ENGFMT") != "R" }, "engineering values are not rounded"},
	{"cpc", "CORR", func(r row) bool { return r.flag("CORR") == "Y" && r.text("PTC") == "9" }, uncorrelated},
	{"cpc", "OBTID", func(r row) bool { return r.text("OBTID") != "0" && r.text("PTC") == "9" }, uncorrelated},
	{"cdf", "TMID", func(row) bool { return true }, "no default is taken from telemetry"},
	{"ccf", "DEFSET", func(row) bool { return true }, "defaults come from cdf.dat and cpc.dat alone"},
	{"ptv", "PARNAM", func(row) bool { return true }, "commands are built whatever the telemetry says"},
}

const uncorrelated = "times are the on-board clock's, with no correlation"

// varies holds the types whose format 0 has no fixed length.
var varies = map[string]bool{"7": true, "8": true, "9": true, "12": true}

// ignored makes one note for each such column, at the first row that uses it.
func (c *compiler) ignored() {
	noteFirst := func(table string, matters func(row) bool, what func(row) string, instead string) {
		if rows := slices.DeleteFunc(slices.Clone(c.Tables.rows(table)), func(r row) bool { return !matters(r) }); len(rows) > 0 {
			c.note(rows[0], "%s is ignored, here and in %d more rows; %s", what(rows[0]), len(rows)-1, instead)
		}
	}
	for _, ic := range ignoredColumns {
		noteFirst(ic.table, func(r row) bool { return r.text(ic.column) != "" && ic.matters(r) },
			func(r row) string { return r.heading(ic.column) }, ic.instead)
	}
	for _, table := range slices.Sorted(maps.Keys(schema)) {
		known := schema[table]
		if table == "pcf" {
			known = append(slices.Clone(known), "DESCR2") // of the format's issue 7
		}
		noteFirst(table, func(r row) bool { return len(r.cells) > len(known) },
			func(r row) string { return "what follows " + r.heading(known[len(known)-1]) }, "those columns are a mission's own")
	}
	c.headers()
}

// headers notes each command header in pcdf.dat that is not as long as the
// profile's, which stands for them all.
func (c *compiler) headers() {
	p := c.Profile
	p.CRC = false
	want := int64(8 * (p.MaxTC - p.MaxTCData()))
	last, ends := map[string]row{}, map[string]int64{}
	for _, r := range c.Tables.rows("pcdf") {
		if name, end := r.text("TCNAME"), c.lenient(r, "BIT", maxBit, 0)+c.lenient(r, "LEN", maxBit, 0); end > ends[name] {
			last[name], ends[name] = r, end
		}
	}
	for name, end := range ends {
		if end != want && end != 48 { // the latter is for commands without a service
			c.note(last[name], "header %.40q of %d bits is ignored; the profile's has %d", name, end, want)
		}
	}
}
