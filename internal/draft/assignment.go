package draft

import (
	"context"
	"errors"
	"io"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/report"
	"example.com/rematch/internal/solution"
)

// assignment is the draft of a solve.
type assignment struct {
	recipe        Recipe // of what was read
	read, current problem
	edits         []Edit
	solutions     []job.Solution // of what was read, and after each edit
	board         *board.Board   // holds current and its solution; nil until an edit needs it
}

// Solve starts the draft of an assignment, whose first result is that of the recipe.
func Solve(ctx context.Context, costs *job.Problem, recipe Recipe) (Draft, error) {
	flags := costs.Flags
	if flags.Best > 0 || flags.Explain {
		return nil, errors.New("the page shows one assignment, and takes neither --best nor --explain")
	}
	answer, err := problem{costs, flags}.solve(ctx)
	if err != nil {
		return nil, err
	}
	p := problem{costs, answer.Document.Flags}
	return &assignment{recipe: recipe, read: p, current: p, solutions: []job.Solution{answer.Document.Solution}}, nil
}

// ShortageError is an infeasible problem, with the names of those concerned.
type ShortageError struct {
	error       `json:"-"`
	Rows        []string `json:"rows"`
	Cols        []string `json:"cols"`
	ColsCompete bool     `json:"colsCompete"`
	ByRules     bool     `json:"byRules"` // minimums, groups or pins take part
	Places      [2]int   `json:"places"`  // of those rows, and of those columns
}

func (s *ShortageError) Unwrap() error { return s.error }

func (p problem) solve(ctx context.Context) (*solution.Answer, error) {
	answer, err := solution.Solve(ctx, p.costs.With(p.flags))
	proof, ok := errors.AsType[*assign.InfeasibleError](err)
	if !ok {
		return answer, err
	}
	s := &ShortageError{error: err, Rows: []string{}, Cols: []string{}, ColsCompete: proof.ColsCompete, ByRules: proof.Wanted > 0}
	for _, i := range proof.Rows {
		s.Rows, s.Places[0] = append(s.Rows, p.costs.Rows.Names[i]), s.Places[0]+p.flags.RowCapacity.Of(i)
	}
	for _, j := range proof.Cols {
		s.Cols, s.Places[1] = append(s.Cols, p.costs.Cols.Names[j]), s.Places[1]+p.flags.ColCapacity.Of(j)
	}
	return nil, s
}

func (a *assignment) solution() job.Solution { return a.solutions[len(a.solutions)-1] }

func (a *assignment) Edit(ctx context.Context, e Edit) error {
	kept := len(a.edits)
	if e.Amends && kept > 0 {
		if last := a.edits[kept-1]; e.Op == Move && last.Op == Move && last.Row == e.Row && last.Col == e.Col {
			kept--
		}
	}
	if kept >= mostEdits {
		return errTooManyEdits
	}
	next, err := a.current.edited(e)
	if err != nil {
		return err
	}
	found, err := a.update(ctx, e, next)
	if err != nil {
		// The rules are beyond a stream, or the edit is wrong, which a solve then says best.
		answer, err := next.solve(ctx)
		if err != nil {
			return err
		}
		found, a.board = answer.Document.Solution, nil
	}
	a.current, a.edits, a.solutions = next, append(a.edits[:kept], e), append(a.solutions[:kept+1], found)
	return nil
}

func (a *assignment) Undo() error {
	if len(a.edits) == 0 {
		return errNoEdit
	}
	kept := len(a.edits) - 1
	before, err := a.read.edited(a.edits[:kept]...)
	if err == nil {
		a.current, a.edits, a.solutions, a.board = before, a.edits[:kept], slices.Delete(a.solutions, kept+1, kept+2), nil
	}
	return err
}

func (a *assignment) answer() *solution.Answer {
	return &solution.Answer{Problem: a.current.costs, Document: &job.Document{Solution: a.solution(), Flags: a.current.flags}}
}

func (a *assignment) Result() output.Result { return a.answer() }

func (a *assignment) WriteReport(w io.Writer) error { return report.Solution(w, a.answer()) }
