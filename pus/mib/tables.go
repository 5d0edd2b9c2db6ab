package mib

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/lagrange/lagrange/internal/output"
	"github.com/lagrange/lagrange/internal/suggest"
	"github.com/lagrange/lagrange/internal/textfile"
)

// Limits on what [Read] takes.
const (
	maxBytes   = 128 << 20 // all files together
	maxRows    = 4_000_000 // all tables together
	maxColumns = 64
)

const expressionDir = "synthetic"

var tableFile = regexp.MustCompile(`(?i)^[a-z]{3,4}\.dat$`)

// Tables is the text of a database. It also carries the tables that this
// package does not interpret, and the expression files of synthetic parameters,
// so that reading and writing loses no row. The zero Tables is empty and ready
// for [Tables.Add]. It is not safe for concurrent change.
type Tables struct {
	// FitOnWrite makes [Tables.Write] keep to what other tools require. It writes
	// every table that [Row] lists, even if empty, and keeps to the format's field
	// lengths: numbers are rounded to 14 characters, except a whole one that must
	// match exactly, and states and descriptions are abridged. A name of more than
	// eight letters, digits and underscores gives way to a code, and becomes the
	// description; a [Database] of those files still knows it. The tables in memory
	// do not change.
	FitOnWrite bool

	tables      map[string]*table // by lower-case name, without ".dat"
	expressions map[string]string // by file name, which is the parameter's
}

type table struct {
	name, file string
	columns    []string
	rows       []row
}

type row struct {
	table *table
	line  int
	cells []string // without empty ones at the end
}

// Row is one row of a table, by column. Columns are named without the table's
// prefix: "PTC" is PCF_PTC in pcf.dat. An absent column is empty. The tables and
// their columns, in file order:
//
//	vdf   NAME COMMENT DOMAINID RELEASE ISSUE
//	pid   TYPE STYPE APID PI1_VAL PI2_VAL SPID DESCR UNIT TPSD DFHSIZE TIME INTER VALID
//	      CHECK EVENT EVID
//	pic   TYPE STYPE PI1_OFF PI1_WID PI2_OFF PI2_WID APID
//	tpcf  SPID NAME SIZE
//	plf   NAME SPID OFFBY OFFBI NBOCC LGOCC TIME TDOCC
//	vpd   TPSD POS NAME GRPSIZE FIXREP CHOICE PIDREF DISDESC WIDTH JUSTIFY NEWLINE DCHAR
//	      FORM OFFSET
//	pcf   NAME DESCR PID UNIT PTC PFC WIDTH VALID RELATED CATEG NATUR CURTX INTER USCON
//	      DECIM PARVAL SUBSYS VALPAR SPTYPE CORR OBTID DARC ENDIAN
//	cur   PNAME POS RLCHK VALPAR SELECT
//	caf   NUMBR DESCR ENGFMT RAWFMT RADIX UNIT NCURVE INTER
//	cap   NUMBR XVALS YVALS
//	txf   NUMBR DESCR RAWFMT NALIAS
//	txp   NUMBR FROM TO ALTXT
//	mcf   IDENT DESCR POL1 POL2 POL3 POL4 POL5
//	lgf   IDENT DESCR POL1 POL2 POL3 POL4 POL5
//	ocf   NAME NBCHCK NBOOL INTER CODIN
//	ocp   NAME POS TYPE LVALU HVALU RLCHK VALPAR
//	tcp   ID DESC
//	pcpc  PNAME DESC CODE
//	pcdf  TCNAME DESC TYPE LEN BIT PNAME VALUE RADIX
//	ccf   CNAME DESCR DESCR2 CTYPE CRITICAL PKTID TYPE STYPE APID NPARS PLAN EXEC ILSCOPE
//	      ILSTAGE SUBSYS HIPRI MAPID DEFSET RAPID ACK SUBSCHEDID
//	cdf   CNAME ELTYPE DESCR ELLEN BIT GRPSIZE PNAME INTER VALUE TMID
//	cpc   PNAME DESCR PTC PFC DISPFMT RADIX UNIT CATEG PRFREF CCAREF PAFREF INTER DEFVAL
//	      CORR OBTID DESCR2 ENDIAN
//	cca   NUMBR DESCR ENGFMT RAWFMT RADIX UNIT NCURVE
//	ccs   NUMBR XVALS YVALS
//	paf   NUMBR DESCR RAWFMT NALIAS
//	pas   NUMBR ALTXT ALVAL
//	prf   NUMBR DESCR INTER DSPFMT RADIX NRANGE UNIT
//	prv   NUMBR MINVAL MAXVAL
//	ptv   CNAME PARNAM INTER VAL
//	cvs   ID TYPE SOURCE START INTERVAL SPID UNCERTAINTY
//	cve   CVSID PARNAM INTER VAL TOL CHECK
//	cvp   TASK TYPE CVSID
type Row map[string]string

func (r row) text(column string) string {
	if i := slices.Index(r.table.columns, column); i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r row) problem(format string, args ...any) Problem {
	return Problem{r.table.file, r.line, fmt.Sprintf(format, args...)}
}

func (t *Tables) open(name, file string) *table {
	if t.tables == nil {
		t.tables = map[string]*table{}
	}
	if t.tables[name] == nil {
		t.tables[name] = &table{name: name, file: file, columns: schema[name]}
	}
	return t.tables[name]
}

func (t *Tables) rows(name string) []row {
	if tb := t.tables[name]; tb != nil {
		return tb.rows
	}
	return nil
}

// Rows returns a copy of the rows of a table that this package interprets, such
// as "pcf".
func (t *Tables) Rows(table string) []Row {
	var rows []Row
	for _, r := range t.rows(table) {
		named := Row{}
		for _, column := range r.table.columns {
			if text := r.text(column); text != "" {
				named[column] = text
			}
		}
		rows = append(rows, named)
	}
	return rows
}

// Add appends a row to a table that this package interprets. It refuses an
// unknown table or column, and text that a table cannot hold.
func (t *Tables) Add(table string, r Row) error {
	columns := schema[table]
	if columns == nil {
		return fmt.Errorf("mib: %w: %w", ErrTable, suggest.Unknown("table", table, slices.Sorted(maps.Keys(schema))))
	}
	cells := make([]string, len(columns))
	for _, column := range slices.Sorted(maps.Keys(r)) {
		i := slices.Index(columns, column)
		if i < 0 {
			return fmt.Errorf("mib: %w: %s: %w", ErrTable, table, suggest.Unknown("column", column, columns))
		}
		if strings.ContainsAny(r[column], "\t\r\n\x00") {
			return fmt.Errorf("mib: %w: %s: %s %.40q holds a tab, a line end or a zero byte", ErrTable, table, column, r[column])
		}
		cells[i] = strings.TrimSpace(r[column])
	}
	if cells[0] == "" {
		return fmt.Errorf("mib: %w: %s: %s is empty", ErrTable, table, columns[0])
	}
	tb, line := t.open(table, table+".dat"), 1
	if len(tb.rows) > 0 {
		line += tb.rows[len(tb.rows)-1].line
	}
	tb.rows = append(tb.rows, row{tb, line, trimEmpty(cells)})
	return nil
}

func trimEmpty(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// Read reads the tables at the top of a folder, and the expression files in its
// subfolder "synthetic". File names may be in either case, and the text in
// UTF-8, UTF-16 or Latin-1 with any line ends. Rows may lack their last
// columns. Blank lines, lines that start with # and a row of column names are
// skipped. The limit is 128 MiB and four million rows in all.
func Read(folder fs.FS) (*Tables, error) {
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return nil, fmt.Errorf("mib: %w", err)
	}
	r := reader{folder: folder, bytesLeft: maxBytes, rowsLeft: maxRows}
	for _, e := range entries {
		switch {
		case tableFile.MatchString(e.Name()):
			err = r.table(e.Name())
		case e.IsDir() && strings.EqualFold(e.Name(), expressionDir):
			err = r.expressions(e.Name())
		}
		if err != nil {
			return nil, fmt.Errorf("mib: %w: %w", ErrTable, err)
		}
	}
	if len(r.tables.tables) == 0 {
		return nil, fmt.Errorf("mib: %w: the folder has no tables, such as pid.dat or ccf.dat", ErrTable)
	}
	return &r.tables, nil
}

type reader struct {
	folder              fs.FS
	tables              Tables
	bytesLeft, rowsLeft int
}

func (r *reader) text(file string) (string, error) {
	f, err := r.folder.Open(file)
	if err != nil {
		return "", err
	}
	defer f.Close()
	text, err := textfile.Read(f, maxBytes)
	if err != nil {
		return "", fmt.Errorf("%s: %w", file, err)
	}
	if r.bytesLeft -= len(text); r.bytesLeft < 0 {
		return "", fmt.Errorf("%s: the files come to more than %d bytes", file, maxBytes)
	}
	return text, nil
}

func (r *reader) expressions(dir string) error {
	entries, err := fs.ReadDir(r.folder, dir)
	r.tables.expressions = map[string]string{}
	for _, e := range entries {
		if err == nil && e.Type().IsRegular() && !strings.HasPrefix(e.Name(), ".") {
			r.tables.expressions[e.Name()], err = r.text(path.Join(dir, e.Name()))
		}
	}
	return err
}

func (r *reader) table(file string) error {
	tb := r.tables.open(strings.ToLower(strings.TrimSuffix(file, path.Ext(file))), file)
	if tb.file != file {
		return fmt.Errorf("%s and %s are the same table; remove one", tb.file, file)
	}
	text, err := r.text(file)
	if err != nil {
		return err
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if line = strings.TrimRight(line, " \t\n"); line == "" || line[0] == '#' {
			continue
		}
		at := row{table: tb, line: number}
		if n := strings.Count(line, "\t") + 1; n > maxColumns {
			return at.problem("%d columns, want at most %d", n, maxColumns)
		}
		at.cells = strings.Split(line, "\t")
		for i, cell := range at.cells {
			at.cells[i] = unquote(strings.TrimSpace(cell))
		}
		if at.cells = trimEmpty(at.cells); len(at.cells) == 0 || at.isHeading() {
			continue
		}
		if len(at.cells) == 1 && len(tb.columns) > 0 && tb.name != "vdf" && tb.name != "tcp" && strings.ContainsAny(line, ",;| ") {
			return at.problem("no tab in %.40q; columns must be separated by tabs", line)
		}
		if r.rowsLeft--; r.rowsLeft < 0 {
			return at.problem("the tables come to more than %d rows", maxRows)
		}
		tb.rows = append(tb.rows, at)
	}
	return nil
}

func (r row) isHeading() bool {
	if len(r.table.columns) == 0 || len(r.cells) < 2 {
		return false
	}
	for i, column := range r.table.columns[:2] {
		if !strings.EqualFold(r.cells[i], column) && !strings.EqualFold(r.cells[i], r.table.name+"_"+column) {
			return false
		}
	}
	return true
}

func isQuoted(cell string) bool { return len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' }

// unquote undoes what a spreadsheet does to a cell with a comma or a quote.
func unquote(cell string) string {
	if !isQuoted(cell) {
		return cell
	}
	return strings.TrimSpace(strings.ReplaceAll(cell[1:len(cell)-1], `""`, `"`))
}

// Write saves the tables in a folder, which it creates if need be, as UTF-8
// with every column present. It refuses a folder that already holds tables,
// since old and new ones would mix. After a failure it leaves none.
func (t *Tables) Write(dir string) error {
	entries, _ := os.ReadDir(dir) // a folder that cannot be used fails below
	for _, e := range entries {
		if tableFile.MatchString(e.Name()) {
			return fmt.Errorf("mib: %s: %w; choose a folder without tables", filepath.Join(dir, e.Name()), fs.ErrExist)
		}
	}
	if t.FitOnWrite {
		t = t.fitted()
	}
	files := map[string][]byte{}
	for name, tb := range t.tables {
		files[name+".dat"] = []byte(tb.String())
	}
	for name, text := range t.expressions {
		files[filepath.Join(expressionDir, name)] = []byte(text)
	}
	if err := output.WriteNew(dir, files); err != nil {
		return fmt.Errorf("mib: %w", err)
	}
	return nil
}

func (tb *table) String() string {
	width := len(tb.columns)
	for _, r := range tb.rows {
		width = max(width, len(r.cells))
	}
	var b strings.Builder
	for _, r := range tb.rows {
		for i, cell := range r.cells {
			if i > 0 {
				b.WriteByte('\t')
			}
			if isQuoted(cell) || i == 0 && strings.HasPrefix(cell, "#") {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			b.WriteString(cell)
		}
		b.WriteString(strings.Repeat("\t", width-len(r.cells)) + "\n")
	}
	return b.String()
}
