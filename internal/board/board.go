// Package board keeps an assignment problem with names optimal under change.
//
// It adds to assign.Solver what a stream needs: rows and columns by name and in order of
// creation, whole numbers that may be joined by fractions later, and storage that follows the
// problem between dense and sparse.
package board

import (
	"context"
	"encoding/json"
	"errors"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// Board is a problem and its optimal pairs. It is for one goroutine at a time.
type Board struct {
	current anyTable
	seq     uint64
	census  census
	gauge   gauge

	start *job.Document // if it began from an earlier result; nil after the first change

	// spare is current in another form, made for a change that was refused or only tried.
	// It serves further such changes until one is accepted.
	spare anyTable
}

// anyTable is a table of either number type.
type anyTable interface {
	form() form
	roster(Side) *roster
	change(ctx context.Context, edits []Edit, keep bool, check func() error) (Outcome, error)
	rebuild(context.Context, form) (anyTable, error)
	countEdges() int
	indexRange() (rows, cols int)
	lasting() job.Flags
	problem() *job.Problem
	snapshot() *Snapshot
	document() *job.Document
	total() json.Number
	points() *job.Points
	partnersOf(Side, string) ([]string, error)
}

// Seq returns the number of changes accepted so far.
func (b *Board) Seq() uint64 { return b.seq }

// Floats reports whether the costs are held as floats. Once they are, they stay so.
func (b *Board) Floats() bool { return b.current.form().floats }

// Count returns the number of rows, or of columns.
func (b *Board) Count(side Side) int { return b.current.roster(side).count }

// Flags returns what holds for the life of the board: the mode, and the capacity and minimum of a newcomer.
func (b *Board) Flags() job.Flags { return b.current.lasting() }

// Total returns the sum of the chosen costs.
func (b *Board) Total() json.Number { return b.current.total() }

// Problem returns the names, capacities and pins as they are now, without the costs.
func (b *Board) Problem() *job.Problem { return b.current.problem() }

// Document describes the current solution. Its indexes are positions in the order of creation.
// Until the first change, it also says how that differs from any earlier result.
func (b *Board) Document() *job.Document {
	doc := b.current.document()
	if b.start != nil {
		doc.Changes, doc.Proof, doc.Flags.From = b.start.Changes, b.start.Proof, b.start.Flags.From
	}
	return doc
}

// Apply makes all of the edits or, with an error, none. Only their end must be feasible.
// It respells the names in edits as the board has them.
func (b *Board) Apply(ctx context.Context, edits []Edit) (Outcome, error) {
	d := b.demandOf(edits)
	t, outcome, err := b.change(ctx, edits, d, true)
	if err != nil {
		return outcome, err
	}
	b.current, b.spare, b.start = t, nil, nil
	b.seq++
	b.census.note(t, d)
	return outcome, nil
}

// Try returns what Apply would, and changes nothing.
func (b *Board) Try(ctx context.Context, edits []Edit) (Outcome, error) {
	_, outcome, err := b.change(ctx, edits, b.demandOf(edits), false)
	return outcome, err
}

// change runs the edits on a table whose form can take them, and returns that table.
func (b *Board) change(ctx context.Context, edits []Edit, d demand, keep bool) (anyTable, Outcome, error) {
	pairs, err := b.pairsAfter(d, len(edits))
	if err != nil {
		return nil, Outcome{}, err
	}
	dense, rebuild := b.storageFor(d)
	want := form{floats: b.Floats() || d.floats, dense: dense}
	if b.HoldsPoints() {
		want, rebuild = b.formForPoints(edits), false
	}
	for {
		t, err := b.tableIn(ctx, want, rebuild)
		if err != nil {
			return nil, Outcome{}, err
		}
		outcome, err := t.change(ctx, edits, keep, func() error { return b.gauge.check(t, &pairs) })
		if keep && err == nil {
			b.gauge.pairs = pairs
		}
		if want.floats || !errors.Is(err, assign.ErrOverflow) {
			return t, outcome, err
		}
		want.floats = true
	}
}

func (b *Board) tableIn(ctx context.Context, want form, rebuild bool) (anyTable, error) {
	if want == b.current.form() && !rebuild {
		return b.current, nil
	}
	if b.spare == nil || b.spare.form() != want {
		var err error
		b.spare, err = b.current.rebuild(ctx, want)
		if err != nil {
			return nil, err
		}
	}
	return b.spare, nil
}
