package input

import (
	"context"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// ReadCosts reads a cost table or an edge list. The path "-" is standard input.
func ReadCosts(ctx context.Context, path string, opts Options) (*job.Problem, error) {
	use := number.Cost
	if opts.Maximize {
		use = number.Profit
	}
	use, err := use.WithWords(opts.Words)
	if err != nil {
		return nil, err
	}
	p := &job.Problem{}
	notices, err := read(ctx, path, opts, func(r *reader) error {
		f, err := r.detect()
		if err != nil {
			return err
		}
		g, err := r.readGrid(f, use)
		if err != nil {
			return err
		}
		if f == formatText && g.Headings.Row == "row" && g.Headings.Col == "col" {
			restoreNames(g.RowNames)
			restoreNames(g.ColNames)
		}
		p.Rows = membersOf(g.RowNames, g.Rows, g.Headings.Row)
		p.Cols = membersOf(g.ColNames, g.Cols, g.Headings.Col)
		p.Rows.Details, p.CostHeading = g.Details, g.Headings.Cost
		if g.Ranked {
			return r.setChoices(p, g)
		}
		if r.RankCosts != "" || r.Unranked != "" {
			return message.Errorf("%s and %s are for ranked choices, and this file is read as costs", setting.RankCosts, setting.Unranked).
				Advise("%s reads each cell as the name of a choice", setting.Layout.Is("choices"))
		}
		r.setCosts(p, g)
		return nil
	})
	if err != nil {
		return nil, err
	}
	p.Notices = notices
	return p, nil
}

// restoreNames gives the members of a CSV result the names that they had before it was written.
func restoreNames(list []string) {
	var taken *names.Index
	for k, cell := range list {
		name := output.WithoutApostrophes(cell)
		if name == cell {
			continue
		}
		if taken == nil {
			taken = names.NewIndex(list)
		}
		if _, isNew := taken.Add(name, k); isNew {
			list[k] = name
		}
	}
}

func (r *reader) favoursLastChoices() bool { return r.Maximize && r.RankCosts == "" }

func (r *reader) setChoices(p *job.Problem, g *grid.Grid) error {
	if r.favoursLastChoices() {
		return message.Errorf("with choices, %s would give everyone their last", setting.Maximize).
			Advise("leave it out, or give the worth of each rank as in %s", setting.RankCosts.Is("9,4,1"))
	}
	if r.Words != "" {
		return message.Errorf("%s is for cells that stand for costs, and this file is read as ranked choices", setting.Words).
			Advise("leave it out, or give %s", setting.Layout.Is("matrix"))
	}
	if r.Unranked != "" {
		if err := r.file.Limits.CheckTable(g.Rows, g.Cols); err != nil {
			return message.Errorf("%s allows every pair, and %w", setting.Unranked, err)
		}
	}
	p.Choices = &job.Choices{Ranks: make([]assign.Edge[int], len(g.Pairs)), RankCosts: r.RankCosts, Unranked: r.Unranked}
	for k, rank := range g.Cells.Ints() {
		p.Choices.Ranks[k] = assign.Edge[int]{Row: int(g.Pairs[k].Row), Col: int(g.Pairs[k].Col), Cost: int(rank)}
	}
	return p.PriceChoices()
}

func (r *reader) setCosts(p *job.Problem, g *grid.Grid) {
	var notices message.Notices
	if g.Cells.AreFloats() {
		numbers, forbidden := numbersOf(g, g.Cells.Floats(), math.Inf(1))
		notices = p.SetFloats(numbers, r.Maximize)
		p.Forbidden = forbidden
	} else {
		numbers, forbidden := numbersOf(g, g.Cells.Ints(), math.MaxInt64)
		notices = p.SetWholes(numbers)
		p.Forbidden = forbidden
	}
	if notices == nil && g.Cells.Rounded() {
		r.file.Noticef("floats are used, as some costs have fractions, so whole numbers past 2^53 are rounded")
	}
	for _, notice := range notices {
		r.file.Noticef("%w", notice)
	}
}

func membersOf(given []string, count int, heading string) job.Members {
	list, isNamed := namesOrPositions(given, count)
	return job.Members{Names: list, Named: isNamed, Heading: heading}
}

// numbersOf also counts the forbidden pairs.
func numbersOf[T int64 | float64](g *grid.Grid, cells []T, forbidden T) (*job.Numbers[T], int64) {
	n := &job.Numbers[T]{Sparse: g.Sparse, Rows: g.Rows, Cols: g.Cols}
	allowed := 0
	for _, cost := range cells {
		if cost != forbidden {
			allowed++
		}
	}
	if g.Sparse {
		n.Edges = make([]assign.Edge[T], 0, allowed)
	} else {
		n.Cells = cells
	}
	for k, pair := range g.Pairs {
		if cells[k] != forbidden {
			n.Edges = append(n.Edges, assign.Edge[T]{Row: int(pair.Row), Col: int(pair.Col), Cost: cells[k]})
		}
	}
	return n, int64(g.Rows)*int64(g.Cols) - int64(allowed)
}
