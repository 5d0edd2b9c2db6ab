// Package cernox holds the two laws by which the cooler's software turns the
// count of a Cernox thermometer into kelvin, and the flight coefficients of
// MA-002 appendix 1. The lookup table carries them and the sensors obey them.
//
// A set of coefficients is in the order of the table: R0 and R1, then either
// ZL, ZU and a Chebyshev series, or A and B of a power law.
package cernox

import "math"

// Kelvin applies a set of coefficients to a count.
func Kelvin(k []float64, count float64) float64 {
	ohms := count*k[0]/0xFFFF + k[1]
	if len(k) == 4 {
		return math.Exp(k[2] - k[3]*math.Log(ohms))
	}
	z, low, high := math.Log10(ohms), k[2], k[3]
	x := (2*z - low - high) / (high - low)
	sum, before, term := k[4], 1.0, x
	for _, a := range k[5:] {
		sum += a * term
		before, term = term, 2*x*term-before
	}
	return sum
}

// Flight holds the sets for T3, T4, T5, T6, T7 and T30, of the nominal cooler
// and of the redundant one.
var Flight = [2][6][]float64{{
	{4400.51, 121.57, 3.067725563, 4.358324119, 11.918839, -11.124553, 3.48778, -0.782669, 0.119087, -0.010445},
	{4401.31, 121.69, 2.842756794, 3.93386007, 11.929172, -11.28089, 3.512276, -0.758478, 0.102641, -0.004946, 0},
	{1758.53, 665.49, 2.855945561, 3.963267678, 11.918305, -11.274393, 3.521261, -0.765057, 0.1047, -0.004926, 0, 0},
	{1758.6, 665.34, 3.093303734, 4.461153937, 11.793828, -11.093765, 3.667011, -0.916537, 0.168287, -0.019377, 0},
	{4402.4, 121.66, 9.7955, 0.9856},
	{4398.04, 121.64, 9.0919, 0.755},
}, {
	{4418.24, 122.32, 2.907696155, 4.03298032, 11.962971, -11.194584, 3.515801, -0.783545, 0.113076, -0.006186},
	{4417.24, 122.35, 2.76194118, 3.938180357, 11.837288, -11.036423, 3.529423, -0.86858, 0.169652, -0.026502, 0.003555},
	{1764.12, 665.29, 2.822024226, 3.759289252, 11.86822, -11.125414, 3.568656, -0.809943, 0.107181, 0.003469, -0.004578, 0.000383},
	{1765.74, 665.51, 2.995075652, 4.313704991, 11.714016, -11.039031, 3.722686, -0.938237, 0.158954, -0.007817, -0.00354},
	{4423.38, 122.53, 9.1952, 0.824},
	{4415.3, 122.36, 9.2067, 0.824},
}}
