package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/lagrange/lagrange/fdir/bench/campaign"
	"github.com/lagrange/lagrange/fdir/bench/internal/findings"
	"github.com/lagrange/lagrange/internal/output"
)

var shrunkKind = output.Starting("a shrunk scenario", `about: "Breaks the invariant`, "about: Breaks the invariant")

var replayKind = output.Starting("a sweep's scenario", `about: "`+findings.ReplayAbout, "about: "+findings.ReplayAbout)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func saveFailures(r *campaign.Result, folder string, inputs []string) error {
	if folder == "" {
		return nil
	}
	errs := []error{os.MkdirAll(folder, 0o777)}
	for _, f := range slices.Concat(r.Failures, r.Hazards) {
		if f.Scenario == "" {
			continue
		}
		path := filepath.Join(folder, f.FileName())
		err := output.Write(inputs, output.Target{Path: path, Kind: shrunkKind}, text(f.Scenario))
		if errs = append(errs, err); err == nil {
			f.File = path
		}
	}
	return errors.Join(errs...)
}

func analysisFiles(folder string) []output.Target {
	return []output.Target{
		{Path: filepath.Join(folder, "fmea.csv"), Kind: output.Containing("a failure analysis", "detected_after_s")},
		{Path: filepath.Join(folder, "fmea.html"), Kind: output.Containing("a failure analysis", "<title>Failure modes and effects")},
	}
}

// saveAnalysis writes the scenarios first, so that the tables never name one that is missing.
func saveAnalysis(r *campaign.Result, folder string, inputs []string) error {
	if folder == "" || r.Sweep == 0 {
		return nil
	}
	for _, m := range r.Modes {
		path := filepath.Join(folder, filepath.FromSlash(m.File))
		if old, err := os.ReadFile(path); err == nil && string(old) == m.Scenario {
			continue
		}
		if err := output.Write(inputs, output.Target{Path: path, Kind: replayKind}, text(m.Scenario)); err != nil {
			return err
		}
	}
	files := analysisFiles(folder)
	set, err := output.Create(inputs, files...)
	if err != nil {
		return err
	}
	defer set.Discard()
	if err := errors.Join(r.WriteCSV(set.Writer(files[0].Path)), r.WriteHTML(set.Writer(files[1].Path))); err != nil {
		return err
	}
	return set.Commit()
}
