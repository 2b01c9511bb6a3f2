package small

import (
	"math"

	"example.com/rematch/internal/kernel"
)

// isUnique reports whether no other matching is as good: the edges whose slack is below
// margin close no alternating cycle, not even through the vertices that are left over.
func (s *solver) isUnique(margin float64) bool {
	var (
		starts, ends  set // far vertices at which a path could begin, and end
		left, reached set // those that lead somewhere, and that an edge leads to
	)
	s.findTight(margin)
	next := &s.next
	clear(next[:s.far])
	for v, w := range s.held[:s.near] {
		tight := set{s.tight[0][v], s.tight[1][v]}
		if w == none {
			starts = starts.or(tight)
			continue
		}
		own := only(int(w))
		tight = tight.without(own)
		next[w&index] = tight
		left = left.or(own.unlessEmpty(tight))
		reached = reached.or(tight)
	}
	if s.near < s.far || s.limit < math.Inf(1) {
		for w, v := range s.owners[:s.far] {
			if v == none || s.line(int(v))[w]-s.duals[w] > s.limit-margin {
				ends = ends.or(only(w))
			}
			if v != none && s.duals[w] > -margin {
				starts = starts.or(only(w))
			}
		}
		left, reached = left.or(ends), reached.or(starts)
		for !ends.isEmpty() {
			var w int
			w, ends = ends.pop()
			next[w] = next[w].or(starts)
		}
	}
	return !hasCycle(next, left.and(reached))
}

// findTight lists the edges of each near vertex whose slack is below margin.
func (s *solver) findTight(margin float64) {
	cuts := s.offsets[:s.near]
	for v, w := range s.held[:s.near] {
		cuts[v] = s.limit + margin
		if w != none {
			cuts[v] = s.costs[v*s.far+int(w)] - s.duals[w] + margin
		}
	}
	kernel.EachBelow(s.tight[0][:], s.costs, s.duals[:min(s.far, kernel.Block)], cuts, s.far)
	clear(s.tight[1][:s.near])
	if s.far > kernel.Block {
		kernel.EachBelow(s.tight[1][:], s.costs[kernel.Block:], s.duals[kernel.Block:s.far], cuts, s.far)
	}
}

// hasCycle peels off the vertices that lead nowhere, or that none leads to, until only cycles are left.
func hasCycle(next *[maxSide]set, among set) bool {
	for !among.isEmpty() {
		var left, reached set
		for rest := among; !rest.isEmpty(); {
			var w int
			w, rest = rest.pop()
			onward := next[w].and(among)
			left, reached = left.or(only(w).unlessEmpty(onward)), reached.or(onward)
		}
		if left.and(reached) == among {
			return true
		}
		among = left.and(reached)
	}
	return false
}
