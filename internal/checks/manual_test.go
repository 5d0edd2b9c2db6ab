package checks

import (
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/internal/tutorial"
)

var fenced = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

// blocks returns a page's fenced blocks of one kind.
func blocks(t *testing.T, page, kind string) (texts []string) {
	for _, b := range fenced.FindAllStringSubmatch(read(t, page), -1) {
		if b[1] == kind {
			texts = append(texts, b[2])
		}
	}
	require.NotEmpty(t, texts, page)
	return texts
}

func TestEveryPageIsListed(t *testing.T) {
	for index, pages := range map[string]string{"README.md": "docs/*.md", "docs/herschel-planck/README.md": "docs/*/*.md"} {
		for _, page := range glob(t, pages) {
			listed := strings.Contains(read(t, index), "]("+strings.TrimPrefix(page, path.Dir(index)+"/")+") |")
			assert.True(t, listed || page == index, "%s does not list %s", index, page)
		}
	}
}

// anchors returns the names that GitHub gives to a page's headings.
func anchors(page string) (names []string) {
	dropped := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)$`).FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		names = append(names, strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return names
}

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	for _, page := range slices.Concat(glob(t, "README.md"), glob(t, "docs/*.md"), glob(t, "docs/*/*.md")) {
		for _, l := range link.FindAllStringSubmatch(read(t, page), -1) {
			target := page
			if l[1] != "" {
				target = path.Join(path.Dir(page), l[1])
			}
			_, err := os.Stat(filepath.Join(testenv.Root(t), target))
			if assert.NoError(t, err, page) && l[2] != "" {
				assert.Contains(t, anchors(read(t, target)), l[2], "%s links to %s", page, target)
			}
		}
	}
}

func TestTheGeneralPagesStayShort(t *testing.T) {
	words := 0
	for _, page := range glob(t, "docs/*.md") {
		words += len(strings.Fields(read(t, page)))
	}
	assert.Less(t, words, 20_000, "reference detail belongs in the godoc")
}

func TestQuotedGoIsCompiled(t *testing.T) {
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	for page, source := range map[string]string{
		"README.md":                          "examples/smallsat/main.go",
		"docs/herschel-planck/spacecraft.md": "examples/spacecraft/example_test.go",
	} {
		for _, code := range blocks(t, page, "go") {
			for part := range strings.SplitSeq(code, "// ...") {
				assert.True(t, strings.Contains(squeeze(read(t, source)), squeeze(part)), "%s quotes what %s lacks: %s", page, source, part)
			}
		}
	}
}

func TestTheREADMEsStoriesAreWhatTheProgramsTell(t *testing.T) {
	programs, excerpts := []string{"./examples/mission", "./examples/smallsat"}, blocks(t, "README.md", "text")
	require.Len(t, excerpts, len(programs))
	for i, program := range programs {
		assert.Contains(t, read(t, "README.md"), "    go run "+program+"\n")
		run := exec.Command("go", "run", program)
		run.Dir = testenv.Root(t)
		out, err := run.CombinedOutput()
		require.NoError(t, err, "%s", out)
		assert.Empty(t, tutorial.Missing(excerpts[i], string(out)), "%s prints:\n%s", program, out)
	}
}

func TestTheREADMEExplainsEachAcronymWhereItFirstStands(t *testing.T) {
	readme := regexp.MustCompile(`\]\([^)]*\)`).ReplaceAllString(read(t, "README.md"), "]")
	for _, word := range regexp.MustCompile(`\b[A-Z]{2,}\b`).FindAllString(readme, -1) {
		explained := strings.Index(readme, word) == strings.Index(readme, "("+word+")")+1
		assert.True(t, explained || word == "MIT", word) // that is the licence's name
	}
}
