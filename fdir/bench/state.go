package bench

import (
	"encoding/json"
	"strings"
)

// Summary gives the subject's state in a few words, or "".
func (r *Run) Summary() string {
	if own := r.cat.Hooks.Summary; own != nil {
		return own()
	}
	var parts []string
	for _, s := range r.cat.States {
		if s.Group == "" {
			parts = append(parts, s.Name+" "+s.Read())
		}
	}
	return strings.Join(parts, ", ")
}

// Remarks returns what the subject has to say on how the run has ended.
func (r *Run) Remarks() (sentences []string) {
	for _, remark := range r.cat.Remarks {
		if text := remark(); text != "" {
			sentences = append(sentences, text)
		}
	}
	return sentences
}

// MarshalJSON gives the subject's state as one object.
func (r *Run) MarshalJSON() ([]byte, error) {
	if own := r.cat.Hooks.JSON; own != nil {
		return own()
	}
	states := map[string]string{}
	for _, s := range r.cat.States {
		if s.Group == "" {
			states[s.Name] = s.Read()
		}
	}
	return json.Marshal(states)
}
