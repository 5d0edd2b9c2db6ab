package browser

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var picture = flag.String("picture", "", "save the README's picture in this `file`")

// tab is a browser, and a server on loopback for the reports that it opens.
type tab struct {
	ctx          context.Context
	mission, dir string
	url          string

	lock     sync.Mutex
	requests []string
}

func start(t *testing.T) *tab {
	chromium, err := exec.LookPath("chromium")
	if err != nil {
		t.Skip("chromium is not on PATH")
	}
	b := &tab{dir: t.TempDir(), mission: filepath.Join(t.TempDir(), "mission.exe")}
	out, err := exec.Command("go", "build", "-C", "../..", "-o", b.mission, "./examples/mission").CombinedOutput()
	require.NoError(t, err, "%s", out)

	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		b.lock.Lock()
		b.requests = append(b.requests, r.URL.Path)
		b.lock.Unlock()
		http.FileServer(http.Dir(b.dir)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	b.url = server.URL

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(chromium), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	b.ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return b
}

// open runs mission, which must exit with code, and loads its report.
func (b *tab) open(t *testing.T, name string, code int, args ...string) {
	command := exec.Command(b.mission, append(args, "-out", filepath.Join(b.dir, name))...)
	out, _ := command.CombinedOutput()
	require.Equal(t, code, command.ProcessState.ExitCode(), "%s", out)
	require.NoError(t, chromedp.Do(b.ctx, chromedp.Navigate(b.url+"/"+name+"/report.html")))
}

func (b *tab) screen(t *testing.T, width int64, scheme string) {
	require.NoError(t, chromedp.Do(b.ctx, chromedp.EmulateViewport(width, 800)))
	_, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
	})
	require.NoError(t, err)
}

func eval[T any](t *testing.T, b *tab, script string) T {
	v, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script))
	require.NoError(t, err, script)
	return v
}

// each evaluates an expression in e for each element that the selector finds.
func each[T any](t *testing.T, b *tab, selector, expression string) []T {
	return eval[[]T](t, b, fmt.Sprintf("[...document.querySelectorAll(%q)].map(e => %s)", selector, expression))
}

func (b *tab) texts(t *testing.T, selector string) []string {
	return each[string](t, b, selector, "e.textContent")
}

// contrast is WCAG's ratio between an element's text and the card or page behind it.
const contrast = `(() => {
	const luminance = colour => colour.match(/[\d.]+/g).slice(0, 3).map(v => v / 255)
		.map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)
		.reduce((sum, v, i) => sum + v * [0.2126, 0.7152, 0.0722][i], 0.05);
	const ink = luminance(getComputedStyle(e).color);
	const paper = luminance(getComputedStyle(e.closest(".card, body")).backgroundColor);
	return Math.max(ink, paper) / Math.min(ink, paper);
})()`

// share is where an element starts, as a share of its parent's width.
const share = `(e.getBoundingClientRect().left - e.parentNode.getBoundingClientRect().left) / e.parentNode.getBoundingClientRect().width`

func TestReport(t *testing.T) {
	b := start(t)

	t.Run("the default scenario", func(t *testing.T) {
		b.open(t, "day", 0)
		b.screen(t, 1100, "light")
		assert.Equal(t, []string{"6 of 6 expectations met"}, b.texts(t, "#verdict h2"))
		assert.Len(t, b.texts(t, "#faults > .chain"), 3)
		stages := b.texts(t, "#fault-2 .stages > div")
		require.Len(t, stages, 4)
		for i, want := range []string{"0x5105", "start LFI_RAA_OFF", "switch off LCL 51", "now off: LCL 51"} {
			assert.Contains(t, stages[i], want)
		}
		assert.Subset(t, b.texts(t, ".lane .name"), []string{"Mode", "Autonomy", "Bus", "SCE", "LFI_RAA_OFF", "LCL 51 LFI DAE nominal"})

		// Bus A dies after 1 h 45 min of the 4 h: lanes and plots must agree on where that is.
		assert.InDeltaSlice(t, []float64{1.75 / 4}, each[float64](t, b, `i[title^="B,"]`, share), 0.002)
		bar := each[float64](t, b, `i[title^="B,"]`, "e.getBoundingClientRect().left")[0]
		assert.InDelta(t, bar, each[float64](t, b, ".plot .fault", "e.getBoundingClientRect().left")[0], 1.5)

		drawn := each[float64](t, b, ".plot path", "e.getBoundingClientRect().width / e.closest('.plot').getBoundingClientRect().width")
		assert.InDeltaSlice(t, slices.Repeat([]float64{1}, 6+2+2+2+1), drawn, 0.02, "the beds, the cold end and its close-up, the pressures and the power")
		if *picture != "" {
			b.savePicture(t)
		}
	})

	t.Run("zoom and the cursor", func(t *testing.T) {
		b.open(t, "zoom", 0)
		b.screen(t, 1100, "light")
		point := func(kind string, share float64) {
			eval[bool](t, b, fmt.Sprintf(`(e => (box => e.dispatchEvent(new PointerEvent(%q,
				{bubbles: true, clientX: box.left + box.width * %v})))(e.getBoundingClientRect()))(document.querySelector(".plot"))`, kind, share))
		}
		// From 1 h 30 min to 2 h, in the middle of which bus A dies.
		point("pointerdown", 1.5/4)
		point("pointerup", 2.0/4)
		assert.InDeltaSlice(t, []float64{0.5}, each[float64](t, b, `i[title^="B,"]`, share), 0.02)
		assert.Contains(t, b.texts(t, ".axis span"), "01:45:00")

		point("pointermove", 0.75)
		readout := b.texts(t, "#readout")[0]
		require.Regexp(t, `^01:5[23]:\d\d · Mode nominal · Autonomy AFO · Bus B`, readout)
		at, err := time.Parse(time.TimeOnly, readout[:8])
		require.NoError(t, err)
		series, err := os.ReadFile(filepath.Join(b.dir, "zoom", "series.csv"))
		require.NoError(t, err)
		row := strings.Split(strings.Split(string(series), "\n")[1+at.Hour()*3600+at.Minute()*60+at.Second()], ",")
		want, err := strconv.ParseFloat(row[7], 64)
		require.NoError(t, err)
		assert.InDelta(t, want, each[float64](t, b, "figure:nth-of-type(2) li small", "Number(e.textContent)")[0], 0.02, "LVHX1")

		eval[bool](t, b, `document.querySelector("#reset").click(), true`)
		assert.InDeltaSlice(t, []float64{1.75 / 4}, each[float64](t, b, `i[title^="B,"]`, share), 0.002)
	})

	t.Run("light and dark, wide and narrow", func(t *testing.T) {
		b.open(t, "levels", 0, "failure-levels")
		eval[bool](t, b, `document.querySelectorAll("details").forEach(d => d.open = true), true`)
		var backgrounds []string
		for scheme, width := range map[string]int64{"light": 1400, "dark": 340} {
			b.screen(t, width, scheme)
			backgrounds = append(backgrounds, each[string](t, b, "body", "getComputedStyle(e).backgroundColor")...)
			assert.LessOrEqual(t, eval[int64](t, b, "document.documentElement.scrollWidth"), width, "no sideways scrolling")
			assert.GreaterOrEqual(t, slices.Min(each[float64](t, b, "h1, h2, h4, p, em, time, small, dd, .name", contrast)), 4.5, scheme)
		}
		assert.NotEqual(t, backgrounds[0], backgrounds[1])
	})

	t.Run("users' text stays text", func(t *testing.T) {
		hostile := `</title></style>"'><script>document.title='run'</script><img src=/leak onerror=alert(1)>{{.}}&amp;` + strings.Repeat("W", 300)
		quoted, err := json.Marshal(hostile)
		require.NoError(t, err)
		file := filepath.Join(t.TempDir(), "a&b'.yaml")
		require.NoError(t, os.WriteFile(file, fmt.Appendf(nil,
			"about: %s\nspacecraft: herschel\nduration: 5s\nsteps:\n- {at: 1s, say: %[1]s}\n- {at: 2s, expect: {bus: B}}", quoted), 0o666))
		b.open(t, "hostile", 1, file)
		b.screen(t, 340, "light")
		assert.Equal(t, []string{hostile, hostile}, b.texts(t, "#about, #story .note span"))
		assert.Equal(t, "a&b'.yaml: 1 of 1 expectation unmet", eval[string](t, b, "document.title"))
		assert.Equal(t, []string{"line 6", "bus is A, want B"}, b.texts(t, "#verdict .UNMET :is(em, span)"))
		assert.Empty(t, b.texts(t, "[src], [onerror]"))
		assert.Len(t, b.texts(t, "script"), 1, "the page's own")
		assert.LessOrEqual(t, eval[int](t, b, "document.documentElement.scrollWidth"), 340)
	})

	t.Run("nothing else is fetched", func(t *testing.T) {
		assert.Empty(t, b.texts(t, `[href]:not([href^="#"])`))
		b.lock.Lock()
		defer b.lock.Unlock()
		for _, path := range b.requests {
			assert.True(t, strings.HasSuffix(path, "/report.html"), path)
		}
	})
}

// savePicture takes the page from its top to the plot of the cold end.
func (b *tab) savePicture(t *testing.T) {
	shot, err := chromedp.Call(b.ctx, page.CaptureScreenshot, page.CaptureScreenshotParams{
		CaptureBeyondViewport: new(true),
		Clip: &page.Viewport{
			Width: eval[float64](t, b, "document.documentElement.clientWidth"), Scale: 1,
			Height: each[float64](t, b, "figure", "e.getBoundingClientRect().top")[2],
		},
	})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(*picture, shot.Data, 0o666))
}
