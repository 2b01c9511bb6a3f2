package costs

import (
	"fmt"
	"math"
	"slices"

	"example.com/rematch/internal/kernel"
)

// Metric is how two points give a cost. Saved Solvers hold these numbers.
type Metric uint8

// The metrics.
const (
	Euclidean Metric = iota
	Squared
	Manhattan
	Earth
	Cosine
)

// EarthRadius is the mean one, in kilometres.
const EarthRadius = 6371.0088

// FewDims is the most coordinates for which a tree pays. Places with fewer are padded to it.
const FewDims = 3

// Place is a point in few dimensions, as costs are computed from it: on the earth and under
// Cosine a unit vector. Every cost but Manhattan's thus grows with the straight distance.
type Place = [FewDims]float64

// Space is where points lie.
type Space struct {
	Metric Metric
	Dims   int
	Reach  float64 // a dearer pair is forbidden; +Inf for none
}

// width is the number of coordinates of a place.
func (s *Space) width() int { return max(s.Dims, FewDims) }

// Check says why a point cannot lie in s, or returns nil.
func (s *Space) Check(at []float64) error {
	const largest, fullTurn = 1e100, 360 // no sum of squares overflows
	if len(at) != s.Dims {
		return fmt.Errorf("it needs %d coordinates and has %d", s.Dims, len(at))
	}
	for _, x := range at {
		if inRange := math.Abs(x) <= largest; !inRange {
			return fmt.Errorf("the coordinate %v is not a number from %v to %v", x, -largest, largest)
		}
	}
	switch {
	case s.Metric == Earth && math.Abs(at[0]) > 90:
		return fmt.Errorf("the latitude %v is not from -90 to 90", at[0])
	case s.Metric == Earth && math.Abs(at[1]) > fullTurn:
		return fmt.Errorf("the longitude %v is not from -360 to 360", at[1])
	case s.Metric == Cosine && !slices.ContainsFunc(at, func(x float64) bool { return x != 0 }):
		return fmt.Errorf("all %d coordinates are 0, and the cosine needs a direction", len(at))
	}
	return nil
}

// locate writes the place of a point that has passed Check.
func (s *Space) locate(place, at []float64) {
	clear(place[copy(place, at):])
	switch s.Metric {
	case Earth:
		sinLat, cosLat := sinCosOfDegrees(at[0])
		sinLon, cosLon := sinCosOfDegrees(at[1])
		place[0], place[1], place[2] = cosLat*cosLon, cosLat*sinLon, sinLat
	case Cosine:
		largest, sum := max(slices.Max(at), -slices.Min(at)), 0.0
		for k := range at {
			place[k] /= largest // or tiny squares would vanish
			sum += float64(place[k] * place[k])
		}
		for k := range at {
			place[k] /= math.Sqrt(sum)
		}
	default:
	}
}

// sinCosOfDegrees is exact at right angles, so that a pole is one place, and so are 180° east and west.
// Like arc it sums its own series, as those of package math round differently on different processors.
func sinCosOfDegrees(degrees float64) (sin, cos float64) {
	quarters := math.Floor(degrees/90 + 0.5)
	angle := (degrees - float64(90*quarters)) * (math.Pi / 180)
	sin, cos = 1, 1
	for n := 18.0; n > 0; n -= 2 {
		sin, cos = 1-sin*angle*angle/(n*(n+1)), 1-cos*angle*angle/(n*(n-1))
	}
	sin *= angle
	for range int(quarters) & 3 {
		sin, cos = cos, -sin
	}
	return sin, cos
}

// Square is the squared straight distance.
func Square(a, b *Place) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}

// Between is the cost of two places, whatever the reach.
func (m Metric) Between(a, b *Place) float64 {
	if m == Manhattan {
		return math.Abs(a[0]-b[0]) + math.Abs(a[1]-b[1]) + math.Abs(a[2]-b[2])
	}
	square := Square(a, b)
	if m == Earth && square > 3 { // near the antipode the chord tells too little
		return math.Pi*EarthRadius - Earth.Between(a, &Place{-b[0], -b[1], -b[2]})
	}
	return m.OfSquare(square)
}

// OfSquare is the cost of places with this squared distance, under any metric but Manhattan.
func (m Metric) OfSquare(square float64) float64 {
	switch m {
	case Squared:
		return square
	case Euclidean:
		return math.Sqrt(square)
	case Cosine:
		return square / 2
	default:
		return arc(square)
	}
}

// arc is the way along the earth over a chord of the unit sphere, given squared.
func arc(square float64) float64 {
	const short = 1.0 / 256 // 400 km, up to which the series of the arcsine is exact in floats
	radius := EarthRadius
	if square > short {
		// Halving an arc divides its square by that from the half's end to the antipode of its start.
		whole, divisor := min(square, 4), 1.0
		for toAntipode := 4 - whole; whole > short*divisor; radius *= 2 {
			toAntipode = 2 + math.Sqrt(toAntipode)
			divisor *= toAntipode
		}
		square = whole / divisor
	}
	series := 3.0/640 + float64(square*(5.0/7168+float64(square*(35.0/294912))))
	return radius * math.Sqrt(square) * (1 + float64(square*(1.0/24+float64(square*series))))
}

// between is the cost of two places in any number of dimensions, whatever the reach.
func (s *Space) between(a, b []float64) float64 {
	if s.Dims <= FewDims {
		return s.Metric.Between((*Place)(a), (*Place)(b))
	}
	return s.across(a, b)
}

// across is between for the corners of a box, which need not be unit vectors.
func (s *Space) across(a, b []float64) float64 {
	if s.Metric == Manhattan {
		return kernel.Distance(a, b, false)
	}
	return s.Metric.OfSquare(kernel.Distance(a, b, true))
}

// fill writes the costs between a place and those that lie end to end in others. A NaN forbids.
func (s *Space) fill(line, place, others []float64) {
	switch {
	case s.Dims <= FewDims && s.Metric != Manhattan && s.Metric != Earth:
		for w, from := 0, *(*Place)(place); w < len(line); w++ {
			line[w] = Square(&from, (*Place)(others[w*FewDims:]))
		}
		s.fromSquares(line)
	case s.Dims <= FewDims:
		for w := range line {
			line[w] = s.Metric.Between((*Place)(place), (*Place)(others[w*FewDims:]))
		}
	case s.Metric == Manhattan:
		kernel.Distances(line, place, others, false)
	default:
		kernel.Distances(line, place, others, true)
		s.fromSquares(line)
	}
	for w, cost := range line {
		if inReach := cost <= s.Reach; !inReach {
			line[w] = math.Inf(1)
		}
	}
}

func (s *Space) fromSquares(line []float64) {
	switch s.Metric {
	case Euclidean:
		for w, square := range line {
			line[w] = math.Sqrt(square)
		}
	case Cosine:
		for w := range line {
			line[w] /= 2
		}
	default:
	}
}
