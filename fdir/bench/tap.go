package bench

// Tap sees the bytes of telemetry, damaged packets too.
// Either function may be nil, and neither may keep or change its packet.
type Tap struct {
	// Downlink sees what is given to [Run.Downlink], and Ground what is given to [Run.Ground].
	Downlink, Ground func(packet []byte)
}

// Tap adds a tap, as a [Checker] may need.
func (r *Run) Tap(t Tap) { r.taps = append(r.taps, t) }

func show(to func([]byte), packet []byte) {
	if to != nil {
		to(packet)
	}
}
