// Package instrument names the commands that the procedures send to the instruments.
package instrument

import (
	"fmt"
	"strings"

	"github.com/lagrange/lagrange/obcp/herschel"
	"github.com/lagrange/lagrange/obcp/planck"
	"github.com/lagrange/lagrange/pus"
)

// instrumentCommands knows the procedures' commands by their type and the start of
// their data, in hexadecimal. The first that matches counts.
var instrumentCommands = map[pus.APID][]struct{ start, name string }{
	herschel.APIDSPIRE: {
		{"8,4 02020000003C", "make the DRCU safe"}, {"8,4 02020000003D", "go to standby"},
		{"8,4 0203", "halt VM"}, {"8,4 0303", "halt VM1"}, {"8,4 0403", "halt VM2"}, {"8,4 0503", "halt VM3"},
	},
	herschel.APIDHIFI: {{"8,4 1100", "go to safe mode"}, {"8,4 1003", "reset"}, {"8,4 0C1A", "go to standby"}},
	herschel.APIDPACS: {
		{"18,3 0018", "enter safe mode"}, {"18,3 0013", "establish a link"}, {"18,3 0015", "start a part's software"},
		{"6,5 ", "dump memory"}, {"6,9 ", "check memory"},
		{"8,4 640B", "reset the links"}, {"8,4 6406", "set an autonomy function"},
		{"8,4 6565", "load the blue SPU"}, {"8,4 6665", "load the red SPU"}, {"8,4 6765", "load the DMC"},
		{"8,4 6510", "connect the blue SPU to the DMC"}, {"8,4 6610", "connect the red SPU to the DMC"},
		{"8,4 6757", "connect the DMC to the blue SPU"}, {"8,4 6756", "connect the DMC to the red SPU"},
		{"8,4 6759", "reset the DMC's second link chip"}, {"8,4 675F", "switch the temperature sensors on"},
		{"8,4 67210001070000FF", "reset the temperature probes"}, {"8,4 6721000107000000", "switch the temperature probes off"},
		{"8,4 672100010A000000", "switch all bolometer groups off"}, {"8,4 6721000100", "set a bolometer bias"},
	},
	planck.APIDHFI: {
		{"8,4 A002", "inhibit the autonomous functions"}, {"8,4 0011", "go to standby, with the 4 K cooler freewheeling"},
		{"8,4 8003", "put the 4 K cooler in standby"},
	},
}

// Command says, in the imperative, what a command to an instrument does, if it is of a kind that
// the missions' procedures send.
func Command(tc pus.TC) (string, bool) {
	text := fmt.Sprintf("%d,%d %X", tc.Service, tc.Subtype, tc.Data)
	for _, c := range instrumentCommands[tc.APID] {
		if strings.HasPrefix(text, c.start) {
			return c.name, true
		}
	}
	return "", false
}
