package mib_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/lagrange/lagrange/internal/testenv"
	"github.com/lagrange/lagrange/pus"
	"github.com/lagrange/lagrange/pus/mib"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// folder makes tables of lines such as "pcf A|Voltage|||3|12".
func folder(text string) fstest.MapFS {
	files := fstest.MapFS{}
	for line := range strings.Lines(text) {
		table, row, ok := strings.Cut(strings.TrimSpace(line), " ")
		if !ok {
			continue
		}
		if files[table+".dat"] == nil {
			files[table+".dat"] = new(fstest.MapFile)
		}
		f := files[table+".dat"]
		f.Data = append(f.Data, strings.ReplaceAll(row, "|", "\t")+"\n"...)
	}
	return files
}

// Layouts for TM(3,25) from APID 1: SPID 1, fixed or with structure 1.
const (
	fixed    = "pid 3|25|1|0|0|1\n"
	variable = "pid 3|25|1|0|0|1|||1|16\n"
)

func compile(text string, cfg mib.Config) (db *mib.Database, err error) {
	if cfg.Tables, err = mib.Read(folder(text)); err != nil {
		return nil, err
	}
	cfg.Profile = profile()
	return mib.New(cfg)
}

func open(t require.TestingT, text string) *mib.Database {
	db, err := compile(text, mib.Config{Strict: true})
	require.NoError(t, err)
	return db
}

func profile() pus.Profile {
	p := pus.HerschelPlanck()
	p.WholeWords = false
	return p
}

func packet(t require.TestingT, subtype uint8, data []byte) []byte {
	b, err := profile().AppendTM(nil, pus.TM{APID: 1, Service: 3, Subtype: subtype, Data: data})
	require.NoError(t, err)
	return b
}

// show lists samples as NAME=value, with ? if not valid and ! before a limit.
func show(p *mib.Packet) string {
	var all []string
	for _, s := range p.Samples {
		text := fmt.Sprintf("%s=%v", s.Parameter.Name, s.Value)
		if !s.Valid {
			text += "?"
		}
		if s.Limit != mib.Unchecked {
			text += "!" + s.Limit.String()
		}
		all = append(all, text)
	}
	return strings.Join(all, " ")
}

func decode(t *testing.T, d *mib.Decoder, digits string) string {
	t.Helper()
	p, err := d.Decode(packet(t, 25, testenv.Hex(t, digits)))
	require.NoError(t, err)
	return show(p)
}
