package nearby

import (
	"math"

	"example.com/rematch/internal/engine/costs"
)

// The least of cost - dual in a node is at least the least cost to its box less its highest dual.
// But where all points must travel far in one direction, duals rise steadily along it, and that bound
// is poor. So a node keeps a plane, fitted to its duals by least squares and lifted to lie above them all.

// Fit lays the planes anew, as closely over duals as they go.
func (t *Tree) Fit(duals []float64) {
	t.fit(0, duals)
	t.work = 0
}

// Charge enters the work of a query, and reports whether there has been so much that a Fit costs little beside it.
func (t *Tree) Charge(work int) (due bool) {
	t.work += work
	return t.work > fitEvery*int(t.nodes[0].count)
}

// fitEvery is in Query.Work for each point in the tree.
const fitEvery = 32

// moments are the sums that least squares need, about the mean of some points.
type moments struct {
	count, dual, highest float64
	mean, withDual       costs.Place
	spread               [costs.FewDims]costs.Place
}

func (m *moments) add(o *moments) {
	if o.count == 0 {
		return
	}
	if m.count == 0 {
		*m = *o
		return
	}
	share := o.count / (m.count + o.count)
	weight, dualGap := m.count*share, o.dual-m.dual
	gap := costs.Place{o.mean[0] - m.mean[0], o.mean[1] - m.mean[1], o.mean[2] - m.mean[2]}
	for k := range gap {
		m.mean[k] += float64(share * gap[k])
		m.withDual[k] += o.withDual[k] + float64(weight*gap[k]*dualGap)
		for l := range gap {
			m.spread[k][l] += o.spread[k][l] + float64(weight*gap[k]*gap[l])
		}
	}
	m.count += o.count
	m.dual += float64(share * dualGap)
	m.highest = max(m.highest, o.highest)
}

func momentsOf(items []item, duals []float64) (m moments) {
	m.count, m.highest = float64(len(items)), math.Inf(-1)
	for i := range items {
		p, dual := &items[i].place, duals[items[i].index]
		m.mean = costs.Place{m.mean[0] + p[0], m.mean[1] + p[1], m.mean[2] + p[2]}
		m.dual += dual
		m.highest = max(m.highest, dual)
	}
	m.mean = costs.Place{m.mean[0] / m.count, m.mean[1] / m.count, m.mean[2] / m.count}
	m.dual /= m.count
	var xx, xy, xz, yy, yz, zz, xd, yd, zd float64
	for i := range items {
		p := &items[i].place
		x, y, z, d := p[0]-m.mean[0], p[1]-m.mean[1], p[2]-m.mean[2], duals[items[i].index]-m.dual
		xx, xy, xz, yy, yz, zz = xx+float64(x*x), xy+float64(x*y), xz+float64(x*z), yy+float64(y*y), yz+float64(y*z), zz+float64(z*z)
		xd, yd, zd = xd+float64(x*d), yd+float64(y*d), zd+float64(z*d)
	}
	m.spread, m.withDual = [...]costs.Place{{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}}, costs.Place{xd, yd, zd}
	return m
}

// slope is that of least squares. Damping leaves it level across points that lie on a line or a
// sheet, even one that curves as the earth does, and a few rounds undo what the damping does along them.
func (m *moments) slope() (g costs.Place) {
	const rounds = 4
	a := m.spread
	damping := (a[0][0] + a[1][1] + a[2][2]) / 64
	first := 1 / (a[0][0] + damping)
	yx, zx := a[0][1]*first, a[0][2]*first
	second, yz := 1/(a[1][1]+damping-float64(yx*a[0][1])), a[1][2]-float64(yx*a[0][2])
	zy := yz * second
	third := 1 / (a[2][2] + damping - float64(zx*a[0][2]) - float64(zy*yz))
	for range rounds {
		x := m.withDual[0] + float64(damping*g[0])
		y := m.withDual[1] + float64(damping*g[1]) - float64(yx*x)
		g[2] = (m.withDual[2] + float64(damping*g[2]) - float64(zx*x) - float64(zy*y)) * third
		g[1] = float64(y*second) - float64(zy*g[2])
		g[0] = float64(x*first) - float64(yx*g[1]) - float64(zx*g[2])
	}
	return g
}

// fit gives each node under at the plane of least squares, or a level one where that is about as close.
func (t *Tree) fit(at int32, duals []float64) (m moments) {
	n := &t.nodes[at]
	if n.axis == none {
		t.scratch = t.appendItems(t.scratch[:0], at)
		m = momentsOf(t.scratch, duals)
		n.enclose(t.scratch)
	} else {
		m = t.fit(n.first, duals)
		other := t.fit(n.first+1, duals)
		m.add(&other)
	}
	n.slope = m.slope()
	n.rise = n.across(&costs.Place{})
	n.height = t.heightOver(n, n, duals, math.Inf(-1)) + float64(margin*n.rise)
	if pays := n.height-n.heightFor(&m.mean, m.dual) < 0.75*(m.highest-m.dual); !pays { // or it is NaN
		n.slope, n.rise, n.height = costs.Place{}, 0, m.highest
	}
	return m
}

// heightOver is the least height, from atLeast up, at which the plane of n clears the points of a node below it.
func (t *Tree) heightOver(n, below *node, duals []float64, atLeast float64) float64 {
	if below.axis == none {
		l := &t.leaves[below.first]
		for k, v := range l.index[:below.count] {
			if height := n.heightAt(l.places[0][k], l.places[1][k], l.places[2][k], duals[v]); height > atLeast {
				atLeast = height
			}
		}
		return atLeast
	}
	for k := range int32(2) {
		child := &t.nodes[below.first+k]
		if n.heightFor(&child.centre, child.height)+child.across(&n.slope) > atLeast {
			atLeast = t.heightOver(n, child, duals, atLeast)
		}
	}
	return atLeast
}

// heightFor is that at which the plane of n passes through a dual at a place.
func (n *node) heightFor(p *costs.Place, dual float64) float64 {
	return n.heightAt(p[0], p[1], p[2], dual)
}

func (n *node) heightAt(x, y, z, dual float64) float64 {
	return dual - (float64(n.slope[0]*(x-n.centre[0])) + float64(n.slope[1]*(y-n.centre[1])) + float64(n.slope[2]*(z-n.centre[2])))
}

// across is the most by which, within the box of n, its plane departs from one with another slope.
func (n *node) across(g *costs.Place) float64 {
	return float64(math.Abs(n.slope[0]-g[0])*n.half[0]) + float64(math.Abs(n.slope[1]-g[1])*n.half[1]) + float64(math.Abs(n.slope[2]-g[2])*n.half[2])
}

// outside is how far an offset from the centre of a box lies beyond its half width.
func outside(offset, half float64) float64 {
	x := math.Abs(offset) - half
	return (x + math.Abs(x)) / 2
}

// leastCost bounds the cost from a place to the box of n.
func (n *node) leastCost(metric costs.Metric, p *costs.Place) float64 {
	x, y, z := outside(p[0]-n.centre[0], n.half[0]), outside(p[1]-n.centre[1], n.half[1]), outside(p[2]-n.centre[2], n.half[2])
	square := float64(x*x) + float64(y*y) + float64(z*z)
	switch metric {
	case costs.Euclidean:
		return math.Sqrt(square)
	case costs.Manhattan:
		return x + y + z
	case costs.Earth:
		return metric.OfSquare(min(square, farthestChord))
	default:
		return metric.OfSquare(square)
	}
}

// farthestChord, squared, is as far as the length of a chord tells that of its arc well.
const farthestChord = 3.9

// least bounds cost - dual from a place to the points of n.
func (n *node) least(metric costs.Metric, p *costs.Place) float64 {
	switch metric {
	case costs.Squared:
		return n.leastSquared(p, 0, 1, 0.5) + n.leastSquared(p, 1, 1, 0.5) + n.leastSquared(p, 2, 1, 0.5) - n.height
	case costs.Cosine:
		return n.leastSquared(p, 0, 0.5, 1) + n.leastSquared(p, 1, 0.5, 1) + n.leastSquared(p, 2, 0.5, 1) - n.height
	case costs.Manhattan:
		return n.leastAbsolute(p, 0) + n.leastAbsolute(p, 1) + n.leastAbsolute(p, 2) - n.height
	default:
	}
	// The cost is convex, so it lies above its tangent at the centre.
	x, y, z := n.centre[0]-p[0], n.centre[1]-p[1], n.centre[2]-p[2]
	square := float64(x*x) + float64(y*y) + float64(z*z)
	cost := math.Sqrt(square)
	steepness := 1 / cost
	if metric == costs.Earth {
		cost, steepness = metric.OfSquare(square), steepness*costs.EarthRadius/math.Sqrt(1-square/4)
	}
	tangent := cost - (float64(math.Abs(n.slope[0]-float64(x*steepness))*n.half[0]) +
		float64(math.Abs(n.slope[1]-float64(y*steepness))*n.half[1]) + float64(math.Abs(n.slope[2]-float64(z*steepness))*n.half[2]))
	if isTrue := square > 0 && (metric != costs.Earth || square < farthestChord); !isTrue {
		return n.leastCost(metric, p) - n.rise - n.height
	}
	if width := n.half[0] + n.half[1] + n.half[2]; square > width*width { // from outside the box the tangent is close
		return tangent - n.height
	}
	return -min(n.rise-n.leastCost(metric, p), -tangent) - n.height
}

// leastSquared is the least, along one axis of the box, of scale times the squared distance less the plane.
func (n *node) leastSquared(p *costs.Place, k int, scale, halfInverse float64) float64 {
	from := p[k] - n.centre[k]
	to := -min(-min(from+float64(n.slope[k]*halfInverse), n.half[k]), n.half[k])
	return float64(scale*(to-from)*(to-from)) - float64(n.slope[k]*to)
}

// leastAbsolute is leastSquared for the plain distance.
func (n *node) leastAbsolute(p *costs.Place, k int) float64 {
	from, slope := p[k]-n.centre[k], n.slope[k]
	to := -min(-min(from, n.half[k]), n.half[k])
	if math.Abs(slope) > 1 {
		to = math.Copysign(n.half[k], slope)
	}
	return math.Abs(to-from) - float64(slope*to)
}
