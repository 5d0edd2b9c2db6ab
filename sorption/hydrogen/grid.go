package hydrogen

// axis is n evenly spaced nodes from origin.
type axis struct {
	origin, perUnit float64
	n               int
}

func newAxis(first, last float64, n int) axis {
	return axis{first, float64(n-1) / (last - first), n}
}

func (a *axis) node(i int) float64 { return a.origin + float64(i)/a.perUnit }

// locate returns the first of the four nodes round x, and x in node spacings
// from the second.
func (a *axis) locate(x float64) (int, float64) {
	x = (x - a.origin) * a.perUnit
	i := min(max(int(x), 1), a.n-3)
	return i - 1, x - float64(i)
}

// weights are those of the cubic through nodes at -1, 0, 1 and 2.
func weights(x float64) (a, b, c, d float64) {
	inner, outer := x*(x-1)*(1.0/6), (x+1)*(x-2)*0.5
	return inner * (2 - x), outer * (x - 1), -outer * x, inner * (x + 1)
}

// grid interpolates a pair of functions of two variables by cubics.
type grid struct {
	x, y  axis
	nodes [][2]float64
}

func newGrid(x, y axis, f func(x, y float64) (float64, float64)) grid {
	g := grid{x, y, make([][2]float64, 0, x.n*y.n)}
	for i := range x.n {
		for j := range y.n {
			a, b := f(x.node(i), y.node(j))
			g.nodes = append(g.nodes, [2]float64{a, b})
		}
	}
	return g
}

func (g *grid) at(x, y float64) (first, second float64) {
	i, x := g.x.locate(x)
	j, y := g.y.locate(y)
	var rows [4]float64
	rows[0], rows[1], rows[2], rows[3] = weights(x)
	a, b, c, d := weights(y)
	k := i*g.y.n + j
	for _, w := range &rows {
		n := (*[4][2]float64)(g.nodes[k:])
		first += w * (a*n[0][0] + b*n[1][0] + (c*n[2][0] + d*n[3][0]))
		second += w * (a*n[0][1] + b*n[1][1] + (c*n[2][1] + d*n[3][1]))
		k += g.y.n
	}
	return first, second
}
