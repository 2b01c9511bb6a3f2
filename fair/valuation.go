package fair

import (
	"fmt"
	"math"
	"slices"
)

// A Valuation says what bundles are worth. It must be monotone: a bundle is worth no less with
// one more item. Only an additive [Table] may have items of negative value.
type Valuation interface {
	Dims() (agents, items int)
	// Value returns the worth of a bundle to an agent. The bundle is in ascending order and
	// may be empty. It must be neither changed nor kept.
	Value(agent int, bundle []int) float64
}

// Incremental is a Valuation that can value a growing bundle without reading all of it again.
// [Divide] and [Online] use the tallies; [Check] and [Payments] use only Value.
type Incremental interface {
	Valuation
	// NewTally returns the tally of an empty bundle.
	NewTally() Tally
}

// A Tally follows one bundle as it grows, for all agents.
type Tally interface {
	// With returns what the bundle would be worth to an agent with one more item.
	With(agent, item int) float64
	// Add puts an item in the bundle.
	Add(item int)
}

// Func returns the Valuation whose Value method is the given function.
func Func(agents, items int, value func(agent int, bundle []int) float64) Valuation {
	if value == nil {
		return nil
	}
	return funcValuation{agents, items, value}
}

type funcValuation struct {
	agents, items int
	value         func(agent int, bundle []int) float64
}

func (f funcValuation) Dims() (agents, items int)             { return f.agents, f.items }
func (f funcValuation) Value(agent int, bundle []int) float64 { return f.value(agent, bundle) }

// dims returns the size of a valuation whose items can be divided.
func dims(v Valuation) (agents, items int, err error) {
	if t, isTable := v.(*Table); v == nil || isTable && t == nil {
		return 0, 0, fmt.Errorf("%w: the valuation is nil", ErrShape)
	}
	agents, items = v.Dims()
	if agents < 1 || items < 0 || max(agents, items) > math.MaxInt32 {
		return 0, 0, fmt.Errorf("%w: %d items cannot be divided among %d agents", ErrShape, items, agents)
	}
	return agents, items, nil
}

func newTally(v Valuation) Tally {
	if incremental, ok := v.(Incremental); ok {
		return incremental.NewTally()
	}
	return &listTally{valuation: v}
}

// listTally serves a valuation that has no incremental form.
type listTally struct {
	valuation     Valuation
	items, buffer []int
}

func (t *listTally) With(agent, item int) float64 {
	t.buffer = insertSorted(append(t.buffer[:0], t.items...), item)
	return t.valuation.Value(agent, t.buffer)
}

func (t *listTally) Add(item int) { t.items = insertSorted(t.items, item) }

func insertSorted[T int | float64](sorted []T, x T) []T {
	at, _ := slices.BinarySearch(sorted, x)
	return slices.Insert(sorted, at, x)
}
