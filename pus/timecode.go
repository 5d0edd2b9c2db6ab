package pus

import (
	"fmt"
	"strings"
)

// A TimeCode is the way a mission writes a time: one of the two binary codes of
// CCSDS 301.0-B, which we know second-hand. Widths are in bytes.
//
//	CUC, unsegmented:   [P-field] | seconds Coarse | binary fraction Fine
//	CDS, day-segmented: [P-field] | days Coarse | milliseconds of the day 4 | Fine
//
// The zero TimeCode writes a [Time] as it is: CUC of 4+2 bytes from 1958 TAI,
// with no P-field. TimeCodes can be compared with ==.
type TimeCode struct {
	// CDS selects the day-segmented code. It is UTC, whatever the Epoch says of
	// leap seconds: a day that has one is 1,000 milliseconds longer.
	CDS bool
	// PField says that each time starts with the byte or two that describe it.
	PField bool
	// Coarse is 1 to 7 in CUC, and 2 or 3 in CDS. Fine is 0 to 10 in CUC; in CDS
	// it is 0, 2 for microseconds or 4 for picoseconds. If both are zero, CUC
	// is 4+2 and CDS is 2+0.
	Coarse, Fine uint8
	Epoch        Epoch
}

// ErrTimeCode reports bytes that are not a time in the expected code, or a time
// that the code cannot hold. It is also an [ErrData].
var ErrTimeCode = NewError(CodeData, "bad time")

// ParseTimeCode reads the name of a code: cuc4+2, cuc2+0 and so on for the two
// widths of CUC; cds, or cds2+2 and so on for other widths than 2+0. The prefix
// p- adds a P-field. An epoch may follow, after @ and as [ParseEpoch] reads it:
// p-cuc4+3@2000-01-01.
func ParseTimeCode(text string) (c TimeCode, err error) {
	name, epoch, hasEpoch := strings.Cut(strings.ToLower(strings.TrimSpace(text)), "@")
	name, c.PField = strings.CutPrefix(name, "p-")
	if name == "cds" {
		name = "cds2+0"
	}
	c.CDS = strings.HasPrefix(name, "cds")
	_, err = fmt.Sscanf(name, c.family()+"%d+%d", &c.Coarse, &c.Fine)
	if err != nil || c.Coarse == 0 || name != fmt.Sprintf("%s%d+%d", c.family(), c.Coarse, c.Fine) {
		return TimeCode{}, fmt.Errorf("pus: %w: time code %q, want one such as cuc4+2, cuc2+0 or cds, or p-cuc4+3 or p-cds with a P-field", ErrConfig, text)
	}
	if hasEpoch {
		if c.Epoch, err = ParseEpoch(epoch); err != nil {
			return TimeCode{}, err
		}
	}
	if err := c.Validate(); err != nil {
		return TimeCode{}, err
	}
	return c, nil
}

// String gives the code as [ParseTimeCode] reads it.
func (c TimeCode) String() string {
	name := c.family()
	if coarse, fine := c.Widths(); !c.CDS || coarse != 2 || fine != 0 {
		name += fmt.Sprintf("%d+%d", coarse, fine)
	}
	if c.PField {
		name = "p-" + name
	}
	if c.Epoch != (Epoch{}) {
		name += "@" + c.Epoch.String()
	}
	return name
}

// MarshalText gives the code as [ParseTimeCode] reads it. The zero TimeCode is
// empty, so that it stays zero.
func (c TimeCode) MarshalText() ([]byte, error) {
	if c == (TimeCode{}) {
		return nil, nil
	}
	return []byte(c.String()), nil
}

// UnmarshalText is [ParseTimeCode], and reads empty text as the zero TimeCode.
func (c *TimeCode) UnmarshalText(text []byte) (err error) {
	var parsed TimeCode
	if len(text) > 0 {
		if parsed, err = ParseTimeCode(string(text)); err != nil {
			return err
		}
	}
	*c = parsed
	return nil
}

// isSet is a quick c != TimeCode{}.
func (c *TimeCode) isSet() bool {
	return c.Coarse|c.Fine|uint8(c.Epoch.kind) != 0 || c.CDS || c.PField
}

func (c TimeCode) family() string {
	if c.CDS {
		return "cds"
	}
	return "cuc"
}

// Validate returns an error that wraps [ErrConfig] if a field is out of range.
func (c TimeCode) Validate() error {
	switch coarse, fine := c.Widths(); {
	case c.CDS && (coarse < 2 || coarse > 3 || fine > 4 || fine%2 != 0):
		return fmt.Errorf("pus: %w: CDS of %d+%d bytes, want 2 or 3 of days and 0, 2 or 4 below the millisecond", ErrConfig, coarse, fine)
	case coarse < 1 || coarse > 7 || fine > 10:
		return fmt.Errorf("pus: %w: CUC of %d+%d bytes, want 1 to 7 of seconds and 0 to 10 of fraction", ErrConfig, coarse, fine)
	}
	return c.Epoch.validate()
}

// Widths returns Coarse and Fine, or their defaults if both are zero.
func (c TimeCode) Widths() (coarse, fine int) {
	switch {
	case c.Coarse != 0 || c.Fine != 0:
		return int(c.Coarse), int(c.Fine)
	case c.CDS:
		return 2, 0
	}
	return 4, 2
}

// Size returns how many bytes a time takes, with its P-field.
func (c TimeCode) Size() int {
	coarse, fine := c.Widths()
	if c.CDS {
		coarse += millisSize
	}
	return c.pFieldSize() + coarse + fine
}

// millisSize is the width of the milliseconds of the day in CDS.
const millisSize = 4

// The P-field, with widths in bits:
//
//	CUC: more 1 | 001 from 1958 or 010 agency-defined | coarse-1 2 | fine 2
//	     then:  0 | more coarse 2 | more fine 3 | spare 2
//	CDS: 0 | 100 | agency-defined 1 | 24-bit days 1 | fine/2 2
const (
	pMore      = 0x80
	pCUC       = 0x10
	pCUCAgency = 0x20
	pCDS       = 0x40
	pCDSAgency = 0x08
)

func (c TimeCode) pFieldSize() int {
	switch {
	case !c.PField:
		return 0
	case !c.CDS && (c.Coarse > 4 || c.Fine > 3):
		return 2
	}
	return 1
}

func (c TimeCode) appendPField(dst []byte) []byte {
	coarse, fine := c.Widths()
	agency := c.Epoch != Epoch{}
	switch {
	case !c.PField:
		return dst
	case c.CDS && agency:
		return append(dst, byte(pCDS|pCDSAgency|(coarse-2)<<2|fine/2))
	case c.CDS:
		return append(dst, byte(pCDS|(coarse-2)<<2|fine/2))
	}
	first := byte(pCUC)
	if agency {
		first = pCUCAgency
	}
	first |= byte(min(coarse-1, 3)<<2 | min(fine, 3))
	if c.pFieldSize() == 1 {
		return append(dst, first)
	}
	return append(dst, pMore|first, byte(max(coarse-4, 0)<<5|max(fine-3, 0)<<2))
}

// ParsePField returns the code that the P-field at the start of b describes. A
// P-field does not give the date of an agency-defined epoch, so the Epoch is
// then ElapsedSince 1958-01-01, and the caller puts in the true one.
func ParsePField(b []byte) (TimeCode, error) {
	if len(b) == 0 {
		return TimeCode{}, fmt.Errorf("pus: %w: no P-field", ErrTimeCode)
	}
	c, size, agency := TimeCode{PField: true}, 1, false
	switch first := b[0]; first & 0x70 {
	case pCDS:
		c.CDS, c.Coarse, c.Fine, agency = true, 2+first>>2&1, first&3*2, first&pCDSAgency != 0
	case pCUC, pCUCAgency:
		c.Coarse, c.Fine, agency = 1+first>>2&3, first&3, first&pCUCAgency != 0
		if first&pMore != 0 && len(b) > 1 && b[1]&pMore == 0 {
			c.Coarse, c.Fine, size = c.Coarse+b[1]>>5, c.Fine+b[1]>>2&7, 2
		}
	}
	if c.Coarse == 0 || c.CDS && c.Fine > 4 || int(b[0]>>7)+1 != size || c.pFieldSize() != size {
		return TimeCode{}, fmt.Errorf("pus: %w: 0x%02X starts no P-field of CUC or CDS", ErrTimeCode, b[0])
	}
	if agency {
		c.Epoch.kind = epochElapsed
	}
	return c, nil
}

// checkPField refuses a P-field that contradicts c. An agency may define any
// epoch, so only a claim of 1958 can contradict the epoch.
func (c TimeCode) checkPField(b []byte) error {
	found, err := ParsePField(b)
	if err != nil {
		return err
	}
	coarse, fine := c.Widths()
	switch {
	case found.CDS != c.CDS || int(found.Coarse) != coarse || int(found.Fine) != fine:
		found.Epoch, c.Epoch = Epoch{}, Epoch{}
		return fmt.Errorf("pus: %w: P-field 0x%02X says %v, want %v", ErrTimeCode, b[0], found, c)
	case found.Epoch == Epoch{} && c.Epoch.offset() != 0:
		return fmt.Errorf("pus: %w: P-field 0x%02X says the epoch is 1958, want %v", ErrTimeCode, b[0], c.Epoch)
	}
	return nil
}
