package prefs

import (
	"cmp"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// CommonOrder returns an order of the items that runs from best to worst for every agent,
// if there is one. Each agent may only reorder items between which all before were indifferent.
func CommonOrder(values [][]float64) (order []int32, found bool) {
	if values == nil {
		return nil, false
	}
	order = basic.Indexes[int32](len(values[0]))
	fixed := make([]bool, len(order)) // by position: some agent prefers the item before it
	for _, row := range values {
		sortTies(order, fixed, row)
		for at := 1; at < len(order); at++ {
			before, here := row[order[at-1]], row[order[at]]
			if before < here {
				return nil, false
			}
			fixed[at] = fixed[at] || before > here
		}
	}
	return order, true
}

func sortTies(order []int32, fixed []bool, values []float64) {
	for start, end := 0, 1; end <= len(order); end++ {
		if end == len(order) || fixed[end] {
			SortBestFirst(order[start:end], values)
			start = end
		}
	}
}

// SortBestFirst sorts items by falling value, and equal ones by index.
func SortBestFirst(items []int32, values []float64) {
	if len(items) < 2 {
		return
	}
	slices.SortFunc(items, func(a, b int32) int {
		switch x, y := values[a], values[b]; {
		case x > y:
			return -1
		case x < y:
			return 1
		}
		return cmp.Compare(a, b)
	})
}
