package engine

import "example.com/rematch/internal/kernel"

// queue is Dijkstra's priority queue as a tournament: each level holds the
// minima of blocks of the level below. Lowering a distance is O(1) in effect,
// and a vector kernel can lower a whole line's at once. Ties go to the lowest
// index.
type queue[T Number] struct {
	labels  kernel.Labels[T]
	levels  [][]T // the distances, their block minima, and so on up to one block
	top     T     // the least distance queued, or Inf
	touched []int32
	flooded bool // too much was touched to keep track
}

// reserve makes an empty queue hold the indexes below n.
func (q *queue[T]) reserve(n int) {
	if len(q.levels) > 0 && n <= len(q.levels[0]) {
		return
	}
	if len(q.levels) > 0 {
		n += n / 8
	}
	q.levels = make([][]T, 0, 4)
	for blocks := max(kernel.Blocks(n), 1); ; blocks = kernel.Blocks(blocks) {
		q.levels = append(q.levels, make([]T, blocks*kernel.Block))
		if blocks == 1 {
			break
		}
	}
	distance := q.levels[0]
	q.labels = kernel.Labels[T]{
		Distance: distance,
		Via:      make([]int32, len(distance)),
		Improved: make([]uint64, len(distance)/kernel.Block),
	}
	if len(q.levels) > 1 {
		q.labels.Mins = q.levels[1]
	} else {
		q.labels.Mins = make([]T, 1)
	}
	q.flooded = true
	q.clear()
}

// lower queues v at a distance below its present one.
func (q *queue[T]) lower(v int32, distance T, via int32) {
	if !q.flooded && q.labels.Distance[v] == kernel.Inf[T]() {
		q.touched = append(q.touched, v)
	}
	q.labels.Distance[v], q.labels.Via[v] = distance, via
	q.bubble(1, v/kernel.Block, distance)
}

// bubble carries a lowered distance upwards from one place of a level.
func (q *queue[T]) bubble(level int, at int32, distance T) {
	for ; level < len(q.levels); level++ {
		if distance >= q.levels[level][at] {
			return
		}
		q.levels[level][at] = distance
		at /= kernel.Block
	}
	if distance < q.top {
		q.top = distance
	}
}

// relax is kernel.Labels.Relax. It returns the set of lowered distances.
func (q *queue[T]) relax(costs, duals []T, offset, floor, limit T, from int32) bitset {
	q.flooded = true
	if len(q.levels) == 1 {
		q.labels.Mins[0] = q.top
	}
	q.labels.Relax(costs, duals, offset, floor, limit, from)
	blocks := kernel.Blocks(len(costs))
	for start := 0; start < blocks; start += kernel.Block {
		least := kernel.Inf[T]()
		for _, distance := range q.labels.Mins[start:min(blocks, start+kernel.Block)] {
			if distance < least {
				least = distance
			}
		}
		q.bubble(2, int32(start/kernel.Block), least)
	}
	return q.labels.Improved[:blocks]
}

// pop settles the vertex at distance top.
func (q *queue[T]) pop() int32 {
	const maxLevels = 6 // 64⁶ is more than an int32
	var rests [maxLevels]T
	at := 0
	for level := len(q.levels) - 1; level >= 0; level-- {
		place, rest := kernel.Take((*[kernel.Block]T)(q.levels[level][at*kernel.Block:]), q.top)
		at, rests[level] = at*kernel.Block+place, rest
	}
	v, least := int32(at), rests[0]
	q.labels.Distance[v] = kernel.MinusInf[T]()
	for level := 1; level < len(q.levels); level++ {
		at /= kernel.Block
		q.levels[level][at] = least
		if rests[level] < least {
			least = rests[level]
		}
	}
	q.top = least
	return v
}

// exclude keeps v, which is not queued, out of the search.
func (q *queue[T]) exclude(v int32) {
	q.labels.Distance[v] = kernel.MinusInf[T]()
	if !q.flooded {
		q.touched = append(q.touched, v)
	}
}

func (q *queue[T]) isSettled(v int32) bool { return q.labels.Distance[v] < 0 }

func (q *queue[T]) clear() {
	inf := kernel.Inf[T]()
	for level, distances := range q.levels {
		if q.flooded || len(q.touched) > len(distances)/16 {
			kernel.Fill(distances, inf)
			continue
		}
		for _, v := range q.touched {
			distances[v>>(6*level)] = inf
		}
	}
	q.top, q.touched, q.flooded = inf, q.touched[:0], false
}
