package clock

import "github.com/lagrange/lagrange/pus"

// offset is on-board time less steady time, in ticks.
type offset int64

func between(steady, onBoard pus.Time) offset {
	return offset(min(onBoard, pus.MaxTime)) - offset(min(steady, pus.MaxTime))
}

// at returns the on-board time, which stops at either end of its range.
func (o offset) at(steady pus.Time) pus.Time {
	return min(pus.Time(max(offset(min(steady, pus.MaxTime))+o, 0)), pus.MaxTime)
}

// nextPulse returns the first whole second after a steady time.
func nextPulse(steady pus.Time) pus.Time { return steady - steady%pus.Second + pus.Second }
