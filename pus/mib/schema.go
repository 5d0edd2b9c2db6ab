package mib

import (
	"strconv"
	"strings"
)

// columnsOf lists the tables that this package knows, with their columns in file
// order and without the table's prefix. Later issues of the format only add
// columns at the end. A text column has its field length after a colon, as
// open-source loaders give it.
var columnsOf = map[string]string{
	"vdf":  "NAME:8 COMMENT:32 DOMAINID RELEASE ISSUE",
	"pid":  "TYPE STYPE APID PI1_VAL PI2_VAL SPID DESCR:64 UNIT:8 TPSD DFHSIZE TIME INTER VALID CHECK EVENT EVID:17",
	"pic":  "TYPE STYPE PI1_OFF PI1_WID PI2_OFF PI2_WID APID",
	"tpcf": "SPID NAME:12 SIZE",
	"plf":  "NAME:8 SPID OFFBY OFFBI NBOCC LGOCC TIME TDOCC",
	"vpd":  "TPSD POS NAME:8 GRPSIZE FIXREP CHOICE PIDREF DISDESC:16 WIDTH JUSTIFY NEWLINE DCHAR FORM OFFSET",
	"pcf": "NAME:8 DESCR:24 PID UNIT:4 PTC PFC WIDTH VALID:8 RELATED:8 CATEG NATUR CURTX:10 INTER USCON DECIM PARVAL:14 " +
		"SUBSYS:8 VALPAR SPTYPE CORR OBTID DARC ENDIAN",
	"cur":  "PNAME:8 POS RLCHK:8 VALPAR SELECT:10",
	"caf":  "NUMBR:10 DESCR:32 ENGFMT RAWFMT RADIX UNIT:4 NCURVE INTER",
	"cap":  "NUMBR:10 XVALS:14 YVALS:14",
	"txf":  "NUMBR:10 DESCR:32 RAWFMT NALIAS",
	"txp":  "NUMBR:10 FROM:14 TO:14 ALTXT:14",
	"mcf":  "IDENT:10 DESCR:32 POL1:14 POL2:14 POL3:14 POL4:14 POL5:14",
	"lgf":  "IDENT:10 DESCR:32 POL1:14 POL2:14 POL3:14 POL4:14 POL5:14",
	"ocf":  "NAME:8 NBCHCK NBOOL INTER CODIN",
	"ocp":  "NAME:8 POS TYPE LVALU:14 HVALU:14 RLCHK:8 VALPAR",
	"tcp":  "ID:8 DESC:24",
	"pcpc": "PNAME:8 DESC:24 CODE",
	"pcdf": "TCNAME:8 DESC:24 TYPE LEN BIT PNAME:8 VALUE:10 RADIX",
	"ccf": "CNAME:8 DESCR:24 DESCR2:64 CTYPE CRITICAL PKTID:8 TYPE STYPE APID NPARS PLAN EXEC ILSCOPE ILSTAGE " +
		"SUBSYS HIPRI MAPID DEFSET:8 RAPID ACK SUBSCHEDID",
	"cdf": "CNAME:8 ELTYPE DESCR:24 ELLEN BIT GRPSIZE PNAME:8 INTER VALUE:248 TMID:8",
	"cpc": "PNAME:8 DESCR:24 PTC PFC DISPFMT RADIX UNIT:4 CATEG PRFREF:10 CCAREF:10 PAFREF:10 INTER DEFVAL:248 CORR OBTID " +
		"DESCR2:256 ENDIAN",
	"cca": "NUMBR:10 DESCR:24 ENGFMT RAWFMT RADIX UNIT:4 NCURVE",
	"ccs": "NUMBR:10 XVALS:17 YVALS:17",
	"paf": "NUMBR:10 DESCR:24 RAWFMT NALIAS",
	"pas": "NUMBR:10 ALTXT:16 ALVAL:17",
	"prf": "NUMBR:10 DESCR:24 INTER DSPFMT RADIX NRANGE UNIT:4",
	"prv": "NUMBR:10 MINVAL:17 MAXVAL:17",
	"ptv": "CNAME:8 PARNAM:8 INTER VAL:17",
	"cvs": "ID TYPE SOURCE START INTERVAL SPID UNCERTAINTY",
	"cve": "CVSID PARNAM:8 INTER VAL:17 TOL:17 CHECK",
	"cvp": "TASK:8 TYPE CVSID",
}

// schema holds the names of each table's columns, and fieldLengths their lengths
// or 0.
var schema, fieldLengths = func() (map[string][]string, map[string][]int) {
	names, lengths := map[string][]string{}, map[string][]int{}
	for table, columns := range columnsOf {
		for _, column := range strings.Fields(columns) {
			name, length, _ := strings.Cut(column, ":")
			n, _ := strconv.Atoi(length) // 0 without one
			names[table], lengths[table] = append(names[table], name), append(lengths[table], n)
		}
	}
	return names, lengths
}()
