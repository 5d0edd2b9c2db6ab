package main

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
)

// What is taken for plausible. Read one byte too early, a clock seems to run
// 256 times too slowly; read too wide, 256 or 65,536 times too fast.
const (
	firstYear, lastYear = 1990, 2060
	sinceBoot           = 365 * 24 * time.Hour // a smaller count need be no date
	crawl               = time.Second / 4      // from one packet of an APID to the next
	leap                = 6 * time.Hour

	maxTimeFields = 2000
)

// timeField is a packet from its time onwards.
type timeField struct {
	bytes []byte
	prior int // the field of the count before it on its APID, or -1
}

// timeFields collects the time fields of the sample, whatever their width.
func timeFields(sample []byte, cfg pus.ReaderConfig) (fields []timeField) {
	if cfg.Profile == profiles[0] {
		return nil // the time of Herschel and Planck is not in doubt
	}
	cfg.Profile.TMTime = pus.TimeCode{Coarse: 1}
	_, offset := cfg.Profile.HeaderTime()
	reader, err := pus.NewReader(bytes.NewReader(sample), cfg)
	if err != nil || offset == 0 {
		return nil
	}
	at := map[segmentKey]int{}
	for len(fields) < maxTimeFields {
		p, err := reader.Next()
		if err == io.EOF {
			break
		}
		if err != nil || p.Telecommand || !p.Secondary || p.APID == pus.IdleAPID {
			continue
		}
		if cfg.Profile.CRC && !p.NoCRC {
			p.Bytes = p.Bytes[:p.Size-2]
		}
		// at holds each index plus one, so that an absent count gives -1.
		fields = append(fields, timeField{slices.Clone(p.Bytes[offset:]), at[segmentKey{p.APID, p.Count - 1}] - 1})
		at[segmentKey{p.APID, p.Count}] = len(fields)
	}
	return fields
}

// A trial is what the sample's times look like under one code.
type trial struct {
	code   pus.TimeCode
	sound  bool            // all of them decode
	middle time.Duration   // the median count
	steps  []time.Duration // the changes between successive packets, in order of size
}

func try(fields []timeField, code pus.TimeCode) trial {
	t, counts := trial{code: code}, make([]time.Duration, len(fields))
	for i, f := range fields {
		var err error
		if counts[i], err = code.DecodeCount(f.bytes); err != nil {
			return trial{code: code}
		}
		if f.prior >= 0 && counts[i] != counts[f.prior] {
			t.steps = append(t.steps, counts[i]-counts[f.prior])
		}
	}
	slices.Sort(t.steps)
	if slices.Sort(counts); len(counts) > 0 {
		t.sound, t.middle = true, counts[len(counts)/2]
	}
	return t
}

// step returns the usual change, or zero.
func (t trial) step() time.Duration {
	if len(t.steps) == 0 {
		return 0
	}
	return t.steps[len(t.steps)/2]
}

// forward reports whether the time seldom goes back.
func (t trial) forward() bool { return len(t.steps) == 0 || t.steps[len(t.steps)/4] > 0 }

func (t trial) date() time.Time { return t.code.UTC(t.middle) }

func (t trial) recent() bool { return t.date().Year() >= firstYear && t.date().Year() <= lastYear }

// timeHint says why the sample's times look misread, and which flags fit.
func timeHint(sample []byte, o options) string {
	profile := o.reader.Profile
	fields := timeFields(sample, o.reader)
	if len(fields) == 0 {
		return ""
	}
	code, _ := profile.HeaderTime()
	used := try(fields, code)
	better, reason := betterCode(fields, used, profile.TMTime.Coarse != 0)
	switch {
	case better != pus.TimeCode{} && better.PField && better.Epoch == pus.Epoch{} && code.Epoch != pus.Epoch{}:
		return fmt.Sprintf("%s; they read with -time %v -epoch tai", reason, better)
	case better != pus.TimeCode{}:
		better.Epoch = pus.Epoch{}
		return fmt.Sprintf("%s; they read with -time %v", reason, better)
	case reason != "":
		return reason + "; -time sets their format"
	case o.hasEpoch && used.sound && !used.recent() && used.middle > sinceBoot:
		return epochHint(used)
	}
	return ""
}

// guessTime returns the code of the sample's times, if it is plainly another than the profile's.
func guessTime(sample []byte, cfg pus.ReaderConfig) (pus.TimeCode, bool) {
	code, _ := cfg.Profile.HeaderTime()
	fields := timeFields(sample, cfg)
	better, _ := betterCode(fields, try(fields, code), cfg.Profile.TMTime.Coarse != 0)
	better.Epoch = pus.Epoch{}
	return better, better != pus.TimeCode{}
}

// betterCode returns what is wrong with the times as used, if anything, and a code
// that fits, if any. A code that the user chose is doubted less readily.
func betterCode(fields []timeField, used trial, chosen bool) (pus.TimeCode, string) {
	if len(fields) == 0 {
		return pus.TimeCode{}, ""
	}
	step := used.step()
	slow := step > 0 && (step < crawl/8 || step < crawl && !chosen)
	fast := step > leap && (!used.recent() || step > 100*leap || step.Round(time.Second)%(1<<16*time.Second) == 0)
	wild := len(used.steps) > 1 && (fast || !used.forward())
	if code, err := pus.ParsePField(fields[0].bytes); err == nil && !(used.code.PField && used.sound) {
		// The top byte of a count may look like a P-field too, so more must speak for it.
		t, from1958 := try(fields, code), code.Epoch == pus.Epoch{}
		if !from1958 {
			t.code.Epoch = used.code.Epoch
		}
		dated := from1958 || used.code.Epoch != pus.Epoch{}
		likely := (code.CDS || code.Coarse >= 4) && t.forward() && (!dated || t.recent() || t.middle < sinceBoot) &&
			(slow || wild || step == 0 && !chosen && !dated || from1958 && (code.CDS || !chosen))
		if t.sound && (likely || !used.sound) {
			return code, fmt.Sprintf("the times start with what looks like the P-field 0x%02X", fields[0].bytes[0])
		}
	}
	if t := try(fields, pus.TimeCode{CDS: true}); !used.code.CDS && t.sound && t.recent() && t.forward() &&
		(wild || !used.sound || slow && t.step()%(50*time.Millisecond) == 0) {
		return t.code, "the times look like days and milliseconds"
	}
	var reason string
	switch {
	case !used.sound:
		reason = fmt.Sprintf("the times are not %v", used.code)
	case wild && used.forward():
		reason = fmt.Sprintf("the times are implausible: %.0f s pass from one packet to the next", step.Seconds())
	case wild:
		reason = "the times are implausible: they often go back"
	default:
		return pus.TimeCode{}, ""
	}
	return likeliestCUC(fields, used.code), reason
}

// likeliestCUC returns the code whose steps are nearest to a few seconds, or the zero one.
func likeliestCUC(fields []timeField, not pus.TimeCode) (best pus.TimeCode) {
	nearest := math.Log(64)
	// A fraction cannot be told from data, so these are the usual widths.
	for _, code := range []pus.TimeCode{{Coarse: 4, Fine: 2}, {Coarse: 4}, {Coarse: 3}, {Coarse: 2}, {Coarse: 5}, {Coarse: 6}, {Coarse: 1}} {
		t := try(fields, code)
		if !t.sound || !t.forward() || t.step() == 0 || code == not {
			continue
		}
		if distance := math.Abs(math.Log(t.step().Seconds() / 4)); distance < nearest-1 {
			best, nearest = code, distance
		}
	}
	return best
}

// epochHint names the usual epochs that give a plausible date.
func epochHint(used trial) string {
	advice := fmt.Sprintf("the times are implausible: they fall in %d", used.date().Year())
	var fitting []string
	for _, name := range []string{"tai", "unix", "gps", "2000-01-01"} {
		if used.code.Epoch, _ = pus.ParseEpoch(name); used.recent() {
			fitting = append(fitting, fmt.Sprintf("-epoch %s gives %d", name, used.date().Year()))
		}
	}
	if fitting == nil {
		return advice + "; check -time and -epoch"
	}
	return advice + "; " + strings.Join(fitting, ", ")
}
