package bridge

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/solution"
)

// assignment is a job's solution by index, one list for each field of its pairs.
type assignment struct {
	Total        json.Number    `json:"total"`
	Rows         []int          `json:"rows,omitempty"`
	Cols         []int          `json:"cols,omitempty"`
	Costs        []json.Number  `json:"costs,omitempty"`
	Regrets      []*json.Number `json:"regrets,omitempty"`
	Alternatives []int          `json:"alternatives,omitempty"`
	RowDuals     []json.Number  `json:"row_duals,omitempty"`
	ColDuals     []json.Number  `json:"col_duals,omitempty"`
	RunnersUp    []*assignment  `json:"runners_up,omitempty"`
	Changes      *job.Changes   `json:"changes,omitempty"`
}

// problem returns the job of a request.
func (r *request) problem() (*job.Problem, error) {
	p, sides, err := r.costs()
	if err != nil {
		return nil, err
	}
	p.Flags, err = r.Flags.resolve(sides)
	if err != nil || p.Flags.From == nil {
		return p, err
	}
	notices, err := p.SetEarlier(p.Flags.From)
	if err != nil {
		return nil, message.Errorf("%s: %w", setting.From, err)
	}
	for _, notice := range notices {
		p.Notices = append(p.Notices, message.Errorf("%s: %w", setting.From, notice))
	}
	return p, nil
}

func (r *request) costs() (*job.Problem, [2]*side, error) {
	if r.Points != nil {
		return pointProblem(r.Points, r.memory, r.Flags.Space)
	}
	sides, err := r.Table.sides("row", "column")
	if err != nil {
		return nil, sides, err
	}
	if r.Flags.Space != (job.Space{}) {
		return nil, sides, errors.New("metric and within are for points; give the rows' points and then the columns'")
	}
	return r.Table.problem(r.memory, sides, r.Flags.Maximize), sides, nil
}

func solve(ctx context.Context, r *request) (reply, error) {
	p, err := r.problem()
	if err != nil {
		return reply{}, err
	}
	answer, err := solution.Solve(ctx, p)
	if err != nil {
		return reply{}, err
	}
	best := describeDocument(answer.Document, p.Cols.Names)
	for k := 1; k < len(answer.Solutions); k++ {
		best.RunnersUp = append(best.RunnersUp, describeSolution(answer.Solutions[k]))
	}
	return reply{Assignment: best, Notices: worded(slices.Concat(p.Notices, answer.Notices, p.LeftOut())...)}, nil
}

func describeSolution(s job.Solution) *assignment {
	a := &assignment{Total: s.Total}
	for _, pair := range s.Pairs {
		a.Rows, a.Cols, a.Costs = append(a.Rows, pair.RowIndex), append(a.Cols, pair.ColIndex), append(a.Costs, pair.Cost)
	}
	return a
}

func describeDocument(doc *job.Document, cols []string) *assignment {
	a := describeSolution(doc.Solution)
	a.RowDuals, a.ColDuals, a.Changes = doc.RowDuals, doc.ColDuals, doc.Changes
	if !doc.Flags.Explain {
		return a
	}
	index := names.NewIndex(cols)
	for _, pair := range doc.Pairs {
		alternative := assign.Unmatched
		if pair.Alternative != nil {
			alternative, _ = index.Find(*pair.Alternative)
		}
		a.Regrets, a.Alternatives = append(a.Regrets, pair.Regret), append(a.Alternatives, alternative)
	}
	return a
}
