package bench

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/pus"
)

const maxDuration = 1000 * 24 * time.Hour

var (
	daysPattern  = regexp.MustCompile(`^(?:([0-9.]+)d)?(.*)$`)
	clockPattern = regexp.MustCompile(`(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$`)
	datePattern  = regexp.MustCompile(`^\d{4}-\d`)
	timeUnits    = strings.NewReplacer("min", "m", "sec", "s")
)

// Span reads a length of time up to 1000d: 90, 1.5s, 5min, 1h30m, 2d4h or 01:30:00.
func (n Node) Span() time.Duration {
	text := n.Text()
	if !n.Present() {
		return 0
	}
	compact := timeUnits.Replace(strings.ToLower(strings.Join(strings.Fields(text), "")))
	if strings.Contains(compact, ":") {
		compact = clockPattern.ReplaceAllString(compact, "${1}h${2}m${3}s")
	} else if _, err := strconv.ParseFloat(compact, 64); err == nil {
		compact += "s"
	}
	parts := daysPattern.FindStringSubmatch(compact)
	days, badDays := time.ParseDuration("0" + parts[1] + "h")
	rest, badRest := time.Duration(0), error(nil)
	if parts[1] == "" || parts[2] != "" {
		rest, badRest = time.ParseDuration(parts[2])
	}
	if badDays != nil || badRest != nil || rest < 0 || max(days, rest) > maxDuration || 24*days+rest > maxDuration {
		n.Failf("%.40q: want a time such as 90s, 1.5h, 2d4h or 00:05:00, from 0 to 1000d", text)
		return 0
	}
	return 24*days + rest
}

// Offset reads a [Node.Span] that may have a sign.
func (n Node) Offset() time.Duration {
	text := strings.TrimSpace(n.Text())
	if !n.Present() {
		return 0
	}
	if rest, back := strings.CutPrefix(text, "-"); back {
		return -n.word(rest).Span()
	}
	return n.word(strings.TrimPrefix(text, "+")).Span()
}

// Time reads a moment, and returns it as the time since the start. That is a
// [Node.Span], a date in UTC, or "+" and a span after the step's own time.
func (n Node) Time() time.Duration {
	switch text := strings.TrimSpace(n.Text()); {
	case strings.HasPrefix(text, "+"):
		return n.p.base + n.word(text[1:]).Span()
	case datePattern.MatchString(text):
		origin := pus.Time(n.p.origin) * pus.Second
		at := n.date().Sub(origin)
		if n.OK() && (at < 0 || at > maxDuration) {
			n.Failf("%s is not within 1000d after the start, %s; set start_time", text, origin.UTC().Format(time.RFC3339))
		}
		return max(at, 0)
	}
	return n.Span()
}

// startTime reads on-board seconds, or a date.
func (n Node) startTime() uint32 {
	if !datePattern.MatchString(strings.TrimSpace(n.Text())) {
		return uint32(n.Number(math.MaxUint32))
	}
	t := n.date()
	if t.Fraction() != 0 {
		n.Failf("%.40q: want a whole second", n.Text())
	}
	return t.Seconds()
}

// date reads UTC, unless the text has an offset.
func (n Node) date() pus.Time {
	text := strings.TrimSpace(strings.TrimSuffix(strings.ToUpper(strings.TrimSpace(n.Text())), "UTC"))
	text = strings.ReplaceAll(strings.Replace(text, " ", "T", 1), " ", "")
	for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", "2006-01-02T15:04Z07:00", "2006-01-02T15:04", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil {
			t, err := pus.FromUTC(date)
			n.Check(err)
			return t
		}
	}
	n.Failf("%.40q: want a date such as 2026-03-01T12:00:00Z", n.Text())
	return 0
}
