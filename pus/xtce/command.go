package xtce

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/internal/framing"
)

const baseCommand = "PUS_Telecommand"

type commands struct {
	*telemetry
	argumentTypes, set *element
	verified           map[string]string // the abstract command that has some stages
}

// command is the arguments and entries of one command.
type command struct {
	name               string
	arguments, entries *element
}

func newCommand(name string) command { return command{name, el("ArgumentList"), el("EntryList")} }

func (t *telemetry) commands() *element {
	if len(t.Commands) == 0 {
		return nil
	}
	c := commands{t, el("ArgumentTypeSet"), el("MetaCommandSet"), map[string]string{}}
	base := newCommand(baseCommand)
	for _, part := range framing.CommandHeader(t.profile) {
		f := unsigned(part.Name, part.Bits)
		if part.Fixed || part.Name == framing.Count || part.Name == framing.Length {
			f = dict.Fixed(part.Name, part.Bits, part.Value)
		}
		c.field(base, f)
	}
	c.set.add(el("MetaCommand", "name", baseCommand, "abstract", "true").add(base.arguments, el("CommandContainer", "name", baseCommand).add(base.entries)))
	for _, cmd := range t.Commands {
		c.command(cmd)
	}
	return el("CommandMetaData").add(c.argumentTypes, c.set)
}

func (c commands) command(cmd dict.Command) {
	own := newCommand(dict.Identifier(cmd.Name))
	if strings.HasPrefix(own.name, "PUS_") {
		c.err = cmp.Or(c.err, fmt.Errorf("the command name %s is kept for the headers", own.name))
	}
	bits, fixed := 0, true
	for _, f := range cmd.Fields {
		c.field(own, f)
		bits, fixed = bits+f.Type.Bits, fixed && f.Type.Bits > 0 && len(f.Each) == 0
	}
	if padding := framing.CommandPadding(c.profile, bits); fixed && padding > 0 {
		c.field(own, unsigned("", padding))
	}
	assignments := el("ArgumentAssignmentList")
	values := []string{framing.APID, itoa(cmd.APID), framing.Ack, itoa(cmd.Ack), framing.Service, itoa(cmd.Service), framing.Subtype, itoa(cmd.Subtype)}
	for i := 0; i < len(values) && (i == 0 || cmd.Service != 0); i += 2 {
		assignments.add(el("ArgumentAssignment", "argumentName", values[i], "argumentValue", values[i+1]))
	}
	base := c.verifiedBy(cmd.Verification())
	e := el("MetaCommand", "name", own.name, "shortDescription", cmd.Description).add(
		el("BaseMetaCommand", "metaCommandRef", base).add(assignments),
		own.arguments.unlessEmpty(),
		el("CommandContainer", "name", own.name+"_Container").add(own.entries, el("BaseContainer", "containerRef", base)))
	if cmd.Critical {
		e.add(el("DefaultSignificance", "consequenceLevel", "critical"))
	}
	c.set.add(e)
}

func fixedEntry(name string, bits int, value []byte) *element {
	return el("FixedValueEntry", "name", name, "binaryValue", strings.ToUpper(hex.EncodeToString(value)), "sizeInBits", itoa(bits))
}

// bigEndian returns the value of a fixed or spare field.
func bigEndian(f dict.Field) []byte {
	n, _ := strconv.ParseUint(f.Value, 10, 64) // zero for a spare
	b := make([]byte, (f.Type.Bits+7)/8)
	for i := len(b) - 1; i >= 0; i, n = i-1, n>>8 {
		b[i] = byte(n)
	}
	return b
}

func (c commands) field(cmd command, f dict.Field) {
	name := dict.Identifier(f.Name)
	if f.Fixed || f.Name == "" {
		cmd.entries.add(fixedEntry(cmp.Or(name, "spare"), f.Type.Bits, bigEndian(f)))
		times, _ := strconv.Atoi(f.Value)
		for i := 1; i <= times && len(f.Each) > 0; i++ {
			for _, member := range f.Each {
				if member.Name != "" && times > 1 {
					member.Name += "_" + itoa(i)
				}
				c.field(cmd, member)
			}
		}
		return
	}
	if bits, value, rest := withoutPField(f); bits > 0 {
		cmd.entries.add(fixedEntry(name+"_P_field", bits, value))
		f = rest
	}
	argument := func(name, typ, description, initial string) {
		cmd.arguments.add(el("Argument", "name", name, "argumentTypeRef", typ, "shortDescription", description, "initialValue", initial))
		cmd.entries.add(el("ArgumentRefEntry", "argumentRef", name))
	}
	argument(name, c.argumentType(cmd.name, f), f.Description, engineering(f))
	if len(f.Each) == 0 {
		return
	}
	// A list is an array: of its one member, or of records.
	list, typ := dict.Identifier(f.Each[0].Name), ""
	if members := flatten(f.Each); len(members) == 1 && list != "" {
		typ = c.argumentType(cmd.name, members[0])
	} else {
		record := el("MemberList")
		for i, m := range members {
			if m.Name == "" {
				m.Name, m.Value = "spare_"+itoa(i), cmp.Or(m.Value, "0")
			}
			record.add(el("Member", "name", dict.Identifier(m.Name), "typeRef", c.argumentType(cmd.name, m), "initialValue", engineering(m)))
		}
		list = name + "_list"
		typ = cmd.name + "-" + list + "-Record"
		c.argumentTypes.add(el("AggregateArgumentType", "name", typ).add(record))
	}
	array := cmd.name + "-" + list + "-Array"
	c.argumentTypes.add(el("ArrayArgumentType", "name", array, "arrayTypeRef", typ).add(el("DimensionList").add(el("Dimension").add(
		fixedValue("StartingIndex", 0),
		el("EndingIndex").add(el("DynamicValue").add(el("ArgumentInstanceRef", "argumentRef", name), el("LinearAdjustment", "slope", "1", "intercept", "-1")))))))
	argument(list, array, "", "")
}

// flatten writes out the lists within a list, whose counts are fixed.
func flatten(fields []dict.Field) (flat []dict.Field) {
	for _, f := range fields {
		if bits, value, rest := withoutPField(f); bits > 0 {
			n, _ := strconv.ParseUint(hex.EncodeToString(value), 16, 64)
			flat, f = append(flat, dict.Fixed(f.Name+"_P_field", bits, n)), rest
		}
		flat = append(flat, f)
		times, _ := strconv.Atoi(f.Value)
		for i := 1; i <= times && len(f.Each) > 0; i++ {
			for _, member := range flatten(f.Each) {
				if member.Name != "" && times > 1 {
					member.Name += "_" + itoa(i)
				}
				flat = append(flat, member)
			}
		}
	}
	return flat
}

// engineering returns a field's Value as an operator would give it.
func engineering(f dict.Field) string {
	raw, err := strconv.ParseFloat(f.Value, 64)
	if i := slices.IndexFunc(f.States, func(s dict.State) bool { return float64(s.Raw) == raw }); err == nil && i >= 0 {
		return f.States[i].Name
	}
	if len(f.States) > 0 {
		return ""
	}
	points := f.Points()
	for i := 1; i < len(points) && err == nil; i++ {
		if a, b := points[i-1], points[i]; raw <= b[0] || i == len(points)-1 {
			return ftoa(a[1] + (b[1]-a[1])*(raw-a[0])/(b[0]-a[0]))
		}
	}
	return f.Value
}

// argumentType defines the type of an argument. Identifiers have no hyphen, so
// one keeps the parts of its name apart.
func (c commands) argumentType(command string, f dict.Field) string {
	name := command + "-" + dict.Identifier(f.Name)
	typ, encoding := dataType("Argument", name, f, fixedValue("SizeInBits", -1)) // as long as what is given
	if points := slices.Clone(f.Points()); points != nil {
		// An argument's curve leads from the engineering value to the raw one.
		for i, p := range points {
			points[i] = [2]float64{p[1], p[0]}
		}
		slices.SortFunc(points, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		encoding.add(calibrator("DefaultCalibrator", dict.Curve{Points: points}))
		if f.Min == 0 && f.Max == 0 {
			f.Min, f.Max = points[0][0], points[len(points)-1][0]
		}
	}
	if (f.Min != 0 || f.Max != 0) && len(f.States) == 0 {
		typ.add(el("ValidRangeSet").add(el("ValidRange", "minInclusive", ftoa(f.Min), "maxInclusive", ftoa(f.Max))))
	}
	c.argumentTypes.add(typ)
	return name
}

// verifiedBy returns an abstract command from which others inherit these stages.
func (c commands) verifiedBy(stages []dict.Stage) string {
	key := fmt.Sprint(stages)
	if len(stages) == 0 || c.verified[key] != "" {
		return cmp.Or(c.verified[key], baseCommand)
	}
	name := "PUS_Verified_" + itoa(len(c.verified)+1)
	c.verified[key] = name
	verifiers := el("VerifierSet")
	slices.SortFunc(stages, func(a, b dict.Stage) int { return cmp.Compare(a.Stage, b.Stage) })
	if c.profile.Tailored() {
		stages = append(stages, dict.Stage{Stage: pus.RoutingFailed, Within: stages[0].Within})
	}
	for _, s := range stages {
		names := map[pus.Stage][2]string{
			pus.Accepted: {"AcceptedVerifier", "Accepted"}, pus.Started: {"ExecutionVerifier", "Started"}, pus.Completed: {"CompleteVerifier", "Completed"},
			pus.RoutingFailed: {"FailedVerifier", "Undelivered"},
		}[s.Stage]
		verifiers.add(el(names[0], "name", names[1]).add(c.check(name+"_"+names[1], s),
			el("CheckWindow", "timeToStopChecking", "PT"+ftoa(math.Ceil(s.Within.Seconds()))+"S", "timeWindowIsRelativeTo", "commandRelease")))
	}
	c.set.add(el("MetaCommand", "name", name, "abstract", "true").add(el("BaseMetaCommand", "metaCommandRef", baseCommand),
		el("CommandContainer", "name", name).add(el("EntryList"), el("BaseContainer", "containerRef", baseCommand)), verifiers))
	return name
}

func (c commands) check(name string, s dict.Stage) *element {
	switch parameter := dict.Identifier(s.When.Parameter); {
	case parameter != "" && s.Tolerance == 0:
		return equals(parameter, itoa(s.When.Raw))
	case parameter != "":
		low, _ := c.declared[s.When.Parameter].Type.Range()
		return all(compare(parameter, ">=", itoa(max(s.When.Raw-s.Tolerance, int64(low)))), compare(parameter, "<=", itoa(s.When.Raw+s.Tolerance)))
	}
	c.reports()
	inputs := el("InputSet")
	for _, input := range [][2]string{
		{"/yamcs/cmd/arg/" + framing.APID, "sentApid"}, {"/yamcs/cmdHist/ccsds-seqcount", "sentCount"},
		{"PUS_REPORT_APID", "reportedApid"}, {"PUS_REPORT_COUNT", "reportedCount"}, {"PUS_REPORT_STAGE", "stage"}, {"PUS_REPORT_CODE", "code"},
	} {
		inputs.add(el("InputParameterInstanceRef", "parameterRef", input[0], "inputName", input[1]))
	}
	text := fmt.Sprintf(`org.yamcs.pus.Pus1Verifier({stage: %d, template: "failure code {code}"})`, s.Stage)
	return el("CustomAlgorithm", "name", name).add(textEl("AlgorithmText", text, "language", "Java"), inputs)
}

// reports defines, once, what the verifiers read from service 1. The stage is a
// parameter of its own, so that the subtype of another service is not taken for it.
func (t *telemetry) reports() {
	const name = "PUS_Report"
	if t.contained[name] {
		return
	}
	entries, stage, failure := el("EntryList"), el("EntryList"), el("EntryList")
	t.entries(entries, up, unsigned("", 5), unsigned("PUS_REPORT_APID", 11), unsigned("", 2), unsigned("PUS_REPORT_COUNT", 14))
	t.entries(stage, up, unsigned("PUS_REPORT_STAGE", 8))
	t.fromData(entries).add(stage.children[0].add(fixedValue("LocationInContainerInBits", 64, "referenceLocation", "containerStart")))
	t.details.add(t.container(name, "", false, entries, up+pusPacket, equals(up+serviceName, "1"), compare(up+subtypeName, "!=", itoa(pus.Released))))

	t.entries(failure, up, unsigned("PUS_REPORT_CODE", 8*int(cmp.Or(t.profile.Bodies.Code, 2))))
	failure.children[0].add(fixedValue("LocationInContainerInBits", framing.DataBit(t.profile, 1)+32, "referenceLocation", "containerStart"))
	for _, subtype := range []string{"2", "4", "8", "10"} {
		t.details.add(t.container("PUS_Failure_"+subtype, "", false, failure, name, equals(up+subtypeName, subtype)))
	}
}
