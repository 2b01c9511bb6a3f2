package small

import (
	"math"
	"math/bits"

	"example.com/rematch/internal/kernel"
)

// isUnique reports whether no other matching is as good: the edges whose slack is below
// margin close no alternating cycle, not even through the vertices that are left over.
func (s *solver) isUnique(margin float64) bool {
	var (
		next   [maxSide]uint64 // by far vertex: where its partner could move
		starts uint64          // far vertices at which a path could begin
		ends   uint64          // and end
	)
	duals := s.duals[:s.far]
	var left, reached uint64 // far vertices that lead somewhere, and that an edge leads to
	for v, w := range s.held[:s.near] {
		line := s.line(v)
		if w == none {
			kernel.Below(s.tight[:], line, duals, s.limit+margin)
			starts |= s.tight[0]
			continue
		}
		kernel.Below(s.tight[:], line, duals, line[w]-duals[w]+margin)
		next[w] = s.tight[0] &^ (1 << (w & index))
		left, reached = left|min(next[w], 1)<<(w&index), reached|next[w]
	}
	if s.near < s.far || s.limit < math.Inf(1) {
		for w, v := range s.owners[:s.far] {
			if v == none || s.line(int(v))[w]-duals[w] > s.limit-margin {
				ends |= 1 << w
			}
			if v != none && duals[w] > -margin {
				starts |= 1 << w
			}
		}
		for left, reached = left|ends, reached|starts; ends != 0; ends &= ends - 1 {
			next[bits.TrailingZeros64(ends)] |= starts
		}
	}
	// Vertices that lead nowhere, or that none leads to, are peeled off until only cycles are left.
	for before := uint64(0); left&reached != 0; {
		if left &= reached; left == before {
			return false
		}
		before, left, reached = left, 0, 0
		for rest := before; rest != 0; rest &= rest - 1 {
			w := bits.TrailingZeros64(rest) & index
			onward := next[w] & before
			left, reached = left|min(onward, 1)<<w, reached|onward
		}
	}
	return true
}
