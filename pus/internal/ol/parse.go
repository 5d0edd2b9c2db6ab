// Package ol reads part of the Operations Language (OL), in which SCOS-2000
// defines synthetic parameters. We know it second-hand, so the part is the one
// that can be read in only one way; pus/mib documents it.
package ol

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Limits on an expression.
const (
	maxText  = 1 << 17
	maxDepth = 64
)

// Program is a parsed expression.
type Program struct {
	Inputs []string // the parameters that it reads, in order of first use
	root   *node
}

type node struct {
	op    string // an operator of the language, or "number", "raw", "eng", "neg" or "if"
	args  []*node
	value float64
	input int
	real  bool // certainly not an integer
}

// split cuts text into comments, names, numbers, operators and single other bytes.
func split(text string) (tokens []string) {
	inWord := func(c byte) bool {
		return c == '_' || c == '.' || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	for text != "" {
		n := 1
		switch first := text[0]; {
		case first == '#':
			comment, _, _ := strings.Cut(text, "\n")
			n = len(comment)
		case inWord(first):
			exponent := func() bool { return first <= '9' && text[n-1]|0x20 == 'e' && (text[n] == '-' || text[n] == '+') }
			for n < len(text) && (inWord(text[n]) || exponent()) {
				n++
			}
		case len(text) > 1 && slices.Contains([]string{"<<", ">>", "<=", ">=", "<>", "=="}, text[:2]):
			n = 2
		}
		tokens, text = append(tokens, text[:n]), text[n:]
	}
	return tokens
}

type parser struct {
	Program
	tokens []string
	depth  int
	err    error
}

// Parse reads an expression, or says what in it lies outside the part.
func Parse(text string) (*Program, error) {
	if len(text) > maxText {
		return nil, fmt.Errorf("it has %d bytes, want at most %d", len(text), maxText)
	}
	p := parser{tokens: slices.DeleteFunc(split(text), func(t string) bool { return t[0] == '#' || t[0] <= ' ' })}
	if p.root = p.statement(); len(p.tokens) > 0 {
		p.fail("the end")
	}
	if p.err == nil && len(p.Inputs) == 0 {
		p.fail("a parameter")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &p.Program, nil
}

// Rename returns text with each parameter's name replaced.
func Rename(text string, rename func(string) string) string {
	tokens := split(text)
	for i, t := range tokens {
		if name, view, _ := strings.Cut(t, "."); t[0] != '#' && (view == "raw" || view == "eng") {
			tokens[i] = rename(name) + "." + view
		}
	}
	return strings.Join(tokens, "")
}

func (p *parser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

// take consumes and returns the next token if it is one of those given.
func (p *parser) take(options ...string) string {
	next := p.peek()
	if !slices.Contains(options, next) {
		return ""
	}
	p.tokens = p.tokens[1:]
	return next
}

func (p *parser) need(t string) {
	if p.take(t) == "" {
		p.fail(t)
	}
}

// fail keeps the first error, and drops the rest of the text so that parsing ends.
func (p *parser) fail(want string) *node {
	if p.err == nil {
		p.err = fmt.Errorf("found %.40q, want %s", p.peek(), want)
	}
	p.tokens = nil
	return &node{op: "number"}
}

func (p *parser) nested(parse func() *node) *node {
	if p.depth++; p.depth > maxDepth {
		return p.fail("less nesting")
	}
	n := parse()
	p.depth--
	return n
}

func (p *parser) statement() *node {
	if p.take("if") == "" {
		p.take("return")
		n := p.expression()
		p.take(";")
		return n
	}
	n := &node{op: "if", args: []*node{p.expression()}}
	for _, word := range []string{"then", "else"} {
		p.need(word)
		n.args = append(n.args, p.nested(p.statement))
	}
	p.need("endif")
	p.take(";")
	return n
}

// chain reads operands that one of the operators joins, from left to right.
func (p *parser) chain(left *node, operand func() *node, operators ...string) *node {
	for op := p.take(operators...); op != ""; op = p.take(operators...) {
		right := operand()
		real := (left.real || right.real) && strings.Contains("+-*/", op)
		if op == "/" && !real {
			return p.fail("a real number on one side of the / before it")
		}
		left = &node{op: op, args: []*node{left, right}, real: real}
	}
	return left
}

// expression takes only one kind of logical or bitwise operator, since tools
// rank them differently.
func (p *parser) expression() *node {
	first := p.unary()
	switch op := p.peek(); op {
	case "and", "or", "xor", "<<", ">>":
		return p.chain(first, p.unary, op)
	}
	first = p.comparison(first)
	if op := p.peek(); op == "land" || op == "lor" {
		return p.chain(first, func() *node { return p.comparison(p.unary()) }, op)
	}
	return first
}

func (p *parser) comparison(first *node) *node {
	left := p.sum(first)
	if op := p.take("<", "<=", ">", ">=", "==", "<>"); op != "" {
		return &node{op: op, args: []*node{left, p.sum(p.unary())}}
	}
	return left
}

func (p *parser) sum(first *node) *node {
	product := func(first *node) *node { return p.chain(first, p.unary, "*", "/") }
	return p.chain(product(first), func() *node { return product(p.unary()) }, "+", "-")
}

func (p *parser) unary() *node {
	switch op := p.take("-", "lnot", "abs", "("); op {
	case "(":
		n := p.nested(p.expression)
		p.need(")")
		return n
	case "-", "lnot", "abs":
		n := p.nested(p.unary)
		return &node{op: strings.Replace(op, "-", "neg", 1), args: []*node{n}, real: n.real && op != "lnot"}
	}
	next := p.peek()
	if name, view, _ := strings.Cut(next, "."); view == "raw" || view == "eng" {
		if !slices.Contains(p.Inputs, name) {
			p.Inputs = append(p.Inputs, name)
		}
		p.take(next)
		return &node{op: view, input: slices.Index(p.Inputs, name), real: view == "eng"}
	}
	x, err := strconv.ParseFloat(next, 64)
	// A leading zero may mean octal.
	if err != nil || next[0] > '9' || len(next) > 1 && next[0] == '0' && next[1] != '.' {
		return p.fail("a decimal number, NAME.raw or NAME.eng")
	}
	p.take(next)
	return &node{op: "number", value: x, real: strings.ContainsAny(next, ".eE")}
}
