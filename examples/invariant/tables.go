package invariant

import (
	"time"

	"github.com/lagrange/lagrange/examples/spacecraft"
	"github.com/lagrange/lagrange/obcp"
)

// table is what TN-1072 says of one procedure.
type table struct {
	timeout time.Duration
	// defaults are those of its parameters, and side is the number of the one that
	// chooses a side, if any.
	defaults []uint64
	side     int
	// steps is a regular expression over the words that [Checker.word] gives its steps.
	// $1 is its first parameter, and <a|b> depends on the side.
	steps string
}

// Steps that recur. An event with a star stands for both sides of a unit.
const (
	holdSPIRE = " ( stop:1107 )? hold:$1,$2 "
	cutSPIRE  = " rt12- rt13- off:51 off:52 wait:2 off:11 off:12 "

	pacsEntries = "4*,6*,D*,19*,99,AC,BA"
	pacsRearmed = " arm:4*,D*,19*,99,AC,BA "
	isolatePACS = " hold:$1 bar:PACS "
	preparePACS = " ( stop:120A )? disarm:" + pacsEntries + " ( stop:120A )? " + isolatePACS
	cutPACS     = " rt14- rt15- off:35 off:36 off:27 off:28 off:65 off:69 off:41 off:42 cold:309 cold:30A cold:30B "
	pacsOff     = " PACS:18.24 ( PACS:103.33 ){20} wait:1 ( PACS:103.33 ){3} raise:2001 ( PACS:103.33 ){2} wait:2 " + cutPACS + " raise:2000 "
	pacsOn      = ` rt<14|15>+ on:<41|42> wait:12 wait:3 PACS:112.3 wait:3 rt<14|15> ( PACS:6.9 ){2}
		on:<65|69> wait:15 wait:3 PACS:100.11 PACS:18.19 wait:4 PACS:6.5 wait:1 ( PACS:103.101 wait:2 ){2} wait:4
		PACS:18.21 wait:10 PACS:18.19 wait:3
		on:<27|28> wait:10 wait:3 PACS:103.89 wait:4 PACS:103.33 wait:6
		on:<35|36> wait:15 wait:3 PACS:100.11 wait:4 PACS:18.19 wait:10 ( PACS:18.19 wait:4 ){2}
		( PACS:102.101 wait:2 ){3} ( PACS:101.101 wait:2 ){2} PACS:101.101 wait:4
		PACS:18.21 wait:3 PACS:18.19 wait:4 PACS:18.21 wait:3 PACS:18.19 wait:5
		PACS:102.16 wait:1 PACS:101.16 wait:2 PACS:103.87 wait:1 PACS:103.86 wait:2 PACS:103.95 wait:1
		raise:2002 ( PACS:100.6 ){12} warm:309 warm:30A warm:30B `

	restartHFI = " rt16- rt17- off:<29|30> wait:60 rt<16|17>+ on:<29|30> wait:60 rt<16|17> "
	checkREBA  = " rt18 rt19 wait:58 wait:2 "
)

// checkLFI is LFI_CHECK_REBA_TM.
const checkLFI obcp.ID = 0x2205

const tenMinutes = 600 * time.Second

// tables holds TN-1072 §4 and §5, in the readings of docs/herschel-planck. It is only read.
var tables = map[spacecraft.Mission]map[obcp.ID]table{
	spacecraft.Herschel: {
		0x0001: {30 * time.Second, nil, 0, "( start:1105 start:1208 start:130E )?"},
		0x1102: {tenMinutes, []uint64{370, 100}, 0, "( stop:1107 )? disarm:C000*,C110*" + holdSPIRE + "off:51 off:52 raise:1000 arm:C000*"},
		0x1103: {tenMinutes, []uint64{370, 100}, 0, "( stop:1107 )? disarm:98,AB,C010*,C110*" + holdSPIRE + cutSPIRE + "raise:1001 arm:98,AB,C010*"},
		0x1104: {tenMinutes, []uint64{370, 100}, 0, "( stop:1107 )? disarm:B9,C110*" + holdSPIRE +
			"SPIRE:2.3 SPIRE:3.3 SPIRE:4.3 SPIRE:5.3 wait:2 SPIRE:2.2 wait:5" + cutSPIRE + "raise:1002 arm:B9"},
		0x1105: {tenMinutes, []uint64{370, 100}, 0, "( stop:1107 )? disarm:C110*" + holdSPIRE + "SPIRE:2.2"},
		0x1106: {tenMinutes, []uint64{370, 100}, 0, "disarm:C100* hold:$1,$2 raise:1003 arm:C100*"},
		0x1107: {tenMinutes, []uint64{100}, 0, "disarm:C110* release:$1 raise:1004 arm:C110*"},
		0x1208: {tenMinutes, []uint64{90}, 0, "disarm:" + pacsEntries + isolatePACS + "PACS:18.24 await:10 ( start:120B | start:120C | arm:" + pacsEntries + " )"},
		0x1209: {tenMinutes, []uint64{90}, 0, "disarm:5*" + isolatePACS + "PACS:18.24 wait:10 off:27 off:28 cold:309 arm:5*"},
		0x120A: {1500 * time.Second, []uint64{90, 0}, 2, "disarm:6*" + isolatePACS + pacsOff + "wait:240" + pacsOn + "arm:6*"},
		0x120B: {tenMinutes, []uint64{90}, 0, preparePACS + cutPACS + pacsRearmed},
		0x120C: {tenMinutes, []uint64{90}, 0, preparePACS + pacsOff + pacsRearmed},
		0x130D: {tenMinutes, []uint64{70, 0}, 2, `disarm:97,AA,B8 hold:$1 rt10 rt11 HIFI:17.0 HIFI:16.3 raise:3001 wait:20
			( arm:97,AA,B8 release:$1 | rt10- rt11- raise:3000 off:43 off:44 off:63 off:67 off:53 off:54 off:64 off:68
			cold:30C cold:30D cold:30E cold:30F cold:310 cold:311 cold:312 cold:313 cold:314 cold:315 arm:97,AA,B8 )`},
		0x130E: {tenMinutes, []uint64{70}, 0, "hold:$1 HIFI:12.26"},
	},
	spacecraft.Planck: {
		0x0001: {30 * time.Second, nil, 0, ""},
		0x2102: {tenMinutes, []uint64{70}, 0, `stop:2103 disarm:9A,BB stop:2103 hold:$1 HFI:160.2 HFI:0.17 wait:60 HFI:128.3 wait:180 rt16- rt17-
			off:39 off:40 off:41 off:42 off:43 off:44 off:59 off:60 off:61 off:62 cold:307 cold:309 wait:2 off:37 off:38 cold:308 wait:2
			off:36 wait:2 off:29 off:30 cold:304 cold:305 wait:2 off:11 off:12 cold:306 cold:30A arm:9A`},
		0x2103: {1200 * time.Second, []uint64{70, 0, 2}, 2, "disarm:BB hold:$1 ( (" + restartHFI + "wait:60 ){$3} rt16- rt17- off:<29|30> cold:304 cold:305 | (" +
			restartHFI + "wait:60 ){0,$3}" + restartHFI + "release:$1 ) arm:BB"},
		0x2204: {tenMinutes, []uint64{90, 80}, 0, "disarm:5105 hold:$1,$2 off:51 off:52 arm:5105"},
		checkLFI: {1200 * time.Second, []uint64{90, 80}, 0, "disarm:BC hold:$1,$2 ( (" + checkREBA + "await:5 heard ){10} raise:2000 | (" +
			checkREBA + "await:5 heard ){0,9}" + checkREBA + "( rt18- rt19- raise:2001 | await:5 raise:2000 ) ) off:51 off:52 arm:BC"},
		0x2306: {tenMinutes, []uint64{100, 370}, 0, "disarm:1*,2*,9* hold:$1,$2 off:67 off:63 arm:1*,2*,9*"},
		0x2307: {tenMinutes, []uint64{0}, 1, "disarm:3* on:<67|63> arm:3*"},
		0x2308: {tenMinutes, []uint64{100, 370}, 0, "disarm:3*,B*,9C,AF,BD stop:2307 hold:$1,$2 rt20- rt21- off:67 off:63 off:54 off:53 arm:B*,9C,AF,BD"},
	},
}

// entries gives the procedure that each event starts: the bus's in either autonomy, and
// an instrument's only in AFO (TN-1072 §3.1.1, §3.1.2.1). It is only read.
var entries = map[string]map[uint16]obcp.ID{
	"SPIRE": {0xC000: 0x1102, 0xC010: 0x1103, 0xC100: 0x1106, 0xC110: 0x1107, 152: 0x1103, 171: 0x1103, 185: 0x1104},
	"PACS":  {4: 0x1208, 5: 0x1209, 6: 0x120A, 13: 0x120B, 25: 0x120C, 153: 0x120B, 172: 0x120B, 186: 0x120B},
	"HIFI":  {151: 0x130D, 170: 0x130D, 184: 0x130D},
	"HFI":   {154: 0x2102, 187: 0x2103},
	"LFI":   {0x5105: 0x2204, 188: checkLFI},
	cooler:  {1: 0x2306, 2: 0x2306, 9: 0x2306, 3: 0x2307, 11: 0x2308, 156: 0x2308, 175: 0x2308, 189: 0x2308},
}
