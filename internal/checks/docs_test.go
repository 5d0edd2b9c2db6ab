package checks

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
)

func read(t *testing.T, name string) string {
	text, err := os.ReadFile(filepath.Join(testenv.Root(t), filepath.FromSlash(name)))
	require.NoError(t, err)
	return string(text)
}

func glob(t *testing.T, pattern string) []string {
	names, err := fs.Glob(os.DirFS(testenv.Root(t)), pattern)
	require.NoError(t, err)
	return names
}

func TestRequirementsNameTestsThatExist(t *testing.T) {
	row, test := regexp.MustCompile(`(?m)^\| ([A-Z]{3}-\d+) \|.*\| (.*) \|$`), regexp.MustCompile("`([a-z0-9/]+)\\.(Test\\w*)`")
	sources := map[string]string{}
	rows := row.FindAllStringSubmatch(read(t, "docs/herschel-planck/requirements.md"), -1)
	require.NotEmpty(t, rows)
	for _, r := range rows {
		tests := test.FindAllStringSubmatch(r[2], -1)
		assert.True(t, len(tests) > 0 || strings.HasPrefix(r[2], "Not "), "%s has neither a test nor a reason", r[1])
		assert.Len(t, tests, strings.Count(r[2], ".Test"), "%s names a test in another form", r[1])
		for _, named := range tests {
			dir := named[1]
			if sources[dir] == "" {
				for _, file := range glob(t, dir+"/*_test.go") {
					sources[dir] += read(t, file)
				}
			}
			assert.True(t, strings.Contains(sources[dir], "\nfunc "+named[2]+"("), "%s names %s, which does not exist", r[1], named[0])
		}
	}
}

func TestEveryPackageAndExportedNameIsDocumented(t *testing.T) {
	for dir := range linked(t) {
		if strings.Contains(dir, "internal") {
			continue
		}
		fset := token.NewFileSet()
		var files []*ast.File
		for _, name := range glob(t, dir+"/*.go") {
			file, err := parser.ParseFile(fset, name, read(t, name), parser.ParseComments)
			require.NoError(t, err)
			files = append(files, file)
		}
		p, err := doc.NewFromFiles(fset, files, module+dir)
		require.NoError(t, err)
		assert.NotEmpty(t, p.Doc, dir)
		// An Example has no *testing.T, so benchtest shows its use in its comment.
		assert.True(t, dir == "fdir/bench/benchtest" || slices.ContainsFunc(doc.Examples(files...), func(e *doc.Example) bool { return e.Output != "" }), "%s has no checked example", dir)
		funcs, values := p.Funcs, slices.Concat(p.Consts, p.Vars)
		for _, typ := range p.Types {
			assert.NotEmpty(t, typ.Doc, "%s.%s", dir, typ.Name)
			funcs, values = slices.Concat(funcs, typ.Funcs, typ.Methods), slices.Concat(values, typ.Consts, typ.Vars)
		}
		for _, f := range funcs {
			assert.NotEmpty(t, f.Doc, "%s: %s %s", dir, f.Recv, f.Name)
		}
		for _, v := range values {
			for _, spec := range v.Decl.Specs {
				spec := spec.(*ast.ValueSpec)
				assert.True(t, v.Doc != "" || spec.Doc != nil || spec.Comment != nil, "%s.%s", dir, spec.Names[0])
			}
		}
	}
}
