package engine

import (
	"slices"

	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// ties undoes moves that gain nothing. The old and new pairs differ by
// separate paths and cycles, and where one is a tie the old pairs go back.
// Optimal duals certify every optimal matching, so they stay.
type ties[T Number] struct {
	swaps []swap[T]
	marks [2][]int32 // scratch by vertex, zero between uses
	gain  exact.Sum[T]
}

// swap is a pair that only the old or only the new matching has.
type swap[T Number] struct {
	ends   [2]int32 // by side
	part   int32    // a parent, in a union-find over swaps
	joined bool     // of the new matching
	undone bool
	cost   T // at present; Inf if the pair is no longer possible
}

// keepTies also writes the moves that remain to the draft.
func (e *Engine[T]) keepTies() {
	t := &e.ties
	e.listSwaps()
	t.groupSwaps()
	for rest := t.swaps; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].part == rest[0].part {
			n++
		}
		if e.isTie(rest[:n]) && e.fitsCapacities(rest[:n]) {
			e.undoSwaps(rest[:n])
		}
		rest = rest[n:]
	}
	e.listMoves()
}

func (e *Engine[T]) listSwaps() {
	t, j, rows, cols := &e.ties, &e.journal, &e.sides[Rows], &e.sides[Cols]
	t.swaps = t.swaps[:0]
	for id := range t.marks {
		t.marks[id] = grown(t.marks[id], len(e.sides[id].dual))
	}
	had := t.marks[Cols]
	for _, saved := range j.rows {
		old := j.pairs[saved.from:saved.to]
		for _, pair := range old {
			had[pair.To] = 1
		}
		for _, pair := range rows.partners(saved.row) {
			if had[pair.To] == 0 {
				t.swaps = append(t.swaps, swap[T]{ends: [2]int32{saved.row, pair.To}, joined: true, cost: pair.Cost})
			}
			had[pair.To] = 0
		}
		for _, pair := range old {
			if had[pair.To] == 0 {
				continue
			}
			had[pair.To] = 0
			cost := kernel.Inf[T]()
			if rows.live.has(saved.row) && cols.live.has(pair.To) {
				cost = e.costs.at(saved.row, pair.To)
			}
			t.swaps = append(t.swaps, swap[T]{ends: [2]int32{saved.row, pair.To}, cost: cost})
		}
	}
}

// groupSwaps brings together the swaps that are connected through vertices.
func (t *ties[T]) groupSwaps() {
	for k := range int32(len(t.swaps)) {
		t.swaps[k].part = k
		for id, v := range t.swaps[k].ends {
			if earlier := t.marks[id][v]; earlier != 0 {
				t.swaps[t.root(k)].part = t.root(earlier - 1)
			}
			t.marks[id][v] = k + 1
		}
	}
	for k := range int32(len(t.swaps)) {
		t.swaps[k].part = t.root(k)
		for id, v := range t.swaps[k].ends {
			t.marks[id][v] = 0
		}
	}
	slices.SortFunc(t.swaps, func(a, b swap[T]) int { return int(a.part - b.part) })
}

func (t *ties[T]) root(k int32) int32 {
	for t.swaps[k].part != k {
		t.swaps[k].part = t.swaps[t.swaps[k].part].part
		k = t.swaps[k].part
	}
	return k
}

// isTie reports whether the old pairs of a part are as good as the new ones.
// Floats may differ by rounding: 0.1 + 0.2 is no reason to leave 0.3.
func (e *Engine[T]) isTie(part []swap[T]) bool {
	const rounding = 1.0 / (1 << 48)
	gain, morePairs, magnitude := &e.ties.gain, T(0), 0.0
	gain.Set(&exact.Sum[T]{})
	for _, s := range part {
		switch {
		case s.joined:
			gain.Add(-s.cost)
			morePairs++
		case s.cost >= kernel.Never[T]():
			return false
		default:
			gain.Add(s.cost)
			morePairs--
			magnitude += float64(kernel.Abs(s.cost))
		}
	}
	if e.filling && morePairs != 0 {
		return false
	}
	gain.Add(morePairs * e.limit)
	if !kernel.IsFloat[T]() {
		return gain.Value() == 0
	}
	if float64(gain.Value()) > magnitude*rounding {
		return false
	}
	e.gauge.wear += float64(float64(kernel.Abs(gain.Value())) / epsilon)
	return true
}

// fitsCapacities reports whether the old pairs of a part still have room.
func (e *Engine[T]) fitsCapacities(part []swap[T]) bool {
	fits := true
	for id := range e.sides {
		s, more := &e.sides[id], e.ties.marks[id]
		if !s.grouped {
			continue
		}
		for _, swap := range part {
			if swap.joined {
				more[swap.ends[id]]--
			} else {
				more[swap.ends[id]]++
			}
		}
		for _, swap := range part {
			v := swap.ends[id]
			fits = fits && len(s.partners(v))+int(more[v]) <= s.capacityOf(v)
			more[v] = 0
		}
	}
	return fits
}

func (e *Engine[T]) undoSwaps(part []swap[T]) {
	rows := &e.sides[Rows]
	for _, s := range part {
		if s.joined {
			e.unlink(rows, s.ends[Rows], s.ends[Cols])
		}
	}
	for k, s := range part {
		if part[k].undone = true; !s.joined {
			e.link(rows, s.ends[Rows], s.ends[Cols], s.cost)
		}
	}
	for _, s := range part {
		for id, v := range s.ends {
			e.letRest(&e.sides[id], v)
		}
	}
}

// letRest closes a vertex that an equally good matching leaves unmatched. Its
// dual can be off the rest level by rounding only.
func (e *Engine[T]) letRest(s *side[T], v int32) {
	if e.isOpen(s, v) && e.mayRest(s, v) {
		e.setDual(s, v, s.rest)
	}
}

// listMoves matches each row's lost columns with those it gained.
func (e *Engine[T]) listMoves() {
	swaps := slices.DeleteFunc(e.ties.swaps, func(s swap[T]) bool { return s.undone })
	slices.SortFunc(swaps, func(a, b swap[T]) int {
		if a.ends[Rows] != b.ends[Rows] {
			return int(a.ends[Rows] - b.ends[Rows])
		}
		return int(a.ends[Cols] - b.ends[Cols])
	})
	moves := e.draft.moves[:0]
	var lost, gained int // the next move of this row without a From, without a To
	for k, s := range swaps {
		if k == 0 || s.ends[Rows] != swaps[k-1].ends[Rows] {
			lost, gained = len(moves), len(moves)
		}
		if s.joined && gained == len(moves) || !s.joined && lost == len(moves) {
			moves = append(moves, Move{Row: int(s.ends[Rows]), From: None, To: None})
		}
		if s.joined {
			moves[gained].To = int(s.ends[Cols])
			gained++
		} else {
			moves[lost].From = int(s.ends[Cols])
			lost++
		}
	}
	e.draft.moves = moves
}
