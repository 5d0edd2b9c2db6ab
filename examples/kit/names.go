package kit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
)

// names finds the place of a name in a list, in either case.
type names struct {
	what  string
	list  []string
	place map[string]int
}

func (n *names) find(name string) (int, error) {
	if i, ok := n.place[name]; ok {
		return i, nil
	}
	return suggest.Find(n.what, name, n.list...)
}

func (p *plan) failf(format string, args ...any) {
	p.mistakes = append(p.mistakes, fmt.Errorf(format, args...))
}

// declare adds a name to its list.
func (p *plan) declare(n *names, name string) {
	if slices.ContainsFunc(n.list, func(other string) bool { return fold(other) == fold(name) }) {
		p.failf("the %s %q is given twice, or is one of the kit's own", n.what, name)
	}
	if n.place == nil {
		n.place = map[string]int{}
	}
	n.place[name], n.list = len(n.list), append(n.list, name)
}

func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "-", "_")) }

// declareOwn is declare for a name that the design chose.
func (p *plan) declareOwn(n *names, name string) {
	letter := func(c rune) bool { return c >= 'a' && c <= 'z' || c >= 'A' && c <= 'Z' }
	odd := strings.ContainsFunc(name, func(c rune) bool { return !letter(c) && (c < '0' || c > '9') && c != '-' && c != '_' })
	if name == "" || len(name) > 48 || odd || !letter(rune(name[0])) {
		p.failf(`a %s is called %.60q; want up to 48 letters, digits, "-" and "_", a letter first`, n.what, name)
	}
	p.declare(n, name)
}

// need returns the place of a name, or 0 after noting the mistake.
func (p *plan) need(n *names, name, where string) int {
	i, err := n.find(name)
	if err != nil {
		p.failf("%s: %w", where, err)
	}
	return i
}
