package engine

import (
	"slices"

	"example.com/rematch/internal/kernel"
)

// Count is the number of indexes of a side, vacant ones included.
func (e *Engine[T]) Count(id Side) int { return e.sides[id].count }

// Has reports whether an index is in use.
func (e *Engine[T]) Has(id Side, v int) bool {
	return v >= 0 && v < e.sides[id].count && e.sides[id].live.has(int32(v))
}

// Grouped reports whether a side has capacities.
func (e *Engine[T]) Grouped(id Side) bool { return e.sides[id].grouped }

// Capacity is the number of partners that v may take.
func (e *Engine[T]) Capacity(id Side, v int32) int { return e.sides[id].capacityOf(v) }

// Capacities is Config.Capacity as it now stands.
func (e *Engine[T]) Capacities() (capacity [2][]int) {
	for id := range e.sides {
		if s := &e.sides[id]; s.grouped {
			capacity[id] = make([]int, s.count)
			for v := range capacity[id] {
				capacity[id][v] = int(s.capacity[v])
			}
		}
	}
	return capacity
}

// Config is the configuration as it now stands.
func (e *Engine[T]) Config() Config[T] {
	return Config[T]{Maximize: e.maximize, Mode: e.mode, Limit: e.signed(e.limit), Capacity: e.Capacities(), Tuning: e.tuning}
}

// Vacant lists the removed indexes of each side.
func (e *Engine[T]) Vacant() (vacant [2][]int) {
	for id := range e.sides {
		if s := &e.sides[id]; s.occupied == s.count {
			continue
		}
		for v := range e.sides[id].count {
			if !e.Has(Side(id), v) {
				vacant[id] = append(vacant[id], v)
			}
		}
	}
	return vacant
}

// Size is the number of pairs.
func (e *Engine[T]) Size() int { return e.size }

// Total is the sum of the chosen costs as of the last commit.
func (e *Engine[T]) Total() T { return e.signed(e.books.total.Value()) }

// Moves are those of the last commit, by row. The next change reuses the slice.
func (e *Engine[T]) Moves() []Move { return e.books.moves }

// Draft is Total and Moves for a change that is resolved and still open.
func (e *Engine[T]) Draft() (T, []Move) { return e.signed(e.draft.total.Value()), e.draft.moves }

// Partner is the lowest partner of v, or None.
func (e *Engine[T]) Partner(id Side, v int32) int {
	if s := &e.sides[id]; !s.grouped {
		return int(s.pair[v].To)
	}
	lowest := None
	for _, pair := range e.sides[id].partners(v) {
		if lowest == None || int(pair.To) < lowest {
			lowest = int(pair.To)
		}
	}
	return lowest
}

// Partners returns all partners of v, ascending.
func (e *Engine[T]) Partners(id Side, v int32) []int {
	pairs := e.sides[id].partners(v)
	partners := make([]int, len(pairs))
	for k, pair := range pairs {
		partners[k] = int(pair.To)
	}
	slices.Sort(partners)
	return partners
}

// Pairs yields each row with each of its columns.
func (e *Engine[T]) Pairs(yield func(row, col int) bool) {
	rows := &e.sides[Rows]
	for row := range rows.count {
		for _, pair := range rows.partners(int32(row)) {
			if !yield(row, int(pair.To)) {
				return
			}
		}
	}
}

// Cost is one cost in the caller's sense, or Inf.
func (e *Engine[T]) Cost(row, col int32) T {
	if cost := e.costs.at(row, col); cost < kernel.Never[T]() {
		return e.signed(cost)
	}
	return kernel.Inf[T]()
}

// Problem is a copy of the costs in the caller's sense.
func (e *Engine[T]) Problem() *Problem[T] {
	rows, cols := e.Count(Rows), e.Count(Cols)
	if e.dense {
		p := &Problem[T]{Size: [2]int{rows, cols}, Dense: make([]T, rows*cols)}
		kernel.Fill(p.Dense, kernel.Inf[T]())
		for row := range rows {
			for col, cost := range e.wholeLine(e.costs, Rows, int32(row)).All {
				p.Dense[row*cols+int(col)] = e.signed(cost)
			}
		}
		return p
	}
	p := &Problem[T]{Size: [2]int{rows, cols}}
	for id, count := range p.Size {
		p.starts[id] = make([]int, count+1)
		for v := range count {
			for _, edge := range e.costs.sparseLine(Side(id), int32(v)) {
				edge.Cost = e.signed(edge.Cost)
				p.edges[id] = append(p.edges[id], edge)
			}
			p.starts[id][v+1] = len(p.edges[id])
		}
	}
	return p
}
