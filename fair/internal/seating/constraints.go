package seating

import (
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// Constraints say who may hold what.
type Constraints struct {
	AgentCapacity []int    // by agent: the most items
	ItemCapacity  []int    // by item: the most holders
	Barred        [][]bool // by agent, then item
	Conflicts     [][]int  // by item: those that nobody can hold with it
}

// NewConstraints returns the constraints of plain items: each has one holder, who may be anyone.
func NewConstraints(agents, items int) *Constraints {
	return &Constraints{
		AgentCapacity: slices.Repeat([]int{items}, agents),
		ItemCapacity:  slices.Repeat([]int{1}, items),
		Barred:        basic.NewRows[bool](agents, items),
		Conflicts:     make([][]int, items),
	}
}
