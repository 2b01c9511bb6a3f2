package solution

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// bestTotal is the total that there would be with no regard to the earlier result.
func (t *task[T]) bestTotal(ctx context.Context) (T, error) {
	afresh := *t.Problem
	afresh.Flags.Goals = job.Goals{Goal: t.Flags.Goal}
	problem, problemErr := t.numbers.Problem()
	options, optionsErr := job.Options[T](&afresh)
	if err := cmp.Or(problemErr, optionsErr); err != nil {
		return 0, err
	}
	result, err := assign.Solve(ctx, problem, options...)
	if err != nil {
		return 0, err
	}
	return result.Total, nil
}

// News is what one person must be told.
type News struct {
	job.Move
	What string
}

// ToTell returns the moves of those who are still there.
func (a *Answer) ToTell() (all []News) {
	changes := a.Document.Changes
	if changes == nil {
		return nil
	}
	isNew, hasGone := setOf(changes.NewRows), setOf(changes.GoneCols)
	for _, move := range changes.Moves {
		switch {
		case move.RowIndex == assign.Unmatched:
		case isNew[move.Row]:
			all = append(all, News{move, "is new"})
		case move.From == nil:
			all = append(all, News{move, "gets a place"})
		case hasGone[*move.From]:
			all = append(all, News{move, "had one that has gone"})
		case move.To == nil:
			all = append(all, News{move, "loses a place"})
		default:
			all = append(all, News{move, "moves"})
		}
	}
	return all
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func nameCell(name *string) output.Cell {
	if name == nil {
		return output.Cell{}
	}
	return output.Text(*name)
}

func (n News) cells() []output.Cell {
	return []output.Cell{nameCell(n.From), nameCell(n.To), output.Text(n.What)}
}

func (a *Answer) movesTable() output.Table {
	table := output.Table{Name: "Moves", Header: []string{"row", "from", "to", "why"}}
	for _, news := range a.ToTell() {
		table.Rows = append(table.Rows, append([]output.Cell{output.Text(news.Row)}, news.cells()...))
	}
	return table
}

// DescribeChanges says in sentences how the answer differs from the earlier result, if there is one.
func (a *Answer) DescribeChanges() (sentences []string) {
	changes := a.Document.Changes
	if changes == nil {
		return nil
	}
	possible := len(a.Problem.EarlierPairs())
	sentences = append(sentences, fmt.Sprintf("Moved: %s of %s.", output.Grouped(changes.Moved), output.Count(possible, "earlier pair")))
	for k, names := range [...][]string{changes.NewRows, changes.GoneRows, changes.GoneCols} {
		if len(names) > 0 {
			label, noun := [...]string{"New", "Gone", "Gone"}[k], a.Problem.Noun(k/2)
			sentences = append(sentences, fmt.Sprintf("%s: %s.", label, noun.Listed(names)))
		}
	}
	if changes.BestTotal != "" {
		sentences = append(sentences, fmt.Sprintf("With no cost for a move the total would be %s, a difference of %s.",
			output.Rounded(changes.BestTotal), output.Rounded(distance(a.Document.Total, changes.BestTotal))))
	}
	return sentences
}

// distance is exact for whole numbers.
func distance(a, b json.Number) string {
	wholeA, isWholeA := job.ParseNumber[int64](a)
	wholeB, isWholeB := job.ParseNumber[int64](b)
	if isWholeA && isWholeB {
		return output.FormatNumber(max(wholeA, wholeB) - min(wholeA, wholeB)).String()
	}
	x, _ := a.Float64()
	y, _ := b.Float64()
	return withoutNoise(output.FormatNumber(math.Abs(x-y)).String(), math.Abs(x))
}

func (a *Answer) writeChanges(w io.Writer) error {
	if a.Document.Changes == nil {
		return nil
	}
	fmt.Fprintf(w, "\n%s\n", strings.Join(a.DescribeChanges(), "\n"))
	table := a.movesTable()
	if len(table.Rows) == 0 {
		return nil
	}
	fmt.Fprintln(w)
	return table.WriteText(w)
}
