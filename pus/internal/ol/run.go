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
