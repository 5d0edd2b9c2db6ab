package mib

import (
	"encoding/hex"
	"fmt"
	"math"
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

func parseSigned(text string) (int64, error) {
	if digits := strings.ToLower(strings.TrimLeft(text, "+-")); strings.HasPrefix(digits, "0x") && !strings.Contains(digits, "_") {
		return strconv.ParseInt(text, 0, 64)
	}
	return strconv.ParseInt(text, 10, 64)
}

// parseNumber reads a finite number. In radix 10 it may have a fraction.
func parseNumber(text string, radix int) (float64, error) {
	if n, err := parseUnsigned(text, radix); err == nil {
		return float64(n), nil
	}
	if n, err := parseSigned(text); err == nil && radix == 10 {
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
func (e encoding) parse(text string, radix int, mission pus.TimeCode) (Value, error) {
	switch e.class {
	case classUnsigned:
		if n, err := parseUnsigned(text, radix); err == nil {
			return unsigned(n), nil
		}
		return Value{}, fmt.Errorf("%.40q is not a whole number from 0 up", text)
	case classSigned:
		if n, err := parseSigned(text); err == nil {
			return signed(n), nil
		}
		return Value{}, fmt.Errorf("%.40q is not a whole number", text)
	case classIEEE, class1750:
		if x, err := strconv.ParseFloat(text, 64); err == nil && math.IsInf(x, 0) && e.class == classIEEE {
			return realValue(x), nil
		}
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
	return e.parseTime(text, mission)
}

// number makes a raw value of a calculated number, rounding if need be.
func (e encoding) number(x float64) (Value, bool) {
	switch whole := math.Round(x); {
	case e.class == classUnsigned:
		return unsigned(uint64(whole)), 0 <= whole && whole < 1<<64
	case e.class == classSigned:
		return signed(int64(whole)), math.Abs(whole) < 1<<63
	case e.class >= classCUC && e.class <= classPField:
		return e.time(time.Duration(math.Round(x * 1e9))), math.Abs(x) < 9e9
	}
	return realValue(x), !math.IsNaN(x)
}
