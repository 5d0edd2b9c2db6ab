package kit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lagrange/lagrange/fdir/bench"
	"github.com/lagrange/lagrange/internal/phrase"
)

func (s *Satellite) faults() []bench.Fault {
	p := s.plan
	unitKey, valueKey := bench.Key{Name: "unit"}, bench.Key{Name: "value", Open: true}
	for _, u := range s.units {
		if u.app != nil {
			unitKey.Values = append(unitKey.Values, u.Name)
		}
	}
	for _, q := range p.params {
		if q.sensor {
			valueKey.Values = append(valueKey.Values, q.Name)
		}
	}
	amount := func(name string, optional bool, samples ...string) []bench.Key {
		return []bench.Key{valueKey, {Name: name, Optional: optional, Open: true, Values: samples}}
	}
	all := []bench.Fault{
		{Name: "hang", Effect: "a unit's software hangs, until it restarts", Keys: []bench.Key{unitKey}, Instant: true, Weight: 2, Plan: s.planHang},
		{Name: "reset", Effect: "a unit restarts by itself", Keys: []bench.Key{unitKey}, Instant: true, Plan: s.planReset},
		{Name: "stuck", Effect: "a reading stays as it is, or at what reads gives", Keys: amount("reads", true, "", "0"), Plan: s.planError(stuck)},
		{Name: "offset", Effect: "a reading is off by a number, or a share such as 20%", Keys: amount("by", false, "-30%", "30%"), Plan: s.planError(offset)},
		{Name: "noisy", Effect: "a reading is off at random, by up to that much", Keys: amount("by", false, "30%"), Plan: s.planError(noisy)},
	}
	if p.Battery.Sun != nil {
		all = append(all, bench.Fault{
			Name: "array-lost", Effect: "the solar array gives nothing, or only the share that is left", Plan: s.planArray(), Within: 24 * time.Hour,
			Keys: []bench.Key{{Name: "left", Optional: true, Open: true, Values: []string{"", "30%"}}},
		})
	}
	for i, f := range p.Faults {
		fault := bench.Toggle(f.Name, f.Effect, func(on bool) { s.faulty[i] = on })
		toggle := fault.Plan
		fault.Within = max(f.Within, 2*time.Hour) // an orbit or so, for what works through physics
		fault.Plan = func(keys bench.Mapping) bench.Injection {
			in := s.touching(toggle(keys), f.Touches...)
			if in.Symptom = s.ownSymptom(f); f.Shows != "" {
				event, _ := s.plan.eventNames.find(f.Shows)
				in.Signs = append(in.Signs, eventSign(s.plan.events[event].Name))
			}
			if len(f.Touches) > 0 {
				in.Signs = append(in.Signs, noSign)
			}
			return in
		}
		all = append(all, fault)
	}
	return all
}

// touching has the report plot some values, and the story tie the events of their
// monitors to the fault.
func (s *Satellite) touching(in bench.Injection, values ...string) bench.Injection {
	for _, name := range values {
		i, _ := s.plan.paramNames.find(name)
		in.Touches = append(in.Touches, s.plan.params[i].Name)
		for j, c := range s.plan.checks {
			if event := s.plan.Monitors[j].Event; int(c.Param) == i+1 {
				in.Signs = append(in.Signs, eventSign(event), eventSign(event+"-over"))
			}
		}
	}
	return in
}

func eventSign(name string) bench.Sign { return bench.SignOf("event", name) }

func (s *Satellite) faultyUnit(keys bench.Mapping) *unit {
	return s.units[pick(keys.Need("unit"), &s.plan.unitNames)]
}

// noSign keeps a fault from accounting for detections that are not its own.
const noSign bench.Sign = "nothing"

func (s *Satellite) planHang(keys bench.Mapping) bench.Injection {
	u := s.faultyUnit(keys)
	in := bench.Injection{Begins: u.Name + "'s software hangs", Ends: u.Name + "'s software no longer hangs"}
	if u != s.computer {
		in.Touches = []string{u.Name + silent}
	}
	in.Symptom = s.hangSymptom(u)
	hangSign := bench.SignOf("hang", u.Name)
	in.Signs = []bench.Sign{hangSign}
	in.Start = func() (func(), error) {
		thread, _ := s.run.Follow(hangSign)
		if u.state == Off || u.state == Hung {
			return nil, u.notNow()
		}
		was, began := u.state, s.now
		u.enter(Hung)
		u.thread = thread
		return func() {
			if u.state == Hung && u.since == began { // and it is not a later hang
				u.enter(was)
			}
		}, nil
	}
	return in
}

func (s *Satellite) planReset(keys bench.Mapping) bench.Injection {
	u := s.faultyUnit(keys)
	resetSign := bench.SignOf("reset", u.Name)
	return bench.Injection{Begins: u.Name + " restarts by itself", Signs: []bench.Sign{resetSign}, Symptom: s.resetSymptom(u), Start: func() (func(), error) {
		if u.thread, _ = s.run.Follow(resetSign); u.state == Off {
			return nil, u.notNow()
		}
		u.boot(true)
		return nil, nil
	}}
}

// amount is a number, or a share of something.
type amount struct {
	size  float64
	share bool
}

func readAmount(n bench.Node) amount {
	digits, share := strings.CutSuffix(strings.TrimSpace(n.Text()), "%")
	if !share {
		return amount{size: n.Real()}
	}
	percent, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	if err != nil || !(percent >= -1e6 && percent <= 1e6) {
		n.Failf("%.40q: want a number, or a share such as 20%%", n.Text())
	}
	return amount{percent / 100, true}
}

func (a amount) of(whole float64) float64 {
	if a.share {
		return float64(a.size * whole) // the conversion rules out a fused add
	}
	return a.size
}

func (a amount) String() string {
	if a.share {
		return number(100*a.size) + "%"
	}
	return number(a.size)
}

type errorKind uint8

const (
	stuck errorKind = iota
	offset
	noisy
)

// sensorError is one fault of a reading.
type sensorError struct {
	kind errorKind
	amount
	seed uint64
}

func (e *sensorError) apply(reading, truth float64, tick uint64) float64 {
	switch e.kind {
	case stuck:
		return e.size
	case offset:
		return reading + e.of(truth)
	}
	// Noise follows from the tick, so it does not change with who looks, or how often.
	random := rand.NewPCG(e.seed, tick*0x9E3779B97F4A7C15).Uint64()
	return reading + float64(e.of(truth)*(float64(random>>11)/(1<<52)-1))
}

func (s *Satellite) planError(kind errorKind) func(bench.Mapping) bench.Injection {
	return func(keys bench.Mapping) bench.Injection {
		i := pick(keys.Need("value"), &s.plan.paramNames)
		q, v := s.plan.params[i], &s.values[i]
		if q.Setting {
			keys.Need("value").Failf("%s is a setting, which no sensor reads; change it with the command set", q.Name)
		}
		e := &sensorError{kind: kind, seed: uint64(i)}
		in := bench.Injection{Ends: "the reading of " + q.Name + " is sound again"}
		switch {
		case kind == offset:
			e.amount = readAmount(keys.Need("by"))
			in.Begins = fmt.Sprintf("the reading of %s is off by %v", q.Name, e.amount)
		case kind == noisy:
			e.amount = readAmount(keys.Need("by"))
			in.Begins = fmt.Sprintf("the reading of %s is noisy, by up to %v", q.Name, e.amount)
		default:
			if e.size = s.reading(i); keys.Has("reads") {
				e.size = keys.Need("reads").Real()
			}
			in.Begins = fmt.Sprintf("the reading of %s sticks at %.4g", q.Name, e.size)
		}
		in.Start = func() (func(), error) {
			v.errors = append(v.errors, e)
			return func() { v.errors = slices.DeleteFunc(v.errors, func(o *sensorError) bool { return o == e }) }, nil
		}
		if in = s.touching(in, q.Name); q.sensor {
			in.Touches = append(in.Touches, truthPrefix+q.Name)
		}
		in.Signs = append(in.Signs, noSign)
		return in
	}
}

// planArray lets the worst of the losses that overlap count.
func (s *Satellite) planArray() func(bench.Mapping) bench.Injection {
	shares := []float64{1}
	return func(keys bench.Mapping) bench.Injection {
		left := 0.0
		if keys.Has("left") {
			if left = readAmount(keys.Need("left")).size; left < 0 || left > 1 {
				keys.Need("left").Failf("left is %s, want 0 to 1, or 0%% to 100%%", keys.Need("left").Text())
			}
		}
		in := bench.Injection{
			Begins: phrase.Either(left == 0, "the solar array is lost", fmt.Sprint("the solar array falls to ", amount{left, true})),
			Ends:   "the solar array is sound again",
			Signs:  []bench.Sign{powerSign, eventSign(undervoltage), eventSign("loads-shed")},
			Start: func() (func(), error) {
				shares = append(shares, left)
				return func() {
					i := slices.Index(shares, left)
					shares = slices.Delete(shares, i, i+1)
					_ = s.Battery.SetArray(slices.Min(shares)) // each was checked
				}, s.Battery.SetArray(slices.Min(shares))
			},
		}
		return s.touching(in, "battery_V", "battery_percent", "array_W")
	}
}
