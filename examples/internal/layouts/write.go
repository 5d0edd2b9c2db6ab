package layouts

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/pus/dict"
	"github.com/lagrange/lagrange/pus/yamcs"
)

// Write saves a dictionary in every form, or in none: SCOS-2000 tables, XTCE and a
// configuration for Yamcs. It refuses a folder that holds another database.
func Write(dir string, d *dict.Dictionary) error {
	files, err := render(d)
	if err != nil {
		return err
	}
	entries, _ := os.ReadDir(dir) // a folder that cannot be used fails below
	for _, e := range entries {
		name := e.Name()
		if _, ours := files[name]; !ours && len(name) <= len("name.dat") && strings.EqualFold(filepath.Ext(name), ".dat") {
			return fmt.Errorf("%s: %w; choose a folder without other tables", filepath.Join(dir, name), fs.ErrExist)
		}
	}
	return output.WriteNew(dir, files)
}

func render(d *dict.Dictionary) (map[string][]byte, error) {
	draft, err := os.MkdirTemp("", "database")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(draft)
	if err := d.WriteTables(draft); err != nil {
		return nil, err
	}
	if err := yamcs.Write(draft, d); err != nil {
		return nil, err
	}
	files, tree := map[string][]byte{}, os.DirFS(draft)
	return files, fs.WalkDir(tree, ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && !e.IsDir() {
			files[name], err = fs.ReadFile(tree, name)
		}
		return err
	})
}
