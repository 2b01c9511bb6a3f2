// Package ties undoes the moves of a change that gain nothing, and lists the rest.
//
// The old and new pairs differ by separate paths and cycles, and where one is a
// tie the old pairs go back. Optimal duals certify every optimal matching, so they stay.
package ties

import (
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// Move is a row that changed partner. From or To is costs.None where it had or has none.
type Move struct{ Row, From, To int }

// Keeper holds the memory for that work on one matching.
type Keeper[T costs.Number] struct {
	g     *graph.Graph[T]
	m     *matching.Matching[T]
	swaps []swap[T]
	marks [2][]int32 // scratch by vertex, zero between uses
	gain  exact.Sum[T]
	kept  []uint64 // see appendMoves
}

// Init ties t to a matching and its graph.
func (t *Keeper[T]) Init(g *graph.Graph[T], m *matching.Matching[T]) { t.g, t.m = g, m }

// swap is a pair that only the old or only the new matching has.
type swap[T costs.Number] struct {
	ends   [2]int32 // by side
	part   int32    // a parent, in a union-find over swaps
	joined bool     // of the new matching
	undone bool
	cost   T // at present; Inf if the pair is no longer possible
}

// Keep takes an optimal matching with a change open. It appends the moves that
// remain to moves, by row.
func (t *Keeper[T]) Keep(moves []Move) []Move {
	if t.m.Relinked() == 0 {
		return moves
	}
	t.listSwaps()
	t.groupSwaps()
	for rest := t.swaps; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].part == rest[0].part {
			n++
		}
		if t.isTie(rest[:n]) && t.fitsCapacities(rest[:n]) {
			t.undoSwaps(rest[:n])
		}
		rest = rest[n:]
	}
	return t.appendMoves(moves)
}

func (t *Keeper[T]) listSwaps() {
	rows, cols := t.m.Sides()
	t.swaps = t.swaps[:0]
	for id := range t.marks {
		t.marks[id] = buffer.Padded(t.marks[id], t.m.Side(costs.Side(id)).Span(), 0)
	}
	had := t.marks[costs.Cols]
	for k := range t.m.Relinked() {
		row, old := t.m.PairsBefore(k)
		// A pair with a member who was removed is lost, even if a newcomer at that index has the same partner.
		isGone := func(col int32) bool { return rows.WasRemoved(row) || cols.WasRemoved(col) }
		for _, pair := range old {
			if !isGone(pair.To) {
				had[pair.To] = 1
			}
		}
		for _, pair := range rows.Partners(row) {
			if had[pair.To] == 0 {
				t.swaps = append(t.swaps, swap[T]{ends: [2]int32{row, pair.To}, joined: true, cost: pair.Cost})
			}
			had[pair.To] = 0
		}
		for _, pair := range old {
			if had[pair.To] == 0 && !isGone(pair.To) {
				continue
			}
			had[pair.To] = 0
			cost := kernel.Inf[T]()
			if rows.Has(row) && cols.Has(pair.To) && !isGone(pair.To) {
				cost = t.g.Cost(rows, row, pair.To)
			}
			t.swaps = append(t.swaps, swap[T]{ends: [2]int32{row, pair.To}, cost: cost})
		}
	}
}

// groupSwaps brings together the swaps that are connected through vertices.
func (t *Keeper[T]) groupSwaps() {
	for k := range int32(len(t.swaps)) {
		t.swaps[k].part = k
		for id, v := range t.swaps[k].ends {
			if !t.swaps[k].joined && t.m.Side(costs.Side(id)).WasRemoved(v) {
				continue // it has nothing to do with a newcomer at that index
			}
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

func (t *Keeper[T]) root(k int32) int32 {
	for t.swaps[k].part != k {
		t.swaps[k].part = t.swaps[t.swaps[k].part].part
		k = t.swaps[k].part
	}
	return k
}

// isTie reports whether the old pairs of a part are as good as the new ones.
// Floats may differ by rounding: 0.1 + 0.2 is no reason to leave 0.3.
func (t *Keeper[T]) isTie(part []swap[T]) bool {
	const rounding = 1.0 / (1 << 48)
	gain, morePairs, magnitude := &t.gain, T(0), 0.0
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
	if t.m.Filling() && morePairs != 0 {
		return false
	}
	gain.Add(morePairs * t.m.Limit())
	if !kernel.IsFloat[T]() {
		return gain.Value() == 0
	}
	if float64(gain.Value()) > magnitude*rounding {
		return false
	}
	t.m.SetRounding(t.m.Rounding() + float64(float64(kernel.Abs(gain.Value()))/matching.Epsilon))
	return true
}

// fitsCapacities reports whether the old pairs of a part still have room, and meet the minimums.
func (t *Keeper[T]) fitsCapacities(part []swap[T]) bool {
	fits := true
	for id, more := range t.marks {
		s := t.m.Side(costs.Side(id))
		if !s.HasCapacities() && !s.HasMinimums() {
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
			load := len(s.Partners(v)) + int(more[v])
			fits = fits && load <= s.Capacity(v) && load >= s.Minimum(v)
			more[v] = 0
		}
	}
	return fits
}

func (t *Keeper[T]) undoSwaps(part []swap[T]) {
	rows := t.m.Side(costs.Rows)
	for _, s := range part {
		if s.joined {
			t.m.Unlink(rows, s.ends[costs.Rows], s.ends[costs.Cols])
		}
	}
	for k, s := range part {
		part[k].undone = true
		if !s.joined {
			t.m.Link(rows, s.ends[costs.Rows], s.ends[costs.Cols], s.cost)
		}
	}
	for _, s := range part {
		for id, v := range s.ends {
			t.m.LetRest(t.m.Side(costs.Side(id)), v)
		}
	}
}

// appendMoves matches each row's lost columns with those it gained.
func (t *Keeper[T]) appendMoves(moves []Move) []Move {
	// Row, column and direction in one word sort several times faster than swaps.
	t.kept = t.kept[:0]
	for _, s := range t.swaps {
		word := uint64(s.ends[costs.Rows])<<32 | uint64(s.ends[costs.Cols])<<1
		if s.joined {
			word++
		}
		if !s.undone {
			t.kept = append(t.kept, word)
		}
	}
	slices.Sort(t.kept)
	var lost, gained int // the next move of this row without a From, without a To
	for k, word := range t.kept {
		row, col, joined := int(word>>32), int(uint32(word)>>1), word&1 != 0
		if k == 0 || row != moves[len(moves)-1].Row {
			lost, gained = len(moves), len(moves)
		}
		if joined && gained == len(moves) || !joined && lost == len(moves) {
			moves = append(moves, Move{Row: row, From: costs.None, To: costs.None})
		}
		if joined {
			moves[gained].To = col
			gained++
		} else {
			moves[lost].From = col
			lost++
		}
	}
	return moves
}
