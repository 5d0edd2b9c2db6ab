package mib

import (
	"encoding/hex"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// radixOf reads a RADIX column, which applies to unsigned integers only.
func radixOf(letter string) int {
	switch strings.ToUpper(letter) {
	case "H":
		return 16
	case "O":
		return 8
	}
	return 10
}

func parseUnsigned(text string, radix int) (uint64, error) {
	if digits, ok := strings.CutPrefix(strings.ToLower(text), "0x"); ok {
		text, radix = digits, 16
	}
	return strconv.ParseUint(strings.TrimPrefix(text, "+"), radix, 64)
}

// parseNumber reads a finite number. In radix 10 it may have a fraction.
func parseNumber(text string, radix int) (float64, error) {
	if n, err := parseUnsigned(text, radix); err == nil {
		return float64(n), nil
	}
	x, err := strconv.ParseFloat(text, 64)
	switch {
	case radix != 10:
		return 0, fmt.Errorf("%.40q is not a whole number in base %d", text, radix)
	case err != nil && strings.Contains(text, ","):
		return 0, fmt.Errorf("%.40q is not a number; use a decimal point and no commas", text)
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return 0, fmt.Errorf("%.40q is not a number", text)
	}
	return x, nil
}

// parse reads a raw value of this encoding.
func (e encoding) parse(text string, radix int) (Value, error) {
	switch e.class {
	case classUnsigned:
		if n, err := parseUnsigned(text, radix); err == nil {
			return unsigned(n), nil
		}
		return Value{}, fmt.Errorf("%.40q is not a whole number from 0 up", text)
	case classSigned:
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return signed(n), nil
		}
		return Value{}, fmt.Errorf("%.40q is not a whole number", text)
	case classIEEE, class1750:
		x, err := parseNumber(text, 10)
		return realValue(x), err
	case classString:
		return Value{kind: Text, data: []byte(text)}, nil
	case classOctets, classPacket:
		data, err := hex.DecodeString(strings.TrimPrefix(strings.Join(strings.Fields(strings.ToLower(text)), ""), "0x"))
		if err != nil {
			return Value{}, fmt.Errorf("%.40q is not pairs of hexadecimal digits", text)
		}
		return Value{kind: Bytes, data: data}, nil
	}
	return e.parseTime(text)
}

// number makes a raw value of a calculated number, rounding if need be.
func (e encoding) number(x float64) (Value, bool) {
	switch whole := math.Round(x); {
	case e.class == classUnsigned:
		return unsigned(uint64(whole)), 0 <= whole && whole < 1<<64
	case e.class == classSigned:
		return signed(int64(whole)), math.Abs(whole) < 1<<63
	case e.class >= classCUC && e.class <= classPField:
		return timeValue(time.Duration(math.Round(x * 1e9))), math.Abs(x) < 9e9
	}
	return realValue(x), !math.IsNaN(x)
}

// clockTime is SCOS-2000's [year.][day.]hour.minute.second[.fraction]. The day
// of the year has three digits.
var clockTime = regexp.MustCompile(`^(-)?(?:(\d{4})\.)?(?:(\d{3})\.)?(\d\d)\.(\d\d)\.(\d\d(?:\.\d{1,9})?)$`)

func (e encoding) parseTime(text string) (Value, error) {
	date, err := time.Parse(time.RFC3339Nano, text)
	if m := clockTime.FindStringSubmatch(text); m != nil && m[2] != "" {
		date, err = time.Parse("2006.002.15.04.05", text)
	} else if m != nil {
		days, _ := strconv.Atoi(m[3])
		hours, _ := strconv.Atoi(m[4])
		text = fmt.Sprintf("%s%dh%sm%ss", m[1], 24*days+hours, m[5], m[6])
	}
	switch {
	case err == nil && e.class == classUnix:
		return timeValue(date.Sub(time.Unix(0, 0))), nil
	case err == nil && e.class != classRelative:
		t, err := pus.FromUTC(date)
		return timeValue(t.Sub(0)), err
	}
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return Value{}, fmt.Errorf("%.40q is not a time; give seconds, a span such as 1h30m or a date such as 2006.089.08.58.51", text)
	}
	return timeValue(d), nil
}
