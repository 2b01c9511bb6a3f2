package small

import (
	"math"
	"slices"

	"example.com/rematch/internal/kernel"
)

// A key is the bits of a float distance, with the lowest replaced by a tag: whether the far
// vertex is taken, the near vertex before it, and its own index. Such floats order as integers do,
// so one integer minimum finds all these with no branch, and among ties a vertex that ends the search.
const (
	viaShift = 7
	taken    = 1 << (2 * viaShift)
	tagMask  = 1<<kernel.TagBits - 1
	index    = maxSide - 1

	shortestVector = 8

	epsilon = 1.0 / (1 << 50)         // bounds the rounding in one change of a dual
	coarse  = 2 * taken * epsilon / 4 // what a tag can hide of a distance
	tooFar  = 1e200                   // only a forbidden pair leads there
)

// solver minimises. The near side is the smaller, and its duals follow from the pairs.
type solver struct {
	near, far int
	costs     []float64
	limit     float64 // or +Inf
	rounding  float64 // bounds what tags have hidden, in all pairs together

	duals        [maxSide]float64 // of the far side
	owners, held [maxSide]int8    // partners, by far and by near vertex
	tags         [maxSide]uint64

	// Of one search:
	keys      [maxSide]uint64
	open      [maxSide]float64 // the duals, and -Inf for settled vertices
	offsets   [maxSide]float64 // by near vertex: its distance less its dual. Before its own search, a bound for its offers
	distances [maxSide]float64
	via       [maxSide]int8
	settled   [maxSide]int8

	// Of isUnique:
	tight [2][maxSide]uint64 // the halves of a set, by near vertex
	next  [maxSide]set       // by far vertex: where its partner could move

	copied [maxSide * maxSide]float64
}

func (s *solver) line(v int) []float64 { return s.costs[v*s.far:][:s.far] }

// solve reports false if a search gets stuck, or the searches promise to be long. No cost is below low.
func (s *solver) solve(low float64) bool {
	s.rounding = 0
	for w := range s.far {
		s.duals[w] = 0
		s.owners[w] = none
		s.held[w] = none
		s.tags[w] = uint64(w)
		s.keys[w] = math.MaxInt64
	}
	if s.near == s.far && s.limit == math.Inf(1) && s.far >= shortestVector { // column reduction
		kernel.ColumnMinima(s.duals[:s.far], s.costs, s.near)
		if slices.ContainsFunc(s.duals[:s.far], func(dual float64) bool { return dual >= tooFar }) {
			return false
		}
	}
	open := set{low: 1<<uint(s.near) - 1}
	if s.far >= shortestVector {
		open = s.takeFavourites()
	} else {
		kernel.Fill(s.offsets[:s.near], low)
	}
	if s.near > kernel.Block && 3*open.count() > 2*s.near { // the engine has better starts for such a crowd
		return false
	}
	copy(s.open[:], s.duals[:s.far])
	for !open.isEmpty() {
		var v int
		v, open = open.pop()
		if !s.augment(v, min(s.offsets[v], s.limit, tooFar)) {
			return false
		}
	}
	return true
}

// takeFavourites gives each near vertex its best offer, unless an earlier one has it, and returns
// the others. Unlike the scans of a search, these do not wait for each other.
func (s *solver) takeFavourites() (open set) {
	favourites, firsts, seconds := &s.via, &s.offsets, &s.distances
	for v := range s.near {
		first, second, w := kernel.TwoLowest(s.line(v), s.duals[:s.far])
		favourites[v], firsts[v], seconds[v] = int8(w), first, second
	}
	limit := min(s.limit, tooFar)
	for v, w := range favourites[:s.near] {
		if s.owners[w] != none || firsts[v] >= limit {
			open = open.or(only(v))
			continue
		}
		s.owners[w] = int8(v)
		s.held[v] = w
		s.tags[w] |= taken
		if seconds[v] < limit { // its lead goes into the price, which keeps searches away
			s.duals[w] -= seconds[v] - firsts[v]
		}
	}
	return open
}

// augment is one search, from a vertex whose dual may be as high as the one given.
func (s *solver) augment(source int, dual float64) bool {
	var w, count int
	v, distance := source, 0.0
	resting, radius := source, s.limit-dual
	for {
		s.offsets[v&index] = distance - dual
		key := kernel.LowerKeys(s.keys[:], s.tags[:], s.line(v), s.open[:], distance-dual, uint64(v)<<viaShift)
		w = int(key & index)
		if math.Float64frombits(key&^tagMask) >= min(radius, tooFar) {
			if radius >= tooFar {
				return false
			}
			w = int(s.held[resting])
			if resting != source {
				s.held[resting] = none
			}
			break
		}
		via := int(key >> viaShift & index)
		s.via[w], distance = int8(via), s.costs[via*s.far+w]-s.duals[w]+s.offsets[via]
		if key&taken == 0 {
			radius = distance
			s.tags[w] |= taken
			break
		}
		s.settled[count&index] = int8(w)
		s.distances[w] = distance
		s.open[w] = math.Inf(-1)
		s.keys[w] = math.MaxInt64
		count++
		v = int(s.owners[w])
		dual = s.costs[v*s.far+w] - s.duals[w]
		if distance+(s.limit-dual) < radius {
			resting, radius = v, distance+(s.limit-dual)
		}
	}
	s.rounding += float64(float64(count+1) * coarse * math.Abs(radius))
	for _, at := range s.settled[:count] {
		if short := radius - s.distances[at]; short > 0 {
			s.duals[at] -= short
		}
		s.open[at] = s.duals[at]
	}
	for w != none {
		v := s.via[w]
		s.owners[w], s.held[v], w = v, int8(w), int(s.held[v])
	}
	copy(s.keys[:s.far], unreached[:])
	return true
}

var unreached = [maxSide]uint64(slices.Repeat([]uint64{math.MaxInt64}, maxSide))
