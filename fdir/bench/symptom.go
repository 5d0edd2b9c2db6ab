package bench

import (
	"time"

	"github.com/lagrange/lagrange/internal/symptom"
	"github.com/lagrange/lagrange/pus"
)

// Symptom is how a fault must show. A campaign holds the subject to it, as the
// invariant "detection".
type Symptom struct {
	// Within is the detection time. It counts while InView holds unbroken; nil is always.
	Within time.Duration
	InView func() bool
	// Shows recognises the packet that tells of the fault. Without it nothing is checked.
	Shows func(pus.TM) bool
	// Once says that the fault has happened whole when it starts. Mending it then
	// hides nothing, but it need not show once it has been out of view.
	Once bool
	// Hazard, if set, names the known weakness that keeps it from showing.
	Hazard string
}

// detection is the name of the invariant that symptoms are held to.
const detection = "detection"

// expectSymptom returns what to call when the fault is mended.
func (r *Run) expectSymptom(name string, s Symptom) (mended func()) {
	if !r.opts.Checkers || s.Shows == nil {
		return func() {}
	}
	if r.symptoms == nil {
		r.symptoms = new(symptom.Set)
		r.Observe(r.symptoms)
		r.OnTick(func() {
			r.symptoms.Check(r.Elapsed(), func(name, hazard, text string) {
				r.findings = append(r.findings, Finding{Invariant: detection, Kind: name, At: r.Elapsed(), Text: text, Hazard: hazard})
			})
		})
	}
	return r.symptoms.Add(name, symptom.Symptom(s), r.Elapsed())
}
