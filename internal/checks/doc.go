// Package checks holds the tests of the project as a whole: its layout, its
// dependencies and its manual.
package checks
