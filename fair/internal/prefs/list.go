// Package prefs ranks items by their values: in a preference list for each agent, or in one order
// on which all agents agree.
package prefs

import (
	"context"
	"math"
	"math/bits"
	"runtime"
	"sync"

	"example.com/rematch/fair/internal/basic"
)

// List ranks the items for one agent. Most items are taken by others before the agent
// comes to them, so it starts as bands of similar value and sorts a band only on reaching it.
type List struct {
	Values []float64 // by item
	order  []int32
	bands  []int32 // where in order the bands that are not yet sorted end
	first  int     // everything before it is taken
	sorted int     // where the first of those bands starts
}

// valuesPerWorker is the least work that pays for a goroutine.
const valuesPerWorker = 1 << 17

// InOrder returns a list that is ranked already. It has no values, so only Top may be called.
func InOrder(order []int32) List { return List{order: order, sorted: len(order)} }

// NewLists returns each agent's list, given the values by agent and item.
func NewLists(ctx context.Context, values [][]float64) ([]List, error) {
	lists := make([]List, len(values))
	build := func(first, step int) {
		for agent := first; agent < len(values) && ctx.Err() == nil; agent += step {
			lists[agent] = newList(values[agent])
		}
	}
	workers := min(runtime.GOMAXPROCS(0), len(values), 1+len(values)*len(values[0])/valuesPerWorker)
	var others sync.WaitGroup
	for worker := 1; worker < workers; worker++ {
		others.Go(func() { build(worker, workers) })
	}
	build(0, workers)
	others.Wait()
	return lists, ctx.Err()
}

// newList puts the items into bands by a counting sort.
func newList(values []float64) List {
	scale := newBandScale(values)
	ends := make([]int32, scale.last+1)
	for _, value := range values {
		ends[scale.band(value)]++
	}
	var start int32
	for band, count := range ends {
		ends[band] = start
		start += count
	}
	order := make([]int32, len(values))
	for item, value := range values {
		band := scale.band(value)
		order[ends[band]] = int32(item)
		ends[band]++
	}
	return List{Values: values, order: order, bands: ends}
}

// itemsPerBand is the least that a band holds on average. Sorting so few costs next to nothing.
const itemsPerBand = 4

// bandScale cuts the positive values into bands, from the highest down, and
// has a last band for the rest. It cuts by bit pattern, which grows like the logarithm, so one
// very valuable item does not crowd all others into one band.
type bandScale struct {
	top, last uint64
	shift     int
}

func newBandScale(values []float64) bandScale {
	var top, bottom uint64 = 0, math.MaxUint64
	for _, value := range values {
		if value > 0 {
			pattern := math.Float64bits(value)
			top, bottom = max(top, pattern), min(bottom, pattern)
		}
	}
	span := top - min(bottom, top)
	shift := bits.Len64(span / uint64(len(values)/itemsPerBand+1))
	return bandScale{top: top, last: span>>shift + 1, shift: shift}
}

func (s bandScale) band(value float64) uint64 {
	if value <= 0 {
		return s.last
	}
	return (s.top - math.Float64bits(value)) >> (s.shift & 63) // the mask spares a check for larger shifts
}

// Top returns the k best items that are not taken, or all if fewer are left. The slice is
// valid until the next call. An item that has been taken must stay so.
func (l *List) Top(k int, taken []bool) []int32 {
	end := l.first
	for found := 0; found < k && end < len(l.order); end++ {
		if end == l.sorted {
			l.sortNextBand(taken)
		}
		if !taken[l.order[end]] {
			found++
		}
	}
	l.first = end - len(takenFirst(l.order[l.first:end], taken))
	return l.order[l.first:end]
}

// Favourite returns the best item that is not taken, or NoItem.
func (l *List) Favourite(taken []bool) int {
	if best := l.Top(1, taken); len(best) > 0 {
		return int(best[0])
	}
	return basic.NoItem
}

// WantsMore reports whether an item of positive value is not taken.
func (l *List) WantsMore(taken []bool) bool {
	item := l.Favourite(taken)
	return item != basic.NoItem && l.Values[item] > 0
}

func (l *List) sortNextBand(taken []bool) {
	start := l.sorted
	for l.sorted == start {
		l.sorted, l.bands = int(l.bands[0]), l.bands[1:]
	}
	SortBestFirst(takenFirst(l.order[start:l.sorted], taken), l.Values)
}

// takenFirst moves the taken items to the front and returns the others, still in their order.
func takenFirst(items []int32, taken []bool) []int32 {
	at := len(items)
	for i := len(items) - 1; i >= 0; i-- {
		if !taken[items[i]] {
			at--
			items[i], items[at] = items[at], items[i]
		}
	}
	return items[at:]
}
