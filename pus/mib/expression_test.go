package mib_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/pus/mib"
)

const withExpression = fixed + `pcf A||||3|4||||N|R|1
	pcf OFF||||3|4||A
	pcf X||||5|2||||N|D
	plf A|1|16|0
	plf OFF|1|16|0
	mcf 1|Half|0|0.5`

func evaluate(t *testing.T, text string) (string, []mib.Problem) {
	files := folder(withExpression)
	files["synthetic/X"] = &fstest.MapFile{Data: []byte(text)}
	tables, err := mib.Read(files)
	if err != nil {
		return "", nil
	}
	db, err := mib.New(mib.Config{Tables: tables, Profile: profile()})
	require.NoError(t, err)
	_, x, _ := strings.Cut(decode(t, db.NewDecoder(), "06"), "X=")
	return x, db.Problems()
}

func TestExpressions(t *testing.T) {
	for text, want := range map[string]string{
		"A.raw - 1 - 2 * A.eng":                                              "-1",
		"# note\r\nreturn (A.raw >> 1) and 1;\r\n":                           "1",
		"A.raw / 4.0 + abs(-A.eng)":                                          "4.5",
		"A.raw >= 6 land A.eng <> 3 land 1;":                                 "0",
		"lnot (A.raw < 6) lor 0":                                             "1",
		"(A.raw xor 3) or (1 << 4)":                                          "21",
		"if A.raw == 6 then return 1e3; else return OFF.raw; endif;":         "1000",
		"if A.raw == 7 then 1; else if OFF.raw then 2; else 3; endif; endif": "****?",
	} {
		got, problems := evaluate(t, text)
		assert.Equal(t, want, got, text)
		assert.Empty(t, problems, text)
	}
}

func TestExpressionsThatToolsMayReadDifferentlyAreReported(t *testing.T) {
	for text, want := range map[string]string{
		"A + 1":                   `found "A", want a decimal number, NAME.raw or NAME.eng`,
		"A.raw / 4":               "want a real number on one side",
		"A.raw and 1 == 1":        `found "==", want the end`,
		"A.raw land 1 lor 0":      `found "lor"`,
		"A.raw + 010":             `found "010"`,
		"if A.raw then 1; endif;": "want else",
		"A.raw + B.raw":           `unknown parameter "B"`,
		"7":                       "want a parameter",
		strings.Repeat("(", 1e4):  "want less nesting",
	} {
		got, problems := evaluate(t, text)
		assert.Empty(t, got)
		require.Len(t, problems, 1, text)
		assert.ErrorContains(t, problems[0], want)
	}
}

func FuzzExpression(f *testing.F) {
	f.Add("if A.raw == 6 land lnot OFF.eng then return (X.raw << 3) xor 1; else -A.eng / 2; endif;")
	f.Fuzz(func(t *testing.T, text string) { evaluate(t, text) })
}

func TestFittedTablesKeepToTheFormatAndDecodeAlike(t *testing.T) {
	tables, err := mib.Read(folder(fixed + `pcf battery_voltage_1|Cell|||3|4||||N|R|1
		pcf heater state||||3|4||||S|R|2
		pcf twice_as_much||||5|2||||N|D
		plf battery_voltage_1|1|16|0
		plf heater state|1|17|0
		mcf 1||0|-0.33333333333333331
		txf 2
		txp 2|0|0|SWITCHED OFF BY GROUND
		txp 2|1|1|SWITCHED OFF BY GRAUND
		ocf heater state|1|1|C|A
		ocp heater state|1|H|SWITCHED OFF BY GROUND`))
	require.NoError(t, err)
	require.NoError(t, tables.AddExpression("twice_as_much", "2 * battery_voltage_1.raw"))
	assert.ErrorIs(t, tables.AddExpression("../up", "1"), mib.ErrTable)
	tables.FitOnWrite = true
	dir := t.TempDir()
	require.NoError(t, tables.Write(dir))
	assert.Equal(t, "battery_voltage_1", tables.Rows("pcf")[0]["NAME"], "only the files are fitted")
	assert.FileExists(t, filepath.Join(dir, "cvs.dat"))

	back, err := mib.Read(os.DirFS(dir))
	require.NoError(t, err)
	db, err := mib.New(mib.Config{Tables: back, Profile: profile(), Strict: true})
	require.NoError(t, err)
	for i, name := range []string{"battery_voltage_1", "heater state", "twice_as_much"} {
		assert.Regexp(t, `^[A-Z]{4}\w{4}$`, db.Parameters()[i].Name)
		assert.Equal(t, name, db.Parameters()[i].Description)
	}
	d := db.NewDecoder()
	assert.Regexp(t, `^\w+=-0.33333333333 \w+=SWT OFF BY GRN!ok \w+=2$`, decode(t, d, "01 00"))
	assert.Regexp(t, `=[A-Z ]{1,12}\.2!hard`, decode(t, d, "01 01"))
}
