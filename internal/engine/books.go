package engine

import (
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// Move is a row that changed partner. From or To is None where it had or has none.
type Move struct{ Row, From, To int }

// books sums up a matching and how it came about.
type books[T Number] struct {
	total, magnitude exact.Sum[T] // of the chosen costs
	moves            []Move
}

func (b *books[T]) set(other *books[T]) {
	b.total.Set(&other.total)
	b.magnitude.Set(&other.magnitude)
	b.moves = append(b.moves[:0], other.moves...)
}

func (b *books[T]) enter(pairs []Edge[T], sign T) {
	for _, pair := range pairs {
		b.total.Add(sign * pair.Cost)
		b.magnitude.Add(sign * kernel.Abs(pair.Cost))
	}
}

// tally brings the sums of the draft up to date, from the journal if there is one.
func (e *Engine[T]) tally() {
	j, rows, draft := &e.journal, &e.sides[Rows], &e.draft
	if !j.active {
		draft.set(&books[T]{})
		for row := range int32(rows.count) {
			draft.enter(rows.partners(row), 1)
		}
		return
	}
	draft.total.Set(&e.books.total)
	draft.magnitude.Set(&e.books.magnitude)
	for _, saved := range j.rows {
		draft.enter(j.pairs[saved.from:saved.to], -1)
		draft.enter(rows.partners(saved.row), 1)
	}
}
