package hydrogen

import "math"

// equation is a Helmholtz energy in the reduced density delta = rho/rhoc and
// the inverse reduced temperature tau = Tc/T.
type equation struct {
	criticalK, criticalPa, criticalKgM3 float64
	tripleK, triplePa                   float64
	a1, a2                              float64
	modes                               []mode
	terms                               []term
}

// mode is the ideal-gas term u ln(1 - exp(-v/T)).
type mode struct{ u, v float64 }

// term is n tau^t delta^d exp(-l delta - eta (delta-eps)² - beta (tau-gamma)²).
type term struct{ n, t, d, l, eta, beta, gamma, eps float64 }

// residual is the non-ideal Helmholtz energy over RT and its derivatives, each
// multiplied by the variables it is taken in: dd is delta² ∂²a/∂delta².
type residual struct{ a, d, dd, t, tt, dt float64 }

func (e *equation) residual(tempK, delta float64) (r residual) {
	tau := e.criticalK / tempK
	lnTau, lnDelta := math.Log(tau), math.Log(delta)
	for i := range e.terms {
		k := &e.terms[i]
		x, y := delta-k.eps, tau-k.gamma
		a := k.n * math.Exp(k.t*lnTau+k.d*lnDelta-k.l*delta-k.eta*x*x-k.beta*y*y)
		d := k.d - k.l*delta - 2*k.eta*delta*x
		t := k.t - 2*k.beta*tau*y
		r.a += a
		r.d += a * d
		r.dd += a * (d*d - k.d - 2*k.eta*delta*delta)
		r.t += a * t
		r.tt += a * (t*t - k.t - 2*k.beta*tau*tau)
		r.dt += a * d * t
	}
	return r
}

// state evaluates every property at a root delta of the pressure equation.
func (e *equation) state(tempK, pressurePa, delta float64) State {
	tau := e.criticalK / tempK
	a := math.Log(delta) + 1.5*math.Log(tau) + e.a1 + e.a2*tau
	t, tt := 1.5+e.a2*tau, -1.5
	for _, m := range e.modes {
		x := m.v / tempK
		q := math.Exp(-x)
		a += m.u * math.Log1p(-q)
		t += m.u * x * q / (1 - q)
		tt -= m.u * x * x * q / ((1 - q) * (1 - q))
	}
	r := e.residual(tempK, delta)
	rise := 1 + r.d - r.dt
	s := State{
		TempK:       tempK,
		PressurePa:  pressurePa,
		DensityKgM3: delta * e.criticalKgM3,
		EnthalpyJKg: gasConstant * tempK * (1 + t + r.t + r.d),
		EntropyJKgK: gasConstant * (t + r.t - a - r.a),
		CpJKgK:      gasConstant * (rise*rise/(1+2*r.d+r.dd) - tt - r.tt),
	}
	if tempK >= e.criticalK || delta < 1 {
		s.VapourFraction = 1
	}
	return s
}

func (s State) gibbs() float64 { return s.EnthalpyJKg - s.TempK*s.EntropyJKgK }

// excess is the pressure at delta less the wanted one, and its slope in delta,
// both over rhoc R T.
func (e *equation) excess(tempK, pressurePa, delta float64) (value, slope float64) {
	r := e.residual(tempK, delta)
	return delta*(1+r.d) - e.idealDelta(tempK, pressurePa), 1 + 2*r.d + r.dd
}

func (e *equation) idealDelta(tempK, pressurePa float64) float64 {
	return pressurePa / (e.criticalKgM3 * gasConstant * tempK)
}

// roughBoilingPa is within 40 % of the vapour pressure.
func (e *equation) roughBoilingPa(tempK float64) float64 {
	return e.criticalPa * math.Exp(4*(1-e.criticalK/tempK))
}

// branch finds the liquid or the vapour root below the critical temperature.
// Coming from outside the dome Newton's method closes in from one side, so a
// slope that turns or a step across the critical density means no such root.
func (e *equation) branch(tempK, pressurePa float64, liquid bool) (State, bool) {
	delta := 2.6
	if !liquid {
		if pressurePa > 2*e.roughBoilingPa(tempK) {
			return State{}, false
		}
		delta = e.idealDelta(tempK, pressurePa)
	}
	last := math.Inf(1)
	for i := range 100 {
		value, slope := e.excess(tempK, pressurePa, delta)
		if slope <= 0 || (delta > 1) != liquid {
			break
		}
		if math.Abs(value) < 1e-12*delta*slope || math.Abs(value) < 1e-14*delta {
			return e.state(tempK, pressurePa, delta-value/slope), true
		}
		if i > 1 && slope > last*(1+1e-6) {
			break
		}
		delta, last = delta-value/slope, slope
	}
	return State{}, false
}

// stable is the single-phase state of least Gibbs energy.
func (e *equation) stable(tempK, pressurePa float64) State {
	if tempK < e.criticalK && pressurePa < e.criticalPa*1.01 {
		l, isLiquid := e.branch(tempK, pressurePa, true)
		v, isVapour := e.branch(tempK, pressurePa, false)
		switch {
		case isLiquid && (!isVapour || l.gibbs() < v.gibbs()):
			return l
		case isVapour:
			return v
		}
	}
	low, guess := 0.0, min(e.idealDelta(tempK, pressurePa), 2.6)
	if tempK < e.criticalK && pressurePa >= e.criticalPa*1.01 {
		low, guess = 1, 2.6
	}
	return e.state(tempK, pressurePa, solve(low, 4.5, guess, func(delta float64) (float64, float64) {
		return e.excess(tempK, pressurePa, delta)
	}))
}

// coexist solves for equal Gibbs energy in one of temperature and pressure; the
// other is given and the unknown one is zero. It fails at the critical point.
func (e *equation) coexist(tempK, pressurePa float64) (sat Saturation, ok bool) {
	// gap is positive where the liquid is the stable phase.
	gap := func(t, p float64) (g, byK, byPa float64) {
		l, isLiquid := e.branch(t, p, true)
		if !isLiquid {
			return -1, 0, 0
		}
		v, isVapour := e.branch(t, p, false)
		if !isVapour {
			return 1, 0, 0
		}
		sat, ok = Saturation{l, v}, true
		return v.gibbs() - l.gibbs(), l.EntropyJKgK - v.EntropyJKgK, 1/v.DensityKgM3 - 1/l.DensityKgM3
	}
	if pressurePa == 0 {
		solve(e.triplePa/2, e.criticalPa*1.01, e.roughBoilingPa(tempK), func(p float64) (float64, float64) {
			g, _, byPa := gap(tempK, p)
			return g, byPa
		})
	} else {
		guess := e.criticalK / (1 - math.Log(pressurePa/e.criticalPa)/4)
		solve(e.tripleK-1, e.criticalK, guess, func(t float64) (float64, float64) {
			g, byK, _ := gap(t, pressurePa)
			return -g, -byK
		})
	}
	return sat, ok
}

// solve finds the root of a rising function between low and high by Newton's
// method, halving the bracket whenever a step would leave it or stalls.
func solve(low, high, x float64, f func(x float64) (value, slope float64)) float64 {
	last := math.Inf(1)
	for range 200 {
		value, slope := f(x)
		if value > 0 {
			high = x
		} else {
			low = x
		}
		step := value / slope
		if math.Abs(step) <= 1e-12*x {
			return x - step
		}
		if next := x - step; !(next > low && next < high) || math.Abs(step) > 0.7*last {
			step = x - (low+high)/2
		}
		x, last = x-step, math.Abs(step)
		if high-low <= 1e-14*x {
			break
		}
	}
	return x
}
