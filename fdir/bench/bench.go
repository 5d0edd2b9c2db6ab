package bench

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/pus"
)

// Bench reads scenarios for one or more kinds of spacecraft. It does not change,
// so goroutines may share it.
type Bench struct {
	models  []Model
	builtin map[string]string // the text, by name
}

// New makes a bench for the designs.
func New(designs ...Design) (*Bench, error) {
	if len(designs) == 0 || slices.ContainsFunc(designs, func(d Design) bool { return d == nil }) {
		return nil, fmt.Errorf("bench: %w: no design", pus.ErrConfig)
	}
	b := &Bench{builtin: map[string]string{}}
	for _, d := range designs {
		m, err := d.Model()
		if err == nil {
			m, err = m.Model()
		}
		if err == nil && m.Scenarios != nil {
			err = b.addBuiltins(m.Scenarios)
		}
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(b.models, func(other Model) bool { return strings.EqualFold(other.Name, m.Name) }) {
			return nil, fmt.Errorf("bench: %w: two designs are called %s", pus.ErrConfig, m.Name)
		}
		b.models = append(b.models, m)
	}
	return b, nil
}

func (b *Bench) addBuiltins(files fs.FS) error {
	return fs.WalkDir(files, ".", func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || path.Ext(file) != ".yaml" && path.Ext(file) != ".yml" {
			return err
		}
		text, err := fs.ReadFile(files, file)
		name := strings.TrimSuffix(entry.Name(), path.Ext(file))
		if other, taken := b.builtin[name]; taken && other != string(text) {
			return fmt.Errorf("bench: %w: two built-in scenarios are called %s", pus.ErrConfig, name)
		}
		b.builtin[name] = string(text)
		return err
	})
}

// Models returns the models, with their defaults filled in.
func (b *Bench) Models() []Model { return slices.Clone(b.models) }

// Builtins returns the names of the built-in scenarios, in order.
func (b *Bench) Builtins() []string { return slices.Sorted(maps.Keys(b.builtin)) }

// Source returns the text of a built-in scenario. The empty name is the default
// one or, if there are none, an hour in which nothing happens.
func (b *Bench) Source(name string) (string, error) {
	if name == "" && len(b.builtin) == 0 {
		return fmt.Sprintf("spacecraft: %s\nduration: 1h\nsteps: []\n", quote(b.models[0].Name)), nil
	}
	text, ok := b.builtin[b.orDefault(name)]
	if !ok {
		return "", suggest.Unknown("built-in scenario", b.orDefault(name), b.Builtins())
	}
	return text, nil
}

func (b *Bench) orDefault(name string) string {
	return cmp.Or(name, b.models[0].Default, append(b.Builtins(), b.models[0].Name)[0])
}

// Load reads a file or, if there is none of that name, a built-in scenario. The
// empty name is as in [Bench.Source].
func (b *Bench) Load(name string) (*Scenario, error) {
	text, unknown := b.Source(name)
	if info, err := os.Stat(name); unknown == nil && (err != nil || info.IsDir()) {
		return b.Read(b.orDefault(name), strings.NewReader(text))
	}
	f, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		return nil, fmt.Errorf("no such file, and %w", unknown)
	}
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return b.Read(name, f)
}
