package fdir

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestGEF186SilenceCountsFromTheEndOfLaunch(t *testing.T) {
	r := herschel(t, Launch)
	r.wait(100 * time.Hour)
	r.separate()
	r.wait(60*time.Hour - time.Second)
	assert.False(t, r.Status().Outage)
	r.wait(time.Second)
	assert.True(t, r.Status().Outage)
}
