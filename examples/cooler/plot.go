package main

import (
	"errors"
	"flag"
	"image/color"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/lagrange/lagrange/internal/output"
)

var ink = color.RGBA{R: 0x1f, G: 0x5f, B: 0xa8, A: 0xff}

var pictures = map[string]output.Kind{
	"png": output.Starting("a PNG image", "\x89PNG"),
	"svg": output.Containing("an SVG image", "<svg"),
	"pdf": output.Starting("a PDF file", "%PDF"),
}

func picture(path string) output.Target {
	return output.Target{Path: path, Kind: pictures[format(path)]}
}

func format(path string) string { return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")) }

// plotFlag declares -plot, and refuses a bad name before any long run starts.
func plotFlag(flags *flag.FlagSet, what string) *string {
	path := new(string)
	flags.Func("plot", "draw "+what+" in this `file` (.png, .svg or .pdf)", func(name string) error {
		if _, ok := pictures[format(name)]; !ok {
			return errors.New("want a name that ends in .png, .svg or .pdf")
		}
		*path = name
		if _, err := os.Stat(filepath.Dir(name)); err != nil {
			return err
		}
		return output.Check(nil, picture(name))
	})
	return path
}

// newPlot relabels the ticks, because the library's own labels can round 1.04 to 1.
func newPlot() *plot.Plot {
	p := plot.New()
	p.X.Tick.Marker = plot.TickerFunc(func(low, high float64) []plot.Tick {
		ticks := plot.DefaultTicks{}.Ticks(low, high)
		for i, tick := range ticks {
			if !tick.IsMinor() {
				ticks[i].Label = strconv.FormatFloat(tick.Value, 'g', 6, 64)
			}
		}
		return ticks
	})
	p.Y.Tick.Marker = p.X.Tick.Marker
	return p
}

type panel struct {
	label  string
	points plotter.XYs
}

func (p *panel) add(x, y float64) { p.points = append(p.points, plotter.XY{X: x, Y: y}) }

// plotSeries stacks curves over one axis.
func plotSeries(path, xLabel string, panels []panel) error {
	var rows [][]*plot.Plot
	for _, series := range panels {
		line, err := plotter.NewLine(series.points)
		if err != nil {
			return err
		}
		line.Color = ink
		p := newPlot()
		p.Y.Label.Text = series.label
		p.Add(plotter.NewGrid(), line)
		rows = append(rows, []*plot.Plot{p})
	}
	rows[len(rows)-1][0].X.Label.Text = xLabel
	return save(path, rows, 20*vg.Centimeter, 5*vg.Centimeter)
}

// plotAgreement sets model (y) against measurement (x), side by side.
func plotAgreement(path string, panels []panel) error {
	var row []*plot.Plot
	for _, series := range panels {
		dots, err := plotter.NewScatter(series.points)
		if err != nil {
			return err
		}
		dots.Color, dots.Shape = ink, draw.CircleGlyph{}
		p := newPlot()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = series.label, "Measured", "Model"
		p.Add(plotter.NewGrid(), plotter.NewFunction(func(x float64) float64 { return x }), dots)
		low, high := min(p.X.Min, p.Y.Min), max(p.X.Max, p.Y.Max)
		margin := (high - low) / 10
		p.X.Min, p.Y.Min, p.X.Max, p.Y.Max = low-margin, low-margin, high+margin, high+margin
		row = append(row, p)
	}
	return save(path, [][]*plot.Plot{row}, 9*vg.Centimeter, 9*vg.Centimeter)
}

func save(path string, rows [][]*plot.Plot, width, height vg.Length) error {
	const pad = 3 * vg.Millimeter
	tiles := draw.Tiles{Rows: len(rows), Cols: len(rows[0]), PadX: pad, PadY: pad, PadTop: pad, PadBottom: pad, PadLeft: pad, PadRight: pad}
	canvas, err := draw.NewFormattedCanvas(width*vg.Length(tiles.Cols), height*vg.Length(tiles.Rows), format(path))
	if err != nil {
		return err
	}
	for i, row := range plot.Align(rows, tiles, draw.New(canvas)) {
		for j, tile := range row {
			rows[i][j].Draw(tile)
		}
	}
	return output.Write(nil, picture(path), func(w io.Writer) error {
		_, err := canvas.WriteTo(w)
		return err
	})
}
