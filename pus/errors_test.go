package pus_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lagrange/lagrange/pus"
)

func TestAnErrorMatchesTheGeneralOneOfItsCode(t *testing.T) {
	own, other := pus.NewError(pus.CodeNotFound, "no such star"), pus.NewError(pus.CodeNotFound, "no such planet")
	err := fmt.Errorf("catalogue: %w", own)
	assert.ErrorIs(t, err, own)
	assert.ErrorIs(t, err, pus.ErrNotFound)
	assert.NotErrorIs(t, err, other)
	assert.NotErrorIs(t, err, pus.ErrState)
	assert.NotErrorIs(t, pus.ErrNotFound, own)
}

func TestVerificationNamesACodeOnlyForAFailure(t *testing.T) {
	ref := pus.Ref{PacketID: 0x1810, Sequence: 0xC003}
	assert.Equal(t, "TC 1810 C003 completed", pus.Verification{Stage: pus.Completed, Ref: ref}.String())
	assert.Equal(t, "TC 1810 C003 rejected: illegal APID", pus.Failure(ref, pus.ErrAPID).String())
	assert.Equal(t, "TC 1810 C003 failed: no room", pus.Failure(ref, pus.ErrFull).String())
	assert.Equal(t, "stage 10", pus.Stage(10).String())
}
