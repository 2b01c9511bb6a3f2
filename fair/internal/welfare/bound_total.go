package welfare

import (
	"math"
	"slices"
)

// totalBound bounds the total value: each item that is left goes to whoever values it most and may have it.
type totalBound struct {
	*search
	bestLeft []float64 // by depth
}

func newTotalBound(s *search) *totalBound {
	b := &totalBound{s, make([]float64, len(s.items)+1)}
	for depth, worth := range slices.Backward(s.worth) {
		best := math.Inf(-1)
		for member, value := range worth {
			if s.mayGive(depth, member) {
				best = max(best, value)
			}
		}
		b.bestLeft[depth] = b.bestLeft[depth+1] + best
	}
	return b
}

func (b *totalBound) at(depth int) float64 {
	b.work -= callWork + len(b.own)
	total := b.bestLeft[depth]
	for member, own := range b.own {
		total += own - b.before[member]
	}
	return total
}

func (*totalBound) tighten(int) (undo func()) { return func() {} }
