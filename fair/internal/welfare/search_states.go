package welfare

import (
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

const (
	// stateCells is the memory of a stateSet, in numbers.
	stateCells = 1 << 19
	// statesUnkept is how many states go by before that memory is worth having.
	statesUnkept = 1 << 11
)

// stateSet remembers some of the nodes that a search has been at. Small whole values reach the
// same ones in very many ways.
type stateSet struct {
	slots []float64 // each the depth plus one, and the members' values
	added int
}

// add reports whether a state is new, as far as the set remembers.
func (s *stateSet) add(depth int, own []float64) bool {
	s.added++
	if s.added < statesUnkept {
		return true
	}
	if s.slots == nil {
		s.slots = make([]float64, stateCells)
	}
	hash, width := uint64(depth), len(own)+1
	for _, value := range own {
		hash = basic.Mix(hash, math.Float64bits(value))
	}
	slot := s.slots[int(hash%uint64(stateCells/width))*width:][:width]
	if slot[0] == float64(depth+1) && slices.Equal(slot[1:], own) {
		return false
	}
	slot[0] = float64(depth + 1)
	copy(slot[1:], own)
	return true
}
