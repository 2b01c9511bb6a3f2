package division

import (
	"cmp"
	"context"
	"slices"

	"example.com/rematch/fair"
)

// allocation is a task's bundles, with what the independent check has found of them.
type allocation struct {
	task
	bundles   [][]int
	rents     []float64 // nil without a rent
	hasChores bool
	checker   *fair.Checker
	report    *fair.Report
}

func (t task) check(ctx context.Context, bundles [][]int, rents []float64) (a *allocation, err error) {
	a = &allocation{task: t, bundles: bundles, rents: rents}
	a.hasChores = rents == nil && slices.ContainsFunc(t.Worth, func(row []float64) bool { return len(row) > 0 && slices.Min(row) < 0 })
	a.checker, err = fair.NewChecker(t.table, bundles)
	switch {
	case rents != nil:
		a.report, err = fair.CheckRents(t.table, bundles, rents)
	case err == nil:
		a.report, err = a.checker.Report(ctx, MostEnvy)
	}
	return a, t.named(err)
}

// view returns what the other's bundle is worth to an agent, less any rent, or its burden.
func (a *allocation) view(agent, other int) float64 {
	var value float64
	if a.rents != nil {
		value = a.report.Values[agent][other]
	} else {
		value = a.table.Value(agent, a.bundles[other])
	}
	switch {
	case a.hasChores:
		return a.asInFile(tidy(value, a.size(agent, a.bundles[other])))
	case agent == other:
		return tidy(value, value)
	}
	return value
}

// envy returns an agent's envy of another, listed or not, or nil if there is none.
func (a *allocation) envy(agent, other int) (*fair.Envy, error) {
	if a.rents == nil {
		return a.checker.Envy(agent, other)
	}
	at, found := slices.BinarySearchFunc(a.report.Envy, fair.Envy{Agent: agent, Other: other}, func(e, f fair.Envy) int {
		return cmp.Or(e.Agent-f.Agent, e.Other-f.Other)
	})
	if !found {
		return nil, nil
	}
	return &a.report.Envy[at], nil
}
