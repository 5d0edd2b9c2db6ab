package ol

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

var binary = map[string]func(a, b float64) float64{
	"+":   func(a, b float64) float64 { return a + b },
	"-":   func(a, b float64) float64 { return a - b },
	"*":   func(a, b float64) float64 { return a * b },
	"/":   func(a, b float64) float64 { return a / b },
	"<":   func(a, b float64) float64 { return truth(a < b) },
	"<=":  func(a, b float64) float64 { return truth(a <= b) },
	">":   func(a, b float64) float64 { return truth(a > b) },
	">=":  func(a, b float64) float64 { return truth(a >= b) },
	"==":  func(a, b float64) float64 { return truth(a == b) },
	"<>":  func(a, b float64) float64 { return truth(a != b) },
	"and": func(a, b float64) float64 { return float64(int64(a) & int64(b)) },
	"or":  func(a, b float64) float64 { return float64(int64(a) | int64(b)) },
	"xor": func(a, b float64) float64 { return float64(int64(a) ^ int64(b)) },
	"<<":  func(a, b float64) float64 { return float64(int64(a) << uint64(int64(b))) },
	">>":  func(a, b float64) float64 { return float64(int64(a) >> uint64(int64(b))) },

	"land": func(a, b float64) float64 { return truth(a != 0 && b != 0) },
	"lor":  func(a, b float64) float64 { return truth(a != 0 || b != 0) },
}

// Compile returns p as a function of its inputs, which raw and eng read. They
// give NaN for one that has no value, and so does whatever is made of it.
func Compile[S any](p *Program, raw, eng func(*S) float64) func([]S) float64 {
	var compile func(n *node) func([]S) float64
	compile = func(n *node) func([]S) float64 {
		switch n.op {
		case "number":
			return func([]S) float64 { return n.value }
		case "raw":
			return func(in []S) float64 { return raw(&in[n.input]) }
		case "eng":
			return func(in []S) float64 { return eng(&in[n.input]) }
		}
		a := compile(n.args[0])
		switch n.op {
		case "neg":
			return func(in []S) float64 { return -a(in) }
		case "abs":
			return func(in []S) float64 { return math.Abs(a(in)) }
		case "lnot":
			return compile(&node{op: "==", args: []*node{n.args[0], {op: "number"}}})
		}
		b := compile(n.args[1])
		if n.op == "if" {
			c := compile(n.args[2])
			return func(in []S) float64 {
				switch x := a(in); {
				case math.IsNaN(x):
					return x
				case x != 0:
					return b(in)
				}
				return c(in)
			}
		}
		f := binary[n.op]
		return func(in []S) float64 {
			x, y := a(in), b(in)
			if math.IsNaN(x) || math.IsNaN(y) {
				return math.NaN()
			}
			return f(x, y)
		}
	}
	return compile(p.root)
}

var inJavaScript = strings.NewReplacer("land", "&&", "lor", "||", "and", "&", "xor", "^", "or", "|", "<>", "!=")

// JavaScript returns p as an expression of that language, whose bitwise
// operators hold 32 bits. input gives the text for a view of an input.
func (p *Program) JavaScript(input func(i int, raw bool) string) string {
	var text func(n *node) string
	text = func(n *node) string {
		switch n.op {
		case "number":
			return strconv.FormatFloat(n.value, 'g', -1, 64)
		case "raw", "eng":
			return input(n.input, n.op == "raw")
		case "neg":
			return "(-" + text(n.args[0]) + ")"
		case "abs":
			return "Math.abs(" + text(n.args[0]) + ")"
		case "lnot":
			return "(" + text(n.args[0]) + " ? 0 : 1)"
		case "if":
			return fmt.Sprintf("(%s ? %s : %s)", text(n.args[0]), text(n.args[1]), text(n.args[2]))
		case "<", "<=", ">", ">=", "==", "<>", "land", "lor":
			return fmt.Sprintf("(%s %s %s ? 1 : 0)", text(n.args[0]), inJavaScript.Replace(n.op), text(n.args[1]))
		}
		return fmt.Sprintf("(%s %s %s)", text(n.args[0]), inJavaScript.Replace(n.op), text(n.args[1]))
	}
	return text(p.root)
}

// Comparison is an input's raw value against a number.
type Comparison struct {
	Input, Operator string
	Value           float64
}

// Comparisons returns what must all hold for p to give 1, if p is no more than
// that: "if A.raw == 1 land B.raw >= 2 then 1; else 0; endif", or its condition.
func (p *Program) Comparisons() (list []Comparison, ok bool) {
	is := func(n *node, x float64) bool { return n.op == "number" && n.value == x }
	var collect func(n *node) bool
	collect = func(n *node) bool {
		switch n.op {
		case "land":
			return collect(n.args[0]) && collect(n.args[1])
		case "if":
			return is(n.args[1], 1) && is(n.args[2], 0) && collect(n.args[0])
		case "<", "<=", ">", ">=", "==", "<>":
			list = append(list, Comparison{p.Inputs[n.args[0].input], inJavaScript.Replace(n.op), n.args[1].value})
			return n.args[0].op == "raw" && n.args[1].op == "number"
		}
		return false
	}
	ok = collect(p.root)
	return list, ok
}
