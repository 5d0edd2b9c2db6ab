package bench

import (
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v4"
)

// Mapping is keys and their values.
type Mapping struct {
	// Node is the mapping as a whole.
	Node   Node
	span   time.Duration // of a fault
	keys   []string
	values map[string]*yaml.Node
}

// Mapping reads keys and values. If any keys are listed, no other is allowed.
func (n Node) Mapping(allowed ...string) Mapping {
	m := Mapping{Node: n, values: map[string]*yaml.Node{}}
	if !n.Present() {
		return m
	}
	if n.n.Kind != yaml.MappingNode {
		n.Failf("want keys and values such as {%s: ...}, with a space after each colon", append(slices.Clip(allowed), "name")[0])
		return m
	}
	pairs, err := pairsOf(n.n)
	n.Check(err)
	n.Charge(8 * (len(pairs) - len(n.n.Content)))
	n.count(len(pairs) / 2)
	for pair := range slices.Chunk(pairs, 2) {
		at := n.child(pair[0])
		key := at.Text()
		if len(allowed) > 0 {
			if name, _, stuck := strings.Cut(key, ":"); stuck && slices.Contains(allowed, name) {
				at.Failf("%q needs a space after the colon", key)
			}
			key = at.word(key).Choice("key", allowed...)
		}
		if m.Has(key) {
			at.Failf("%q is given twice", key)
		}
		if !n.OK() {
			break
		}
		m.keys, m.values[key] = append(m.keys, key), pair[1]
	}
	return m
}

// Keys returns the keys in the file's order.
func (m Mapping) Keys() []string { return slices.Clone(m.keys) }

// Key returns a key as a value, for when it is a name to look up.
func (m Mapping) Key(key string) Node { return m.Get(key).word(key) }

// Has reports whether the key is there, even with no value.
func (m Mapping) Has(key string) bool { return m.values[key] != nil }

// For returns how long the fault with these keys lasts, or zero if its step does not
// say. Ask it and not for the key "for", which a step that a program made lacks.
func (m Mapping) For() time.Duration { return m.span }

// Get returns the value of a key, which may be absent.
func (m Mapping) Get(key string) Node { return m.Node.child(m.values[key]) }

// Need returns the value of a key. It is a mistake if there is none.
func (m Mapping) Need(key string) Node {
	n := m.Get(key)
	if !n.Present() {
		m.Node.Failf("%q is missing", key)
	}
	return n
}

// One returns the only one of the keys that the mapping has.
func (m Mapping) One(keys ...string) string {
	found := slices.DeleteFunc(slices.Clone(keys), func(k string) bool { return !m.Has(k) })
	if len(found) == 1 {
		return found[0]
	}
	if len(found) == 0 {
		m.Node.Failf("want one of %s", strings.Join(keys, ", "))
	} else {
		m.Node.Failf("%s cannot go together; make a step of each", strings.Join(found, " and "))
	}
	return ""
}
