package checks

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
)

const module = "github.com/lagrange/lagrange/"

// linked returns, for each library package, all that it links but the standard
// library. Our own packages lose the module's prefix.
func linked(t *testing.T) map[string][]string {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir = testenv.Root(t)
	out, err := list.Output()
	require.NoError(t, err)
	all := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		name := strings.TrimPrefix(paths[0], module)
		if top(name) == "examples" || top(name) == "internal" || name == "sorption/internal/fit" {
			continue
		}
		all[name] = nil
		for _, path := range paths[1:] {
			if strings.Contains(top(path), ".") {
				all[name] = append(all[name], strings.TrimPrefix(path, module))
			}
		}
	}
	for _, name := range []string{"pus", "eat", "mtl", "obcp", "mil1553", "pcdu", "sorption", "sce", "fdir"} {
		require.Contains(t, all, name)
	}
	return all
}

func top(path string) string { return strings.Split(path, "/")[0] }

func TestNoPackageImportsASiblingButPUS(t *testing.T) {
	// These exist to join packages.
	joins := map[string]bool{"sce/plant": true, "obcp/herschel": true, "obcp/planck": true}
	for name, paths := range linked(t) {
		if joins[name] || strings.HasPrefix(name, "obcp/internal/") {
			continue
		}
		allowed := []string{top(name), "pus", "internal"}
		if top(name) == "sorption" {
			allowed = allowed[:1]
		}
		for _, path := range paths {
			if !strings.Contains(top(path), ".") {
				assert.Contains(t, allowed, top(path), "%s links %s", name, path)
			}
		}
	}
}

func TestLibrariesLinkOnlyTheStandardLibraryAndGolangX(t *testing.T) {
	for name, paths := range linked(t) {
		for _, path := range paths {
			ours, extended := !strings.Contains(top(path), "."), strings.HasPrefix(path, "golang.org/x/")
			store := name == "fdir/sgm/disk" && strings.HasPrefix(path, "go.etcd.io/bbolt")
			// The bench reads YAML, and its command line saves state and shows progress.
			bench := name == "fdir/bench/cli" || strings.HasPrefix(name, "fdir/bench") && strings.HasPrefix(path, "go.yaml.in/yaml/v4")
			assert.True(t, ours || extended || store || bench, "%s links %s", name, path)
		}
	}
}
