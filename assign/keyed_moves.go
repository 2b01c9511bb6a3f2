package assign

import (
	"iter"
	"slices"
)

// KeyedMove is a row that lost the column From, gained the column To, or both.
type KeyedMove[R, C comparable] struct {
	Row          R
	From, To     C
	Lost, Gained bool // whether From, and whether To, is a column at all
}

type keyedPair[R, C comparable] struct {
	row R
	col C
}

// keyedMoves goes by the pairs that were lost and gained, since in a batch an index may pass to
// another key, and a key to another index.
func (k *Keyed[R, C, T]) keyedMoves(byIndex iter.Seq[Move]) (moves []KeyedMove[R, C]) {
	var lost, gained []keyedPair[R, C]
	net := map[keyedPair[R, C]]int{}
	for move := range byIndex {
		if move.From != Unmatched {
			pair := keyedPair[R, C]{k.rows.keys[move.Row], k.cols.keys[move.From]}
			lost = append(lost, pair)
			net[pair]--
		}
		if move.To != Unmatched {
			pair := keyedPair[R, C]{k.rows.key(move.Row), k.cols.key(move.To)}
			gained = append(gained, pair)
			net[pair]++
		}
	}
	isKept := func(pair keyedPair[R, C]) bool { return net[pair] == 0 }
	unfinished := map[R][]int{} // a row's moves that have no To yet
	for _, pair := range slices.DeleteFunc(lost, isKept) {
		unfinished[pair.row] = append(unfinished[pair.row], len(moves))
		moves = append(moves, KeyedMove[R, C]{Row: pair.row, From: pair.col, Lost: true})
	}
	for _, pair := range slices.DeleteFunc(gained, isKept) {
		open := unfinished[pair.row]
		if len(open) == 0 {
			moves = append(moves, KeyedMove[R, C]{Row: pair.row, To: pair.col, Gained: true})
			continue
		}
		moves[open[0]].To, moves[open[0]].Gained = pair.col, true
		unfinished[pair.row] = open[1:]
	}
	return moves
}
