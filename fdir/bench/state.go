package bench

import (
	"encoding/json"
	"strings"
)

// States returns the state of each unit that has one, in the group "Units", and
// then the catalogue's own.
func (r *Run) States() (all []State) {
	for _, u := range r.cat.Units {
		if u.State != nil {
			all = append(all, State{Group: "Units", Name: u.Name, Read: u.State, Values: u.States})
		}
	}
	return append(all, r.cat.States...)
}

// Tone returns the tone of one of the state's values, or "" if it has none.
func (s State) Tone(value string) Tone {
	if tone, ok := s.Tones[value]; ok {
		return tone
	}
	switch value {
	case "nominal", "normal", "running", "on", "enabled":
		return Usual
	case "off":
		return Off
	case "survival", "tripped", "failed", "hung", "shutdown":
		return Bad
	case "safe", "stopped", "suspended", "defrost":
		return Changed
	case "booting", "startup":
		return Busy
	}
	if strings.HasSuffix(value, "disabled") {
		return Changed
	}
	return ""
}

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
