// Package phrase holds wording that the story and the programs share.
package phrase

import (
	"fmt"
	"time"
)

// Clock formats a time since the start as hours, minutes and seconds.
func Clock(d time.Duration) string {
	return fmt.Sprintf("%02d:%02d:%02d", int64(d.Hours()), int64(d.Minutes())%60, int64(d.Seconds())%60)
}
