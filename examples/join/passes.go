package join

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
	"github.com/lagrange/lagrange/pus/downlink"
	"github.com/lagrange/lagrange/pus/store"
)

const (
	storesKey = "stores"
	maxPasses = 1000
)

// RadioSettings returns the keys that [ReadPasses] reads, for bench.Model.Settings.
func RadioSettings() []string { return []string{bench.PassesKey, storesKey} }

// ReadPasses reads a scenario's passes, in bench.Model.New, and returns a copy of
// the stores with the sizes that it gives them. If it has no passes, both are nil:
// build no downlink then.
func ReadPasses(run *bench.Run, stores []store.Definition) (downlink.Passes, []store.Definition) {
	if !run.Scenario().HasPasses() {
		if n := run.Setting(storesKey); n.Present() {
			n.Failf("stores need passes: without them, ground hears everything at once")
		}
		return nil, nil
	}
	passes, given := downlink.Passes{}, run.Setting(bench.PassesKey)
	if !given.Present() {
		given.Failf("want a list such as [{at: 21h, for: 3h, every: 24h}], or [] for no contact at all")
	}
	for i, item := range given.List() {
		m := item.Mapping("at", "for", "every")
		p := downlink.Pass{At: m.Need("at").Time(), For: m.Need("for").Span(), Every: m.Get("every").Span()}
		switch {
		case i == maxPasses:
			item.Failf("more than %d passes; repeat one with every", maxPasses)
		case p.For == 0:
			item.Failf("for must be above zero")
		case m.Has("every") && p.Every < p.For:
			item.Failf("a pass for %s every %s would overlap itself", phrase.Span(p.For), phrase.Span(p.Every))
		}
		passes = append(passes, p)
	}
	stores = slices.Clone(stores)
	sizes := run.Setting(storesKey).Mapping(namesOfStores(stores)...)
	for i := range stores {
		if sizes.Has(stores[i].Name) {
			if size := amount(sizes.Need(stores[i].Name), "B", "20 MB"); size > 0 {
				stores[i].Size = int64(size)
			} else {
				sizes.Get(stores[i].Name).Failf("a store needs a size above zero")
			}
		}
	}
	return passes, stores
}

func namesOfStores(stores []store.Definition) (names []string) {
	for _, d := range stores {
		names = append(names, d.Name)
	}
	return names
}

// BitRate reads bits a second, such as 500, 5 kbit/s or 1.5M.
func BitRate(n bench.Node) uint32 { return amount(n, "bit/s", "150 kbit/s") }

// amount reads a whole number, which may have k, M or G and its unit after it.
func amount(n bench.Node, unit, sample string) uint32 {
	text, scale := strings.TrimSuffix(strings.TrimSpace(n.Text()), unit), 1.0
	for prefix, factor := range map[string]float64{"k": 1e3, "M": 1e6, "G": 1e9} {
		if strings.HasSuffix(text, prefix) {
			scale = factor
		}
	}
	if scale > 1 {
		text = text[:len(text)-1]
	}
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if v *= scale; err != nil || !(v >= 0 && v <= math.MaxUint32) || math.Abs(v-math.Round(v)) > 1e-3 {
		n.Failf("%.40q, want a whole number of %s up to 4.2 G%s, such as %s", n.Text(), unit, unit, sample)
		return 0
	}
	return uint32(math.Round(v))
}

// scaled is the inverse of amount, to three digits.
func scaled(v float64, unit string) string {
	prefix := ""
	for _, next := range []string{"k", "M", "G"} {
		if v >= 999.5 {
			v, prefix = v/1000, next
		}
	}
	return fmt.Sprintf("%.3g %s%s", v, prefix, unit)
}
