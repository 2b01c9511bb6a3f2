package envy

import (
	"fmt"
	"math"

	"example.com/rematch/fair/internal/basic"
)

// Valuation is what the procedure knows of the values. They must be monotone.
type Valuation struct {
	Agents, Items int
	// Value returns the worth of a bundle, in ascending order, to an agent.
	Value func(agent int, bundle []int) float64
	// NewTally returns the tally of an empty bundle. It is nil if a bundle is worth the sum of Singles.
	NewTally func() Tally
	// Singles are the values of the items alone, by agent and item, or nil if they are not at hand.
	Singles [][]float64
}

// A Tally follows one bundle as it grows, as in package fair.
type Tally interface {
	With(agent, item int) float64
	Add(item int)
}

// Additive returns the valuation in which a bundle is worth the sum of its items.
func Additive(values [][]float64) Valuation {
	sum := func(agent int, bundle []int) float64 { return basic.Sum(values[agent], bundle) }
	return Valuation{Agents: len(values), Items: len(values[0]), Value: sum, Singles: values}
}

// ValueError says that the value of a bundle went from Before to After as an item was added, and so
// fell or is out of range. For the empty bundle, Item is NoItem and only After is set.
type ValueError struct {
	Agent, Item   int
	Before, After float64
}

func (e *ValueError) Error() string { return fmt.Sprintf("faulty value: %+v", *e) }

// inRange is false for NaN too.
func inRange(value float64) bool { return math.Abs(value) <= basic.MaxValue }
