package watch

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus/store"
)

// No call makes a real store overflow, so this gives its status.
func TestAStoreMayFillAndNotOverflow(t *testing.T) {
	r := &Radio{cfg: RadioConfig{Elapsed: func() time.Duration { return 0 }}}
	r.balance(&account{}, store.Status{Size: 100, Bytes: 100}, 0)
	assert.Empty(t, r.Findings())
	r.balance(&account{}, store.Status{Size: 100, Bytes: 101}, 0)
	if assert.Len(t, r.Findings(), 1) {
		assert.Equal(t, "size", r.Findings()[0].Kind)
	}
}
