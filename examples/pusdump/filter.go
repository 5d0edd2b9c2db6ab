package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/lagrange/lagrange/pus"
)

// filter says which packets are shown. An empty list lets all through.
type filter struct {
	apids    []pus.APID
	services []serviceChoice
}

type serviceChoice struct {
	service, subtype uint8
	whole            bool // any subtype
}

// number reads decimal, or hexadecimal after 0x. A leading zero does not mean octal.
func number(text string, bits int) (uint64, error) {
	text = strings.ToLower(strings.TrimSpace(text))
	if digits, ok := strings.CutPrefix(text, "0x"); ok {
		return strconv.ParseUint(digits, 16, bits)
	}
	return strconv.ParseUint(text, 10, bits)
}

func (f *filter) addAPIDs(list string) error {
	for item := range strings.SplitSeq(list, ",") {
		apid, err := number(item, 11)
		if err != nil {
			return fmt.Errorf("%q is no APID, want 0 to 2047 or 0x000 to 0x7FF", item)
		}
		f.apids = append(f.apids, pus.APID(apid))
	}
	return nil
}

func (f *filter) addServices(list string) error {
	for item := range strings.SplitSeq(list, ",") {
		first, second, pair := strings.Cut(item, "/")
		service, err := number(first, 8)
		var subtype uint64
		if pair && err == nil {
			subtype, err = number(second, 8)
		}
		if err != nil {
			return fmt.Errorf("%q is no service, want one such as 3, or 3/25 with a subtype", item)
		}
		f.services = append(f.services, serviceChoice{uint8(service), uint8(subtype), !pair})
	}
	return nil
}

func (f *filter) showsAPID(apid pus.APID) bool {
	return f.apids == nil || slices.Contains(f.apids, apid)
}

func (f *filter) showsService(service, subtype uint8) bool {
	return f.services == nil || slices.ContainsFunc(f.services, func(c serviceChoice) bool {
		return c.service == service && (c.whole || c.subtype == subtype)
	})
}

func (f *filter) shows(p *pus.Packet) bool {
	// Every PUS header has them in its second and third byte.
	const service, subtype = pus.HeaderSize + 1, pus.HeaderSize + 2
	return f.showsAPID(p.APID) && (f.services == nil ||
		p.Secondary && len(p.Bytes) > subtype && f.showsService(p.Bytes[service], p.Bytes[subtype]))
}
