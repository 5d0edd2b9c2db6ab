package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// switchVariable names the one bug that a program built with several is to have.
const switchVariable = "LAGRANGE_PLANTED"

// edited returns a file with one bug in it.
func (b bug) edited(source string) (string, error) {
	if n := strings.Count(source, b.old); n != 1 {
		return "", fmt.Errorf("%s: its old text occurs %d times in %s, want once", b.name, n, b.file)
	}
	return strings.Replace(source, b.old, b.new, 1), nil
}

// switched returns a file with several bugs, each behind a switch, so that one build
// serves them all. A function with a bug begins by running its edited body instead.
func switched(source string, planted []bug) (string, error) {
	files := token.NewFileSet()
	parsed, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return "", err
	}
	offset := func(p token.Pos) int { return files.Position(p).Offset }
	openings := map[int]string{}
	for _, b := range planted {
		if _, err := b.edited(source); err != nil {
			return "", err
		}
		at := strings.Index(source, b.old)
		i := slices.IndexFunc(parsed.Decls, func(d ast.Decl) bool {
			f, ok := d.(*ast.FuncDecl)
			return ok && offset(f.Body.Lbrace) < at && at+len(b.old) <= offset(f.Body.Rbrace)
		})
		if i < 0 {
			return "", fmt.Errorf("%s: its old text is not inside a function of %s", b.name, b.file)
		}
		f := parsed.Decls[i].(*ast.FuncDecl)
		body := strings.Replace(source[offset(f.Body.Lbrace):offset(f.Body.End())], b.old, b.new, 1)
		call := "func() " + body + "(); return"
		if r := f.Type.Results; r != nil {
			call = "return func() " + source[offset(r.Pos()):offset(r.End())] + " " + body + "()"
		}
		openings[offset(f.Body.Lbrace)+1] += fmt.Sprintf("\nif plantedBug == %q { %s }\n", b.name, call)
	}
	for _, at := range slices.Backward(slices.Sorted(maps.Keys(openings))) {
		source = source[:at] + openings[at] + source[at:]
	}
	return source, nil
}

// overlay returns the text of each file that the bugs change or add. A single bug is
// edited in as it stands.
func overlay(root string, planted []bug) (map[string]string, error) {
	byFile, texts := map[string][]bug{}, map[string]string{}
	for _, b := range planted {
		path := filepath.Join(root, b.file)
		byFile[path] = append(byFile[path], b)
	}
	for path, own := range byFile {
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		text := strings.ReplaceAll(string(source), "\r\n", "\n")
		if len(planted) == 1 {
			texts[path], err = own[0].edited(text)
			return texts, err
		}
		if texts[path], err = switched(text, own); err != nil {
			return nil, err
		}
		dir := filepath.Dir(path)
		texts[filepath.Join(dir, "planted_switch.go")] = fmt.Sprintf("package %s\nimport \"os\"\nvar plantedBug = os.Getenv(%q)\n", filepath.Base(dir), switchVariable)
	}
	return texts, nil
}

// build puts campaign and smallsat, with the bugs, in dir.
func build(root, dir string, planted []bug) error {
	texts, err := overlay(root, planted)
	if err != nil {
		return err
	}
	replace := map[string]string{}
	for path, text := range texts {
		replace[path] = filepath.Join(dir, fmt.Sprint(len(replace), ".txt"))
		err = errors.Join(err, os.WriteFile(replace[path], []byte(text), 0o666))
	}
	list := filepath.Join(dir, "overlay.json")
	data, _ := json.Marshal(struct{ Replace map[string]string }{replace})
	if err = errors.Join(err, os.WriteFile(list, data, 0o666)); err != nil {
		return err
	}
	cmd := exec.Command("go", "build", "-overlay", list, "-o", dir+string(filepath.Separator), "./examples/campaign", "./examples/smallsat")
	cmd.Dir = root
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, out)
	}
	return nil
}
