package main

import (
	"go/parser"
	"go/token"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachBugAppliesOnce(t *testing.T) {
	require.GreaterOrEqual(t, len(bugs), 48)
	names := map[string]bool{}
	for _, b := range bugs {
		assert.False(t, names[b.name], "%s is listed twice", b.name)
		names[b.name] = true
		assert.NotEqual(t, b.old, b.new, b.name)
		_, err := overlay("../..", []bug{b})
		assert.NoError(t, err)
	}
	texts, err := overlay("../..", bugs)
	require.NoError(t, err)
	for path, text := range texts {
		_, err := parser.ParseFile(token.NewFileSet(), path, text, 0)
		assert.NoError(t, err)
	}
}

func TestASwitchedFunctionKeepsItsOwnBody(t *testing.T) {
	const source = "package p\nfunc f() int { return 1 }\n"
	text, err := switched(source, []bug{{name: "two", old: "1", new: "2"}})
	require.NoError(t, err)
	assert.Equal(t, "package p\nfunc f() int {\nif plantedBug == \"two\" { return func() int { return 2 }() }\n return 1 }\n", text)

	_, err = switched(source, []bug{{name: "gone", old: "3"}})
	assert.ErrorContains(t, err, "occurs 0 times")
	_, err = switched(source, []bug{{name: "outside", old: "package"}})
	assert.ErrorContains(t, err, "not inside a function")
}
